use achsband_alignment::{PlanDistance, Point};
use compact_str::CompactString;
use uuid::Uuid;

use crate::{Attribute, Measure, Record};

/// A reference point, and the stretch from it to the next.
#[derive(Clone, Debug)]
pub struct Sector {
    pub(crate) record: Record,
    /// As in the record, and at hand for each projected point.
    name: CompactString,
    pub(crate) start: Measure,
    pub(crate) length: f64,
    pub(crate) marker: Point,
    pub(crate) distance: PlanDistance,
    pub(crate) cal_points: Vec<CalPoint>,
    pub(crate) materialization: Option<Box<Record>>,
    pub(crate) plate: Option<Box<Record>>,
}

impl Sector {
    /// A sector at the start of its line, with nothing that belongs to it.
    pub(crate) fn bare(record: Record, start: Measure, length: f64, marker: Point) -> Self {
        let distance = PlanDistance::default();
        let name = record.text(Attribute::SectorName).unwrap_or_default().into();
        Self {
            record,
            name,
            start,
            length,
            marker,
            distance,
            cal_points: Vec::new(),
            materialization: None,
            plate: None,
        }
    }

    /// The id.
    pub fn id(&self) -> Uuid {
        self.record.id()
    }

    /// The name of the reference point, which is unique in its axis.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// All its values.
    pub fn record(&self) -> &Record {
        &self.record
    }

    /// The measure of the reference point.
    pub fn start(&self) -> Measure {
        self.start
    }

    /// The length as measured in the field, in metres.
    pub fn length(&self) -> f64 {
        self.length
    }

    /// The surveyed place of the reference point. It should lie on the axis, and may not.
    pub fn marker(&self) -> Point {
        self.marker
    }

    /// Where the measure of the reference point lies on the segment's line.
    pub fn distance(&self) -> PlanDistance {
        self.distance
    }

    /// The calibration points in order.
    pub fn cal_points(&self) -> &[CalPoint] {
        &self.cal_points
    }

    /// The mark that secures the reference point.
    pub fn materialization(&self) -> Option<&Record> {
        self.materialization.as_deref()
    }

    /// The sign that shows the reference point.
    pub fn plate(&self) -> Option<&Record> {
        self.plate.as_deref()
    }

    pub(crate) fn records(&self) -> impl Iterator<Item = &Record> {
        let cal_points = self.cal_points.iter().map(CalPoint::record);
        std::iter::once(&self.record).chain(cal_points).chain(self.materialization()).chain(self.plate())
    }
}

/// A point of known measure within a sector.
#[derive(Clone, Debug)]
pub struct CalPoint {
    pub(crate) record: Record,
    pub(crate) u: f64,
    pub(crate) point: Point,
    pub(crate) distance: PlanDistance,
}

impl CalPoint {
    /// All its values.
    pub fn record(&self) -> &Record {
        &self.record
    }

    /// The field length from the reference point, in metres.
    pub fn u(&self) -> f64 {
        self.u
    }

    /// The surveyed place.
    pub fn point(&self) -> Point {
        self.point
    }

    /// Where its measure lies on the segment's line.
    pub fn distance(&self) -> PlanDistance {
        self.distance
    }
}
