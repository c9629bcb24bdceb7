//! What every IFC file has: units, a place on the map, placements, relations and properties.

mod georeference;
mod placement;
mod properties;
mod relations;
mod units;

use achsband_fileio::Input;
use achsband_findings::{Finding, Findings};
pub(crate) use placement::{LinearLocation, direction, rotation};
pub(crate) use properties::{Property, PropertySet};
use rayon::prelude::*;
pub(crate) use units::Units;

use crate::alignment::Cache;
use crate::step::{Instance, StepFile};
use georeference::Georeference;
pub(crate) use georeference::{
    CONVERSION_SET, DRAWN_ITEMS, SAMPLED, SYSTEM_SET, is_far, is_map_sized, model_context, sample,
};
use relations::Relations;

/// An IFC file of any schema from IFC2X3 to IFC4X4. It holds the file's text, and parses what is asked for.
pub struct Model {
    pub(crate) file: StepFile,
    pub(crate) profile_name: Option<String>,
}

impl Model {
    /// Reads the file and finds its instances. One that is cut short is an error.
    pub fn open(input: Input) -> Result<Self, Finding> {
        let (origin, size, progress) = (input.origin().clone(), input.size(), input.progress().clone());
        let mut file = StepFile::read(origin, input.into_text()?, size)?;
        file.progress = progress;
        Ok(Self { file, profile_name: None })
    }

    /// The schema by which the file is read, such as `IFC4X3_ADD2`.
    pub fn schema(&self) -> &'static str {
        self.file.version().identifier()
    }

    /// The EPSG code of the system that the file names, if it names one.
    pub fn epsg(&self) -> Option<u32> {
        self.stated_context(&mut Findings::new()).ok()?.georeference.epsg()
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

    /// A broken relation is an error, and so is a place on the map that is known to be wrong.
    pub(crate) fn context(&self, findings: &mut Findings) -> Result<Context<'_>, Finding> {
        let context = self.stated_context(findings)?;
        context.check_place(findings).map(|()| context)
    }

    /// The same with the place as the file states it, for those who show or mend that place.
    pub(crate) fn stated_context(&self, findings: &mut Findings) -> Result<Context<'_>, Finding> {
        let mut faults = Findings::new();
        let context = self.local_context(&mut faults)?;
        let (errors, warnings): (Vec<_>, Vec<_>) = faults.into_iter().partition(Finding::is_error);
        findings.extend(warnings);
        errors.into_iter().next().map_or_else(|| context.on_stated_map(findings), Err)
    }

    /// A context whose map is the model's own world. A broken relation is a finding, and the others hold.
    pub(crate) fn local_context(&self, findings: &mut Findings) -> Result<Context<'_>, Finding> {
        let (units, relations) = (Units::of(&self.file, findings)?, Relations::of(&self.file, findings));
        Ok(Context {
            file: &self.file,
            units,
            georeference: Georeference::NONE,
            relations,
            cache: Cache::default(),
            profile_name: self.profile_name.as_deref(),
        })
    }
}

/// A file, with what is needed to understand any object in it. All lengths that come from it are metres.
pub(crate) struct Context<'f> {
    pub(crate) file: &'f StepFile,
    pub(crate) units: Units,
    pub(crate) georeference: Georeference,
    pub(crate) relations: Relations<'f>,
    pub(crate) cache: Cache,
    /// The vertical layout that is asked for.
    pub(crate) profile_name: Option<&'f str>,
}

impl Context<'_> {
    /// Adds the file's map conversion. A place on the map that is known to be wrong is an error.
    pub(crate) fn on_map(self, findings: &mut Findings) -> Result<Self, Finding> {
        let context = self.on_stated_map(findings)?;
        context.check_place(findings).map(|()| context)
    }

    fn on_stated_map(self, findings: &mut Findings) -> Result<Self, Finding> {
        Ok(Self { georeference: Georeference::of(&self, findings)?, ..self })
    }
}
