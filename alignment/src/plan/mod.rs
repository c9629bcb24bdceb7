mod cubic;
mod element;
mod spiral;

pub use element::{PlanElement, PlanShape};

use crate::curve::piece_at;
use crate::{GeometryError, Pose};

/// The course of an alignment on the map. Each element starts from its own start point, so a gap at one joint
/// does not carry on.
#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    elements: Vec<PlanElement>,
    joints: Vec<f64>,
}

impl Plan {
    /// Elements in order. Some may have no length, but not all.
    pub fn new(elements: Vec<PlanElement>) -> Result<Self, GeometryError> {
        let ends = elements.iter().scan(0.0, |end, element| {
            *end += element.length();
            Some(*end)
        });
        let plan = Self { joints: std::iter::once(0.0).chain(ends).collect(), elements };
        if plan.length() > 0.0 { Ok(plan) } else { Err(GeometryError::NoLength) }
    }

    /// The elements in order.
    pub fn elements(&self) -> &[PlanElement] {
        &self.elements
    }

    /// Where each element starts, and the last one ends.
    pub(crate) fn joints(&self) -> &[f64] {
        &self.joints
    }

    pub(crate) fn length(&self) -> f64 {
        self.joints.last().copied().unwrap_or_default()
    }

    pub(crate) fn at(&self, distance: f64) -> Result<Pose, GeometryError> {
        let index = piece_at(&self.joints, distance)?;
        match &self.elements[index] {
            element if element.shape() == PlanShape::Unsupported => Err(GeometryError::Unsupported(index + 1)),
            element => Ok(element.at(distance - self.joints[index])),
        }
    }
}
