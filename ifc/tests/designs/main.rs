//! Designed alignments from IFC files.
#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic, reason = "helpers of tests")]

mod corpus;
mod faults;
mod geometry;
mod layouts;
mod legacy;
mod placements;

use std::cell::RefCell;

use achsband_alignment::{Curve, PlanDistance, Pose};
use achsband_fileio::{Format, Input};
use achsband_findings::Findings;
use achsband_ifc::Model;
use achsband_lrs::Design;

/// A file under construction. Each method adds instances and gives the reference to the last.
struct File {
    schema: &'static str,
    lines: RefCell<Vec<String>>,
}

impl File {
    fn new() -> Self {
        Self::with_units("IFC4X3_ADD2", 1.0, 1.0)
    }

    fn with_units(schema: &'static str, length: f64, angle: f64) -> Self {
        let file = Self { schema, lines: RefCell::default() };
        let units = [("LENGTHUNIT", "METRE", length), ("PLANEANGLEUNIT", "RADIAN", angle)].map(|(kind, base, size)| {
            let base = file.add(format!("IFCSIUNIT(*,.{kind}.,$,.{base}.)"));
            let factor = file.add(format!("IFCMEASUREWITHUNIT(IFCREAL({size:?}),{base})"));
            file.add(format!("IFCCONVERSIONBASEDUNIT($,.{kind}.,'unit',{factor})"))
        });
        file.add(format!("IFCUNITASSIGNMENT(({}))", units.join(",")));
        file
    }

    fn add(&self, instance: impl Into<String>) -> String {
        self.lines.borrow_mut().push(instance.into());
        format!("#{}", self.lines.borrow().len())
    }

    /// A rooted object: its attributes from the Name on.
    fn object(&self, entity: &str, attributes: &str) -> String {
        let id = self.lines.borrow().len();
        self.add(format!("{entity}('{id:022}',$,{attributes})"))
    }

    fn point(&self, coordinates: &str) -> String {
        self.add(format!("IFCCARTESIANPOINT(({coordinates}))"))
    }

    fn direction(&self, ratios: &str) -> String {
        self.add(format!("IFCDIRECTION(({ratios}))"))
    }

    fn nest(&self, whole: &str, parts: &[String]) {
        self.object("IFCRELNESTS", &format!("$,$,{whole},({})", parts.join(",")));
    }

    /// `kind` is HORIZONTAL, VERTICAL or CANT, and each segment its attributes after the tags.
    fn layout(&self, kind: &str, segments: &[impl AsRef<str>]) -> String {
        let rails = if kind == "CANT" { ",1.5" } else { "" };
        let layout = self.object(&format!("IFCALIGNMENT{kind}"), &format!("$,$,$,$,${rails}"));
        let segments = segments.iter().map(|values| {
            let parameters = self.add(format!("IFCALIGNMENT{kind}SEGMENT($,$,{})", values.as_ref()));
            self.object("IFCALIGNMENTSEGMENT", &format!("$,$,$,$,$,{parameters}"))
        });
        self.nest(&layout, &segments.collect::<Vec<_>>());
        layout
    }

    /// Each segment is its start point, and its attributes after that.
    fn horizontal(&self, segments: &[(&str, &str)]) -> String {
        let segments: Vec<_> = segments.iter().map(|(start, rest)| format!("{},{rest}", self.point(start))).collect();
        self.layout("HORIZONTAL", &segments)
    }

    /// A hundred units eastwards.
    fn straight(&self) -> String {
        self.horizontal(&[("0.,0.", "0.,0.,0.,100.,$,.LINE.")])
    }

    fn alignment(&self, name: &str, placement: &str, curve: Option<&str>, nested: &[String]) -> String {
        let shape = curve.map_or("$".into(), |curve| {
            let axis = self.add(format!("IFCSHAPEREPRESENTATION($,'Axis','Curve3D',({curve}))"));
            self.add(format!("IFCPRODUCTDEFINITIONSHAPE($,$,({axis}))"))
        });
        let alignment = self.object("IFCALIGNMENT", &format!("'{name}',$,$,{placement},{shape},$"));
        self.nest(&alignment, nested);
        alignment
    }

    fn local_placement(&self, parent: &str, origin: &str, ahead: &str) -> String {
        let axes = self.add(format!("IFCAXIS2PLACEMENT3D({},$,{})", self.point(origin), self.direction(ahead)));
        self.add(format!("IFCLOCALPLACEMENT({parent},{axes})"))
    }

    /// `offsets` are lateral, vertical and longitudinal, and `axes` Axis and RefDirection.
    fn linear_placement(&self, curve: &str, distance: f64, offsets: &str, axes: &str, stated: Option<&str>) -> String {
        let place = self.add(format!("IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE({distance:?}),{offsets},{curve})"));
        let relative = self.add(format!("IFCAXIS2PLACEMENTLINEAR({place},{axes})"));
        let stated = stated.map_or("$".into(), |at| self.add(format!("IFCAXIS2PLACEMENT3D({},$,$)", self.point(at))));
        self.add(format!("IFCLINEARPLACEMENT($,{relative},{stated})"))
    }

    /// A curve segment on a parent whose first attribute is its position.
    fn segment(&self, start: &str, ahead: &str, (from, length): (f64, f64), parent: &str, terms: &str) -> String {
        let placement = self.add(format!("IFCAXIS2PLACEMENT2D({},{})", self.point(start), self.direction(ahead)));
        let parent = self.parent(parent, terms);
        self.add(format!(
            "IFCCURVESEGMENT(.CONTINUOUS.,{placement},IFCLENGTHMEASURE({from:?}),IFCLENGTHMEASURE({length:?}),{parent})"
        ))
    }

    fn parent(&self, kind: &str, terms: &str) -> String {
        let origin = self.point("0.,0.");
        self.add(match kind {
            "LINE" => format!("IFCLINE({origin},{})", self.add(format!("IFCVECTOR({},1.)", self.direction("1.,0.")))),
            _ => format!("IFC{kind}({},{terms})", self.add(format!("IFCAXIS2PLACEMENT2D({origin},$)"))),
        })
    }

    fn composite(&self, segments: &[String]) -> String {
        self.add(format!("IFCCOMPOSITECURVE(({}),.F.)", segments.join(",")))
    }

    /// A hundred units eastwards.
    fn straight_curve(&self) -> String {
        self.composite(&[self.segment("0.,0.", "1.,0.", (0.0, 100.0), "LINE", "")])
    }

    fn model(&self) -> Model {
        let lines = self.lines.borrow();
        let data: String = lines.iter().zip(1..).map(|(line, number)| format!("#{number}={line};\n")).collect();
        let header = format!("ISO-10303-21;HEADER;FILE_SCHEMA(('{}'));ENDSEC;DATA;", self.schema);
        let text = format!("{header}{data}ENDSEC;END-ISO-10303-21;");
        Model::open(Input::from_bytes("test.ifc", text, &[Format::Ifc]).unwrap()).unwrap()
    }

    fn read(&self) -> (Vec<Design>, Findings) {
        let mut findings = Findings::new();
        (self.model().read_designs(&mut findings).unwrap(), findings)
    }

    /// The last design of a file that gives findings of just these codes.
    #[track_caller]
    fn design(&self, expected: &[&str]) -> Design {
        let (mut designs, findings) = self.read();
        assert_eq!(codes(&findings), expected, "{findings}");
        designs.pop().unwrap()
    }
}

fn codes(findings: &Findings) -> Vec<&str> {
    findings.iter().map(|finding| finding.code()).collect()
}

#[track_caller]
fn at(design: &Design, distance: f64) -> Pose {
    design.alignment().at(PlanDistance::new(distance)).unwrap()
}

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() < 1e-6, "{found} is not {expected}");
}

#[track_caller]
fn assert_at(design: &Design, distance: f64, expected: &[f64]) {
    let point = at(design, distance).point();
    let found: Vec<f64> = [point.e, point.n].into_iter().chain(point.h).collect();
    let is_near = found.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 1e-6);
    assert!(is_near && found.len() == expected.len(), "{found:?} is not {expected:?}");
}

/// The end of a curve from the origin eastwards, by the midpoint rule over its heading.
fn integrate(length: f64, heading: impl Fn(f64) -> f64) -> [f64; 2] {
    let step = length / 20_000.0;
    let headings = (0..20_000).map(|index| heading((f64::from(index) + 0.5) * step));
    headings.fold([0.0; 2], |[e, n], heading| [e + step * heading.cos(), n + step * heading.sin()])
}
