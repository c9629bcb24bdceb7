//! The geometry elements of INTERLIS 2.3 and 2.4.

use achsband_fileio::decimal;
use achsband_fileio::xml::Element;
use achsband_findings::{Finding, Message, message, quoted};

use crate::read::invalid_geometry;
use crate::{Geometry, Vertex, stroke_arc};

/// A few bytes can describe an arc of 100,000 vertices, so all arcs of a file share an allowance.
const ARC_VERTICES: usize = 5_000_000;
const MORE_FOR_EACH_ARC: usize = 500;

/// 2.3 spells these in capitals and 2.4 in small letters. A model's own structure, like `MultiSurface`, has both.
pub(super) fn is_geometry(element: Element) -> bool {
    const NAMES: [&str; 8] =
        ["coord", "polyline", "surface", "area", "multicoord", "multipolyline", "multisurface", "multiarea"];
    let name = element.name();
    NAMES.iter().any(|known| element.is(known))
        && (name.bytes().all(|b| b.is_ascii_uppercase()) || NAMES.contains(&name))
}

pub(super) struct Decoder {
    arc_vertices_left: usize,
}

impl Decoder {
    pub(super) fn new() -> Self {
        Self { arc_vertices_left: ARC_VERTICES }
    }

    pub(super) fn geometry(&mut self, element: Element) -> Result<Geometry, Finding> {
        let geometry = match element.name().to_ascii_lowercase().as_str() {
            "coord" => Geometry::Point(point(element)?),
            "polyline" => Geometry::Line(self.line(element)?),
            "surface" | "area" => Geometry::Polygon(self.polygon(element)?),
            "multicoord" => Geometry::MultiPoint(parts(element, point)?),
            "multipolyline" => Geometry::MultiLine(parts(element, |part| self.line(part))?),
            _ => Geometry::MultiPolygon(parts(element, |part| self.polygon(part))?),
        };
        Ok(geometry)
    }

    fn line(&mut self, polyline: Element) -> Result<Vec<Vertex>, Finding> {
        expect(polyline, &["polyline"])?;
        let mut line: Vec<Vertex> = Vec::new();
        for segment in polyline.children().filter(|child| !child.is("LINEATTR")) {
            match (segment.is("arc"), line.last()) {
                (true, Some(&start)) => line.extend(self.arc(start, segment)?.into_iter().skip(1)),
                (true, None) => return Err(fault(segment, message!("xtf-shape-starts-with-arc"))),
                (false, _) => line.push(point(segment)?),
            }
        }
        if line.len() < 2 { Err(fault(polyline, message!("xtf-shape-too-few-points"))) } else { Ok(line) }
    }

    /// The three points settle an arc, so its optional radius is not needed.
    fn arc(&mut self, start: Vertex, arc: Element) -> Result<Vec<Vertex>, Finding> {
        let (middle, end) = (Vertex::new(number(arc, "A1")?, number(arc, "A2")?), vertex(arc)?);
        self.arc_vertices_left = self.arc_vertices_left.saturating_add(MORE_FOR_EACH_ARC);
        let line = stroke_arc(start, middle, end);
        let left = self.arc_vertices_left.checked_sub(line.len());
        let is_finite = line.iter().all(|at| [at.e, at.n, at.h.unwrap_or(0.0)].iter().all(|value| value.is_finite()));
        self.arc_vertices_left =
            left.filter(|_| is_finite).ok_or_else(|| fault(arc, message!("xtf-shape-arc-too-large")))?;
        Ok(line)
    }

    fn polygon(&mut self, surface: Element) -> Result<Vec<Vec<Vertex>>, Finding> {
        expect(surface, &["surface", "area"])?;
        parts(surface, |boundary| self.ring(boundary))
    }

    fn ring(&mut self, boundary: Element) -> Result<Vec<Vertex>, Finding> {
        expect(boundary, &["boundary", "exterior", "interior"])?;
        let mut ring: Vec<Vertex> = Vec::new();
        for polyline in boundary.children() {
            let line = self.line(polyline)?;
            check_joint(ring.pop().as_ref(), line.first(), polyline)?;
            ring.extend(line);
        }
        check_joint(ring.last(), ring.first(), boundary)?;
        if ring.len() < 4 { Err(fault(boundary, message!("xtf-shape-too-few-corners"))) } else { Ok(ring) }
    }
}

fn check_joint(end: Option<&Vertex>, start: Option<&Vertex>, element: Element) -> Result<(), Finding> {
    match end.zip(start) {
        Some((end, start)) if (end.e, end.n) != (start.e, start.n) => Err(fault(
            element,
            message!("xtf-shape-gap", from_east = end.e, from_north = end.n, to_east = start.e, to_north = start.n),
        )),
        _ => Ok(()),
    }
}

fn parts<T>(whole: Element, part: impl FnMut(Element) -> Result<T, Finding>) -> Result<Vec<T>, Finding> {
    let parts = whole.children().map(part).collect::<Result<Vec<T>, _>>()?;
    if parts.is_empty() {
        Err(fault(whole, message!("xtf-shape-empty", element = quoted(whole.name()))))
    } else {
        Ok(parts)
    }
}

fn point(coord: Element) -> Result<Vertex, Finding> {
    expect(coord, &["coord"])?;
    vertex(coord)
}

fn vertex(element: Element) -> Result<Vertex, Finding> {
    let h = element.child("C3").map(|_| number(element, "C3")).transpose()?;
    Ok(Vertex { h, ..Vertex::new(number(element, "C1")?, number(element, "C2")?) })
}

fn number(parent: Element, name: &str) -> Result<f64, Finding> {
    let child = parent
        .child(name)
        .ok_or_else(|| fault(parent, message!("xtf-shape-lacks", element = quoted(parent.name()), child = name)))?;
    decimal::parse(child.text())
        .ok_or_else(|| fault(child, message!("xtf-shape-no-number", element = name, value = quoted(child.text()))))
}

fn expect(element: Element, names: &[&str]) -> Result<(), Finding> {
    if names.iter().any(|name| element.is(name)) {
        return Ok(());
    }
    let expected = crate::faults::alternatives(names.iter().map(|name| quoted(name)));
    Err(fault(element, message!("xtf-shape-misplaced", element = quoted(element.name()), expected)))
}

fn fault(element: Element, cause: Message) -> Finding {
    invalid_geometry(element.origin(), cause)
}

/// Several shapes as one: the members of a list keep their kind if they share it.
pub(super) fn merged(shapes: Vec<Geometry>) -> Option<Geometry> {
    use Geometry::{Line, MultiLine, MultiPoint, MultiPolygon, Point, Polygon};
    shapes.into_iter().reduce(|so_far, next| match (so_far, next) {
        (Point(first), Point(next)) => MultiPoint(vec![first, next]),
        (Line(first), Line(next)) => MultiLine(vec![first, next]),
        (Polygon(first), Polygon(next)) => MultiPolygon(vec![first, next]),
        (MultiPoint(all), Point(next)) => MultiPoint(with(all, next)),
        (MultiLine(all), Line(next)) => MultiLine(with(all, next)),
        (MultiPolygon(all), Polygon(next)) => MultiPolygon(with(all, next)),
        (Geometry::Collection(all), next) => Geometry::Collection(with(all, next)),
        (first, next) => Geometry::Collection(vec![first, next]),
    })
}

fn with<T>(mut all: Vec<T>, next: T) -> Vec<T> {
    all.push(next);
    all
}
