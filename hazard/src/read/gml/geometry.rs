//! The polygons of GML 2 and 3.

use achsband_fileio::decimal;
use achsband_fileio::xml::Element;
use achsband_findings::{Finding, Message, message, quoted};
use achsband_formats::{Geometry, Vertex};

use crate::read::polygons::WGS84;

/// What a ring of straight lines is made of, apart from its positions.
const STRAIGHT: [&str; 8] =
    ["LinearRing", "Ring", "curveMember", "Curve", "segments", "LineStringSegment", "LineString", "CompositeCurve"];

pub(super) fn attribute_within<'a>(element: Element<'a>, name: &str) -> Option<&'a str> {
    element.descendants().find_map(|part| part.attribute(name))
}

pub(super) fn epsg_of(name: &str) -> Result<u32, Finding> {
    let code = match name.trim().rsplit([':', '/', '#']).next() {
        Some("CRS84") => Some(WGS84),
        code => code.filter(|_| name.to_uppercase().contains("EPSG")).and_then(|code| code.parse().ok()),
    };
    code.ok_or_else(|| {
        message!("gml-unknown-system", system = quoted(name))
            .error("unsupported_crs")
            .advise(message!("gml-name-epsg-code"))
    })
}

/// All polygons and patches in a feature's geometry properties.
pub(super) fn polygons(properties: &[Element], epsg: Option<u32>) -> Result<Geometry, Finding> {
    let mut polygons = Vec::new();
    for &property in properties {
        let dimension = match attribute_within(property, "srsDimension") {
            None | Some("2") => 2,
            Some("3") => 3,
            Some(other) => return Err(invalid(message!("gml-wrong-dimension", dimension = quoted(other)))),
        };
        for polygon in property.descendants().filter(|part| part.is("Polygon") || part.is("PolygonPatch")) {
            let outer = polygon.child("exterior").or_else(|| polygon.child("outerBoundaryIs"));
            let holes = polygon.children().filter(|ring| ring.is("interior") || ring.is("innerBoundaryIs"));
            let rings = [outer.ok_or_else(|| invalid(message!("gml-no-outer-ring")))?].into_iter().chain(holes);
            polygons.push(rings.map(|boundary| ring(boundary, dimension)).collect::<Result<Vec<_>, _>>()?);
        }
    }
    if polygons.is_empty() {
        return Err(unsupported(message!("gml-no-polygon")));
    }
    // Servers disagree on the order of the axes, but each Swiss latitude exceeds each Swiss longitude.
    for vertex in polygons.iter_mut().flatten().flatten().filter(|vertex| epsg == Some(WGS84) && vertex.e > vertex.n) {
        (vertex.e, vertex.n) = (vertex.n, vertex.e);
    }
    Ok(Geometry::MultiPolygon(polygons))
}

fn ring(boundary: Element, dimension: usize) -> Result<Vec<Vertex>, Finding> {
    let mut vertices = Vec::new();
    for part in boundary.descendants().skip(1) {
        match part.name() {
            "posList" => {
                let numbers: Vec<&str> = part.text().split_whitespace().collect();
                if !numbers.len().is_multiple_of(dimension) {
                    return Err(invalid(message!("gml-incomplete-position", count = numbers.len(), dimension)));
                }
                for position in numbers.chunks(dimension) {
                    vertices.push(vertex(position.iter().copied())?);
                }
            }
            "coordinates" => {
                let within = part.attribute("cs").unwrap_or(",");
                let between = part.attribute("ts").filter(|mark| !mark.trim().is_empty());
                let positions = part.text().split_whitespace().flat_map(|word| word.split(between.unwrap_or(" ")));
                for position in positions.filter(|position| !position.is_empty()) {
                    vertices.push(vertex(position.split(within))?);
                }
            }
            "pos" => vertices.push(vertex(part.text().split_whitespace())?),
            "coord" => vertices.push(vertex(part.children().map(|number| number.text().trim()))?),
            "X" | "Y" | "Z" => {}
            name if STRAIGHT.contains(&name) => {}
            name => return Err(unsupported(message!("gml-curved-ring", element = quoted(name)))),
        }
    }
    Ok(vertices)
}

fn vertex<'a>(mut numbers: impl Iterator<Item = &'a str>) -> Result<Vertex, Finding> {
    let mut number = || {
        let text = numbers.next().unwrap_or_default();
        decimal::parse(text).ok_or_else(|| invalid(message!("gml-no-coordinate", value = quoted(text))))
    };
    Ok(Vertex::new(number()?, number()?))
}

fn invalid(cause: Message) -> Finding {
    message!("gml-geometry-unreadable", cause).error("invalid_geometry").advise(message!("gml-export-again"))
}

fn unsupported(message: Message) -> Finding {
    message.error("unsupported_geometry").advise(message!("gml-export-straight"))
}
