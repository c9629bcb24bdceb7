//! Builds a segment: its line, its measures, and its sectors on them.

use achsband_alignment::{Point, Polyline};
use achsband_findings::{Finding, Findings, fixed, message};

use super::family::{Family, left_out};
use super::{rebuild, sectors};
use crate::{Attribute, Calibrated, Calibration, Measure, Record, Segment, Value};

/// Measures are rounded to the millimetre, so two may be equal across an edge as short as this.
const SHORT_EDGE: f64 = 0.005;

/// Runs every check that can be run, even once one has failed.
pub(super) fn build(Family { mut record, children }: Family, findings: &mut Findings) -> Option<Segment> {
    let polyline = take_polyline(&mut record, findings);
    let sectors = sectors::gather(&record, children, findings);
    let line = match (polyline, record.take(Attribute::LinDist)) {
        (Some(polyline), Some(Value::Measures(measures))) => calibrate(polyline, &measures, &record, findings),
        (Some(polyline), _) if !record.faulty && sectors.are_sound() => {
            findings.push(record.blame(message!("measures-rebuilt").warning("measures_rebuilt")));
            let rebuilt = rebuild::measures(&polyline, &sectors.anchors()).map_err(|finding| record.blame(finding));
            findings.keep(rebuilt).and_then(|(polyline, measures)| calibrate(polyline, &measures, &record, findings))
        }
        _ => None,
    };
    let has_own_error = record.faulty || line.is_none() && sectors.are_sound();
    let sectors = sectors.place_on(line.as_ref(), findings);
    if sectors.is_none() && !has_own_error {
        findings.push(left_out(&record, message!("left-out-for-its-sectors")));
    }
    (!record.faulty).then_some(Segment::new(record, line?, sectors?))
}

fn take_polyline(record: &mut Record, findings: &mut Findings) -> Option<Polyline> {
    let Some(Value::Line(vertices)) = record.take(Attribute::SegmentGeometry) else { return None };
    if let Some(before) = vertices.windows(2).position(|ends| (ends[0].e, ends[0].n) == (ends[1].e, ends[1].n)) {
        let finding = message!("vertex-repeated-in-plan", vertex = before + 2).warning("repeated_vertex");
        findings.push(record.blame(finding));
    }
    let has_heights = vertices.iter().any(|vertex| vertex.h != Some(0.0));
    let polyline =
        Polyline::new(vertices.into_iter().map(|vertex| Point { h: vertex.h.filter(|_| has_heights), ..vertex }));
    findings.keep(polyline.map_err(|error| record.blame(error.to_message().error("invalid_geometry"))))
}

fn calibrate(
    line: Polyline,
    measures: &[Measure],
    record: &Record,
    findings: &mut Findings,
) -> Option<Calibrated<Polyline>> {
    let faults = [check_count(&line, measures), check_rise(&line, measures)];
    if faults.iter().any(Option::is_some) {
        findings.extend(faults.into_iter().flatten().map(|fault| record.blame(fault)));
        return None;
    }
    let calibration = Calibration::new(line.distances().zip(measures.iter().copied()));
    let calibrated = calibration.and_then(|calibration| Calibrated::new(line, calibration));
    findings.keep(calibrated.map_err(|error| record.blame(error.to_message().error("invalid_geometry"))))
}

fn check_count(line: &Polyline, measures: &[Measure]) -> Option<Finding> {
    let (vertices, measures) = (line.vertices().len(), measures.len());
    (vertices != measures).then(|| {
        message!("measures-miscounted", measures, vertices)
            .error("measure_count")
            .advise(message!("give-a-measure-per-vertex"))
    })
}

fn check_rise(line: &Polyline, measures: &[Measure]) -> Option<Finding> {
    let edges = line.distances().zip(line.distances().skip(1)).map(|(from, to)| to.metres() - from.metres());
    let mut steps = measures.windows(2).zip(edges.chain(std::iter::repeat(0.0)));
    let before = steps.position(|(ends, edge)| ends[1] < ends[0] || ends[1] == ends[0] && edge > SHORT_EDGE)?;
    let (from, to) = (measures[before].metres(), measures[before + 1].metres());
    let cause = message!("measures-do-not-rise", from = fixed(from, 3), vertex = before + 1, to = fixed(to, 3));
    Some(cause.error("measures_not_increasing"))
}
