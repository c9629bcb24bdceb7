use achsband_alignment::Point;
use achsband_findings::{Findings, message};
use foldhash::HashSet;

use crate::{Axis, Network};

/// Which segments of a network to keep. A new selection keeps all.
#[derive(Clone, Debug, Default)]
pub struct Selection {
    axes: Vec<String>,
    corners: Option<(Point, Point)>,
}

impl Selection {
    /// Keeps everything.
    pub fn new() -> Self {
        Self::default()
    }

    /// Keeps only these axes, or everything if there is none.
    pub fn of_axes(keys: &[String]) -> Self {
        Self { axes: keys.to_vec(), corners: None }
    }

    /// Whether it leaves nothing out.
    pub fn keeps_all(&self) -> bool {
        self.axes.is_empty() && self.corners.is_none()
    }

    /// Whether it names its axes, and so leaves out every other, known or not.
    pub fn names_axes(&self) -> bool {
        !self.axes.is_empty()
    }

    /// Keeps only this axis, and the others named so.
    #[must_use]
    pub fn axis(mut self, key: impl Into<String>) -> Self {
        self.axes.push(key.into());
        self
    }

    /// Keeps only segments that reach into the box between two opposite corners. They stay whole.
    #[must_use]
    pub fn within(self, a: Point, b: Point) -> Self {
        let corners = (Point::new(a.e.min(b.e), a.n.min(b.n)), Point::new(a.e.max(b.e), a.n.max(b.n)));
        Self { corners: Some(corners), ..self }
    }
}

impl Network {
    /// The selected part, and the rest. An unknown axis is an error, and so is a box that holds nothing.
    pub fn split(self, selection: &Selection) -> Result<(Self, Self), Findings> {
        let mut findings = Findings::new();
        let named = selection.axes.iter().map(|key| self.axis(key).map_err(|error| self.explain(&error)));
        let named: HashSet<_> = named.filter_map(|axis| Some(findings.keep(axis)?.id())).collect();
        if findings.has_errors() {
            return Err(findings);
        }
        let Self { frame, axes, .. } = self;
        let (mut axes, mut rest): (Vec<Axis>, _) =
            axes.into_iter().partition(|axis| named.is_empty() || named.contains(&axis.id()));
        if let Some((low, high)) = selection.corners {
            axes.retain_mut(|axis| {
                let segments = axis.segments.extract_if(.., |segment| !segment.line().curve().meets_box(low, high));
                rest.push(Axis { segments: segments.collect(), record: axis.record.clone(), key: axis.key.clone() });
                !axis.segments.is_empty()
            });
            if axes.is_empty() {
                let empty = message!("no-segment-in-box").error("empty_selection");
                let help = frame.diagnosis(low).unwrap_or_else(|| message!("give-corners-in-frame", frame));
                return Err(empty.advise(help).into());
            }
        }
        Ok((Self::new(frame, axes), Self::new(frame, rest)))
    }
}
