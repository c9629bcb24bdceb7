//! The values in a request that are more than a text or a number. The `format` in each schema tells front ends which.

use std::borrow::Cow;
use std::fmt;
use std::path::{Path, PathBuf};

use achsband_findings::{message, quoted};
use jiff::civil::Date;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

use super::paths::path_named;

/// The name of an input in a job's [`Context`](super::Context), which is a path if that is on disk.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(from = "String")]
#[schemars(with = "String", description = "", extend("format" = "input"))]
pub struct InputFile(String, PathBuf);

/// The name of an output. Its ending chooses the format.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(from = "String")]
#[schemars(with = "String", description = "", extend("format" = "output"))]
pub struct OutputFile(String, PathBuf);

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
                let name = name.into();
                let path = path_named(&name);
                Self(name, path)
            }
        }

        impl Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(&self.0)
            }
        }

        impl AsRef<Path> for $name {
            fn as_ref(&self) -> &Path {
                &self.1
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.1.display().fmt(f)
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

/// Names with their values, in order. In JSON they are an object, and a name that comes twice has a list.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Map<String, Value>", into = "Map<String, Value>")]
pub struct Pairs(pub Vec<(String, String)>);

impl TryFrom<Map<String, Value>> for Pairs {
    type Error = serde_json::Error;

    fn try_from(object: Map<String, Value>) -> Result<Self, Self::Error> {
        let mut pairs = Vec::new();
        for (name, values) in object {
            let values: Vec<String> = serde_json::from_value(if values.is_array() { values } else { json!([values]) })?;
            pairs.extend(values.into_iter().map(|value| (name.clone(), value)));
        }
        Ok(Self(pairs))
    }
}

impl From<Pairs> for Map<String, Value> {
    fn from(pairs: Pairs) -> Self {
        let mut object = Self::new();
        for (name, value) in pairs.0 {
            // A later value overrides an earlier one, so a name that comes again moves to the end.
            let mut values =
                if let Some(Value::Array(earlier)) = object.shift_remove(&name) { earlier } else { Vec::new() };
            values.push(value.into());
            object.insert(name, values.into());
        }
        object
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
