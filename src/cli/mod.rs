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
mod overlay;
mod progress;
mod project;
mod relocate;
mod report;
mod sample;
mod serve;
mod tables;

use std::ffi::OsString;

use achsband::{Progress, Timestamp};
use clap::{Parser, Subcommand};
use report::Report;

/// The exit status that shells give a program ended by Ctrl-C.
const INTERRUPTED: i32 = 130;

/// Linear referencing for Swiss roads: RBBS from INTERLIS to IFC 4.3 and back
#[derive(Parser)]
#[command(name = "achsband", bin_name = "achsband", version, max_term_width = 110)]
#[command(after_help = "Exit status: 0 done, warnings allowed; 1 errors in the input, or no output; 2 a wrong call.")]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Print one JSON object with the result and all findings, and nothing else
    #[arg(long, global = true)]
    json: bool,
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
    report: Report,
}

/// Runs the command line, whose first word is the program, and gives the exit status.
pub fn run(words: Vec<OsString>) -> u8 {
    let parsed = Arguments::try_parse_from(&words).and_then(|arguments| Ok((arguments, arguments::time()?)));
    let (arguments, time) = match parsed {
        Ok(parsed) => parsed,
        Err(error) => return report::wrong_call(&error, words.iter().any(|word| word == "--json")),
    };
    // Without the handler a draft may be left behind, as after a kill, which is no reason to refuse the work.
    let _ = ctrlc::set_handler(|| achsband_fileio::Output::abandon_all(INTERRUPTED));
    let mut run = Run { progress: Progress::new(), time, report: Report::new(arguments.json) };
    let bar = progress::Bar::show(run.progress.clone());
    // `None` says only that the command stopped early. Why is in the findings.
    let _: Option<()> = match arguments.command {
        Command::Convert(convert) => convert.run(&mut run),
        Command::Check(check) => check.run(&mut run),
        Command::Info(info) => info.run(&mut run),
        Command::Locate(locate) => locate.run(&mut run),
        Command::Project(project) => project.run(&mut run),
        Command::Sample(sample) => sample.run(&mut run),
        Command::Overlay(overlay) => overlay.run(&mut run),
        Command::Diff(diff) => diff.run(&mut run),
        Command::Relocate(relocate) => relocate.run(&mut run),
        Command::Geology(geology) => geology.run(&mut run),
        Command::Georef(georef) => georef.run(&mut run),
        Command::Hazard(hazard) => hazard.run(&mut run),
        Command::Draw(draw) => draw.run(&mut run),
        Command::View(view) => view.run(&mut run),
        Command::Serve(serve) => serve.run(&mut run),
        Command::Completions(completions) => completions.run(&mut run),
        Command::Man(man) => man.run(&mut run),
    };
    drop(bar);
    run.report.finish()
}
