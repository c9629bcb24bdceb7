use achsband_lrs::Datum;

use crate::{CUBE, METRE, WALL, assert_spans, codes, read};

const OTHERS: &str = "#80=IFCOPENINGELEMENT('opening',$,$,$,$,#91,#92,$,$); #81=IFCSIGN('bare',$,$,$,$,#91,$,$,$);
    #99=IFCELEMENTASSEMBLY('assembly',$,$,$,$,$,$,$,$,$); #83=IFCRELAGGREGATES('r',$,$,$,#99,(#90,#81,#99));
    #84=IFCSITE('site',$,$,$,$,#91,#92,$,$,$,$,$,$,$);";

fn ids(classes: &[&str]) -> Vec<String> {
    let (objects, _) = read(&format!("{METRE} {WALL} {CUBE}\n{OTHERS}"), classes).unwrap();
    objects.iter().for_each(|object| assert_spans(object, [-1., -1., 0.], [1., 1., 2.]));
    objects.iter().map(|object| object.id().into()).collect()
}

#[test]
fn classes_choose_the_products() {
    assert_eq!(ids(&[]), ["wall", "assembly"]);
    assert_eq!(ids(&["IfcElement"]), ["wall", "assembly"]);
    assert_eq!(ids(&["SITE", "ifcbuildingelement", "OpeningElement"]), ["wall", "opening", "site"]);
    assert_eq!(read(METRE, &["IfcPolyline"]).unwrap_err().code(), "unknown_ifc_class");
}

#[test]
fn a_millimetre_model_is_put_on_the_map() {
    let map = "#9=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.); #10=IFCBLOCK(#2,3000.,2000.,1000.);
        #20=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#2,$); #21=IFCPROJECTEDCRS('EPSG:2056',$,$,$,$,$,$);
        #22=IFCMAPCONVERSION(#20,#21,2600000.,1200000.,400.,0.,1.,0.001);";
    let (objects, _) = read(&format!("{WALL} {map}"), &[]).unwrap();
    assert_spans(&objects[0], [2_599_998., 1_200_000., 400.], [2_600_000., 1_200_003., 401.]);
}

#[test]
fn properties_of_every_kind_become_columns() {
    let data = "#9=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.); #19=IFCSIUNIT(*,.AREAUNIT.,.CENTI.,.SQUARE_METRE.);
        #20=IFCWALLTYPE('t',$,$,$,$,(#22),$,$,$,.NOTDEFINED.); #21=IFCRELDEFINESBYTYPE('r',$,$,$,(#90),#20);
        #22=IFCPROPERTYSET('s',$,'S',$,(#23,#24)); #23=IFCPROPERTYSINGLEVALUE('Mix',$,IFCLABEL('type'),$);
        #24=IFCPROPERTYSINGLEVALUE('Depth',$,IFCPOSITIVELENGTHMEASURE(700.),$);
        #30=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#90),IFCPROPERTYSETDEFINITIONSET((#31,#40)));
        #31=IFCPROPERTYSET('s',$,'S',$,(#32,#33,#35,#36,#38,#39)); #32=IFCPROPERTYSINGLEVALUE('Mix',$,IFCLABEL('own'),$);
        #33=IFCCOMPLEXPROPERTY('C',$,'u',(#34,#33)); #34=IFCPROPERTYSINGLEVALUE('Lanes',$,IFCINTEGER(2),$);
        #35=IFCPROPERTYBOUNDEDVALUE('Gap',$,IFCLENGTHMEASURE(500.),IFCLENGTHMEASURE(250.),$,$);
        #36=IFCPROPERTYREFERENCEVALUE('Of',$,$,#37); #37=IFCMATERIAL('Beton',$,$);
        #38=IFCPROPERTYTABLEVALUE('T',$,(IFCINTEGER(1)),(IFCBOOLEAN(.T.)),$,$,$,$); #39=IFCPROPERTYSINGLEVALUE($,$,$,$);
        #40=IFCELEMENTQUANTITY('q',$,'Q',$,$,(#41)); #41=IFCQUANTITYAREA('Area',$,#19,25000.,$);";
    let (objects, findings) = read(&format!("{WALL} {CUBE} {data}"), &[]).unwrap();
    let text = |text: &str| Datum::Text(text.into());
    let expected = [
        ("S.Mix", text("own")),
        ("S.Depth", Datum::Real(0.7)),
        ("S.C.Lanes", Datum::Integer(2)),
        ("S.Gap", text("min 0.25; max 0.5")),
        ("S.Of", text("Beton")),
        ("S.T", text("1: true")),
        ("Q.Area", Datum::Real(2.5)),
    ];
    assert_eq!(objects[0].properties(), expected.map(|(heading, datum)| (heading.into(), datum)));
    assert!(!findings.has_errors() && codes(&findings) == ["reference_cycle", "invalid_value"], "{findings}");
}

#[test]
fn a_grid_places_at_the_crossing_of_its_offset_axes() {
    let grid = "#20=IFCGRID('grid',$,$,$,$,#21,$,(#24),(#25),$,$); #21=IFCLOCALPLACEMENT($,#22); #22=IFCAXIS2PLACEMENT3D(#23,$,$);
        #23=IFCCARTESIANPOINT((100.,0.,0.)); #24=IFCGRIDAXIS('A',#26,.T.); #25=IFCGRIDAXIS('1',#27,.T.);
        #26=IFCPOLYLINE((#1,#23)); #27=IFCLINE(#23,#28); #28=IFCVECTOR(#5,1.);
        #29=IFCVIRTUALGRIDINTERSECTION((#24,#25),(5.,10.,3.));";
    let wall = WALL.replace("IFCLOCALPLACEMENT($,#2)", "IFCGRIDPLACEMENT($,#29,$)");
    let (objects, _) = read(&format!("{METRE} {wall} {CUBE} {grid}"), &[]).unwrap();
    assert_spans(&objects[0], [189., 4., 3.], [191., 6., 5.]);
}

#[test]
fn a_point_cloud_and_a_loop_lie_at_their_points() {
    crate::assert_extent("#10=IFCCARTESIANPOINTLIST3D(((10.,2.,0.),(60.,3.,1.)),$);", [10., 2., 0.], [60., 3., 1.]);
    crate::assert_extent("#10=IFCCARTESIANPOINTLIST2D(((10.,2.)),$);", [10., 2., 0.], [10., 2., 0.]);
    let corners = "#11=IFCCARTESIANPOINT((4.,0.,0.)); #12=IFCCARTESIANPOINT((4.,3.,0.));";
    crate::assert_extent(&format!("#10=IFCPOLYLOOP((#1,#11,#12)); {corners}"), [0., 0., 0.], [4., 3., 0.]);
}
