//! Checks of single values against the model.

use achsband_alignment::Point;
use achsband_findings::{Finding, Findings, Message, fixed, message, quoted};

use crate::{Attribute, Frame, Kind, Record, Value, to_millimetre};

/// Rounds to the model's resolution, so that records from any format can be compared.
pub(super) fn normalise(record: &mut Record, findings: &mut Findings) {
    let class = record.class();
    let mut found = Vec::new();
    for (attribute, value) in record.values_mut() {
        let (mut sound, mut finest) = (attribute.class() == class && value.is_of(attribute.kind()), None);
        value.map_numbers(|number| {
            let rounded = to_millimetre(number);
            sound &= number.abs() < 1e12;
            finest = finest.or(((rounded - number).abs() > 1e-7).then_some(number));
            rounded
        });
        if !sound {
            let cause = message!("value-of-wrong-kind", value = value.to_message(), attribute, class);
            found.push(cause.error("invalid_value"));
        } else if let Some(number) = finest {
            found.push(message!("value-rounded", attribute, number).warning("rounded"));
        }
    }
    report(record, found, findings);
}

/// A value that breaks only a limit of the model is kept, with a warning: it does no harm to any location.
pub(super) fn check(record: &mut Record, frame: Frame, findings: &mut Findings) {
    if record.faulty {
        return;
    }
    let lacking = record.class().attributes().filter(|&needed| needed.is_mandatory() && record.get(needed).is_none());
    let lacking =
        lacking.map(|attribute| message!("mandatory-attribute-missing", attribute).error("missing_attribute"));
    let wrong = record.values().filter_map(|(attribute, value)| check_value(attribute, value, frame));
    let found = lacking.chain(wrong).chain(check_validity(record)).collect();
    report(record, found, findings);
}

fn report(record: &mut Record, found: Vec<Finding>, findings: &mut Findings) {
    record.faulty |= found.iter().any(Finding::is_error);
    findings.extend(found.into_iter().map(|finding| record.blame(finding)));
}

fn check_value(attribute: Attribute, value: &Value, frame: Frame) -> Option<Finding> {
    match (value, attribute.kind()) {
        (Value::Text(owner), Kind::Text(most)) if attribute == Attribute::Owner => {
            check_text(attribute, owner, most).or_else(|| super::owner::check(owner))
        }
        (Value::Text(text), Kind::Text(most)) => check_text(attribute, text, most),
        (Value::Number(number), Kind::Count(low, high) | Kind::Length(low, high) | Kind::Kilometres(low, high)) => {
            (!(low..=high).contains(number))
                .then(|| beyond_model(message!("value-not-within-range", attribute, number, low, high)))
        }
        (Value::Point(point), _) => check_points(attribute, &[*point], frame),
        (Value::Line(points), _) => check_points(attribute, points, frame),
        _ => None,
    }
}

fn check_text(attribute: Attribute, text: &str, most: usize) -> Option<Finding> {
    let forbidden = |c: &char| matches!(c, '\0'..='\x08' | '\x0B' | '\x0C' | '\x0E'..='\x1F' | '\u{FFFE}' | '\u{FFFF}');
    if let Some(character) = text.chars().find(forbidden) {
        let code_point = format!("{:04X}", u32::from(character));
        Some(message!("text-has-forbidden-character", attribute, code_point).error("invalid_value"))
    } else if text.trim().is_empty() && attribute.is_mandatory() {
        Some(message!("mandatory-attribute-blank", attribute).error("missing_attribute"))
    } else if text.chars().count() > most {
        Some(beyond_model(message!("text-too-long-for-model", attribute, text = quoted(text), most)))
    } else {
        text.contains(['\n', '\r', '\t']).then(|| beyond_model(message!("text-has-line-break", attribute)))
    }
}

fn check_points(attribute: Attribute, points: &[Point], frame: Frame) -> Option<Finding> {
    if let Some(point) = points.iter().find(|&&point| !frame.contains(point)) {
        let cause =
            message!("point-outside-frame", attribute, east = fixed(point.e, 3), north = fixed(point.n, 3), frame);
        let finding = cause.error("outside_frame");
        return Some(match frame.diagnosis(*point) {
            Some(help) => finding.advise(help),
            None => finding,
        });
    }
    let h = points.iter().filter_map(|point| point.h).find(|h| !(-200.0..=5000.0).contains(h))?;
    Some(beyond_model(message!("height-not-within-range", attribute, height = h)))
}

fn check_validity(record: &Record) -> Option<Finding> {
    use Attribute::{ObjectValidFrom, ObjectValidTo, VersionValidFrom, VersionValidTo};
    let rules = [
        (VersionValidFrom, VersionValidTo, false),
        (ObjectValidFrom, ObjectValidTo, false),
        (ObjectValidFrom, VersionValidFrom, true),
        (VersionValidTo, ObjectValidTo, true),
    ];
    rules.into_iter().find_map(|(earlier, later, may_be_equal)| match (record.get(earlier)?, record.get(later)?) {
        (Value::Date(from), Value::Date(to)) if from > to || from == to && !may_be_equal => Some(beyond_model(
            message!("dates-out-of-order", earlier_attribute = earlier, from, later_attribute = later, to),
        )),
        _ => None,
    })
}

fn beyond_model(cause: Message) -> Finding {
    cause.warning("beyond_model").advise(message!("validator-will-refuse"))
}
