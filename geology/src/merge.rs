//! Joins voxels into hulls.

use std::path::Path;
use std::sync::Arc;

use achsband_findings::{Finding, Findings, message};
use achsband_formats::{Mesh, ReadOptions};
use foldhash::{HashMap, HashSet};

use crate::page::Page;
use crate::{Attribute, Feature, Ground, Record, Rows, Sheet, Voxel};

/// Corners are matched to a tenth of a millimetre.
const STEPS_PER_METRE: f64 = 1e4;

impl Ground {
    /// Replaces the voxels of each feature by one hull. A feature is the voxels of one `geologicFeatureID`; where no
    /// two share an id, those of one classifier, type and collection. Values that differ among them are left behind.
    pub fn merge_voxels(&mut self, findings: &mut Findings) {
        let voxels = std::mem::take(&mut self.voxels);
        if voxels.is_empty() {
            findings.push(message!("voxel-merge-unused").warning("unused_setting"));
        }
        self.features.extend(hulls(&voxels, findings));
    }
}

pub(crate) fn hulls(voxels: &[Voxel], findings: &mut Findings) -> Vec<Feature> {
    let (mut features, mut lost) = (Vec::new(), Vec::<String>::new());
    for members in groups(voxels) {
        let first = &members[0].record;
        let is_common = |attribute: &&Attribute| {
            members.iter().all(|voxel| voxel.record.get(**attribute) == first.get(**attribute))
        };
        let common = Sheet::Feature.attributes().iter().filter(is_common).map(|its| (its.heading(), first.get(*its)));
        let mut properties: Vec<_> = first.properties().collect();
        for voxel in &members {
            let own: Vec<_> = voxel.record.properties().collect();
            let differing = properties.extract_if(.., |shared| !own.contains(shared)).collect::<Vec<_>>();
            for property in differing.iter().chain(own.iter().filter(|its| !properties.contains(its))) {
                lost.extend((!lost.iter().any(|name| name == property.name)).then(|| property.name.into()));
            }
        }
        let headings: Vec<String> = properties.iter().map(|property| property.heading()).collect();
        let mut rows = Rows::new(Sheet::Feature, first.page.table.origin().clone());
        rows.push(
            first.origin().line(),
            common.chain(headings.iter().map(String::as_str).zip(properties.iter().map(|it| it.value))),
        );
        let page = Page::new(Sheet::Feature, rows.table, &ReadOptions::new(), Path::new(""));
        if let Some((page, mesh)) = findings.keep(page.and_then(|page| Ok((page, skin(&members)?)))) {
            let hull = mesh.hull_as_oriented();
            features.push(Feature { record: Record::first(Arc::new(page)), mesh, hull });
        }
    }
    if !lost.is_empty() {
        findings.push(message!("voxel-properties-differ", properties = lost.join(", ")).warning("not_carried"));
    }
    features
}

/// In the order of their first voxels.
fn groups(voxels: &[Voxel]) -> Vec<Vec<&Voxel>> {
    use Attribute::{Classifier, Collection, FeatureId, ObjectType};
    let mut ids = HashSet::default();
    let ids_are_shared = voxels.iter().filter_map(|voxel| voxel.record.text(FeatureId)).any(|id| !ids.insert(id));
    let (mut groups, mut by_key) = (Vec::<Vec<&Voxel>>::new(), HashMap::default());
    for voxel in voxels {
        let [id, key @ ..] =
            [FeatureId, Classifier, ObjectType, Collection].map(|attribute| voxel.record.text(attribute));
        let group = *by_key.entry((id.filter(|_| ids_are_shared), key)).or_insert(groups.len());
        groups.resize_with(groups.len().max(group + 1), Vec::new);
        groups[group].push(voxel);
    }
    groups
}

/// The faces that no neighbour has too, each facing outwards.
fn skin(voxels: &[&Voxel]) -> Result<Mesh, Finding> {
    let bounds = |voxel: &Voxel| {
        let (centre, size) = (voxel.centre(), voxel.size());
        [-0.5, 0.5].map(|side| {
            std::array::from_fn::<_, 3, _>(|axis| ((centre[axis] + side * size[axis]) * STEPS_PER_METRE).round() as i64)
        })
    };
    let mut blocks: Vec<[[i64; 3]; 2]> = voxels.iter().map(|voxel| bounds(voxel)).collect();
    let (mut vertices, mut triangles) = (Vec::new(), Vec::new());
    for axis in 0..3 {
        let (u, v) = ((axis + 1) % 3, (axis + 2) % 3);
        // Blocks of one cross-section line up in a row, and a run of them has a face at each end only.
        let section = |[low, high]: &[[i64; 3]; 2]| [low[u], low[v], high[u], high[v]];
        blocks.sort_unstable_by_key(|block| (section(block), block[0][axis]));
        blocks.dedup();
        for run in blocks.chunk_by(|a, b| section(a) == section(b) && a[1][axis] == b[0][axis]) {
            let [u0, v0, u1, v1] = section(&run[0]);
            for (level, turn) in
                [(run[0][0][axis], [[0, 2, 1], [0, 3, 2]]), (run[run.len() - 1][1][axis], [[0, 1, 2], [0, 2, 3]])]
            {
                triangles.extend(turn.map(|corners| corners.map(|corner| corner + vertices.len() as u32)));
                vertices.extend([(u0, v0), (u1, v0), (u1, v1), (u0, v1)].map(|(along_u, along_v)| {
                    let mut corner = [0.0; 3];
                    [corner[axis], corner[u], corner[v]] =
                        [level, along_u, along_v].map(|steps| steps as f64 / STEPS_PER_METRE);
                    corner
                }));
            }
        }
    }
    Mesh::new("", voxels[0].record.origin(), vertices, triangles, Vec::new())
}
