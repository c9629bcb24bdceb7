//! A cant layout.

use achsband_alignment::{Cant, CantElement, PlanDistance, Transition};
use achsband_findings::{Finding, Findings, fixed, message};

use super::course::{Traced, cant_from};
use super::layout::{parameters_of, segments_of};
use super::legacy;
use super::values::{invalid, length_of, unsupported};
use crate::read::Context;
use crate::schema::Choice;
use crate::step::{Instance, Value};

/// Between the middles of the rails on standard gauge.
pub(super) const STANDARD_RAIL_HEAD_DISTANCE: f64 = 1.5;

const TRANSITIONS: &[(Choice, Option<Transition>)] = &[
    (choice!(IfcAlignmentCantSegmentTypeEnum::CONSTANTCANT), None),
    (choice!(IfcAlignmentCantSegmentTypeEnum::LINEARTRANSITION), Some(Transition::Linear)),
    (choice!(IfcAlignmentCantSegmentTypeEnum::BLOSSCURVE), Some(Transition::Bloss)),
    (choice!(IfcAlignmentCantSegmentTypeEnum::COSINECURVE), Some(Transition::Cosine)),
    (choice!(IfcAlignmentCantSegmentTypeEnum::SINECURVE), Some(Transition::Sine)),
    (choice!(IfcAlignmentCantSegmentTypeEnum::HELMERTCURVE), Some(Transition::Helmert)),
    (choice!(IfcAlignmentCantSegmentTypeEnum::BIQUADRATICPARABOLA), Some(Transition::Helmert)),
    (choice!(IfcAlignmentCantSegmentTypeEnum::VIENNESEBEND), Some(Transition::Viennese)),
];

/// An IfcAlignmentCant or an IfcAlignment2DCant.
pub(super) fn read<'f>(
    context: &Context<'f>,
    layout: Instance<'f>,
    findings: &mut Findings,
) -> Option<Traced<'f, Cant>> {
    let stated = field!(layout, IfcAlignmentCant.RailHeadDistance)
        .or_else(|_| field!(layout, IfcAlignment2DCant.RailHeadDistance));
    let stated = findings.keep(stated.and_then(|stated| context.units.metres_or_zero(stated)))?;
    if stated <= 0.0 {
        let cause = message!("ifc-rail-head-distance-implausible", stated, standard = STANDARD_RAIL_HEAD_DISTANCE);
        findings.push(layout.blame(cause.warning("implausible_cant")));
    }
    let segments = findings.keep(segments_of(context, layout))?;
    let read = segments.into_iter().map(|segment| match parameters_of(segment) {
        Ok(place) => (place, element(context, place, findings)),
        Err(fault) => (segment, Err(fault)),
    });
    cant_from(layout, read.collect(), if stated > 0.0 { stated } else { STANDARD_RAIL_HEAD_DISTANCE }, findings)
}

fn element(context: &Context<'_>, segment: Instance<'_>, findings: &mut Findings) -> Result<CantElement, Finding> {
    let [start, length, left, end_left, right, end_right] = fields!(
        segment,
        IfcAlignmentCantSegment {
            StartDistAlong,
            HorizontalLength,
            StartCantLeft,
            EndCantLeft,
            StartCantRight,
            EndCantRight
        }
    )
    .or_else(|fault| {
        fields!(
            segment,
            IfcAlignment2DCantSegment {
                StartDistAlong,
                HorizontalLength,
                StartCantLeft,
                EndCantLeft,
                StartCantRight,
                EndCantRight
            }
        )
        .map_err(|_| fault)
    })?;
    let units = context.units;
    let rail = |from: Value<'_>, to: Value<'_>| {
        Ok::<_, Finding>((units.metres(from)?, to.real_or(from.real()?)? * units.length))
    };
    let (left, right, length) =
        (rail(left, end_left)?, rail(right, end_right)?, length_of(units, segment, length, findings)?);
    let transition = transition_of(segment)?;
    let (from, to) = (right.0 - left.0, right.1 - left.1);
    if transition.is_none() && length > 0.0 && (to - from).abs() > 1e-4 {
        let cause = message!("ifc-constant-cant-varies", from = fixed(from, 4), to = fixed(to, 4));
        findings.push(segment.blame(cause.warning("conflicting_values")));
    }
    CantElement::new(PlanDistance::new(units.metres(start)?), length, left, right, transition).map_err(invalid(segment))
}

fn transition_of(segment: Instance<'_>) -> Result<Option<Transition>, Finding> {
    let (kind, transition) = if segment.is_a(entity!(IfcAlignmentCantSegment)) {
        let kind = field!(segment, IfcAlignmentCantSegment.PredefinedType)?;
        (kind, kind.among(TRANSITIONS))
    } else if segment.is_a(entity!(IfcAlignment2DCantSegTransition)) {
        let kind = field!(segment, IfcAlignment2DCantSegTransition.TransitionCurveType)?;
        (kind, kind.among(legacy::TRANSITIONS).map(Some))
    } else {
        return Ok(Some(Transition::Linear));
    };
    transition.ok_or_else(|| unsupported(segment, kind.word()))
}
