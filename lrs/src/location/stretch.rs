//! What lies between two places of an axis.

use achsband_alignment::{GeometryError, PlanDistance, Point};

use crate::{LocateError, Measure, Place, Segment};

/// The stretch between two places of one axis. It may span sectors and gaps; the gaps count for no length.
#[derive(Clone, Copy, Debug)]
pub struct Stretch<'n> {
    from: Place<'n>,
    to: Place<'n>,
    is_reversed: bool,
}

impl<'n> Place<'n> {
    /// The stretch from here to another place of the same axis. If that lies before this, the two change places.
    pub fn stretch_to(self, other: Self) -> Result<Stretch<'n>, LocateError> {
        let (axis, other_axis) = (self.sector().axis(), other.sector().axis());
        if axis.id() != other_axis.id() {
            return Err(LocateError::TwoAxes(axis.key().to_string(), other_axis.key().to_string()));
        }
        let is_reversed = other.position() < self.position();
        let (from, to) = if is_reversed { (other, self) } else { (self, other) };
        Ok(Stretch { from, to, is_reversed })
    }
}

impl<'n> Stretch<'n> {
    /// The stretch of no length at a place.
    pub fn at(place: Place<'n>) -> Self {
        Self { from: place, to: place, is_reversed: false }
    }

    /// The earlier place.
    pub fn from(&self) -> &Place<'n> {
        &self.from
    }

    /// The later place.
    pub fn to(&self) -> &Place<'n> {
        &self.to
    }

    /// Whether the two places were given the other way round.
    pub fn is_reversed(&self) -> bool {
        self.is_reversed
    }

    /// The length in field metres.
    pub fn length(&self) -> f64 {
        self.spans().map(|(_, from, to)| to.0.metres() - from.0.metres()).sum()
    }

    /// The length along the axis on the map.
    pub fn plan_length(&self) -> f64 {
        self.spans().map(|(_, from, to)| to.1.metres() - from.1.metres()).sum()
    }

    /// Its part on each segment where it has a length. `v` and `w` change evenly from the first place to the last.
    pub fn parts(&self) -> impl Iterator<Item = Part<'n>> {
        let (length, mut done) = (self.plan_length(), 0.0);
        let spans = self.spans().filter(|(_, from, to)| to.1 > from.1);
        spans.map(move |(segment, (_, from), (_, to))| {
            let shares = [done, done + to.metres() - from.metres()].map(|metres| metres / length);
            done += to.metres() - from.metres();
            let between = |first: f64, last: f64| shares.map(|share| first + (last - first) * share);
            Part {
                segment,
                distances: [from, to],
                v: between(self.from.v(), self.to.v()),
                w: between(self.from.w(), self.to.w()),
            }
        })
    }

    fn spans(&self) -> impl Iterator<Item = (&'n Segment, (Measure, PlanDistance), (Measure, PlanDistance))> {
        let (first, last) = (self.from.position().0, self.to.position().0);
        let segments = self.from.sector().axis().segments().iter().enumerate().take(last + 1).skip(first);
        segments.map(move |(number, segment)| {
            let (start, end) = segment.line().calibration().ends();
            let from = if number == first { (self.from.measure(), self.from.distance()) } else { start };
            (segment, from, if number == last { (self.to.measure(), self.to.distance()) } else { end })
        })
    }
}

/// The part of a stretch that lies on one segment.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Part<'n> {
    /// The segment.
    pub segment: &'n Segment,
    /// The plan distance of its start and of its end.
    pub distances: [PlanDistance; 2],
    /// `v` at its start and at its end.
    pub v: [f64; 2],
    /// `w` at its start and at its end.
    pub w: [f64; 2],
}

impl Part<'_> {
    /// Its line on the map, `right` metres further to the right, with the distance that each vertex lies beside.
    pub fn line(&self, right: f64) -> Result<Vec<(PlanDistance, Point)>, GeometryError> {
        let [from, to] = [0, 1].map(|end| (self.distances[end], self.v[end] + right));
        let mut line = self.segment.line().curve().offset(from, to)?;
        line.iter_mut().for_each(|(distance, vertex)| vertex.h = vertex.h.map(|h| h + self.w_at(*distance)));
        Ok(line)
    }

    /// `w` at a distance.
    pub fn w_at(&self, distance: PlanDistance) -> f64 {
        let [from, to] = self.distances.map(PlanDistance::metres);
        self.w[0] + (self.w[1] - self.w[0]) * (distance.metres() - from) / (to - from)
    }
}
