//! Lengths that must not be mixed up. The third, the calibrated measure, is in `achsband-lrs`.

/// A curve's own way of counting from its start.
pub trait Along: Copy + PartialOrd + std::fmt::Debug {
    /// From metres.
    fn new(metres: f64) -> Self;

    /// In metres.
    fn metres(self) -> f64;
}

/// The distance from a curve's start, as measured on the map. Slope and calibration do not enter it.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct PlanDistance(f64);

impl PlanDistance {
    /// From metres.
    pub const fn new(metres: f64) -> Self {
        Self(metres)
    }

    /// In metres.
    pub const fn metres(self) -> f64 {
        self.0
    }
}

impl Along for PlanDistance {
    fn new(metres: f64) -> Self {
        Self(metres)
    }

    fn metres(self) -> f64 {
        self.0
    }
}

/// The distance from a hole's collar, along its course in space.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct HoleDistance(f64);

impl HoleDistance {
    /// From metres.
    pub const fn new(metres: f64) -> Self {
        Self(metres)
    }

    /// In metres.
    pub const fn metres(self) -> f64 {
        self.0
    }
}

impl Along for HoleDistance {
    fn new(metres: f64) -> Self {
        Self(metres)
    }

    fn metres(self) -> f64 {
        self.0
    }
}

/// A designer's label for a place on an alignment. Stations may start anywhere, skip, repeat and fall, so the
/// difference of two is not a length.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Station(f64);

impl Station {
    /// From metres.
    pub const fn new(metres: f64) -> Self {
        Self(metres)
    }

    /// In metres.
    pub const fn metres(self) -> f64 {
        self.0
    }
}
