//! Cuts a mesh by a plane. The cut is closed by a face, so that the next plane finds the edges where two cuts meet.

use foldhash::HashMap;

use super::{Affine, Mesh, Position, Vector};

/// Cutting planes are often meant to lie in a face, and miss it by rounding. What is thinner than this is not left over.
pub(super) const ON_PLANE: f64 = 1e-4;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Plane {
    pub(crate) point: Position,
    /// A unit vector, which points to what is above.
    pub(crate) normal: Vector,
}

impl Plane {
    pub(crate) fn flipped(self) -> Self {
        Self { normal: -self.normal, ..self }
    }

    pub(super) fn height_of(&self, point: &Position) -> f64 {
        (point - self.point).dot(&self.normal)
    }

    /// The plane after a map, which may shear but not flatten.
    pub(super) fn moved(self, by: &Affine) -> Option<Self> {
        let inverse = by.matrix().fixed_view::<3, 3>(0, 0).try_inverse()?;
        Some(Self { point: by * self.point, normal: inverse.tr_mul(&self.normal).try_normalize(0.0)? })
    }
}

impl Mesh {
    /// The part below a plane.
    pub(crate) fn below(&self, plane: &Plane) -> Self {
        let heights: Vec<f64> = self.vertices.iter().map(|vertex| plane.height_of(vertex)).collect();
        if heights.iter().all(|&height| height >= -ON_PLANE) {
            return Self::default();
        }
        if heights.iter().all(|&height| height <= ON_PLANE) {
            return self.clone();
        }
        let mut cut = Cut { whole: self, heights, part: Self::default(), made: HashMap::default() };
        let (mut cap, mut done) = (Vec::new(), 0);
        for face in &self.faces {
            cut.keep(done..face.start);
            let first = cut.part.edges.len();
            let crossings = cut.keep(face.clone());
            let across = cut.part.pair_off(crossings);
            cut.part.edges.extend(&across);
            cut.part.end_face(first);
            cap.extend(across);
            done = face.end;
        }
        cut.keep(done..self.edges.len());
        cut.part.add_face(cap);
        cut.part
    }

    /// Along the line in which the plane meets a face, the crossings enter and leave it by turns.
    fn pair_off(&self, crossings: Vec<usize>) -> Vec<[usize; 2]> {
        let mut crossings: Vec<(usize, Position)> =
            crossings.into_iter().filter_map(|index| Some((index, *self.vertices.get(index)?))).collect();
        let Some(&(_, first)) = crossings.first() else { return Vec::new() };
        let along = crossings.iter().map(|(_, point)| point - first).max_by(|a, b| a.norm().total_cmp(&b.norm()));
        let along = along.unwrap_or_default();
        crossings.sort_by(|(_, a), (_, b)| (a - first).dot(&along).total_cmp(&(b - first).dot(&along)));
        crossings.as_chunks::<2>().0.iter().map(|pair| pair.map(|(index, _)| index)).collect()
    }
}

struct Cut<'m> {
    whole: &'m Mesh,
    heights: Vec<f64>,
    part: Mesh,
    /// The new vertex on each old edge. An old vertex counts as an edge to itself.
    made: HashMap<[usize; 2], usize>,
}

impl Cut<'_> {
    /// Keeps what is below of some edges, and gives the vertices at which they were cut.
    fn keep(&mut self, edges: std::ops::Range<usize>) -> Vec<usize> {
        let edges = self.whole.edges.get(edges).unwrap_or_default();
        edges.iter().filter_map(|&ends| self.keep_edge(ends)).collect()
    }

    fn keep_edge(&mut self, [a, b]: [usize; 2]) -> Option<usize> {
        let (a, b) = ((a, *self.heights.get(a)?), (b, *self.heights.get(b)?));
        let ((low, depth), (high, height)) = if a.1 <= b.1 { (a, b) } else { (b, a) };
        if depth >= -ON_PLANE {
            return None;
        }
        let end = if height > ON_PLANE {
            self.vertex([low, high], depth / (depth - height))?
        } else {
            self.vertex([high, high], 0.0)?
        };
        let start = self.vertex([low, low], 0.0)?;
        self.part.edges.push([start, end]);
        (height >= -ON_PLANE).then_some(end)
    }

    fn vertex(&mut self, [a, b]: [usize; 2], share: f64) -> Option<usize> {
        let point = self.whole.vertices.get(a)?.lerp(self.whole.vertices.get(b)?, share);
        Some(*self.made.entry([a, b]).or_insert_with(|| self.part.add_vertices([point]).start))
    }
}
