use std::path::PathBuf;

use achsband::lrs::Rule;

use crate::cli::Run;
use crate::cli::tables::{Reading, Writing};

/// Carry events from an old network to a changed one
///
/// A row is ok where its sector keeps its name, length and course. Elsewhere the rule decides.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  achsband relocate old.xtf new.xtf signs.xlsx --rule stay -o signs-new.xlsx")]
pub(crate) struct Relocate {
    /// The network that the events are on
    old: PathBuf,
    /// The changed network
    new: PathBuf,
    /// A table of point or line events; - is stdin
    table: PathBuf,
    /// What happens to an event on a sector that has changed
    #[arg(long)]
    rule: Choice,
    #[command(flatten)]
    writing: Writing,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Choice {
    /// It keeps its place on the ground, and gets a new u and v
    Stay,
    /// It keeps v, and its share of the way between the reference points that both networks have
    Move,
    /// It loses its location
    Retire,
}

impl Relocate {
    pub(crate) fn run(self, run: &mut Run) -> Option<()> {
        let (old, new) = (run.open(&self.old, None)?, run.open(&self.new, None)?);
        let table = run.report.findings.keep(self.writing.source(&self.table))?;
        let rule = match self.rule {
            Choice::Stay => Rule::Stay,
            Choice::Move => Rule::Move,
            Choice::Retire => Rule::Retire,
        };
        self.writing.write(self.reading.options(run), run, |to, options, findings| {
            old.relocate((&new, rule), table, to, options, findings)
        })
    }
}
