use std::collections::BTreeMap;

use achsband_fileio::Input;
use achsband_fileio::xml::Element;
use achsband_findings::{Finding, Findings, Origin, message, quoted};
use achsband_lrs::{Class, Draft, Frame, Record, Uuid, Value};

use super::{parent_role, structure_in, topic_of, value};
use crate::{Object, Transfer};

/// The topic of the model before it was split by frame. MISTRA exports it.
const OLD_TOPIC: &str = "Axis.Axis";

/// Adds the objects of a transfer to a draft. It takes `Axis_LV95_V1_1`, `Axis_LV03_V1_1` and the older `Axis`.
///
/// A fault in one object goes to `findings`. The error is for a file that cannot be a network at all.
pub fn read_axes(input: Input, draft: &mut Draft, findings: &mut Findings) -> Result<(), Finding> {
    let file = input.origin().clone();
    let topics = [Frame::Lv95, Frame::Lv03].map(|frame| (topic_of(frame), frame));
    let mut others: BTreeMap<String, (usize, Origin)> = BTreeMap::new();
    let (mut has_network, mut old_frame) = (false, None);
    Transfer::open(input)?.for_each(|object| {
        let frame = topics.iter().find(|(topic, _)| topic == object.topic()).map(|&(_, frame)| frame);
        let class = Class::ALL.iter().find(|class| class.name() == object.class());
        match class.filter(|_| frame.is_some() || object.topic() == OLD_TOPIC) {
            _ if object.is_increment() => return Err(increment(object)),
            Some(&class) => {
                has_network = true;
                let record = record(object, class, findings);
                match frame {
                    Some(frame) => draft.set_frame(frame, &file)?,
                    None => old_frame = old_frame.or_else(|| frame_by_values(&record, findings)),
                }
                draft.add(record, findings);
            }
            None => others.entry(object.topic().into()).or_insert_with(|| (0, object.origin())).0 += 1,
        }
        Ok(())
    })?;
    if !has_network {
        return Err(no_network(others.keys()).at(file));
    }
    findings.extend(others.into_iter().map(|(topic, (count, first))| {
        message!("xtf-objects-not-carried", count, topic = quoted(&topic)).warning("not_carried").at(first)
    }));
    if let Some(frame) = old_frame {
        draft.set_frame(frame, &file)?;
    }
    Ok(())
}

/// The old model is LV03 by its definition, but data may have moved to LV95 under its name.
fn frame_by_values(record: &Record, findings: &mut Findings) -> Option<Frame> {
    let point = record.values().find_map(|(_, value)| match value {
        Value::Point(point) => Some(*point),
        Value::Line(points) => points.first().copied(),
        _ => None,
    })?;
    if !Frame::Lv95.contains(point) {
        return Some(Frame::Lv03);
    }
    findings.push(message!("xtf-old-model-in-lv95").warning("frame_from_values").at(record.origin().clone()));
    Some(Frame::Lv95)
}

fn record(object: Object<'_>, class: Class, findings: &mut Findings) -> Record {
    let mut found = Findings::new();
    let tid = object.id().unwrap_or_default();
    // Without any id, its place keeps it apart from other such objects.
    let id = if tid.is_empty() { id_of(&object.origin().to_string()) } else { id_of(tid) };
    if tid.is_empty() {
        found.push(message!("xtf-no-tid").error("missing_attribute"));
    } else if Value::parse_id(tid).is_err() {
        found.push(message!("xtf-tid-is-no-uuid", tid = quoted(tid)).warning("invalid_id"));
    }
    let mut record = Record::new(class, id, object.origin());
    for element in object.attributes() {
        if structure_in(class).is_some_and(|(name, _)| element.is(name)) {
            for member in element.children().flat_map(Element::children) {
                found.keep(take_attribute(member, &mut record).map_err(|finding| place(finding, member)));
            }
        } else if parent_role(class).is_some_and(|role| element.is(role)) {
            element.attribute("REF").inspect(|parent| record.set_parent(id_of(parent)));
        } else {
            found.keep(take_attribute(element, &mut record).map_err(|finding| place(finding, element)));
        }
    }
    if found.has_errors() {
        record.mark_faulty();
    }
    findings.extend(found.into_iter().map(|finding| record.blame(finding)));
    record
}

fn place(finding: Finding, element: Element<'_>) -> Finding {
    if finding.origin().is_some() { finding } else { finding.at(element.origin()) }
}

fn take_attribute(element: Element<'_>, record: &mut Record) -> Result<(), Finding> {
    // The old model has this slip, and MISTRA writes it.
    let name = element.name().replace("Horzizontal", "Horizontal");
    let attribute = record
        .class()
        .attribute(&name)
        .ok_or_else(|| message!("xtf-unknown-attribute", attribute = quoted(&name)).warning("not_carried"))?;
    match value::read(element, attribute)?.and_then(|value| record.set(attribute, value)) {
        Some(_) => Err(message!("xtf-attribute-repeated", attribute).error("invalid_value")),
        None => Ok(()),
    }
}

fn id_of(tid: &str) -> Uuid {
    Value::parse_id(tid).unwrap_or_else(|_| Uuid::new_v5(&Uuid::NAMESPACE_OID, tid.as_bytes()))
}

fn increment(object: Object<'_>) -> Finding {
    message!("xtf-incremental")
        .error("incremental_transfer")
        .at(object.origin())
        .on(format!("{} {}", object.class(), quoted(object.id().unwrap_or_default())))
        .advise(message!("xtf-ask-for-full-export"))
}

fn no_network<'a>(topics: impl Iterator<Item = &'a String>) -> Finding {
    let topics: Vec<String> = topics.take(5).map(|topic| quoted(topic)).collect();
    let cause = if topics.is_empty() {
        message!("xtf-no-objects")
    } else {
        message!("xtf-only-other-topics", topics = topics.join(", "))
    };
    cause.error("no_network").advise(message!("xtf-models-of-a-network"))
}
