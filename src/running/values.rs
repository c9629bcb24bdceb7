//! The values in a request that are more than a text or a number. The `format` in each schema tells front ends which.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt;
use std::path::Path;

use achsband_findings::{message, quoted};
use jiff::civil::Date;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Serialize};

/// The name of an input in a job's [`Context`](super::Context), which is a path if that is on disk.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[schemars(description = "", extend("format" = "input"))]
pub struct InputFile(String);

/// The name of an output. Its ending chooses the format.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[schemars(description = "", extend("format" = "output"))]
pub struct OutputFile(String);

macro_rules! file_name {
    ($name:ident) => {
        impl $name {
            /// The name.
            pub fn as_str(&self) -> &str {
                &self.0
            }

            /// Whether it ends in one of these, such as `.ifc`, in any letter case.
            pub fn ends_in(&self, endings: &[&str]) -> bool {
                endings.iter().any(|ending| self.0.to_lowercase().ends_with(ending))
            }
        }

        impl<T: Into<String>> From<T> for $name {
            fn from(name: T) -> Self {
                Self(name.into())
            }
        }

        impl AsRef<Path> for $name {
            fn as_ref(&self) -> &Path {
                self.0.as_ref()
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(&self.0)
            }
        }
    };
}

file_name!(InputFile);
file_name!(OutputFile);

/// A day, written `2026-12-31` or `31.12.2026`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(try_from = "String", into = "String")]
#[schemars(description = "", extend("format" = "date"))]
pub struct Day(pub Date);

impl TryFrom<String> for Day {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let day = achsband_formats::parse_date(&text).map(Self);
        day.ok_or_else(|| message!("value-is-no-date", text = quoted(&text)).text())
    }
}

impl From<Day> for String {
    fn from(day: Day) -> Self {
        day.0.to_string()
    }
}

/// A coordinate system, written `EPSG:2056` or `2056`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(try_from = "String", into = "String")]
#[schemars(description = "", extend("format" = "epsg"))]
pub struct Epsg(pub u32);

impl TryFrom<String> for Epsg {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let code = text.trim().to_uppercase().trim_start_matches("EPSG").trim_start_matches(':').parse().ok();
        code.filter(|&code| code > 0)
            .map(Self)
            .ok_or_else(|| message!("value-is-no-system", text = quoted(&text)).text())
    }
}

impl From<Epsg> for String {
    fn from(epsg: Epsg) -> Self {
        format!("EPSG:{}", epsg.0)
    }
}

/// Names with their values. In JSON they are an object, and a name that comes twice has a list.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "PairsInJson", into = "PairsInJson")]
pub struct Pairs(pub Vec<(String, String)>);

type PairsInJson = BTreeMap<String, OneOrMore>;

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum OneOrMore {
    One(String),
    More(Vec<String>),
}

impl From<PairsInJson> for Pairs {
    fn from(object: PairsInJson) -> Self {
        let mut pairs = Vec::new();
        for (name, values) in object {
            match values {
                OneOrMore::One(value) => pairs.push((name, value)),
                OneOrMore::More(values) => pairs.extend(values.into_iter().map(|value| (name.clone(), value))),
            }
        }
        Self(pairs)
    }
}

impl From<Pairs> for PairsInJson {
    fn from(pairs: Pairs) -> Self {
        let mut lists = BTreeMap::<String, Vec<String>>::new();
        for (name, value) in pairs.0 {
            lists.entry(name).or_default().push(value);
        }
        lists.into_iter().map(|(name, values)| (name, OneOrMore::More(values))).collect()
    }
}

impl JsonSchema for Pairs {
    fn schema_name() -> Cow<'static, str> {
        "Pairs".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({
            "type": "object",
            "additionalProperties": { "type": ["string", "array"], "items": { "type": "string" } },
        })
    }
}
