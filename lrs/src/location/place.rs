use achsband_alignment::{Curve, Foot, PlanDistance, Point, Pose};

use crate::{Axis, LocateError, Location, Measure, Sector, Segment};

/// `u` may pass an end by what rounding to the millimetre adds.
const GRACE: f64 = 0.0005 + 1e-9;

/// A sector, together with the segment and the axis that it lies in.
#[derive(Clone, Copy, Debug)]
pub struct SectorRef<'n> {
    axis: &'n Axis,
    segment: usize,
    sector: usize,
}

impl<'n> SectorRef<'n> {
    pub(crate) fn new(axis: &'n Axis, segment: usize, sector: usize) -> Self {
        Self { axis, segment, sector }
    }

    /// The axis.
    pub fn axis(self) -> &'n Axis {
        self.axis
    }

    /// The segment.
    pub fn segment(self) -> &'n Segment {
        &self.axis.segments()[self.segment]
    }

    /// The sector.
    pub fn sector(self) -> &'n Sector {
        &self.segment().sectors()[self.sector]
    }

    /// The place `u` along, `v` to the right and `w` up. Past the sector's end, `u` counts on to the segment's.
    pub fn locate(self, u: f64, v: f64, w: f64) -> Result<Place<'n>, LocateError> {
        if ![u, v, w].iter().all(|value| value.abs() < 1e9) {
            return Err(LocateError::InvalidValue);
        }
        let (sector, line) = (self.sector(), self.segment().line());
        let (first, last) = (line.calibration().start().metres(), line.calibration().end().metres());
        let most = (last - sector.start().metres()).max(sector.length());
        if !(-GRACE..=most + GRACE).contains(&u) {
            return Err(LocateError::OffAxis { u, most });
        }
        let measure = Measure::new((sector.start().metres() + u).max(first).min(last));
        let (distance, pose) = line.at(measure).map_err(|_| LocateError::OffAxis { u, most })?;
        Ok(Place { sector: self, u, v, w, measure, distance, pose })
    }
}

impl Axis {
    /// The place on the axis itself at a plan distance on its segment of this index. It counts from the last
    /// reference point that is not after it.
    pub fn place_at(&self, segment: usize, distance: PlanDistance) -> Option<Place<'_>> {
        self.place_near(segment, distance, 0)
    }

    /// As [`Axis::place_at`], with the offsets that come nearest to a point. Without two heights, `w` is 0.
    pub fn place_beside(&self, segment: usize, distance: PlanDistance, point: Point) -> Option<Place<'_>> {
        Some(self.place_at(segment, distance)?.towards(point))
    }

    /// As [`Axis::place_beside`], and quicker, since a foot knows its edge.
    pub(crate) fn place_of_foot(&self, segment: usize, foot: Foot, point: Point) -> Option<Place<'_>> {
        Some(self.place_near(segment, foot.distance(), foot.piece())?.towards(point))
    }

    #[inline]
    fn place_near(&self, segment: usize, distance: PlanDistance, edge: usize) -> Option<Place<'_>> {
        let (line, own) = self.segments().get(segment).map(|segment| (segment.line(), segment))?;
        let measure = line.calibration().measure_near(distance, edge).ok()?;
        let pose = line.curve().at_near(distance, edge).ok()?;
        let (sector, start) = own.sector_at(Measure::new(measure.metres() + GRACE));
        let (sector, u) = (SectorRef::new(self, segment, sector), (measure.metres() - start.metres()).max(0.0));
        Some(Place { sector, u, v: 0.0, w: 0.0, measure, distance, pose })
    }
}

/// A location that has been found on a network.
#[derive(Clone, Copy, Debug)]
pub struct Place<'n> {
    sector: SectorRef<'n>,
    u: f64,
    v: f64,
    w: f64,
    measure: Measure,
    distance: PlanDistance,
    pose: Pose,
}

impl<'n> Place<'n> {
    /// The coordinates, with `v` and `w` applied. On an axis without heights they have none.
    pub fn point(&self) -> Point {
        self.pose.offset(self.v, self.w)
    }

    /// The same, `v` metres to the right of the axis and `w` metres above it.
    #[must_use]
    pub fn with_offsets(self, v: f64, w: f64) -> Self {
        Self { v, w, ..self }
    }

    fn towards(self, point: Point) -> Self {
        let w = point.h.zip(self.pose.point().h).map_or(0.0, |(h, axis)| h - axis);
        self.with_offsets(self.pose.right_of(point), w)
    }

    /// The index of its segment and its measure, which order the places of an axis.
    pub(crate) fn position(&self) -> (usize, Measure) {
        (self.sector.segment, self.measure)
    }

    /// The axis itself, abreast of the place.
    pub fn pose(&self) -> &Pose {
        &self.pose
    }

    /// The sector that `u` counts from.
    pub fn sector(&self) -> SectorRef<'n> {
        self.sector
    }

    /// Field metres from the reference point.
    pub fn u(&self) -> f64 {
        self.u
    }

    /// Level metres to the right.
    pub fn v(&self) -> f64 {
        self.v
    }

    /// Plumb metres above the axis.
    pub fn w(&self) -> f64 {
        self.w
    }

    /// The measure in the segment.
    pub fn measure(&self) -> Measure {
        self.measure
    }

    /// The field metres from the start of the axis, in which gaps count for nothing.
    pub fn run(&self) -> f64 {
        super::Runs::new(self.sector.axis).of(self)
    }

    /// The plan distance from the segment's start.
    pub fn distance(&self) -> PlanDistance {
        self.distance
    }

    /// Whether `u` is past the end of its sector, so that the place lies in a later one.
    pub fn is_beyond_sector(&self) -> bool {
        self.u > self.sector.sector().length() + GRACE
    }

    /// The location, with the names as the network spells them.
    pub fn location(&self) -> Location {
        Location::new(self.sector.axis.key().as_str(), self.sector.sector().name(), self.u).with_offsets(self.v, self.w)
    }
}
