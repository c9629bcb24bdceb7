use achsband_fileio::Input;
use achsband_findings::{Finding, Findings};
use achsband_formats::fields::{ID, IFC_CLASS, NAME};
use achsband_formats::{Geometry, ReadOptions, Sewer, SewerShape, Table, Vertex};

use crate::transfers::{coord, polyline, square, tag, transfer};
use crate::{as_csv, features};

const TOPIC: &str = "SIA405_ABWASSER_2020_LV95.SIA405_Abwasser";

fn sewer(bytes: impl Into<Vec<u8>>) -> (Sewer, Vec<&'static str>) {
    let (input, mut findings) = (Input::from_bytes("in", bytes, Table::FORMATS).unwrap(), Findings::new());
    (Sewer::read(input, &ReadOptions::new(), &mut findings).unwrap(), findings.iter().map(Finding::code).collect())
}

fn part_of(chamber: &str, e: f64, level: (&str, f64)) -> String {
    format!("<AbwasserbauwerkRef REF='{chamber}'/>") + &tag("Lage", coord(e, 0.0)) + &tag(level.0, level.1)
}

fn chamber(bottom: Option<f64>, top: Option<f64>, diameter: Option<f64>) -> Option<SewerShape> {
    Some(SewerShape::Chamber { bottom, top, diameter })
}

#[test]
fn a_chamber_stands_on_its_node_or_cover_or_in_its_outline() {
    let objects = [
        ("Deckel", "d1", part_of("a", 1.5, ("Kote", 403.0))),
        ("Normschacht", "a", tag("Bezeichnung", "1.060") + &tag("Dimension1", 800)),
        ("Deckel", "d2", part_of("a", 1.7, ("Kote", 403.5))),
        ("Abwasserknoten", "k", part_of("a", 1.0, ("Sohlenkote", 400.0))),
        ("Normschacht", "b", tag("Dimension1", 0)),
        ("Deckel", "d3", part_of("b", 9.0, ("Kote", 0.0))),
        ("Spezialbauwerk", "c", tag("Detailgeometrie", tag("SURFACE", square(2.0, 6.0)))),
        ("Spezialbauwerk", "d", String::new()),
    ];
    let (sewer, codes) = sewer(transfer(TOPIC, &objects));
    let works = sewer.works();
    assert_eq!(codes, ["cover_without_level", "no_place"]);
    assert!(as_csv(works).starts_with(
        "id,name,ifc_class,class,Bezeichnung,Dimension1\na,1.060,IfcDistributionChamberElement,Normschacht,"
    ));
    assert_eq!([ID, NAME, IFC_CLASS].map(|field| works.column(&field)), [0, 1, 2].map(Some));
    let places = [Some((1.0, 0.0)), Some((9.0, 0.0)), Some((4.0, 4.0)), None];
    assert_eq!(
        [0, 1, 2, 3].map(|row| works.geometry(row).cloned()),
        places.map(|at| at.map(|(e, n)| Geometry::Point(Vertex::new(e, n))))
    );
    assert_eq!(
        [0, 1, 4].map(|row| sewer.shape(row)),
        [chamber(Some(400.0), Some(403.5), Some(0.8)), chamber(None, None, None), None]
    );
    let cover = |e, h| Vertex { h: Some(h), ..Vertex::new(e, 0.0) };
    assert_eq!(sewer.covers(), [(0, cover(1.5, 403.0)), (1, cover(1.7, 403.5))]);
    assert_eq!(as_csv(sewer.features()), as_csv(&features(transfer(TOPIC, &objects), &ReadOptions::new()).unwrap().0));
}

#[test]
fn a_pipe_falls_evenly_between_its_ends() {
    let ends = |to: &str| format!("<vonHaltungspunktRef REF='p'/><nachHaltungspunktRef REF='{to}'/>");
    let course = |es: [f64; 3]| tag("Verlauf", polyline(&es.map(|e| (e, 0.0))));
    let objects = [
        ("Haltung", "1", course([0.0, 10.0, 40.0]) + &ends("q") + &tag("Lichte_Hoehe", 300)),
        ("Haltung", "2", course([40.0, 10.0, 0.0]) + &ends("q")),
        ("Haltung", "3", ends("q")),
        ("Haltung", "4", course([0.0, 10.0, 40.0]).replace("10</C1>", "10</C1><C3>7</C3>") + &ends("gone")),
        ("Haltungspunkt", "p", tag("Lage", coord(0.0, 0.0)) + &tag("Kote", 404)),
        ("Haltungspunkt", "q", tag("Lage", coord(40.0, 0.0)) + &tag("Kote", 400)),
    ];
    let (sewer, codes) = sewer(transfer(TOPIC, &objects));
    let heights = |row| sewer.works().geometry(row).unwrap().vertices().map(|vertex| vertex.h).collect::<Vec<_>>();
    assert_eq!(heights(0), [404.0, 403.0, 400.0].map(Some));
    assert_eq!(heights(1), [400.0, 403.0, 404.0].map(Some));
    assert_eq!(heights(2), [404.0, 400.0].map(Some));
    assert_eq!(heights(3), [Some(404.0), Some(7.0), None]);
    assert_eq!((sewer.shape(0), codes), (Some(SewerShape::Pipe { diameter: Some(0.3) }), vec!["dangling_reference"]));
}

#[test]
fn every_kind_of_work_has_a_row_and_what_belongs_to_none_is_counted() {
    let objects = [
        ("Versickerungsanlage", "a", tag("Dimension1", 1000)),
        ("Abwasserknoten", "k1", part_of("a", 1.0, ("Sohlenkote", 400.0))),
        ("Einleitstelle", "b", String::new()),
        ("Abwasserknoten", "k2", part_of("b", 2.0, ("Sohlenkote", 399.0))),
        ("Kantonsbauwerk", "c", String::new()),
        ("Deckel", "d1", part_of("c", 3.0, ("Kote", 403.0))),
        ("Deckel", "d2", part_of("gone", 4.0, ("Kote", 403.0))),
        ("Messstelle", "m", tag("Lage", coord(5.0, 0.0))),
        ("Haltung_Text", "t", tag("TextPos", coord(6.0, 0.0))),
    ];
    let (sewer, codes) = sewer(transfer(TOPIC, &objects));
    let at = |e, h| Some(Geometry::Point(Vertex { h, ..Vertex::new(e, 0.0) }));
    assert_eq!(
        [0, 1, 2].map(|row| sewer.works().geometry(row).cloned()),
        [at(1.0, None), at(2.0, Some(399.0)), at(3.0, Some(403.0))]
    );
    assert_eq!([0, 1].map(|row| sewer.shape(row)), [chamber(Some(400.0), None, Some(1.0)), Some(SewerShape::Point)]);
    assert_eq!((sewer.left_behind(), codes), (&[("Deckel".into(), 1), ("Messstelle".into(), 1)][..], vec![]));
}

#[test]
fn another_model_has_features_but_no_works() {
    let (other, _) = sewer(transfer("M.Fernwaerme", &[("Spezialbauwerk", "1", tag("Lage", coord(1.0, 2.0)))]));
    assert_eq!((other.is_sewer(), other.features().len(), other.works().len()), (false, 1, 0));
    assert_eq!(sewer(transfer("M.T", &[("CHAMBRE_STANDARD", "1", String::new())])).1, ["french_sewer_model"]);
}

#[test]
#[ignore = "needs the corpus"]
fn the_sample_sewer_of_the_vsa_is_whole() {
    let (sewer, _) = sewer(std::fs::read(corpus().join("sia405/sia405_abwasser_2015_vsa_transfer.xtf")).unwrap());
    let works = sewer.works();
    assert_eq!((sewer.is_sewer(), works.len()), (true, 49 + 28 + 5 + 1 + 102));
    let row = (0..works.len()).find(|&row| works.text(row, 1) == "1.062").unwrap();
    assert_eq!(works.geometry(row), Some(&Geometry::Point(Vertex::new(2_646_103.0, 1_149_720.0))));
    assert!(matches!(sewer.shape(row), Some(SewerShape::Chamber { bottom: Some(2700.0), top: Some(2704.5), .. })));
}

#[test]
#[ignore = "needs the corpus"]
fn real_transfers_have_features_and_no_errors() {
    for name in [
        "xtf23/ch.Planungszonen.sh.mgdm.v1_1.xtf",
        "xtf24/DMAV_PLZ_Ortschaft_V1_0.2601.xtf",
        "sia405/lkmap_experimental.xtf",
    ] {
        let (table, findings) = features(std::fs::read(corpus().join(name)).unwrap(), &ReadOptions::new()).unwrap();
        assert!(!table.is_empty() && !findings.has_errors(), "{name}: {findings}");
    }
}

fn corpus() -> std::path::PathBuf {
    std::path::Path::new(&std::env::var_os("ACHSBAND_CORPUS").unwrap()).join("interlis")
}
