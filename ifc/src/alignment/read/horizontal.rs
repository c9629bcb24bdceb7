//! A horizontal layout as a plan.

use std::f64::consts::PI;

use achsband_alignment::{Cant, Direction, PlanElement, PlanShape, Transition};
use achsband_findings::{Finding, Findings, Message, message};

use super::course::{Course, PlanParts, bank_change};
use super::layout::{parameters_of, segments_of};
use super::legacy;
use super::values::{curvature, invalid, length_of, unsupported};
use crate::read::{Context, Units};
use crate::schema::Choice;
use crate::step::Instance;

/// No rounding leaves a gap of this many metres.
const TORN: f64 = 0.02;
const ANGLE_UNITS: [(&str, f64); 3] = [("radians", 1.0), ("degrees", PI / 180.0), ("gon", PI / 200.0)];

#[derive(Clone, Copy)]
enum Kind {
    Line,
    Arc,
    Spiral(Transition),
    Cubic,
    Viennese,
}

const KINDS: &[(Choice, Kind)] = &[
    (choice!(IfcAlignmentHorizontalSegmentTypeEnum::LINE), Kind::Line),
    (choice!(IfcAlignmentHorizontalSegmentTypeEnum::CIRCULARARC), Kind::Arc),
    (choice!(IfcAlignmentHorizontalSegmentTypeEnum::CLOTHOID), Kind::Spiral(Transition::Linear)),
    (choice!(IfcAlignmentHorizontalSegmentTypeEnum::BLOSSCURVE), Kind::Spiral(Transition::Bloss)),
    (choice!(IfcAlignmentHorizontalSegmentTypeEnum::COSINECURVE), Kind::Spiral(Transition::Cosine)),
    (choice!(IfcAlignmentHorizontalSegmentTypeEnum::SINECURVE), Kind::Spiral(Transition::Sine)),
    (choice!(IfcAlignmentHorizontalSegmentTypeEnum::HELMERTCURVE), Kind::Spiral(Transition::Helmert)),
    (choice!(IfcAlignmentHorizontalSegmentTypeEnum::BIQUADRATICPARABOLA), Kind::Spiral(Transition::Helmert)),
    (choice!(IfcAlignmentHorizontalSegmentTypeEnum::CUBIC), Kind::Cubic),
    (choice!(IfcAlignmentHorizontalSegmentTypeEnum::VIENNESEBEND), Kind::Viennese),
];

/// An IfcAlignmentHorizontal or an IfcAlignment2DHorizontal. The cant shapes its Viennese bends.
pub(super) fn read<'f>(
    context: &Context<'f>,
    layout: Instance<'f>,
    cant: Option<&Cant>,
    findings: &mut Findings,
) -> Result<Course<'f>, Finding> {
    let mut found = Findings::new();
    let course = read_in(context, context.units, layout, cant, &mut found);
    let is_torn = |course: &Course<'f>| course.gaps().take(3).any(|(_, gap)| gap > TORN);
    // Some tools declare one unit of angle and write another. The start points tell which.
    for (unit, angle) in ANGLE_UNITS.into_iter().filter(|_| course.as_ref().is_ok_and(is_torn)) {
        let mut found = Findings::new();
        let other = read_in(context, Units { angle, ..context.units }, layout, cant, &mut found);
        if other.as_ref().is_ok_and(|other| other.gaps().all(|(_, gap)| gap <= TORN)) {
            let finding = message!("ifc-other-angle-unit", unit).warning("wrong_angle_unit");
            findings.push(layout.blame(finding.advise(message!("ifc-correct-angle-unit"))));
            findings.extend(found);
            return other;
        }
    }
    findings.extend(found);
    course
}

fn read_in<'f>(
    context: &Context<'f>,
    units: Units,
    layout: Instance<'f>,
    cant: Option<&Cant>,
    findings: &mut Findings,
) -> Result<Course<'f>, Finding> {
    let mut parts = PlanParts::default();
    for segment in segments_of(context, layout)? {
        let parameters = parameters_of(segment);
        let place = *parameters.as_ref().unwrap_or(&segment);
        let read = parameters.and_then(|parameters| {
            if parameters.entity() == entity!(IfcAlignmentHorizontalSegment) {
                element(units, parameters, (cant, parts.length()), findings)
            } else {
                legacy::plan_element(units, parameters, findings)
            }
        });
        match read {
            Ok(element) => parts.push(place, element),
            Err(fault) => {
                if !parts.bridge(place, fault, stated_length(units, place), findings) {
                    break;
                }
            }
        }
    }
    parts.finish(layout)
}

fn stated_length(units: Units, parameters: Instance<'_>) -> Option<f64> {
    let length = field!(parameters, IfcAlignmentHorizontalSegment.SegmentLength)
        .or_else(|_| field!(parameters, IfcCurveSegment2D.SegmentLength));
    units.metres(length.ok()?).ok()
}

fn element(
    units: Units,
    segment: Instance<'_>,
    (cant, distance): (Option<&Cant>, f64),
    findings: &mut Findings,
) -> Result<PlanElement, Finding> {
    let [start, direction, first, second, length, gravity_height, kind] = fields!(
        segment,
        IfcAlignmentHorizontalSegment {
            StartPoint,
            StartDirection,
            StartRadiusOfCurvature,
            EndRadiusOfCurvature,
            SegmentLength,
            GravityCenterLineHeight,
            PredefinedType
        }
    )?;
    let (first, second, length) =
        (units.metres_or_zero(first)?, units.metres_or_zero(second)?, length_of(units, segment, length, findings)?);
    let (from, to) = (curvature(first), curvature(second));
    let mut doubt = |code, cause: Message| findings.push(segment.blame(cause.warning(code)));
    // Two curvatures differ if the choice moves the end by a tenth of a millimetre.
    let differ = |a: f64, b: f64| (a - b).abs() * length * length / 2.0 > 1e-4;
    let shape = match kind.among(KINDS) {
        Some(Kind::Line) => {
            if differ(from, 0.0) || differ(to, 0.0) {
                doubt("conflicting_values", message!("ifc-line-with-radii", first, second));
            }
            PlanShape::Line
        }
        Some(Kind::Arc) => {
            if differ(from, to) {
                doubt("conflicting_values", message!("ifc-arc-with-two-radii", first, second));
            }
            if from == 0.0 { PlanShape::Line } else { PlanShape::Arc(from) }
        }
        Some(Kind::Spiral(transition)) => PlanShape::Spiral(transition, from, to),
        Some(Kind::Cubic) => PlanShape::Cubic(from, to),
        Some(Kind::Viennese) => {
            let (gravity_height, bank) = (units.metres_or_zero(gravity_height)?, bank_change(cant, distance, length));
            if bank.is_none() && gravity_height * length != 0.0 {
                doubt("missing_cant", message!("ifc-viennese-bend-without-cant"));
            }
            PlanShape::Viennese { from, to, gravity_height, bank_change: bank.unwrap_or_default() }
        }
        None => {
            findings.push(unsupported(segment, kind.word()));
            PlanShape::Unsupported
        }
    };
    let direction = Direction::from_angle(units.radians(direction)?);
    PlanElement::new(units.point(start)?, direction, length, shape).map_err(invalid(segment))
}
