use std::f64::consts::TAU;

use super::cubic::Cubic;
use super::spiral::Spiral;
use crate::error::{finite, not_negative};
use crate::point::Vector;
use crate::{Direction, GeometryError, Point, Pose, Transition};

/// The kind of a plan element and its curvatures: one over the radius, positive to the left.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum PlanShape {
    /// A straight.
    Line,
    /// A circular arc of this curvature.
    Arc(f64),
    /// A transition curve from the first curvature to the second.
    Spiral(Transition, f64, f64),
    /// The parabola y = x³ / 6RL between two nominal curvatures. Its length is measured along its arc, and its
    /// true curvature falls a little short of the nominal one.
    Cubic(f64, f64),
    /// A Viennese bend, which swings out first so that the vehicle's centre of gravity follows the plain transition.
    Viennese {
        /// The curvature at the start.
        from: f64,
        /// The curvature at the end.
        to: f64,
        /// The height of the centre of gravity over the track.
        gravity_height: f64,
        /// The change of cant over the bend, divided by the distance between the rail heads.
        bank_change: f64,
    },
    /// A curve of which only the start and the length are known. It keeps later distances right, and has no points.
    Unsupported,
}

impl PlanShape {
    /// The nominal curvature at the start and at the end.
    pub fn curvatures(self) -> (f64, f64) {
        match self {
            Self::Line | Self::Unsupported => (0.0, 0.0),
            Self::Arc(curvature) => (curvature, curvature),
            Self::Spiral(_, from, to) | Self::Cubic(from, to) | Self::Viennese { from, to, .. } => (from, to),
        }
    }
}

/// One piece of a plan.
#[derive(Clone, Debug, PartialEq)]
pub struct PlanElement {
    start: Vector,
    direction: Direction,
    length: f64,
    shape: PlanShape,
    course: Course,
}

/// The shape, prepared for evaluation.
#[derive(Clone, Debug, PartialEq)]
enum Course {
    Circular(f64),
    Spiral(Box<Spiral>),
    Cubic(Box<Cubic>),
}

/// A place in the frame of an element's start, with the turn since then.
pub(super) struct Local {
    pub(super) place: Vector,
    pub(super) turn: f64,
    pub(super) curvature: f64,
}

impl PlanElement {
    /// An element of this length, which may be 0. The start's height is not used.
    pub fn new(start: Point, direction: Direction, length: f64, shape: PlanShape) -> Result<Self, GeometryError> {
        let (from, to) = shape.curvatures();
        let (transition, sway) = match shape {
            PlanShape::Spiral(transition, ..) => (Some(transition), 0.0),
            PlanShape::Viennese { gravity_height, bank_change, .. } => {
                (Some(Transition::Viennese), gravity_height * bank_change)
            }
            _ => (None, 0.0),
        };
        finite(&[start.e, start.n, direction.east(), from, to, sway])?;
        not_negative(length)?;
        // The Viennese share is steepest in the middle, at 35/16.
        let most_turn = from.abs().max(to.abs()) * length + if length > 0.0 { 4.4 * sway.abs() / length } else { 0.0 };
        if most_turn > 100.0 * TAU {
            return Err(GeometryError::TooTight);
        }
        let course = match (shape, transition) {
            _ if length < 1e-9 => Course::Circular(from),
            (_, Some(transition)) => {
                Course::Spiral(Box::new(Spiral::new(transition, (from, to), sway, length, most_turn)))
            }
            (PlanShape::Cubic(..), _) if from != to => Course::Cubic(Box::new(Cubic::new(from, to, length))),
            _ => Course::Circular(from),
        };
        Ok(Self { start: start.plan(), direction, length, shape, course })
    }

    /// The length in plan.
    pub fn length(&self) -> f64 {
        self.length
    }

    /// The kind and the curvatures.
    pub fn shape(&self) -> PlanShape {
        self.shape
    }

    /// The pose at the start.
    pub fn start(&self) -> Pose {
        self.at(0.0)
    }

    /// The pose halfway.
    pub fn middle(&self) -> Pose {
        self.at(self.length / 2.0)
    }

    /// The pose at the end, as computed from the start.
    pub fn end(&self) -> Pose {
        self.at(self.length)
    }

    pub(crate) fn at(&self, along: f64) -> Pose {
        let local = match &self.course {
            Course::Circular(curvature) => on_circle(*curvature, along),
            Course::Spiral(spiral) => spiral.at(along),
            Course::Cubic(cubic) => cubic.at(along),
        };
        let turned = || Direction::from_unit(self.direction.rotate(Direction::from_angle(local.turn).ahead()));
        Pose {
            point: Point::from_plan(self.start + self.direction.rotate(local.place), None),
            direction: if local.turn == 0.0 { self.direction } else { turned() },
            curvature: local.curvature,
            gradient: None,
            cant: None,
        }
    }
}

/// By the chord, which loses nothing when the radius is huge.
fn on_circle(curvature: f64, along: f64) -> Local {
    let turn = curvature * along;
    if turn == 0.0 {
        return Local { place: Vector::new(along, 0.0), turn, curvature };
    }
    let half = Direction::from_angle(turn / 2.0);
    Local { place: half.ahead() * (2.0 * half.north() / curvature), turn, curvature }
}
