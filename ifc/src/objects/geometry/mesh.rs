//! Vertices and edges, with just enough of the faces to cut them.

use std::ops::Range;

use foldhash::HashMap;

use super::{Affine, Outline, Position, SAME_POINT, pairs, pairs_around};

#[derive(Clone, Debug, Default)]
pub(crate) struct Mesh {
    pub(crate) vertices: Vec<Position>,
    /// A lone point is an edge from a vertex to itself. A vertex without an edge is no part of the shape.
    pub(crate) edges: Vec<[usize; 2]>,
    /// The edges around each face and its holes, in any order. An edge is listed once for each of its faces.
    pub(super) faces: Vec<Range<usize>>,
}

impl Mesh {
    pub(crate) fn of_line(points: impl IntoIterator<Item = Position>) -> Self {
        let mut mesh = Self::default();
        mesh.add_line(points);
        mesh
    }

    /// The skin over a row of sections, which have the same number of points in each outline, and its two ends.
    pub(crate) fn loft(sections: &[Vec<Outline>]) -> Self {
        let mut mesh = Self::default();
        let mut corners = |outline: &Outline| {
            let added = mesh.add_vertices(outline.points.iter().copied());
            added.clone().chain(added.take(usize::from(outline.is_closed))).collect::<Vec<_>>()
        };
        let rows: Vec<Vec<_>> = sections.iter().map(|section| section.iter().map(&mut corners).collect()).collect();
        for (near, far) in pairs(&rows).flat_map(|(near, far)| near.iter().zip(far)) {
            for ((&a, &b), (&c, &d)) in pairs(near).zip(pairs(far)) {
                mesh.add_face([[a, b], [b, d], [d, c], [c, a]]);
            }
        }
        for (row, section) in [rows.first().zip(sections.first()), rows.last().zip(sections.last())].iter().flatten() {
            let rings = row.iter().zip(*section).filter(|(_, outline)| outline.is_closed);
            mesh.add_face(rings.flat_map(|(ring, _)| pairs(ring).map(|(&a, &b)| [a, b])));
        }
        mesh
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.edges.is_empty()
    }

    pub(crate) fn add_vertices(&mut self, points: impl IntoIterator<Item = Position>) -> Range<usize> {
        let first = self.vertices.len();
        self.vertices.extend(points);
        first..self.vertices.len()
    }

    /// Adds a line or a single point.
    pub(crate) fn add_line(&mut self, points: impl IntoIterator<Item = Position>) {
        let added = self.add_vertices(points);
        let next = added.clone().skip(usize::from(added.len() > 1));
        self.edges.extend(added.zip(next).map(|(a, b)| [a, b]));
    }

    pub(crate) fn add_ring(&mut self, corners: &[usize]) {
        self.edges.extend(pairs_around(corners).map(|(&a, &b)| [a, b]));
    }

    pub(crate) fn add_face(&mut self, edges: impl IntoIterator<Item = [usize; 2]>) {
        let first = self.edges.len();
        self.edges.extend(edges);
        self.end_face(first);
    }

    /// Makes a face of the edges from the `first` on.
    pub(crate) fn end_face(&mut self, first: usize) {
        if first < self.edges.len() {
            self.faces.push(first..self.edges.len());
        }
    }

    pub(crate) fn append(&mut self, other: Self) {
        if self.vertices.is_empty() {
            *self = other;
            return;
        }
        let (vertices, edges) = (self.vertices.len(), self.edges.len());
        self.vertices.extend(other.vertices);
        self.edges.extend(other.edges.iter().map(|ends| ends.map(|end| end + vertices)));
        self.faces.extend(other.faces.iter().map(|face| face.start + edges..face.end + edges));
    }

    pub(crate) fn moved(mut self, by: &Affine) -> Self {
        self.vertices.iter_mut().for_each(|vertex| *vertex = by * *vertex);
        self
    }

    /// The same with each place and each edge once, without unused vertices, and without faces.
    pub(crate) fn welded(&self) -> Self {
        let mut welded = Self::default();
        let mut places: HashMap<[i64; 3], usize> = HashMap::default();
        let mut renumbered = vec![None; self.vertices.len()];
        let mut renumber = |old: usize| {
            let vertex = *self.vertices.get(old)?;
            Some(*renumbered.get_mut(old)?.get_or_insert_with(|| {
                let place = [vertex.x, vertex.y, vertex.z].map(|metres| (metres / SAME_POINT).round() as i64);
                *places.entry(place).or_insert_with(|| welded.add_vertices([vertex]).start)
            }))
        };
        let ends = self.edges.iter().filter_map(|&[a, b]| renumber(a).zip(renumber(b)));
        let mut edges: Vec<[usize; 2]> = ends.map(|(a, b)| [a.min(b), a.max(b)]).collect();
        edges.sort_unstable();
        edges.dedup();
        Self { edges, ..welded }
    }
}

impl FromIterator<Self> for Mesh {
    fn from_iter<T: IntoIterator<Item = Self>>(parts: T) -> Self {
        let mut whole = Self::default();
        parts.into_iter().for_each(|part| whole.append(part));
        whole
    }
}
