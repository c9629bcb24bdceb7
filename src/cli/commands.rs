//! A subcommand for each job, made from the description of its request.

use std::ffi::OsStr;

use clap::builder::{OsStringValueParser, PossibleValue, TypedValueParser};
use clap::{Arg, ArgAction, Command, value_parser};

use crate::jobs::{self, JobInfo, Parameter, ParameterKind};

/// The first words that several jobs share, and what they are about.
const FAMILIES: [(&str, &str); 2] = [
    ("geology", "Boreholes, tunnel bands, ground models and observations, after GEOL_BIM"),
    ("georef", "Show, check, fit and set where an IFC model lies on the map"),
];

/// The flag of `diff` that belongs to the command line alone.
pub(super) const EXIT_CODE: &str = "exit-code";

pub(super) fn of_all_jobs() -> Vec<Command> {
    let mut commands: Vec<Command> = Vec::new();
    for job in jobs::ALL {
        let Some((family, name)) = job.name().split_once(' ') else {
            commands.push(of_job(job, job.name()));
            continue;
        };
        let parent = commands.pop_if(|last| last.get_name() == family).unwrap_or_else(|| of_family(family));
        commands.push(parent.subcommand(of_job(job, name)));
    }
    commands
}

fn of_family(name: &'static str) -> Command {
    let about = FAMILIES.iter().find(|(its, _)| *its == name).map_or("", |(_, about)| about);
    Command::new(name).about(about).after_help(examples(name)).subcommand_required(true).arg_required_else_help(true)
}

fn of_job(job: &JobInfo, name: &'static str) -> Command {
    let description = job.description();
    let command = Command::new(name)
        .about(description.lines().next().unwrap_or_default().to_owned())
        .long_about(description)
        .after_help(examples(job.name()))
        .args(job.parameters().iter().map(argument));
    if job.name() != "diff" {
        return command;
    }
    let help = "The exit status if the networks differ. With 3, a script can tell that from a run that failed";
    command.arg(
        Arg::new(EXIT_CODE)
            .long(EXIT_CODE)
            .value_name("N")
            .help(help)
            .value_parser(value_parser!(u8))
            .default_value("1"),
    )
}

fn examples(name: &str) -> String {
    let start = format!("achsband {name} ");
    let lines: Vec<&str> = include_str!("examples.txt").lines().filter(|line| line.starts_with(&start)).collect();
    format!("{}:\n  {}", if lines.len() == 1 { "Example" } else { "Examples" }, lines.join("\n  "))
}

fn argument(parameter: &Parameter) -> Arg {
    let is_repeatable = parameter.is_list || parameter.kind == ParameterKind::Pairs;
    let note = if is_repeatable && !parameter.is_positional && !parameter.value_name.ends_with("...") {
        " (repeatable)"
    } else {
        ""
    };
    let mut argument = Arg::new(parameter.name.clone())
        .help(format!("{}{note}", parameter.help))
        .help_heading(
            parameter.group.clone().map(clap::builder::Str::from).map_or(clap::builder::Resettable::Reset, Into::into),
        )
        .required(parameter.is_required);
    if !parameter.is_positional {
        argument = argument.long(parameter.flag()).short((parameter.name == "output").then_some('o'));
    }
    let choices = match &parameter.kind {
        ParameterKind::Switch => return argument.action(ArgAction::SetTrue),
        ParameterKind::Choice(words) => words.clone(),
        _ => Vec::new(),
    };
    // A point on the map may begin with a minus, and so may the one argument that is a point or a file.
    let may_be_negative =
        matches!(parameter.kind, ParameterKind::Number | ParameterKind::Numbers(_)) || parameter.name == "input";
    argument
        .action(if is_repeatable { ArgAction::Append } else { ArgAction::Set })
        .value_name(parameter.value_name.clone())
        .allow_hyphen_values(may_be_negative)
        .value_parser(AnyWord { choices })
}

/// Takes any word, since the job judges it. The choices are only for the help and for completions.
#[derive(Clone)]
struct AnyWord {
    choices: Vec<String>,
}

impl TypedValueParser for AnyWord {
    type Value = std::ffi::OsString;

    fn parse_ref(&self, command: &Command, argument: Option<&Arg>, word: &OsStr) -> Result<Self::Value, clap::Error> {
        OsStringValueParser::new().parse_ref(command, argument, word)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        (!self.choices.is_empty())
            .then(|| Box::new(self.choices.iter().map(PossibleValue::new)) as Box<dyn Iterator<Item = _>>)
    }
}
