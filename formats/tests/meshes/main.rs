//! Meshes in each format, against closed forms.
#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod corpus;
mod dxf;
mod formats;
mod hulls;

use achsband_fileio::Input;
use achsband_findings::{Finding, Findings};
use achsband_formats::Mesh;

/// f32 would miss it by centimetres.
const LV95: [f64; 3] = [2_723_456.789, 1_217_654.321, 437.253];

fn try_read(bytes: impl Into<Vec<u8>>) -> Result<(Vec<Mesh>, Findings), Finding> {
    let mut findings = Findings::new();
    Ok((Mesh::read_all(Input::from_bytes("in", bytes, Mesh::FORMATS)?, &mut findings)?, findings))
}

fn read(bytes: impl Into<Vec<u8>>) -> Vec<Mesh> {
    let (meshes, findings) = try_read(bytes).unwrap();
    assert!(findings.is_empty(), "{findings}");
    meshes
}

/// Each finding as `line:code`, whether it ends the reading or not.
fn faults(bytes: impl Into<Vec<u8>>) -> Vec<String> {
    let findings = try_read(bytes).map_or_else(Findings::from, |(_, findings)| findings);
    findings.iter().map(|f| format!("{}:{}", f.origin().unwrap().line().unwrap_or(0), f.code())).collect()
}

fn names(meshes: &[Mesh]) -> Vec<&str> {
    meshes.iter().map(Mesh::name).collect()
}

/// As long as each triangle's area.
fn normals(mesh: &Mesh) -> impl Iterator<Item = [f64; 3]> {
    mesh.triangles().iter().map(|triangle| {
        let [a, b, c] = triangle.map(|index| mesh.vertices()[index as usize]);
        let side = |to: [f64; 3], axis: usize| to[axis % 3] - a[axis % 3];
        [0, 1, 2].map(|i| (side(b, i + 1) * side(c, i + 2) - side(b, i + 2) * side(c, i + 1)) / 2.0)
    })
}

fn area(mesh: &Mesh) -> f64 {
    normals(mesh).map(|[x, y, z]| x.hypot(y).hypot(z)).sum()
}

#[track_caller]
fn near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not {expected}");
}

/// No cut and no changed byte may lead to a panic.
fn damage(bytes: &[u8]) {
    for at in 0..bytes.len() {
        _ = try_read(&bytes[..at]);
        for byte in [0, b'9', b'-', b'\n', 0xFF] {
            let changed = [&bytes[..at], &[byte], &bytes[at + 1..]].concat();
            try_read(changed).into_iter().flat_map(|(meshes, _)| meshes).for_each(|mesh| _ = mesh.volume());
        }
    }
}
