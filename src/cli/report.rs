//! What a run says: to a person on stdout and stderr, or to a program as one JSON object.

use std::fmt::Display;
use std::io::{self, Write};

use achsband::{Cause, Finding, Findings, Severity};
use clap::builder::styling::{AnsiColor, Style};
use serde::Serialize;
use serde_json::{Map, Value};

/// A person sees this many different messages of one wording, as many places of each, and a count of the rest.
const MOST_SHOWN: usize = 5;

pub(crate) struct Report {
    pub(crate) findings: Findings,
    is_json: bool,
    fields: Map<String, Value>,
    text: String,
    advice: Option<String>,
    is_strict: bool,
    /// The exit status if there is no error.
    status: u8,
}

impl Report {
    pub(crate) fn new(is_json: bool) -> Self {
        let findings = if is_json { Findings::new() } else { Findings::keeping_causes(MOST_SHOWN) };
        Self { findings, is_json, fields: Map::new(), text: String::new(), advice: None, is_strict: false, status: 0 }
    }

    /// Makes the exit status 1 if there is a warning.
    pub(crate) fn strict(self, is_strict: bool) -> Self {
        Self { is_strict, ..self }
    }

    /// Takes back the word that a file was written.
    pub(crate) fn withdraw_output(&mut self) {
        self.fields.remove("output");
        self.advise("nothing was written");
    }

    pub(crate) fn is_json(&self) -> bool {
        self.is_json
    }

    /// A field of the JSON object.
    pub(crate) fn set(&mut self, name: &str, value: impl Serialize) {
        self.fields.insert(name.into(), serde_json::to_value(value).unwrap_or_default());
    }

    /// The fields of a struct, as fields of the JSON object.
    pub(crate) fn set_all(&mut self, fields: impl Serialize) {
        if let Ok(Value::Object(fields)) = serde_json::to_value(fields) {
            self.fields.extend(fields);
        }
    }

    /// A line of the result for a person. It may hold names from a file, whose control codes must not steer the terminal.
    pub(crate) fn print(&mut self, line: impl Display) {
        self.text += &format!("{line}\n").replace(|c: char| c.is_control() && !matches!(c, '\n' | '\t'), " ");
    }

    /// The last word to a person, after the findings.
    pub(crate) fn advise(&mut self, advice: impl Into<String>) {
        self.advice = Some(advice.into());
    }

    /// Names the output, and what is in it.
    pub(crate) fn wrote(&mut self, path: &std::path::Path, summary: impl Display) {
        self.set("output", path.to_string_lossy());
        self.advise(format!("wrote {}: {summary}", path.display()).trim_end_matches(": "));
    }

    /// The exit status of a run without errors.
    pub(crate) fn exit_with(&mut self, status: u8) {
        self.status = status;
    }

    pub(crate) fn of_wrong_call(error: &clap::Error) -> Self {
        let (mut report, text) = (Self::new(true), error.to_string());
        let cause = text.split("\n\n").next().unwrap_or_default().trim_start_matches("error: ").trim();
        report.findings.push(Finding::error("wrong_call", cause));
        report
    }

    pub(crate) fn json(&mut self) -> String {
        self.findings.sort_errors_first();
        self.set("findings", self.findings.clone());
        format!("{:#}\n", Value::Object(std::mem::take(&mut self.fields)))
    }

    pub(crate) fn finish(mut self) -> u8 {
        if self.is_json {
            self.text = self.json();
        }
        let printed = io::stdout().write_all(self.text.as_bytes()).and_then(|()| io::stdout().flush());
        if let Some(error) = printed.as_ref().err().filter(|error| error.kind() != io::ErrorKind::BrokenPipe) {
            self.findings.push(Finding::error("output_unwritable", format!("cannot write to stdout: {error}")));
            self.is_json = false;
        }
        if !self.is_json {
            let text = describe(&self.findings) + &self.advice.map(|advice| advice + "\n").unwrap_or_default();
            // If stderr is gone too, the exit status is all that is left to say.
            let _ = anstream::stderr().write_all(text.as_bytes());
        }
        let is_wrong_call = self.findings.iter().any(|finding| finding.code() == "wrong_call");
        let has_failed = self.findings.has_errors() || self.is_strict && !self.findings.is_empty();
        match (is_wrong_call, has_failed) {
            (true, _) => 2,
            (_, true) => 1,
            _ => self.status,
        }
    }
}

/// Prints help, the version, or what is wrong with the call.
pub(crate) fn wrong_call(error: &clap::Error, is_json: bool) -> u8 {
    if error.use_stderr() && is_json {
        Report::of_wrong_call(error).finish();
    }
    let _ = error.print();
    if error.use_stderr() { 2 } else { 0 }
}

pub(crate) fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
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
