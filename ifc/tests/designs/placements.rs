use achsband_findings::Findings;

use crate::{File, assert_at, codes};

/// Northwards from (10, 20, 0), rising 3 in 4.
fn ramp(file: &File) -> String {
    let plan = file.composite(&[file.segment("10.,20.", "0.,1.", (0.0, 100.0), "LINE", "")]);
    let rise = file.segment("0.,0.", "4.,3.", (0.0, 125.0), "LINE", "");
    file.add(format!("IFCGRADIENTCURVE(({rise}),.F.,{plan},$)"))
}

/// A line along the x axis of a placement shows where that is.
fn probe(file: &File, placement: &str) {
    let line = file.add(format!("IFCPOLYLINE(({},{}))", file.point("0.,0.,0."), file.point("1.,0.,0.")));
    file.alignment("probe", placement, Some(&line), &[]);
}

fn check(file: &File) -> Findings {
    let mut findings = Findings::new();
    file.model().check_designs(&mut findings).unwrap();
    findings
}

#[test]
fn offsets_follow_the_slope_and_axes_the_curve() {
    let file = File::new();
    let curve = ramp(&file);
    file.alignment("ramp", &file.local_placement("$", "1000.,0.,0.", "1.,0.,0."), Some(&curve), &[]);
    let to_the_left = format!("{},{}", file.direction("0.,0.,1."), file.direction("0.,1.,0."));
    probe(&file, &file.linear_placement(&curve, 40.0, "2.,5.,$", &to_the_left, None));
    assert_at(&file.design(&[]), 1.0, &[1007.0, 57.0, 34.0]);
}

#[test]
fn a_polyline_in_space_is_measured_along_its_slope() {
    let file = File::new();
    let line = file.add(format!("IFCPOLYLINE(({},{}))", file.point("0.,0.,0."), file.point("80.,0.,60.")));
    probe(&file, &file.linear_placement(&line, 50.0, "$,$,$", &format!("{},$", file.direction("0.,0.,1.")), None));
    assert_at(&file.design(&[]), 0.0, &[40.0, 0.0, 30.0]);
}

#[test]
fn the_position_serves_where_the_curve_cannot_be_evaluated() {
    let file = File::new();
    probe(&file, &file.linear_placement(&ramp(&file), 500.0, "$,$,$", "$,$", Some("1.,2.,3.")));
    assert_at(&file.design(&[]), 0.0, &[1.0, 2.0, 3.0]);
    assert_eq!(codes(&check(&file)), ["invalid_geometry"]);
}

#[test]
fn axes_that_a_misplaced_position_repeats_are_not_turned_again() {
    let file = File::new();
    let (curve, north) = (ramp(&file), file.direction("0.,1.,0."));
    let place = file.add(format!("IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(40.),-2.,$,$,{curve})"));
    let relative = file.add(format!("IFCAXIS2PLACEMENTLINEAR({place},$,{north})"));
    let on_the_wrong_side = file.add(format!("IFCAXIS2PLACEMENT3D({},$,{north})", file.point("8.,60.,30.")));
    probe(&file, &file.add(format!("IFCLINEARPLACEMENT($,{relative},{on_the_wrong_side})")));
    assert_at(&file.design(&[]), 1.0, &[12.0, 61.0, 30.0]);
}

#[test]
fn a_position_that_contradicts_its_distance_is_found() {
    let file = File::new();
    let curve = ramp(&file);
    file.linear_placement(&curve, 40.0, "$,$,$", "$,$", Some("10.,60.,30."));
    file.linear_placement(&curve, 40.0, "$,$,$", "$,$", Some("10.,60.,30.5"));
    let findings = check(&file);
    assert_eq!(codes(&findings), ["placement_mismatch"]);
    assert!(findings[0].message().contains("0.500 m"), "{findings}");
}

#[test]
fn layouts_are_preferred_and_a_curve_that_contradicts_them_is_found() {
    let file = File::new();
    let curve = file.composite(&[
        file.segment("0.,0.", "1.,0.", (0.0, 60.0), "LINE", ""),
        file.segment("60.,0.25", "1.,0.", (0.0, 40.0), "LINE", ""),
    ]);
    let plan = file.horizontal(&[("0.,0.", "0.,0.,0.,60.,$,.LINE."), ("60.,0.", "0.,0.,0.,40.,$,.LINE.")]);
    file.alignment("A", "$", Some(&curve), &[plan]);
    assert_at(&file.design(&[]), 80.0, &[80.0, 0.0]);
    let findings = check(&file);
    assert_eq!(codes(&findings), ["geometry_mismatch"]);
    assert!(findings[0].message().starts_with("segment 2 of the plan is 0.250 m"), "{findings}");
}
