//! The coordinate systems of planar entities and of blocks.

use super::record::Record;
use crate::mesh::vector::{Vector, cross, dot, plus, times};

/// An affine map.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    axes: [Vector; 3],
    origin: Vector,
}

impl Frame {
    pub(super) const WORLD: Self = Self { axes: [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]], origin: [0.0; 3] };

    /// An entity's object coordinate system, by the arbitrary axis algorithm.
    pub(super) fn of_object(record: &Record) -> Self {
        let Some(z) = record.point(210).filter(|normal| *normal != [0.0; 3]).map(unit) else { return Self::WORLD };
        let is_near_pole = z[0].abs() < 1.0 / 64.0 && z[1].abs() < 1.0 / 64.0;
        let x = unit(cross(if is_near_pole { [0.0, 1.0, 0.0] } else { [0.0, 0.0, 1.0] }, z));
        Self { axes: [x, cross(z, x), z], ..Self::WORLD }
    }

    pub(super) fn place(&self, point: Vector) -> Vector {
        plus(self.origin, self.direction(point))
    }

    fn direction(&self, [x, y, z]: Vector) -> Vector {
        let [a, b, c] = self.axes;
        plus(plus(times(a, x), times(b, y)), times(c, z))
    }

    /// The frame that `inner` is within this one.
    pub(super) fn holding(&self, inner: &Self) -> Self {
        Self { axes: inner.axes.map(|axis| self.direction(axis)), origin: self.place(inner.origin) }
    }

    pub(super) fn moved(&self, offset: Vector) -> Self {
        Self { origin: self.place(offset), ..*self }
    }

    pub(super) fn scaled(&self, [x, y, z]: Vector) -> Self {
        let [a, b, c] = self.axes;
        Self { axes: [times(a, x), times(b, y), times(c, z)], ..*self }
    }

    /// Right angles are exact, so that the vertices of neighbouring blocks weld.
    pub(super) fn turned(&self, degrees: f64) -> Self {
        let (sin, cos) = degrees.to_radians().sin_cos();
        let (sin, cos) = if degrees % 90.0 == 0.0 { (sin.round(), cos.round()) } else { (sin, cos) };
        self.holding(&Self { axes: [[cos, sin, 0.0], [-sin, cos, 0.0], [0.0, 0.0, 1.0]], ..Self::WORLD })
    }

    pub(super) fn mirrors(&self) -> bool {
        let [a, b, c] = self.axes;
        dot(cross(a, b), c) < 0.0
    }
}

fn unit(vector: Vector) -> Vector {
    let length = dot(vector, vector).sqrt();
    vector.map(|part| part / length)
}
