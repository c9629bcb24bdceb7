use achsband_formats::fields::ID;
use achsband_formats::{Cell, Geometry, Layer, Projection, Vertex, stroke_arc};
use proptest::prelude::*;

use crate::{as_csv, read, seeded, try_read, written};

fn at(e: f64, n: f64) -> Vertex {
    Vertex::new(2_600_000.0 + e, 1_200_000.0 + n)
}

fn apart(a: &Vertex, b: &Vertex) -> f64 {
    (a.e - b.e).hypot(a.n - b.n)
}

#[test]
fn wgs84_agrees_with_pyproj_and_comes_back() {
    let cases = [
        (2056, 2_830_000.0, 1_170_000.0, 10.443368223, 46.641600142),
        (21781, 500_000.0, 118_000.0, 6.142954192, 46.206006993),
        (25833, 400_000.0, 5_200_000.0, 13.685969123, 46.945988325),
        (32733, 400_000.0, 5_200_000.0, 13.766187862, -43.346200009),
    ];
    for (epsg, e, n, longitude, latitude) in cases {
        let projection = Projection::new(epsg).unwrap();
        let degrees = projection.to_wgs84(Geometry::Point(Vertex::new(e, n))).unwrap();
        assert!(apart(&degrees.paths()[0][0], &Vertex::new(longitude, latitude)) < 1e-8, "{degrees:?}");
        assert!(apart(&projection.to_map(degrees).unwrap().paths()[0][0], &Vertex::new(e, n)) < 1e-5);
    }
    assert_eq!(Projection::new(99999).unwrap_err().code(), "unsupported_crs");
}

#[test]
fn geojson_keeps_ids_late_attributes_and_rows_with_a_broken_geometry() {
    let features = r#""type":"FeatureCollection","features":[
        {"type":"Feature","id":7,"properties":null,"geometry":{"type":"Point","coordinates":[2600000,1200000]}},
        {"type":"Feature","properties":{"a":"12","b":12345678901234567890},"geometry":{"type":"Point"}}]"#;
    let (table, findings) = try_read(format!("{{{features}}}")).unwrap();
    assert_eq!(as_csv(&table), "id,a,b\n7,,\n,12,12345678901234567890\n");
    assert_eq!((table.column(&ID), table.epsg(), table.typed(1).get(1)), (Some(0), None, Cell::Text("12")));
    let found: Vec<_> = findings.iter().map(|finding| (finding.code(), finding.origin().unwrap().line())).collect();
    assert_eq!(found, [("invalid_geometry", Some(3)), ("geojson_not_degrees", Some(2))]);
    let crs = r#""crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::2056"}}"#;
    assert_eq!(read(format!("{{{features},{crs}}}")).epsg(), Some(2056));
}

#[test]
fn geojson_names_its_layers_and_turns_rings_to_the_left() {
    let clockwise = [(7.0, 46.0), (7.0, 47.0), (8.0, 46.0)].map(|(e, n)| Vertex::new(e, n));
    let areas = Layer::new("areas", 1).with_geometry(|_| Some(Geometry::Polygon(vec![clockwise.to_vec()])));
    let table = read(written("out.geojson", Some(4326), &[areas, Layer::new("failed", 1)]).unwrap());
    assert_eq!((as_csv(&table).as_str(), table.geometry(1)), ("layer\nareas\nfailed\n", None));
    assert_eq!(table.geometry(0), Some(&Geometry::Polygon(vec![[0, 2, 1, 0].map(|index| clockwise[index]).to_vec()])));
}

#[cfg(feature = "geopackage")]
#[test]
fn a_geopackage_comes_back_whatever_its_headings() {
    let source = read("fid,geom,a,A,\"x\"\"y\",\n7,g,0353,2.5,,z\n");
    let line = Geometry::Line(vec![Vertex { h: Some(1.0), m: Some(0.0), ..at(0.0, 0.0) }, at(3.0, 4.0)]);
    let layer = || Layer::of_table("a\"b", &source).with_geometry(|_| Some(line.clone()));
    let write = || written("out.gpkg", Some(2056), &[layer(), layer()]).unwrap();
    assert!(write() == write());
    assert_eq!(try_read(write()).unwrap_err().code(), "ambiguous_sheet");
    let (table, _) = crate::read_with(write(), &achsband_formats::ReadOptions::new().sheet("a\"b_2")).unwrap();
    assert_eq!(as_csv(&table), "fid_2,fid,geom,a,A_2,\"x\"\"y\",column_6\n1,7,g,0353,2.5,,z\n");
    assert_eq!((table.epsg(), table.geometry(0)), (Some(2056), Some(&line)));
}

#[cfg(feature = "geopackage")]
#[test]
fn curved_geometry_is_stroked_and_a_cut_one_is_named() {
    let words = |words: &[u32]| [vec![0], words.iter().flat_map(|word| word.to_be_bytes()).collect()].concat();
    let circle = [0.0, 0.0, 20.0, 0.0, 0.0, 0.0].into_iter().flat_map(f64::to_be_bytes).collect();
    let blob =
        [b"GP\0\0\0\0\0\0".to_vec(), words(&[12, 1]), words(&[10, 1]), words(&[9, 1]), words(&[8, 3]), circle].concat();
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, written("out.gpkg", None, &[Layer::new("t", 0).with_geometry(|_| None)]).unwrap()).unwrap();
    let database = rusqlite::Connection::open(&file).unwrap();
    database.execute("INSERT INTO t VALUES (1, ?), (2, ?)", [&blob[..], &blob[..60]]).unwrap();
    database.execute_batch("PRAGMA journal_mode = WAL").unwrap();
    drop(database);
    let (table, findings) = try_read(std::fs::read(&file).unwrap()).unwrap();
    let ring = table.geometry(0).unwrap().paths()[0];
    assert!(ring.len() > 200 && ring.iter().all(|vertex| (apart(vertex, &Vertex::new(10.0, 0.0)) - 10.0).abs() < 1e-9));
    assert_eq!((table.len(), findings[0].code()), (2, "invalid_geometry"));
}

#[test]
fn a_degenerate_arc_is_a_finite_line() {
    for middle in [at(0.001, 1e-9), at(0.001, 0.0), at(0.0, 0.0), at(5.0, 0.0)] {
        assert_eq!(stroke_arc(at(0.0, 0.0), middle, at(0.002, 0.0)), [at(0.0, 0.0), middle, at(0.002, 0.0)]);
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_stroked_arc_is_within_a_millimetre(radius in 0.5..500f64, turn in 0.1..6.2f64, share in 0.1..0.9, left: bool) {
        let on = |angle: f64| at(radius * angle.cos(), radius * angle.sin() * if left { 1.0 } else { -1.0 });
        let line = stroke_arc(on(0.0), on(share * turn), on(turn));
        for pair in line.windows(2) {
            let halfway = Vertex::new(pair[0].e.midpoint(pair[1].e), pair[0].n.midpoint(pair[1].n));
            prop_assert!((-1e-6..0.001001).contains(&(radius - apart(&halfway, &at(0.0, 0.0)))));
        }
        let length: f64 = line.windows(2).map(|pair| apart(&pair[0], &pair[1])).sum();
        prop_assert!((length - radius * turn).abs() < 0.003);
    }
}
