use super::element::Local;
use crate::point::Vector;
use crate::quadrature::integrate;
use crate::{Direction, Transition};

/// A curve given by its curvature. The turn has a closed form, and the place is its integral.
///
/// The place at the start of each panel is kept, so any point costs one quadrature over a part of one panel.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Spiral {
    transition: Transition,
    from: f64,
    change: f64,
    /// How far the centre of gravity moves sideways over a Viennese bend.
    sway: f64,
    length: f64,
    panel_starts: Vec<Vector>,
}

impl Spiral {
    pub(super) fn new(transition: Transition, (from, to): (f64, f64), sway: f64, length: f64, most_turn: f64) -> Self {
        let mut spiral = Self { transition, from, change: to - from, sway, length, panel_starts: Vec::new() };
        // An even number, so that the break in a Helmert curve falls between two panels.
        let panels = 2 * (2 + most_turn as usize);
        let width = length / panels as f64;
        let mut place = Vector::zeros();
        for panel in 0..panels {
            spiral.panel_starts.push(place);
            place += spiral.advance(panel as f64 * width, (panel + 1) as f64 * width);
        }
        spiral
    }

    pub(super) fn at(&self, along: f64) -> Local {
        let width = self.length / self.panel_starts.len() as f64;
        let panel = ((along / width) as usize).min(self.panel_starts.len() - 1);
        let place = self.panel_starts[panel] + self.advance(panel as f64 * width, along);
        Local { place, turn: self.turn(along), curvature: self.curvature(along) }
    }

    fn advance(&self, from: f64, to: f64) -> Vector {
        integrate(from, to, |along| Direction::from_angle(self.turn(along)).ahead())
    }

    fn turn(&self, along: f64) -> f64 {
        let t = along / self.length;
        let viennese_slope = 140.0 * (t * (1.0 - t)).powi(3);
        self.from * along + self.change * self.length * self.transition.integral(t)
            - self.sway * viennese_slope / self.length
    }

    fn curvature(&self, along: f64) -> f64 {
        let t = along / self.length;
        let viennese_bend = 420.0 * (t * (1.0 - t)).powi(2) * (1.0 - 2.0 * t);
        self.from + self.change * self.transition.share(t) - self.sway * viennese_bend / self.length.powi(2)
    }
}
