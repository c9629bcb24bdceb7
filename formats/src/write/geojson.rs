//! GeoJSON by RFC 7946, one feature a line.

use std::io::{self, BufWriter, Write};

use achsband_fileio::decimal::push_fixed;
use achsband_findings::message;

use super::records::{Records, Value};
use super::{Fault, Layer, Names, Writer};
use crate::geometry::closed;
use crate::{Geometry, Projection, Vertex};

/// A tenth of a millimetre, in each.
const DEGREE_DECIMALS: usize = 9;
const HEIGHT_DECIMALS: usize = 4;

pub(super) fn write(writer: &Writer, layers: &[Layer], out: &mut dyn Write) -> Result<(), Fault> {
    let unknown = || {
        message!("geojson-source-system-unknown")
            .error("missing_crs")
            .advise(message!("write-gpkg-to-keep-coordinates"))
    };
    let projection = Projection::new(writer.epsg.ok_or_else(unknown)?)?;
    let mut out = BufWriter::with_capacity(1 << 16, out);
    out.write_all(br#"{"type":"FeatureCollection","features":["#)?;
    let mut lead: &[u8] = b"\n";
    for layer in layers {
        let mut names = Names::default();
        let tag = (layers.len() > 1).then(|| (names.unique("layer"), Value::Text(layer.name.clone())));
        let headings = names.of_columns(layer);
        let feature = |row: usize, values: Vec<Value>| {
            let geometry = layer.geometry_of(row).map(|geometry| projection.to_wgs84(geometry)).transpose();
            let geometry = geometry.map_err(|finding| finding.on(format!("row {} of {}", row + 1, layer.name)))?;
            let properties = tag.iter().map(|(name, value)| (name, value)).chain(headings.iter().zip(&values));
            Ok(feature(properties, geometry.as_ref())?)
        };
        Records::of(layer).each(&writer.progress, feature, |_, feature| {
            out.write_all(std::mem::replace(&mut lead, b",\n"))?;
            Ok(out.write_all(&feature)?)
        })?;
    }
    out.write_all(b"\n]}\n")?;
    Ok(out.flush()?)
}

fn feature<'a>(
    properties: impl Iterator<Item = (&'a String, &'a Value)>,
    geometry: Option<&Geometry>,
) -> io::Result<Vec<u8>> {
    let mut out = br#"{"type":"Feature","properties":"#.to_vec();
    super::json::push_object(&mut out, properties)?;
    out.extend_from_slice(br#","geometry":"#);
    match geometry {
        Some(geometry) => push_geometry(&mut out, geometry),
        None => out.extend_from_slice(b"null"),
    }
    out.push(b'}');
    Ok(out)
}

fn push_geometry(out: &mut Vec<u8>, geometry: &Geometry) {
    let (name, member) = match geometry {
        Geometry::Point(_) => ("Point", "coordinates"),
        Geometry::Line(_) => ("LineString", "coordinates"),
        Geometry::Polygon(_) => ("Polygon", "coordinates"),
        Geometry::MultiPoint(_) => ("MultiPoint", "coordinates"),
        Geometry::MultiLine(_) => ("MultiLineString", "coordinates"),
        Geometry::MultiPolygon(_) => ("MultiPolygon", "coordinates"),
        Geometry::Collection(_) => ("GeometryCollection", "geometries"),
    };
    out.extend_from_slice(format!(r#"{{"type":"{name}","{member}":"#).as_bytes());
    match geometry {
        Geometry::Point(point) => push_position(out, point),
        Geometry::Line(line) => push_line(out, line),
        Geometry::Polygon(rings) => push_polygon(out, rings),
        Geometry::MultiPoint(points) => push_list(out, points, push_position),
        Geometry::MultiLine(lines) => push_list(out, lines, |out, line| push_line(out, line)),
        Geometry::MultiPolygon(polygons) => push_list(out, polygons, |out, rings| push_polygon(out, rings)),
        Geometry::Collection(parts) => push_list(out, parts, push_geometry),
    }
    out.push(b'}');
}

/// The standard wants two positions at least.
fn push_line(out: &mut Vec<u8>, line: &[Vertex]) {
    push_list(out, line.iter().cycle().take(line.len().max(2)), push_position);
}

/// The standard wants the outer ring counter-clockwise, and holes clockwise.
fn push_polygon(out: &mut Vec<u8>, rings: &[Vec<Vertex>]) {
    push_list(out, rings.iter().enumerate(), |out, (index, ring)| {
        let edges = closed(ring).zip(closed(ring).skip(1));
        let clockwise_area: f64 = edges.map(|(a, b)| (b.e - a.e) * (a.n + b.n - 2.0 * ring[0].n)).sum();
        if (clockwise_area > 0.0) == (index == 0) {
            push_list(out, closed(ring).rev(), push_position);
        } else {
            push_list(out, closed(ring), push_position);
        }
    });
}

fn push_position(out: &mut Vec<u8>, vertex: &Vertex) {
    let height = vertex.h.filter(|h| h.is_finite()).map(|h| (h, HEIGHT_DECIMALS));
    let numbers = [(vertex.e, DEGREE_DECIMALS), (vertex.n, DEGREE_DECIMALS)].into_iter().chain(height);
    push_list(out, numbers, |out, (value, decimals)| push_fixed(out, value, decimals));
}

fn push_list<T>(out: &mut Vec<u8>, items: impl IntoIterator<Item = T>, push: impl Fn(&mut Vec<u8>, T)) {
    out.push(b'[');
    for (index, item) in items.into_iter().enumerate() {
        out.extend((index > 0).then_some(b','));
        push(out, item);
    }
    out.push(b']');
}
