//! Builds an axis: its names must be unique, and it keeps the segments that are sound.

use achsband_findings::{Findings, message, quoted};

use super::family::{Family, left_out, mark_repeats};
use super::segment;
use crate::{Attribute, Axis, AxisKey, Record};

pub(super) fn build(Family { record, mut children }: Family, findings: &mut Findings) -> Option<Axis> {
    check_unique(&mut children, findings);
    let is_empty = children.is_empty();
    let segments: Vec<_> = children.into_iter().filter_map(|family| segment::build(family, findings)).collect();
    let key = AxisKey::of(&record).filter(|_| !record.faulty)?;
    if is_empty {
        let finding = message!("axis-has-no-segment").warning("empty_axis");
        findings.push(record.blame(finding));
    } else if segments.is_empty() {
        findings.push(left_out(&record, message!("left-out-without-sound-segment")));
        return None;
    }
    Some(Axis { record, key, segments })
}

fn check_unique(segments: &mut [Family], findings: &mut Findings) {
    let name = |attribute| move |record: &Record| record.text(attribute).map(str::to_owned);
    mark_repeats(segments.iter_mut(), name(Attribute::SegmentName), findings, |name, first| {
        message!("segment-name-repeated", name = quoted(name), origin = first).error("duplicate_name")
    });
    let sequence = |record: &Record| record.number(Attribute::SegmentSequence).map(|number| number as i64);
    mark_repeats(segments.iter_mut(), sequence, findings, |number, first| {
        message!("segment-sequence-repeated", sequence = number, origin = first).error("duplicate_sequence")
    });
    let sectors = segments.iter_mut().flat_map(|segment| &mut segment.children);
    mark_repeats(sectors, name(Attribute::SectorName), findings, |name, first| {
        message!("reference-point-repeated", name = quoted(name), origin = first)
            .error("duplicate_name")
            .advise(message!("rename-a-reference-point"))
    });
}
