use std::io::BufWriter;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::running::{Context, Job, OutputFile, Stop, Written, rules};

/// Write what a GEOL_BIM model must hold, as an IDS 1.0 file
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct GeologyIds {
    /// The file to write
    #[schemars(extend("x-value" = "OUT.ids"))]
    pub output: OutputFile,
}

impl Job for GeologyIds {
    type Report = Written;
    const NAME: &'static str = "geology ids";
    const ARGUMENTS: &'static [&'static str] = &[];

    fn work(&self, context: &mut Context<'_>) -> Result<Written, Stop> {
        rules::ending(&self.output, &[".ids", ".xml"])?;
        context.outputs.write(self.output.as_ref(), |out| achsband_geology::write_ids(BufWriter::new(out)))?;
        Ok(Written { output: self.output.clone() })
    }
}
