use crate::{assert_extent, codes, wall};

/// A block from the origin to (10, 1, 10), and the plane z = 4.
const BLOCK: &str = "#20=IFCBLOCK(#2,10.,1.,10.); #21=IFCPLANE(#22); #22=IFCAXIS2PLACEMENT3D(#23,$,$);
    #23=IFCCARTESIANPOINT((0.,0.,4.)); #10=IFCBOOLEANRESULT(.DIFFERENCE.,#20,#11);";

#[test]
fn the_flag_says_which_side_goes() {
    assert_extent(&format!("{BLOCK} #11=IFCHALFSPACESOLID(#21,.F.);"), [0.; 3], [10., 1., 4.]);
    assert_extent(&format!("{BLOCK} #11=IFCHALFSPACESOLID(#21,.T.);"), [0., 0., 4.], [10., 1., 10.]);
}

#[test]
fn two_roof_planes_leave_a_ridge() {
    let items =
        "#10=IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,#11,#12); #11=IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,#20,#13);
        #12=IFCHALFSPACESOLID(#14,.F.); #13=IFCHALFSPACESOLID(#15,.F.); #14=IFCPLANE(#16); #15=IFCPLANE(#17);
        #16=IFCAXIS2PLACEMENT3D(#21,#18,$); #17=IFCAXIS2PLACEMENT3D(#21,#19,$); #18=IFCDIRECTION((1.,0.,1.));
        #19=IFCDIRECTION((-1.,0.,1.)); #20=IFCBLOCK(#2,10.,1.,10.); #21=IFCCARTESIANPOINT((5.,0.,7.));";
    assert_extent(items, [0.; 3], [10., 1., 7.]);
}

#[test]
fn a_bounded_half_space_cuts_only_within_its_boundary() {
    let bounded = |corners: &str| {
        format!(
            "{BLOCK} #11=IFCPOLYGONALBOUNDEDHALFSPACE(#21,.F.,#2,#12); #12=IFCINDEXEDPOLYCURVE(#13,$,$);
            #13=IFCCARTESIANPOINTLIST2D(({corners}),$);"
        )
    };
    assert_extent(&bounded("(0.,0.),(9.,0.),(9.,1.),(0.,1.)"), [0.; 3], [10., 1., 10.]);
    assert_extent(&bounded("(0.,0.),(10.,0.),(10.,1.),(0.,1.)"), [0.; 3], [10., 1., 4.]);
    assert_extent(&bounded("(0.,0.),(10.,0.),(10.,3.),(5.,1.),(0.,3.)"), [0.; 3], [10., 1., 4.]);
    assert_extent(&bounded("(0.,0.),(10.,0.),(10.,3.),(5.,0.5),(0.,3.)"), [0.; 3], [10., 1., 10.]);
}

#[test]
fn a_solid_takes_an_end_away() {
    assert_extent(&format!("{BLOCK} #11=IFCEXTRUDEDAREASOLID(#7,$,#6,10.);"), [1., 0., 0.], [10., 1., 10.]);
    assert_extent(&format!("{BLOCK} #11=IFCBLOCK(#2,3.,1.,10.);"), [3., 0., 0.], [10., 1., 10.]);
}

#[test]
fn a_long_chain_of_cuts_needs_no_recursion() {
    let link =
        |n: u32| format!("#{n}=IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,#{},#11);", if n < 3000 { n + 1 } else { 20 });
    let chain: String = (100..=3000).map(link).collect();
    let items = format!("{} {chain} #11=IFCHALFSPACESOLID(#21,.F.);", BLOCK.replace(",#20,", ",#100,"));
    assert_extent(&items, [0.; 3], [10., 1., 4.]);
}

#[test]
fn a_union_spans_both() {
    assert_extent(&format!("{} #11=IFCSPHERE(#2,1.);", BLOCK.replace("DIFFERENCE", "UNION")), [-1.; 3], [10., 1., 10.]);
}

#[test]
fn a_body_that_is_cut_away_is_reported() {
    assert_eq!(codes(&wall(&format!("{BLOCK} #11=IFCBLOCK(#2,20.,20.,20.);")).1), ["unsupported_shape"]);
}
