//! Takes a project's delivery into the network.

use achsband_findings::{Findings, message};
use foldhash::{HashMap, HashSet};
use uuid::Uuid;

use crate::{Attribute, Axis, Class, Network, Record, Segment, Value};

impl Network {
    /// The network with the axes and segments of `part` in place of those that have their ids, and with its new ones.
    ///
    /// A segment is replaced whole, so a sector that its new version lacks is gone, with a warning. An axis with
    /// a new id and a known key adds its segments to the known axis.
    pub fn updated(&self, part: &Self, findings: &mut Findings) -> Option<Self> {
        findings.keep(self.check_frame(part))?;
        let delivered: HashMap<Uuid, Record> =
            part.axes().iter().flat_map(|axis| self.adopted(axis)).map(|record| (record.id(), record)).collect();
        let mut records = Vec::new();
        for axis in self.axes() {
            records.extend((!delivered.contains_key(&axis.id())).then(|| axis.record().clone()));
            for segment in axis.segments() {
                if !delivered.contains_key(&segment.id()) {
                    records.extend(segment.records());
                    continue;
                }
                let gone = segment.records().filter(|record| !delivered.contains_key(&record.id()));
                findings.extend(gone.map(|record| record.blame(message!("not-in-delivery").warning("left_out"))));
            }
        }
        let mut delivered: Vec<Record> = delivered.into_values().collect();
        delivered.sort_by_key(Record::id);
        Self::rebuilt(self.frame(), records.into_iter().chain(delivered), findings)
    }

    /// The records of a delivered axis, as they fit under the axis that this network has for it.
    fn adopted(&self, delivered: &Axis) -> Vec<Record> {
        let mut records: Vec<Record> = delivered.records().collect();
        let Some(known) = self.counterpart(delivered) else { return records };
        if known.id() != delivered.id() {
            records.retain(|record| record.class() != Class::Axis);
        }
        let sequence =
            |segment: &Segment| segment.record().number(Attribute::SegmentSequence).unwrap_or_default() as i64;
        let is_delivered = |segment: &&Segment| delivered.segments().iter().any(|other| other.id() == segment.id());
        let taken: HashSet<i64> =
            known.segments().iter().filter(|segment| !is_delivered(segment)).map(sequence).collect();
        let mut last = known.segments().iter().chain(delivered.segments()).map(sequence).max().unwrap_or_default();
        for segment in records.iter_mut().filter(|record| record.class() == Class::AxisSegment) {
            segment.set_parent(known.id());
            // A segment that was drawn in IFC has a default for its number, which the network may have given already.
            if segment.takes_defaults
                && segment.number(Attribute::SegmentSequence).is_some_and(|number| taken.contains(&(number as i64)))
            {
                last += 1;
                segment.set(Attribute::SegmentSequence, Value::Number(last as f64));
            }
        }
        records
    }
}
