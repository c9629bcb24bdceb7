//! The shapes that GIS files hold.

/// A position, with a height and a measure where it has them. In WGS84, `e` is the longitude and `n` the latitude.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Vertex {
    /// The easting.
    pub e: f64,
    /// The northing.
    pub n: f64,
    /// The height.
    pub h: Option<f64>,
    /// The measure.
    pub m: Option<f64>,
}

impl Vertex {
    /// A position in plan.
    pub const fn new(e: f64, n: f64) -> Self {
        Self { e, n, h: None, m: None }
    }
}

/// A simple feature. A polygon is its outer ring, then its holes; writers close a ring that is left open.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Geometry {
    /// A point.
    Point(Vertex),
    /// A line.
    Line(Vec<Vertex>),
    /// A polygon.
    Polygon(Vec<Vec<Vertex>>),
    /// Several points.
    MultiPoint(Vec<Vertex>),
    /// Several lines.
    MultiLine(Vec<Vec<Vertex>>),
    /// Several polygons.
    MultiPolygon(Vec<Vec<Vec<Vertex>>>),
    /// Shapes of any kind.
    Collection(Vec<Geometry>),
}

impl Geometry {
    /// Each line and ring, and each point as a path of one vertex.
    pub fn paths(&self) -> Vec<&[Vertex]> {
        match self {
            Self::Point(point) => vec![std::slice::from_ref(point)],
            Self::Line(line) => vec![line],
            Self::MultiPoint(points) => points.chunks(1).collect(),
            Self::Polygon(lines) | Self::MultiLine(lines) => lines.iter().map(Vec::as_slice).collect(),
            Self::MultiPolygon(polygons) => polygons.iter().flatten().map(Vec::as_slice).collect(),
            Self::Collection(parts) => parts.iter().flat_map(Self::paths).collect(),
        }
    }

    /// Every vertex, in order.
    pub fn vertices(&self) -> impl Iterator<Item = &Vertex> {
        self.paths().into_iter().flatten()
    }

    /// Every vertex, to be changed in place.
    pub fn vertices_mut(&mut self) -> Box<dyn Iterator<Item = &mut Vertex> + '_> {
        match self {
            Self::Point(point) => Box::new(std::iter::once(point)),
            Self::Line(vertices) | Self::MultiPoint(vertices) => Box::new(vertices.iter_mut()),
            Self::Polygon(lines) | Self::MultiLine(lines) => Box::new(lines.iter_mut().flatten()),
            Self::MultiPolygon(polygons) => Box::new(polygons.iter_mut().flatten().flatten()),
            Self::Collection(parts) => Box::new(parts.iter_mut().flat_map(Self::vertices_mut)),
        }
    }

    pub(crate) fn unless_empty(self) -> Option<Self> {
        let has_vertices = self.vertices().next().is_some();
        has_vertices.then_some(self)
    }
}

/// A ring's vertices, with the first one again if the last is another.
pub(crate) fn closed(ring: &[Vertex]) -> impl DoubleEndedIterator<Item = &Vertex> + Clone {
    let is_open = |first: &&Vertex| ring.last().is_some_and(|last| (last.e, last.n) != (first.e, first.n));
    ring.iter().chain(ring.first().filter(is_open))
}
