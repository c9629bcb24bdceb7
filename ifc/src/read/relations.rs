//! IFC's relations are instances of their own. This looks them up from either end.

use achsband_findings::{Finding, Findings};
use foldhash::HashMap;

use crate::step::{Instance, StepFile, Value};

/// From the number of an instance to others, in the order of the file.
#[derive(Default)]
pub(crate) struct Links<'f>(HashMap<u64, Vec<Instance<'f>>>);

impl<'f> Links<'f> {
    pub(crate) fn of(&self, instance: Instance<'f>) -> &[Instance<'f>] {
        self.0.get(&instance.number()).map_or(&[], Vec::as_slice)
    }

    /// A list counts up to its first broken reference.
    fn link(&mut self, from: Value<'f>, to: Value<'f>) -> Result<(), Finding> {
        let mut targets = Vec::new();
        let whole = to.items().try_for_each(|target| target.instance().map(|target| targets.push(target)));
        from.instances()?.iter().for_each(|source| self.0.entry(source.number()).or_default().extend(&targets));
        whole
    }
}

#[derive(Default)]
pub(crate) struct Relations<'f> {
    /// What an object nests, in order, and what an alignment or a layout aggregates.
    pub(crate) nested: Links<'f>,
    /// What an object is a part of, lies in, or is referenced by.
    pub(crate) containers: Links<'f>,
    /// What an alignment or a referent positions.
    pub(crate) positioned: Links<'f>,
    /// What positions a product.
    pub(crate) positioners: Links<'f>,
    pub(crate) property_sets: Links<'f>,
}

impl<'f> Relations<'f> {
    pub(super) fn of(file: &'f StepFile, faults: &mut Findings) -> Self {
        let mut relations = Self::default();
        faults.extend(file.all(entity!(IfcRelationship)).filter_map(|relation| relations.add(relation).err()));
        relations
    }

    fn add(&mut self, relation: Instance<'f>) -> Result<(), Finding> {
        let (links, [from, to]) = match relation.entity() {
            kind if kind == entity!(IfcRelNests) => {
                let [whole, parts] = fields!(relation, IfcRelNests { RelatingObject, RelatedObjects })?;
                if whole.instance().is_ok_and(|whole| whole.is_a(entity!(IfcAlignment))) {
                    let is_child =
                        |part: &Value<'f>| part.instance().is_ok_and(|part| part.is_a(entity!(IfcAlignment)));
                    parts.items().filter(is_child).try_for_each(|child| self.containers.link(child, whole))?;
                }
                (&mut self.nested, [whole, parts])
            }
            kind if kind == entity!(IfcRelAggregates) => {
                let [parts, whole] = fields!(relation, IfcRelAggregates { RelatedObjects, RelatingObject })?;
                let is_linear =
                    |whole: Instance<'f>| whole.is_a(entity!(IfcAlignment)) || whole.is_a(entity!(IfcLinearElement));
                if whole.instance().is_ok_and(is_linear) {
                    self.nested.link(whole, parts)?;
                }
                (&mut self.containers, [parts, whole])
            }
            kind if kind == entity!(IfcRelContainedInSpatialStructure) => (
                &mut self.containers,
                fields!(relation, IfcRelContainedInSpatialStructure { RelatedElements, RelatingStructure })?,
            ),
            kind if kind == entity!(IfcRelReferencedInSpatialStructure) => (
                &mut self.containers,
                fields!(relation, IfcRelReferencedInSpatialStructure { RelatedElements, RelatingStructure })?,
            ),
            kind if kind == entity!(IfcRelDefinesByProperties) => (
                &mut self.property_sets,
                fields!(relation, IfcRelDefinesByProperties { RelatedObjects, RelatingPropertyDefinition })?,
            ),
            kind if kind == entity!(IfcRelPositions) => {
                let [by, products] =
                    fields!(relation, IfcRelPositions { RelatingPositioningElement, RelatedProducts })?;
                self.positioners.link(products, by)?;
                (&mut self.positioned, [by, products])
            }
            _ => return Ok(()),
        };
        links.link(from, to)
    }
}
