use nalgebra::Vector2;

pub(crate) type Vector = Vector2<f64>;

/// A place on the map, with its height if it has one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    /// East, in metres.
    pub e: f64,
    /// North, in metres.
    pub n: f64,
    /// Height, in metres.
    pub h: Option<f64>,
}

impl Point {
    /// A point without a height.
    pub const fn new(e: f64, n: f64) -> Self {
        Self { e, n, h: None }
    }

    /// The same place in plan, at a height.
    #[must_use]
    pub const fn with_height(self, h: f64) -> Self {
        Self { h: Some(h), ..self }
    }

    /// East, north and height, which is 0 where it has none.
    pub fn in_space(self) -> [f64; 3] {
        [self.e, self.n, self.h.unwrap_or_default()]
    }

    /// The distance in plan.
    pub fn distance_to(self, other: Self) -> f64 {
        (other.plan() - self.plan()).norm()
    }

    /// The point at a share of the way to another. It has a height if both have.
    #[must_use]
    pub fn towards(self, other: Self, share: f64) -> Self {
        let h = self.h.zip(other.h).map(|(from, to)| from + (to - from) * share);
        Self::from_plan(self.plan() + (other.plan() - self.plan()) * share, h)
    }

    pub(crate) fn plan(self) -> Vector {
        Vector::new(self.e, self.n)
    }

    pub(crate) fn from_plan(plan: Vector, h: Option<f64>) -> Self {
        Self { e: plan.x, n: plan.y, h }
    }
}

impl From<[f64; 3]> for Point {
    fn from([e, n, h]: [f64; 3]) -> Self {
        Self::new(e, n).with_height(h)
    }
}

/// A direction in plan.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Direction(Vector);

impl Direction {
    /// From radians, anticlockwise from east, as IFC counts.
    pub fn from_angle(radians: f64) -> Self {
        let (north, east) = radians.sin_cos();
        Self(Vector::new(east, north))
    }

    /// From one point towards another. `None` if they coincide in plan.
    pub fn between(from: Point, to: Point) -> Option<Self> {
        Self::of(to.plan() - from.plan())
    }

    pub(crate) fn of(vector: Vector) -> Option<Self> {
        vector.try_normalize(0.0).map(Self)
    }

    pub(crate) fn from_unit(unit: Vector) -> Self {
        Self(unit)
    }

    /// Radians anticlockwise from east, from -π to π.
    pub fn angle(self) -> f64 {
        self.0.y.atan2(self.0.x)
    }

    /// Degrees clockwise from grid north, from 0 up to 360.
    pub fn azimuth(self) -> f64 {
        let turned = self.0.x.atan2(self.0.y).to_degrees() + 360.0;
        if turned < 360.0 { turned } else { turned - 360.0 }
    }

    /// An azimuth in degrees, brought between 0 and 360. One that these decimals would show as 360 is 0.
    pub fn wrap_azimuth(degrees: f64, decimals: u8) -> f64 {
        let wrapped = degrees.rem_euclid(360.0);
        // Adding 0 takes the sign from a negative zero.
        if 360.0 - wrapped <= 0.5 * 0.1_f64.powi(decimals.into()) { 0.0 } else { wrapped + 0.0 }
    }

    /// The east part of the unit vector.
    pub fn east(self) -> f64 {
        self.0.x
    }

    /// The north part of the unit vector.
    pub fn north(self) -> f64 {
        self.0.y
    }

    /// The turn from this direction to another, in radians, positive to the left.
    pub fn turn_to(self, other: Self) -> f64 {
        self.0.perp(&other.0).atan2(self.0.dot(&other.0))
    }

    pub(crate) fn ahead(self) -> Vector {
        self.0
    }

    pub(crate) fn right(self) -> Vector {
        Vector::new(self.0.y, -self.0.x)
    }

    /// Takes a vector from the frame whose x axis is this direction to the map's frame.
    pub(crate) fn rotate(self, local: Vector) -> Vector {
        self.ahead() * local.x - self.right() * local.y
    }
}
