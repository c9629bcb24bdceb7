//! The segments of a layout, wherever its schema keeps them.

use achsband_findings::Finding;

use crate::read::Context;
use crate::step::Instance;

/// The segments of a layout in order: nested in it, or listed by it as in the earlier schemas.
pub(super) fn segments_of<'f>(context: &Context<'f>, layout: Instance<'f>) -> Result<Vec<Instance<'f>>, Finding> {
    let nested = context.relations.nested.of(layout).iter().copied();
    let nested: Vec<_> = nested.filter(|nested| !nested.is_a(entity!(IfcReferent))).collect();
    if !nested.is_empty() {
        return Ok(nested);
    }
    let listed = match layout.entity() {
        kind if kind == entity!(IfcAlignmentHorizontal) => field!(layout, IfcAlignmentHorizontal.Segments),
        kind if kind == entity!(IfcAlignmentVertical) => field!(layout, IfcAlignmentVertical.Segments),
        kind if kind == entity!(IfcAlignmentCant) => field!(layout, IfcAlignmentCant.Segments),
        kind if kind == entity!(IfcAlignment2DVertical) => field!(layout, IfcAlignment2DVertical.Segments),
        kind if kind == entity!(IfcAlignment2DCant) => field!(layout, IfcAlignment2DCant.Segments),
        _ => field!(layout, IfcAlignment2DHorizontal.Segments),
    };
    listed?.instances()
}

/// The instance that has a segment's numbers.
pub(super) fn parameters_of(segment: Instance<'_>) -> Result<Instance<'_>, Finding> {
    if segment.is_a(entity!(IfcAlignmentSegment)) {
        let [design, earlier] = fields!(segment, IfcAlignmentSegment { DesignParameters, GeometricParameters })?;
        earlier.optional().unwrap_or(design).instance()
    } else if segment.is_a(entity!(IfcAlignment2DHorizontalSegment)) {
        field!(segment, IfcAlignment2DHorizontalSegment.CurveGeometry)?.instance()
    } else {
        Ok(segment)
    }
}
