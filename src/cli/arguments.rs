//! Parsers for the values of flags. What they refuse is a wrong call.

use std::path::PathBuf;

use achsband::{Point, Settings, Target, Timestamp};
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

/// Numbers between commas, which may have Swiss thousands marks.
pub(crate) fn numbers(text: &str) -> Option<Vec<f64>> {
    let number =
        |part: &str| part.trim().replace(['\'', '’'], "").parse().ok().filter(|number: &f64| number.is_finite());
    text.split(',').map(number).collect()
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
