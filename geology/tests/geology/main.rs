//! The checks and the geometry of a ground, on small tables. The hole `W` has its collar at 2600000, 1200000, 500.
#![cfg(test)]

mod ags;
mod courses;
mod logs;
mod voxels;

use std::path::Path;

use achsband_fileio::Input;
use achsband_findings::Findings;
use achsband_geology::{Draft, Ground};
use achsband_lrs::Measure;

const COLLAR: &str = "borehole,e,n,h\nW,2600000,1200000,500\n";

/// Each text is a file, whose headings tell what it is.
fn read(mut draft: Draft, texts: &[&str]) -> (Ground, Findings) {
    let mut findings = Findings::new();
    for text in texts {
        let input = Input::from_bytes("table.csv", text.to_string(), Draft::FORMATS).unwrap();
        draft.add(input, Path::new(""), &mut findings).unwrap();
    }
    (draft.finish(&mut findings), findings)
}

fn codes(findings: &Findings) -> Vec<&str> {
    findings.iter().map(|finding| finding.code()).collect()
}

/// Compares the place at a depth in the first hole with metres east, north and up from the collar of `W`.
#[track_caller]
fn assert_at(ground: &Ground, depth: f64, expected: [f64; 3]) {
    let [e, n, h] = ground.holes()[0].at(Measure::new(depth)).unwrap().point().in_space();
    let found = [e - 2_600_000.0, n - 1_200_000.0, h - 500.0];
    assert!(found.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 0.001), "{found:?}");
}
