//! An IfcAlignmentCurve, which holds the layouts in IFC4X1 to IFC4X3_RC2.

use achsband_alignment::Cant;
use achsband_findings::{Finding, Findings};

use super::course::{Course, Traced};
use super::{cant, horizontal, vertical};
use crate::read::Context;
use crate::schema::Version;
use crate::step::Instance;

pub(super) fn read<'f>(
    context: &Context<'f>,
    curve: Instance<'f>,
    findings: &mut Findings,
) -> Result<Course<'f>, Finding> {
    let [plan, profile] = fields!(curve, IfcAlignmentCurve { Horizontal, Vertical })?;
    let course = horizontal::read(context, plan.instance()?, None, findings)?;
    let profile = findings.keep(profile.optional_instance()).flatten();
    Ok(course.with_profile(profile.and_then(|layout| vertical::read(context, layout, findings))))
}

/// In the first release candidates, an IfcLinearAxisWithInclination ties a cant to a curve.
pub(super) fn cant_along<'f>(
    context: &Context<'f>,
    curve: Instance<'f>,
    findings: &mut Findings,
) -> Option<Traced<'f, Cant>> {
    if !matches!(context.file.version(), Version::Ifc4x3Rc1 | Version::Ifc4x3Rc2) {
        return None;
    }
    let layout = context.file.all(entity!(IfcLinearAxisWithInclination)).find_map(|axis| {
        let [directrix, layout] = fields!(axis, IfcLinearAxisWithInclination { Directrix, Inclinating }).ok()?;
        (directrix.instance().ok()? == curve).then_some(layout)
    });
    cant::read(context, findings.keep(layout?.instance())?, findings)
}
