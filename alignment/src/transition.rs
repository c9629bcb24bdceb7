use std::f64::consts::{PI, TAU};

/// How curvature or cant passes from one value to another: a share of the change for each share `t` of the length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Transition {
    /// t. In plan this is the clothoid.
    Linear,
    /// 3t² − 2t³.
    Bloss,
    /// (1 − cos πt) / 2.
    Cosine,
    /// t − sin(2πt) / 2π.
    Sine,
    /// 2t² up to the middle, and its mirror image after it.
    Helmert,
    /// 35t⁴ − 84t⁵ + 70t⁶ − 20t⁷.
    Viennese,
}

impl Transition {
    /// The share of the change that is made at `t`.
    pub fn share(self, t: f64) -> f64 {
        match self {
            Self::Linear => t,
            Self::Bloss => t * t * (3.0 - 2.0 * t),
            Self::Cosine => (1.0 - (PI * t).cos()) / 2.0,
            Self::Sine => t - (TAU * t).sin() / TAU,
            Self::Helmert if t <= 0.5 => 2.0 * t * t,
            Self::Helmert => 1.0 - 2.0 * (1.0 - t).powi(2),
            Self::Viennese => t.powi(4) * (35.0 + t * (-84.0 + t * (70.0 - 20.0 * t))),
        }
    }

    /// The integral of the share from 0 to `t`.
    pub(crate) fn integral(self, t: f64) -> f64 {
        match self {
            Self::Linear => t * t / 2.0,
            Self::Bloss => t.powi(3) * (1.0 - t / 2.0),
            Self::Cosine => (t - (PI * t).sin() / PI) / 2.0,
            Self::Sine => t * t / 2.0 - ((PI * t).sin() / PI).powi(2) / 2.0,
            Self::Helmert if t <= 0.5 => 2.0 / 3.0 * t.powi(3),
            Self::Helmert => t - 0.5 + 2.0 / 3.0 * (1.0 - t).powi(3),
            Self::Viennese => t.powi(5) * (7.0 + t * (-14.0 + t * (10.0 - 2.5 * t))),
        }
    }
}
