use crate::{assert_extent, codes, wall};

/// #20 goes 10 m along x, then 10 m along y.
const CORNER: &str =
    "#20=IFCPOLYLINE((#1,#21,#22)); #21=IFCCARTESIANPOINT((10.,0.,0.)); #22=IFCCARTESIANPOINT((10.,10.,0.));";
/// #20 is a quarter of a circle of 50 m, which starts along x and turns left, as an alignment has it.
const BEND: &str = "#20=IFCCOMPOSITECURVE((#21),.F.); #22=IFCCIRCLE(#3,50.);
    #21=IFCCURVESEGMENT(.DISCONTINUOUS.,#3,IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE(78.5398163),#22);";

#[test]
fn a_disk_keeps_to_its_parameters() {
    assert_extent(&format!("{CORNER} #10=IFCSWEPTDISKSOLID(#20,1.,$,$,$);"), [0., -1., -1.], [11., 10., 1.]);
    assert_extent(&format!("{CORNER} #10=IFCSWEPTDISKSOLID(#20,1.,$,0.5,1.5);"), [5., -1., -1.], [11., 5., 1.]);
}

#[test]
fn zero_to_one_is_the_whole_directrix() {
    assert_extent(&format!("{CORNER} #10=IFCSWEPTDISKSOLID(#20,1.,$,0.,1.);"), [0., -1., -1.], [11., 10., 1.]);
}

#[test]
fn a_wide_profile_ends_square_to_an_arc() {
    let items =
        "#10=IFCFIXEDREFERENCESWEPTAREASOLID(#11,$,#12,IFCPARAMETERVALUE(0.),IFCPARAMETERVALUE(1.5707963268),#6);
        #11=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,2.,8.); #12=IFCCIRCLE(#3,10.);";
    assert_extent(items, [0., 0., -1.], [14., 14., 1.]);
}

#[test]
fn a_surface_gives_the_profile_its_x() {
    let items = "#10=IFCSURFACECURVESWEPTAREASOLID(#11,$,#20,$,$,#12); #11=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,6.,2.); #12=IFCPLANE(#2);";
    assert_extent(&format!("{CORNER} {items}"), [0., -1., -3.], [11., 10., 3.]);
}

fn sections(end: f64) -> String {
    format!(
        "{BEND} #10=IFCSECTIONEDSOLIDHORIZONTAL(#20,(#7,#7),(#11,#12));
        #11=IFCAXIS2PLACEMENTLINEAR(#13,$,$); #13=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(0.),-3.,$,$,#20);
        #12=IFCAXIS2PLACEMENTLINEAR(#14,$,$); #14=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE({end:?}),-3.,5.,$,#20);"
    )
}

#[test]
fn sections_follow_an_alignment_at_their_offsets() {
    assert_extent(&sections(78.5398163), [0., -4., -1.], [54., 50., 6.]);
}

#[test]
fn a_section_past_the_end_is_reported() {
    assert_eq!(codes(&wall(&sections(90.0)).1), ["unsupported_shape"]);
}

#[test]
fn an_open_profile_runs_to_the_right() {
    let items = "#10=IFCSECTIONEDSURFACE(#20,(#11,#12),(#15,#15)); #15=IFCOPENCROSSPROFILEDEF(.CURVE.,$,.T.,(4.),(0.0996687),$,$);
        #11=IFCAXIS2PLACEMENTLINEAR(#13,$,$); #13=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(2.),$,$,$,#20);
        #12=IFCAXIS2PLACEMENTLINEAR(#14,$,$); #14=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(5.),$,$,$,#20);";
    assert_extent(&format!("{CORNER} {items}"), [2., -4., -0.4], [5., 0., 0.]);
}

#[test]
fn a_spine_joins_its_sections() {
    let items = "#10=IFCSECTIONEDSPINE(#20,(#7,#7),(#11,#12)); #11=IFCAXIS2PLACEMENT3D(#1,#4,#6); #12=IFCAXIS2PLACEMENT3D(#22,#5,#6);";
    assert_extent(&format!("{CORNER} {items}"), [0., -1., -1.], [11., 10., 1.]);
}
