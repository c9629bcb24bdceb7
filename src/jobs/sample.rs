use achsband_fileio::Format;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::running::{Context, InputFile, Job, ProfileChoice, Stop, TableReport, Writing, rules};
use crate::{Lines, Steps};

const USUAL_STEP: f64 = 10.0;

/// List place, direction, curvature, gradient and cant along alignments
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Sample {
    /// An IFC, LandXML or XTF file
    pub file: InputFile,
    /// Take only this alignment
    pub alignment: Option<String>,
    /// The metres between rows. They count from 0, and the end is included (10 unless given)
    pub step: Option<f64>,
    /// These distances from the start, in place of steps
    #[schemars(extend("x-value" = "D,D,..."))]
    pub at: Option<Vec<f64>>,
    /// Leave out an IFC file's map conversion, but not its placements
    #[serde(default)]
    pub local: bool,
    /// How the result is written
    #[serde(flatten)]
    pub writing: Writing,
    /// How designs are read
    #[serde(flatten)]
    pub profile: ProfileChoice,
}

impl Job for Sample {
    type Report = TableReport;
    const NAME: &'static str = "sample";
    const ARGUMENTS: &'static [&'static str] = &["file"];

    fn work(&self, context: &mut Context<'_>) -> Result<TableReport, Stop> {
        rules::positive("step", self.step)?;
        rules::apart(("at", self.at.is_some()), ("step", self.step.is_some()))?;
        let options = self.writing.options(context)?;
        let reader = self.profile.reader().lines(if self.local { Lines::LocalDesigns } else { Lines::Designs });
        context.spare(&self.file);
        let designs =
            context.read(&reader, std::slice::from_ref(&self.file))?.narrowed_to(self.alignment.as_deref())?;
        context.warn_unused_if(self.local && designs.format() != Some(Format::Ifc), "local");
        let steps = self.at.clone().map_or(Steps::Every(self.step.unwrap_or(USUAL_STEP)), Steps::At);
        self.writing.write(context, |destination, findings| designs.sample(&steps, destination, &options, findings))
    }
}
