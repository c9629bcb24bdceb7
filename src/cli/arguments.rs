//! Parsers for the values of flags. What they refuse is a wrong call.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::path::PathBuf;

use achsband::geology::{DipSign, Sheet};
use achsband::{Date, Finding, Point, Reader, Schema, Settings, Target, Timestamp};
use achsband_formats::{OutputFormat, fields, parse_date};
use clap::error::ErrorKind;

/// How designs are read, by whichever command.
#[derive(clap::Args)]
pub(crate) struct Designs {
    /// Of an alignment with several vertical profiles, take this one
    #[arg(long, value_name = "NAME", global = true)]
    profile_name: Option<String>,
    #[arg(skip)]
    is_applied: Cell<bool>,
}

impl Designs {
    pub(crate) fn apply(&self, reader: Reader) -> Reader {
        self.is_applied.set(true);
        reader.profile_name(self.profile_name.as_deref())
    }

    /// The warning for a call that has the flag, and has read no lines.
    pub(crate) fn unused(&self) -> Option<Finding> {
        (self.profile_name.is_some() && !self.is_applied.get()).then(|| {
            Finding::warning("unused_setting", "--profile-name has no effect, since this call reads no design")
        })
    }
}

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

pub(crate) fn spacing(text: &str) -> Result<f64, String> {
    Some(number(text)?).filter(|&number| number >= 1.0).ok_or_else(|| "it must be 1 m or more".into())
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
    let of_ground = Sheet::ALL.into_iter().flat_map(Sheet::fields);
    let names: BTreeSet<&str> = fields::ALL.iter().copied().chain(of_ground).map(|field| field.name()).collect();
    match pair(text)? {
        (field, heading) if names.contains(field.to_lowercase().as_str()) => Ok((field, heading)),
        _ => Err(format!("the fields are {}", names.into_iter().collect::<Vec<_>>().join(", "))),
    }
}

/// `EPSG:2056`, or the number alone.
pub(crate) fn epsg(text: &str) -> Result<u32, String> {
    let code = text.trim().to_uppercase().trim_start_matches("EPSG").trim_start_matches(':').parse().ok();
    code.filter(|&code| code > 0).ok_or_else(|| "write it like EPSG:2056".into())
}

/// Exactly so many numbers between commas.
pub(crate) fn tuple<const N: usize>(text: &str) -> Result<[f64; N], String> {
    numbers(text)
        .and_then(|numbers| numbers.try_into().ok())
        .ok_or_else(|| format!("{N} numbers are needed, with commas between"))
}

/// The same, each above 0.
pub(crate) fn sizes<const N: usize>(text: &str) -> Result<[f64; N], String> {
    Some(tuple(text)?).filter(|sizes| sizes.iter().all(|&size| size > 0.0)).ok_or_else(|| "each must be above 0".into())
}

pub(crate) fn dip(text: &str) -> Result<DipSign, String> {
    match text {
        "down-positive" => Ok(DipSign::DownPositive),
        "down-negative" => Ok(DipSign::DownNegative),
        _ => Err("it is down-positive or down-negative".into()),
    }
}

pub(crate) fn schema(text: &str) -> Result<Schema, String> {
    match text.to_lowercase().as_str() {
        "ifc4" => Ok(Schema::Ifc4),
        "ifc4x3" | "ifc4x3_add2" => Ok(Schema::Ifc4x3),
        "ifc4x4" => Ok(Schema::Ifc4x4),
        _ => Err("it is ifc4x3, ifc4 or ifc4x4".into()),
    }
}

/// A path with one of some endings, in any letter case.
pub(crate) fn ending_in(endings: &'static [&'static str]) -> impl Fn(&str) -> Result<PathBuf, String> + Clone {
    move |text| match endings.iter().any(|ending| text.to_lowercase().ends_with(ending)) {
        true => Ok(text.into()),
        false => Err(format!("the name must end in {}", endings.join(", "))),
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
