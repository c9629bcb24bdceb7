//! The `achsband` command. Each subcommand has a file, which only passes arguments to the library and results back.

mod arguments;
mod check;
mod convert;
mod diff;
mod draw;
mod geology;
mod georef;
mod hazard;
mod info;
mod locate;
mod manual;
mod outputs;
mod overlay;
mod progress;
mod project;
mod relocate;
mod report;
mod sample;
mod serve;
mod signals;
mod tables;

use std::ffi::OsString;

use achsband::{Outputs, Progress, Timestamp};
use clap::{Parser, Subcommand};
use report::Report;

/// Linear referencing for Swiss roads: RBBS from INTERLIS to IFC 4.3 and back
#[derive(Parser)]
#[command(name = "achsband", bin_name = "achsband", version, max_term_width = 110)]
#[command(
    after_help = "Example:\n  achsband convert axes.xtf -o axes.ifc\n\nExit status: 0 done, warnings allowed; 1 errors in the input, or no output; 2 a wrong call."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    designs: arguments::Designs,
    /// Print one JSON object with the result and all findings, and nothing else
    #[arg(long, global = true)]
    json: bool,
    /// Exit with status 1 if there is a warning
    #[arg(long, global = true)]
    strict: bool,
}

#[derive(Subcommand)]
enum Command {
    Convert(Box<convert::Convert>),
    Check(check::Check),
    Info(info::Info),
    Locate(locate::Locate),
    Project(project::Project),
    Sample(sample::Sample),
    Overlay(overlay::Overlay),
    Diff(diff::Diff),
    Relocate(relocate::Relocate),
    #[command(subcommand)]
    Geology(geology::Geology),
    #[command(subcommand)]
    Georef(georef::Georef),
    Hazard(Box<hazard::Hazard>),
    Draw(Box<draw::Draw>),
    View(draw::View),
    Serve(serve::Serve),
    Completions(manual::Completions),
    Man(manual::Man),
}

/// What every command gets besides its own arguments.
struct Run {
    progress: Progress,
    time: Timestamp,
    outputs: Outputs,
    report: Report,
    designs: arguments::Designs,
}

impl Run {
    fn new(time: Timestamp, report: Report, designs: arguments::Designs) -> Self {
        Self { progress: Progress::new(), time, outputs: Outputs::together(), report, designs }
    }

    /// Runs a command, and puts its files in their places if it has come to its end.
    fn complete(&mut self, command: Command) {
        let outputs = self.outputs.clone();
        if command.run_whole(self).is_some() && self.report.findings.keep(outputs.commit()).is_none() {
            self.report.withdraw_output();
        }
    }
}

/// Runs the command line, whose first word is the program, and gives the exit status.
pub fn run(words: Vec<OsString>) -> u8 {
    let (arguments, time) = match parse(&words) {
        Ok(parsed) => parsed,
        Err(error) => return report::wrong_call(&error, words.iter().any(|word| word == "--json")),
    };
    signals::remove_drafts_when_stopped();
    let mut run = Run::new(time, Report::new(arguments.json).strict(arguments.strict), arguments.designs);
    let bar = progress::Bar::show(run.progress.clone());
    run.complete(arguments.command);
    drop(bar);
    run.report.finish()
}

/// Runs a command line within another program, and gives what `--json` would print. It leaves signals alone.
pub fn report_of(words: &[OsString]) -> String {
    match parse(words) {
        Ok((arguments, time)) => {
            let mut run = Run::new(time, Report::new(true), arguments.designs);
            run.complete(arguments.command);
            run.report.json()
        }
        Err(error) => Report::of_wrong_call(&error).json(),
    }
}

fn parse(words: &[OsString]) -> Result<(Arguments, Timestamp), clap::Error> {
    Ok((Arguments::try_parse_from(words)?, arguments::time()?))
}

impl Command {
    fn run_whole(self, run: &mut Run) -> Option<()> {
        self.run(run)?;
        run.report.findings.extend(run.designs.unused());
        Some(())
    }

    /// `None` says only that it stopped early. Why is in the findings.
    fn run(self, run: &mut Run) -> Option<()> {
        match self {
            Self::Convert(convert) => convert.run(run),
            Self::Check(check) => check.run(run),
            Self::Info(info) => info.run(run),
            Self::Locate(locate) => locate.run(run),
            Self::Project(project) => project.run(run),
            Self::Sample(sample) => sample.run(run),
            Self::Overlay(overlay) => overlay.run(run),
            Self::Diff(diff) => diff.run(run),
            Self::Relocate(relocate) => relocate.run(run),
            Self::Geology(geology) => geology.run(run),
            Self::Georef(georef) => georef.run(run),
            Self::Hazard(hazard) => hazard.run(run),
            Self::Draw(draw) => draw.run(run),
            Self::View(view) => view.run(run),
            Self::Serve(serve) => serve.run(run),
            Self::Completions(completions) => completions.run(run),
            Self::Man(man) => man.run(run),
        }
    }
}
