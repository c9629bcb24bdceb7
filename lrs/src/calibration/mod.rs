//! Field length is not map length. A calibration says which measure lies at which distance along a curve.

mod shortcut;

use std::fmt;

use achsband_alignment::{Along, Curve, Pose};
use achsband_findings::{Message, fixed, message};
use shortcut::Shortcut;

/// Sums of decimal lengths miss a knot by rounding. Within this they count as on it.
const ROUNDING: f64 = 1e-9;

/// A length along a line as measured in the field: a sector's `Sequence` plus `u`.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Measure(f64);

impl Measure {
    /// From metres.
    pub const fn new(metres: f64) -> Self {
        Self(metres)
    }

    /// In metres.
    pub const fn metres(self) -> f64 {
        self.0
    }
}

/// Why a calibration cannot be made or used.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum CalibrationError {
    /// Fewer than two knots.
    TooFewKnots,
    /// The knot of this index lies before the one it follows, or is not finite.
    Falls(usize),
    /// This many metres are before the first knot, past the last, or off the curve.
    Outside(f64),
}

impl CalibrationError {
    /// What it says, for a finding.
    pub fn to_message(&self) -> Message {
        match *self {
            Self::TooFewKnots => message!("calibration-needs-two-knots"),
            Self::Falls(knot) => message!("knot-out-of-order", knot),
            Self::Outside(metres) => message!("outside-calibration", metres = fixed(metres, 3)),
        }
    }
}

impl fmt::Display for CalibrationError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_message().text())
    }
}

impl std::error::Error for CalibrationError {}

/// Knots that pair a distance along a curve with a measure. Between them, both are linear in each other.
#[derive(Clone, Debug, PartialEq)]
pub struct Calibration<A> {
    distances: Vec<A>,
    measures: Vec<Measure>,
    /// The first measure and the last, which every location is checked against.
    span: (Measure, Measure),
    by_measure: Shortcut,
}

impl<A: Along> Calibration<A> {
    /// From knots in order. Neither distances nor measures may fall.
    pub fn new(knots: impl IntoIterator<Item = (A, Measure)>) -> Result<Self, CalibrationError> {
        let (distances, measures): (Vec<A>, Vec<Measure>) = knots.into_iter().unzip();
        let rises = |step: f64| (0.0..f64::INFINITY).contains(&step);
        let falling = (1..distances.len()).find(|&knot| {
            !rises(distances[knot].metres() - distances[knot - 1].metres())
                || !rises(measures[knot].0 - measures[knot - 1].0)
        });
        match falling {
            Some(knot) => Err(CalibrationError::Falls(knot)),
            None if distances.len() < 2 => Err(CalibrationError::TooFewKnots),
            None => Ok(Self {
                span: (measures[0], measures[measures.len() - 1]),
                by_measure: Shortcut::new(&measures, Measure::metres),
                distances,
                measures,
            }),
        }
    }

    /// The measure of each knot.
    pub fn measures(&self) -> &[Measure] {
        &self.measures
    }

    /// The first measure.
    pub fn start(&self) -> Measure {
        self.span.0
    }

    /// The last measure.
    pub fn end(&self) -> Measure {
        self.span.1
    }

    /// The first knot and the last.
    pub(crate) fn ends(&self) -> ((Measure, A), (Measure, A)) {
        ((self.start(), self.distances[0]), (self.end(), self.distances[self.distances.len() - 1]))
    }

    /// The distance at a measure. Where knots share the measure, the first.
    pub fn distance_at(&self, measure: Measure) -> Result<A, CalibrationError> {
        self.distance_before(self.knot_from(measure), measure)
    }

    /// The measure at a distance. Where knots share the distance, the first.
    pub fn measure_at(&self, distance: A) -> Result<Measure, CalibrationError> {
        self.measure_near(distance, 0)
    }

    /// The same, with a guess at the last knot before the distance, which saves a search if it is right.
    #[inline]
    pub(crate) fn measure_near(&self, distance: A, guess: usize) -> Result<Measure, CalibrationError> {
        let is_before = |knot: &A| knot.metres() < distance.metres() - ROUNDING;
        let next = match self.distances.get(guess..) {
            Some([last, next, ..]) if is_before(last) && !is_before(next) => guess + 1,
            _ => self.distances.partition_point(is_before),
        };
        let knot = |knot: usize| Some((self.distances.get(knot)?.metres(), self.measures[knot].0));
        interpolate(distance.metres(), next, knot).map(Measure)
    }

    /// The first knot that is not before a measure.
    #[inline]
    fn knot_from(&self, measure: Measure) -> usize {
        let near = self.by_measure.around(measure.0 - ROUNDING);
        near.start + self.measures[near].partition_point(|knot| knot.0 < measure.0 - ROUNDING)
    }

    #[inline]
    fn distance_before(&self, next: usize, measure: Measure) -> Result<A, CalibrationError> {
        let knot = |knot: usize| Some((self.measures.get(knot)?.0, self.distances[knot].metres()));
        interpolate(measure.0, next, knot).map(A::new)
    }
}

/// The value at `x`, where `next` is the first knot that is not before it.
#[inline]
fn interpolate(x: f64, next: usize, knot: impl Fn(usize) -> Option<(f64, f64)>) -> Result<f64, CalibrationError> {
    let after = knot(next).ok_or(CalibrationError::Outside(x))?;
    if after.0 <= x + ROUNDING {
        return Ok(after.1);
    }
    let before = next.checked_sub(1).and_then(knot).ok_or(CalibrationError::Outside(x))?;
    Ok(before.1 + (after.1 - before.1) * (x - before.0) / (after.0 - before.0))
}

/// A curve with a measure along it: a road segment, a designed alignment, a tunnel or a borehole.
#[derive(Clone, Debug, PartialEq)]
pub struct Calibrated<C: Curve> {
    curve: C,
    calibration: Calibration<C::Along>,
}

impl<C: Curve> Calibrated<C> {
    /// Joins the two. The knots must lie on the curve.
    pub fn new(curve: C, calibration: Calibration<C::Along>) -> Result<Self, CalibrationError> {
        let on_curve = -ROUNDING..=curve.length().metres() + ROUNDING;
        match calibration.distances.iter().find(|knot| !on_curve.contains(&knot.metres())) {
            Some(knot) => Err(CalibrationError::Outside(knot.metres())),
            None => Ok(Self { curve, calibration }),
        }
    }

    /// The curve.
    pub fn curve(&self) -> &C {
        &self.curve
    }

    /// The calibration.
    pub fn calibration(&self) -> &Calibration<C::Along> {
        &self.calibration
    }

    /// The distance along the curve, and the pose, at a measure.
    pub fn at(&self, measure: Measure) -> Result<(C::Along, Pose), CalibrationError> {
        let next = self.calibration.knot_from(measure);
        let distance = self.calibration.distance_before(next, measure)?;
        // A road has a knot at each vertex.
        let pose =
            self.curve.at_near(distance, next.saturating_sub(1)).map_err(|_| CalibrationError::Outside(measure.0))?;
        Ok((distance, pose))
    }
}
