use achsband_lrs::Attribute::{self, *};
use achsband_lrs::{Class, Measure, Settings, Uuid, Value};

use crate::sketch::{STRAIGHT, assemble, assemble_with, axis, network, point, record};

fn measures(metres: &[f64]) -> Value {
    Value::Measures(metres.iter().copied().map(Measure::new).collect())
}

/// The codes, and whether the axis stays, once one value of one of its records is changed.
fn after_change(index: usize, attribute: Attribute, value: Value) -> (Vec<&'static str>, bool) {
    let mut records = axis("N1", &[STRAIGHT], 1.0);
    records[index].set(attribute, value);
    let (network, mut codes) = assemble([axis("N2", &[STRAIGHT], 1.0), records].concat());
    codes.retain(|&code| code != "left_out");
    (codes, network.unwrap().axes().len() == 2)
}

#[test]
fn an_error_is_named_and_takes_only_its_own_axis() {
    let text = |text: &str| Value::Text(text.into());
    let cases = [
        (1, LinDist, measures(&[0.0, 100.0, 300.0]), "measure_count"),
        (1, LinDist, measures(&[0.0, 120.0, 100.0, 300.0]), "measures_not_increasing"),
        (1, LinDist, measures(&[0.0, 0.0, 100.0, 300.0]), "measures_not_increasing"),
        (1, LinDist, measures(&[0.0, 50.0, 100.0, 301.0]), "sector_length_mismatch"),
        (2, SectorLength, Value::Number(100.002), "sector_length_mismatch"),
        (3, SectorName, text("0"), "duplicate_name"),
        (0, AxisName, text("N2"), "duplicate_name"),
        (0, AxisName, text(" "), "missing_attribute"),
        (0, AxisNameLong, text("\u{7}"), "invalid_value"),
        (2, Km, Value::Number(f64::NAN), "invalid_value"),
        (2, Owner, text("CH"), "invalid_value"),
    ];
    for (index, attribute, value, code) in cases {
        assert_eq!(after_change(index, attribute, value), (vec![code], false), "{attribute}");
    }
}

#[test]
fn a_harmless_oddity_is_a_warning() {
    let cases = [
        (3, MarkerGeometry, Value::Point(point(100.0, 3.0)), "marker_off_axis"),
        (3, Km, Value::Number(-1.0), "beyond_model"),
        (3, Km, Value::Number(0.1234), "rounded"),
        (3, SectorName, Value::Text("1".repeat(65)), "beyond_model"),
    ];
    for (index, attribute, value, code) in cases {
        assert_eq!(after_change(index, attribute, value), (vec![code], true), "{attribute}");
    }
    assert_eq!(after_change(2, SectorLength, Value::Number(100.001)), (vec![], true));
}

#[test]
fn all_faults_of_one_segment_are_found_in_one_run() {
    let mut records = axis("N1", &[STRAIGHT], 1.0);
    records[1].set(LinDist, measures(&[0.0, 320.0, 300.0]));
    records[2].set(SectorLength, Value::Number(107.0));
    records[4].set(SectorName, Value::Text("0".into()));
    let mut plate = record(Class::Plate, "plate", None, vec![]);
    plate.set_parent(Uuid::max());
    records.push(plate);
    let (network, codes) = assemble(records);
    let errors =
        ["dangling_reference", "duplicate_name", "sector_length_mismatch", "measure_count", "measures_not_increasing"];
    assert_eq!((network, &codes[..5]), (None, &errors[..]));
}

#[test]
fn a_faulty_part_goes_alone() {
    let mut records = axis("N1", &[STRAIGHT], 1.0);
    let beyond = vec![(DistanceU, Value::Number(101.0)), (CalPointGeometry, Value::Point(point(101.0, 0.0)))];
    records.push(record(Class::CalPoint, "beyond", records.get(2), beyond));
    records.extend(["a", "b"].map(|name| record(Class::Plate, name, records.get(2), vec![])));
    let (network, codes) = assemble(records);
    assert_eq!((network.unwrap().records().count(), codes), (6, vec!["cal_point_outside_sector", "duplicate_part"]));
}

#[test]
fn the_same_object_twice_is_one_in_any_order_and_two_that_differ_are_an_error() {
    let records = axis("N1", &[STRAIGHT], 1.0);
    let mut twice = [records.clone(), records.clone()].concat();
    twice.reverse();
    assert_eq!(network(twice.clone()), network(records));
    twice[0].set(Km, Value::Number(9.0));
    assert_eq!(assemble(twice).1[0], "conflicting_object");
}

#[test]
fn lacking_values_are_errors_unless_set_or_allowed_to_default() {
    let mut records = axis("N1", &[STRAIGHT], 1.0);
    records.iter_mut().for_each(|record| _ = (record.take(Status), record.take(Km)));
    assert_eq!(assemble(records.clone()).1[0], "missing_attribute");

    let mut settings = Settings::new();
    settings.set("status", "In Betrieb").and(settings.set("Km", "12.5")).and(settings.set("AxisType", "ramp")).unwrap();
    let (network, findings) = assemble_with(records.clone(), settings);
    assert_eq!(findings.iter().map(|finding| finding.code()).collect::<Vec<_>>(), ["unused_setting"]);
    assert_eq!(
        network.unwrap().records().filter_map(|record| record.number(Km)).collect::<Vec<_>>(),
        [12.5, 12.6, 12.8]
    );

    records.iter_mut().for_each(|record| record.allow_defaults());
    let (network, codes) = assemble(records);
    assert_eq!((network.is_some(), codes), (true, vec!["default_value"]));
}
