//! Attributes of the model as properties of the same names, in both directions.

use achsband_alignment::Point;
use achsband_findings::{Finding, Findings, Message, message, quoted};
use achsband_lrs::{Attribute, Kind, Measure, Record, Value, on_millimetre_grid};

use crate::read::{Property, PropertySet};
use crate::step::Ref;
use crate::write::Project;

/// The id of a plate or a materialization. It is the set's GlobalId too, but tools renew those.
pub(super) const PART_ID: &str = "TID";

/// Whether IFC has a place of its own for it: a Name, a Station or geometry.
fn has_own_place(attribute: Attribute) -> bool {
    use Attribute::{CalPointGeometry, MarkerGeometry, SectorName, SectorSequence, SegmentGeometry, SegmentName};
    matches!(attribute, SegmentName | SegmentGeometry | SectorName | SectorSequence | MarkerGeometry | CalPointGeometry)
}

pub(super) fn write_values(project: &mut Project<'_>, record: &Record) -> Vec<Ref> {
    let carried = record.values().filter(|&(attribute, _)| !has_own_place(attribute));
    carried.map(|(attribute, value)| write_value(project, attribute, value)).collect()
}

/// The properties of a plate or a materialization. Coordinates on the map come with the marker's, so that a reader
/// can tell whether the marker has moved since.
pub(super) fn write_part(project: &mut Project<'_>, part: &Record, marker: Point) -> Vec<Ref> {
    let mut properties = vec![project.property(PART_ID, typed!(IfcIdentifier(part.id().to_string())))];
    properties.extend(write_values(project, part));
    if part.get(Attribute::MatGeometry).is_some() {
        properties.push(write_value(project, Attribute::MarkerGeometry, &Value::Point(marker)));
    }
    properties
}

fn write_value(project: &mut Project<'_>, attribute: Attribute, value: &Value) -> Ref {
    let name = attribute.name();
    match (value, attribute.kind()) {
        (Value::Number(count), Kind::Count(..)) => project.property(name, typed!(IfcInteger(*count as i64))),
        (Value::Number(metres), Kind::Length(..)) => project.length_property(name, *metres),
        (Value::Number(number), _) => project.property(name, typed!(IfcReal(*number))),
        (Value::Id(id), _) => project.property(name, typed!(IfcIdentifier(id.to_string()))),
        (Value::Date(date), _) => project.property(name, typed!(IfcDate(date.to_string()))),
        (Value::Point(point), _) => {
            let coordinates = [point.e, point.n, point.h.unwrap_or_default()].map(|metres| typed!(IfcReal(metres)));
            add!(project, IfcPropertyListValue { Name: name, ListValues: coordinates })
        }
        _ => project.text_property(name, &value.to_string()),
    }
}

/// Copies the properties of a set into a record.
pub(super) fn read_values(set: Option<&PropertySet<'_>>, record: &mut Record, findings: &mut Findings) {
    for property in set.iter().flat_map(|set| set.properties()) {
        let outcome = match record.class().attribute(property.name()) {
            Some(attribute) if has_own_place(attribute) => Ok(()),
            Some(attribute) => {
                read_value(property, attribute).map(|value| _ = value.map(|value| record.set(attribute, value)))
            }
            None if [PART_ID, Attribute::MarkerGeometry.name()].contains(&property.name()) => Ok(()),
            None => {
                let cause =
                    message!("ifc-attribute-not-carried", class = record.class(), attribute = quoted(property.name()));
                Err(property.instance().blame(cause.warning("not_carried")))
            }
        };
        if outcome.as_ref().is_err_and(Finding::is_error) {
            record.mark_faulty();
        }
        findings.keep(outcome.map_err(|finding| record.blame(finding)));
    }
}

pub(super) fn read_value(property: &Property<'_>, attribute: Attribute) -> Result<Option<Value>, Finding> {
    let invalid = |cause: Message| {
        property.instance().blame(message!("ifc-attribute-invalid", attribute, cause).error("invalid_value"))
    };
    Ok(match attribute.kind() {
        Kind::Measures => {
            let measures: Vec<Measure> = property.numbers()?.into_iter().map(Measure::new).collect();
            (!measures.is_empty()).then_some(Value::Measures(measures))
        }
        Kind::Point => match property.numbers()?[..] {
            [e, n, h] => Some(Value::Point(on_millimetre_grid(Point::new(e, n).with_height(h)))),
            _ => return Err(invalid(message!("ifc-not-a-point"))),
        },
        Kind::Length(..) | Kind::Kilometres(..) => property.number()?.map(Value::Number),
        _ => {
            let text = property.text()?.filter(|text| !text.is_empty());
            text.map(|text| Value::parse(attribute, &text)).transpose().map_err(|error| invalid(error.to_message()))?
        }
    })
}
