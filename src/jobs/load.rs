use achsband_findings::Findings;
use achsband_lrs::Selection;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Summary;
use crate::running::{Context, InputFile, Job, ProfileChoice, Report, Stop};
use crate::{IndexedDataset, Lines};

/// Read lines once, for many later jobs
///
/// It is no command, since its result lives only as long as its caller. See [`Context::loaded`].
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Load {
    /// XTF, IFC or LandXML files, which merge
    pub files: Vec<InputFile>,
    /// Take only this axis
    #[serde(default)]
    pub axis: Vec<String>,
    /// Take only this alignment
    pub alignment: Option<String>,
    /// Leave out faulty objects and name them in warnings
    #[serde(default)]
    pub skip_invalid: bool,
    /// How designs are read
    #[serde(flatten)]
    pub profile: ProfileChoice,
}

/// Lines that are ready for use.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Loaded {
    /// The lines with their index
    #[serde(skip)]
    pub lines: IndexedDataset,
    /// The same in numbers
    #[serde(flatten)]
    pub summary: Summary,
}

impl Report for Loaded {}

impl Job for Load {
    type Report = Loaded;
    const NAME: &'static str = "load";
    const ARGUMENTS: &'static [&'static str] = &["files"];

    fn work(&self, context: &mut Context<'_>) -> Result<Loaded, Stop> {
        let lines = if self.alignment.is_some() { Lines::Designs } else { Lines::AsTheyAre };
        let reader = self.profile.reader().lines(lines).skip_invalid(self.skip_invalid);
        let all = context.read(&reader, &self.files)?.narrowed_to(self.alignment.as_deref())?;
        let mut of_selection = Findings::new();
        let selected = all.select(&Selection::of_axes(&self.axis), &mut of_selection);
        // Nothing is written, so the events of other axes are not lost.
        context.findings.extend(of_selection.into_iter().filter(|finding| finding.code() != "not_carried"));
        let selected = selected.ok_or(Stop::Reported)?;
        Ok(Loaded { summary: Summary::of(&selected), lines: selected.into() })
    }
}
