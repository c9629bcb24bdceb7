//! From coordinates to locations.

mod extent;
mod trace;
mod wireframe;

use std::sync::Arc;

use achsband_alignment::{LineIndex, Point};
pub use extent::Extent;
pub use wireframe::Wireframe;

use crate::{Axis, Place};

/// How far to look for an axis, and how near a second one may be before the answer is in doubt. Both in metres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reach {
    pub(crate) distance: f64,
    pub(crate) tie: f64,
}

impl Reach {
    /// `None` unless both are numbers from 0 up.
    pub fn new(distance: f64, tie: f64) -> Option<Self> {
        (distance >= 0.0 && (0.0..f64::INFINITY).contains(&tie)).then_some(Self { distance, tie })
    }

    /// How far to look.
    pub fn distance(self) -> f64 {
        self.distance
    }

    /// A candidate that is at most this much further away than the nearest is its rival.
    pub fn tie(self) -> f64 {
        self.tie
    }
}

impl Default for Reach {
    fn default() -> Self {
        Self { distance: 50.0, tie: 0.1 }
    }
}

/// What a search found. A tie is a case of its own, so that no caller settles one by accident.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Nearest<T> {
    /// Nothing else is as near.
    Unique(T),
    /// The nearest, and its rival on another line or on a separate stretch of the same one.
    Ambiguous(T, T),
    /// Nothing is within reach.
    TooFar,
}

impl<T> Nearest<T> {
    /// The nearest, whether it has a rival or not.
    pub fn best(self) -> Option<T> {
        match self {
            Self::Unique(best) | Self::Ambiguous(best, _) => Some(best),
            Self::TooFar => None,
        }
    }

    /// From the nearest and its rivals, in order.
    pub(crate) fn of(mut found: impl Iterator<Item = T>) -> Self {
        match (found.next(), found.next()) {
            (Some(best), Some(rival)) => Self::Ambiguous(best, rival),
            (Some(best), None) => Self::Unique(best),
            (None, _) => Self::TooFar,
        }
    }
}

/// A point, and its location.
#[derive(Clone, Copy, Debug)]
pub struct Projection<'n> {
    place: Place<'n>,
    point: Point,
}

impl<'n> Projection<'n> {
    /// The location.
    pub fn place(&self) -> &Place<'n> {
        &self.place
    }

    /// The height over the axis, if both the point and the axis have one.
    pub fn w(&self) -> Option<f64> {
        self.point.h.and(self.place.pose().point().h).map(|_| self.place.w())
    }

    /// The distance in plan from the point to the axis.
    pub fn separation(&self) -> f64 {
        self.place.pose().point().distance_to(self.point)
    }

    /// Whether the nearest place is an end of a segment, beyond which no location is.
    pub fn is_past_end(&self) -> bool {
        use achsband_alignment::Curve;
        self.place.distance().metres() == 0.0
            || self.place.distance() == self.place.sector().segment().line().curve().length()
    }

    /// The distance in plan from the point to where its location is: 0, except outside a corner or past an end.
    pub fn residual(&self) -> f64 {
        self.place.pose().ahead_of(self.point).abs()
    }
}

/// Projects onto some axes. It is built once, and can be shared between threads.
#[derive(Debug)]
pub struct Projector<'n> {
    index: Arc<LineIndex<'n>>,
    /// For each line of the index, its axis and the number of its segment.
    segments: Arc<[(&'n Axis, usize)]>,
    reach: Reach,
}

impl<'n> Projector<'n> {
    /// Indexes the axes.
    pub fn new(axes: impl IntoIterator<Item = &'n Axis>, reach: Reach) -> Self {
        let numbered = |axis: &'n Axis| (0..axis.segments().len()).map(move |segment| (axis, segment));
        let segments: Vec<_> = axes.into_iter().flat_map(numbered).collect();
        let index = LineIndex::new(segments.iter().map(|&(axis, segment)| axis.segments()[segment].line().curve()));
        Self { index: Arc::new(index), segments: segments.into(), reach }
    }

    /// A projector that shares the index of this one, and looks another distance.
    #[must_use]
    pub fn with_reach(&self, reach: Reach) -> Self {
        Self { index: self.index.clone(), segments: self.segments.clone(), reach }
    }

    /// How far it looks.
    pub fn reach(&self) -> Reach {
        self.reach
    }

    /// The location that is nearest to a point in plan.
    pub fn project(&self, point: Point) -> Nearest<Projection<'n>> {
        Nearest::of(self.located(point, self.index.nearest(point, self.reach.distance, self.reach.tie)))
    }

    /// The nearest location on each separate stretch within reach, the nearest first.
    pub fn candidates(&self, point: Point) -> Vec<Projection<'n>> {
        self.located(point, self.index.all_within(point, self.reach.distance, self.reach.tie)).collect()
    }

    fn located(
        &self,
        point: Point,
        feet: Vec<(usize, achsband_alignment::Foot)>,
    ) -> impl Iterator<Item = Projection<'n>> {
        feet.into_iter().filter_map(move |(line, foot)| {
            let (axis, segment) = self.segments[line];
            Some(Projection { place: axis.place_of_foot(segment, foot, point)?, point })
        })
    }
}
