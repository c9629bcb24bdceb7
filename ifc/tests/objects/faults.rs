use crate::{CUBE, METRE, WALL, assert_spans, codes, read, wall};

#[test]
fn an_unknown_shape_stands_at_its_placement() {
    let (object, findings) = wall("#10=IFCTOROIDALSURFACE(#2,2.,1.);");
    assert_eq!(codes(&findings), ["unsupported_shape"]);
    assert!(findings[0].message().contains("IfcToroidalSurface #10") && findings[0].object().unwrap().contains("Wand"));
    assert_spans(&object, [0.; 3], [0.; 3]);
}

#[test]
fn a_broken_item_leaves_the_others() {
    let items =
        "#11=IFCTRIANGULATEDFACESET(#12,$,$,((1,2,7)),$); #12=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(9.,0.,0.)),$);";
    let (objects, findings) =
        read(&format!("{METRE} {CUBE} {items} {}", WALL.replace("(#10)", "(#11,#10,#77)")), &[]).unwrap();
    assert_eq!(codes(&findings), ["unsupported_shape"; 2]);
    assert_spans(&objects[0], [-1., -1., 0.], [1., 1., 2.]);
}

#[test]
fn cycles_are_errors() {
    for items in [
        "#10=IFCMAPPEDITEM(#11,#12); #11=IFCREPRESENTATIONMAP(#2,#93); #12=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#1,2.,$);",
        "#10=IFCBOOLEANRESULT(.UNION.,#10,#10);",
        "#10=IFCCOMPOSITECURVE((#11),.F.); #11=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#10);",
        "#10=IFCEXTRUDEDAREASOLID(#11,$,#6,1.); #11=IFCCOMPOSITEPROFILEDEF(.AREA.,$,(#11,#11),$);",
    ] {
        let (_, findings) = wall(items);
        assert!(findings.has_errors() && codes(&findings) == ["reference_cycle"], "{findings}");
    }
    let (objects, findings) = read(&format!("{METRE} {CUBE} {}", WALL.replace("($,#2)", "(#91,#2)")), &[]).unwrap();
    assert_eq!((objects.len(), codes(&findings)), (1, vec!["reference_cycle"]));
}

#[test]
fn maps_that_multiply_are_stopped() {
    let mut items = "#10=IFCMAPPEDITEM(#100,#11); #11=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#1,$,$);".to_owned();
    // Each level holds a thousand copies of the next, and the last a circle with too many chords.
    for n in (100..160).step_by(3) {
        let inner = if n < 157 { format!("IFCMAPPEDITEM(#{},#11)", n + 3) } else { "IFCCIRCLE(#3,1.E20)".into() };
        let (list, item) = (n + 1, n + 2);
        let copies = vec![format!("#{item}"); 1000].join(",");
        items += &format!(
            "#{n}=IFCREPRESENTATIONMAP(#2,#{list}); #{list}=IFCSHAPEREPRESENTATION($,$,$,({copies})); #{item}={inner};"
        );
    }
    let (object, findings) = wall(&items);
    assert!(codes(&findings) == ["unsupported_shape"] && findings[0].message().contains("vertices"), "{findings}");
    assert_spans(&object, [0.; 3], [0.; 3]);
}

#[test]
fn numbers_out_of_range_are_reported() {
    for item in
        ["IFCBLOCK(#2,1.E308,1.,1.)", "IFCSPHERE(#2,1.E9)", "IFCPOLYLINE(())", "IFCEXTRUDEDAREASOLID(#7,$,#6,$)"]
    {
        assert_eq!(codes(&wall(&format!("#10={item};")).1), ["unsupported_shape"], "{item}");
    }
}

#[test]
fn a_long_file_is_read_whatever_straddles_its_chunks_and_a_fault_keeps_its_line() {
    let filler = (100..20_100).map(|number| format!("#{number}=IFCPERSON('a;''b/*',/* ; ' */$,$,$,$,$,$,$);\n"));
    let filler: String = filler.collect();
    assert_spans(&wall(&format!("{filler}{CUBE}")).0, [-1.0, -1.0, 0.0], [1.0, 1.0, 2.0]);
    // The header and the common instances take four lines.
    for fault in ["nonsense;", "#100=IFCPERSON($,$,$,$,$,$,$,$);"] {
        let finding = read(&format!("{filler}{fault}"), &[]).unwrap_err();
        assert_eq!((finding.code(), finding.origin().and_then(|it| it.line())), ("invalid_step", Some(20_005)));
    }
}
