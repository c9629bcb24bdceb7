mod fit;
mod scale;
mod set;
mod show;

use crate::cli::Run;

/// Show, check, fit and set where an IFC model lies on the map
#[derive(clap::Subcommand)]
#[command(after_help = "Example:\n  achsband georef show model.ifc")]
pub(crate) enum Georef {
    Show(show::Show),
    Fit(fit::Fit),
    Set(Box<set::Set>),
    Scale(scale::Scale),
}

impl Georef {
    pub(crate) fn run(self, run: &mut Run) -> Option<()> {
        match self {
            Self::Show(show) => show.run(run),
            Self::Fit(fit) => fit.run(run),
            Self::Set(set) => set.run(run),
            Self::Scale(scale) => scale.run(run),
        }
    }
}
