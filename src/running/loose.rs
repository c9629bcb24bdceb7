//! Requests as people give them. A command line and a form have only text, and in Python one file need not be a list.

use achsband_findings::{Finding, FrontEnd, Message, message, quoted};
use serde_json::{Map, Value};

use super::{Parameter, ParameterKind, rules};

/// A request whose values have the types of its schema.
///
/// A single value may stand for a list of one, a number for a text, and a text for anything: `3`, `true`, `1,2,3` or
/// `u=Distanz`. A field may be named by its flag. `null` is the same as leaving a field out.
pub(super) fn tightened(request: Map<String, Value>, parameters: &[Parameter]) -> Result<Map<String, Value>, Finding> {
    let mut tight = Map::new();
    for (name, value) in request.into_iter().filter(|(_, value)| !value.is_null()) {
        let field = FrontEnd::field_of(&name);
        let Some(parameter) = parameters.iter().find(|parameter| parameter.name == field) else {
            let (option, names) = (FrontEnd::flag_of(&field), parameters.iter().map(|it| it.name.as_str()));
            let names = names.collect::<Vec<_>>().join(", ");
            return Err(message!("unknown-option", option)
                .error("wrong_call")
                .advise(message!("there-are-these", names)));
        };
        let value = field_of(parameter, value).map_err(|cause| rules::unreadable(&parameter.flag(), cause))?;
        if tight.insert(field, value).is_some() {
            return Err(message!("option-given-twice", option = parameter.flag()).error("wrong_call"));
        }
    }
    let is_lacking = |parameter: &&Parameter| {
        parameter.is_required
            && tight.get(&parameter.name).is_none_or(|value| value.as_array().is_some_and(Vec::is_empty))
    };
    match parameters.iter().find(is_lacking) {
        Some(lacking) => Err(message!("option-is-needed", option = lacking.flag()).error("wrong_call")),
        None => Ok(tight),
    }
}

fn field_of(parameter: &Parameter, value: Value) -> Result<Value, Message> {
    let is_one_tuple = |items: &[Value]| matches!(parameter.kind, ParameterKind::Numbers(count) if items.len() == count && items.iter().all(Value::is_number));
    let items = match value {
        Value::Array(items) if !is_one_tuple(&items) => items,
        single => vec![single],
    };
    match &parameter.kind {
        ParameterKind::Pairs => pairs(items),
        ParameterKind::Number if parameter.is_list => {
            Ok(items.into_iter().map(numbers).collect::<Result<Vec<_>, _>>()?.concat().into())
        }
        kind if parameter.is_list => items.into_iter().map(|item| one_value(kind, item)).collect(),
        kind => match <[Value; 1]>::try_from(items) {
            Ok([only]) => one_value(kind, only),
            Err(_) => Err(message!("takes-one-value")),
        },
    }
}

fn one_value(kind: &ParameterKind, value: Value) -> Result<Value, Message> {
    match kind {
        ParameterKind::Number => number(&value).map(Value::from),
        ParameterKind::Numbers(count) => match numbers(value)? {
            numbers if numbers.len() == *count => Ok(numbers.into()),
            _ => Err(message!("numbers-are-needed", count)),
        },
        ParameterKind::Integer => {
            let text = text(value)?;
            text.trim()
                .parse::<u8>()
                .map(Value::from)
                .map_err(|_| message!("no-small-whole-number", text = quoted(&text)))
        }
        ParameterKind::Switch => match text(value)?.to_lowercase().as_str() {
            "true" | "1" => Ok(true.into()),
            "false" | "0" => Ok(false.into()),
            _ => Err(message!("true-or-false")),
        },
        ParameterKind::Choice(words) => {
            let typed = text(value)?.trim().to_lowercase();
            // IFC's own name for its schema has the addendum in it, and Python may spell 1 as 1.0.
            let word = words.iter().find(|word| *word == typed.trim_end_matches("_add2").trim_end_matches(".0"));
            let (typed, words) = (quoted(&typed), words.join(", "));
            word.map(|word| word.as_str().into()).ok_or_else(|| message!("none-of-the-words", typed, words))
        }
        _ => text(value).map(Value::from),
    }
}

fn text(value: Value) -> Result<String, Message> {
    match value {
        Value::String(text) => Ok(text),
        Value::Number(_) | Value::Bool(_) => Ok(value.to_string()),
        _ => Err(message!("takes-a-text")),
    }
}

fn number(value: &Value) -> Result<f64, Message> {
    let number = value.as_f64().or_else(|| parse_number(value.as_str()?));
    number.ok_or_else(|| {
        message!("value-is-no-number", text = quoted(&value.as_str().map_or_else(|| value.to_string(), str::to_owned)))
    })
}

fn numbers(value: Value) -> Result<Vec<f64>, Message> {
    match value {
        Value::Array(items) => items.iter().map(number).collect(),
        Value::String(text) => text.split(',').map(|part| number(&part.into())).collect(),
        single => Ok(vec![number(&single)?]),
    }
}

/// A finite number, which may have Swiss thousands marks.
pub(crate) fn parse_number(text: &str) -> Option<f64> {
    text.trim().replace(['\'', '’'], "").parse().ok().filter(|number: &f64| number.is_finite())
}

/// An object with a list of texts for each name, from objects or from texts such as `u=Distanz`.
fn pairs(items: Vec<Value>) -> Result<Value, Message> {
    let mut pairs = Vec::new();
    for item in items {
        let Value::Object(object) = item else {
            let pair = text(item)?;
            let (name, value) =
                pair.split_once('=').ok_or_else(|| message!("pair-lacks-equals-sign", pair = quoted(&pair)))?;
            pairs.push((name.trim().to_owned(), value.to_owned()));
            continue;
        };
        for (name, value) in object {
            for value in if let Value::Array(values) = value { values } else { vec![value] } {
                pairs.push((name.clone(), text(value)?));
            }
        }
    }
    Ok(Value::Object(super::Pairs(pairs).into()))
}
