//! Where a place on the axis lies on the page.

use achsband_lrs::{Axis, Place, Sector};

/// A longer band goes on in a further strip.
const SECTORS_PER_STRIP: usize = 12;
/// The pixels that hold a short sector's length, or the word for a gap.
const NARROWEST: f64 = 52.0;

/// Field metres from the start of the axis, and one more for each gap, so that its two sides differ.
pub(super) fn along(place: &Place<'_>) -> f64 {
    let own = place.sector().segment().id();
    place.run() + place.sector().axis().segments().iter().take_while(|segment| segment.id() != own).count() as f64
}

/// A reference point, or the end of a segment that has none there.
#[derive(Clone, Copy)]
pub(super) struct Mark<'a> {
    pub(super) sector: Option<&'a Sector>,
    pub(super) along: f64,
    pub(super) precedes_gap: bool,
}

pub(super) fn marks_of(axis: &Axis) -> Vec<Mark<'_>> {
    let mut marks = Vec::<Mark<'_>>::new();
    for (index, segment) in axis.segments().iter().enumerate() {
        let mark = |sector, distance| {
            Some(Mark { sector, along: along(&axis.place_at(index, distance)?), precedes_gap: false })
        };
        if let Some(last) = marks.last_mut() {
            last.precedes_gap = true;
        }
        marks.extend(segment.sectors().iter().filter_map(|sector| mark(Some(sector), sector.distance())));
        let end = mark(None, achsband_alignment::Curve::length(segment.line().curve()));
        marks.extend(end.filter(|end| marks.last().is_none_or(|last| end.along > last.along + 0.001)));
    }
    marks
}

/// One line of the band: some marks, each with its x.
pub(super) struct Strip<'a>(pub(super) Vec<(Mark<'a>, f64)>);

impl<'a> Strip<'a> {
    /// Strips of one scale between two x, and whether some sector is drawn longer than that scale makes it.
    pub(super) fn lay_out(marks: &[Mark<'a>], [left, right]: [f64; 2]) -> (Vec<Self>, bool) {
        let sectors = marks.len().saturating_sub(1).max(1);
        let each = sectors.div_ceil(sectors.div_ceil(SECTORS_PER_STRIP));
        let groups = (0..sectors).step_by(each).map(|first| &marks[first..marks.len().min(first + each + 1)]);
        let at_scale = |scale: f64| groups.clone().map(move |group| Self::new(group, left, scale));
        let (mut fitting, mut too_large) = (0.0, 1e6);
        for _ in 0..60 {
            let scale = (fitting + too_large) / 2.0;
            let fits = at_scale(scale).all(|strip| strip.x(f64::MAX) <= right);
            *(if fits { &mut fitting } else { &mut too_large }) = scale;
        }
        let is_widened =
            |pair: &[Mark<'_>]| !pair[0].precedes_gap && (pair[1].along - pair[0].along) * fitting < NARROWEST;
        (at_scale(fitting).collect(), marks.windows(2).any(is_widened))
    }

    fn new(marks: &[Mark<'a>], left: f64, scale: f64) -> Self {
        let widths = marks.windows(2).map(|pair| match pair[0].precedes_gap {
            true => NARROWEST,
            false => ((pair[1].along - pair[0].along) * scale).max(NARROWEST),
        });
        let xs = widths.chain([0.0]).scan(left, |x, width| Some(std::mem::replace(x, *x + width)));
        Self(marks.iter().copied().zip(xs).collect())
    }

    /// What lies beyond an end is at that end.
    pub(super) fn x(&self, along: f64) -> f64 {
        let next = self.0.partition_point(|(mark, _)| mark.along <= along);
        match (next.checked_sub(1).map(|last| self.0[last]), self.0.get(next)) {
            (Some((a, from)), Some((b, to))) => from + (to - from) * (along - a.along) / (b.along - a.along),
            (Some((_, x)), None) | (None, Some(&(_, x))) => x,
            (None, None) => 0.0,
        }
    }

    /// The x between which some of a stretch shows.
    pub(super) fn span(&self, [from, to]: [f64; 2]) -> Option<[f64; 2]> {
        let (first, last) = (self.0.first()?.0.along, self.0.last()?.0.along);
        let shows = if from < to {
            from < last - 1e-6 && to > first + 1e-6
        } else {
            (first - 1e-6..=last + 1e-6).contains(&from)
        };
        shows.then(|| [self.x(from), self.x(to)])
    }

    /// The x of the two sides of each gap.
    pub(super) fn gaps(&self) -> impl Iterator<Item = [f64; 2]> {
        self.0.windows(2).filter(|pair| pair[0].0.precedes_gap).map(|pair| [pair[0].1, pair[1].1])
    }
}
