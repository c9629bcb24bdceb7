//! Systems, fits and diagnoses, against closed forms and against GDAL.
#![cfg(test)]

mod diagnoses;
mod fits;
mod systems;

use achsband_findings::Findings;

fn codes(findings: &Findings) -> Vec<&str> {
    findings.iter().map(|finding| finding.code()).collect()
}

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not {expected}");
}
