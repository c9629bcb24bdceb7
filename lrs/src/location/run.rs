//! One scale for a whole axis: field metres from its start, in which the gaps count for nothing.

use crate::{Axis, Measure, Place};

/// An axis, with the run at which each segment starts and the last one ends.
pub(crate) struct Runs<'n> {
    pub(crate) axis: &'n Axis,
    starts: Vec<f64>,
}

/// Which of the two places at a gap a run stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    /// The end of the segment before.
    Before,
    /// The start of the segment after.
    After,
}

/// Runs are sums of decimal lengths, so two ways to the same place can differ by up to this.
pub(crate) const RUN_ROUNDING: f64 = 1e-5;

impl Side {
    /// A run just to this side of the given one, so that rounding cannot put it on the other side of a boundary.
    pub(crate) fn of(self, run: f64) -> f64 {
        match self {
            Self::Before => run - RUN_ROUNDING,
            Self::After => run + RUN_ROUNDING,
        }
    }
}

impl<'n> Runs<'n> {
    pub(crate) fn new(axis: &'n Axis) -> Self {
        let mut starts = vec![0.0];
        for (before, calibration) in axis.segments().iter().map(|segment| segment.line().calibration()).enumerate() {
            starts.push(starts[before] + calibration.end().metres() - calibration.start().metres());
        }
        Self { axis, starts }
    }

    pub(crate) fn length(&self) -> f64 {
        self.starts[self.starts.len() - 1]
    }

    pub(crate) fn at(&self, segment: usize, measure: Measure) -> f64 {
        self.starts[segment] + measure.metres() - self.axis.segments()[segment].line().calibration().start().metres()
    }

    pub(crate) fn of(&self, place: &Place<'_>) -> f64 {
        self.at(place.position().0, place.measure())
    }

    pub(crate) fn place(&self, run: f64, side: Side) -> Option<Place<'n>> {
        let inner_starts = self.starts.get(1..self.starts.len() - 1)?;
        let segment = inner_starts.partition_point(|&start| start < side.of(run));
        let calibration = self.axis.segments()[segment].line().calibration();
        let measure =
            (calibration.start().metres() + (run - self.starts[segment]).max(0.0)).min(calibration.end().metres());
        self.axis.place_at(segment, calibration.distance_at(Measure::new(measure)).ok()?)
    }
}
