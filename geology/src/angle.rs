//! Angles that rounding has pushed past their limit.

use std::ops::RangeInclusive;

/// In degrees. A right angle comes back as 90.000002 from single precision, and as 90.0002 from 1.5708 radians.
pub(crate) const ROUNDING: f64 = 0.001;

/// The angle if it lies in the range, or the limit that it misses only by rounding.
pub(crate) fn within(degrees: f64, range: RangeInclusive<f64>) -> Option<f64> {
    let nearest = degrees.clamp(*range.start(), *range.end());
    ((degrees - nearest).abs() <= ROUNDING).then_some(nearest)
}
