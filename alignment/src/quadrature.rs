//! Gauss-Legendre quadrature, and the root finding that inverts an integral.

use std::f64::consts::PI;
use std::ops::{Add, Mul};
use std::sync::LazyLock;

const ORDER: usize = 10;

/// Nodes and weights on 0..1: the roots of the Legendre polynomial, by Newton's method.
static RULE: LazyLock<[(f64, f64); ORDER]> = LazyLock::new(|| {
    std::array::from_fn(|index| {
        let guess = (PI * (index as f64 + 0.75) / (ORDER as f64 + 0.5)).cos();
        let root = newton(guess, legendre);
        ((1.0 - root) / 2.0, 1.0 / ((1.0 - root * root) * legendre(root).1.powi(2)))
    })
});

fn legendre(x: f64) -> (f64, f64) {
    let (before, value) = (2..=ORDER).map(|degree| degree as f64).fold((1.0, x), |(before, value), degree| {
        (value, ((2.0 * degree - 1.0) * x * value - (degree - 1.0) * before) / degree)
    });
    (value, ORDER as f64 * (x * value - before) / (x * x - 1.0))
}

/// Exact for polynomials up to degree 19, and to rounding for a sine over about two radians.
pub(crate) fn integrate<T>(from: f64, to: f64, function: impl Fn(f64) -> T) -> T
where
    T: Default + Add<Output = T> + Mul<f64, Output = T>,
{
    let width = to - from;
    RULE.iter().fold(T::default(), |sum, &(node, weight)| sum + function(from + width * node) * weight) * width
}

/// A root near `guess` of a function that gives its value and its slope.
pub(crate) fn newton(mut guess: f64, function: impl Fn(f64) -> (f64, f64)) -> f64 {
    for _ in 0..60 {
        let (value, slope) = function(guess);
        let step = value / slope;
        guess -= step;
        // The error squares with each step, so what is left after so small a one is rounding.
        if step.abs() <= 1e-10 * guess.abs() {
            break;
        }
    }
    guess
}
