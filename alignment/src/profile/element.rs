use super::Span;
use crate::error::{finite, not_negative};
use crate::quadrature::{integrate, newton};
use crate::{GeometryError, PlanDistance};

/// How the gradient passes from its first value to its second.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ProfileShape {
    /// It keeps the first.
    Constant,
    /// Evenly over the plan distance.
    Parabola,
    /// Along a circle. Its radius follows from the gradients and the length.
    Arc,
    /// Along a clothoid. The value is the start's share of the sum of both ends' curvatures: 0 leaves a straight,
    /// and 1 joins one.
    Clothoid(f64),
    /// Along a curve that is not known. The line has no height there.
    Unsupported,
}

/// One piece of a profile.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ProfileElement {
    start: f64,
    length: f64,
    height: f64,
    gradients: (f64, f64),
    shape: ProfileShape,
}

impl ProfileElement {
    /// An element from a start and its height, over a length in plan, between two gradients.
    pub fn new(
        start: PlanDistance,
        length: f64,
        height: f64,
        (from, to): (f64, f64),
        shape: ProfileShape,
    ) -> Result<Self, GeometryError> {
        let start_share = if let ProfileShape::Clothoid(share) = shape { share } else { 0.0 };
        finite(&[start.metres(), height, from, to, start_share])?;
        not_negative(length)?;
        let gradients = (from, if shape == ProfileShape::Constant { from } else { to });
        Ok(Self { start: start.metres(), length, height, gradients, shape })
    }

    /// Where it starts.
    pub fn start(&self) -> PlanDistance {
        PlanDistance::new(self.start)
    }

    /// The length in plan.
    pub fn length(&self) -> f64 {
        self.length
    }

    /// The length along the slope.
    pub fn slope_length(&self) -> f64 {
        match self.shape {
            ProfileShape::Constant => self.length * self.gradients.0.hypot(1.0),
            _ => integrate(0.0, self.length, |along| self.at(along).1.hypot(1.0)),
        }
    }

    /// The height at the start.
    pub fn start_height(&self) -> f64 {
        self.height
    }

    /// The height at the end, as computed from the start.
    pub fn end_height(&self) -> f64 {
        self.at(self.length).0
    }

    /// The gradient at the start and at the end.
    pub fn gradients(&self) -> (f64, f64) {
        self.gradients
    }

    /// The kind.
    pub fn shape(&self) -> ProfileShape {
        self.shape
    }

    /// Height and gradient. Outside its own length it runs on along its tangent.
    pub(crate) fn at(&self, along: f64) -> (f64, f64) {
        let within = along.max(0.0).min(self.length);
        let (from, to) = self.gradients;
        let (rise, gradient) = match self.shape {
            _ if within == 0.0 => (0.0, from),
            ProfileShape::Constant | ProfileShape::Unsupported => (from * within, from),
            ProfileShape::Parabola => {
                let gradient = from + (to - from) * within / self.length;
                (within * (from + gradient) / 2.0, gradient)
            }
            ProfileShape::Arc => self.on_arc(within),
            ProfileShape::Clothoid(start_share) => self.on_clothoid(start_share, within),
        };
        (self.height + rise + gradient * (along - within), gradient)
    }

    /// On a circle the sine of the slope is linear in the run, and a chord has the mean of its ends' slopes.
    /// No radius enters, so a huge one costs no precision.
    fn on_arc(&self, run: f64) -> (f64, f64) {
        let (first, last) = (self.gradients.0.atan(), self.gradients.1.atan());
        let slope = (first.sin() + (last.sin() - first.sin()) * run / self.length).asin();
        (run * ((first + slope) / 2.0).tan(), slope.tan())
    }

    fn on_clothoid(&self, start_share: f64, run: f64) -> (f64, f64) {
        let (first, last) = (self.gradients.0.atan(), self.gradients.1.atan());
        let slope = |t: f64| first + (last - first) * t * (2.0 * start_share + (1.0 - 2.0 * start_share) * t);
        let run_to = |t: f64| integrate(0.0, t, |t| slope(t).cos());
        let arc = self.length / run_to(1.0);
        let t = newton(run / self.length, |t| (run_to(t) - run / arc, slope(t).cos()));
        (arc * integrate(0.0, t, |t| slope(t).sin()), slope(t).tan())
    }
}

impl Span for ProfileElement {
    fn span(&self) -> (f64, f64) {
        (self.start, self.length)
    }
}
