//! The course of a borehole.

use nalgebra::Vector3;

use crate::curve::piece_at;
use crate::error::{finite, not_negative};
use crate::point::Vector;
use crate::{Curve, Direction, GeometryError, HoleDistance, Point, Pose};

/// Below this many radians an arc is its own chord, to a picometre a metre.
const STRAIGHT: f64 = 1e-12;
/// Within this of a half turn, the plane of an arc is not known.
const TURNS_BACK: f64 = 1e-6;

/// What a survey measured at one depth.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SurveyStation {
    depth: f64,
    tangent: Vector3<f64>,
}

impl SurveyStation {
    /// The azimuth is in degrees clockwise from north, and the inclination in degrees from straight down.
    pub fn new(depth: HoleDistance, azimuth: f64, inclination: f64) -> Self {
        let ((east, north), (level, down)) = (azimuth.to_radians().sin_cos(), inclination.to_radians().sin_cos());
        Self { depth: depth.metres(), tangent: Vector3::new(level * east, level * north, -down) }
    }
}

/// An arc in space, or a straight.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Piece {
    start: Vector3<f64>,
    tangent: Vector3<f64>,
    /// The unit vector towards the centre.
    inward: Vector3<f64>,
    curvature: f64,
}

impl Piece {
    fn straight(start: Vector3<f64>, tangent: Vector3<f64>) -> Self {
        Self { start, tangent, inward: Vector3::zeros(), curvature: 0.0 }
    }

    /// The place and the tangent.
    fn at(&self, along: f64) -> (Vector3<f64>, Vector3<f64>) {
        if self.curvature == 0.0 {
            return (self.start + self.tangent * along, self.tangent);
        }
        // Half angles keep their digits where 1 − cos would lose them.
        let (sine, cosine) = (self.curvature * along / 2.0).sin_cos();
        let chord = (self.tangent * cosine + self.inward * sine) * (2.0 * sine / self.curvature);
        (self.start + chord, self.tangent * (1.0 - 2.0 * sine * sine) + self.inward * (2.0 * sine * cosine))
    }
}

/// A hole from its collar on, as arcs and straights in space.
///
/// ```
/// use achsband_alignment::{Curve, HoleDistance, Point, SurveyStation, WellPath};
///
/// let metres = HoleDistance::new;
/// let down_then_east = [SurveyStation::new(metres(0.0), 90.0, 0.0), SurveyStation::new(metres(100.0), 90.0, 90.0)];
/// let path = WellPath::from_survey(Point::new(0.0, 0.0), &down_then_east)?;
/// assert!((path.at(metres(100.0))?.point().e - 200.0 / std::f64::consts::PI).abs() < 1e-9);
/// # Ok::<(), achsband_alignment::GeometryError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct WellPath {
    /// The last is a straight, which [`WellPath::extended_to`] lengthens.
    pieces: Vec<Piece>,
    joints: Vec<f64>,
}

impl WellPath {
    /// By minimum curvature: one arc from each station to the next. Above the first the hole is straight, and without
    /// any it is plumb. Two stations at one depth make a kink. A collar without a height lies at 0.
    pub fn from_survey(collar: Point, stations: &[SurveyStation]) -> Result<Self, GeometryError> {
        let mut path = Self { pieces: Vec::new(), joints: vec![0.0] };
        let (mut place, mut tangent) = (in_space(collar)?, stations.first().map_or(-Vector3::z(), |at| at.tangent));
        for (index, station) in stations.iter().enumerate() {
            finite(&[station.depth, station.tangent.sum()])?;
            let length = station.depth - path.length().metres();
            not_negative(length).map_err(|_| GeometryError::OutOfOrder(index + 1))?;
            let turn = tangent.cross(&station.tangent).norm().atan2(tangent.dot(&station.tangent));
            if turn > std::f64::consts::PI - TURNS_BACK {
                return Err(GeometryError::TurnsBack(station.depth));
            }
            if length > 0.0 {
                let across = (station.tangent - tangent * turn.cos()).try_normalize(STRAIGHT);
                let arc = |inward| Piece { start: place, tangent, inward, curvature: turn / length };
                let piece = across.map_or(Piece::straight(place, tangent), arc);
                place = piece.at(length).0;
                path.push(piece, station.depth);
            }
            tangent = station.tangent;
        }
        path.push(Piece::straight(place, tangent), path.length().metres());
        Ok(path)
    }

    /// Straight from each vertex to the next. The first is the collar; with no other the hole is plumb.
    pub fn from_vertices(collar: Point, further: impl IntoIterator<Item = Point>) -> Result<Self, GeometryError> {
        let mut path = Self { pieces: Vec::new(), joints: vec![0.0] };
        let (mut place, mut tangent) = (in_space(collar)?, -Vector3::z());
        for vertex in further {
            let edge = in_space(vertex)? - place;
            if let Some(unit) = edge.try_normalize(0.0) {
                path.push(Piece::straight(place, unit), path.length().metres() + edge.norm());
                (place, tangent) = (in_space(vertex)?, unit);
            }
        }
        path.push(Piece::straight(place, tangent), path.length().metres());
        Ok(path)
    }

    /// Runs straight on until it is at least this long.
    pub fn extended_to(mut self, length: HoleDistance) -> Result<Self, GeometryError> {
        finite(&[length.metres()])?;
        if let Some(end) = self.joints.last_mut() {
            *end = end.max(length.metres());
        }
        Ok(self)
    }

    /// Distances from one to a later one, both included, whose chords stray at most `tolerance` metres.
    pub fn stroke(&self, from: HoleDistance, to: HoleDistance, tolerance: f64) -> Vec<HoleDistance> {
        let (from, to, mut stops) = (from.metres(), to.metres(), vec![from]);
        let first = self.joints[1..].partition_point(|&end| end <= from);
        for (piece, ends) in self.pieces.iter().zip(self.joints.windows(2)).skip(first) {
            let (start, end) = (ends[0].max(from), ends[1].min(to));
            if start >= to {
                break;
            }
            // No arc turns by more than half a circle, so this many chords is more than any tolerance needs.
            let count = ((end - start) * (piece.curvature / (8.0 * tolerance)).sqrt()).ceil().clamp(1.0, 1000.0);
            let inner = (1..count as usize).map(|step| start + (end - start) * step as f64 / count);
            stops.extend(inner.chain((end > start).then_some(end)).map(HoleDistance::new));
        }
        stops
    }

    fn push(&mut self, piece: Piece, end: f64) {
        self.pieces.push(piece);
        self.joints.push(end);
    }
}

fn in_space(point: Point) -> Result<Vector3<f64>, GeometryError> {
    let place = Vector3::from(point.in_space());
    finite(place.as_slice()).map(|()| place)
}

impl Curve for WellPath {
    type Along = HoleDistance;

    fn length(&self) -> HoleDistance {
        HoleDistance::new(self.joints.last().copied().unwrap_or_default())
    }

    /// Where the hole is plumb, its direction is north and its gradient infinite. [`Pose::tangent`] holds everywhere.
    fn at(&self, distance: HoleDistance) -> Result<Pose, GeometryError> {
        let index = piece_at(&self.joints, distance.metres())?.min(self.pieces.len() - 1);
        let piece = &self.pieces[index];
        let (place, tangent) = piece.at(distance.metres() - self.joints[index]);
        let level = tangent.xy().norm();
        let turn = piece.tangent.xy().perp(&piece.inward.xy()) * piece.curvature;
        Ok(Pose {
            point: Point::from_plan(place.xy(), Some(place.z)),
            direction: Direction::of(tangent.xy()).unwrap_or(Direction::from_unit(Vector::y())),
            curvature: if level > TURNS_BACK { turn / level.powi(3) } else { 0.0 },
            gradient: Some(tangent.z / level),
            cant: None,
        })
    }
}
