use achsband_alignment::Polyline;
use uuid::Uuid;

use crate::{Attribute, Calibrated, Measure, Record, Sector, Value};

/// An unbroken stretch of an axis: a polyline with a measure at each vertex, cut into sectors.
#[derive(Clone, Debug)]
pub struct Segment {
    pub(crate) record: Record,
    pub(crate) line: Calibrated<Polyline>,
    sectors: Vec<Sector>,
    /// Where each sector starts, side by side for a quick search.
    starts: Box<[Measure]>,
}

impl Segment {
    pub(crate) fn new(record: Record, line: Calibrated<Polyline>, sectors: Vec<Sector>) -> Self {
        Self { record, line, starts: sectors.iter().map(Sector::start).collect(), sectors }
    }

    /// The id.
    pub fn id(&self) -> Uuid {
        self.record.id()
    }

    /// The name, which is unique in its axis.
    pub fn name(&self) -> &str {
        self.record.text(Attribute::SegmentName).unwrap_or_default()
    }

    /// Its values but `Geometry` and `LinDist`, which are in [`Segment::line`].
    pub fn record(&self) -> &Record {
        &self.record
    }

    /// The polyline and its measures. It has no heights if they are 0 throughout.
    pub fn line(&self) -> &Calibrated<Polyline> {
        &self.line
    }

    /// Two or more sectors in order. The last is the end.
    pub fn sectors(&self) -> &[Sector] {
        &self.sectors
    }

    /// The index of the last sector that does not start after a measure, or else 0, and its start.
    pub(crate) fn sector_at(&self, measure: Measure) -> (usize, Measure) {
        let sector = self.starts.partition_point(|&start| start <= measure).saturating_sub(1);
        (sector, self.starts[sector])
    }

    pub(crate) fn records(&self) -> impl Iterator<Item = Record> {
        let mut whole = self.record.clone();
        let vertices = self.line.curve().vertices().map(|vertex| vertex.with_height(vertex.h.unwrap_or_default()));
        whole.set(Attribute::SegmentGeometry, Value::Line(vertices.collect()));
        whole.set(Attribute::LinDist, Value::Measures(self.line.calibration().measures().to_vec()));
        std::iter::once(whole).chain(self.sectors.iter().flat_map(Sector::records).cloned())
    }
}
