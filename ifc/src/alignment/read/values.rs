//! The single values that every reader of alignments takes, and the findings for those that give no curve.

use achsband_alignment::GeometryError;
use achsband_findings::{Finding, Findings, fixed, message};

use crate::read::Units;
use crate::step::{Instance, Value};

/// Published files round their points and lengths, and miss by up to this.
pub(super) const TOLERANCE: f64 = 0.002;

pub(super) fn invalid(owner: Instance<'_>) -> impl Fn(GeometryError) -> Finding {
    move |error| owner.blame(error.to_message().error("invalid_geometry"))
}

pub(super) fn unsupported(place: Instance<'_>, kind: Option<&str>) -> Finding {
    let cause = match kind {
        Some(kind) => message!("ifc-curve-type-unsupported", kind = format!("{kind:.80}")),
        None => message!("ifc-unnamed-curve-type-unsupported"),
    };
    let finding = cause.error("unsupported_geometry");
    place.blame(finding.advise(message!("ifc-export-usual-curves")))
}

/// A segment's length. Where curves touch, rounding may leave one between them that is just below 0.
pub(super) fn length_of(
    units: Units,
    segment: Instance<'_>,
    length: Value<'_>,
    findings: &mut Findings,
) -> Result<f64, Finding> {
    let length = units.metres(length)?;
    if !(-TOLERANCE / 2.0..0.0).contains(&length) {
        return Ok(length);
    }
    findings
        .push(segment.blame(message!("ifc-length-negative", length = fixed(length, 6)).warning("overlap_at_joint")));
    Ok(0.0)
}

/// One over a radius, of which 0 stands for a straight.
pub(super) fn curvature(radius: f64) -> f64 {
    if radius == 0.0 { 0.0 } else { 1.0 / radius }
}

/// Whether a boolean is set and has this value.
pub(super) fn is_flag(value: Value<'_>, wanted: bool) -> bool {
    value.word().is_some_and(|word| word.eq_ignore_ascii_case(if wanted { "T" } else { "F" }))
}

/// Whether a value is typed as a parameter, and not as a length.
pub(super) fn is_parameter(value: Value<'_>) -> bool {
    value.type_name().is_some_and(|name| name.eq_ignore_ascii_case(type_name!(IfcParameterValue)))
}

/// The Name, else the GlobalId.
pub(super) fn name_of(object: Instance<'_>) -> String {
    let id = || Some(field!(object, IfcRoot.GlobalId).ok()?.text().ok()?.into_owned()).filter(|id| !id.is_empty());
    object.name().or_else(id).unwrap_or_else(|| format!("#{}", object.number()))
}
