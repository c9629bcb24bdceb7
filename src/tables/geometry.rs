//! Between the core's points and the geometry of GIS files.

use achsband_alignment::Point;
use achsband_formats::{Geometry, Vertex};
use achsband_lrs::Stretch;

pub(crate) fn vertex_of(point: Point) -> Vertex {
    Vertex { h: point.h, ..Vertex::new(point.e, point.n) }
}

pub(crate) fn point_of(vertex: &Vertex) -> Point {
    Point { e: vertex.e, n: vertex.n, h: vertex.h }
}

/// The line beside the axis, in several parts if it spans gaps. One of no length is its place twice.
pub(crate) fn line_of(stretch: &Stretch<'_>) -> Option<Geometry> {
    let part =
        |part: achsband_lrs::Part<'_>| Some(part.line(0.0).ok()?.into_iter().map(|(_, at)| vertex_of(at)).collect());
    let mut parts: Vec<Vec<Vertex>> = stretch.parts().map(part).collect::<Option<_>>()?;
    Some(match parts.len() {
        0 => Geometry::Line([stretch.from(), stretch.to()].map(|place| vertex_of(place.point())).into()),
        1 => Geometry::Line(parts.pop()?),
        _ => Geometry::MultiLine(parts),
    })
}
