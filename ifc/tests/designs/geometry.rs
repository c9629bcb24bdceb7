use std::f64::consts::{PI, TAU};

use achsband_alignment::{Curve, PlanShape, Transition};
use achsband_lrs::Design;

use crate::{File, assert_at, assert_near, at, integrate};

#[track_caller]
fn design_of(file: &File, curve: &str, expected: &[&str]) -> Design {
    file.alignment("A", "$", Some(curve), &[]);
    file.design(expected)
}

#[track_caller]
fn plan_on(span: (f64, f64), parent: &str, terms: &str, expected: &[&str]) -> Design {
    let file = File::new();
    design_of(&file, &file.composite(&[file.segment("0.,0.", "1.,0.", span, parent, terms)]), expected)
}

/// Heights along a straight, from a height of 10.
fn profile_on(ahead: &str, span: (f64, f64), parent: &str, terms: &str) -> Design {
    let file = File::new();
    let segment = file.segment("0.,10.", ahead, span, parent, terms);
    let curve = file.add(format!("IFCGRADIENTCURVE(({segment}),.F.,{},$)", file.straight_curve()));
    design_of(&file, &curve, &["layout_too_short"])
}

/// The term of a spiral that gives this factor to a power of the arc length.
fn term(factor: f64, power: i32) -> f64 {
    factor.signum() * factor.abs().powf(-1.0 / f64::from(power + 1))
}

fn shapes(design: &Design) -> Vec<PlanShape> {
    design.alignment().plan().elements().iter().map(|element| element.shape()).collect()
}

#[test]
fn a_negative_length_runs_against_the_parent() {
    assert_at(&plan_on((0.0, -50.0 * PI), "CIRCLE", "100.", &[]), 50.0 * PI, &[100.0, -100.0]);
    let heading = |s: f64| -(80.0 * s - s * s / 2.0) / 1e4;
    assert_at(&plan_on((80.0, -60.0), "CLOTHOID", "100.", &[]), 60.0, &integrate(60.0, heading));
}

#[test]
fn spirals_are_recognised() {
    let k = 1.0 / 400.0;
    let spirals = [
        (Transition::Bloss, "THIRDORDERPOLYNOMIALSPIRAL", format!("{},{},$,$", term(-2e-6 * k, 3), term(3e-4 * k, 2))),
        (Transition::Cosine, "COSINESPIRAL", "-800.,800.".to_owned()),
        (Transition::Sine, "SINESPIRAL", format!("{},200.,$", -TAU / k)),
    ];
    for (transition, parent, terms) in spirals {
        let [PlanShape::Spiral(found, from, to)] = shapes(&plan_on((0.0, 100.0), parent, &terms, &[]))[..] else {
            panic!("{parent} is no spiral");
        };
        assert_eq!((found, from), (transition, 0.0));
        assert_near(1.0 / to, 400.0);
    }
}

#[test]
fn two_halves_are_a_helmert_curve_and_one_is_followed_by_clothoids() {
    let (file, parent, factor) = (File::new(), "SECONDORDERPOLYNOMIALSPIRAL", 2.0 / 400.0 / 1e4);
    let heading = |s: f64| factor * s.powi(3) / 3.0;
    let ([e, n], early) = (integrate(50.0, heading), format!("{},$,$", term(factor, 2)));
    let (ahead, late) = (format!("1.,{}", heading(50.0).tan()), format!("{},$,400.", term(-factor, 2)));
    let halves = [
        file.segment("0.,0.", "1.,0.", (0.0, 50.0), parent, &early),
        file.segment(&format!("{e},{n}"), &ahead, (-50.0, 50.0), parent, &late),
    ];
    let whole = design_of(&file, &file.composite(&halves), &[]);
    assert!(matches!(shapes(&whole)[..], [PlanShape::Spiral(Transition::Helmert, ..)]));
    assert_at(&plan_on((0.0, 50.0), parent, &early, &["approximated_curve"]), 50.0, &[e, n]);
}

#[test]
fn a_polynomial_is_a_cubic_in_plan_and_a_parabola_in_profile() {
    let end = at(&plan_on((0.0, 100.0), "POLYNOMIALCURVE", "(0.,1.),(0.,0.,0.,5.E-6),$", &[]), 100.0).point();
    assert_near(end.n, 5e-6 * end.e.powi(3));
    let parabola = profile_on("1.,0.02", (0.0, 80.0), "POLYNOMIALCURVE", "(0.,1.),(10.,0.02,-1.E-4),$");
    assert_at(&parabola, 50.0, &[50.0, 0.0, 10.75]);
}

#[test]
fn a_vertical_arc_may_start_23_km_into_its_circle() {
    let sag = profile_on("1.,0.", (1.5 * PI * 5000.0, 80.0), "CIRCLE", "5000.");
    assert_at(&sag, 60.0, &[60.0, 0.0, 5010.0 - (5000.0_f64.powi(2) - 3600.0).sqrt()]);
}

#[test]
fn a_vertical_clothoid() {
    let [run, rise] = integrate(50.0, |s| (20.0 * s + s * s / 2.0) / 4e4);
    assert_at(&profile_on("1.,0.", (20.0, 80.0), "CLOTHOID", "200."), run, &[run, 0.0, 10.0 + rise]);
}

#[test]
fn cant_comes_from_the_axes_of_a_segmented_reference_curve() {
    let file = File::new();
    let segment = |at: &str, normal: &str, length: f64| {
        let axes = file.add(format!("IFCAXIS2PLACEMENT3D({},{},$)", file.point(at), file.direction(normal)));
        let parent = file.parent("CLOTHOID", "1.");
        file.add(format!(
            "IFCCURVESEGMENT(.CONTINUOUS.,{axes},IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE({length}),{parent})"
        ))
    };
    let segments =
        [segment("0.,0.,0.", "0.,0.,1.", 100.0), segment("100.,0.06,0.", "0.,0.12,1.4951922953252", 0.0)].join(",");
    let curve = file.add(format!("IFCSEGMENTEDREFERENCECURVE(({segments}),.F.,{},$)", file.straight_curve()));
    assert_near(at(&design_of(&file, &curve, &[]), 25.0).cant().unwrap(), 0.03);
}

#[test]
fn an_indexed_curve_has_arcs_and_heights() {
    let file = File::new();
    let points = file.add("IFCCARTESIANPOINTLIST3D(((-30.,0.,2.),(0.,0.,5.),(10.,10.,5.),(0.,20.,5.)),$)");
    let curve = file.add(format!("IFCINDEXEDPOLYCURVE({points},(IFCLINEINDEX((1,2)),IFCARCINDEX((2,3,4))),.F.)"));
    let design = design_of(&file, &curve, &[]);
    assert_at(&design, 10.0, &[-20.0, 0.0, 3.0]);
    assert_at(&design, 30.0 + 5.0 * PI, &[10.0, 10.0, 5.0]);
}

#[test]
fn a_tilted_arc_keeps_its_plane() {
    let file = File::new();
    let points = file.add("IFCCARTESIANPOINTLIST3D(((-10.,0.,0.),(0.,8.,6.),(10.,0.,0.)),$)");
    let design = design_of(&file, &file.add(format!("IFCINDEXEDPOLYCURVE({points},(IFCARCINDEX((1,2,3))),.F.)")), &[]);
    let top = at(&design, design.alignment().length().metres() / 2.0).point();
    assert!(top.e.hypot(top.n - 8.0).hypot(top.h.unwrap() - 6.0) < 2e-4, "{top:?}");
}

#[test]
fn a_chain_of_polylines_and_trimmed_circles() {
    let file = File::new();
    let line = file.add(format!("IFCPOLYLINE(({},{}))", file.point("0.,10."), file.point("-20.,10.")));
    let trims = format!("({}),(IFCPARAMETERVALUE(0.))", file.point("0.,10."));
    let arc = file.add(format!("IFCTRIMMEDCURVE({},{trims},.F.,.UNSPECIFIED.)", file.parent("CIRCLE", "10.")));
    let segments = [("F", line), ("T", arc)]
        .map(|(sense, parent)| file.add(format!("IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.{sense}.,{parent})")));
    assert_at(&design_of(&file, &file.composite(&segments), &[]), 20.0 + 5.0 * PI, &[10.0, 0.0]);
}

#[test]
fn an_offset_curve_lies_beside_its_base() {
    let file = File::new();
    let base = file.straight_curve();
    let offset = file.add(format!("IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(0.),3.,$,$,{base})"));
    let curve = file.add(format!("IFCOFFSETCURVEBYDISTANCES({base},({offset}),$)"));
    assert_at(&design_of(&file, &curve, &["approximated_curve"]), 40.0, &[40.0, 3.0]);
}
