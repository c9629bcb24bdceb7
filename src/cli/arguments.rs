//! Parsers for the values of flags. What they refuse is a wrong call.

use std::path::PathBuf;

use achsband::{Date, Point, Settings, Target, Timestamp};
use achsband_formats::{OutputFormat, fields, parse_date};
use clap::error::ErrorKind;

/// The time for file headers: now, unless `SOURCE_DATE_EPOCH` says otherwise.
pub(crate) fn time() -> Result<Timestamp, clap::Error> {
    let Some(seconds) = std::env::var_os("SOURCE_DATE_EPOCH").filter(|seconds| !seconds.is_empty()) else {
        return Ok(Timestamp::now());
    };
    let time = seconds.to_str().and_then(|seconds| Timestamp::from_second(seconds.trim().parse().ok()?).ok());
    time.ok_or_else(|| clap::Error::raw(ErrorKind::InvalidValue, "SOURCE_DATE_EPOCH is not a number of seconds\n"))
}

pub(crate) fn model_path(text: &str) -> Result<PathBuf, String> {
    Target::of(text.as_ref()).map(|_| text.into()).map_err(|error| error.message().into())
}

pub(crate) fn table_path(text: &str) -> Result<PathBuf, String> {
    OutputFormat::of(text.as_ref()).map(|_| text.into()).map_err(|error| error.help().unwrap_or(error.message()).into())
}

/// It may have Swiss thousands marks.
pub(crate) fn number(text: &str) -> Result<f64, String> {
    let number = text.trim().replace(['\'', '’'], "").parse().ok().filter(|number: &f64| number.is_finite());
    number.ok_or_else(|| "it is no number".into())
}

pub(crate) fn positive(text: &str) -> Result<f64, String> {
    Some(number(text)?).filter(|&number| number > 0.0).ok_or_else(|| "it must be above 0".into())
}

pub(crate) fn not_negative(text: &str) -> Result<f64, String> {
    Some(number(text)?).filter(|&number| number >= 0.0).ok_or_else(|| "it must not be negative".into())
}

/// Numbers between commas.
pub(crate) fn numbers(text: &str) -> Option<Vec<f64>> {
    text.split(',').map(|part| number(part).ok()).collect()
}

pub(crate) fn date(text: &str) -> Result<Date, String> {
    parse_date(text).ok_or_else(|| "write it like 2026-12-31 or 31.12.2026".into())
}

pub(crate) fn column(text: &str) -> Result<(String, String), String> {
    let ((field, heading), names) = (pair(text)?, fields::ALL.iter().map(|field| field.name()));
    match names.clone().any(|name| name.eq_ignore_ascii_case(&field)) {
        true => Ok((field, heading)),
        false => Err(format!("the fields are {}", names.collect::<Vec<_>>().join(", "))),
    }
}

pub(crate) fn corners(text: &str) -> Result<(Point, Point), String> {
    match numbers(text).as_deref() {
        Some(&[e0, n0, e1, n1]) => Ok((Point::new(e0, n0), Point::new(e1, n1))),
        _ => Err("four numbers are needed, such as 2600000,1200000,2601000,1201000".into()),
    }
}

pub(crate) fn pair(text: &str) -> Result<(String, String), String> {
    text.split_once('=').map(|(name, value)| (name.trim().into(), value.into())).ok_or_else(|| "it has no `=`".into())
}

pub(crate) fn setting(text: &str) -> Result<(String, String), String> {
    let (name, value) = pair(text)?;
    Settings::new().set(&name, &value).map_err(|error| error.to_string())?;
    Ok((name, value))
}
