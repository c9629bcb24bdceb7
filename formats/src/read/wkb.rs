//! A GeoPackage's geometry: a header, then well-known binary, which may be curved.

use achsband_findings::{Message, message};

use crate::arc::push_arc;
use crate::{Geometry, Vertex};

const DEEPEST: u32 = 32;

type Outcome<T> = Result<T, Message>;

/// Reads the geometries of one layer.
pub(super) struct Decoder {
    /// How far a stroked arc may lie from the true one, in the layer's unit.
    pub(super) tolerance: f64,
    /// Three points can become thousands, so the layer as a whole has a limit.
    pub(super) arc_vertices_left: usize,
}

impl Decoder {
    pub(super) fn geometry(&mut self, blob: &[u8]) -> Outcome<Option<Geometry>> {
        let [b'G', b'P', _, flags, _, _, _, _, rest @ ..] = blob else { return Err(message!("wkb-no-header")) };
        let envelope =
            [0, 32, 48, 48, 64].get(usize::from(flags >> 1 & 7)).ok_or_else(|| message!("wkb-broken-header"))?;
        let bytes = rest.get(*envelope..).ok_or_else(|| message!("wkb-cut-short"))?;
        let mut reader = Reader { decoder: self, bytes, is_big_endian: false, has_h: false, has_m: false };
        Ok(reader.geometry(0)?.unless_empty())
    }
}

struct Reader<'a> {
    decoder: &'a mut Decoder,
    bytes: &'a [u8],
    is_big_endian: bool,
    has_h: bool,
    has_m: bool,
}

impl Reader<'_> {
    fn geometry(&mut self, depth: u32) -> Outcome<Geometry> {
        if depth > DEEPEST {
            return Err(message!("wkb-too-deep"));
        }
        self.is_big_endian = self.take::<1>()? == [0];
        let code = u32::from_le_bytes(self.take()?);
        // ISO counts dimensions in thousands; older writers set the top bits.
        let (dimensions, shape) = ((code & 0x3FFF_FFFF) / 1000, (code & 0x3FFF_FFFF) % 1000);
        self.has_h = dimensions & 1 != 0 || code & 0x8000_0000 != 0;
        self.has_m = dimensions & 2 != 0 || code & 0x4000_0000 != 0;
        let line = |reader: &mut Self| match reader.geometry(depth + 1)? {
            Geometry::Line(line) => Ok(line),
            _ => Err(message!("wkb-part-is-no-line")),
        };
        Ok(match shape {
            _ if dimensions > 3 => return Err(message!("wkb-unknown-type")),
            1 => self.vertex()?.map_or(Geometry::MultiPoint(Vec::new()), Geometry::Point),
            2 => Geometry::Line(self.vertices()?),
            3 | 17 => Geometry::Polygon(self.list(Self::vertices)?),
            4 => {
                let points = self.list(|reader| reader.geometry(depth + 1))?;
                Geometry::MultiPoint(points.iter().flat_map(Geometry::vertices).copied().collect())
            }
            5 | 11 => Geometry::MultiLine(self.list(line)?),
            6 | 12 | 15 | 16 => Geometry::MultiPolygon(self.list(|reader| match reader.geometry(depth + 1)? {
                Geometry::Polygon(rings) => Ok(rings),
                _ => Err(message!("wkb-part-is-no-polygon")),
            })?),
            7 => Geometry::Collection(self.list(|reader| reader.geometry(depth + 1))?),
            8 => Geometry::Line(self.circular_string()?),
            9 => Geometry::Line(joined(self.list(line)?)),
            10 => Geometry::Polygon(self.list(line)?),
            _ => return Err(message!("wkb-unknown-type")),
        })
    }

    fn circular_string(&mut self) -> Outcome<Vec<Vertex>> {
        let points = self.vertices()?;
        if points.len() % 2 == 0 && !points.is_empty() {
            return Err(message!("wkb-arc-lacks-point"));
        }
        let mut line = Vec::from_iter(points.first().copied());
        for arc in points.windows(3).step_by(2) {
            let before = line.len();
            push_arc(&mut line, [arc[0], arc[1], arc[2]], self.decoder.tolerance);
            let left = self.decoder.arc_vertices_left.checked_sub(line.len() - before);
            self.decoder.arc_vertices_left = left.unwrap_or(0);
            left.ok_or_else(|| message!("wkb-too-many-arc-vertices"))?;
        }
        Ok(line)
    }

    /// Grows with what is there, whatever the count claims.
    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Outcome<T>) -> Outcome<Vec<T>> {
        let count = u32::from_le_bytes(self.take()?);
        (0..count).map(|_| item(self)).collect()
    }

    fn vertices(&mut self) -> Outcome<Vec<Vertex>> {
        self.list(|reader| reader.vertex()?.ok_or_else(|| message!("wkb-coordinate-is-no-number")))
    }

    /// `None` for NaN, which is how an empty point is written.
    fn vertex(&mut self) -> Outcome<Option<Vertex>> {
        let (e, n) = (self.number()?, self.number()?);
        let h = if self.has_h { self.number()? } else { None };
        let m = if self.has_m { self.number()? } else { None };
        Ok(e.zip(n).map(|(e, n)| Vertex { e, n, h, m }))
    }

    fn number(&mut self) -> Outcome<Option<f64>> {
        Ok(Some(f64::from_le_bytes(self.take()?)).filter(|value| value.is_finite()))
    }

    /// The next bytes, least significant first.
    fn take<const N: usize>(&mut self) -> Outcome<[u8; N]> {
        let (&(mut taken), rest) = self.bytes.split_first_chunk::<N>().ok_or_else(|| message!("wkb-cut-short"))?;
        self.bytes = rest;
        if self.is_big_endian {
            taken.reverse();
        }
        Ok(taken)
    }
}

fn joined(parts: Vec<Vec<Vertex>>) -> Vec<Vertex> {
    let mut line = Vec::new();
    for part in parts {
        let shared = usize::from(!part.is_empty() && line.last() == part.first());
        line.extend_from_slice(&part[shared..]);
    }
    line
}
