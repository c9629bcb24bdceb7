use crate::{Along, GeometryError, PlanDistance, Pose};

/// Sums of decimal lengths miss a joint or an end by rounding. Within this they count as on it.
pub(crate) const ROUNDING: f64 = 1e-9;

/// A line in space that can say where it is at a distance from its start.
pub trait Curve {
    /// How the curve counts: in plan for a road, and along the hole for a borehole, which may have no extent in plan.
    type Along: Along;

    /// The whole length.
    fn length(&self) -> Self::Along;

    /// The pose at a distance. On a joint, the piece before it gives the direction, as in IFC.
    /// A distance before the start or past the end is an error; nothing is clamped.
    fn at(&self, distance: Self::Along) -> Result<Pose, GeometryError>;

    /// The same, with a guess at the index of the piece that holds the distance. A right guess may save a search,
    /// and a wrong one changes nothing.
    fn at_near(&self, distance: Self::Along, _piece: usize) -> Result<Pose, GeometryError> {
        self.at(distance)
    }
}

/// A place where a curve is nearest to a point, at least among its neighbours.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Foot {
    distance: PlanDistance,
    separation: f64,
    piece: usize,
}

impl Foot {
    pub(crate) fn new(distance: PlanDistance, separation: f64, piece: usize) -> Self {
        Self { distance, separation, piece }
    }

    /// The same place, for a point that is this far from it.
    #[must_use]
    pub fn with_separation(self, separation: f64) -> Self {
        Self { separation, ..self }
    }

    /// Where on the curve it is.
    pub fn distance(&self) -> PlanDistance {
        self.distance
    }

    /// How far the point is from it in plan, in metres.
    pub fn separation(&self) -> f64 {
        self.separation
    }

    /// The guess to give [`Curve::at_near`].
    pub fn piece(&self) -> usize {
        self.piece
    }
}

/// The index of the piece that holds a distance, among pieces whose `joints` rise from 0 to a positive length.
/// A piece of no length is never the answer.
pub(crate) fn piece_at(joints: &[f64], distance: f64) -> Result<usize, GeometryError> {
    let length = joints.last().copied().unwrap_or_default();
    if !(-ROUNDING..=length + ROUNDING).contains(&distance) {
        return Err(GeometryError::OffCurve { distance, length });
    }
    let governing = (distance - ROUNDING).min(length);
    Ok(joints.partition_point(|&joint| joint < governing || joint == 0.0).saturating_sub(1))
}

/// The same, without a search if `guess` is the answer.
#[inline]
pub(crate) fn piece_near(joints: &[f64], distance: f64, guess: usize) -> Result<usize, GeometryError> {
    match joints.get(guess..) {
        Some(&[start, end, ..]) if start < distance - ROUNDING && distance <= end => Ok(guess),
        _ => piece_at(joints, distance),
    }
}
