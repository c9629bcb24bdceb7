//! A Helmert transformation in plan, with a shift in height.

use achsband_alignment::{Direction, Point};

/// A rotation that differs from a whole turn only beyond these decimals of a degree is the noise of a computation.
pub(crate) const ROTATION_DECIMALS: u8 = 9;

/// Where a project's system lies on the map.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Placing {
    origin: [f64; 3],
    rotation: f64,
    scale: f64,
}

impl Placing {
    /// `rotation` is the azimuth of the project's y axis, in degrees clockwise from grid north.
    pub fn new(origin: [f64; 3], rotation: f64, scale: f64) -> Self {
        Self { origin, rotation: Direction::wrap_azimuth(rotation, ROTATION_DECIMALS), scale }
    }

    /// The east, north and height of the project's origin.
    pub fn origin(&self) -> [f64; 3] {
        self.origin
    }

    /// From 0 up to 360.
    pub fn rotation(&self) -> f64 {
        self.rotation
    }

    /// A length on the map over the same in the project, in plan.
    pub fn scale(&self) -> f64 {
        self.scale
    }

    /// The east and north parts of the project's x axis.
    pub fn x_axis(&self) -> [f64; 2] {
        let (sine, cosine) = self.rotation.to_radians().sin_cos();
        [cosine, -sine].map(|part| if part.abs() < 1e-15 { 0.0 } else { part })
    }

    /// Where a point of the project lands.
    pub fn apply(&self, point: Point) -> Point {
        let ([east, north], [e, n, h]) = (self.x_axis().map(|part| part * self.scale), self.origin);
        Point {
            e: e + point.e * east - point.n * north,
            n: n + point.e * north + point.n * east,
            h: point.h.map(|z| z + h),
        }
    }
}
