use super::element::Local;
use crate::Direction;
use crate::point::Vector;
use crate::quadrature::{integrate, newton};

/// A piece of y = ax³, measured along its arc. It starts where a clothoid of the same rate would have the
/// start curvature.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Cubic {
    a: f64,
    start_x: f64,
}

impl Cubic {
    pub(super) fn new(from: f64, to: f64, length: f64) -> Self {
        let through_origin = Self { a: (to - from) / (6.0 * length), start_x: 0.0 };
        Self { start_x: through_origin.run_after(from * length / (to - from)), ..through_origin }
    }

    pub(super) fn at(&self, along: f64) -> Local {
        let (start, run) = (self.start_x, self.run_after(along));
        let x = start + run;
        let rise = self.a * run * (x * x + x * start + start * start);
        let start_angle = self.slope(start).atan();
        Local {
            place: Direction::from_angle(-start_angle).rotate(Vector::new(run, rise)),
            turn: self.slope(x).atan() - start_angle,
            curvature: 6.0 * self.a * x / self.stretch(x).powi(3),
        }
    }

    fn slope(&self, x: f64) -> f64 {
        3.0 * self.a * x * x
    }

    fn stretch(&self, x: f64) -> f64 {
        (1.0 + self.slope(x).powi(2)).sqrt()
    }

    /// How far x advances over an arc of this length from the start.
    fn run_after(&self, arc: f64) -> f64 {
        newton(arc / self.stretch(self.start_x), |run| (self.arc_over(run) - arc, self.stretch(self.start_x + run)))
    }

    fn arc_over(&self, run: f64) -> f64 {
        // The integrand bends most where the slope is near 1, over a width of about 1/√(3a).
        let panels = (1.0 + 4.0 * run.abs() * (3.0 * self.a.abs()).sqrt()).min(256.0).floor();
        let edge = |panel: usize| run * panel as f64 / panels;
        let arc = |panel| integrate(edge(panel), edge(panel + 1), |ahead| self.stretch(self.start_x + ahead));
        (0..panels as usize).map(arc).sum()
    }
}
