//! An IfcCompositeCurve of IfcCurveSegments as a plan.

use achsband_alignment::{Alignment, Cant, Curve, Plan, PlanDistance, PlanElement, PlanShape, Transition};
use achsband_findings::{Finding, Findings, message};

use super::law::{Law, recognise};
use super::polynomial::Polynomial;
use super::segment::{Measure, Segment, segments_of};
use crate::alignment::read::course::{Course, PlanParts, bank_change};
use crate::alignment::read::values::{TOLERANCE, invalid, is_parameter, unsupported};
use crate::read::Context;
use crate::step::Instance;

/// The error falls with the fourth power of this. For a whole Viennese bend it is a few micrometres.
const CLOTHOIDS_PER_SPIRAL: u8 = 32;

pub(super) fn has_placed_segments(curve: Instance<'_>) -> bool {
    let first = || field!(curve, IfcCompositeCurve.Segments).ok()?.items().next()?.instance().ok();
    curve.is_a(entity!(IfcCompositeCurve)) && first().is_some_and(|first| first.is_a(entity!(IfcCurveSegment)))
}

pub(super) fn read<'f>(
    context: &Context<'f>,
    curve: Instance<'f>,
    cant: Option<&Cant>,
    findings: &mut Findings,
) -> Result<Course<'f>, Finding> {
    let mut parts = PlanParts::default();
    let mut instances = segments_of(curve)?.into_iter().peekable();
    while let Some(instance) = instances.next() {
        let segment = Segment::of(context, instance);
        let whole =
            segment.as_ref().ok().zip(instances.peek()).and_then(|(first, &next)| helmert(context, first, next));
        if let Some(whole) = whole {
            parts.push(instance, whole);
            instances.next();
        } else if let Err(fault) = segment.and_then(|segment| add(context, &segment, cant, &mut parts, findings)) {
            let length = field!(instance, IfcCurveSegment.SegmentLength).ok().filter(|&length| !is_parameter(length));
            let length = length.and_then(|length| context.units.metres(length).ok()).map(f64::abs);
            if !parts.bridge(instance, fault, length, findings) {
                break;
            }
        }
    }
    parts.finish(curve)
}

fn add<'f>(
    context: &Context<'f>,
    segment: &Segment<'f>,
    cant: Option<&Cant>,
    parts: &mut PlanParts<'f>,
    findings: &mut Findings,
) -> Result<(), Finding> {
    let (length, shape) = if segment.is_empty() {
        (0.0, Some(PlanShape::Line))
    } else if let Some(law) = Law::of(context, segment)? {
        let Some(shape) = law.shape(bank_change(cant, parts.length(), law.length())) else {
            clothoids_along(segment, &law)?.into_iter().for_each(|element| parts.push(segment.instance, element));
            let kind = segment.parent.class();
            let cause = message!("ifc-spiral-approximated", entity = kind, count = CLOTHOIDS_PER_SPIRAL);
            findings.push(segment.instance.blame(cause.warning("approximated_curve")));
            return Ok(());
        };
        (law.length(), Some(shape))
    } else if let Some(polynomial) = Polynomial::of(context, segment, None)? {
        (polynomial.length(), polynomial.plan_shape())
    } else if let Some(length) = straight_length(context, segment) {
        (length, Some(PlanShape::Line))
    } else {
        return Err(unsupported(segment.instance, Some(segment.parent.class())));
    };
    let element =
        PlanElement::new(segment.point(), segment.direction(), length, shape.unwrap_or(PlanShape::Unsupported));
    parts.push(segment.instance, element.map_err(invalid(segment.instance))?);
    findings.extend(shape.is_none().then(|| unsupported(segment.instance, Some(segment.parent.class()))));
    Ok(())
}

/// The length of a segment on an IfcPolyline of two points, which some tools write for a straight.
pub(super) fn straight_length<'f>(context: &Context<'f>, segment: &Segment<'f>) -> Option<f64> {
    let mut points = field!(segment.parent, IfcPolyline.Points).ok()?.items().map(|point| context.units.point(point));
    let whole = points.next()?.ok()?.distance_to(points.next()?.ok()?);
    points.next().is_none().then_some(match segment.length {
        Measure::Metres(length) => length.abs(),
        Measure::Parameter(share) => share.abs() * whole,
    })
}

/// A Helmert curve comes as two spirals, one for each half.
fn helmert<'f>(context: &Context<'f>, first: &Segment<'f>, next: Instance<'f>) -> Option<PlanElement> {
    if !first.parent.is_a(entity!(IfcSecondOrderPolynomialSpiral)) {
        return None;
    }
    let second = Segment::of(context, next).ok()?;
    let (early, late) = (Law::of(context, first).ok()??, Law::of(context, &second).ok()??);
    let length = early.length() + late.length();
    let are_halves = (early.length() - late.length()).abs() < 1e-6;
    if !are_halves {
        return None;
    }
    let shape = recognise(|t| if t <= 0.5 { early.at(2.0 * t) } else { late.at(2.0 * t - 1.0) }, length, None)?;
    let whole = PlanElement::new(first.point(), first.direction(), length, shape).ok()?;
    let middle = Alignment::new(Plan::new(vec![whole.clone()]).ok()?).at(PlanDistance::new(early.length())).ok()?;
    let miss = middle.point().distance_to(second.point())
        + middle.direction().turn_to(second.direction()).abs() * late.length();
    (miss <= TOLERANCE).then_some(whole)
}

/// Each clothoid has the spiral's curvature at its two Gauss points, and so its turn and its sideways shift.
fn clothoids_along(segment: &Segment<'_>, law: &Law) -> Result<Vec<PlanElement>, Finding> {
    let (count, root) = (f64::from(CLOTHOIDS_PER_SPIRAL), 3.0_f64.sqrt());
    let (mut start, mut direction) = (segment.point(), segment.direction());
    let clothoid = |index: u8| {
        let [early, late] = [-0.5, 0.5].map(|side| law.at((f64::from(index) + 0.5 + side / root) / count));
        let (mean, half_change) = ((early + late) / 2.0, (late - early) * root / 2.0);
        let shape = PlanShape::Spiral(Transition::Linear, mean - half_change, mean + half_change);
        let element =
            PlanElement::new(start, direction, law.length() / count, shape).map_err(invalid(segment.instance))?;
        (start, direction) = (element.end().point(), element.end().direction());
        Ok(element)
    };
    (0..CLOTHOIDS_PER_SPIRAL).map(clothoid).collect()
}
