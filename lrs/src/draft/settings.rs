//! Values for what records lack: the user's, else defaults that validate against ASTRA's catalogue.

use std::collections::{BTreeMap, BTreeSet};

use achsband_findings::{Findings, message, quoted};
use uuid::{Uuid, uuid};

use super::family::Family;
use crate::{Attribute, Class, Kind, ParseError, Record, Value, to_millimetre};

/// Items of the catalogue by name. The first of each attribute is its default.
const NAMED_ITEMS: &[(Attribute, &[&str], Uuid)] = &[
    (Attribute::DatabaseId, &["filesystem"], uuid!("a4de3f5d-175a-5a40-9606-20e1dd050cc7")),
    (Attribute::AxisType, &["road", "Strasse", "Route"], uuid!("89aa138a-999a-554e-b120-13721dbbb055")),
    (Attribute::AxisType, &["main", "Stammachse", "SSTAMM"], uuid!("f9f302ab-a856-5c44-ab71-d1cddb2588ef")),
    (Attribute::AxisType, &["ramp", "Rampenachse", "SRAMPE"], uuid!("953ae54d-c978-7a40-b2bf-dd21b06ded28")),
    (Attribute::AxisType, &["feeder", "Zubringerachse", "SZUBR"], uuid!("2c7afcbc-45d4-7a45-a62e-aa5546848f4f")),
    (Attribute::AxisType, &["connector", "Anschlussachse", "SANSCH"], uuid!("ce92e266-4140-c548-ad26-414768bb3174")),
    (Attribute::Status, &["planned", "Geplant", "Planifié"], uuid!("6709ac4a-7e6b-5c4c-89b2-9f0d823b32e7")),
    (Attribute::Status, &["construction", "Im Bau", "En construction"], uuid!("93bec8cd-fabe-6e4d-8b6c-e3d85560c596")),
    (Attribute::Status, &["operational", "In Betrieb", "En service"], uuid!("040eeb90-09a3-5749-bd0e-5e0c67e3ee1c")),
    (Attribute::Status, &["closed", "Ausser Betrieb", "Hors service"], uuid!("1a0d380b-ae9f-db46-8813-e497c71f3378")),
    (Attribute::Status, &["removed", "Rückgebaut", "Démoli"], uuid!("2169ad43-b839-bf47-97ff-38f6169ee8a5")),
];

/// Values for the objects that lack them. They never replace a value.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Settings(BTreeMap<Attribute, Value>);

impl Settings {
    /// No values.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets an attribute of axes, segments or sectors by its name in the model.
    ///
    /// `Validity` is the day from which an axis and its version are valid. `Sequence` is the number of an axis' first
    /// segment and `Km` the kilometre of its first reference point; the others count on. `AxisType` and `Status` also
    /// take the name of a catalogue item, such as `ramp` or `operational`.
    pub fn set(&mut self, name: &str, text: &str) -> Result<(), ParseError> {
        if name.trim().eq_ignore_ascii_case("Validity") {
            return self.set("VersionValidFrom", text).and(self.set("ObjectValidFrom", text));
        }
        let attribute = settable().find(|attribute| attribute.name().eq_ignore_ascii_case(name.trim()));
        let attribute = attribute.ok_or_else(|| {
            let names: Vec<&str> = settable().map(Attribute::name).collect();
            ParseError(message!("not-a-settable-attribute", text = quoted(name), attributes = names.join(", ")))
        })?;
        self.0.insert(attribute, parse_setting(attribute, text)?);
        Ok(())
    }

    /// The value that was set.
    pub fn get(&self, attribute: Attribute) -> Option<&Value> {
        self.0.get(&attribute)
    }
}

fn settable() -> impl Iterator<Item = Attribute> {
    use Attribute::{AxisName, SectorLength, SectorName, SectorSequence, SegmentName};
    let attributes = [Class::Axis, Class::AxisSegment, Class::Sector].into_iter().flat_map(Class::attributes);
    attributes.filter(|attribute| {
        !matches!(attribute, AxisName | SegmentName | SectorName | SectorSequence | SectorLength)
            && !matches!(attribute.kind(), Kind::Point | Kind::Line | Kind::Measures)
    })
}

fn parse_setting(attribute: Attribute, text: &str) -> Result<Value, ParseError> {
    let items = || NAMED_ITEMS.iter().filter(|(of, ..)| *of == attribute);
    let typed = text.trim().to_lowercase();
    if let Some((.., id)) = items().find(|(_, names, _)| names.iter().any(|name| name.to_lowercase() == typed)) {
        return Ok(Value::Id(*id));
    }
    let names: Vec<&str> = items().map(|(_, names, _)| names[0]).collect();
    let mut value = Value::parse(attribute, text).map_err(|error| match names[..] {
        [] => error,
        _ => ParseError(message!("not-in-astra-catalogue", text = quoted(text), choices = names.join(", "))),
    })?;
    value.map_numbers(to_millimetre);
    Ok(value)
}

/// Fills axis after axis, and remembers which settings were of use.
pub(super) struct Filler<'s> {
    settings: &'s Settings,
    used: BTreeSet<Attribute>,
    defaulted: Vec<&'static str>,
}

impl<'s> Filler<'s> {
    pub(super) fn new(settings: &'s Settings) -> Self {
        Self { settings, used: BTreeSet::new(), defaulted: Vec::new() }
    }

    pub(super) fn fill(&mut self, axis: &mut Family, findings: &mut Findings) {
        self.number_segments(axis);
        self.count_kilometres(axis);
        axis.visit(&mut |record| self.apply_settings(record));
        self.apply_axis_defaults(&mut axis.record);
        if !self.defaulted.is_empty() {
            let names = std::mem::take(&mut self.defaulted).join(", ");
            let finding = message!("defaults-taken", attributes = names).warning("default_value");
            findings.push(axis.record.blame(finding.advise(message!("set-true-values"))));
        }
    }

    pub(super) fn report_unused(&self, findings: &mut Findings) {
        // Readers use these two to make a key of a road's plain name.
        let for_readers = [Attribute::Owner, Attribute::AxisPositionCode];
        for attribute in self.settings.0.keys().filter(|set| !self.used.contains(set) && !for_readers.contains(set)) {
            findings.push(message!("setting-has-no-effect", attribute).warning("unused_setting"));
        }
    }

    fn apply_settings(&mut self, record: &mut Record) {
        for (&attribute, value) in &self.settings.0 {
            if attribute.class() == record.class() && record.get(attribute).is_none() {
                record.set(attribute, value.clone());
                self.used.insert(attribute);
            }
        }
    }

    fn apply_axis_defaults(&mut self, record: &mut Record) {
        let drawn = record.get(Attribute::DatabaseId).is_none() || record.get(Attribute::Status).is_none();
        for &(attribute, _, id) in NAMED_ITEMS {
            if record.get(attribute).is_none() && self.may_fill(record, attribute) {
                record.set(attribute, Value::Id(id));
            }
        }
        // An empty validity is valid, and so it is worth a word only where the axis plainly never had one.
        if drawn && record.takes_defaults && !record.values().any(|(attribute, _)| attribute.kind() == Kind::Date) {
            self.defaulted.push("Validity");
        }
    }

    /// Whether a lacking value may be made up. Notes where it came from.
    fn may_fill(&mut self, record: &Record, attribute: Attribute) -> bool {
        if self.settings.get(attribute).is_some() {
            self.used.insert(attribute);
            return true;
        }
        if record.takes_defaults && !self.defaulted.contains(&attribute.name()) {
            self.defaulted.push(attribute.name());
        }
        record.takes_defaults
    }

    fn first_number(&self, attribute: Attribute, default: f64) -> f64 {
        if let Some(Value::Number(set)) = self.settings.get(attribute) { *set } else { default }
    }

    fn number_segments(&mut self, axis: &mut Family) {
        let mut next = self.first_number(Attribute::SegmentSequence, 1.0);
        for Family { record, .. } in &mut axis.children {
            let given = record.number(Attribute::SegmentSequence);
            if given.is_none() && self.may_fill(record, Attribute::SegmentSequence) {
                record.set(Attribute::SegmentSequence, Value::Number(next));
            }
            next = next.max(given.unwrap_or(next) + 1.0);
        }
    }

    /// A lacking kilometre counts on from the reference point before, in the direction that the given ones run.
    fn count_kilometres(&mut self, axis: &mut Family) {
        let sectors = axis.children.iter_mut().flat_map(|segment| &mut segment.children);
        let mut sectors: Vec<&mut Record> = sectors.map(|sector| &mut sector.record).collect();
        let given: Vec<f64> = sectors.iter().filter_map(|sector| sector.number(Attribute::Km)).collect();
        let direction = if given.first() > given.last() { -1.0 } else { 1.0 };
        let mut next = self.first_number(Attribute::Km, 0.0);
        for sector in &mut sectors {
            let km = sector.number(Attribute::Km);
            if km.is_none() && self.may_fill(sector, Attribute::Km) {
                sector.set(Attribute::Km, Value::Number(to_millimetre(next)));
            }
            next = km.unwrap_or(next) + direction * sector.number(Attribute::SectorLength).unwrap_or(0.0) / 1e3;
        }
    }
}
