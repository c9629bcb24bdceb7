//! The place of any model on the map, read and replaced without holding the file in memory.

mod editor;
mod markers;
mod set;
mod show;

use achsband_fileio::Input;
use achsband_findings::Finding;
pub use set::NewPlace;

use crate::Model;
use crate::read::{CONVERSION_SET, SYSTEM_SET};
use crate::schema::Entity;
use crate::step::StepIndex;

/// An IFC file of any size and schema, of which only what bears on its place is read.
pub struct PlacedModel {
    index: StepIndex,
    /// The placements that are relative to no other.
    roots: Vec<u64>,
    /// The property sets that stand in for a conversion in IFC2X3, and their relations.
    stand_ins: Vec<u64>,
    has_markers: bool,
}

impl PlacedModel {
    /// Reads through the file once.
    pub fn open(input: Input) -> Result<Self, Finding> {
        let (mut roots, mut stand_ins, mut defining) = (Vec::new(), Vec::new(), Vec::new());
        let mut has_markers = false;
        let (origin, file) = (input.origin().clone(), input.into_rereadable()?);
        let index = StepIndex::scan(origin, file, |number, entity, text| {
            let after = |byte: u8| memchr::memchr(byte, text).map_or(text, |at| text[at + 1..].trim_ascii_start());
            if entity == entity!(IfcLocalPlacement) && after(b'(').starts_with(b"$") {
                roots.push(number);
            } else if entity == entity!(IfcPropertySet) {
                stand_ins.extend(is_named(text, &[CONVERSION_SET, SYSTEM_SET]).then_some(number));
                has_markers |= is_named(text, &[markers::MARKER_SET]);
            } else if entity == entity!(IfcRelDefinesByProperties) {
                defining.extend(last_reference(text).map(|set| (set, number)));
            }
        })?;
        stand_ins.sort_unstable();
        defining.retain(|(set, _)| stand_ins.binary_search(set).is_ok());
        stand_ins.extend(defining.into_iter().map(|(_, relation)| relation));
        Ok(Self { index, roots, stand_ins, has_markers })
    }

    /// The project, its contexts, conversions, sites and buildings, and some further instances.
    fn excerpt(&self, further: impl IntoIterator<Item = u64>) -> Result<Model, Finding> {
        const STATEMENTS: &[Entity] = &[
            entity!(IfcProject),
            entity!(IfcGeometricRepresentationContext),
            entity!(IfcCoordinateOperation),
            entity!(IfcCoordinateReferenceSystem),
            entity!(IfcWellKnownText),
            entity!(IfcSite),
            entity!(IfcBuilding),
        ];
        let seeds = self.index.all(STATEMENTS).into_iter().chain(self.stand_ins.iter().copied()).chain(further);
        Ok(Model { file: self.index.excerpt(seeds, &[entity!(IfcProductRepresentation)])?, profile_name: None })
    }
}

/// By the text of a property set, whose name is its second string.
fn is_named(text: &[u8], names: &[&str]) -> bool {
    let name = text.split(|&byte| byte == b'\'').nth(3).unwrap_or_default().trim_ascii();
    names.iter().any(|wanted| name.eq_ignore_ascii_case(wanted.as_bytes()))
}

fn last_reference(text: &[u8]) -> Option<u64> {
    let digits = text[memchr::memrchr(b'#', text)? + 1..].split(|byte| !byte.is_ascii_digit()).next()?;
    str::from_utf8(digits).ok()?.parse().ok()
}
