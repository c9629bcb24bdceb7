use std::path::PathBuf;

use crate::cli::Run;

/// Report every fault in some files, and write nothing
#[derive(clap::Args)]
#[command(after_help = "Example:\n  achsband check axes.xtf project.ifc")]
pub(crate) struct Check {
    /// XTF, IFC or LandXML files, each checked on its own
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Check the files as one network, as `convert` would merge them
    #[arg(long)]
    together: bool,
}

impl Check {
    pub(crate) fn run(self, run: &mut Run) -> Option<()> {
        let reader = run.reader().thorough(true);
        for files in self.files.chunks(if self.together { self.files.len() } else { 1 }) {
            reader.read(files, &mut run.report.findings);
        }
        if run.report.findings.is_empty() {
            run.report.advise("no findings");
        }
        Some(())
    }
}
