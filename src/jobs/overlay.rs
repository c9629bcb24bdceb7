use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::Source;
use crate::running::{Context, Day, InputFile, Job, ProfileChoice, Reading, Stop, TableReport, Writing, rules};

/// Cut the axes wherever one of several tables of line events changes
///
/// Each stretch that some table covers gets a row, with each table's columns as FILESTEM.column.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Overlay {
    /// A network in XTF or IFC
    pub network: InputFile,
    /// Tables of line events
    #[schemars(extend("x-value" = "TABLE"))]
    pub tables: Vec<InputFile>,
    /// Also cut at each multiple of this in the measure
    pub every: Option<f64>,
    /// Take only the rows that are valid on this day
    pub date: Option<Day>,
    /// How the result is written
    #[serde(flatten)]
    pub writing: Writing,
    /// How tables are read
    #[serde(flatten)]
    pub reading: Reading,
    /// How designs are read
    #[serde(flatten)]
    pub profile: ProfileChoice,
}

impl Job for Overlay {
    type Report = TableReport;
    const NAME: &'static str = "overlay";
    const ARGUMENTS: &'static [&'static str] = &["network", "tables"];

    fn work(&self, context: &mut Context<'_>) -> Result<TableReport, Stop> {
        rules::positive("every", self.every)?;
        let options = self.reading.apply(self.writing.options(context)?)?.on_day(self.date);
        let lines = context.indexed(&self.network, None, &self.profile)?;
        let sources: Vec<Source> = self.tables.iter().map(|table| context.source(table)).collect();
        self.writing.write(context, |destination, findings| {
            lines.overlay(&sources, self.every, destination, &options, findings)
        })
    }
}
