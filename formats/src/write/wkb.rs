//! Geometry as a GeoPackage stores it, and what its tables say about a layer's geometry as a whole.

#![cfg_attr(not(feature = "geopackage"), allow(dead_code))]

use crate::geometry::closed;
use crate::{Geometry, Vertex};

/// Indexed by the type's code in well-known binary.
const TYPE_NAMES: [&str; 8] = [
    "GEOMETRY",
    "POINT",
    "LINESTRING",
    "POLYGON",
    "MULTIPOINT",
    "MULTILINESTRING",
    "MULTIPOLYGON",
    "GEOMETRYCOLLECTION",
];
/// From a single type's code to its multiple's.
const MULTI: u32 = 3;

fn type_code(geometry: &Geometry) -> u32 {
    match geometry {
        Geometry::Point(_) => 1,
        Geometry::Line(_) => 2,
        Geometry::Polygon(_) => 3,
        Geometry::MultiPoint(_) => 4,
        Geometry::MultiLine(_) => 5,
        Geometry::MultiPolygon(_) => 6,
        Geometry::Collection(_) => 7,
    }
}

/// What one or more geometries have in common.
#[derive(Clone, Copy)]
pub(super) struct Summary {
    type_code: u32,
    /// As the standard counts: 0 none has it, 1 all have it, 2 some.
    pub(super) h: u8,
    pub(super) m: u8,
    /// Least e and n, then greatest.
    pub(super) extent: [f64; 4],
    pub(super) is_finite: bool,
}

impl Summary {
    pub(super) fn of(geometry: &Geometry) -> Self {
        let extent = [f64::INFINITY, f64::INFINITY, f64::NEG_INFINITY, f64::NEG_INFINITY];
        let mut summary = Self { type_code: type_code(geometry), h: 0, m: 0, extent, is_finite: true };
        for &Vertex { e, n, h, m } in geometry.vertices() {
            summary.h |= u8::from(h.is_some());
            summary.m |= u8::from(m.is_some());
            summary.extent = union(summary.extent, [e, n, e, n]);
            summary.is_finite &= e.is_finite() && n.is_finite();
        }
        summary
    }

    pub(super) fn and(self, other: Self) -> Self {
        let (low, high) = (self.type_code.min(other.type_code), self.type_code.max(other.type_code));
        let is_one_family = low == high || ((1..=MULTI).contains(&low) && low + MULTI == high);
        Self {
            type_code: if is_one_family { high } else { 0 },
            h: if self.h == other.h { self.h } else { 2 },
            m: if self.m == other.m { self.m } else { 2 },
            extent: union(self.extent, other.extent),
            is_finite: self.is_finite && other.is_finite,
        }
    }

    pub(super) fn type_name(summary: Option<Self>) -> &'static str {
        TYPE_NAMES[summary.map_or(0, |summary| summary.type_code as usize)]
    }
}

fn union(a: [f64; 4], b: [f64; 4]) -> [f64; 4] {
    [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])]
}

/// In a layer of multiples, a single shape becomes a multiple of one.
pub(super) fn blob(geometry: &Geometry, layer: &Summary, srs_id: i32) -> Vec<u8> {
    const LITTLE_ENDIAN: u8 = 1;
    const WITH_ENVELOPE: u8 = 2;
    let own = Summary::of(geometry);
    let is_point = matches!(geometry, Geometry::Point(_));
    let mut out = vec![b'G', b'P', 0, if is_point { LITTLE_ENDIAN } else { LITTLE_ENDIAN | WITH_ENVELOPE }];
    out.extend(srs_id.to_le_bytes());
    if !is_point {
        out.extend([0, 2, 1, 3].into_iter().flat_map(|index| own.extent[index].to_le_bytes()));
    }
    let mut encoder = Encoder { out, has_h: own.h > 0, has_m: own.m > 0 };
    if layer.type_code == own.type_code + MULTI {
        encoder.begin(layer.type_code);
        encoder.count(1);
    }
    encoder.geometry(geometry);
    encoder.out
}

/// Plain WKB in ISO's dialect, without measures, which older readers refuse.
pub(super) fn plain(geometry: &Geometry) -> Vec<u8> {
    let mut encoder =
        Encoder { out: Vec::new(), has_h: geometry.vertices().any(|vertex| vertex.h.is_some()), has_m: false };
    encoder.geometry(geometry);
    encoder.out
}

struct Encoder {
    out: Vec<u8>,
    has_h: bool,
    has_m: bool,
}

impl Encoder {
    fn geometry(&mut self, geometry: &Geometry) {
        let code = type_code(geometry);
        self.begin(code);
        match geometry {
            Geometry::Point(point) => self.vertex(point),
            Geometry::Line(line) => self.path(line.iter()),
            Geometry::Polygon(rings) => self.rings(rings),
            Geometry::MultiPoint(points) => self.parts(code, points, Self::vertex),
            Geometry::MultiLine(lines) => self.parts(code, lines, |encoder, line| encoder.path(line.iter())),
            Geometry::MultiPolygon(polygons) => self.parts(code, polygons, |encoder, rings| encoder.rings(rings)),
            Geometry::Collection(parts) => {
                self.count(parts.len());
                parts.iter().for_each(|part| self.geometry(part));
            }
        }
    }

    fn parts<T>(&mut self, code: u32, parts: &[T], push: impl Fn(&mut Self, &T)) {
        self.count(parts.len());
        for part in parts {
            self.begin(code - MULTI);
            push(self, part);
        }
    }

    fn begin(&mut self, code: u32) {
        self.out.push(1);
        self.out.extend((code + 1000 * u32::from(self.has_h) + 2000 * u32::from(self.has_m)).to_le_bytes());
    }

    fn count(&mut self, count: usize) {
        self.out.extend((count as u32).to_le_bytes());
    }

    fn rings(&mut self, rings: &[Vec<Vertex>]) {
        self.count(rings.len());
        rings.iter().for_each(|ring| self.path(closed(ring)));
    }

    fn path<'a>(&mut self, vertices: impl Iterator<Item = &'a Vertex> + Clone) {
        self.count(vertices.clone().count());
        vertices.for_each(|vertex| self.vertex(vertex));
    }

    /// A height or a measure that only this vertex lacks is NaN.
    fn vertex(&mut self, vertex: &Vertex) {
        let further = [self.has_h.then_some(vertex.h), self.has_m.then_some(vertex.m)].into_iter().flatten();
        let numbers = [vertex.e, vertex.n].into_iter().chain(further.map(|value| value.unwrap_or(f64::NAN)));
        self.out.extend(numbers.flat_map(f64::to_le_bytes));
    }
}
