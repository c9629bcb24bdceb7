//! Curves, recognised as the elements of a design.

mod banking;
mod composite;
mod gradient;
mod law;
mod offset;
mod path;
mod polynomial;
mod segment;
mod vertices;

use achsband_alignment::{Cant, Profile};
use achsband_findings::{Finding, Findings, message};
pub(super) use vertices::has_heights;

use super::course::{Course, Traced};
use super::legacy_curve;
use crate::read::Context;
use crate::step::Instance;

/// Cant lies on heights, heights on a plan, and an offset on any of them.
const MOST_BASES: usize = 8;

/// Any curve, in its own coordinates.
pub(super) fn read<'f>(
    context: &Context<'f>,
    curve: Instance<'f>,
    findings: &mut Findings,
) -> Result<Course<'f>, Finding> {
    read_layer(context, curve, None, 0, findings)
}

/// The heights of a curve, for an alignment that has a horizontal layout and no vertical one.
pub(super) fn profile_alone<'f>(
    context: &Context<'f>,
    curve: Instance<'f>,
    findings: &mut Findings,
) -> Option<Traced<'f, Profile>> {
    gradient::read(context, layers_of(curve).find(|layer| layer.is_a(entity!(IfcGradientCurve)))?, findings)
}

/// The curve on which another one lies.
fn base_of(curve: Instance<'_>) -> Result<Option<Instance<'_>>, Finding> {
    let base = if curve.is_a(entity!(IfcSegmentedReferenceCurve)) {
        field!(curve, IfcSegmentedReferenceCurve.BaseCurve)
    } else if curve.is_a(entity!(IfcGradientCurve)) {
        field!(curve, IfcGradientCurve.BaseCurve)
    } else if curve.is_a(entity!(IfcOffsetCurveByDistances)) {
        field!(curve, IfcOffsetCurveByDistances.BasisCurve)
    } else {
        return Ok(None);
    };
    base?.instance().map(Some)
}

/// The curve, and those that it lies on.
pub(super) fn layers_of(curve: Instance<'_>) -> impl Iterator<Item = Instance<'_>> {
    std::iter::successors(Some(curve), |&curve| base_of(curve).ok()?).take(MOST_BASES)
}

fn read_layer<'f>(
    context: &Context<'f>,
    curve: Instance<'f>,
    cant: Option<&Cant>,
    depth: usize,
    findings: &mut Findings,
) -> Result<Course<'f>, Finding> {
    match base_of(curve)? {
        Some(_) if depth == MOST_BASES => Err(curve.blame(message!("ifc-base-curve-cycle").error("reference_cycle"))),
        Some(base) if curve.is_a(entity!(IfcSegmentedReferenceCurve)) => {
            let cant = banking::read(context, curve, findings);
            Ok(read_layer(context, base, cant.as_ref().map(|(cant, _)| cant), depth + 1, findings)?.with_cant(cant))
        }
        Some(base) if curve.is_a(entity!(IfcGradientCurve)) => {
            Ok(read_layer(context, base, cant, depth + 1, findings)?
                .with_profile(gradient::read(context, curve, findings)))
        }
        Some(base) => {
            let base = read_layer(context, base, None, depth + 1, findings)?;
            offset::read(context, curve, &base.alignment, findings)
        }
        None if curve.is_a(entity!(IfcAlignmentCurve)) => legacy_curve::read(context, curve, findings),
        None if composite::has_placed_segments(curve) => composite::read(context, curve, cant, findings),
        None => vertices::read(context, curve, findings),
    }
}
