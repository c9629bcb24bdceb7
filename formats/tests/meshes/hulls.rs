//! Closure, orientation and volume.

use achsband_findings::Origin;
use achsband_formats::Mesh;

use crate::{LV95, near, normals};

/// With triangles that face either way.
fn cube(offset: [f64; 3], size: f64) -> Mesh {
    let corner = |bits: u32| [0, 1, 2].map(|axis| LV95[axis] + (offset[axis] + size * f64::from(bits >> axis & 1)));
    let sides = [[0, 1, 3, 2], [4, 5, 7, 6], [0, 1, 5, 4], [2, 3, 7, 6], [0, 2, 6, 4], [1, 3, 7, 5]];
    let triangles = sides.into_iter().flat_map(|[a, b, c, d]| [[a, b, c], [a, d, c]]).collect();
    Mesh::new("cube", Origin::file("in"), (0..8).map(corner).collect(), triangles, Vec::new()).unwrap()
}

#[track_caller]
fn assert_holds(parts: Vec<Mesh>, volume: f64) {
    let mut mesh = Mesh::merge(parts).unwrap();
    assert_eq!(mesh.open_edges(), 0);
    near(mesh.volume().unwrap(), volume, 1e-6);
    mesh.orient();
    // By the divergence theorem, along each axis.
    for axis in 0..3 {
        let middle = |triangle: &[u32; 3]| {
            triangle.iter().map(|&i| mesh.vertices()[i as usize][axis] - LV95[axis]).sum::<f64>() / 3.0
        };
        near(
            mesh.triangles().iter().zip(normals(&mesh)).map(|(t, normal)| middle(t) * normal[axis]).sum(),
            volume,
            1e-6,
        );
    }
}

#[test]
fn a_cavity_faces_inward_and_an_island_in_it_outward() {
    let nested = [cube([0.0; 3], 10.0), cube([1.0; 3], 5.0), cube([2.0; 3], 1.0), cube([20.0; 3], 2.0)];
    for (count, volume) in [(1, 1000.0), (2, 875.0), (3, 876.0), (4, 884.0)] {
        assert_holds(nested[..count].to_vec(), volume);
    }
}

#[test]
fn bodies_that_touch_or_overlap_add_up() {
    for offset in [[2.0, 0.0, 0.0], [0.0, 0.0, 2.0], [2.0, 2.0, 0.0], [2.0; 3], [2.0, 0.5, 0.5], [0.25; 3]] {
        assert_holds(vec![cube([0.0; 3], 2.0), cube(offset, 2.0)], 16.0);
    }
    assert_holds((0..27).map(|n| cube([n % 3, n / 3 % 3, n / 9].map(f64::from), 1.0)).collect(), 27.0);
}

#[test]
fn an_open_hull_has_no_volume_and_stays_as_it_is() {
    let cube = cube([0.0; 3], 1.0);
    let open = Mesh::new("", Origin::file("in"), cube.vertices().to_vec(), cube.triangles()[2..].to_vec(), Vec::new())
        .unwrap();
    let mut oriented = open.clone();
    oriented.orient();
    assert_eq!((open.open_edges(), open.volume(), &oriented), (4, None, &open));
}

#[test]
fn indices_and_coordinates_are_checked() {
    let code =
        |vertex, line| Mesh::new("", Origin::file("in"), vec![vertex], Vec::new(), vec![line]).unwrap_err().code();
    assert_eq!((code([0.0; 3], vec![0, 1]), code([f64::NAN; 3], vec![])), ("mesh_bad_index", "mesh_invalid_number"));
    assert!(Mesh::merge(Vec::new()).is_none());
}
