//! IFC's relations are instances of their own. This looks them up from either end.

use achsband_findings::Finding;
use foldhash::HashMap;

use crate::step::{Instance, StepFile, Value};

/// From the number of an instance to others, in the order of the file.
#[derive(Default)]
pub(crate) struct Links<'f>(HashMap<u64, Vec<Instance<'f>>>);

impl<'f> Links<'f> {
    pub(crate) fn of(&self, instance: Instance<'f>) -> &[Instance<'f>] {
        self.0.get(&instance.number()).map_or(&[], Vec::as_slice)
    }

    fn link(&mut self, from: Value<'f>, to: Value<'f>) -> Result<(), Finding> {
        let targets = to.instances()?;
        from.instances()?.iter().for_each(|source| self.0.entry(source.number()).or_default().extend(&targets));
        Ok(())
    }
}

#[derive(Default)]
pub(crate) struct Relations<'f> {
    /// What an object nests, in order.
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
    pub(super) fn of(file: &'f StepFile) -> Result<Self, Finding> {
        let mut relations = Self::default();
        file.all(entity!(IfcRelationship)).try_for_each(|relation| relations.add(relation))?;
        Ok(relations)
    }

    fn add(&mut self, relation: Instance<'f>) -> Result<(), Finding> {
        let (links, [from, to]) = match relation.entity() {
            kind if kind == entity!(IfcRelNests) => {
                (&mut self.nested, fields!(relation, IfcRelNests { RelatingObject, RelatedObjects })?)
            }
            kind if kind == entity!(IfcRelAggregates) => {
                (&mut self.containers, fields!(relation, IfcRelAggregates { RelatedObjects, RelatingObject })?)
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
