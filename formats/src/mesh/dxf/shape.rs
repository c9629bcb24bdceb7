//! What each kind of entity draws.

use std::iter::once;

use achsband_findings::message;

use super::frame::Frame;
use super::record::Record;
use crate::mesh::builder::Builder;
use crate::mesh::vector::Vector;

/// How far a chord may be from its arc.
const ARC_TOLERANCE: f64 = 0.001;
/// Enough for half a circle with a radius of 3 km.
const MOST_CHORDS: f64 = 2000.0;

/// Faces and lines as indices into points, all of which are checked.
#[derive(Default)]
pub(super) struct Shape {
    pub(super) points: Vec<Vector>,
    pub(super) faces: Vec<Vec<usize>>,
    pub(super) lines: Vec<Vec<usize>>,
}

impl Shape {
    pub(super) fn face(record: &Record) -> Self {
        // A point that is all zeros may be left out, but a triangle has no fourth.
        let first_three = (10..13).map(|code| record.point(code).unwrap_or_default());
        let points: Vec<Vector> = first_three.chain(record.point(13)).collect();
        Self { faces: vec![(0..points.len()).collect()], points, lines: Vec::new() }
    }

    pub(super) fn line(record: &Record) -> Self {
        Self::path([10, 11].map(|code| record.point(code).unwrap_or_default()).to_vec(), false)
    }

    pub(super) fn path(points: Vec<Vector>, is_closed: bool) -> Self {
        let line = (0..points.len()).chain((is_closed && !points.is_empty()).then_some(0)).collect();
        Self { points, faces: Vec::new(), lines: vec![line] }
    }

    pub(super) fn light_polyline(record: &Record, builder: &mut Builder) -> Self {
        let corners = triples(&record.numbers, [10, 20, 42]);
        Self::planar_path(record, &corners, record.number(38).unwrap_or(0.0), builder)
    }

    /// Each corner is x, y and the bulge of the side after it.
    pub(super) fn planar_path(record: &Record, corners: &[Vector], elevation: f64, builder: &mut Builder) -> Self {
        let (frame, is_closed, mut points) = (Frame::of_object(record), record.has_flag(1), Vec::new());
        let next = corners.iter().skip(1).map(Some).chain(once(corners.first().filter(|_| is_closed)));
        for (&from, to) in corners.iter().zip(next) {
            let between = to.filter(|_| from[2] != 0.0).map_or(Some(Vec::new()), |&to| arc(from, to));
            if between.is_none() {
                builder.count_unsupported(message!("dxf-huge-arc"), record.line);
            }
            let side = once([from[0], from[1]]).chain(between.unwrap_or_default());
            points.extend(side.map(|[x, y]| frame.place([x, y, elevation])));
        }
        Self::path(points, is_closed)
    }

    /// The codes come again with other meanings, so each list ends at the first code that is not its own.
    pub(super) fn mesh(record: &Record, builder: &mut Builder) -> Self {
        let list = |head: i64, codes: &[i64]| -> Vec<(i64, f64)> {
            let items = record.numbers.iter().skip_while(|pair| pair.0 != 71).skip_while(|pair| pair.0 != head).skip(1);
            items.take_while(|pair| codes.contains(&pair.0)).copied().collect()
        };
        let mut shape = Self { points: triples(&list(92, &[10, 20, 30]), [10, 20, 30]), ..Self::default() };
        if record.integer(91) > 0 {
            builder.count_unsupported(message!("dxf-smoothing"), record.line);
        }
        let items: Vec<i64> = list(93, &[90]).iter().map(|pair| pair.1 as i64).collect();
        let mut rest = items.as_slice();
        while let Some((&count, after)) = rest.split_first() {
            let Some((face, after)) = usize::try_from(count).ok().and_then(|count| after.split_at_checked(count))
            else {
                builder.report(crate::faults::damaged(
                    &builder.origin(record.line),
                    "MESH",
                    message!("dxf-face-cut-short"),
                ));
                break;
            };
            let corner = |&index: &i64| usize::try_from(index).ok().filter(|&at| at < shape.points.len()).ok_or(index);
            match face.iter().map(corner).collect() {
                Ok(face) => shape.faces.push(face),
                Err(index) => builder.report_bad_index(record.line, &index.to_string(), shape.points.len()),
            }
            rest = after;
        }
        shape
    }
}

/// The values of these codes, of which the first starts a new triple.
fn triples(numbers: &[(i64, f64)], codes: [i64; 3]) -> Vec<Vector> {
    let mut triples: Vec<Vector> = Vec::new();
    for &(code, value) in numbers {
        match triples.last_mut() {
            _ if code == codes[0] => triples.push([value, 0.0, 0.0]),
            Some([_, second, _]) if code == codes[1] => *second = value,
            Some([.., third]) if code == codes[2] => *third = value,
            _ => {}
        }
    }
    triples
}

/// The points between the ends of an arc, unless they are too many. The bulge is the tangent of a quarter of its angle.
fn arc([x, y, bulge]: Vector, [to_x, to_y, _]: Vector) -> Option<Vec<[f64; 2]>> {
    let (east, north, half_angle) = (to_x - x, to_y - y, 2.0 * bulge.atan());
    let radius = east.hypot(north) / 2.0 / half_angle.sin().abs();
    let chords = (half_angle.abs() * (radius / (2.0 * ARC_TOLERANCE)).sqrt()).ceil();
    // Each point lies on a chord from the start, which needs no far-off centre.
    let point = |step: u32| {
        let half = half_angle * f64::from(step) / chords;
        let (scale, (sin, cos)) = (half.sin() / half_angle.sin(), (half - half_angle).sin_cos());
        [x + scale * (east * cos - north * sin), y + scale * (east * sin + north * cos)]
    };
    (chords <= MOST_CHORDS).then(|| (1..chords as u32).map(point).collect())
}
