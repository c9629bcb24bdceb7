use nalgebra::Matrix2;

use crate::error::finite;
use crate::point::Vector;
use crate::{Direction, GeometryError, Point, Pose};

/// Takes a design's own coordinates to the map: scale, turn about the plumb line, shift.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transform {
    plan: Matrix2<f64>,
    shift: Vector,
    height_scale: f64,
    lift: f64,
}

impl Transform {
    /// Leaves everything where it is.
    pub const IDENTITY: Self =
        Self { plan: Matrix2::new(1.0, 0.0, 0.0, 1.0), shift: Vector::new(0.0, 0.0), height_scale: 1.0, lift: 0.0 };

    /// Scales x, y and z by positive factors, turns the x axis to a direction, and moves the origin to a point.
    pub fn new(origin: Point, x_axis: Direction, [x, y, z]: [f64; 3]) -> Result<Self, GeometryError> {
        let lift = origin.h.unwrap_or_default();
        finite(&[origin.e, origin.n, lift, x_axis.east(), x, y, z, 1.0 / x, 1.0 / y, 1.0 / z])?;
        let plan = Matrix2::from_columns(&[x_axis.ahead() * x, -x_axis.right() * y]);
        Ok(Self { plan, shift: origin.plan(), height_scale: z, lift })
    }

    /// First this transform, then the other.
    #[must_use]
    pub fn then(&self, outer: &Self) -> Self {
        Self {
            plan: outer.plan * self.plan,
            shift: outer.plan * self.shift + outer.shift,
            height_scale: outer.height_scale * self.height_scale,
            lift: outer.height_scale * self.lift + outer.lift,
        }
    }

    /// The way back, unless the plan has collapsed.
    pub fn inverse(&self) -> Option<Self> {
        let (plan, height_scale) = (self.plan.try_inverse()?, 1.0 / self.height_scale);
        Some(Self { plan, shift: -(plan * self.shift), height_scale, lift: -self.lift * height_scale })
    }

    /// Where the origin lands.
    pub fn origin(&self) -> Point {
        Point::from_plan(self.shift, Some(self.lift))
    }

    /// Where the x axis points.
    pub fn x_axis(&self) -> Direction {
        Direction::from_unit(self.plan.column(0).normalize())
    }

    /// The factors of x, y and z.
    pub fn scale(&self) -> [f64; 3] {
        [self.plan.column(0).norm(), self.plan.column(1).norm(), self.height_scale]
    }

    /// Whether it keeps every length, to a micrometre in ten kilometres.
    pub fn is_rigid(&self) -> bool {
        self.scale().iter().all(|factor| (factor - 1.0).abs() < 1e-10)
            && self.plan.column(0).dot(&self.plan.column(1)).abs() < 1e-10
    }

    /// Where a point lands.
    pub fn apply(&self, point: Point) -> Point {
        Point::from_plan(self.plan * point.plan() + self.shift, point.h.map(|h| h * self.height_scale + self.lift))
    }

    /// Moves place and direction. Curvature, gradient and cant stay the design's own, as its distances do.
    pub(crate) fn apply_to_pose(&self, pose: Pose) -> Pose {
        let direction = Direction::of(self.plan * pose.direction.ahead()).unwrap_or(pose.direction);
        Pose { point: self.apply(pose.point), direction, ..pose }
    }
}
