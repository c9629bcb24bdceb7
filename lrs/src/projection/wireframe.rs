use achsband_alignment::Point;

/// The vertices and edges of an object: all that its extent along an axis depends on.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Wireframe {
    pub(super) vertices: Vec<Point>,
    /// For each vertex, those that an edge leads to.
    pub(super) neighbours: Vec<Vec<usize>>,
}

impl Wireframe {
    /// Nothing yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a line, a closed ring, or a single point.
    pub fn add_path(&mut self, path: &[Point]) {
        let is_ring = path.len() > 2 && path.first() == path.last();
        let vertices = &path[..path.len() - usize::from(is_ring)];
        self.add(vertices, (1..path.len()).map(|next| [next - 1, next % vertices.len()]));
    }

    /// Adds vertices, and edges between them by their indices in this call. An index past them makes no edge.
    pub fn add(&mut self, vertices: &[Point], edges: impl IntoIterator<Item = [usize; 2]>) {
        let first = self.vertices.len();
        self.vertices.extend(vertices);
        self.neighbours.resize(self.vertices.len(), Vec::new());
        for [a, b] in edges.into_iter().filter(|ends| ends.iter().all(|&end| end < vertices.len())) {
            self.join(first + a, first + b);
        }
    }

    /// The vertices.
    pub fn vertices(&self) -> &[Point] {
        &self.vertices
    }

    pub(super) fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        let from_each = self.neighbours.iter().enumerate();
        from_each.flat_map(|(a, neighbours)| neighbours.iter().filter(move |&&b| b > a).map(move |&b| (a, b)))
    }

    fn join(&mut self, a: usize, b: usize) {
        self.neighbours[a].push(b);
        self.neighbours[b].push(a);
    }

    /// The same with vertices added along the edges, after the original ones. The step grows if they would be too many.
    pub(super) fn subdivided(&self, step: f64) -> Self {
        const MOST_ADDED: f64 = 200_000.0;
        /// A mistyped coordinate makes an edge of hundreds of kilometres, each point of which searches the whole axis.
        const MOST_PIECES: f64 = 4000.0;
        let mut edges: Vec<(usize, usize)> = self.edges().collect();
        edges.sort_unstable();
        edges.dedup();
        let length = |&(a, b): &(usize, usize)| self.vertices[a].distance_to(self.vertices[b]);
        let step = step.max(edges.iter().map(length).sum::<f64>() / MOST_ADDED);
        let mut finer = Self::new();
        finer.add(&self.vertices, []);
        for edge @ &(a, b) in &edges {
            let (pieces, mut last) = ((length(edge) / step).ceil().min(MOST_PIECES), a);
            for piece in 1..pieces as usize {
                finer.add(&[self.vertices[a].towards(self.vertices[b], piece as f64 / pieces)], []);
                finer.join(std::mem::replace(&mut last, finer.vertices.len() - 1), finer.vertices.len() - 1);
            }
            finer.join(last, b);
        }
        finer
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mistyped_coordinate_adds_few_vertices() {
        let mut frame = Wireframe::new();
        frame.add_path(&[Point::new(0.0, 0.0), Point::new(10.0, 0.0), Point::new(10.0, 90_000.0)]);
        assert_eq!(frame.subdivided(0.5).vertices().len(), 1 + 20 + 4000);
    }
}
