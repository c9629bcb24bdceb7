//! Arcs of circles and ellipses.

use std::f64::consts::{FRAC_PI_2, TAU};

use achsband_findings::{Finding, message};

use super::Reader;
use super::trimmed::Trim;
use crate::objects::geometry::{Outline, Path, Position, SAME_POINT, affine};

impl Reader<'_, '_> {
    /// How many chords a turn at a radius needs. Each quarter has a whole number, so that a circle keeps its width.
    pub(super) fn chords(&self, radius: f64, turn: f64) -> Result<usize, Finding> {
        let widest = (8.0 * self.tolerance / radius.abs()).sqrt();
        let count = (turn.abs() / FRAC_PI_2 * (FRAC_PI_2 / widest).ceil().max(2.0) - 1e-9).ceil().max(1.0) as usize;
        self.spend(count).map(|()| count)
    }

    /// An arc about the origin, from an angle through a turn to the left. Its parameter goes from 0 to 1.
    pub(super) fn arc(&self, [a, b]: [f64; 2], from: f64, turn: f64) -> Result<Path, Finding> {
        let count = self.chords(a.max(b), turn)?;
        let shares: Vec<f64> = (0..=count).map(|step| step as f64 / count as f64).collect();
        let at = |share: f64| Position::new(a * (from + turn * share).cos(), b * (from + turn * share).sin(), 0.0);
        Ok(Path::sampled(at, &shares))
    }

    pub(super) fn ellipse(&self, semi_axes: [f64; 2]) -> Result<Outline, Finding> {
        Ok(Outline::closed(self.arc(semi_axes, 0.0, TAU)?.points()))
    }

    /// This circle or ellipse between two limits. Equal limits give all of it.
    pub(super) fn conic(&self, limits: [Trim; 2], is_forward: bool) -> Result<Path, Finding> {
        let [position, a, b] = if self.is_a(entity!(IfcCircle)) {
            fields!(self.instance, IfcCircle { Position, Radius, Radius })?
        } else {
            fields!(self.instance, IfcEllipse { Position, SemiAxis1, SemiAxis2 })?
        };
        let (frame, [a, b], unit) = (self.frame(position)?, self.lengths([a, b])?, self.shapes.context.units.angle);
        let inverse = frame.try_inverse().ok_or_else(|| self.fault(message!("ifc-position-out-of-range")))?;
        let [from, to] = limits.map(|limit| match limit {
            Trim::Parameter(angle) => angle * unit,
            Trim::Point(point) => ((inverse * point).y * a).atan2((inverse * point).x * b),
        });
        let sense = if is_forward { 1.0 } else { -1.0 };
        let turn = ((to - from) * sense).rem_euclid(TAU);
        // The size of a degree is often written with few digits, so that 360 of them are a little more than a turn.
        let is_whole = turn * a.max(b) < SAME_POINT / 10.0 || ((to - from).abs() - TAU).abs() < 1e-4 && turn < 1e-4;
        let turn = if is_whole { TAU } else { turn };
        Ok(self.arc([a, b], from, turn * sense)?.moved(&frame).spanning(turn / unit))
    }

    /// The arc through three points, or their straight line. Its parameter goes from 0 to 1.
    pub(super) fn arc_through(&self, points @ [start, middle, end]: [Position; 3]) -> Result<Path, Finding> {
        let (first, second) = (middle - start, end - start);
        let normal = first.cross(&second);
        if normal.norm() <= SAME_POINT * second.norm() {
            return Ok(Path::through(&points).spanning(1.0));
        }
        let to_centre = (second * first.norm_squared() - first * second.norm_squared()).cross(&normal)
            / (2.0 * normal.norm_squared());
        let (x, z) = (-to_centre.normalize(), normal.normalize());
        let (y, to_end) = (z.cross(&x), second - to_centre);
        let turn = to_end.dot(&y).atan2(to_end.dot(&x)).rem_euclid(TAU);
        Ok(self.arc([to_centre.norm(); 2], 0.0, turn)?.moved(&affine(start + to_centre, [x, y, z])))
    }
}
