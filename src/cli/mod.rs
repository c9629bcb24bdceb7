//! The `achsband` command. It makes a job's request from the words of a call, and prints what comes of it.

mod commands;
mod manual;
mod progress;
mod report;
mod request;
mod serve;
mod signals;

use std::ffi::OsString;

use achsband_findings::{Finding, Findings};
use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser, Subcommand};
use report::Printout;

use crate::jobs::{self, Context, JobInfo};
use crate::{Destination, Outputs, Progress};

/// Linear referencing for Swiss roads: RBBS from INTERLIS to IFC 4.3 and back
#[derive(Parser)]
#[command(name = "achsband", bin_name = "achsband", version, max_term_width = 110)]
#[command(subcommand_required = true, arg_required_else_help = true)]
#[command(
    after_help = "Example:\n  achsband convert axes.xtf -o axes.ifc\n\nA file named - is read from stdin. A table without -o goes to stdout as CSV.\nExit status: 0 done, warnings allowed; 1 errors in the input, or no output; 2 a wrong call."
)]
struct Switches {
    /// Print one JSON object with the result and all findings, and nothing else
    #[arg(long, global = true)]
    json: bool,
    /// Exit with status 1 if there is a warning
    #[arg(long, global = true)]
    strict: bool,
}

/// The commands that are no jobs.
#[derive(Subcommand)]
enum Other {
    Serve(serve::Serve),
    Completions(manual::Completions),
    Man(manual::Man),
}

fn command() -> clap::Command {
    let jobs = Switches::command().subcommands(commands::of_all_jobs());
    let about = jobs.get_about().cloned().unwrap_or_default();
    Other::augment_subcommands(jobs).about(about)
}

/// Runs the command line, whose first word is the program, and gives the exit status.
pub fn run(words: Vec<OsString>) -> u8 {
    let matches = match command().try_get_matches_from(&words) {
        Ok(matches) => matches,
        Err(error) => return report::wrong_call(&error, words.iter().any(|word| word == "--json")),
    };
    let is_json = matches.get_flag("json");
    signals::remove_drafts_when_stopped();
    printout_of(&matches, is_json).print(is_json, matches.get_flag("strict"))
}

/// Runs a command line within another program, and gives what `--json` would print. It leaves signals alone.
pub fn report_of(words: &[OsString]) -> String {
    match command().try_get_matches_from(words) {
        Ok(matches) => printout_of(&matches, true).json(),
        Err(error) => Printout::of_wrong_call(&error).json(),
    }
}

fn printout_of(matches: &ArgMatches, is_json: bool) -> Printout {
    let printout = match job_in(matches) {
        Some((job, matches)) => run_job(job, matches, is_json),
        None => match Other::from_arg_matches(matches) {
            Ok(Other::Serve(serve)) => Ok(serve.run()),
            Ok(Other::Completions(completions)) => Ok(Printout::of_text(completions.script())),
            Ok(Other::Man(_)) => Ok(Printout::of_text(manual::man_page())),
            Err(error) => Ok(Printout::of_wrong_call(&error)),
        },
    };
    printout.unwrap_or_else(|fault| Printout::of_findings(fault.into()))
}

/// The job that a call names with one word or two, and its arguments.
fn job_in(matches: &ArgMatches) -> Option<(&'static JobInfo, &ArgMatches)> {
    let (first, matches) = matches.subcommand()?;
    match matches.subcommand() {
        Some((second, matches)) => Some((jobs::named(&format!("{first} {second}"))?, matches)),
        None => Some((jobs::named(first)?, matches)),
    }
}

fn run_job(job: &JobInfo, matches: &ArgMatches, is_json: bool) -> Result<Printout, Finding> {
    let ((request, inputs), progress, mut stdout) = (request::of(job, matches)?, Progress::new(), std::io::stdout());
    let mut context = Context::new(inputs, Outputs::together(), jobs::time_of_run()?).progress(progress.clone());
    if !is_json {
        context = context.findings(Findings::keeping_causes(report::MOST_SHOWN)).rows_to(Destination::Csv(&mut stdout));
    }
    let bar = progress::Bar::show(progress);
    let outcome = job.run(request, context);
    drop(bar);

    let if_different = matches.try_get_one::<u8>(commands::EXIT_CODE).ok().flatten().copied();
    let differs = outcome.report.as_ref().is_some_and(|report| report.has_difference());
    Ok(Printout::of_outcome(outcome, is_json).exit_with(if_different.filter(|_| differs).unwrap_or(0)))
}
