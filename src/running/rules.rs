//! What makes a request a wrong call. Options are named by their flags, and a finding spells them for its front end.

use achsband_findings::{Finding, Message, message, quoted};
use achsband_formats::OutputFormat;

use super::{Context, OutputFile};

/// An option, and whether the request has it.
pub(crate) type Given<'a> = (&'a str, bool);

fn refuse_if(is_wrong: bool, message: impl FnOnce() -> Message) -> Result<(), Finding> {
    if is_wrong { Err(message().error("wrong_call")) } else { Ok(()) }
}

pub(crate) fn needs((option, is_given): Given<'_>, (other, has_other): Given<'_>) -> Result<(), Finding> {
    refuse_if(is_given && !has_other, || message!("option-needs-other", option, other))
}

pub(crate) fn apart((option, is_given): Given<'_>, (other, has_other): Given<'_>) -> Result<(), Finding> {
    refuse_if(is_given && has_other, || message!("option-excludes-other", option, other))
}

pub(crate) fn positive(option: &str, values: impl IntoIterator<Item = f64>) -> Result<(), Finding> {
    let is_wrong = values.into_iter().any(|value| !(value > 0.0 && value.is_finite()));
    refuse_if(is_wrong, || message!("option-must-be-positive", option))
}

pub(crate) fn at_least(option: &str, value: Option<f64>, least: f64) -> Result<(), Finding> {
    let is_wrong = value.is_some_and(|value| !(value >= least && value.is_finite()));
    refuse_if(is_wrong, || message!("option-too-small", option, least))
}

pub(crate) fn within(option: &str, value: Option<u8>, least: u8, most: u8) -> Result<(), Finding> {
    let is_wrong = value.is_some_and(|value| !(least..=most).contains(&value));
    refuse_if(is_wrong, || message!("option-out-of-range", option, least, most))
}

pub(crate) fn ending(file: &OutputFile, endings: &[&str]) -> Result<(), Finding> {
    let (name, listed) = (quoted(file.as_str()), endings.join(", "));
    refuse_if(!file.ends_in(endings), || message!("output-has-wrong-ending", name, endings = listed))
}

/// A table must have the ending of a table, unless it goes elsewhere than into a file.
pub(crate) fn table_ending(file: Option<&OutputFile>, context: &Context<'_>) -> Result<(), Finding> {
    match file.filter(|file| !context.diverts(file) && OutputFormat::of(file.as_ref()).is_err()) {
        Some(file) => ending(file, &[".csv", ".tsv", ".xlsx", ".geojson", ".gpkg"]),
        None => Ok(()),
    }
}

/// A value that the job itself parses, and cannot.
pub(crate) fn unreadable(option: &str, cause: Message) -> Finding {
    message!("option-has-wrong-value", option, cause).error("wrong_call")
}
