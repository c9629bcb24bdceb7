use std::path::Path;

use achsband_findings::{Finding, message};
use achsband_lrs::{Location, parse_station_location};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::running::{Context, InputFile, Job, ProfileChoice, Reading, Stop, TableReport, TableUse, Writing};
use crate::{Dataset, Source};

/// Find the coordinates of locations
///
/// A table has axis, bp and u for points, or axis, from_bp, from_u, to_bp and to_u for lines, and perhaps v and w.
/// On a designed alignment, alignment and station take their place. One row comes out for each row in, with a status.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Locate {
    /// A network in XTF or IFC, or a design in IFC or LandXML
    pub network: InputFile,
    /// One location, or a table of them
    #[schemars(extend("x-value" = "LOCATION|TABLE"))]
    pub input: InputFile,
    /// Locate by station on this alignment of the file
    pub alignment: Option<String>,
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

impl Job for Locate {
    type Report = TableReport;
    const NAME: &'static str = "locate";
    const ARGUMENTS: &'static [&'static str] = &["network", "input"];
    const TABLE_USE: TableUse = TableUse::Locations;

    fn work(&self, context: &mut Context<'_>) -> Result<TableReport, Stop> {
        let options = self.reading.apply(self.writing.options(context)?)?;
        let lines = context.indexed(&self.network, self.alignment.as_deref(), &self.profile)?;
        let source =
            if self.names_file(context) { context.replaceable_source(&self.input) } else { self.location(&lines)? };
        self.writing.write(context, |destination, findings| lines.locate(source, destination, &options, findings))
    }
}

impl Locate {
    /// A name like `signs.csv` is meant as a file even if there is none. The ending of `20+250.5` is no word.
    fn names_file(&self, context: &Context<'_>) -> bool {
        let ending = Path::new(self.input.as_str()).extension().map(|ending| ending.to_string_lossy());
        context.has(&self.input) || ending.is_some_and(|ending| ending.chars().all(char::is_alphabetic))
    }

    fn location(&self, lines: &Dataset) -> Result<Source, Finding> {
        let text = self.input.as_str();
        match (text.parse::<Location>(), parse_station_location(text)) {
            (Ok(location), _) => Ok(Source::from(&location)),
            (_, Some((name, [station, v, w]))) if !lines.designs().is_empty() => {
                Ok(Source::station(name, station, v, w))
            }
            (Err(error), _) => {
                Err(message!("no-location-and-no-file", cause = error.to_message()).error("invalid_value"))
            }
        }
    }
}
