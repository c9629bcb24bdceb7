//! The segments of an IfcAlignmentCurve, as IFC4X1 to IFC4X3_RC2 have it.

use achsband_alignment::{Direction, PlanDistance, PlanElement, PlanShape, ProfileElement, ProfileShape, Transition};
use achsband_findings::{Finding, Findings, message};

use super::values::{curvature, invalid, is_flag, unsupported};
use crate::read::Units;
use crate::schema::Choice;
use crate::step::{Instance, Value};

pub(super) const TRANSITIONS: &[(Choice, Transition)] = &[
    (choice!(IfcTransitionCurveType::CLOTHOIDCURVE), Transition::Linear),
    (choice!(IfcTransitionCurveType::BLOSSCURVE), Transition::Bloss),
    (choice!(IfcTransitionCurveType::COSINECURVE), Transition::Cosine),
    (choice!(IfcTransitionCurveType::SINECURVE), Transition::Sine),
    (choice!(IfcTransitionCurveType::BIQUADRATICPARABOLA), Transition::Helmert),
];

/// An IfcCurveSegment2D.
pub(super) fn plan_element(
    units: Units,
    segment: Instance<'_>,
    findings: &mut Findings,
) -> Result<PlanElement, Finding> {
    let [start, direction, length] = fields!(segment, IfcCurveSegment2D { StartPoint, StartDirection, SegmentLength })?;
    let shape = if segment.is_a(entity!(IfcLineSegment2D)) {
        PlanShape::Line
    } else if segment.is_a(entity!(IfcCircularArcSegment2D)) {
        let [radius, is_left] = fields!(segment, IfcCircularArcSegment2D { Radius, IsCCW })?;
        PlanShape::Arc(signed_curvature(units, radius, is_left)?)
    } else {
        let [first, second, first_is_left, second_is_left, kind] = fields!(
            segment,
            IfcTransitionCurveSegment2D {
                StartRadius,
                EndRadius,
                IsStartRadiusCCW,
                IsEndRadiusCCW,
                TransitionCurveType
            }
        )?;
        let from = signed_curvature(units, first, first_is_left)?;
        let to = signed_curvature(units, second, second_is_left)?;
        match kind.among(TRANSITIONS) {
            Some(transition) => PlanShape::Spiral(transition, from, to),
            None if kind.is(choice!(IfcTransitionCurveType::CUBICPARABOLA)) => PlanShape::Cubic(from, to),
            None => {
                findings.push(unsupported(segment, kind.word()));
                PlanShape::Unsupported
            }
        }
    };
    let direction = Direction::from_angle(units.radians(direction)?);
    PlanElement::new(units.point(start)?, direction, units.metres(length)?, shape).map_err(invalid(segment))
}

/// An IfcAlignment2DVerticalSegment. It has no end gradient, which follows from its radius.
pub(super) fn profile_element(
    units: Units,
    segment: Instance<'_>,
    findings: &mut Findings,
) -> Result<ProfileElement, Finding> {
    let [start, length, height, from] = fields!(
        segment,
        IfcAlignment2DVerticalSegment { StartDistAlong, HorizontalLength, StartHeight, StartGradient }
    )?;
    let (length, from) = (units.metres(length)?, from.real()?);
    // The sine of the slope grows with the run by the curvature.
    let after_bend = |mean_curvature: f64| (from.atan().sin() + mean_curvature * length).asin().tan();
    let (shape, to) = if segment.is_a(entity!(IfcAlignment2DVerSegLine)) {
        (ProfileShape::Constant, from)
    } else if segment.is_a(entity!(IfcAlignment2DVerSegParabolicArc)) {
        let [radius, is_crest] = fields!(segment, IfcAlignment2DVerSegParabolicArc { ParabolaConstant, IsConvex })?;
        (ProfileShape::Parabola, from - signed_curvature(units, radius, is_crest)? * length)
    } else if segment.is_a(entity!(IfcAlignment2DVerSegCircularArc)) {
        let [radius, is_crest] = fields!(segment, IfcAlignment2DVerSegCircularArc { Radius, IsConvex })?;
        (ProfileShape::Arc, after_bend(-signed_curvature(units, radius, is_crest)?))
    } else {
        let [first, second, first_is_sag, second_is_sag, kind] = fields!(
            segment,
            IfcAlignment2DVerSegTransition {
                StartRadius,
                EndRadius,
                IsStartRadiusCCW,
                IsEndRadiusCCW,
                TransitionCurveType
            }
        )?;
        let first = signed_curvature(units, first, first_is_sag)?;
        let sum = first + signed_curvature(units, second, second_is_sag)?;
        if kind.is(choice!(IfcTransitionCurveType::CLOTHOIDCURVE)) {
            (ProfileShape::Clothoid(first / sum), after_bend(sum / 2.0))
        } else {
            findings.push(unsupported(segment, kind.word()));
            (ProfileShape::Unsupported, after_bend(sum / 2.0))
        }
    };
    let start = PlanDistance::new(units.metres(start)?);
    ProfileElement::new(start, length, units.metres(height)?, (from, to), shape).map_err(invalid(segment))
}

/// The flag alone gives the sign, also where a tool has signed the radius as well.
fn signed_curvature(units: Units, radius: Value<'_>, is_positive: Value<'_>) -> Result<f64, Finding> {
    match curvature(units.metres_or_zero(radius)?.abs()) {
        size if size == 0.0 || is_flag(is_positive, true) => Ok(size),
        size if is_flag(is_positive, false) => Ok(-size),
        _ => Err(is_positive.unexpected(message!("step-expected-boolean"))),
    }
}
