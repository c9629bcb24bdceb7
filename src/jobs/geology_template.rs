use achsband_findings::message;
use achsband_geology::Template;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::running::{Context, Job, OutputFile, Stop, Written, rules};

/// Write a workbook to fill in, with explanations, drop-down lists and an example
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct GeologyTemplate {
    /// What the workbook is for
    pub kind: TemplateKind,
    /// The workbook to write
    #[schemars(extend("x-value" = "OUT.xlsx"))]
    pub output: OutputFile,
    /// Replace a workbook of that name
    #[serde(default)]
    pub force: bool,
}

/// What a workbook is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum TemplateKind {
    /// Holes with their logs.
    #[default]
    Boreholes,
    /// Bodies and surfaces.
    Features,
    /// A block model.
    Voxels,
    /// Tests with their results.
    Observations,
}

impl Job for GeologyTemplate {
    type Report = Written;
    const NAME: &'static str = "geology template";
    const ARGUMENTS: &'static [&'static str] = &["kind"];

    fn work(&self, context: &mut Context<'_>) -> Result<Written, Stop> {
        let output = &self.output;
        rules::ending(output, &[".xlsx"])?;
        if !self.force && context.outputs.are_on_disk() && output.as_ref().exists() {
            let exists = message!("template-exists", output).error("output_exists");
            return Err(exists.advise(message!("other-name-or-force")).into());
        }
        let template = match self.kind {
            TemplateKind::Boreholes => Template::Boreholes,
            TemplateKind::Features => Template::Features,
            TemplateKind::Voxels => Template::Voxels,
            TemplateKind::Observations => Template::Observations,
        };
        template.example()?.write_workbook_into(&context.outputs, output.as_ref(), context.time)?;
        Ok(Written { output: output.clone() })
    }
}
