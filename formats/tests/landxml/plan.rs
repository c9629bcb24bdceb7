use std::f64::consts::PI;

use achsband_alignment::{Curve, GeometryError, PlanDistance};
use achsband_lrs::Design;

use crate::{METRIC, STRAIGHT, assert_near, at, design, read};

fn plan(parts: &str, expected: &[&str]) -> Design {
    design(&format!("<CoordGeom>{parts}</CoordGeom>"), expected)
}

fn place(design: &Design, distance: f64) -> [f64; 2] {
    [at(design, distance).point().e, at(design, distance).point().n]
}

/// The end of a curve from the origin, by the midpoint rule over its heading.
fn integrate(length: f64, heading: impl Fn(f64) -> f64) -> [f64; 2] {
    let step = length / 20_000.0;
    let headings = (0..20_000).map(|index| heading((f64::from(index) + 0.5) * step));
    headings.fold([0.0; 2], |[e, n], heading| [e + step * heading.cos(), n + step * heading.sin()])
}

#[test]
fn survey_feet_are_not_feet() {
    let units = r#"<Units><Imperial linearUnit="USSurveyFoot"/></Units>"#;
    let design = read(STRAIGHT, units, &[]).into_designs().remove(0);
    assert_near(&[design.alignment().length().metres()], &[120_000.0 / 3937.0]);
}

#[test]
fn an_arc_needs_neither_radius_nor_length() {
    let arc = plan(r#"<Curve rot="cw"><Start>10 0</Start><Center>0 0</Center><End>0 -10</End></Curve>"#, &[]);
    assert_near(&[arc.alignment().length().metres()], &[15.0 * PI]);
    assert_near(&place(&arc, 5.0 * PI), &[10.0, 0.0]);
}

#[test]
fn a_spiral_takes_its_direction_from_its_points() {
    type Turn = fn(f64) -> f64;
    let turns: [(&str, Turn); 4] = [
        ("clothoid", |t| t * t / 2.0),
        ("bloss", |t| t.powi(3) - t.powi(4) / 2.0),
        ("cosine", |t| (t - (PI * t).sin() / PI) / 2.0),
        ("weinerBogen", |t| t.powi(5) * (7.0 - 14.0 * t + 10.0 * t * t - 2.5 * t.powi(3)) - (t * (1.0 - t)).powi(3)),
    ];
    for (kind, turn) in turns {
        let heading = |s: f64| 1.0 - 0.25 * turn(s / 100.0);
        let ([e, n], (north, east)) = (integrate(100.0, heading), 1.0_f64.sin_cos());
        let points = format!("<Start>0 0</Start><PI>{north} {east}</PI><End>{n} {e}</End>");
        let values = r#"length="100" radiusStart="INF" radiusEnd="400" rot="cw" dirStart="7""#;
        let spiral = plan(&format!(r#"<Spiral spiType="{kind}" {values}>{points}</Spiral>"#), &[]);
        assert_near(&place(&spiral, 40.0), &integrate(40.0, heading));
    }
}

#[test]
fn points_may_be_named_later_in_the_file() {
    let parts = r#"<CoordGeom><Chain>a b</Chain>
        <IrregularLine><Start pntRef="c"/><End>9 4</End><PntList2D>4 3 4 4</PntList2D></IrregularLine></CoordGeom>"#;
    let points = r#"<CgPoint name="a">0 0</CgPoint><CgPoint name="b">4 3 9</CgPoint><CgPoint name="c" pntRef="b"/>"#;
    let design = read(parts, &format!("{METRIC}<CgPoints>{points}</CgPoints>"), &[]).into_designs().remove(0);
    assert_near(&place(&design, 8.0), &[4.0, 6.0]);
    assert!(read(parts, METRIC, &["dangling_reference", "invalid_geometry"]).into_designs().is_empty());
}

#[test]
fn an_unknown_spiral_is_a_hole_that_keeps_later_distances() {
    let spiral = r#"<Spiral spiType="radioid" length="10" rot="cw"><Start>0 0</Start><End>0 10</End></Spiral>"#;
    let design = plan(&format!("{spiral}<Line><Start>0 10</Start><End>0 30</End></Line>"), &["unsupported_geometry"]);
    assert_eq!(design.alignment().at(PlanDistance::new(5.0)), Err(GeometryError::Unsupported(1)));
    assert_near(&place(&design, 15.0), &[15.0, 0.0]);
}

#[test]
fn the_stated_length_holds_against_the_end() {
    let line = plan(r#"<Line length="9"><Start>0 0</Start><End>0 10</End></Line>"#, &["conflicting_values"]);
    assert_eq!(line.alignment().length().metres(), 9.0);
}
