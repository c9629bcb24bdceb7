//! Makes the records of simple axes.

use achsband_alignment::Point;
use achsband_findings::{Findings, Origin};
use achsband_lrs::{Attribute, Class, Draft, Frame, Measure, Network, Record, Settings, Uuid, Value, to_millimetre};

/// East and north of Bern, and the name of a reference point or nothing.
pub(crate) type Vertex = (f64, f64, &'static str);

pub(crate) const STRAIGHT: &[Vertex] = &[(0.0, 0.0, "0"), (50.0, 0.0, ""), (100.0, 0.0, "1"), (300.0, 0.0, "2")];

pub(crate) fn point(east: f64, north: f64) -> Point {
    Point::new(2_600_000.0 + east, 1_200_000.0 + north)
}

pub(crate) fn record(class: Class, name: &str, parent: Option<&Record>, values: Vec<(Attribute, Value)>) -> Record {
    let id = Uuid::new_v5(&parent.map(Record::id).unwrap_or_default(), name.as_bytes());
    let mut record = Record::new(class, id, Origin::file("sketch"));
    parent.inspect(|parent| record.set_parent(parent.id()));
    values.into_iter().for_each(|(attribute, value)| _ = record.set(attribute, value));
    record
}

/// The axis `CH:name=`, then each segment followed by its sectors. Field length is `stretch` times map length.
pub(crate) fn axis(name: &str, segments: &[&[Vertex]], stretch: f64) -> Vec<Record> {
    use Attribute::*;
    let text = |text: &str| Value::Text(text.into());
    let mut values = vec![(Owner, text("CH")), (AxisName, text(name)), (AxisPositionCode, text("equal"))];
    values.extend([DatabaseId, AxisType, Status].map(|attribute| (attribute, Value::Id(Uuid::max()))));
    let mut records = vec![record(Class::Axis, name, None, values)];
    for (index, vertices) in segments.iter().enumerate() {
        let points: Vec<Point> = vertices.iter().map(|&(east, north, _)| point(east, north)).collect();
        let mut measures = vec![0.0];
        points
            .windows(2)
            .for_each(|ends| measures.push(measures.last().unwrap() + stretch * ends[0].distance_to(ends[1])));
        let measures: Vec<f64> = measures.into_iter().map(to_millimetre).collect();
        let values = vec![
            (SegmentSequence, Value::Number(index as f64 + 1.0)),
            (SegmentName, text(&format!("S{index}"))),
            (SegmentGeometry, Value::Line(points.clone())),
            (LinDist, Value::Measures(measures.iter().copied().map(Measure::new).collect())),
        ];
        let segment = record(Class::AxisSegment, &index.to_string(), records.first(), values);
        records.push(segment.clone());
        let marked: Vec<usize> = (0..vertices.len()).filter(|&at| !vertices[at].2.is_empty()).collect();
        for (&at, &next) in marked.iter().zip(marked.iter().skip(1).chain(marked.last())) {
            let values = vec![
                (SectorSequence, Value::Number(measures[at])),
                (SectorName, text(vertices[at].2)),
                (SectorLength, Value::Number(measures[next] - measures[at])),
                (Km, Value::Number(0.0)),
                (MarkerGeometry, Value::Point(points[at])),
            ];
            records.push(record(Class::Sector, &at.to_string(), Some(&segment), values));
        }
    }
    records
}

pub(crate) fn assemble_with(records: Vec<Record>, settings: Settings) -> (Option<Network>, Findings) {
    let (mut draft, mut findings) = (Draft::with_settings(settings), Findings::new());
    draft.set_frame(Frame::Lv95, &Origin::file("sketch")).unwrap();
    records.into_iter().for_each(|record| draft.add(record, &mut findings));
    (draft.finish(&mut findings), findings)
}

pub(crate) fn assemble(records: Vec<Record>) -> (Option<Network>, Vec<&'static str>) {
    let (network, findings) = assemble_with(records, Settings::new());
    (network, findings.iter().map(|finding| finding.code()).collect())
}

pub(crate) fn network(records: Vec<Record>) -> Network {
    let (network, findings) = assemble_with(records, Settings::new());
    assert!(!findings.has_errors(), "{findings}");
    network.unwrap()
}
