//! The attributes and properties of a row, as property sets.

use achsband_geology::{Attribute, Cell, Content, Course, Home, Property, Record, Sheet};
use foldhash::HashMap;

use super::Object;
use super::units::Units;
use crate::Schema;
use crate::step::{Each, Parameter, Ref};
use crate::write::{Project, tidy};

/// Logs and block models repeat few values very often. Beyond this many, the values are not of that kind.
const MOST_SHARED: usize = 200_000;

#[derive(PartialEq, Eq, Hash)]
enum Key<'g> {
    Text(&'g str),
    Integer(i64),
    Number(u64),
}

/// Writes properties, and each equal one only once.
#[derive(Default)]
pub(super) struct Values<'g> {
    units: Units,
    /// By attribute or by name and unit, and by value.
    shared: HashMap<(Result<Attribute, [&'g str; 2]>, Key<'g>), Ref>,
}

impl<'g> Values<'g> {
    /// Gives an object the values of its rows.
    pub(super) fn define(&mut self, project: &mut Project<'_>, object: Object, records: &[&'g Record]) {
        let mut sets: Vec<(&str, Vec<Ref>)> = Vec::new();
        let mut put = |set: &'static str, property: Ref| match sets.iter_mut().find(|(name, _)| *name == set) {
            Some((_, properties)) => properties.extend((!properties.contains(&property)).then_some(property)),
            None => sets.push((set, vec![property])),
        };
        for (index, record) in records.iter().enumerate() {
            let is_own = |attribute: &&Attribute| {
                records[..index].iter().all(|earlier| !earlier.sheet().attributes().contains(attribute))
            };
            for &attribute in record.sheet().attributes().iter().filter(is_own) {
                let Some((set, name)) = record.sheet().property_of(attribute) else { continue };
                let written =
                    self.once(Ok(attribute), record.get(attribute), |_| attribute_of(project, record, attribute, name));
                written.into_iter().for_each(|property| put(set, property));
            }
            record
                .properties()
                .filter_map(|property| self.property(project, property))
                .for_each(|it| put(record.sheet().own_set(), it));
        }
        sets.iter().for_each(|(name, properties)| project.define(object, name, properties));
    }

    /// The unit's spelling stands in the description too, since several spellings mean one unit.
    pub(super) fn property(
        &mut self,
        project: &mut Project<'_>,
        Property { name, unit, value, .. }: Property<'g>,
    ) -> Option<Ref> {
        self.once(Err([name, unit]), value, |units| {
            let (spelling, quantity) = (Some(unit).filter(|unit| !unit.is_empty()), units.of(project, unit, value));
            let (measure, unit) = quantity.map_or((type_name!(IfcReal), None), |(measure, unit)| (measure, Some(unit)));
            let value: &dyn Parameter = match value {
                Cell::Integer(number) if unit.is_none() => &typed!(IfcInteger(number)),
                Cell::Integer(number) => &crate::step::Typed(measure, number as f64),
                Cell::Number(number) => &crate::step::Typed(measure, number),
                Cell::Text(text) if text.chars().count() > 255 => &typed!(IfcText(text)),
                Cell::Text(text) => &typed!(IfcLabel(text)),
                _ => &None::<f64>,
            };
            match project.schema {
                Schema::Ifc4 => add!(
                    project,
                    IfcPropertySingleValue { Name: name, Description: spelling, NominalValue: value, Unit: unit }
                ),
                _ => add!(
                    project,
                    IfcPropertySingleValue { Name: name, Specification: spelling, NominalValue: value, Unit: unit }
                ),
            }
        })
    }

    fn once(
        &mut self,
        what: Result<Attribute, [&'g str; 2]>,
        value: Cell<'g>,
        write: impl FnOnce(&mut Units) -> Ref,
    ) -> Option<Ref> {
        let key = match value {
            Cell::Text(text) => (what, Key::Text(text)),
            Cell::Integer(number) => (what, Key::Integer(number)),
            Cell::Number(number) => (what, Key::Number(number.to_bits())),
            _ => return None,
        };
        if let Some(&written) = self.shared.get(&key) {
            return Some(written);
        }
        if self.shared.len() == MOST_SHARED {
            self.shared.clear();
        }
        Some(*self.shared.entry(key).or_insert(write(&mut self.units)))
    }
}

fn attribute_of(project: &mut Project<'_>, record: &Record, attribute: Attribute, name: &str) -> Ref {
    match (record.number(attribute), attribute.content(), record.date(attribute)) {
        (Some(degrees), Content::Angle, _) => {
            project.property(name, typed!(IfcPlaneAngleMeasure(degrees.to_radians())))
        }
        (Some(metres), ..) if matches!(attribute.home(), Home::Standard(..)) => {
            project.property(name, typed!(IfcPositiveLengthMeasure(metres)))
        }
        (Some(metres), ..) => project.length_property(name, metres),
        (.., Some(day)) => project.property(name, typed!(IfcDate(day.to_string()))),
        _ => project.text_property(name, record.text(attribute).unwrap_or_default()),
    }
}

/// The rows that a course was given by, as a list for each column.
pub(super) fn define_course(project: &mut Project<'_>, object: Object, course: &Course) {
    let list = |(attribute, values): &(Attribute, Vec<f64>)| {
        let measure = |&value: &f64| match attribute.content() {
            Content::Angle => typed!(IfcPlaneAngleMeasure(value.to_radians())),
            _ => typed!(IfcLengthMeasure(tidy(value))),
        };
        let (_, name) = Sheet::Geometry.property_of(*attribute)?;
        Some(add!(project, IfcPropertyListValue { Name: name, ListValues: Each(values.iter().map(measure)) }))
    };
    let lists: Vec<Ref> = course.columns().iter().filter_map(list).collect();
    if !lists.is_empty() {
        project.define(object, Sheet::Geometry.main_set(), &lists);
    }
}
