//! What every IFC file has: units, a place on the map, placements, relations and properties.

mod georeference;
mod placement;
mod properties;
mod relations;
mod units;

use achsband_fileio::Input;
use achsband_findings::{Finding, Findings};
pub(crate) use placement::LinearLocation;
pub(crate) use properties::{Property, PropertySet};
use rayon::prelude::*;

use crate::step::{Instance, StepFile};
use georeference::Georeference;
use relations::Relations;
use units::Units;

/// An IFC file of any schema from IFC2X3 to IFC4X4. It holds the file's text, and parses what is asked for.
pub struct Model {
    file: StepFile,
}

impl Model {
    /// Reads the file and finds its instances. One that is cut short is an error.
    pub fn open(input: Input) -> Result<Self, Finding> {
        let origin = input.origin().clone();
        Ok(Self { file: StepFile::index(origin, input.into_text_bytes()?)? })
    }

    /// The schema by which the file is read, such as `IFC4X3_ADD2`.
    pub fn schema(&self) -> &'static str {
        self.file.version().identifier()
    }

    /// Parses every instance, also those that no mapping needs, for broken syntax, references to nothing, and
    /// entities that are not of the header's schema.
    pub fn check_instances(&self, findings: &mut Findings) {
        const BATCH: usize = 64 * 1024;
        let check = |instances: &[Instance<'_>]| {
            let mut found = Findings::new();
            instances.iter().for_each(|instance| instance.check(&mut found));
            found
        };
        let mut instances = self.file.instances().peekable();
        while instances.peek().is_some() {
            let batch: Vec<_> = instances.by_ref().take(BATCH).collect();
            findings.extend(batch.par_chunks(BATCH / 16).map(check).collect::<Vec<_>>().into_iter().flatten());
        }
    }

    pub(crate) fn context(&self, findings: &mut Findings) -> Result<Context<'_>, Finding> {
        let units = Units::of(&self.file, findings)?;
        let georeference = Georeference::of(&self.file, units, findings)?;
        Ok(Context { file: &self.file, units, georeference, relations: Relations::of(&self.file)? })
    }
}

/// A file, with what is needed to understand any object in it. All lengths that come from it are metres.
pub(crate) struct Context<'f> {
    pub(crate) file: &'f StepFile,
    pub(crate) units: Units,
    pub(crate) georeference: Georeference,
    pub(crate) relations: Relations<'f>,
}
