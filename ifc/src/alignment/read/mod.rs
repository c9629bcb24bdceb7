//! Reads alignments in every form that IFC has had for them.
//!
//! Each file uses only those in the rows before its own, and earlier ones in its row:
//!
//! 1. `values`, `layout`, `expression` and `legacy` read single values and segments. A `course` gathers them.
//! 2. `horizontal`, `vertical` and `cant` read layouts, and `legacy_curve` the curve that once held them.
//! 3. `geometry` and its parts read curves.
//! 4. `profiles` and `source` find what describes an alignment.
//! 5. `cache` keeps curves that have been read, and `linear` evaluates placements along them.
//! 6. `stations`, `design` and `check` give the results.

mod cache;
mod cant;
mod check;
mod course;
mod design;
mod expression;
mod geometry;
mod horizontal;
mod layout;
mod legacy;
mod legacy_curve;
mod linear;
mod profiles;
mod source;
mod stations;
mod values;
mod vertical;

use achsband_alignment::Alignment;
use achsband_findings::{Finding, Findings, fixed, message};
pub(crate) use cache::Cache;
pub(crate) use design::read_designs;

use crate::read::Context;
use crate::step::Instance;
use source::Source;
use values::TOLERANCE;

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
    if let Some(error) = first_error {
        return Err(error);
    }
    let course = course?;
    for (segment, gap) in course.gaps().filter(|&(_, gap)| gap > TOLERANCE) {
        findings.push(segment.blame(message!("ifc-gap-at-joint", gap = fixed(gap, 3)).warning("gap_at_joint")));
    }
    Ok(course.alignment.with_transform(context.to_map(source.placed)?))
}
