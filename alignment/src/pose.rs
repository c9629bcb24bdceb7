use crate::{Direction, Point};

/// A place on a curve, and how the curve runs there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pose {
    pub(crate) point: Point,
    pub(crate) direction: Direction,
    pub(crate) curvature: f64,
    pub(crate) gradient: Option<f64>,
    pub(crate) cant: Option<f64>,
}

impl Pose {
    /// The place.
    pub fn point(&self) -> Point {
        self.point
    }

    /// The direction of travel in plan.
    pub fn direction(&self) -> Direction {
        self.direction
    }

    /// One over the radius in plan, positive to the left.
    pub fn curvature(&self) -> f64 {
        self.curvature
    }

    /// Rise over run, where the curve has heights.
    pub fn gradient(&self) -> Option<f64> {
        self.gradient
    }

    /// The direction of travel in space, as a unit vector: east, north and up.
    pub fn tangent(&self) -> [f64; 3] {
        let (up, level) = self.gradient.unwrap_or_default().atan().sin_cos();
        [self.direction.east() * level, self.direction.north() * level, up]
    }

    /// The height of the right rail over the left, where the curve has cant.
    pub fn cant(&self) -> Option<f64> {
        self.cant
    }

    /// The point that lies level to the `right` and plumb `up`. Without a height here, it has none.
    pub fn offset(&self, right: f64, up: f64) -> Point {
        Point::from_plan(self.point.plan() + self.direction.right() * right, self.point.h.map(|h| h + up))
    }

    /// How far to the right of this pose a point lies.
    pub fn right_of(&self, point: Point) -> f64 {
        (point.plan() - self.point.plan()).dot(&self.direction.right())
    }

    /// How far ahead of this pose a point lies, in plan.
    pub fn ahead_of(&self, point: Point) -> f64 {
        (point.plan() - self.point.plan()).dot(&self.direction.ahead())
    }
}
