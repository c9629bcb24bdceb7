use std::path::{Path, PathBuf};

use achsband::{Dataset, Finding, Location, Source};

use crate::cli::Run;
use crate::cli::tables::{Reading, Writing};

/// Find the coordinates of locations
///
/// A table has axis, bp and u for points, or axis, from_bp, from_u, to_bp and to_u for lines, and perhaps v and w.
/// On a designed alignment, alignment and station take their place. One row comes out for each row in, with a status.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  achsband locate axes.xtf 'CH:N99+ 20+250 v=3.75'
  achsband locate axes.xtf accidents.xlsx --column u=Meter -o accidents.gpkg
  achsband locate design.xml 'Main 1+250.5 v=2'")]
pub(crate) struct Locate {
    /// A network in XTF or IFC, or a design in IFC or LandXML
    network: PathBuf,
    /// One location, or a table of them; - is stdin
    #[arg(value_name = "LOCATION|TABLE", allow_hyphen_values = true)]
    input: String,
    /// Locate by station on this alignment of the file
    #[arg(long, value_name = "NAME")]
    alignment: Option<String>,
    #[command(flatten)]
    writing: Writing,
    #[command(flatten)]
    reading: Reading,
}

impl Locate {
    pub(crate) fn run(self, run: &mut Run) -> Option<()> {
        let dataset = run.open(&self.network, self.alignment.as_deref())?;
        let source = run.report.findings.keep(self.source(&dataset))?;
        self.writing.write(self.reading.options(run), run, |to, options, findings| {
            dataset.locate(source, to, options, findings)
        })
    }

    fn source(&self, dataset: &Dataset) -> Result<Source, Finding> {
        let (text, path) = (self.input.as_str(), Path::new(&self.input));
        let has_ending =
            path.extension().is_some_and(|ending| ending.to_string_lossy().chars().all(char::is_alphabetic));
        if path.exists() || has_ending || text == "-" {
            return self.writing.source(path);
        }
        let location = text.parse::<Location>().map(|location| Source::from(&location));
        let on_design = || {
            achsband::lrs::parse_station_location(text)
                .map(|(name, [station, v, w])| Source::station(name, station, v, w))
        };
        location.or_else(|error| {
            let neither = || Finding::error("invalid_value", format!("{error}, and no file has that name"));
            on_design().filter(|_| !dataset.designs().is_empty()).ok_or_else(neither)
        })
    }
}
