//! The result of a job that is a table, or a single file.

use std::collections::BTreeMap;

use achsband_findings::{Finding, Findings};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{Context, OutputFile, Report, Stop, counted, rules, wrote};
use crate::{Destination, Options, Tally};

/// How a table of results is written.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Writing {
    /// The file to write: .csv, .tsv, .xlsx, .geojson or .gpkg. Without it, the rows are the result
    #[schemars(extend("x-group" = "Writing the result"))]
    pub output: Option<OutputFile>,
    /// The decimals of the results (unless given, 3, and 9 for curvature and gradient)
    pub decimals: Option<u8>,
}

/// A table that was written.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct TableReport {
    /// The number of rows
    pub row_count: usize,
    /// Each status but `ok`, with its number of rows
    pub statuses: BTreeMap<&'static str, usize>,
    /// The file
    #[serde(skip_serializing_if = "Option::is_none")]
    pub output: Option<OutputFile>,
    /// An object for each row, if there is no file
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rows: Option<Vec<serde_json::Map<String, Value>>>,
}

impl Report for TableReport {
    fn summary(&self) -> Option<String> {
        let statuses: String = self.statuses.iter().map(|(status, count)| format!(", {count} {status}")).collect();
        wrote(self.output.as_ref()?, &(counted(self.row_count, "row", "rows") + &statuses))
    }
}

impl Writing {
    /// The options of a job with this result. It comes first in a job, since it may find the call wrong.
    pub(crate) fn options(&self, context: &Context<'_>) -> Result<Options, Finding> {
        rules::table_ending(self.output.as_ref(), context)?;
        with_decimals(context.options(), self.decimals)
    }

    /// Lets `fill` write the table to where the request and the context want it.
    pub(crate) fn write(
        &self,
        context: &mut Context<'_>,
        fill: impl FnOnce(Destination<'_>, &mut Findings) -> Result<Tally, Finding>,
    ) -> Result<TableReport, Stop> {
        let mut json = Vec::new();
        let destination = match &self.output {
            Some(file) => context.destination(file),
            None => context.take_destination(None).unwrap_or(Destination::Json(&mut json)),
        };
        let tally = fill(destination, &mut context.findings)?;
        Ok(TableReport {
            row_count: tally.rows(),
            statuses: tally.statuses().collect(),
            output: self.output.clone(),
            rows: serde_json::from_slice(&json).ok(),
        })
    }
}

/// A number has no more digits than these.
const MOST_DECIMALS: u8 = 17;

pub(crate) fn with_decimals(options: Options, decimals: Option<u8>) -> Result<Options, Finding> {
    rules::within("decimals", decimals, 0, MOST_DECIMALS)?;
    Ok(match decimals {
        Some(decimals) => options.decimals(decimals),
        None => options,
    })
}

/// A file that was written.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Written {
    /// The file
    pub output: OutputFile,
}

impl Report for Written {
    fn summary(&self) -> Option<String> {
        wrote(&self.output, "")
    }
}
