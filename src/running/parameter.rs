//! The fields of a request, as a front end needs them to offer a flag, a keyword or a form field.

use achsband_findings::FrontEnd;
use serde::Serialize;
use serde_json::Value;

/// One field of a request.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Parameter {
    /// Its name in the request.
    pub name: String,
    /// What it is for.
    pub help: String,
    /// What one value of it is.
    pub kind: ParameterKind,
    /// Whether it takes any number of values.
    pub is_list: bool,
    /// Whether a request must have it.
    pub is_required: bool,
    /// Whether a command line gives it by its position.
    pub is_positional: bool,
    /// Whether it reaches the network or the disk by itself, and so is not offered where a job works on uploads.
    pub is_local: bool,
    /// What the help calls its value, such as `E,N,H`.
    pub value_name: String,
    /// The heading that it stands under in the help.
    pub group: Option<String>,
}

/// What one value of a [`Parameter`] is.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "is", content = "of", rename_all = "snake_case")]
#[non_exhaustive]
pub enum ParameterKind {
    /// On or off.
    Switch,
    /// Any text.
    Text,
    /// One of these words.
    Choice(Vec<String>),
    /// A whole number.
    Integer,
    /// A number.
    Number,
    /// So many numbers.
    Numbers(usize),
    /// A day.
    Day,
    /// A coordinate system.
    System,
    /// Names with their values.
    Pairs,
    /// The name of an input.
    Input,
    /// The name of an output.
    Output,
}

impl Parameter {
    /// Its flag on the command line, without the dashes in front.
    pub fn flag(&self) -> String {
        FrontEnd::flag_of(&self.name)
    }

    /// The fields in the schema of a request, in order.
    ///
    /// A field may say more in the schema's extensions: `x-value` names its value, `x-local` marks it as local, and
    /// `x-group` begins a group that lasts until the next one.
    pub(super) fn all_in(schema: &Value, positional: &[&str]) -> Vec<Self> {
        let (mut parameters, mut group) = (Vec::new(), None);
        for (name, field) in schema["properties"].as_object().into_iter().flatten() {
            group = field["x-group"].as_str().map(str::to_owned).or(group);
            let is_list = has_type(field, "array") && field["maxItems"].is_null();
            let kind = kind_of(if is_list { &field["items"] } else { field });
            let is_positional = positional.contains(&name.as_str());
            let usual_name = if is_positional { name.to_uppercase() } else { kind.usual_value_name().into() };
            parameters.push(Self {
                name: name.clone(),
                help: field["description"].as_str().unwrap_or_default().replace('\n', " "),
                is_list,
                is_required: schema["required"].as_array().is_some_and(|names| names.iter().any(|its| its == name)),
                is_positional,
                is_local: field["x-local"] == true,
                value_name: field["x-value"].as_str().map_or(usual_name, str::to_owned),
                group: group.clone().filter(|_| !is_positional),
                kind,
            });
        }
        parameters
    }
}

impl ParameterKind {
    fn usual_value_name(&self) -> &'static str {
        match self {
            Self::Integer => "N",
            Self::Number => "M",
            Self::Day => "DATE",
            Self::System => "EPSG:N",
            Self::Input => "FILE",
            Self::Output => "OUT",
            _ => "NAME",
        }
    }
}

/// The type of a field that may be left out is a list with `null` in it.
fn has_type(schema: &Value, name: &str) -> bool {
    schema["type"] == name || schema["type"].as_array().is_some_and(|types| types.iter().any(|its| its == name))
}

fn kind_of(schema: &Value) -> ParameterKind {
    let choices = choices_in(schema);
    match schema["format"].as_str() {
        Some("input") => ParameterKind::Input,
        Some("output") => ParameterKind::Output,
        Some("date") => ParameterKind::Day,
        Some("epsg") => ParameterKind::System,
        _ if !choices.is_empty() => ParameterKind::Choice(choices),
        _ if has_type(schema, "boolean") => ParameterKind::Switch,
        _ if has_type(schema, "integer") => ParameterKind::Integer,
        _ if has_type(schema, "number") => ParameterKind::Number,
        _ if has_type(schema, "object") => ParameterKind::Pairs,
        _ if has_type(schema, "array") => ParameterKind::Numbers(schema["maxItems"].as_u64().unwrap_or(0) as usize),
        _ => ParameterKind::Text,
    }
}

fn choices_in(schema: &Value) -> Vec<String> {
    let within = |key: &str| schema[key].as_array().into_iter().flatten();
    let own = within("enum").chain([&schema["const"]]).filter_map(Value::as_str).map(str::to_owned);
    own.chain(within("oneOf").chain(within("anyOf")).flat_map(choices_in)).collect()
}
