//! The relations that only objects need.

use achsband_findings::{Finding, Findings};
use foldhash::HashMap;

use crate::step::{Instance, StepFile, Value};

/// From the number of an instance to others, in the order of the file.
#[derive(Default)]
pub(super) struct Links<'f>(HashMap<u64, Vec<Instance<'f>>>);

impl<'f> Links<'f> {
    /// From each whole to its parts.
    pub(super) fn parts(file: &'f StepFile, findings: &mut Findings) -> Self {
        let ends = |relation: Instance<'f>| fields!(relation, IfcRelAggregates { RelatingObject, RelatedObjects });
        Self::collect(file.all(entity!(IfcRelAggregates)).map(ends), findings)
    }

    /// From each occurrence to the property sets of its type.
    pub(super) fn type_sets(file: &'f StepFile, findings: &mut Findings) -> Self {
        let ends = |relation: Instance<'f>| {
            let [objects, its_type] = fields!(relation, IfcRelDefinesByType { RelatedObjects, RelatingType })?;
            Ok([objects, field!(its_type.instance()?, IfcTypeObject.HasPropertySets)?])
        };
        Self::collect(file.all(entity!(IfcRelDefinesByType)).map(ends), findings)
    }

    pub(super) fn of(&self, instance: Instance<'f>) -> &[Instance<'f>] {
        self.0.get(&instance.number()).map_or(&[], Vec::as_slice)
    }

    fn collect(relations: impl Iterator<Item = Result<[Value<'f>; 2], Finding>>, findings: &mut Findings) -> Self {
        let (mut links, mut faults) = (Self::default(), Findings::new());
        for relation in relations {
            let Some(ends) = faults.keep(relation) else { continue };
            let [sources, targets] =
                ends.map(|end| end.items().filter_map(|item| faults.keep(item.instance())).collect::<Vec<_>>());
            sources.iter().for_each(|source| links.0.entry(source.number()).or_default().extend(&targets));
        }
        findings.extend(faults.into_warnings());
        links
    }
}
