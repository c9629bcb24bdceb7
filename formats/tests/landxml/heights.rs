use achsband_lrs::Design;

use crate::{STRAIGHT, assert_near, at, design};

/// Level at 10 up to the station 1050, and then rising by a tenth.
fn profile(corner: &str, expected: &[&str]) -> Design {
    let line = format!("<ProfAlign><PVI>1000 10</PVI>{corner}<PVI>1100 15</PVI></ProfAlign>");
    design(&format!("{STRAIGHT}<Profile>{line}</Profile>"), expected)
}

fn heights<const N: usize>(design: &Design, distances: [f64; N]) -> [f64; N] {
    distances.map(|distance| at(design, distance).point().h.unwrap())
}

#[test]
fn parabolas() {
    let even = profile(r#"<ParaCurve length="40">1050 10</ParaCurve>"#, &[]);
    assert_near(&heights(&even, [30.0, 50.0, 70.0]), &[10.0, 10.5, 12.0]);
    // The middle ordinate is the change of gradient times l₁l₂ / 2(l₁ + l₂).
    let uneven = profile(r#"<UnsymParaCurve lengthIn="10" lengthOut="40">1050 10</UnsymParaCurve>"#, &[]);
    assert_near(&heights(&uneven, [45.0, 50.0, 70.0, 90.0]), &[10.1, 10.4, 12.1, 14.0]);
}

#[test]
fn an_arc_follows_its_radius() {
    let arc = profile(r#"<CircCurve length="1" radius="-400">1050 10</CircCurve>"#, &[]);
    let run = 400.0 * (0.1_f64.atan() / 2.0).tan();
    assert_near(&heights(&arc, [50.0, 90.0]), &[410.0 - (160_000.0 - run * run).sqrt(), 14.0]);
}

#[test]
fn a_broken_curve_or_corner_has_no_heights() {
    let curve = profile(r#"<ParaCurve length="long">1050 10</ParaCurve>"#, &["invalid_value"]);
    assert_eq!(at(&curve, 50.0).point().h, None);
    let corner = profile("<PVI>1020 11</PVI><PVI>1050</PVI>", &["invalid_value", "layout_too_short"]);
    assert_eq!([10.0, 30.0].map(|distance| at(&corner, distance).point().h), [Some(10.5), None]);
}

#[test]
fn cant_is_in_millimetres_on_the_outer_rail() {
    let cant = r#"<Cant gauge="1.435"><CantStation station="1000" appliedCant="0" curvature="cw"/>
        <CantStation station="1040" appliedCant="80" curvature="cw" transitionType="bloss"/>
        <CantStation station="1080" appliedCant="40" curvature="ccw"/>
        <CantStation station="1100" appliedCant="40" curvature="ccw" adverse="true"/></Cant>"#;
    let design = design(&format!("{STRAIGHT}{cant}"), &[]);
    let cants = [10.0, 50.0, 80.0, 100.0].map(|distance| at(&design, distance).cant().unwrap());
    assert_near(&cants, &[-0.02, -0.08 + 0.12 * 0.15625, 0.04, -0.04]);
}
