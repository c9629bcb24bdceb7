//! A stretch of an IfcPolynomialCurve whose x grows evenly: a parabola in a profile, or a cubic in a plan.

use achsband_alignment::PlanShape;
use achsband_findings::Finding;

use super::segment::{Measure, Segment};
use crate::read::Context;
use crate::step::Value;

/// y = linear x + quadratic x² + cubic x³ in metres, between two values of x.
pub(super) struct Polynomial {
    linear: f64,
    quadratic: f64,
    cubic: f64,
    from: f64,
    to: f64,
}

impl Polynomial {
    /// `None` for any other curve. `run` is how far x is known to advance; some tools give that as the length.
    pub(super) fn of<'f>(
        context: &Context<'f>,
        segment: &Segment<'f>,
        run: Option<f64>,
    ) -> Result<Option<Self>, Finding> {
        if !segment.parent.is_a(entity!(IfcPolynomialCurve)) {
            return Ok(None);
        }
        let [x, y, z] = fields!(segment.parent, IfcPolynomialCurve { CoefficientsX, CoefficientsY, CoefficientsZ })?;
        let numbers = |list: Value<'f>| list.items().map(Value::real).collect::<Result<Vec<f64>, _>>();
        let (x, y, z) = (numbers(x)?, numbers(y)?, numbers(z)?);
        let ends_before = |factors: &[f64], power| factors.iter().skip(power).all(|&factor| factor == 0.0);
        let step = x.get(1).map_or(0.0, |step| step * context.units.length);
        if step <= 0.0 || !ends_before(&x, 2) || !ends_before(&y, 4) || !ends_before(&z, 1) {
            return Ok(None);
        }
        let factor = |power: u8| {
            y.get(usize::from(power)).map_or(0.0, |factor| factor * context.units.length / step.powi(power.into()))
        };
        let mut curve = Self { linear: factor(1), quadratic: factor(2), cubic: factor(3), from: 0.0, to: 0.0 };
        curve.from = match segment.start {
            Measure::Parameter(steps) => steps * step,
            Measure::Metres(arc) => curve.after(0.0, arc),
        };
        curve.to = match segment.length {
            Measure::Parameter(steps) => curve.from + steps * step,
            Measure::Metres(length) if run.is_some_and(|run| (run - length).abs() < 1e-6) => curve.from + length,
            Measure::Metres(arc) => curve.after(curve.from, arc),
        };
        Ok(Some(curve))
    }

    /// Along the arc.
    pub(super) fn length(&self) -> f64 {
        self.arc(self.from, self.to).abs()
    }

    /// The shape in plan, which a straight and y = ax³ have.
    pub(super) fn plan_shape(&self) -> Option<PlanShape> {
        if self.cubic == 0.0 {
            return (self.quadratic == 0.0).then_some(PlanShape::Line);
        }
        let inflection = -self.quadratic / (3.0 * self.cubic);
        let nominal = |x| 6.0 * self.cubic * self.arc(inflection, x) * (self.to - self.from).signum();
        (self.slope(inflection).abs() < 1e-9).then(|| PlanShape::Cubic(nominal(self.from), nominal(self.to)))
    }

    /// The run and the last slope angle of a parabola that starts at this angle.
    pub(super) fn as_parabola(&self, angle: f64) -> Option<(f64, f64)> {
        let (first, last) = (self.slope(self.from), self.slope(self.to));
        let (run, turned) = ((self.to - self.from).abs(), angle - first.atan());
        let level_run = run * (turned.cos() - (first + last) / 2.0 * turned.sin());
        (self.cubic == 0.0).then_some((level_run, last.atan() + turned))
    }

    fn slope(&self, x: f64) -> f64 {
        self.linear + x * (2.0 * self.quadratic + 3.0 * self.cubic * x)
    }

    /// By Simpson's rule, since the slopes of roads and tracks change slowly.
    fn arc(&self, from: f64, to: f64) -> f64 {
        const PANELS: u8 = 128;
        let width = (to - from) / f64::from(PANELS);
        let stretch = |panels: f64| self.slope(from + panels * width).hypot(1.0);
        let panel = |start: f64| stretch(start) + 4.0 * stretch(start + 0.5) + stretch(start + 1.0);
        (0..PANELS).map(f64::from).map(panel).sum::<f64>() * width / 6.0
    }

    /// The x that lies this far along the arc after another.
    fn after(&self, from: f64, arc: f64) -> f64 {
        let mut x = from + arc / self.slope(from).hypot(1.0);
        for _ in 0..40 {
            let step = (self.arc(from, x) - arc) / self.slope(x).hypot(1.0);
            x -= step;
            if step.abs() < 1e-10 {
                break;
            }
        }
        x
    }
}
