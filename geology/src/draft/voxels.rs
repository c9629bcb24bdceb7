//! Voxels, and those that overlap.

use achsband_findings::{Findings, message};
use rayon::prelude::*;
use rstar::{AABB, RTree, RTreeObject};

use super::Draft;
use super::system::System;
use crate::Attribute::{Dx, Dy, Dz, X, Y, Z};
use crate::{Record, Sheet, Voxel};

/// Block models round their centres, so neighbours may share up to this much of an edge.
const ROUNDING_SHARE: f64 = 0.01;

pub(super) fn build(draft: &Draft, system: &System, findings: &mut Findings) -> Vec<Voxel> {
    let read = |record: Record| {
        system.check(&record, record.point([X, Y, Z])?.ok_or_else(|| record.missing(X))?)?;
        for edge in [Dx, Dy, Dz] {
            if !(0.001..).contains(&record.require(edge)?) {
                return Err(record.invalid(edge, message!("ground-which-under-millimetre")));
            }
        }
        Ok(Voxel { record })
    };
    let voxels: Vec<Voxel> =
        draft.sound(Sheet::Voxel, findings).into_iter().filter_map(|record| findings.keep(read(record))).collect();
    for (index, other) in overlaps(&voxels) {
        let doubt = message!("voxel-overlaps", origin = voxels[other].record.origin()).warning("overlapping_voxels");
        findings.push(voxels[index].record.blame(doubt));
    }
    voxels
}

/// Single precision about the first voxel halves the tree, and resolves far less than the share that is taken off.
struct Block(AABB<[f32; 3]>, u32);

impl RTreeObject for Block {
    type Envelope = AABB<[f32; 3]>;

    fn envelope(&self) -> Self::Envelope {
        self.0
    }
}

/// Each voxel that overlaps another of its collection, with that one. Of a pair, only the later is named.
fn overlaps(voxels: &[Voxel]) -> Vec<(usize, usize)> {
    let origin = voxels.first().map(Voxel::centre).unwrap_or_default();
    let core = |voxel: &Voxel| {
        let (centre, size) = (voxel.centre(), voxel.size());
        let corner = |side: f64| {
            std::array::from_fn(|axis| {
                (centre[axis] - origin[axis] + side * size[axis] * (0.5 - ROUNDING_SHARE)) as f32
            })
        };
        AABB::from_corners(corner(-1.0), corner(1.0))
    };
    let tree = RTree::bulk_load(voxels.iter().zip(0..).map(|(voxel, index)| Block(core(voxel), index)).collect());
    let collection = |index: usize| voxels[index].record.text(crate::Attribute::Collection);
    let earlier = |index: usize| {
        let others = tree.locate_in_envelope_intersecting(core(&voxels[index])).map(|block| block.1 as usize);
        // A heap of voxels in one place must not cost each a look at all.
        let others = others.take(64).filter(|&other| other < index && collection(other) == collection(index));
        Some((index, others.min()?))
    };
    (0..voxels.len()).into_par_iter().filter_map(earlier).collect()
}
