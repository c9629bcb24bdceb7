//! Whether a mesh is closed, which way its triangles face, and what it holds.

use rayon::slice::ParallelSliceMut;

use super::Mesh;
use super::nesting::enclosed;
use super::vector::{Vector, cross, dot, minus, vertex};

/// One side of a triangle.
#[derive(Clone, Copy)]
struct Side {
    /// The lower index first.
    ends: [u32; 2],
    triangle: usize,
    runs_up: bool,
}

/// Triangles that hang together across edges that only two of them share.
pub(super) struct Patch {
    /// Each triangle, and whether it must be turned over to agree with the first.
    pub(super) members: Vec<(usize, bool)>,
    /// Whether it is a hull by itself.
    pub(super) is_closed: bool,
}

/// What a closed mesh encloses.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hull {
    /// Its volume less its cavities.
    pub volume: f64,
    /// Whether it is in one piece, with exactly two triangles on each edge.
    pub is_one_shell: bool,
}

impl Mesh {
    /// The edges that an odd number of triangles share: 0 for a closed hull, and for a mesh without triangles.
    pub fn open_edges(&self) -> usize {
        self.sides().chunk_by(|a, b| a.ends == b.ends).filter(|sides| sides.len() % 2 == 1).count()
    }

    /// Turns the triangles of a closed hull to face away from the body, and so into its cavities. Any other mesh stays
    /// as it is, and has no hull.
    pub fn orient(&mut self) -> Option<Hull> {
        let (hull, inward) = self.hull()?;
        for triangle in inward {
            self.triangles.get_mut(triangle)?.swap(1, 2);
        }
        Some(hull)
    }

    /// The volume of a closed hull less its cavities, however its triangles face.
    ///
    /// It is summed about the mesh's first corner, so map coordinates cost no precision.
    pub fn volume(&self) -> Option<f64> {
        self.hull().map(|(hull, _)| hull.volume)
    }

    /// The hull of a closed mesh whose triangles are known to face outwards, however its shells touch.
    pub fn hull_as_oriented(&self) -> Option<Hull> {
        let (sides, [apex, ..]) = (self.sides(), self.corners(0));
        let edges = || sides.chunk_by(|a, b| a.ends == b.ends);
        let is_one_shell =
            edges().all(|sides| sides.len() == 2) && self.patches(&sides).is_some_and(|all| all.len() == 1);
        let volume = self.signed_volume((0..self.triangles.len()).map(|triangle| (triangle, false)), apex);
        edges().all(|sides| sides.len() % 2 == 0).then_some(Hull { volume, is_one_shell })
    }

    /// The hull, and the triangles that face into it.
    fn hull(&self) -> Option<(Hull, Vec<usize>)> {
        let sides = self.sides();
        let patches = self.patches(&sides)?;
        let is_one_shell = patches.len() == 1 && sides.chunk_by(|a, b| a.ends == b.ends).all(|sides| sides.len() == 2);
        drop(sides);
        let (mut inward, [apex, ..]) = (self.inward_triangles(&patches), self.corners(0));
        inward.sort_unstable();
        let members = (0..self.triangles.len()).map(|triangle| (triangle, inward.binary_search(&triangle).is_ok()));
        let volume = self.signed_volume(members, apex).abs();
        volume.is_finite().then_some((Hull { volume, is_one_shell }, inward))
    }

    pub(super) fn corners(&self, triangle: usize) -> [Vector; 3] {
        self.triangles.get(triangle).copied().unwrap_or_default().map(|index| vertex(&self.vertices, index))
    }

    fn signed_volume(&self, members: impl Iterator<Item = (usize, bool)>, apex: Vector) -> f64 {
        let cone = |(triangle, is_turned)| {
            let [a, b, c] = self.corners(triangle);
            let sixfold = dot(minus(a, apex), cross(minus(b, a), minus(c, a)));
            if is_turned { -sixfold } else { sixfold }
        };
        members.map(cone).sum::<f64>() / 6.0
    }

    /// In order, so that those of one edge are neighbours.
    fn sides(&self) -> Vec<Side> {
        let mut sides = Vec::with_capacity(3 * self.triangles.len());
        for (triangle, &[a, b, c]) in
            self.triangles.iter().enumerate().filter(|(_, [a, b, c])| a != b && b != c && c != a)
        {
            let side =
                |(from, to): (u32, u32)| Side { ends: [from.min(to), from.max(to)], triangle, runs_up: from < to };
            sides.extend([(a, b), (b, c), (c, a)].map(side));
        }
        sides.par_sort_unstable_by_key(|side| (u64::from(side.ends[0]) << 32 | u64::from(side.ends[1]), side.triangle));
        sides
    }

    fn inward_triangles(&self, patches: &[Patch]) -> Vec<usize> {
        let mut inward = Vec::new();
        for (patch, (probe, is_enclosed)) in patches.iter().zip(enclosed(self, patches)) {
            // A hull by itself tells its sides by its volume, which holds even where it cuts through itself.
            let faces_inward = if patch.is_closed {
                let [apex, ..] = self.corners(probe.triangle);
                self.signed_volume(patch.members.iter().copied(), apex) < 0.0
            } else {
                !probe.faces_ray
            };
            let must_turn = patch.members.iter().filter(|(_, is_turned)| is_turned ^ faces_inward ^ is_enclosed);
            inward.extend(must_turn.map(|&(triangle, _)| triangle));
        }
        inward
    }

    /// `None` unless the mesh is a closed hull with an inside and an outside.
    fn patches(&self, sides: &[Side]) -> Option<Vec<Patch>> {
        let edges = || sides.chunk_by(|a, b| a.ends == b.ends);
        if sides.is_empty() || edges().any(|sides| sides.len() % 2 == 1) {
            return None;
        }
        // Each triangle's neighbours, and whether they disagree with it.
        let mut neighbours = vec![[None::<(u32, bool)>; 3]; self.triangles.len()];
        for sides in edges() {
            let [a, b] = sides else { continue };
            for (own, other) in [(a, b), (b, a)] {
                let free = neighbours.get_mut(own.triangle)?.iter_mut().find(|slot| slot.is_none())?;
                *free = Some((u32::try_from(other.triangle).ok()?, a.runs_up == b.runs_up));
            }
        }
        let (mut patches, mut places) = (Vec::new(), vec![None::<(usize, bool)>; self.triangles.len()]);
        for seed in sides.iter().map(|side| side.triangle) {
            let (mut members, mut pending) = (Vec::new(), Vec::new());
            pending.extend(places.get(seed)?.is_none().then_some((seed, false)));
            while let Some((triangle, is_turned)) = pending.pop() {
                match places.get_mut(triangle)?.replace((patches.len(), is_turned)) {
                    Some((_, earlier)) if earlier != is_turned => return None,
                    Some(_) => continue,
                    None => members.push((triangle, is_turned)),
                }
                let next = neighbours.get(triangle)?.iter().flatten();
                pending.extend(next.map(|&(other, disagrees)| (other as usize, is_turned ^ disagrees)));
            }
            patches.extend((!members.is_empty()).then_some(Patch { members, is_closed: true }));
        }
        for sides in edges().filter(|sides| sides.len() > 2) {
            let mut owners: Vec<usize> =
                sides.iter().filter_map(|side| Some((*places.get(side.triangle)?)?.0)).collect();
            owners.sort_unstable();
            for unpaired in owners.chunk_by(|a, b| a == b).filter(|same| same.len() % 2 == 1) {
                patches.get_mut(*unpaired.first()?)?.is_closed = false;
            }
        }
        Some(patches)
    }
}
