//! The outlines that a site may have.

use achsband_formats::{Geometry, Vertex};
use achsband_lrs::Network;
use geo::orient::Direction;
use geo::{BoundingRect, MultiPoint, MultiPolygon, Orient, Polygon, Rect, unary_union};

/// A box about a centre, from its width and its height.
pub fn rectangle([e, n]: [f64; 2], [width, height]: [f64; 2]) -> MultiPolygon {
    Rect::new((e - width / 2.0, n - height / 2.0), (e + width / 2.0, n + height / 2.0)).to_polygon().into()
}

/// The box that holds the axes of a network, with a margin.
pub fn around(network: &Network, margin: f64) -> MultiPolygon {
    let vertices: MultiPoint =
        network.segments().flat_map(|segment| segment.line().curve().vertices()).map(|at| (at.e, at.n)).collect();
    let padded = |bounds: Rect| {
        rectangle(bounds.center().into(), [bounds.width(), bounds.height()].map(|side| side + 2.0 * margin))
    };
    vertices.bounding_rect().map_or(MultiPolygon::empty(), padded)
}

/// All the polygons among some geometries, as one outline.
pub fn outline_of<'g>(geometries: impl IntoIterator<Item = &'g Geometry>) -> MultiPolygon {
    unary_union(&geometries.into_iter().flat_map(polygons_of).collect::<Vec<_>>())
}

fn polygons_of(geometry: &Geometry) -> Vec<Polygon> {
    let polygon = |rings: &Vec<Vec<Vertex>>| {
        let mut rings = rings.iter().map(|ring| ring.iter().map(|at| (at.e, at.n)).collect());
        Some(Polygon::new(rings.next()?, rings.collect()).orient(Direction::Default))
    };
    match geometry {
        Geometry::Polygon(rings) => polygon(rings).into_iter().collect(),
        Geometry::MultiPolygon(polygons) => polygons.iter().filter_map(polygon).collect(),
        Geometry::Collection(parts) => parts.iter().flat_map(polygons_of).collect(),
        _ => Vec::new(),
    }
}
