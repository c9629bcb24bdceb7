//! Representations, and the mapped items that reuse them.

use std::cell::Cell;

use achsband_findings::{Finding, message};

use super::{Reader, Shape, is_cycle};

impl Reader<'_, '_> {
    /// An item that fails leaves the others. Only a cycle is an error.
    pub(super) fn representation(&self) -> Result<Shape, Finding> {
        let mut shape = Shape::default();
        let items = match field!(self.instance, IfcRepresentation.Items) {
            Ok(items) => items,
            Err(fault) => return Ok(Shape { faults: vec![fault], ..shape }),
        };
        for item in items.items() {
            match item.instance().and_then(|item| self.enter(item)?.add_to(&mut shape)) {
                Ok(()) => {}
                Err(fault) if is_cycle(&fault) => return Err(fault),
                // Keeping the part that was made would let each level of a nest hold as much again.
                Err(fault) if self.is_exhausted() => return Ok(Shape { faults: vec![fault], ..Shape::default() }),
                Err(fault) => shape.note(fault),
            }
        }
        Ok(Shape { mesh: shape.mesh.welded(), ..shape })
    }

    fn add_to(&self, shape: &mut Shape) -> Result<(), Finding> {
        // A style among the items has no geometry of its own.
        if self.is_a(entity!(IfcStyledItem)) {
            let item = field!(self.instance, IfcStyledItem.Item)?.optional_instance()?;
            if let Some(item) = item {
                self.enter(item)?.add_to(shape)?;
            }
            return Ok(());
        }
        let mesh = if self.is_a(entity!(IfcMappedItem)) {
            let [source, target] = fields!(self.instance, IfcMappedItem { MappingSource, MappingTarget })?;
            let [origin, representation] =
                fields!(source.instance()?, IfcRepresentationMap { MappingOrigin, MappedRepresentation })?;
            let (map, representation) =
                (self.operator(target.instance()?)? * self.frame(origin)?, representation.instance()?);
            let (scaled, own_work) = (self.under(&map), Cell::new(0));
            let reader = Reader { work: &own_work, ..scaled.enter(representation)? };
            let key = (representation.number(), reader.tolerance.to_bits());
            let source = self.shapes.mapped.get(key, || reader.representation())?;
            source.faults.iter().for_each(|fault| shape.note(fault.clone()));
            self.spend(source.mesh.vertices.len())?;
            source.mesh.clone().moved(&map)
        } else {
            self.item()?
        };
        // Beyond this, welding would overflow. It also catches what is no number.
        if !mesh.vertices.iter().all(|vertex| vertex.iter().all(|metres| metres.abs() < 1e12)) {
            return Err(self.fault(message!("ifc-coordinates-out-of-range")));
        }
        shape.mesh.append(mesh);
        Ok(())
    }
}
