//! Tests on public data, which is not in the repository: `ACHSBAND_CORPUS=FOLDER cargo test -- --ignored`.

use std::path::PathBuf;

use achsband::{Dataset, Location};

use crate::round_trip::through;

pub(crate) fn corpus(path: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("ACHSBAND_CORPUS").expect("ACHSBAND_CORPUS names no folder")).join(path)
}

fn neuchatel() -> Dataset {
    achsband::open(corpus("rbbs/neuchatel/axes.xtf")).unwrap()
}

#[test]
#[ignore = "needs the corpus"]
fn real_networks_come_back_unchanged() {
    for dataset in [neuchatel(), achsband::open(corpus("rbbs/mistra/axis_full_353-358-663.xml")).unwrap()] {
        let network = dataset.network().unwrap();
        assert!(through(network, &["ifc", "xtf"]) == *network);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn a_stretch_has_its_published_plan_length() {
    let dataset = neuchatel();
    let at = |u| dataset.network().unwrap().locate(&Location::new("NE:H10=", "39", u)).unwrap().distance().metres();
    assert!((at(753.0) - at(0.0) - 749.590).abs() < 0.001);
}
