use achsband_geology::Draft;

use crate::{codes, read};

/// Blocks of 2 by 3 by 5 m, each by its column, its row and its rock.
fn table(blocks: &[(f64, f64, &str)]) -> String {
    let line = |(column, row, rock): &(f64, f64, &str)| {
        format!("{},{},400,2,3,5,{rock}\n", 2_600_000.0 + 2.0 * column, 1_200_000.0 + 3.0 * row)
    };
    format!("x,y,z,dx,dy,dz,classifier\n{}", blocks.iter().map(line).collect::<String>())
}

#[test]
fn merged_voxels_keep_their_volume_and_lose_their_inner_faces() {
    let blocks = [(0.0, 0.0, "marl"), (1.0, 0.0, "marl"), (0.0, 1.0, "marl"), (1.0, 1.0, "sand")];
    let (mut ground, mut findings) = read(Draft::new(), &[&table(&blocks)]);
    ground.merge_voxels(&mut findings);
    assert!(findings.is_empty() && ground.voxels().is_empty(), "{findings}");
    assert_eq!(ground.features().len(), 2);
    // Three blocks have 18 faces, of which two pairs touch.
    for (feature, (volume, faces)) in ground.features().iter().zip([(90.0, 14), (30.0, 6)]) {
        assert!((feature.hull.as_ref().unwrap().volume - volume).abs() < 1e-6);
        assert_eq!(feature.mesh.triangles().len(), 2 * faces);
    }
}

#[test]
fn voxels_may_touch_and_may_not_overlap() {
    let beside = |column| read(Draft::new(), &[&table(&[(0.0, 0.0, "marl"), (column, 0.0, "marl")])]).1;
    assert!(beside(1.0).is_empty() && beside(0.995).is_empty());
    assert_eq!(codes(&beside(0.9)), ["overlapping_voxels"]);
}
