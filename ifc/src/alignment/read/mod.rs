//! Reads alignments in every form that IFC has had for them.
//!
//! `source` finds what describes an alignment. Design parameters are read by `horizontal`, `vertical`, `cant` and
//! `legacy`, and curves by `geometry` and its parts. All of them fill a `course`.

mod cache;
mod cant;
mod check;
mod course;
mod design;
mod geometry;
mod horizontal;
mod legacy;
mod linear;
mod profiles;
mod source;
mod stations;
mod vertical;

use achsband_alignment::{Alignment, GeometryError};
use achsband_findings::{Finding, Findings};
pub(crate) use cache::Cache;
pub(crate) use design::read_designs;

use crate::read::{Context, Units};
use crate::step::{Instance, Value};
use source::Source;

/// Published files round their points and lengths, and miss by up to this.
const TOLERANCE: f64 = 0.002;

/// An IfcAlignment in its own coordinates, with its way to the map. One that is only known in part is an error.
pub(crate) fn read_alignment<'f>(
    context: &Context<'f>,
    owner: Instance<'f>,
    findings: &mut Findings,
) -> Result<Alignment, Finding> {
    let (source, mut found) = (Source::of(context, owner, findings)?, Findings::new());
    let course = source.read(context, &mut found);
    let mut first_error = None;
    for finding in found {
        if finding.is_error() && first_error.is_none() { first_error = Some(finding) } else { findings.push(finding) }
    }
    let course = first_error.map_or(course, Err)?;
    for (segment, gap) in course.gaps().filter(|&(_, gap)| gap > TOLERANCE) {
        let message = format!("it starts {gap:.3} m from the end of the segment before");
        findings.push(segment.blame(Finding::warning("gap_at_joint", message)));
    }
    Ok(course.alignment.with_transform(context.to_map(source.placed)?))
}

fn invalid(owner: Instance<'_>) -> impl Fn(GeometryError) -> Finding {
    move |error| owner.blame(Finding::error("invalid_geometry", error.to_string()))
}

fn unsupported(place: Instance<'_>, kind: &str) -> Finding {
    let finding = Finding::error("unsupported_geometry", format!("the curve type {kind:.80} is not supported"));
    place.blame(finding.with_help("export it with lines, arcs and the usual transition curves"))
}

/// A segment's length. Where curves touch, rounding may leave one between them that is just below 0.
fn length_of(units: Units, segment: Instance<'_>, length: Value<'_>, findings: &mut Findings) -> Result<f64, Finding> {
    let length = units.metres(length)?;
    if !(-TOLERANCE / 2.0..0.0).contains(&length) {
        return Ok(length);
    }
    findings
        .push(segment.blame(Finding::warning("overlap_at_joint", format!("its length is {length:.6} m; 0 is taken"))));
    Ok(0.0)
}

/// One over a radius, of which 0 stands for a straight.
fn curvature(radius: f64) -> f64 {
    if radius == 0.0 { 0.0 } else { 1.0 / radius }
}

/// Whether a boolean is set and has this value.
fn is_flag(value: Value<'_>, wanted: bool) -> bool {
    value.word().is_some_and(|word| word.eq_ignore_ascii_case(if wanted { "T" } else { "F" }))
}
