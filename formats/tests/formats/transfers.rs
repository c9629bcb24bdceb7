use std::f64::consts::PI;

use achsband_fileio::Input;
use achsband_findings::{Finding, Findings};
use achsband_formats::fields::{BP, ID, NAME, U};
use achsband_formats::{DecimalMark, Geometry, ReadOptions, Table, Vertex};

use crate::{as_csv, features, read, read_with, try_read};

/// A transfer in INTERLIS 2.3 whose objects start on line 2, one to a line.
pub(crate) fn transfer(topic: &str, objects: &[(&str, &str, String)]) -> String {
    let line =
        |(class, id, body): &(&str, &str, String)| format!("<{topic}.{class} TID='{id}'>{body}</{topic}.{class}>\n");
    let objects: String = objects.iter().map(line).collect();
    format!("<TRANSFER><DATASECTION><{topic} BID='b'>\n{objects}</{topic}></DATASECTION></TRANSFER>")
}

pub(crate) fn tag(name: &str, content: impl std::fmt::Display) -> String {
    format!("<{name}>{content}</{name}>")
}

pub(crate) fn coord(e: f64, n: f64) -> String {
    tag("COORD", tag("C1", e) + &tag("C2", n))
}

pub(crate) fn polyline(points: &[(f64, f64)]) -> String {
    tag("POLYLINE", points.iter().map(|&(e, n)| coord(e, n)).collect::<String>())
}

pub(crate) fn square(low: f64, high: f64) -> String {
    tag(
        "BOUNDARY",
        polyline(&[(low, low), (high, low), (high, high)]) + &polyline(&[(high, high), (low, high), (low, low)]),
    )
}

fn arc(start: (f64, f64), middle: (f64, f64), end: (f64, f64)) -> String {
    let arc = tag("C1", end.0) + &tag("C2", end.1) + &tag("A1", middle.0) + &tag("A2", middle.1);
    tag("POLYLINE", coord(start.0, start.1) + &tag("ARC", arc))
}

fn geometry_of(body: String) -> Geometry {
    read(transfer("M.T", &[("A", "1", body)])).geometry(0).unwrap().clone()
}

fn length(geometry: &Geometry) -> f64 {
    geometry.paths().iter().flat_map(|path| path.windows(2)).map(|w| (w[1].e - w[0].e).hypot(w[1].n - w[0].n)).sum()
}

#[test]
fn a_pipe_keeps_its_arc() {
    let half_circle = geometry_of(tag("g", arc((10.0, 0.0), (0.0, 10.0), (-10.0, 0.0))));
    assert!((length(&half_circle) - 10.0 * PI).abs() < 0.002);
    assert!(half_circle.vertices().all(|at| (at.e.hypot(at.n) - 10.0).abs() < 1e-9 && at.n > -1e-9));
}

#[test]
fn a_tiny_nearly_straight_arc_is_a_finite_line() {
    let points = [0.0, 0.001, 0.003].map(|step| (2_600_000.123 + step, 1_200_000.456 + step));
    assert!((length(&geometry_of(tag("g", arc(points[0], points[1], points[2])))) - 0.003 * 2f64.sqrt()).abs() < 1e-6);
}

#[test]
fn a_class_with_two_geometries_keeps_both() {
    let both = geometry_of(tag("p", coord(1.0, 2.0)) + &tag("s", tag("SURFACE", square(0.0, 9.0) + &square(1.0, 2.0))));
    let Geometry::Collection(parts) = &both else { panic!("{both:?}") };
    assert!(matches!(&parts[..], [Geometry::Point(_), Geometry::Polygon(rings)] if rings[1].len() == 5));
    assert_eq!(length(&both), 40.0);
}

#[test]
fn surfaces_in_structures_are_one_multipolygon() {
    let member = |low| tag("G.SurfaceStructure", tag("Surface", tag("SURFACE", square(low, low + 1.0))));
    let body = tag("g", tag("G.MultiSurface", tag("Surfaces", member(0.0) + &member(2.0) + &member(4.0))));
    assert!(matches!(geometry_of(body), Geometry::MultiPolygon(parts) if parts.len() == 3));
}

#[test]
fn an_attribute_that_the_first_object_lacks_is_kept() {
    let objects =
        [("A", "1", tag("a", "x<!-- y -->z")), ("A", "2", tag("Name", "N") + &tag("class", "c") + "<r REF='1'/>")];
    assert_eq!(
        as_csv(&read(transfer("M.T", &objects))),
        "id,name,class,a,Name_2,class_2,r\n1,,A,xz,,,\n2,N,A,,N,c,1\n"
    );
}

#[test]
fn lists_have_the_same_headings_in_both_versions() {
    let text = |text| tag("S", tag("Text", text));
    let old =
        transfer("M.T", &[("A", "1", tag("Name", text("Biel") + &text("Bienne")) + "<r REF='2'><L><w>3</w></L></r>")]);
    let body = tag("m:Name", text("Biel")) + &tag("m:Name", text("Bienne")) + "<m:r ili:ref='2'><L><w>3</w></L></m:r>";
    let new = tag("ili:transfer", tag("ili:datasection", tag("m:T", format!("<m:A ili:tid='1'>{body}</m:A>"))));
    for text in [old, new] {
        let (table, _) = read_with(text, &ReadOptions::new().sheet("M.T.A")).unwrap();
        assert_eq!(as_csv(&table), "id,name,class,Name.Text,Name[2].Text,r,r.w\n1,Biel,A,Biel,Bienne,2,3\n");
    }
}

#[test]
fn version_2_4_has_multi_geometries_baskets_and_deletions() {
    let point = |e| tag("geom:coord", tag("geom:c1", e) + &tag("geom:c2", 2) + &tag("geom:c3", 3));
    let ring = tag("geom:exterior", tag("geom:polyline", [1, 2, 3, 1].map(point).concat()));
    let object = |id, shape: String| format!("<A ili:tid='{id}'>{}</A>", tag("g", shape));
    let first =
        object(1, tag("geom:multicoord", point(1))) + &object(2, tag("geom:multisurface", tag("geom:surface", ring)));
    let second = "<ili:delete ili:tid='9'/>".to_owned() + &object(3, tag("geom:coord", tag("geom:c1", 7)));
    let (table, findings) =
        try_read(tag("ili:transfer", tag("ili:datasection", tag("T", first) + &tag("T", second)))).unwrap();
    assert_eq!(table.geometry(0), Some(&Geometry::MultiPoint(vec![Vertex { h: Some(3.0), ..Vertex::new(1.0, 2.0) }])));
    assert!(matches!(table.geometry(1), Some(Geometry::MultiPolygon(_))));
    assert_eq!((table.len(), table.text(2, 3), table.epsg()), (3, "7", None));
    assert_eq!((findings.len(), findings[0].code(), findings[0].object()), (1, "deleted_object", Some("9")));
}

#[test]
fn a_bad_geometry_is_named_and_its_row_stays() {
    let open = tag("SURFACE", tag("BOUNDARY", polyline(&[(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)])));
    for bad in [coord(f64::NAN, 0.0), polyline(&[(0.0, 0.0)]), tag("POLYLINE", "<ARC/>"), "<SURFACE/>".to_owned(), open]
    {
        let objects = [("A", "1", tag("a", 1)), ("B", "2", tag("g", bad)), ("C", "3", tag("g", coord(1.0, 2.0)))];
        let (table, findings) = features(transfer("M.T", &objects), &ReadOptions::new()).unwrap();
        assert_eq!((as_csv(&table).as_str(), table.geometry(0)), ("id,name,class\n2,,B\n3,,C\n", None));
        assert_eq!((table.column(&ID), table.column(&NAME)), (Some(0), Some(1)));
        let place = findings[0].origin().unwrap().to_string();
        assert_eq!(
            (findings[0].code(), place.as_str(), findings[0].object()),
            ("invalid_geometry", "in:3", Some("B 2"))
        );
    }
}

#[test]
fn a_class_is_picked_by_name_or_by_its_fields() {
    let text = transfer("M.T", &[("A", "1", tag("g", "<COORD/>")), ("B", "2", tag("bp", 1) + &tag("u", "1.234"))]);
    let text = text.replace("</DATASECTION>", "<M.U><M.U.A TID='3'/></M.U></DATASECTION>");
    let pick = |options: ReadOptions| -> Result<String, Finding> {
        let (table, findings) = read_with(text.as_str(), &options)?;
        Ok(format!("{} {}", table.text(0, 0), findings.len()))
    };
    assert_eq!(pick(ReadOptions::new().needing(&[BP, U])).unwrap(), "2 0");
    assert_eq!(["b", "M.T.A", "U.A"].map(|name| pick(ReadOptions::new().sheet(name)).unwrap()), ["2 0", "1 1", "3 0"]);
    assert!(pick(ReadOptions::new()).unwrap_err().message().ends_with("`M.T.A`, `B`, `M.U.A`"));
    let codes = ["A", "C"].map(|name| pick(ReadOptions::new().sheet(name)).unwrap_err().code());
    assert_eq!(codes, ["ambiguous_sheet", "unknown_sheet"]);

    let input = Input::from_bytes("in", text, Table::FORMATS).unwrap();
    let options = ReadOptions::new().sheet("B").decimal_mark(DecimalMark::Comma);
    let table = Table::read(input, &[U], &options, &mut Findings::new()).unwrap();
    assert_eq!(table.numbers(table.require(&U).unwrap()).unwrap().get(0).value(), Some(1.234));
}

#[test]
fn a_transfer_that_is_cut_anywhere_is_an_error() {
    let text = transfer("M.T", &[("A", "1", tag("g", coord(1.0, 2.0)))]);
    assert!((0..text.len()).all(|end| features(&text[..end], &ReadOptions::new()).is_err()));
}
