use achsband_alignment::PlanDistance;

use crate::{File, assert_at, assert_near, integrate};

/// A clothoid to the right with a crest, from the station 1000.
fn alignment_curve(file: &File) -> String {
    let spiral = file
        .add(format!("IFCTRANSITIONCURVESEGMENT2D({},0.,100.,$,400.,.F.,.F.,.CLOTHOIDCURVE.)", file.point("0.,0.")));
    let segment = file.add(format!("IFCALIGNMENT2DHORIZONTALSEGMENT($,$,$,{spiral})"));
    let plan = file.add(format!("IFCALIGNMENT2DHORIZONTAL(1000.,({segment}))"));
    let crest = file.add("IFCALIGNMENT2DVERSEGPARABOLICARC($,$,$,0.,40.,10.,0.02,2000.,.T.)");
    let sag = file.add("IFCALIGNMENT2DVERSEGCIRCULARARC($,$,$,40.,60.,10.4,0.,500.,.F.)");
    let profile = file.add(format!("IFCALIGNMENT2DVERTICAL(({crest},{sag}))"));
    let curve = file.add(format!("IFCALIGNMENTCURVE({plan},{profile},$)"));
    file.object("IFCALIGNMENT", &format!("'A',$,$,$,$,{curve},$"));
    curve
}

#[test]
fn ifc4x1_counts_stations_from_its_start_and_the_profile_from_0() {
    let file = File::with_units("IFC4X1", 1.0, 1.0);
    let curve = alignment_curve(&file);
    let distance = file.add("IFCDISTANCEEXPRESSION(70.,$,$,$,.T.)");
    let placement = file.add(format!("IFCLINEARPLACEMENT({curve},{distance},$,$)"));
    file.object("IFCREFERENT", &format!("$,$,$,{placement},$,.KILOPOINT.,2000."));
    let design = file.design(&[]);
    for (distance, height, station) in [(20.0, 10.3, 1020.0), (90.0, 510.4 - 247_500.0_f64.sqrt(), 2020.0)] {
        let [e, n] = integrate(distance, |s| -s * s / 8e4);
        assert_at(&design, distance, &[e, n, height]);
        assert_near(design.stationing().station_at(PlanDistance::new(distance)).metres(), station);
    }
}

#[test]
fn ifc4x2_places_along_an_alignment_curve() {
    let file = File::with_units("IFC4X2", 1.0, 1.0);
    let (curve, distance) = (alignment_curve(&file), file.add("IFCDISTANCEEXPRESSION(0.,2.,$,$,$)"));
    let placement = file.add(format!("IFCLINEARPLACEMENT($,{curve},{distance},$,$)"));
    let part = file.local_placement(&placement, "0.,1.,0.", "1.,0.,0.");
    let upright =
        file.add(format!("IFCAXIS2PLACEMENT3D({},{},$)", file.point("0.,0.,0."), file.direction("0.02,0.,1.")));
    let line = file.add(format!("IFCPOLYLINE(({},{}))", file.point("0.,0.,0."), file.point("5.,0.,0.")));
    file.object(
        "IFCALIGNMENT",
        &format!("'B',$,$,{},$,{line},$", file.add(format!("IFCLOCALPLACEMENT({part},{upright})"))),
    );
    assert_at(&file.design(&[]), 5.0, &[5.0, 3.0, 10.0]);
}

#[test]
fn the_second_release_candidate_lists_its_segments() {
    let file = File::with_units("IFC4X3_RC2", 1.0, 1.0);
    let segment = file.add(format!("IFCALIGNMENTHORIZONTALSEGMENT($,$,{},0.,0.,0.,50.,$,.LINE.)", file.point("1.,2.")));
    let layout = file.object("IFCALIGNMENTHORIZONTAL", &format!("$,$,$,$,$,300.,({segment})"));
    file.nest(&file.object("IFCALIGNMENT", "'A',$,$,$,$,$,$"), &[layout]);
    let design = file.design(&[]);
    assert_at(&design, 50.0, &[51.0, 2.0]);
    assert_near(design.stationing().station_at(PlanDistance::new(50.0)).metres(), 350.0);
}
