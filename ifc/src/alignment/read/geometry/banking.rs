//! The segments of an IfcSegmentedReferenceCurve as a cant.
//!
//! A placement's x is the distance along, its y the height of the track's middle, and its Axis the track's normal.
//! Tools disagree on the terms of the parent curves, so only their types count.

use achsband_alignment::{Cant, CantElement, PlanDistance, Transition};
use achsband_findings::{Finding, Findings, message};
use nalgebra::{Isometry3, Vector3};

use super::segment::{Segment, segments_of};
use crate::alignment::read::cant::STANDARD_RAIL_HEAD_DISTANCE;
use crate::alignment::read::course::{Traced, cant_from};
use crate::alignment::read::values::{invalid, unsupported};
use crate::read::Context;
use crate::schema::Entity;
use crate::step::Instance;

const TRANSITIONS: &[(Entity, Transition)] = &[
    (entity!(IfcLine), Transition::Linear),
    (entity!(IfcClothoid), Transition::Linear),
    (entity!(IfcSecondOrderPolynomialSpiral), Transition::Helmert),
    (entity!(IfcThirdOrderPolynomialSpiral), Transition::Bloss),
    (entity!(IfcSeventhOrderPolynomialSpiral), Transition::Viennese),
    (entity!(IfcCosineSpiral), Transition::Cosine),
    (entity!(IfcCosine), Transition::Cosine),
    (entity!(IfcSineSpiral), Transition::Sine),
    (entity!(IfcSine), Transition::Sine),
];

/// The curve does not say how far apart the rails are, so the cant is that of standard gauge.
pub(super) fn read<'f>(
    context: &Context<'f>,
    curve: Instance<'f>,
    findings: &mut Findings,
) -> Option<Traced<'f, Cant>> {
    let instances = findings.keep(segments_of(curve))?;
    let end = field!(curve, IfcSegmentedReferenceCurve.EndPoint).and_then(|end| end.optional_instance());
    let end = findings.keep(end.and_then(|end| end.map(|end| context.units.frame(end)).transpose())).flatten();
    let mut segments = instances.iter().map(|&instance| (instance, Segment::of(context, instance))).peekable();
    let is_half = |segment: &Result<Segment<'f>, Finding>| {
        segment.as_ref().is_ok_and(|half| !half.is_empty() && half.parent.is_a(entity!(IfcSecondOrderPolynomialSpiral)))
    };
    let mut read = Vec::new();
    while let Some((instance, segment)) = segments.next() {
        let halves = if is_half(&segment) && segments.next_if(|(_, next)| is_half(next)).is_some() { 2.0 } else { 1.0 };
        let next = segments.peek().map_or(end, |(_, next)| next.as_ref().ok().map(|next| next.frame));
        read.push((instance, segment.and_then(|segment| element(context, &segment, halves, next))));
    }
    cant_from(curve, read, STANDARD_RAIL_HEAD_DISTANCE, findings)
}

fn element<'f>(
    context: &Context<'f>,
    segment: &Segment<'f>,
    halves: f64,
    next: Option<Isometry3<f64>>,
) -> Result<CantElement, Finding> {
    let known = TRANSITIONS.iter().find(|(kind, _)| segment.parent.entity() == *kind);
    let &(_, transition) = known.ok_or_else(|| unsupported(segment.instance, Some(segment.parent.class())))?;
    let is_line = segment.parent.is_a(entity!(IfcLine));
    if next.is_none() && !is_line && !segment.is_empty() {
        return Err(segment.instance.blame(message!("ifc-cant-without-end").error("missing_attribute")));
    }
    let last = next.unwrap_or(segment.frame);
    let (from, to) = (rails(&segment.frame), rails(&last));
    // A level line keeps the track's middle at its height. The track may still turn about it.
    let is_level = is_line && (segment.frame.rotation * Vector3::x()).y.abs() < 1e-9;
    let stays = is_level && (last.translation.y - segment.frame.translation.y).abs() > 1e-6;
    let transition = (from != to && !stays).then_some(transition);
    let (start, length) = (PlanDistance::new(segment.point().e), halves * segment.span(context)?.1.abs());
    CantElement::new(start, length, (from.0, to.0), (from.1, to.1), transition).map_err(invalid(segment.instance))
}

/// The heights of the left and the right rail.
fn rails(frame: &Isometry3<f64>) -> (f64, f64) {
    let normal = frame.rotation * Vector3::z();
    // Some tools count z as up here, as in the world, and others y, as in the Location.
    let bank = if normal.z.abs() >= normal.y.abs() { normal.y / normal.z } else { -normal.z / normal.y }.atan().sin();
    let half = STANDARD_RAIL_HEAD_DISTANCE / 2.0 * bank;
    (frame.translation.y - half, frame.translation.y + half)
}
