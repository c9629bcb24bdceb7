use std::path::PathBuf;

use achsband::{Date, Options, Source};

use crate::cli::tables::{Reading, Writing};
use crate::cli::{Run, arguments};

/// Cut the axes wherever one of several tables of line events changes
///
/// Each stretch that some table covers gets a row, with each table's columns as FILESTEM.column.
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  achsband overlay axes.xtf pavement.csv condition.xlsx --date 2026-01-01 -o overlay.gpkg"
)]
pub(crate) struct Overlay {
    /// A network in XTF or IFC
    network: PathBuf,
    /// Tables of line events
    #[arg(required = true, value_name = "TABLE")]
    tables: Vec<PathBuf>,
    /// Also cut at each multiple of this in the measure
    #[arg(long, value_name = "M", value_parser = arguments::positive, allow_negative_numbers = true)]
    every: Option<f64>,
    /// Take only the rows that are valid on this day
    #[arg(long, value_parser = arguments::date)]
    date: Option<Date>,
    #[command(flatten)]
    writing: Writing,
    #[command(flatten)]
    reading: Reading,
}

impl Overlay {
    pub(crate) fn run(self, run: &mut Run) -> Option<()> {
        run.report.findings.keep(self.writing.spare(&self.tables))?;
        let dataset = run.open(&self.network, None)?;
        let sources: Vec<Source> = self.tables.into_iter().map(Source::from).collect();
        let options = self.date.into_iter().fold(self.reading.options(run), Options::date);
        self.writing
            .write(options, run, |to, options, findings| dataset.overlay(&sources, self.every, to, options, findings))
    }
}
