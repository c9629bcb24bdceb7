//! The events of each table, coloured by a column.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use achsband_lrs::{Datum, Event, Stretch};

use crate::Scene;
use crate::canvas::filled;
use crate::legend::Legend;
use crate::text::grouped;

/// Paul Tol's light scheme, which people with any colour vision tell apart, and which dark text is legible on.
#[rustfmt::skip]
const KINDS: [[u8; 3]; 8] = [
    [0x77, 0xAA, 0xDD], [0xEE, 0x88, 0x66], [0xEE, 0xDD, 0x88], [0x44, 0xBB, 0x99],
    [0xFF, 0xAA, 0xBB], [0x99, 0xDD, 0xFF], [0xAA, 0xAA, 0x00], [0xBB, 0xCC, 0x33],
];
/// From light to dark, so that the order holds in grey.
const GRADES: [[u8; 3]; 5] =
    [[0xFF, 0xF3, 0xB8], [0xFE, 0xC8, 0x5A], [0xF0, 0x8A, 0x24], [0xC2, 0x4E, 0x0A], [0x73, 0x2A, 0x06]];
const REST: [u8; 3] = [0xDD; 3];
/// Headings that say what a thing is, the best first.
const TELLING: [&str; 5] = ["classifier", "level", "classification", "type", "typ"];

pub(crate) struct Lane<'a> {
    pub(crate) name: String,
    /// The heading that it is coloured by.
    pub(crate) column: Option<&'a str>,
    pub(crate) classes: Vec<(String, [u8; 3])>,
    pub(crate) items: Vec<Item<'a>>,
}

pub(crate) struct Item<'a> {
    pub(crate) event: &'a Event,
    pub(crate) stretch: Stretch<'a>,
    pub(crate) class: usize,
}

fn cell<'e>(event: &'e Event, heading: &str) -> Option<&'e Datum> {
    event
        .columns
        .iter()
        .find(|(its, value)| its.eq_ignore_ascii_case(heading) && *value != Datum::Empty)
        .map(|(_, value)| value)
}

fn number(value: &Datum) -> Option<f64> {
    match *value {
        Datum::Integer(number) => Some(number as f64),
        Datum::Real(number) => Some(number),
        _ => None,
    }
}

impl<'a> Scene<'a> {
    /// A lane for each table. A model's events get one for each class, and hazards one for each process.
    pub(crate) fn lanes(&self) -> Vec<Lane<'a>> {
        let mut lanes = Vec::<Lane<'a>>::new();
        for (event, stretch) in self.events.iter().filter_map(|event| Some((event, event.stretch(self.network?).ok()?)))
        {
            let of_hazard = cell(event, "classification").and(cell(event, "process")).map(Datum::to_string);
            let of_model = event.global_id.and(event.ifc_class.clone());
            let name = of_hazard.or(of_model).unwrap_or_else(|| {
                Path::new(event.origin.file_name()).file_stem().unwrap_or_default().to_string_lossy().into()
            });
            let at = lanes.iter().position(|lane| lane.name == name).unwrap_or(lanes.len());
            lanes.extend((at == lanes.len()).then(|| Lane {
                name,
                column: None,
                classes: Vec::new(),
                items: Vec::new(),
            }));
            lanes[at].items.push(Item { event, stretch, class: 0 });
        }
        let mut used = 0;
        for lane in &mut lanes {
            lane.column = lane.choose_column(&self.colour_by);
            lane.classify(&mut used);
        }
        lanes
    }
}

impl<'a> Lane<'a> {
    /// The one that was asked for, else one that says what a thing is, else the first text with few values.
    fn choose_column(&self, asked: &[String]) -> Option<&'a str> {
        let first: &'a Event = self.items.first()?.event;
        let headings = || first.columns.iter().map(|(heading, _)| &**heading);
        let named = asked
            .iter()
            .map(String::as_str)
            .chain(TELLING)
            .find_map(|wanted| headings().find(|its| its.eq_ignore_ascii_case(wanted)));
        let is_kind = |heading: &&str| {
            let values: Vec<&Datum> =
                self.items.iter().take(2000).filter_map(|item| cell(item.event, heading)).collect();
            let distinct: BTreeSet<String> = values.iter().map(ToString::to_string).collect();
            let is_about_it =
                !["id", "name", "ifc_class", "predefined_type", "colour", "status", "valid_from", "valid_to"]
                    .contains(&&*heading.to_lowercase());
            is_about_it
                && values.iter().all(|value| number(value).is_none())
                && (2..=KINDS.len()).contains(&distinct.len())
                && distinct.len() < values.len()
        };
        named.or_else(|| headings().find(is_kind))
    }

    /// `used` counts the colours of earlier lanes, so that these differ for as long as they can.
    fn classify(&mut self, used: &mut usize) {
        let values: Vec<Option<&Datum>> = self.items.iter().map(|item| cell(item.event, self.column?)).collect();
        let numbers: Vec<f64> = values.iter().flatten().filter_map(|value| number(value)).collect();
        let (low, high) =
            numbers.iter().fold((f64::MAX, f64::MIN), |(low, high), &number| (low.min(number), high.max(number)));
        let classes: Vec<Option<usize>> = if low < high && numbers.len() == values.iter().flatten().count() {
            let bound =
                |grade: usize| grouped(low + (high - low) * grade as f64 / 5.0, if high - low < 10.0 { 2 } else { 0 });
            self.classes = GRADES
                .iter()
                .enumerate()
                .map(|(grade, colour)| (format!("{} to {}", bound(grade), bound(grade + 1)), *colour))
                .collect();
            values
                .iter()
                .map(|value| {
                    value.and_then(number).map(|number| (((number - low) / (high - low) * 5.0) as usize).min(4))
                })
                .collect()
        } else {
            let mut by_text = BTreeMap::new();
            let mut class_of = |(item, value): (&Item<'_>, &Option<&Datum>)| {
                let text = value.map(Datum::to_string).or(self.column.is_none().then(|| self.name.clone()))?;
                let own =
                    cell(item.event, "colour").and_then(|colour| achsband_geology::parse_colour(&colour.to_string()));
                if !by_text.contains_key(&text) && self.classes.len() < if own.is_some() { 40 } else { KINDS.len() } {
                    by_text.insert(text.clone(), self.classes.len());
                    self.classes.push((text.clone(), own.unwrap_or(KINDS[*used % KINDS.len()])));
                    *used += usize::from(own.is_none());
                }
                by_text.get(&text).copied()
            };
            self.items.iter().zip(&values).map(&mut class_of).collect()
        };
        self.items.iter_mut().zip(&classes).for_each(|(item, class)| item.class = class.unwrap_or(self.classes.len()));
        self.classes.extend(classes.contains(&None).then(|| ("other or empty".into(), REST)));
    }

    pub(crate) fn colour(&self, item: &Item<'_>) -> [u8; 3] {
        self.classes[item.class].1
    }

    /// What is written on or beside an event.
    pub(crate) fn caption(&self, item: &Item<'_>) -> Option<String> {
        let value = self.column.and_then(|heading| cell(item.event, heading)).map(Datum::to_string);
        let label = item.event.label().map(str::to_owned);
        if item.event.to.is_some() { value.or(label) } else { label.or(value) }
    }

    /// Its heading in a legend, and each class that some items have.
    pub(crate) fn legend<'i>(&self, items: impl Iterator<Item = &'i Item<'i>>) -> Legend {
        let used: BTreeSet<usize> = items.map(|item| item.class).collect();
        let entry = |class: usize| (self.classes[class].0.clone(), filled(self.classes[class].1));
        Legend {
            heading: self.column.map_or(self.name.clone(), |column| format!("{}: {column}", self.name)),
            entries: used.into_iter().map(entry).collect(),
            is_of_points: self.items.iter().all(|item| item.event.to.is_none()),
        }
    }
}
