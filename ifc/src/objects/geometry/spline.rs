//! B-splines, with control points in homogeneous coordinates.

use nalgebra::Vector4;

use super::{Position, pairs};

/// No tool writes more, and the work for one point grows with the square.
const HIGHEST_DEGREE: usize = 32;
const MOST_HALVINGS: u32 = 10;

pub(crate) struct Knots {
    degree: usize,
    /// Each as often as its multiplicity.
    knots: Vec<f64>,
}

impl Knots {
    /// `None` unless the knots rise and are as many as the degree and the count of control points need.
    pub(crate) fn new(degree: usize, knots: Vec<f64>, count: usize) -> Option<Self> {
        let fits = (1..=HIGHEST_DEGREE).contains(&degree) && count > degree && knots.len() == count + degree + 1;
        Some(Self { degree, knots }).filter(|made| fits && made.knots.is_sorted() && made.breaks().len() > 1)
    }

    /// The distinct knots over which the curve is defined.
    pub(crate) fn breaks(&self) -> Vec<f64> {
        let mut breaks = self.knots.get(self.degree..self.knots.len() - self.degree).unwrap_or_default().to_vec();
        breaks.dedup();
        breaks
    }

    /// De Boor's algorithm.
    pub(crate) fn blend(&self, controls: &[Vector4<f64>], parameter: f64) -> Option<Vector4<f64>> {
        let end = *self.knots.get(controls.len())?;
        let after = self.knots.partition_point(|&knot| knot <= parameter && knot < end);
        let first = after.saturating_sub(self.degree + 1);
        let mut points = controls.get(first..=first + self.degree)?.to_vec();
        for level in 1..=self.degree {
            for index in 0..=self.degree - level {
                let (low, high) =
                    (self.knots.get(first + index + level)?, self.knots.get(first + index + self.degree + 1)?);
                let share = if high > low { (parameter - low) / (high - low) } else { 0.0 };
                *points.get_mut(index)? = points.get(index)?.lerp(points.get(index + 1)?, share);
            }
        }
        points.first().copied()
    }

    /// The point at a parameter. It is not finite if the weights cancel.
    pub(crate) fn point(&self, controls: &[Vector4<f64>], parameter: f64) -> Position {
        self.blend(controls, parameter).and_then(Position::from_homogeneous).unwrap_or([f64::NAN; 3].into())
    }

    /// Parameters between which the chords stay within a tolerance.
    pub(crate) fn stops(&self, controls: &[Vector4<f64>], tolerance: f64) -> Vec<f64> {
        let breaks = self.breaks();
        let mut stops = Vec::from_iter(breaks.first().copied());
        let mut open: Vec<(f64, f64, u32)> = pairs(&breaks).map(|(&from, &to)| (from, to, 0)).collect();
        open.reverse();
        while let Some((from, to, halvings)) = open.pop() {
            let (start, end) = (self.point(controls, from), self.point(controls, to));
            let strays = |share: f64| {
                (self.point(controls, from + (to - from) * share) - start.lerp(&end, share)).norm() > tolerance
            };
            if halvings < MOST_HALVINGS && [0.5, 0.2, 0.8].into_iter().any(strays) {
                open.extend([(from.midpoint(to), to, halvings + 1), (from, from.midpoint(to), halvings + 1)]);
            } else {
                stops.push(to);
            }
        }
        stops
    }
}
