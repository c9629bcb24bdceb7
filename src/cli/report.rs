//! What a run says: to a person on stdout and stderr, or to a program as one JSON object.

use std::fmt::Display;
use std::io::{self, Write};

use achsband_findings::{Cause, Findings, Message, Severity, message};
use clap::builder::styling::{AnsiColor, Style};
use serde_json::{Map, Value};

use crate::jobs::{AnyReport, Outcome};
use crate::running::counted;

/// A person sees this many different messages of one wording, as many places of each, and a count of the rest.
pub(super) const MOST_SHOWN: usize = 5;

#[derive(Default)]
pub(super) struct Printout {
    findings: Findings,
    /// The result for a program.
    fields: Map<String, Value>,
    /// The result for a person.
    text: String,
    /// What a person reads last, after the findings.
    last_word: Option<String>,
    /// The exit status if there is no error.
    status: u8,
}

impl Printout {
    pub(super) fn of_findings(findings: Findings) -> Self {
        Self { findings, ..Self::default() }
    }

    pub(super) fn of_text(text: String) -> Self {
        Self { text, ..Self::default() }
    }

    pub(super) fn of_outcome(outcome: Outcome<Box<dyn AnyReport>>, is_json: bool) -> Self {
        let mut printout = Self::of_findings(outcome.findings);
        match outcome.report {
            Some(report) if is_json => printout.fields = report.to_json(),
            Some(report) => {
                // A line may hold names from a file, whose control codes must not steer the terminal.
                printout.text =
                    report.text_lines().iter().map(|line| line.replace(char::is_control, " ") + "\n").collect();
                printout.last_word = report.summary_line();
            }
            None => printout.last_word = outcome.advice.map(|advice| advice.text()),
        }
        printout
    }

    pub(super) fn of_wrong_call(error: &clap::Error) -> Self {
        let text = error.to_string();
        let cause = text.split("\n\n").next().unwrap_or_default().trim_start_matches("error: ").trim();
        Self::of_findings(Message::verbatim(cause).error("wrong_call").into())
    }

    pub(super) fn exit_with(self, status: u8) -> Self {
        Self { status, ..self }
    }

    pub(super) fn json(&mut self) -> String {
        let mut fields = std::mem::take(&mut self.fields);
        fields.insert("findings".into(), serde_json::to_value(&self.findings).unwrap_or_default());
        format!("{:#}\n", Value::Object(fields))
    }

    /// Prints it, and gives the exit status.
    pub(super) fn print(mut self, mut is_json: bool, is_strict: bool) -> u8 {
        let text = if is_json { self.json() } else { std::mem::take(&mut self.text) };
        let printed = io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush());
        if let Some(error) = printed.err().filter(|error| error.kind() != io::ErrorKind::BrokenPipe) {
            self.findings.push(message!("cannot-write-stdout", error).error("output_unwritable"));
            is_json = false;
        }
        if !is_json {
            let text = describe(&self.findings) + &self.last_word.map(|word| word + "\n").unwrap_or_default();
            // If stderr is gone too, the exit status is all that is left to say.
            _ = anstream::stderr().write_all(text.as_bytes());
        }
        if self.findings.iter().any(|finding| finding.code() == "wrong_call") {
            2
        } else if self.findings.has_errors() || is_strict && !self.findings.is_empty() {
            1
        } else {
            self.status
        }
    }
}

/// Prints help, the version, or what is wrong with the call.
pub(super) fn wrong_call(error: &clap::Error, is_json: bool) -> u8 {
    if error.use_stderr() && is_json {
        Printout::of_wrong_call(error).print(true, false);
    }
    _ = error.print();
    if error.use_stderr() { 2 } else { 0 }
}

fn describe(findings: &Findings) -> String {
    let (mut text, mut errors, mut warnings) = (String::new(), 0, 0);
    for topic in findings.topics(MOST_SHOWN) {
        *(if topic.severity() == Severity::Error { &mut errors } else { &mut warnings }) += topic.count();
        topic.causes().iter().for_each(|cause| text += &describe_cause(cause));
        if topic.unlisted() > 0 {
            text += &format!("... and {} more of {}; --json lists all\n\n", topic.unlisted(), topic.code());
        }
    }
    if !findings.is_empty() {
        text += &format!("{}, {}\n", counted(errors, "error", "errors"), counted(warnings, "warning", "warnings"));
    }
    text
}

/// The first finding in full, and then the other places where the same holds.
fn describe_cause(cause: &Cause) -> String {
    let Some((first, others)) = cause.examples().split_first() else { return String::new() };
    let colour = if first.is_error() { AnsiColor::Red } else { AnsiColor::Yellow };
    let (strong, faint) = (colour.on_default().bold(), Style::new().dimmed());
    let mut text = format!("{strong}{}[{}]{strong:#}: {}\n", first.severity(), first.code(), first.message());
    let mut line = |label: &str, detail: &dyn Display| text += &format!("{faint}{label:>8}{faint:#} {detail}\n");
    first.origin().inspect(|origin| line("at", origin));
    first.object().inspect(|object| line("object", object));
    for other in others {
        match (other.origin(), other.object()) {
            (Some(origin), Some(object)) => line("also", &format!("{origin}, {object}")),
            (Some(origin), None) => line("also", origin),
            (None, Some(object)) => line("also", &object),
            (None, None) => {}
        }
    }
    if cause.count() > cause.examples().len() {
        line("in all", &format!("{} times", cause.count()));
    }
    first.help().inspect(|help| line("help", help));
    text + "\n"
}
