use achsband_lrs::Attribute::{CalPointGeometry, DistanceU, LinDist, MarkerGeometry, SegmentGeometry};
use achsband_lrs::{Class, Record, Value};

use crate::sketch::{STRAIGHT, assemble, axis, network, point, record};

fn rebuilt(mut records: Vec<Record>) -> Vec<f64> {
    records[1].take(LinDist);
    let network = network(records);
    network.segments().flat_map(|segment| segment.line().calibration().measures()).map(|at| at.metres()).collect()
}

#[test]
fn a_point_between_two_vertices_becomes_one() {
    let mut records = axis("N1", &[STRAIGHT], 1.1);
    let line = [0.0, 50.0, 250.0, 300.0].map(|east| point(east, 0.0));
    records[1].set(SegmentGeometry, Value::Line(line.to_vec()));
    let values = vec![(DistanceU, Value::Number(120.0)), (CalPointGeometry, Value::Point(point(200.0, 0.0)))];
    records.push(record(Class::CalPoint, "cal", records.get(3), values));
    assert_eq!(rebuilt(records), [0.0, 55.0, 110.0, 230.0, 280.0, 330.0]);
}

#[test]
fn markers_keep_their_order_where_the_line_crosses_itself_and_closes() {
    let line = [
        (0.0, 0.0, "0"),
        (100.0, 0.0, ""),
        (100.0, 50.0, ""),
        (50.0, 50.0, ""),
        (50.0, 0.0, "1"),
        (50.0, -50.0, ""),
        (0.0, -50.0, ""),
        (0.0, 0.0, "2"),
    ];
    for stretch in [0.8, 1.0, 1.25] {
        let expected = [0.0, 100.0, 150.0, 200.0, 250.0, 300.0, 350.0, 400.0].map(|metres| metres * stretch);
        assert_eq!(rebuilt(axis("Knot", &[&line], stretch)), expected);
    }
}

#[test]
fn markers_against_the_line_are_an_error() {
    let mut records = axis("N1", &[&[(0.0, 0.0, "0"), (100.0, 0.0, "1"), (200.0, 0.0, "2"), (300.0, 0.0, "3")]], 1.0);
    records[1].take(LinDist);
    records[4].set(MarkerGeometry, Value::Point(point(50.0, 0.0)));
    assert!(assemble(records).1.contains(&"markers_out_of_order"));
}
