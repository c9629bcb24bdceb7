use std::path::{Path, PathBuf};

use achsband::{Options, Point, Selection, Source};

use crate::cli::tables::{Reaching, Reading, Writing};
use crate::cli::{Run, arguments};

/// Find the locations of points and objects
///
/// A table has e and n, and perhaps h. The objects of a GeoJSON, GeoPackage, XTF or IFC file each get their stretch
/// and their offsets. A tie between two axes is never settled silently.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  achsband project axes.xtf 2612060.5,1214155.2
  achsband project axes.xtf sewer.xtf --sheet Deckel -o covers.xlsx
  achsband project axes.xtf project.ifc --class IfcCourse -o pavement.csv")]
pub(crate) struct Project {
    /// A network in XTF or IFC, or a design in IFC or LandXML
    network: PathBuf,
    /// One point, a table of points, or a file of objects; - is stdin
    #[arg(value_name = "E,N[,H]|FILE", allow_hyphen_values = true)]
    input: String,
    /// Project onto this axis only (repeatable)
    #[arg(long, value_name = "KEY")]
    axis: Vec<String>,
    /// Project onto this alignment of the file, and give stations
    #[arg(long, value_name = "NAME", conflicts_with = "axis")]
    alignment: Option<String>,
    /// Take only the IFC objects of this entity and its subtypes (repeatable)
    #[arg(long, value_name = "ENTITY")]
    class: Vec<String>,
    /// Give a row for every candidate within reach
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    reaching: Reaching,
    #[command(flatten)]
    writing: Writing,
    #[command(flatten)]
    reading: Reading,
}

impl Project {
    pub(crate) fn run(self, run: &mut Run) -> Option<()> {
        let dataset = run.open(&self.network, self.alignment.as_deref())?;
        let dataset = dataset
            .with_events([])
            .select(&self.axis.iter().fold(Selection::new(), Selection::axis), &mut run.report.findings)?;
        let source: Source = match arguments::numbers(&self.input).as_deref() {
            Some(&[e, n]) => Point::new(e, n).into(),
            Some(&[e, n, h]) => Point::new(e, n).with_height(h).into(),
            _ => run.report.findings.keep(self.writing.source(Path::new(&self.input)))?,
        };
        let options = self.reading.options(run).reach(self.reaching.reach()).all_candidates(self.all);
        let options = self.class.iter().fold(options, Options::class);
        self.writing.write(options, run, |to, options, findings| dataset.project(source, to, options, findings))
    }
}
