/// Why a curve cannot be built or evaluated.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum GeometryError {
    /// A value is not a number, or too large to compute with.
    #[error("a value is not finite or is beyond 10^12")]
    NotFinite,
    /// The line has no extent in plan.
    #[error("the line has no length in plan")]
    NoLength,
    /// A length is below zero.
    #[error("the length {0} is negative")]
    NegativeLength(f64),
    /// Some vertices have a height and some have none.
    #[error("only some vertices have a height")]
    PartialHeights,
    /// An element winds further than any road or track does.
    #[error("the element turns by more than 100 full circles")]
    TooTight,
    /// An element starts before the one it should follow.
    #[error("element {0} starts before the one it follows")]
    OutOfOrder(usize),
    /// The place lies on this element, counted from 1, whose curve is not known.
    #[error("segment {0} of the plan is of an unsupported type")]
    Unsupported(usize),
    /// An element of the profile has a curve that is not known.
    #[error("a segment of the profile is of an unsupported type")]
    UnsupportedProfile,
    /// Two stations of a survey point in opposite directions, so no arc joins them.
    #[error("the hole turns right back at {0:.3} m")]
    TurnsBack(f64),
    /// The result would not fit in memory.
    #[error("the line would need more than 10 million vertices")]
    TooManyVertices,
    /// A place was asked for before the start or past the end.
    #[error("{distance:.3} m is not on the line, which is {length:.3} m long")]
    OffCurve {
        /// What was asked for, in metres.
        distance: f64,
        /// The curve's length in metres.
        length: f64,
    },
}

/// Squares and sums of what passes stay finite.
pub(crate) fn finite(values: &[f64]) -> Result<(), GeometryError> {
    if values.iter().all(|value| value.abs() <= 1e12) { Ok(()) } else { Err(GeometryError::NotFinite) }
}

pub(crate) fn not_negative(length: f64) -> Result<(), GeometryError> {
    if length < 0.0 { Err(GeometryError::NegativeLength(length)) } else { finite(&[length]) }
}
