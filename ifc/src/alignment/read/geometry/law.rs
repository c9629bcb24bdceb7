//! How the curvature of a line, a circle or a spiral runs, and which of the core's shapes that is.

use std::f64::consts::{PI, TAU};

use achsband_alignment::{PlanShape, Transition};
use achsband_findings::Finding;

use super::segment::Segment;
use crate::alignment::read::values::curvature;
use crate::read::Context;
use crate::step::Value;

/// A shape stands for a spiral if it strays less than this from it.
const SAME_SHAPE: f64 = 1e-4;

const TRANSITIONS: [Transition; 5] =
    [Transition::Linear, Transition::Bloss, Transition::Cosine, Transition::Sine, Transition::Helmert];

/// The curvature over a segment.
#[derive(Clone, Copy, Default)]
pub(super) struct Law {
    /// The factors of the powers of the parent's arc length.
    powers: [f64; 8],
    /// The factor of half a cosine wave over the segment.
    cosine: f64,
    /// The factor of a whole sine wave.
    sine: f64,
    start: f64,
    signed_length: f64,
}

impl Law {
    /// `None` if the parent is no line, circle or spiral.
    pub(super) fn of<'f>(context: &Context<'f>, segment: &Segment<'f>) -> Result<Option<Self>, Finding> {
        let (parent, (start, signed_length)) = (segment.parent, segment.span(context)?);
        let mut law = Self { start, signed_length, ..Self::default() };
        let inverse = |term: Value<'f>| context.units.metres_or_zero(term).map(curvature);
        let mut set = |terms: &[Value<'f>], lowest: usize| {
            for ((power, factor), &term) in law.powers.iter_mut().enumerate().skip(lowest).zip(terms) {
                *factor = inverse(term).map(|inverse| inverse * inverse.abs().powi(power as i32))?;
            }
            Ok::<_, Finding>(())
        };
        match parent.entity() {
            kind if kind == entity!(IfcLine) => {}
            kind if kind == entity!(IfcCircle) => set(&fields!(parent, IfcCircle { Radius })?, 0)?,
            kind if kind == entity!(IfcClothoid) => set(&fields!(parent, IfcClothoid { ClothoidConstant })?, 1)?,
            kind if kind == entity!(IfcSecondOrderPolynomialSpiral) => {
                set(&fields!(parent, IfcSecondOrderPolynomialSpiral { ConstantTerm, LinearTerm, QuadraticTerm })?, 0)?;
            }
            kind if kind == entity!(IfcThirdOrderPolynomialSpiral) => {
                let [constant, linear, quadratic, cubic, misspelt] = fields!(
                    parent,
                    IfcThirdOrderPolynomialSpiral { ConstantTerm, LinearTerm, QuadraticTerm, CubicTerm, QubicTerm }
                )?;
                set(&[constant, linear, quadratic, misspelt.optional().unwrap_or(cubic)], 0)?;
            }
            kind if kind == entity!(IfcSeventhOrderPolynomialSpiral) => {
                let terms = fields!(
                    parent,
                    IfcSeventhOrderPolynomialSpiral {
                        ConstantTerm,
                        LinearTerm,
                        QuadraticTerm,
                        CubicTerm,
                        QuarticTerm,
                        QuinticTerm,
                        SexticTerm,
                        SepticTerm
                    }
                )?;
                set(&terms, 0)?;
            }
            kind if kind == entity!(IfcCosineSpiral) || kind == entity!(IfcCosine) => {
                let [constant, cosine] = fields!(parent, IfcCosineSpiral { ConstantTerm, CosineTerm })
                    .or_else(|_| fields!(parent, IfcCosine { ConstantTerm, CosineTerm }))?;
                set(&[constant], 0)?;
                law.cosine = inverse(cosine)?;
            }
            kind if kind == entity!(IfcSineSpiral) || kind == entity!(IfcSine) => {
                let [constant, linear, sine] = fields!(parent, IfcSineSpiral { ConstantTerm, LinearTerm, SineTerm })
                    .or_else(|_| fields!(parent, IfcSine { ConstantTerm, LinearTerm, SineTerm }))?;
                set(&[constant, linear], 0)?;
                law.sine = inverse(sine)?;
            }
            _ => return Ok(None),
        }
        Ok(Some(law))
    }

    pub(super) fn length(&self) -> f64 {
        self.signed_length.abs()
    }

    /// The curvature at a share of the length, positive to the left in the direction of travel.
    pub(super) fn at(&self, share: f64) -> f64 {
        let arc = self.start + share * self.signed_length;
        let mut curvature = self.powers.iter().rfold(0.0, |sum, factor| sum * arc + factor);
        if (self.cosine, self.sine) != (0.0, 0.0) {
            let phase = arc / self.length();
            curvature += self.cosine * (PI * phase).cos() + self.sine * (TAU * phase).sin();
        }
        curvature * self.signed_length.signum()
    }

    pub(super) fn shape(&self, bank_change: Option<f64>) -> Option<PlanShape> {
        match self.powers {
            _ if (self.cosine, self.sine) != (0.0, 0.0) => {
                recognise(|share| self.at(share), self.length(), bank_change)
            }
            [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0] => Some(PlanShape::Line),
            [_, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0] => Some(PlanShape::Arc(self.at(0.0))),
            _ => recognise(|share| self.at(share), self.length(), bank_change),
        }
    }
}

/// The transition curve that has this curvature at each share of its length.
pub(super) fn recognise(curvature: impl Fn(f64) -> f64, length: f64, bank_change: Option<f64>) -> Option<PlanShape> {
    // Rounded terms leave a trace of curvature where the curve meets a straight.
    let end = |share| Some(curvature(share)).filter(|found| found.abs() * length * length > 1e-9).unwrap_or_default();
    let (from, to) = (end(0.0), end(1.0));
    let excess = |transition: Transition, t: f64| curvature(t) - from - (to - from) * transition.share(t);
    let swing = |t: f64| -420.0 * (t * (1.0 - t)).powi(2) * (1.0 - 2.0 * t) / length.powi(2);
    let stray = |transition, sway: f64| {
        let misses = (1..16).map(|step| f64::from(step) / 16.0).map(|t| excess(transition, t) - sway * swing(t));
        misses.map(f64::abs).sum::<f64>() / 15.0 * length * length / 2.0
    };
    let sway = excess(Transition::Viennese, 0.25) / swing(0.25);
    // The curve holds only the product of the two. The cant, if there is one, tells them apart.
    let bank_change = bank_change.filter(|bank| bank * sway > 0.0).unwrap_or(sway);
    let gravity_height = if sway == 0.0 { 0.0 } else { sway / bank_change };
    let plain = TRANSITIONS.map(|transition| (stray(transition, 0.0), PlanShape::Spiral(transition, from, to)));
    let viennese = (stray(Transition::Viennese, sway), PlanShape::Viennese { from, to, gravity_height, bank_change });
    let fitting = plain.into_iter().chain([viennese]).filter(|(stray, _)| *stray < SAME_SHAPE);
    fitting.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, shape)| shape)
}
