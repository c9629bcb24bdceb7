//! POLYLINE, which is a line in a plane or in space, a polyface, or a grid of faces.

use achsband_findings::message;

use super::record::Record;
use super::shape::Shape;
use crate::faults::damaged;
use crate::mesh::builder::Builder;
use crate::mesh::vector::Vector;

const CLOSED: i64 = 1;
const SPATIAL: i64 = 8;
const GRID: i64 = 16;
const CLOSED_ACROSS: i64 = 32;
const POLYFACE: i64 = 64;

const FITTED_VERTEX: i64 = 8;
const CONTROL_VERTEX: i64 = 16;
const GRID_VERTEX: i64 = 64;
const POLYFACE_VERTEX: i64 = 128;

pub(super) struct Polyline {
    pub(super) head: Record,
    /// Each with its bulge.
    points: Vec<(Vector, f64)>,
    /// The frame of a spline, which is not drawn.
    control_points: Vec<(Vector, f64)>,
    is_fitted: bool,
    /// Each with its line.
    faces: Vec<([i64; 4], u64)>,
}

impl Polyline {
    pub(super) fn new(head: Record) -> Self {
        Self { head, points: Vec::new(), control_points: Vec::new(), is_fitted: false, faces: Vec::new() }
    }

    pub(super) fn add(&mut self, vertex: &Record) {
        let point = (vertex.point(10).unwrap_or_default(), vertex.number(42).unwrap_or(0.0));
        let indices = [71, 72, 73, 74].map(|code| vertex.integer(code));
        let is_flagged_face = vertex.has_flag(POLYFACE_VERTEX) && !vertex.has_flag(GRID_VERTEX) && point.0 == [0.0; 3];
        // Some programs set the wrong flags, so the indices decide.
        if self.head.has_flag(POLYFACE) && (indices != [0; 4] || is_flagged_face && vertex.number(71).is_some()) {
            self.faces.push((indices, vertex.line));
        } else if vertex.has_flag(CONTROL_VERTEX) {
            self.control_points.push(point);
        } else {
            self.is_fitted |= vertex.has_flag(FITTED_VERTEX);
            self.points.push(point);
        }
    }

    pub(super) fn shape(&self, builder: &mut Builder) -> Shape {
        let drawn = if self.points.is_empty() { &self.control_points } else { &self.points };
        let points = || drawn.iter().map(|&(point, _)| point).collect();
        if self.head.has_flag(POLYFACE) {
            self.polyface(points(), builder)
        } else if self.head.has_flag(GRID) {
            self.grid(points(), builder)
        } else if self.head.has_flag(SPATIAL) || self.has_unflagged_heights() {
            Shape::path(points(), self.head.has_flag(CLOSED))
        } else {
            let corners: Vec<Vector> = drawn.iter().map(|&([x, y, _], bulge)| [x, y, bulge]).collect();
            let elevation = self.head.number(30).filter(|&height| height != 0.0).or(self.head.number(38));
            let elevation = elevation.or(drawn.first().map(|&([.., z], _)| z)).unwrap_or(0.0);
            Shape::planar_path(&self.head, &corners, elevation, builder)
        }
    }

    /// Some programs give heights to the vertices of a line that they do not flag as spatial.
    fn has_unflagged_heights(&self) -> bool {
        self.points.iter().zip(self.points.iter().skip(1)).any(|(a, b)| a.0[2] != b.0[2])
    }

    /// Indices count from 1. A negative one hides an edge, and 0 ends the face.
    fn polyface(&self, points: Vec<Vector>, builder: &mut Builder) -> Shape {
        let mut shape = Shape { points, ..Shape::default() };
        for &(indices, line) in &self.faces {
            let corner = |&index: &i64| {
                usize::try_from(index.unsigned_abs() - 1).ok().filter(|&at| at < shape.points.len()).ok_or(index)
            };
            match indices.iter().take_while(|&&index| index != 0).map(corner).collect::<Result<Vec<_>, _>>() {
                Ok(corners) if corners.len() == 2 => shape.lines.push(corners),
                Ok(corners) => shape.faces.push(corners),
                Err(index) => builder.report_bad_index(line, &index.to_string(), shape.points.len()),
            }
        }
        shape
    }

    fn grid(&self, points: Vec<Vector>, builder: &mut Builder) -> Shape {
        let codes = if self.is_fitted { [73, 74] } else { [71, 72] };
        let [rows, columns] = codes.map(|code| usize::try_from(self.head.integer(code)).unwrap_or(0));
        if points.is_empty() || rows.checked_mul(columns) != Some(points.len()) {
            let cause = message!("dxf-wrong-vertex-count", rows, columns, count = points.len());
            builder.report(damaged(&builder.origin(self.head.line), "polygon-mesh", cause));
            return Shape::default();
        }
        let spans = |count: usize, flag| 0..count - usize::from(!self.head.has_flag(flag));
        let at = |(row, column): (usize, usize)| row % rows * columns + column % columns;
        let cells = spans(rows, CLOSED).flat_map(|row| spans(columns, CLOSED_ACROSS).map(move |column| (row, column)));
        let faces = cells.map(|(i, j)| [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)].map(at).to_vec()).collect();
        Shape { points, faces, lines: Vec::new() }
    }
}
