//! A `Spiral` as an element of a plan.

use achsband_alignment::{Direction, PlanDistance, PlanElement, PlanShape, Point, Transition};
use achsband_findings::Finding;

use super::node::Node;
use super::plan::{Planner, Progress, SIDES, aimed};
use super::{invalid, unsupported};

/// A `rev` form is the same curve, run from its tighter end; the radii say that already.
const TRANSITIONS: &[(&str, Transition)] = &[
    ("clothoid", Transition::Linear),
    ("bloss", Transition::Bloss),
    ("revBloss", Transition::Bloss),
    ("cosine", Transition::Cosine),
    ("revCosine", Transition::Cosine),
    ("sinusoid", Transition::Sine),
    ("revSinusoid", Transition::Sine),
    ("biquadratic", Transition::Helmert),
    ("revBiquadratic", Transition::Helmert),
    ("biquadraticParabola", Transition::Helmert),
    ("weinerBogen", Transition::Viennese),
    ("wienerBogen", Transition::Viennese),
];

pub(super) fn transition_named(name: &str) -> Option<Transition> {
    TRANSITIONS.iter().find(|(word, _)| word.eq_ignore_ascii_case(name)).map(|&(_, transition)| transition)
}

pub(super) fn is_cubic(name: &str) -> bool {
    ["cubic", "cubicParabola"].iter().any(|word| word.eq_ignore_ascii_case(name))
}

impl Planner<'_> {
    pub(super) fn spiral(&self, part: &Node, progress: Progress) -> Result<PlanElement, Finding> {
        let (start, end) = (self.start(part, progress)?, self.point(part, "End")?.ok_or_else(|| part.lacks("End"))?);
        let (side, length) =
            (part.choice("rot", SIDES)?.ok_or_else(|| part.lacks("rot"))?, part.required("length")? * self.unit);
        let (from, to) = (side * self.curvature(part, "radiusStart")?, side * self.curvature(part, "radiusEnd")?);
        let kind = part.attribute("spiType").unwrap_or("clothoid");
        let shape = match transition_named(kind) {
            Some(Transition::Viennese) => self.viennese(part, (start, end), (from, to), length, progress)?,
            Some(transition) => PlanShape::Spiral(transition, from, to),
            None if is_cubic(kind) => PlanShape::Cubic(from, to),
            None => return Err(unsupported(part, kind)),
        };
        aimed(part, (start, end), length, shape, progress)
    }

    /// A straight has the radius `INF`, 0 or none.
    fn curvature(&self, part: &Node, name: &str) -> Result<f64, Finding> {
        let is_infinite = |text: &str| text.to_ascii_uppercase().contains("INF");
        let radius = if part.attribute(name).is_some_and(is_infinite) { None } else { part.number(name)? };
        Ok(radius.filter(|&radius| radius != 0.0).map_or(0.0, |radius| 1.0 / (radius.abs() * self.unit)))
    }

    /// LandXML has no height of the centre of gravity. How far the bend swings out follows from its End.
    fn viennese(
        &self,
        part: &Node,
        (start, end): (Point, Point),
        (from, to): (f64, f64),
        length: f64,
        progress: Progress,
    ) -> Result<PlanShape, Finding> {
        let to_corner = self.point(part, "PI")?.and_then(|corner| Direction::between(start, corner));
        let tangent = to_corner.or(progress.end.map(|end| end.direction())).ok_or_else(|| part.lacks("PI"))?;
        let bank = self.cant.and_then(|cant| {
            let at = |distance| cant.at(PlanDistance::new(distance));
            Some((at(progress.distance + length)? - at(progress.distance)?) / cant.rail_head_distance())
        });
        let shape = |sway: f64| {
            let bank_change = bank.filter(|bank| bank * sway > 0.0).unwrap_or(sway);
            PlanShape::Viennese {
                from,
                to,
                gravity_height: if sway == 0.0 { 0.0 } else { sway / bank_change },
                bank_change,
            }
        };
        // Swinging out moves the end to the right by very nearly as much.
        let mut sway = 0.0;
        for _ in 0..6 {
            sway += PlanElement::new(start, tangent, length, shape(sway)).map_err(invalid(part))?.end().right_of(end);
        }
        Ok(shape(sway))
    }
}
