//! The segments of an IfcGradientCurve as a profile. Their x is the distance along, and their y the height.

use std::f64::consts::FRAC_PI_2;

use achsband_alignment::{PlanDistance, PlanElement, PlanShape, Profile, ProfileElement, ProfileShape, Transition};
use achsband_findings::{Finding, Findings, message};

use super::composite::straight_length;
use super::law::Law;
use super::polynomial::Polynomial;
use super::segment::{Segment, segments_of};
use crate::alignment::read::course::{Traced, profile_from};
use crate::alignment::read::values::{invalid, unsupported};
use crate::read::Context;
use crate::step::Instance;

pub(super) fn read<'f>(
    context: &Context<'f>,
    curve: Instance<'f>,
    findings: &mut Findings,
) -> Option<Traced<'f, Profile>> {
    let instances = findings.keep(segments_of(curve))?;
    let mut segments = instances.iter().map(|&instance| (instance, Segment::of(context, instance))).peekable();
    let mut read = Vec::with_capacity(instances.len());
    while let Some((instance, segment)) = segments.next() {
        let next_start = segments.peek().and_then(|(_, next)| Some(next.as_ref().ok()?.point().e));
        read.push((instance, segment.and_then(|segment| element(context, &segment, next_start))));
    }
    profile_from(curve, read, findings)
}

fn element<'f>(
    context: &Context<'f>,
    segment: &Segment<'f>,
    next_start: Option<f64>,
) -> Result<ProfileElement, Finding> {
    let (start, first) = (segment.point(), segment.direction().angle());
    let unknown = || unsupported(segment.instance, Some(segment.parent.class()));
    let (shape, (run, last)) = if segment.is_empty() {
        (ProfileShape::Constant, (0.0, first))
    } else if let Some(law) = Law::of(context, segment)? {
        let bent = law.shape(None).ok_or_else(unknown)?;
        let shape = match bent {
            PlanShape::Line => ProfileShape::Constant,
            PlanShape::Arc(_) => ProfileShape::Arc,
            PlanShape::Spiral(Transition::Linear, from, to) if from + to != 0.0 => {
                ProfileShape::Clothoid(from / (from + to))
            }
            _ => return Err(unknown()),
        };
        let end =
            PlanElement::new(start, segment.direction(), law.length(), bent).map_err(invalid(segment.instance))?.end();
        (shape, (end.point().e - start.e, end.direction().angle()))
    } else if let Some(polynomial) = Polynomial::of(context, segment, next_start.map(|next| next - start.e))? {
        (ProfileShape::Parabola, polynomial.as_parabola(first).ok_or_else(unknown)?)
    } else {
        (ProfileShape::Constant, (straight_length(context, segment).ok_or_else(unknown)? * first.cos(), first))
    };
    if first.abs().max(last.abs()) >= FRAC_PI_2 {
        return Err(segment.instance.blame(message!("ifc-gradient-plumb").error("invalid_geometry")));
    }
    ProfileElement::new(PlanDistance::new(start.e), run, start.n, (first.tan(), last.tan()), shape)
        .map_err(invalid(segment.instance))
}
