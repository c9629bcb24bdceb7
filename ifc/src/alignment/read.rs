use achsband_alignment::{Alignment, Plan, PlanElement, Profile};
use achsband_findings::{Finding, Findings};

use super::layouts::{invalid, parameters_of, plan_element, profile_element};
use crate::read::Context;
use crate::step::Instance;

/// Published files round their start points, and leave gaps of up to this.
const JOINT_TOLERANCE: f64 = 0.002;

/// An IfcAlignment in its own coordinates, with its way to the map.
pub(crate) fn read_alignment<'f>(
    context: &Context<'f>,
    owner: Instance<'f>,
    findings: &mut Findings,
) -> Result<Alignment, Finding> {
    let layout = |kind| context.relations.nested.of(owner).iter().copied().find(|nested| nested.is_a(kind));
    let no_layout = || owner.blame(Finding::error("unsupported_geometry", "it has no horizontal layout"));
    let horizontal = layout(entity!(IfcAlignmentHorizontal)).ok_or_else(no_layout)?;
    let segments = parameters_of(context, horizontal)?;
    let elements: Vec<PlanElement> =
        segments.iter().map(|&segment| plan_element(context, segment)).collect::<Result<_, _>>()?;
    for (pair, segment) in elements.windows(2).zip(segments.iter().skip(1)) {
        let gap = pair[0].end().point().distance_to(pair[1].start().point());
        if gap > JOINT_TOLERANCE {
            findings.push(segment.blame(Finding::warning(
                "gap_at_joint",
                format!("it starts {gap:.3} m from the end of the segment before"),
            )));
        }
    }
    let mut alignment = Alignment::new(Plan::new(elements).map_err(invalid(horizontal))?);
    if let Some(vertical) = layout(entity!(IfcAlignmentVertical)) {
        let elements = parameters_of(context, vertical)?.into_iter().map(|segment| profile_element(context, segment));
        alignment =
            alignment.with_profile(Profile::new(elements.collect::<Result<_, _>>()?).map_err(invalid(vertical))?);
    }
    Ok(alignment.with_transform(context.to_map(owner)?))
}
