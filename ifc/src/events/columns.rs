//! An event's columns as the properties of `CHRBBS_Event`.

use achsband_findings::Finding;
use achsband_lrs::{Datum, Event, Stretch};
use foldhash::HashSet;

use crate::read::PropertySet;
use crate::step::{Instance, Ref};
use crate::write::Project;

const POINT_COLUMNS: &[&str] = &["axis", "bp", "u", "v", "w"];
const LINE_COLUMNS: &[&str] =
    &["axis", "from_bp", "from_u", "to_bp", "to_u", "v", "from_v", "to_v", "w", "from_w", "to_w", "width", "thickness"];

/// The names that the location and the size of an event take.
fn reserved(event: &Event) -> &'static [&'static str] {
    if event.to.is_some() { LINE_COLUMNS } else { POINT_COLUMNS }
}

pub(super) fn write(project: &mut Project<'_>, event: &Event, stretch: &Stretch<'_>) -> Vec<Ref> {
    let (from, to) = (stretch.from(), stretch.to());
    let mut properties = vec![project.text_property("axis", from.sector().axis().key().as_str())];
    let ends = if event.to.is_some() { &[("from_", from), ("to_", to)][..] } else { &[("", from)] };
    for (prefix, place) in ends {
        properties.push(project.text_property(&format!("{prefix}bp"), place.sector().sector().name()));
        properties.push(project.length_property(&format!("{prefix}u"), place.u()));
    }
    for (name, first, last) in [("v", from.v(), to.v()), ("w", from.w(), to.w())] {
        if first == last {
            properties.push(project.length_property(name, first));
        } else {
            properties.push(project.length_property(&format!("from_{name}"), first));
            properties.push(project.length_property(&format!("to_{name}"), last));
        }
    }
    for (name, size) in [("width", event.width), ("thickness", event.thickness)] {
        properties.extend(size.filter(|_| event.to.is_some()).map(|metres| project.length_property(name, metres)));
    }
    let mut taken: HashSet<String> = reserved(event).iter().map(|&name| name.into()).collect();
    for (heading, datum) in &event.columns {
        let name = unique(heading, &mut taken);
        properties.push(match datum {
            Datum::Text(text) => project.text_property(&name, text),
            Datum::Integer(number) => project.property(&name, typed!(IfcInteger(number))),
            Datum::Real(number) if number.is_finite() => project.property(&name, typed!(IfcReal(number))),
            Datum::Boolean(value) => project.property(&name, typed!(IfcBoolean(value))),
            Datum::Date(moment) if moment.contains(':') => {
                project.property(&name, typed!(IfcDateTime(moment.replacen(' ', "T", 1).as_str())))
            }
            Datum::Date(day) => project.property(&name, typed!(IfcDate(day.as_str()))),
            _ => project.property(&name, None::<f64>),
        });
    }
    properties
}

/// No two properties of a set may share a name, and none may be longer than an IfcIdentifier.
fn unique(heading: &str, taken: &mut HashSet<String>) -> String {
    let stem: String =
        if heading.trim().is_empty() { "column".into() } else { heading.trim().chars().take(240).collect() };
    let (mut name, mut number) = (stem.clone(), 1);
    while !taken.insert(name.clone()) {
        number += 1;
        name = format!("{stem}_{number}");
    }
    name
}

/// Takes all but the location, which comes from the placements.
pub(super) fn read(set: &PropertySet<'_>, event: &mut Event) -> Result<(), Finding> {
    if event.to.is_some() {
        (event.width, event.thickness) = (set.number("width")?, set.number("thickness")?);
    }
    let reserved = reserved(event);
    for property in set.properties().iter().filter(|property| !reserved.contains(&property.name())) {
        event.columns.push((property.name().into(), property.datum_with_dates()?));
    }
    Ok(())
}

/// A planner's Description and Tag become columns.
pub(super) fn read_remarks(product: Instance<'_>, event: &mut Event) {
    let remarks = [("Description", field!(product, IfcRoot.Description)), ("Tag", field!(product, IfcElement.Tag))];
    for (heading, value) in remarks {
        let text = value.ok().and_then(|value| value.optional()?.text().ok()).filter(|text| !text.trim().is_empty());
        let Some(text) = text.map(|text| Datum::Text(text.into())) else { continue };
        match event.columns.iter_mut().find(|(its, _)| **its == *heading) {
            Some((_, earlier)) => *earlier = text,
            None => event.columns.push((heading.into(), text)),
        }
    }
}

/// What the properties say of `u` at each end. They only repeat the placements, and a planner may not know that.
pub(super) fn stated_places(set: &PropertySet<'_>, event: &Event) -> Vec<(&'static str, f64)> {
    let names = if event.to.is_some() { &["from_u", "to_u"][..] } else { &["u"] };
    names.iter().filter_map(|&name| Some((name, set.number(name).ok()??))).collect()
}
