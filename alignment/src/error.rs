use std::fmt;

use achsband_findings::{Message, fixed, message};

/// Why a curve cannot be built or evaluated.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum GeometryError {
    /// A value is not a number, or too large to compute with.
    NotFinite,
    /// The line has no extent in plan.
    NoLength,
    /// A length is below zero.
    NegativeLength(f64),
    /// Some vertices have a height and some have none.
    PartialHeights,
    /// An element winds further than any road or track does.
    TooTight,
    /// An element starts before the one it should follow.
    OutOfOrder(usize),
    /// The place lies on this element, counted from 1, whose curve is not known.
    Unsupported(usize),
    /// An element of the profile has a curve that is not known.
    UnsupportedProfile,
    /// Two stations of a survey point in opposite directions, so no arc joins them.
    TurnsBack(f64),
    /// The result would not fit in memory.
    TooManyVertices,
    /// A place was asked for before the start or past the end.
    OffCurve {
        /// What was asked for, in metres.
        distance: f64,
        /// The curve's length in metres.
        length: f64,
    },
}

impl GeometryError {
    /// What it says, for a finding.
    pub fn to_message(&self) -> Message {
        match *self {
            Self::NotFinite => message!("geometry-not-finite"),
            Self::NoLength => message!("line-has-no-length"),
            Self::NegativeLength(length) => message!("length-is-negative", length),
            Self::PartialHeights => message!("heights-are-partial"),
            Self::TooTight => message!("element-too-tight"),
            Self::OutOfOrder(element) => message!("element-out-of-order", element),
            Self::Unsupported(segment) => message!("plan-segment-unsupported", segment),
            Self::UnsupportedProfile => message!("profile-segment-unsupported"),
            Self::TurnsBack(depth) => message!("hole-turns-back", depth = fixed(depth, 3)),
            Self::TooManyVertices => message!("line-needs-too-many-vertices"),
            Self::OffCurve { distance, length } => {
                message!("distance-off-line", distance = fixed(distance, 3), length = fixed(length, 3))
            }
        }
    }
}

impl fmt::Display for GeometryError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_message().text())
    }
}

impl std::error::Error for GeometryError {}

/// Squares and sums of what passes stay finite.
pub(crate) fn finite(values: &[f64]) -> Result<(), GeometryError> {
    if values.iter().all(|value| value.abs() <= 1e12) { Ok(()) } else { Err(GeometryError::NotFinite) }
}

pub(crate) fn not_negative(length: f64) -> Result<(), GeometryError> {
    if length < 0.0 { Err(GeometryError::NegativeLength(length)) } else { finite(&[length]) }
}
