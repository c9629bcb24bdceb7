use achsband_fileio::Input;
use achsband_findings::{Finding, Findings};
use achsband_hazard::{Gathered, Process};
use geo::Area;

use crate::{codes, names, page};

const TRIANGLE: &str = "[[7.43,46.95],[7.44,46.95],[7.44,46.96]]";

fn read(text: impl Into<Vec<u8>>, process: Option<Process>) -> Result<(Gathered, Findings), Finding> {
    let (mut gathered, mut findings) = (Gathered::default(), Findings::new());
    gathered.read_file(Input::from_bytes("map", text, Gathered::FORMATS)?, process, &mut findings)?;
    Ok((gathered, findings))
}

fn geojson(properties: &str, ring: &str) -> String {
    format!(
        r#"{{"type":"Feature","properties":{{{properties}}},"geometry":{{"type":"Polygon","coordinates":[{ring}]}}}}"#
    )
}

#[test]
fn values_come_in_four_languages() {
    for (properties, name) in [
        (r#""Hauptprozess":"STURZ","Gefahrenstufe":"nicht gefährdet""#, "hazard_area-rockfall-not_in_danger"),
        (r#""processus_principal":"eau","degré_de_danger":"Élevé""#, "hazard_area-water-substantial"),
        (r#""processo":"valanga","grado_di_pericolo":"medio""#, "hazard_area-avalanche-mean"),
        (r#""subprocess":"w_flooding","intensity":"low","return_period":30"#, "synoptic_intensity-w_flooding-low-30"),
    ] {
        assert_eq!(names(&read(geojson(properties, TRIANGLE), None).unwrap().0), [name]);
    }
}

#[test]
fn the_french_layers_of_geodienste_are_known() {
    let (level, intensity) =
        ("<degre_de_danger>moyen</degre_de_danger>", "<classe_d_intensites>forte</classe_d_intensites>");
    for (layer, attribute, name) in [
        ("secteur_de_danger_eaux", level, "hazard_area-water-mean"),
        ("secteur_de_danger_glissement", level, "hazard_area-landslide-mean"),
        ("intensite_chute_recurrence_de_30_a_100_ans", intensity, "synoptic_intensity-rockfall-high-100"),
    ] {
        assert_eq!(names(&read(page(layer, attribute, 0..1), None).unwrap().0), [name]);
    }
    let repeats_the_others = read(page("secteur_de_danger_synoptique", level, 0..1), None);
    assert_eq!(repeats_the_others.unwrap_err().code(), "no_hazard_map");
}

#[test]
fn an_open_assessment_of_an_unknown_process_vouches_for_nothing() {
    let assessed = |states: &str| read(geojson(states, TRIANGLE), None).unwrap().0.assessed.len();
    assert_eq!(assessed(r#""inondation":"evaluation_inutile""#), 1);
    assert_eq!(assessed(r#""inondation":"evaluation_inutile","autre":"non_evalue""#), 0);
}

#[test]
fn a_name_gives_the_process_unless_the_user_does() {
    let read_named = |file: &str, collection: &str, given| {
        let feature = geojson(r#""gefahrenstufe":"mittel""#, TRIANGLE);
        let text = format!(r#"{{"type":"FeatureCollection","name":"{collection}","features":[{feature}]}}"#);
        let (mut gathered, input) = (Gathered::default(), Input::from_bytes(file, text, Gathered::FORMATS).unwrap());
        let result = gathered.read_file(input, given, &mut Findings::new());
        result.map_or_else(|fault| fault.code().to_owned(), |()| gathered.zones[0].classification.process().to_owned())
    };
    assert_eq!(read_named("sturz.geojson", "gefahrengebiet_wasser", None), "water");
    assert_eq!(read_named("maps/GK_Lawinen2024.geojson", "zones", None), "avalanche");
    assert_eq!(read_named("GefahrenMurgang.geojson", "", None), "water");
    assert_eq!(read_named("sturz.geojson", "sturz", Some(Process::Water)), "water");
    assert_eq!(read_named("wasser_und_sturz.geojson", "", None), "missing_process");
    assert_eq!(read_named("wasser/zones.geojson", "", None), "missing_process");
}

#[test]
fn what_is_unknown_is_reported() {
    let (_, findings) = read(geojson(r#""hazard_level":"huge""#, TRIANGLE), Some(Process::Water)).unwrap();
    assert!(findings.to_string().starts_with("map:1: error[unknown_level]: the level `huge`"), "{findings}");
    let mean = r#""hazard_level":"mean""#;
    assert!(read(geojson(mean, TRIANGLE), None).unwrap_err().message().contains("--process"));
    let refusal = |text| read(text, Some(Process::Water)).unwrap_err().code();
    assert_eq!(refusal(geojson("", TRIANGLE)), "no_hazard_map");
    assert_eq!(refusal(geojson(mean, "[[6e5,2e5],[600001,2e5],[6e5,200001]]")), "unsupported_crs");
}

#[test]
fn a_polygon_is_repaired_or_reported() {
    let with_ring = |ring| read(geojson(r#""hazard_level":"mean""#, ring), Some(Process::Water)).unwrap();
    let (bow_tie, findings) = with_ring("[[26e5,12e5],[2600002,1200002],[2600002,12e5],[26e5,1200002]]");
    assert_eq!(bow_tie.zones.iter().map(|zone| zone.polygon.signed_area()).collect::<Vec<_>>(), [1.0, 1.0]);
    assert!(codes(&findings).contains(&"polygon_repaired"));
    assert_eq!(codes(&with_ring("[[7.43,46.95],[7.44,46.95]]").1), ["invalid_polygon"]);
}

#[test]
fn a_layer_names_process_and_period() {
    let text = page("intensitaet_sturz_jaehrlichkeit_30_100_jahre", "<intensitaet>stark</intensitaet>", [1]);
    assert_eq!(names(&read(text, None).unwrap().0), ["synoptic_intensity-rockfall-high-100"]);
}

#[test]
fn only_a_whole_word_of_a_layer_names_a_process() {
    let in_layer = |layer| {
        names(&read(page(layer, "<hazard_level>mean</hazard_level>", [1]), Some(Process::Avalanche)).unwrap().0)
    };
    assert_eq!(in_layer("zones_eau"), ["hazard_area-water-mean"]);
    assert_eq!(in_layer("zones_niveau"), ["hazard_area-avalanche-mean"]);
}

#[test]
fn gml_2_is_read_in_either_order_of_axes() {
    let polygon = |coordinates| {
        let text = format!(
            "<FeatureCollection><featureMember><zone><hazard_level>mean</hazard_level><shape><Polygon \
             srsName='EPSG:4326'><outerBoundaryIs><LinearRing><coordinates>{coordinates}</coordinates></LinearRing>\
             </outerBoundaryIs></Polygon></shape></zone></featureMember></FeatureCollection>"
        );
        read(text, Some(Process::Water)).unwrap().0.zones.remove(0).polygon
    };
    assert_eq!(polygon("7,46 8,46 8,47 7,46"), polygon("46,7 46,8 47,8 46,7"));
}

#[test]
fn a_transfer_gives_zones_and_assessment_areas() {
    let corners =
        [(0, 0), (9, 0), (9, 9), (0, 0)].map(|(e, n)| format!("<COORD><C1>260000{e}</C1><C2>120000{n}</C2></COORD>"));
    let object = |class, attributes| {
        format!(
            "<M.T.{class} TID='{class}'><area><SURFACE><BOUNDARY><POLYLINE>{}</POLYLINE></BOUNDARY></SURFACE></area>\
             {attributes}</M.T.{class}>",
            corners.concat()
        )
    };
    let objects = [
        object("hazard_area", "<main_process>water</main_process><hazard_level>slight</hazard_level>"),
        object("assessment_area", "<fl_state_flooding>assessed_and_complete</fl_state_flooding>"),
        object("assessment_area", "<rf_state_rock_fall>not_assessed</rf_state_rock_fall>"),
        object("indicative_hazard_area", ""),
    ];
    let head = "<TRANSFER xmlns='http://www.interlis.ch/INTERLIS2.3'><HEADERSECTION VERSION='2.3' SENDER='test'/>";
    let text = format!("{head}<DATASECTION><M.T BID='b'>{}</M.T></DATASECTION></TRANSFER>", objects.concat());
    let (gathered, findings) = read(text, None).unwrap();
    assert_eq!(names(&gathered), ["hazard_area-water-slight"]);
    assert_eq!(gathered.assessed.iter().map(|area| area.0).collect::<Vec<_>>(), [Process::Water]);
    assert_eq!(codes(&findings), ["layer_not_read"]);
}

#[test]
#[ignore = "needs ACHSBAND_CORPUS"]
fn the_corpus_is_read_in_full() {
    let corpus = std::env::var("ACHSBAND_CORPUS").expect("ACHSBAND_CORPUS names the corpus");
    for (name, count) in [("thurgau_water.geojson", 8), ("balsthal_sturz_lv95.geojson", 48), ("ms_page1.gml", 20)] {
        let (gathered, findings) = read(std::fs::read(format!("{corpus}/hazard/made/{name}")).unwrap(), None).unwrap();
        assert!(gathered.zones.len() == count && !findings.has_errors(), "{name}: {} {findings}", gathered.zones.len());
    }
}
