//! How far each rail is raised.

use crate::error::{finite, not_negative};
use crate::profile::{Span, check_order, governing};
use crate::{GeometryError, PlanDistance, Transition};

/// One piece of a cant. Each rail passes from its first height to its second.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CantElement {
    start: f64,
    length: f64,
    left: (f64, f64),
    right: (f64, f64),
    transition: Option<Transition>,
}

impl CantElement {
    /// An element over a length in plan. Without a transition, the rails keep their first heights.
    pub fn new(
        start: PlanDistance,
        length: f64,
        left: (f64, f64),
        right: (f64, f64),
        transition: Option<Transition>,
    ) -> Result<Self, GeometryError> {
        finite(&[start.metres(), left.0, left.1, right.0, right.1])?;
        not_negative(length)?;
        let [left, right] = [left, right].map(|(from, to)| (from, if transition.is_some() { to } else { from }));
        Ok(Self { start: start.metres(), length, left, right, transition })
    }

    /// Where it starts.
    pub fn start(&self) -> PlanDistance {
        PlanDistance::new(self.start)
    }

    /// The length in plan.
    pub fn length(&self) -> f64 {
        self.length
    }

    /// The height of the left rail at the start and at the end.
    pub fn left(&self) -> (f64, f64) {
        self.left
    }

    /// The height of the right rail at the start and at the end.
    pub fn right(&self) -> (f64, f64) {
        self.right
    }

    /// How the heights change, if they do.
    pub fn transition(&self) -> Option<Transition> {
        self.transition
    }

    /// The right rail minus the left, at the start and at the end.
    pub fn cants(&self) -> (f64, f64) {
        (self.right.0 - self.left.0, self.right.1 - self.left.1)
    }

    /// The height of the middle between the rails, at the start and at the end.
    pub fn lifts(&self) -> (f64, f64) {
        ((self.left.0 + self.right.0) / 2.0, (self.left.1 + self.right.1) / 2.0)
    }

    /// The value at a distance from its start, of something that passes as the rails do.
    fn between(&self, (from, to): (f64, f64), along: f64) -> f64 {
        let t = (along / self.length).clamp(0.0, 1.0);
        from + (to - from) * self.transition.map_or(0.0, |transition| transition.share(t))
    }
}

impl Span for CantElement {
    fn span(&self) -> (f64, f64) {
        (self.start, self.length)
    }
}

/// The cant of a track over its plan distance. It need not span the whole plan.
#[derive(Clone, Debug, PartialEq)]
pub struct Cant {
    elements: Vec<CantElement>,
    rail_head_distance: f64,
}

impl Cant {
    /// Elements in the order of their starts, and the distance between the rails' middles: 1.5 m on standard gauge.
    pub fn new(elements: Vec<CantElement>, rail_head_distance: f64) -> Result<Self, GeometryError> {
        check_order(&elements)?;
        not_negative(rail_head_distance)?;
        finite(&[1.0 / rail_head_distance])?;
        Ok(Self { elements, rail_head_distance })
    }

    /// The elements in order.
    pub fn elements(&self) -> &[CantElement] {
        &self.elements
    }

    /// The distance between the middles of the rails.
    pub fn rail_head_distance(&self) -> f64 {
        self.rail_head_distance
    }

    /// The right rail minus the left. Between elements that do not meet, the one before holds its last value.
    pub fn at(&self, distance: PlanDistance) -> Option<f64> {
        governing(&self.elements, distance.metres()).map(|(element, along)| element.between(element.cants(), along))
    }

    /// How far the middle between the rails is raised.
    pub fn lift(&self, distance: PlanDistance) -> Option<f64> {
        governing(&self.elements, distance.metres()).map(|(element, along)| element.between(element.lifts(), along))
    }
}
