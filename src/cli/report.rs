//! What a run says: to a person on stdout and stderr, or to a program as one JSON object.

use std::fmt::{Display, Write as _};
use std::io::{self, Write};

use achsband::{Finding, Findings};
use clap::builder::styling::{AnsiColor, Style};
use serde::Serialize;
use serde_json::{Map, Value};

/// A person sees this many findings of one code, and a count of the rest.
const SHOWN_PER_CODE: usize = 5;

pub(crate) struct Report {
    pub(crate) findings: Findings,
    is_json: bool,
    fields: Map<String, Value>,
    text: String,
    advice: Option<String>,
    has_failed: bool,
}

impl Report {
    pub(crate) fn new(is_json: bool) -> Self {
        let findings = if is_json { Findings::new() } else { Findings::keeping_first(SHOWN_PER_CODE) };
        Self { findings, is_json, fields: Map::new(), text: String::new(), advice: None, has_failed: false }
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

    /// Makes the exit status 1 without an error.
    pub(crate) fn fail_if(&mut self, has_failed: bool) {
        self.has_failed = has_failed;
    }

    pub(crate) fn of_wrong_call(error: &clap::Error) -> Self {
        let (mut report, text) = (Self::new(true), error.to_string());
        let cause = text.split("\n\n").next().unwrap_or_default().trim_start_matches("error: ").trim();
        report.findings.push(Finding::error("wrong_call", cause));
        report
    }

    pub(crate) fn json(&mut self) -> String {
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
        if is_wrong_call { 2 } else { u8::from(self.has_failed || self.findings.has_errors()) }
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

/// Warnings first, so that errors stand next to the prompt.
fn describe(findings: &Findings) -> String {
    let mut groups: Vec<Vec<&Finding>> = Vec::new();
    for finding in findings.iter() {
        match groups
            .iter_mut()
            .find(|group| (group[0].code(), group[0].severity()) == (finding.code(), finding.severity()))
        {
            Some(group) => group.push(finding),
            None => groups.push(vec![finding]),
        }
    }
    groups.sort_by_key(|group| group[0].is_error());
    let (mut text, mut totals) = (String::new(), [0, 0]);
    for group in groups {
        let count = findings.count(group[0].code(), group[0].severity());
        totals[usize::from(group[0].is_error())] += count;
        group.iter().take(SHOWN_PER_CODE).for_each(|finding| text += &describe_one(finding));
        if count > SHOWN_PER_CODE {
            text += &format!("... and {} more of {}; --json lists all\n\n", count - SHOWN_PER_CODE, group[0].code());
        }
    }
    if !findings.is_empty() {
        text += &format!("{}, {}\n", counted(totals[1], "error", "errors"), counted(totals[0], "warning", "warnings"));
    }
    text
}

fn describe_one(finding: &Finding) -> String {
    let colour = if finding.is_error() { AnsiColor::Red } else { AnsiColor::Yellow };
    let (strong, faint) = (colour.on_default().bold(), Style::new().dimmed());
    let mut text = format!("{strong}{}[{}]{strong:#}: {}\n", finding.severity(), finding.code(), finding.message());
    let place = finding.origin().map(ToString::to_string);
    for (label, detail) in [("at", place.as_deref()), ("object", finding.object()), ("help", finding.help())] {
        // Writing to a `String` cannot fail.
        let _ = detail.map(|detail| writeln!(text, "{faint}{label:>8}{faint:#} {detail}"));
    }
    text + "\n"
}
