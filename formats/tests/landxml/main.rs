//! Designed alignments from LandXML.
#![allow(clippy::unwrap_used, clippy::expect_used, reason = "helpers of tests")]

mod corpus;
mod heights;
mod plan;

use achsband_alignment::{Curve, PlanDistance, Pose};
use achsband_fileio::{Format, Input};
use achsband_findings::Findings;
use achsband_formats::LandXml;
use achsband_lrs::Design;

const METRIC: &str = r#"<Units><Metric linearUnit="meter"/></Units>"#;
/// A hundred units eastwards.
const STRAIGHT: &str = "<CoordGeom><Line><Start>0 0</Start><End>0 100</End></Line></CoordGeom>";

/// A file with one alignment from the station 1000, and other content after it, that gives just these codes.
#[track_caller]
fn read(alignment: &str, others: &str, expected: &[&str]) -> LandXml {
    let alignments = format!(r#"<Alignments><Alignment name="A" staStart="1000">{alignment}</Alignment></Alignments>"#);
    let text = format!(r#"<LandXML version="1.2">{alignments}{others}</LandXML>"#);
    let mut findings = Findings::new();
    let file = LandXml::read(Input::from_bytes("test.xml", text, &[Format::LandXml]).unwrap(), &mut findings).unwrap();
    assert_eq!(findings.iter().map(|finding| finding.code()).collect::<Vec<_>>(), expected, "{findings}");
    file
}

#[track_caller]
fn design(alignment: &str, expected: &[&str]) -> Design {
    read(alignment, METRIC, expected).into_designs().remove(0)
}

#[track_caller]
fn at(design: &Design, distance: f64) -> Pose {
    design.alignment().at(PlanDistance::new(distance)).unwrap()
}

#[track_caller]
fn assert_near(found: &[f64], expected: &[f64]) {
    assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-6), "{found:?} is not {expected:?}");
}

#[test]
fn other_content_is_counted_and_the_system_named() {
    let others =
        r#"<CoordinateSystem name="CH1903+.LV95"/><Surfaces><Surface><Definition/></Surface><Surface/></Surfaces>"#;
    let profile = "<ProfAlign><PVI>1000 1</PVI><PVI>1100 2</PVI></ProfAlign>";
    let alignment = format!("{STRAIGHT}<Profile>{profile}{profile}</Profile><CrossSects><CrossSect/></CrossSects>");
    let file = read(&alignment, others, &["missing_unit", "repeated_layout"]);
    let kinds = [("ProfAlign", 1), ("CrossSects", 1), ("Surfaces", 2)].map(|(kind, count)| (kind.to_owned(), count));
    assert_eq!((file.left_behind(), file.epsg(), file.version()), (&kinds[..], Some(2056), "1.2"));
}

#[test]
fn equations_count_from_the_start_station() {
    let equations = r#"<StaEquation staInternal="1020" staAhead="5000"/>
        <StaEquation staInternal="1060" staAhead="300" staIncrement="decreasing"/>"#;
    let design = design(&format!("{STRAIGHT}{equations}"), &[]);
    let stations =
        [10.0, 30.0, 70.0].map(|distance| design.stationing().station_at(PlanDistance::new(distance)).metres());
    assert_eq!(stations, [1010.0, 5010.0, 290.0]);
}
