use crate::{CUBE, assert_extent, wall};

#[test]
fn a_box_is_welded_to_eight_vertices() {
    assert_extent(CUBE, [-1., -1., 0.], [1., 1., 2.]);
    assert_eq!(wall(CUBE).0.wireframe().vertices().len(), 8);
}

#[test]
fn profiles_are_centred_on_their_box() {
    for (profile, x, y) in [
        ("IFCISHAPEPROFILEDEF(.AREA.,$,$,2.,4.,0.1,0.2,$,$,$)", 1., 2.),
        ("IFCASYMMETRICISHAPEPROFILEDEF(.AREA.,$,$,2.,4.,0.1,0.2,$,3.,$,$,$,$,$,$)", 1.5, 2.),
        ("IFCLSHAPEPROFILEDEF(.AREA.,$,$,4.,$,0.1,$,$,$)", 2., 2.),
        ("IFCTSHAPEPROFILEDEF(.AREA.,$,$,4.,2.,0.1,0.2,$,$,$,$,$)", 1., 2.),
        ("IFCUSHAPEPROFILEDEF(.AREA.,$,$,4.,2.,0.1,0.2,$,$,$)", 1., 2.),
        ("IFCCSHAPEPROFILEDEF(.AREA.,$,$,4.,2.,0.1,0.5,$)", 1., 2.),
        ("IFCZSHAPEPROFILEDEF(.AREA.,$,$,4.,2.,0.2,0.2,$,$)", 1.9, 2.),
        ("IFCTRAPEZIUMPROFILEDEF(.AREA.,$,$,4.,2.,2.,1.)", 2., 1.),
        ("IFCELLIPSEPROFILEDEF(.AREA.,$,$,3.,1.)", 3., 1.),
        ("IFCROUNDEDRECTANGLEPROFILEDEF(.AREA.,$,$,4.,2.,0.5)", 2., 1.),
        ("IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,$,2.,0.1)", 2., 2.),
    ] {
        assert_extent(&format!("#10=IFCEXTRUDEDAREASOLID(#11,$,#6,5.); #11={profile};"), [-x, -y, 0.], [x, y, 5.]);
    }
}

#[test]
fn a_taper_may_end_in_another_kind_of_profile() {
    let items = "#10=IFCEXTRUDEDAREASOLIDTAPERED(#7,$,#6,2.,#11); #11=IFCCIRCLEPROFILEDEF(.AREA.,$,$,3.);";
    assert_extent(items, [-3., -3., 0.], [3., 3., 2.]);
}

#[test]
fn a_centre_line_is_mitred() {
    let items = "#10=IFCEXTRUDEDAREASOLID(#11,$,#6,1.); #11=IFCCENTERLINEPROFILEDEF(.AREA.,$,#12,1.);
        #12=IFCINDEXEDPOLYCURVE(#13,$,$); #13=IFCCARTESIANPOINTLIST2D(((0.,0.),(4.,0.),(4.,3.)),$);";
    assert_extent(items, [0., -0.5, 0.], [4.5, 3., 1.]);
}

#[test]
fn a_quarter_revolution() {
    let items = "#10=IFCREVOLVEDAREASOLID(#7,$,#11,1.5707963268); #11=IFCAXIS1PLACEMENT(#12,#5);
        #12=IFCCARTESIANPOINT((10.,0.,0.));";
    assert_extent(items, [-1., -1., 0.], [10., 1., 11.]);
}

#[test]
fn primitives() {
    assert_extent("#10=IFCCSGSOLID(#11); #11=IFCSPHERE(#2,2.);", [-2.; 3], [2.; 3]);
    assert_extent("#10=IFCRIGHTCIRCULARCONE(#2,3.,1.);", [-1., -1., 0.], [1., 1., 3.]);
    assert_extent("#10=IFCRECTANGULARPYRAMID(#2,1.,2.,3.);", [0.; 3], [1., 2., 3.]);
    assert_extent("#10=IFCBOUNDINGBOX(#1,1.,2.,3.);", [0.; 3], [1., 2., 3.]);
}

#[test]
fn a_terrain_leaves_out_unused_points_and_voids() {
    let items = "#10=IFCTRIANGULATEDIRREGULARNETWORK(#11,$,$,((1,2,3),(1,2,4)),(2,3,4,5),(0,-1));
        #11=IFCCARTESIANPOINTLIST3D(((99.,99.,99.),(0.,0.,0.),(1.,0.,0.),(0.,2.,3.),(-9.,-9.,0.)),$);";
    assert_extent(items, [0.; 3], [1., 2., 3.]);
}

#[test]
fn arcs_go_the_way_that_they_say() {
    let circle = "#11=IFCCIRCLE(#3,2.); #12=IFCCARTESIANPOINT((2.,0.)); #13=IFCCARTESIANPOINT((0.,2.));";
    assert_extent(&format!("{circle} #10=IFCTRIMMEDCURVE(#11,(#12),(#13),.T.,.CARTESIAN.);"), [0.; 3], [2., 2., 0.]);
    assert_extent(
        &format!("{circle} #10=IFCTRIMMEDCURVE(#11,(#12),(#13),.F.,.CARTESIAN.);"),
        [-2., -2., 0.],
        [2., 2., 0.],
    );
    let indexed = "#10=IFCINDEXEDPOLYCURVE(#11,(IFCARCINDEX((1,2,3))),$);
        #11=IFCCARTESIANPOINTLIST2D(((5.,0.),(3.,4.),(-5.,0.)),$);";
    assert_extent(indexed, [-5., 0., 0.], [5., 5., 0.]);
}

#[test]
fn a_spline_edge_bulges() {
    // A quadratic Bézier curve rises half as high as its middle control point.
    let items = "#10=IFCEDGECURVE(#11,#12,#15,.T.); #11=IFCVERTEXPOINT(#1); #12=IFCVERTEXPOINT(#14);
        #13=IFCCARTESIANPOINT((1.,4.,0.)); #14=IFCCARTESIANPOINT((2.,0.,0.));
        #15=IFCBSPLINECURVEWITHKNOTS(2,(#1,#13,#14),.UNSPECIFIED.,.F.,.F.,(3,3),(0.,1.),.UNSPECIFIED.);";
    assert_extent(items, [0.; 3], [2., 2., 0.]);
}

#[test]
fn a_mapped_item_is_mirrored_and_scaled_with_fine_chords() {
    let items = "#10=IFCMAPPEDITEM(#11,#12); #11=IFCREPRESENTATIONMAP(#2,#13); #13=IFCSHAPEREPRESENTATION($,$,$,(#14));
        #12=IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM(#5,#4,#1,2.,$,3.,4.); #14=IFCBLOCK(#2,1.,1.,1.);";
    assert_extent(items, [0.; 3], [3., 2., 4.]);
    let turned = "#10=IFCMAPPEDITEM(#11,#12); #11=IFCREPRESENTATIONMAP(#2,#13); #13=IFCSHAPEREPRESENTATION($,$,$,(#14));
        #12=IFCCARTESIANTRANSFORMATIONOPERATOR3D(#15,$,#1,1000.,$); #14=IFCCIRCLE(#3,0.002); #15=IFCDIRECTION((3.,1.,0.));";
    assert_extent(turned, [-2., -2., 0.], [2., 2., 0.]);
}
