use std::path::PathBuf;

use achsband::{Dataset, Lines, Steps};

use crate::cli::tables::Writing;
use crate::cli::{Run, arguments};

/// List place, direction, curvature, gradient and cant along alignments
#[derive(clap::Args)]
#[command(after_help = "Example:\n  achsband sample design.xml --alignment Main --step 5 -o points.csv")]
pub(crate) struct Sample {
    /// An IFC, LandXML or XTF file
    file: PathBuf,
    /// Take only this alignment
    #[arg(long, value_name = "NAME")]
    alignment: Option<String>,
    /// The metres between rows. They count from 0, and the end is included
    #[arg(long, value_name = "M", default_value = "10", value_parser = arguments::positive, allow_negative_numbers = true)]
    step: f64,
    /// These distances from the start, in place of steps
    #[arg(long, value_name = "D,D,...", value_delimiter = ',', value_parser = arguments::number, conflicts_with = "step", allow_hyphen_values = true)]
    at: Vec<f64>,
    /// Leave out an IFC file's map conversion, but not its placements
    #[arg(long)]
    local: bool,
    #[command(flatten)]
    writing: Writing,
}

impl Sample {
    pub(crate) fn run(self, run: &mut Run) -> Option<()> {
        let reader = run.reader().lines(if self.local { Lines::LocalDesigns } else { Lines::Designs });
        let dataset = reader.read(&[&self.file], &mut run.report.findings)?;
        let dataset = run
            .report
            .findings
            .keep(self.alignment.as_deref().into_iter().try_fold(dataset, Dataset::select_alignment))?;
        let steps = if self.at.is_empty() { Steps::Every(self.step) } else { Steps::At(self.at) };
        self.writing.write(run.options(), run, |to, options, findings| dataset.sample(&steps, to, options, findings))
    }
}
