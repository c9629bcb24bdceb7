mod convert;

use std::path::PathBuf;

use achsband::Finding;
use achsband::geology::{Template, write_ids};
use achsband_fileio::Output;

use crate::cli::{Run, arguments};

/// Boreholes, tunnel bands, ground models and observations, after GEOL_BIM
#[derive(clap::Subcommand)]
#[command(after_help = "Example:
  achsband geology template boreholes -o holes.xlsx
  achsband geology convert holes.xlsx -o holes.ifc")]
pub(crate) enum Geology {
    Convert(Box<convert::Convert>),
    /// Write a workbook to fill in, with explanations, drop-down lists and an example
    #[command(after_help = "Example:\n  achsband geology template boreholes -o holes.xlsx")]
    Template {
        #[arg(value_parser = ["boreholes", "features", "voxels", "observations"])]
        kind: String,
        /// The workbook to write
        #[arg(short, long, value_name = "OUT.xlsx", value_parser = arguments::ending_in(&[".xlsx"]))]
        output: PathBuf,
        /// Replace a workbook of that name
        #[arg(long)]
        force: bool,
    },
    /// Write what a GEOL_BIM model must hold, as an IDS 1.0 file
    #[command(after_help = "Example:\n  achsband geology ids -o geology.ids")]
    Ids {
        /// The file to write
        #[arg(short, long, value_name = "OUT.ids", value_parser = arguments::ending_in(&[".ids", ".xml"]))]
        output: PathBuf,
    },
}

impl Geology {
    pub(crate) fn run(self, run: &mut Run) -> Option<()> {
        let (written, output) = match self {
            Self::Convert(convert) => return convert.run(run),
            Self::Ids { output } => (Output::write(&output, |file| write_ids(std::io::BufWriter::new(file))), output),
            Self::Template { output, force: false, .. } if output.exists() => {
                let message = format!("{} exists, and may have been filled in", output.display());
                (Err(Finding::error("output_exists", message).with_help("give another name, or --force")), output)
            }
            Self::Template { kind, output, .. } => {
                let template = match kind.as_str() {
                    "boreholes" => Template::Boreholes,
                    "features" => Template::Features,
                    "voxels" => Template::Voxels,
                    _ => Template::Observations,
                };
                (template.write(&output, run.time), output)
            }
        };
        run.report.findings.keep(written)?;
        run.report.wrote(&output, "");
        Some(())
    }
}
