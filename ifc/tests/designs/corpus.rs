//! Published files. `ACHSBAND_CORPUS` names the directory that holds `alignment/expected.tsv`.

use std::path::PathBuf;

use achsband_alignment::Curve;
use achsband_fileio::{Format, Input};
use achsband_findings::Findings;
use achsband_ifc::Model;

use crate::at;

#[test]
#[ignore = "needs the corpus"]
fn lengths_and_ends_are_as_listed() {
    let corpus =
        PathBuf::from(std::env::var_os("ACHSBAND_CORPUS").expect("ACHSBAND_CORPUS is not set")).join("alignment");
    let list = std::fs::read_to_string(corpus.join("expected.tsv")).unwrap();
    let rows = list.lines().skip(1).map(|line| line.split('\t').collect::<Vec<_>>());
    let rows: Vec<_> = rows.filter(|row| row[0].to_lowercase().ends_with(".ifc")).collect();
    assert!(!rows.is_empty());
    for rows in rows.chunk_by(|a, b| a[0] == b[0]) {
        let (name, mut findings) = (rows[0][0], Findings::new());
        let input = Input::open(&corpus.join(name), &[Format::Ifc]).unwrap();
        let designs = Model::open(input).unwrap().read_designs(&mut findings).unwrap();
        assert!(designs.len() == rows.len() && !findings.has_errors(), "{name}: {findings}");
        for row in rows {
            assert!(row.len() >= 5, "{row:?} lacks a value to compare");
            let is_listed = designs.iter().any(|design| {
                let length = design.alignment().length().metres();
                let end = at(design, length).point();
                [Some(length), Some(end.e), Some(end.n), end.h].into_iter().zip(&row[1..]).all(|pair| match pair {
                    (_, &"?") | (None, &"") => true,
                    (found, listed) => {
                        found.zip(listed.parse::<f64>().ok()).is_some_and(|(a, b)| (a - b).abs() <= 0.002)
                    }
                })
            });
            assert!(is_listed, "{row:?}");
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_curves_of_the_rail_test_set_agree_with_its_layouts() {
    let corpus = PathBuf::from(std::env::var_os("ACHSBAND_CORPUS").expect("ACHSBAND_CORPUS is not set"));
    let entries: Vec<_> = corpus.join("alignment/rail-testset/ifc").read_dir().unwrap().collect();
    assert!(!entries.is_empty(), "the test set has no files");
    for entry in entries {
        let (input, mut findings) = (Input::open(&entry.unwrap().path(), &[Format::Ifc]).unwrap(), Findings::new());
        Model::open(input).unwrap().check_designs(&mut findings).unwrap();
        assert!(findings.is_empty(), "{findings}");
    }
}
