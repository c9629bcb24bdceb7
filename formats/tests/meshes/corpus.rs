//! Published files. `ACHSBAND_CORPUS` names the directory that holds `geology/expected.tsv`.

use std::path::PathBuf;

use achsband_formats::Mesh;

use crate::{area, near, try_read};

#[test]
#[ignore = "needs the corpus"]
fn areas_and_bounds_are_as_listed() {
    let corpus =
        PathBuf::from(std::env::var_os("ACHSBAND_CORPUS").expect("ACHSBAND_CORPUS is not set")).join("geology");
    let list = std::fs::read_to_string(corpus.join("expected.tsv")).unwrap();
    assert!(list.lines().count() > 1);
    for (name, row) in list.lines().skip(1).map(|line| line.split_once('\t').unwrap()) {
        let row: Vec<f64> = row.split('\t').map(|value| value.parse().unwrap()).collect();
        let (meshes, findings) = try_read(std::fs::read(corpus.join(name)).unwrap()).unwrap();
        assert!(!findings.has_errors(), "{name}: {findings}");
        let mesh = Mesh::merge(meshes).unwrap();
        // The list counts a polygon as one face.
        assert!(mesh.triangles().len() as f64 >= row[0], "{name}");
        assert!((row[1] * (1.0 - 1e-6)..=row[2] * (1.0 + 1e-6)).contains(&area(&mesh)), "{name}: {}", area(&mesh));
        for axis in 0..3 {
            let values = || mesh.triangles().iter().flatten().map(|&index| mesh.vertices()[index as usize][axis]);
            near(values().fold(f64::MAX, f64::min), row[3 + axis], 0.001);
            near(values().fold(f64::MIN, f64::max), row[6 + axis], 0.001);
        }
    }
}
