mod element;

pub use element::{ProfileElement, ProfileShape};

use crate::GeometryError;
use crate::curve::ROUNDING;

/// How far a profile or a cant reaches past its elements. Design files round their lengths.
pub(crate) const REACH: f64 = 0.001 + ROUNDING;

/// The heights of an alignment over its plan distance. It need not span the whole plan.
#[derive(Clone, Debug, PartialEq)]
pub struct Profile {
    elements: Vec<ProfileElement>,
}

impl Profile {
    /// Elements in the order of their starts. Some may have no length, but not all.
    pub fn new(elements: Vec<ProfileElement>) -> Result<Self, GeometryError> {
        check_order(&elements)?;
        Ok(Self { elements })
    }

    /// The elements in order.
    pub fn elements(&self) -> &[ProfileElement] {
        &self.elements
    }

    /// Height and gradient. Between elements that do not meet, the one before runs on.
    pub(crate) fn at(&self, distance: f64) -> Option<(f64, f64)> {
        let (element, along) = governing(&self.elements, distance)?;
        (element.shape() != ProfileShape::Unsupported).then(|| element.at(along))
    }
}

/// An element that covers a stretch of plan distance.
pub(crate) trait Span {
    /// Its start and its length.
    fn span(&self) -> (f64, f64);
}

pub(crate) fn check_order(elements: &[impl Span]) -> Result<(), GeometryError> {
    if let Some(before) = elements.windows(2).position(|pair| pair[1].span().0 < pair[0].span().0 - REACH) {
        return Err(GeometryError::OutOfOrder(before + 2));
    }
    if elements.iter().any(|element| element.span().1 > 0.0) { Ok(()) } else { Err(GeometryError::NoLength) }
}

/// The element that gives the value at a distance, and how far into it that is.
pub(crate) fn governing<T: Span>(elements: &[T], distance: f64) -> Option<(&T, f64)> {
    let (started, later) = elements.split_at(elements.partition_point(|next| next.span().0 < distance - ROUNDING));
    let has_length = |element: &&T| element.span().1 > 0.0;
    let (before, after) = (started.iter().rev().find(has_length), later.iter().find(has_length));
    let element = before.or(after)?;
    let (start, length) = element.span();
    let along = distance - start;
    (before.and(after).is_some() || (-REACH..=length + REACH).contains(&along)).then_some((element, along))
}
