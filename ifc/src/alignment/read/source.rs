//! Finds what describes an alignment: its layouts, those of its parent, or its curve.

use achsband_findings::{Finding, Findings, message};

use super::course::Course;
use super::layout::segments_of;
use super::{cant, geometry, horizontal, legacy_curve, profiles, vertical};
use crate::read::Context;
use crate::schema::Entity;
use crate::step::Instance;

/// Alignments are grouped two or three deep.
const MOST_ANCESTORS: usize = 8;

pub(super) struct Source<'f> {
    pub(super) owner: Instance<'f>,
    /// The alignment that has the plan: the owner, or a parent whose horizontal layout it reuses.
    pub(super) planned: Instance<'f>,
    /// The product in whose coordinates the plan is.
    pub(super) placed: Instance<'f>,
    pub(super) horizontal: Option<Instance<'f>>,
    pub(super) vertical: Option<Instance<'f>>,
    pub(super) cant: Option<Instance<'f>>,
    /// The curve that says most: with cant, else with heights, else in plan.
    pub(super) curve: Option<Instance<'f>>,
}

impl<'f> Source<'f> {
    pub(super) fn of(context: &Context<'f>, owner: Instance<'f>, findings: &mut Findings) -> Result<Self, Finding> {
        let parent = |child: &Instance<'f>| {
            context.relations.containers.of(*child).iter().copied().find(|parent| parent.is_a(entity!(IfcAlignment)))
        };
        let vertical = profiles::choose(context, owner, findings);
        let cant = layout(context, owner, entity!(IfcAlignmentCant), findings);
        // A child with a curve and no layout, such as an offset line, does not follow its parent's plan.
        let inherits = vertical.or(cant).is_some();
        let lineage = std::iter::successors(Some(owner), parent).take(if inherits { MOST_ANCESTORS } else { 1 });
        let mut plans = lineage.filter_map(|alignment| {
            let layout = layout(context, alignment, entity!(IfcAlignmentHorizontal), findings)?;
            (!segments_of(context, layout).is_ok_and(|segments| segments.is_empty())).then_some((alignment, layout))
        });
        let (planned, horizontal) = plans.next().map_or((owner, None), |(planned, layout)| (planned, Some(layout)));
        // Beside layouts the curves are a copy, and a fault in them is for `check` to find.
        let curves = curves_of(context, owner);
        let curves = if horizontal.is_some() { curves.unwrap_or_default() } else { curves? };
        let has_placement = |product: &Instance<'f>| {
            field!(product, IfcProduct.ObjectPlacement).is_ok_and(|placement| placement.optional().is_some())
        };
        let placed = [planned, owner].into_iter().chain(horizontal).find(has_placement).unwrap_or(owner);
        let curve = curves.into_iter().min_by_key(|&curve| std::cmp::Reverse(richness(context, curve)));
        Ok(Self { owner, planned, placed, horizontal, vertical, cant, curve })
    }

    /// Whether it has no course, and is there to hold other alignments.
    pub(super) fn is_group(&self, context: &Context<'f>) -> bool {
        let mut parts = context.relations.nested.of(self.owner).iter();
        self.horizontal.or(self.curve).is_none() && parts.any(|part| part.is_a(entity!(IfcAlignment)))
    }

    /// From the layouts, and from the curve where a layout is missing.
    pub(super) fn read(&self, context: &Context<'f>, findings: &mut Findings) -> Result<Course<'f>, Finding> {
        let cant = self.cant.and_then(|layout| cant::read(context, layout, findings));
        let course = match (self.horizontal, self.curve) {
            (Some(layout), _) => horizontal::read(context, layout, cant.as_ref().map(|(cant, _)| cant), findings)?,
            (None, Some(curve)) => geometry::read(context, curve, findings)?,
            (None, None) => {
                let finding = message!("ifc-alignment-without-geometry").error("missing_geometry");
                return Err(self.owner.blame(finding.advise(message!("ifc-export-with-segments"))));
            }
        };
        let profile = match (self.vertical, self.horizontal.and(self.curve)) {
            (Some(layout), _) => vertical::read(context, layout, findings),
            (None, Some(curve)) => geometry::profile_alone(context, curve, findings),
            (None, None) => None,
        };
        let cant = cant.or_else(|| legacy_curve::cant_along(context, self.curve?, findings));
        Ok(course.with_profile(profile).with_cant(cant))
    }
}

fn layout<'f>(
    context: &Context<'f>,
    owner: Instance<'f>,
    kind: Entity,
    findings: &mut Findings,
) -> Option<Instance<'f>> {
    let mut layouts = context.relations.nested.of(owner).iter().copied().filter(|nested| nested.is_a(kind));
    let first = layouts.next()?;
    for further in layouts.filter(|&further| further != first) {
        let finding = message!("ifc-layout-repeated", alignment = owner, layout = first).warning("repeated_layout");
        findings.push(further.blame(finding.advise(message!("ifc-give-layout-a-child"))));
    }
    Some(first)
}

/// The curves that stand for an alignment: its Axis, those of its shape, and those of its layouts' shapes.
pub(super) fn curves_of<'f>(context: &Context<'f>, alignment: Instance<'f>) -> Result<Vec<Instance<'f>>, Finding> {
    let mut curves = Vec::from_iter(field!(alignment, IfcAlignment.Axis)?.optional_instance()?);
    let layouts = context.relations.nested.of(alignment).iter().filter(|part| part.is_a(entity!(IfcLinearElement)));
    for product in std::iter::once(&alignment).chain(layouts) {
        let Some(shape) = field!(product, IfcProduct.Representation)?.optional_instance()? else { continue };
        for representation in field!(shape, IfcProductRepresentation.Representations)?.instances()? {
            for item in field!(representation, IfcRepresentation.Items)?.instances()? {
                if item.is_a(entity!(IfcGeometricSet)) {
                    curves.extend(field!(item, IfcGeometricSet.Elements)?.instances()?);
                } else {
                    curves.push(item);
                }
            }
        }
    }
    curves.retain(|curve| curve.is_a(entity!(IfcCurve)));
    Ok(curves)
}

fn richness<'f>(context: &Context<'f>, curve: Instance<'f>) -> u8 {
    match curve {
        _ if curve.is_a(entity!(IfcSegmentedReferenceCurve)) => 4,
        _ if curve.is_a(entity!(IfcGradientCurve)) || curve.is_a(entity!(IfcAlignmentCurve)) => 3,
        _ if curve.is_a(entity!(IfcCompositeCurve)) => 1,
        _ if geometry::has_heights(context, curve) => 2,
        _ => 0,
    }
}
