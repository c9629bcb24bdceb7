use uuid::Uuid;

use crate::{AxisKey, Record, Sector, Segment};

/// A road's named line: segments in the order of their `Sequence`, with a gap between each two.
#[derive(Clone, Debug)]
pub struct Axis {
    pub(crate) record: Record,
    pub(crate) key: AxisKey,
    pub(crate) segments: Vec<Segment>,
}

impl Axis {
    /// The id.
    pub fn id(&self) -> Uuid {
        self.record.id()
    }

    /// Owner, name and position code.
    pub fn key(&self) -> &AxisKey {
        &self.key
    }

    /// All its values.
    pub fn record(&self) -> &Record {
        &self.record
    }

    /// The segments in order.
    pub fn segments(&self) -> &[Segment] {
        &self.segments
    }

    /// Each sector with the index of its segment and its index in that.
    pub(crate) fn numbered_sectors(&self) -> impl Iterator<Item = ((usize, usize), &Sector)> {
        self.segments.iter().enumerate().flat_map(|(number, segment)| {
            segment.sectors().iter().enumerate().map(move |(index, sector)| ((number, index), sector))
        })
    }

    pub(crate) fn records(&self) -> impl Iterator<Item = Record> {
        std::iter::once(self.record.clone()).chain(self.segments.iter().flat_map(Segment::records))
    }
}
