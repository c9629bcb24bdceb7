//! Convex regions, which can be taken from a mesh by plane cuts alone.

use super::cut::ON_PLANE;
use super::{Affine, Mesh, Outline, Plane, Position, SAME_POINT, Vector, pairs, pairs_around};

/// What is below all of some planes. It need not be bounded.
#[derive(Clone, Debug)]
pub(crate) struct Cell(pub(crate) Vec<Plane>);

impl Cell {
    /// The cells that make up the endless prism along z over an area.
    pub(crate) fn over(area: &[Outline]) -> Vec<Self> {
        if let [only] = area
            && let Some(cell) = Self::over_convex(&only.points)
        {
            return vec![cell];
        }
        let edges = area.iter().flat_map(|outline| pairs_around(&outline.points));
        let mut stops: Vec<f64> = edges.clone().map(|(start, _)| start.x).collect();
        stops.sort_by(f64::total_cmp);
        stops.dedup_by(|later, earlier| *later - *earlier < SAME_POINT);
        let mut cells = Vec::new();
        // Between two stops no edge begins or ends, so the area there is a stack of trapezia.
        for (&left, &right) in pairs(&stops) {
            let middle = left.midpoint(right);
            let spanning = edges.clone().filter(|(a, b)| (a.x < middle) != (b.x < middle));
            let floor = |(a, b): (&Position, &Position)| Plane {
                point: a.lerp(b, (middle - a.x) / (b.x - a.x)),
                normal: Vector::new((b.y - a.y) / (b.x - a.x), -1.0, 0.0).normalize(),
            };
            let mut floors: Vec<Plane> = spanning.map(floor).collect();
            floors.sort_by(|a, b| a.point.y.total_cmp(&b.point.y));
            let wall = |x: f64, normal: Vector| Plane { point: Position::new(x, 0.0, 0.0), normal };
            for &[floor, ceiling] in floors.as_chunks::<2>().0 {
                cells.push(Self(vec![wall(left, -Vector::x()), wall(right, Vector::x()), floor, ceiling.flipped()]));
            }
        }
        cells
    }

    fn over_convex(corners: &[Position]) -> Option<Self> {
        let first = corners.first()?;
        let turn: f64 = pairs_around(corners).map(|(a, b)| (a - first).cross(&(b - first)).z).sum();
        let side = |(a, b): (&Position, &Position)| {
            Some(Plane { point: *a, normal: (b - a).cross(&Vector::z()).try_normalize(SAME_POINT)? * turn.signum() })
        };
        let cell = Self(pairs_around(corners).filter_map(side).collect());
        (cell.0.len() > 2 && corners.iter().all(|corner| cell.holds(corner))).then_some(cell)
    }

    /// The cell that the faces of a solid enclose, if it is convex.
    pub(crate) fn within(solid: &Mesh) -> Option<Self> {
        let mut planes: Vec<Plane> = Vec::new();
        for face in &solid.faces {
            let corners = solid.edges.get(face.clone())?.iter().flatten().filter_map(|&end| solid.vertices.get(end));
            let point = *corners.clone().next()?;
            let longest = |a: &Vector, b: &Vector| a.norm_squared().total_cmp(&b.norm_squared());
            let along = corners.clone().map(|corner| corner - point).max_by(longest)?;
            let normal = corners.map(|corner| along.cross(&(corner - point))).max_by(longest)?;
            let Some(normal) = normal.try_normalize(SAME_POINT * along.norm()) else { continue };
            let has_all_below = |plane: &Plane| solid.vertices.iter().all(|vertex| plane.height_of(vertex) <= ON_PLANE);
            let plane = [Plane { point, normal }, Plane { point, normal: -normal }].into_iter().find(has_all_below)?;
            if planes.iter().all(|known| (known.normal - plane.normal).norm() > 1e-9) {
                planes.push(plane);
            }
        }
        (planes.len() > 3).then_some(Self(planes))
    }

    pub(crate) fn moved(&self, by: &Affine) -> Option<Self> {
        self.0.iter().map(|plane| plane.moved(by)).collect::<Option<_>>().map(Self)
    }

    /// Whether a point is inside or on it.
    pub(crate) fn holds(&self, point: &Position) -> bool {
        self.0.iter().all(|plane| plane.height_of(point) <= ON_PLANE)
    }

    pub(crate) fn part_of(&self, mesh: &Mesh) -> Mesh {
        self.0.iter().fold(mesh.clone(), |inside, plane| inside.below(plane))
    }

    /// The pieces of a mesh that are outside.
    pub(crate) fn taken_from(&self, mesh: Mesh) -> Vec<Mesh> {
        if self.part_of(&mesh).is_empty() {
            return vec![mesh];
        }
        let (mut rest, mut pieces) = (mesh, Vec::new());
        for plane in &self.0 {
            pieces.extend(Some(rest.below(&plane.flipped())).filter(|piece| !piece.is_empty()));
            rest = rest.below(plane);
        }
        pieces
    }
}
