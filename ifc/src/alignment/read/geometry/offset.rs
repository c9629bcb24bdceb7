//! An IfcOffsetCurveByDistances, as a polyline beside its base.

use achsband_alignment::{Alignment, Curve, GeometryError, PlanDistance, PlanShape, Point};
use achsband_findings::{Finding, Findings, message};

use super::path::Path;
use crate::alignment::read::course::Course;
use crate::alignment::read::expression::Expression;
use crate::alignment::read::values::invalid;
use crate::read::Context;
use crate::step::Instance;
use crate::write::Offsets;

/// Its chords stray from the curve by no more than this.
const SAGITTA: f64 = 1e-4;
/// They also follow the profile, which bends less.
const LONGEST_CHORD: f64 = 2.0;
const MOST_CHORDS: f64 = 1e7;

/// The offsets change evenly between the given ones, and keep their value before the first and after the last.
pub(super) fn read<'f>(
    context: &Context<'f>,
    curve: Instance<'f>,
    base: &Alignment,
    findings: &mut Findings,
) -> Result<Course<'f>, Finding> {
    let values = field!(curve, IfcOffsetCurveByDistances.OffsetValues)?;
    let given = values.items().map(|value| Expression::of(context, value.instance()?));
    let mut given: Vec<Expression<'f>> = given.collect::<Result<_, _>>()?;
    given.sort_by(|a, b| a.distance.total_cmp(&b.distance));
    let (&first, &last) =
        given.first().zip(given.last()).ok_or_else(|| values.unexpected(message!("step-expected-offsets")))?;
    let point = |distance: f64| {
        let after = given.partition_point(|next| next.distance <= distance);
        let from = after.checked_sub(1).and_then(|before| given.get(before)).unwrap_or(&first);
        let to = given.get(after).unwrap_or(&last);
        let share =
            if to.distance > from.distance { (distance - from.distance) / (to.distance - from.distance) } else { 0.0 };
        let mix = |part: fn(&Offsets) -> f64| part(&from.offsets) + share * (part(&to.offsets) - part(&from.offsets));
        let offsets = Offsets {
            lateral: mix(|o| o.lateral),
            longitudinal: mix(|o| o.longitudinal),
            vertical: mix(|o| o.vertical),
        };
        let pose = base.at(PlanDistance::new(distance)).map_err(invalid(curve))?;
        let point = offsets.apply(&pose);
        Ok(Point { h: pose.point().h.and(point.h), ..point })
    };
    let mut distances = steps(base).map_err(invalid(curve))?;
    distances.extend(given.iter().map(|given| given.distance).filter(|at| (0.0..base.length().metres()).contains(at)));
    distances.sort_by(f64::total_cmp);
    distances.dedup_by(|next, kept| *next - *kept < 1e-6);
    let mut path = Path::default();
    path.add_line(curve, &distances.into_iter().map(point).collect::<Result<Vec<_>, Finding>>()?)?;
    let finding = message!("ifc-curve-approximated", length = LONGEST_CHORD).warning("approximated_curve");
    findings.push(curve.blame(finding));
    path.finish(curve, findings)
}

fn steps(base: &Alignment) -> Result<Vec<f64>, GeometryError> {
    let (mut distances, mut start) = (vec![0.0], 0.0);
    for element in base.plan().elements() {
        let (from, to) = element.shape().curvatures();
        let chord = (8.0 * SAGITTA / from.abs().max(to.abs())).sqrt().min(LONGEST_CHORD);
        let is_plain = element.shape() == PlanShape::Line && base.profile().is_none();
        let chords = if is_plain { 1.0 } else { (element.length() / chord).ceil() };
        if distances.len() as f64 + chords > MOST_CHORDS {
            return Err(GeometryError::TooManyVertices);
        }
        distances.extend((1..=chords as u32).map(|step| start + element.length() * f64::from(step) / chords));
        start += element.length();
    }
    let breaks = base.profile().into_iter().flat_map(|profile| profile.elements()).map(|next| next.start().metres());
    distances.extend(breaks.filter(|distance| (0.0..start).contains(distance)));
    Ok(distances)
}
