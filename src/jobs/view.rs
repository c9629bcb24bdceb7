use std::path::Path;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Shown;
use crate::running::{Context, Job, OutputFile, Stop, Written, rules};

/// Write a report with a linked map and band, as one HTML file that works offline
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
// Serde cannot deny unknown fields where a flattened part has flattened parts.
#[schemars(deny_unknown_fields)]
#[non_exhaustive]
pub struct View {
    /// The page to write
    #[schemars(extend("x-value" = "OUT.html"))]
    pub output: OutputFile,
    /// What is shown
    #[serde(flatten)]
    pub shown: Shown,
}

impl Job for View {
    type Report = Written;
    const NAME: &'static str = "view";
    const ARGUMENTS: &'static [&'static str] = &["files"];

    fn work(&self, context: &mut Context<'_>) -> Result<Written, Stop> {
        rules::ending(&self.output, &[".html", ".htm"])?;
        // The page lists all findings, also where the caller keeps only a few.
        let callers = std::mem::take(&mut context.findings);
        let read = self.shown.read(context);
        let mut all = std::mem::replace(&mut context.findings, callers);
        context.findings.extend(all.iter().cloned());
        all.sort_errors_first();

        let (dataset, ground) = read?;
        self.shown.reaching.warn_unused_if(self.shown.events.is_empty(), context);
        let names = self.shown.files.iter().map(|file| Path::new(file.as_str()).file_name().unwrap_or_default());
        let title = names.map(|name| name.to_string_lossy()).collect::<Vec<_>>().join(", ");
        let page = self.shown.scene(&dataset, ground.as_ref()).page(&title, &all);
        context.outputs.write(self.output.as_ref(), |out| out.write_all(page.as_bytes()))?;
        Ok(Written { output: self.output.clone() })
    }
}
