//! What a job is, and what comes of it.

use std::fmt::Display;

use achsband_findings::{Finding, Findings, Message};
use schemars::JsonSchema;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::{Context, TableUse};

/// The request for an operation. [`Context::run`] carries it out.
///
/// The comments on a request and on its fields are its help in every front end.
pub trait Job: Serialize + DeserializeOwned + JsonSchema {
    /// What the job has done or found.
    type Report: Report;

    /// The name of its command, such as `geology convert`.
    const NAME: &'static str;

    /// The fields that a command line gives by their position, in order.
    const ARGUMENTS: &'static [&'static str];

    #[doc(hidden)]
    const TABLE_USE: TableUse = TableUse::Whole;

    #[doc(hidden)]
    fn work(&self, context: &mut Context<'_>) -> Result<Self::Report, Stop>;
}

/// The result of a job, for a program as JSON and for a person as text.
pub trait Report: Serialize + JsonSchema + Send + 'static {
    /// The result itself, where it is no file.
    fn lines(&self) -> Vec<String> {
        Vec::new()
    }

    /// Whether the job has compared things, and found that they differ.
    fn shows_difference(&self) -> bool {
        false
    }

    /// What was done, in one line.
    fn summary(&self) -> Option<String> {
        None
    }
}

/// All that comes of a job.
#[derive(Debug)]
#[non_exhaustive]
pub struct Outcome<R> {
    /// It is `None` if the job could not do its work. A report may still come with errors, such as those of single rows.
    pub report: Option<R>,
    /// The errors, and then the warnings.
    pub findings: Findings,
    /// What to try, after a job that stopped.
    pub advice: Option<Message>,
}

impl<R> Outcome<R> {
    /// The report if there is no error, and otherwise the findings.
    pub fn into_result(self) -> Result<R, Findings> {
        self.report.filter(|_| !self.findings.has_errors()).ok_or(self.findings)
    }
}

/// Why a job ends early.
#[doc(hidden)]
#[derive(Debug)]
pub enum Stop {
    /// This error is the cause.
    Because(Finding),
    /// The cause is among the findings already.
    Reported,
    /// The same, and this is a way out.
    Advising(Message),
}

impl From<Finding> for Stop {
    fn from(finding: Finding) -> Self {
        Self::Because(finding)
    }
}

pub(crate) fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// The summary of a job that has written a file.
pub(crate) fn wrote(file: impl Display, content: &str) -> Option<String> {
    Some(if content.is_empty() { format!("wrote {file}") } else { format!("wrote {file}: {content}") })
}
