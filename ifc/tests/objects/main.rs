//! Shapes and properties of elements, from small models whose extents are known in closed form.

#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod corpus;
mod cuts;
mod faults;
mod products;
mod solids;
mod sweeps;

use achsband_fileio::{Format, Input};
use achsband_findings::{Finding, Findings};
use achsband_ifc::{Model, Object};

/// In every model: the origin #1, its frames #2 and #3, the directions x, y and z as #4 to #6, and a square #7 of side 2.
const COMMON: &str = "#1=IFCCARTESIANPOINT((0.,0.,0.)); #2=IFCAXIS2PLACEMENT3D(#1,$,$); #3=IFCAXIS2PLACEMENT2D(#1,$);
    #4=IFCDIRECTION((1.,0.,0.)); #5=IFCDIRECTION((0.,1.,0.)); #6=IFCDIRECTION((0.,0.,1.));
    #7=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,2.,2.); #8=IFCUNITASSIGNMENT((#9));";
const METRE: &str = "#9=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);";
/// A wall #90, whose body is the item #10.
const WALL: &str = "#90=IFCWALL('wall',$,'Wand',$,$,#91,#92,$,$); #91=IFCLOCALPLACEMENT($,#2);
    #92=IFCPRODUCTDEFINITIONSHAPE($,$,(#93)); #93=IFCSHAPEREPRESENTATION($,'Body',$,(#10));";
const CUBE: &str = "#10=IFCEXTRUDEDAREASOLID(#7,$,#6,2.);";

fn read(data: &str, classes: &[&str]) -> Result<(Vec<Object>, Findings), Finding> {
    let text = format!(
        "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4X3_ADD2'));ENDSEC;DATA;\n{COMMON}\n{data}\nENDSEC;END-ISO-10303-21;"
    );
    let (classes, mut findings): (Vec<String>, _) =
        (classes.iter().map(|&class| class.into()).collect(), Findings::new());
    let objects =
        Model::open(Input::from_bytes("model.ifc", text, &[Format::Ifc])?)?.read_objects(&classes, &mut findings)?;
    Ok((objects, findings))
}

fn wall(items: &str) -> (Object, Findings) {
    let (mut objects, findings) = read(&format!("{METRE} {WALL} {items}"), &[]).unwrap();
    (objects.remove(0), findings)
}

fn codes(findings: &Findings) -> Vec<&str> {
    findings.iter().map(Finding::code).collect()
}

#[track_caller]
fn assert_spans(object: &Object, low: [f64; 3], high: [f64; 3]) {
    let corners = || object.wireframe().vertices().iter().map(|point| [point.e, point.n, point.h.unwrap()]);
    let found =
        [f64::min, f64::max].map(|pick| [0, 1, 2].map(|axis| corners().map(|at| at[axis]).reduce(pick).unwrap()));
    let agrees = found.as_flattened().iter().zip([low, high].as_flattened()).all(|(a, b)| (a - b).abs() <= 0.002);
    assert!(agrees, "{found:?}, not {low:?} to {high:?}");
}

#[track_caller]
fn assert_extent(items: &str, low: [f64; 3], high: [f64; 3]) {
    let (object, findings) = wall(items);
    assert!(findings.is_empty(), "{findings}");
    assert_spans(&object, low, high);
}
