//! From loose records to a checked network.

mod axis;
mod family;
mod owner;
mod rebuild;
mod sectors;
mod segment;
mod settings;
mod values;

use std::collections::hash_map::Entry;

use achsband_findings::{Finding, Findings, Origin};
use foldhash::HashMap;
pub use sectors::SECTOR_TOLERANCE;
pub use settings::Settings;
use uuid::Uuid;

use crate::{Axis, AxisKey, Frame, Network, Record};
use family::Family;

/// Collects the records of one or more files, in any order, and makes a network of them.
#[derive(Clone, Debug, Default)]
pub struct Draft {
    frame: Option<(Frame, Origin)>,
    records: Vec<Record>,
    by_id: HashMap<Uuid, usize>,
    settings: Settings,
}

impl Draft {
    /// An empty draft.
    pub fn new() -> Self {
        Self::default()
    }

    /// An empty draft that takes these values for those that records lack.
    pub fn with_settings(settings: Settings) -> Self {
        Self { settings, ..Self::default() }
    }

    /// The values for those that records lack.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// Says which frame the records of a file are in. A second frame is an error.
    pub fn set_frame(&mut self, frame: Frame, origin: &Origin) -> Result<(), Finding> {
        let (first, named_by) = self.frame.get_or_insert_with(|| (frame, origin.clone()));
        if *first == frame {
            return Ok(());
        }
        Err(Finding::error("mixed_frames", format!("this is in {frame}, but {named_by} is in {first}"))
            .at(origin.clone())
            .with_help("the frames differ by up to 1.5 m beyond their shift; transform one with swisstopo's REFRAME"))
    }

    /// Adds a record, rounded to the millimetre. The same object twice is one object; two that differ are an error.
    pub fn add(&mut self, mut record: Record, findings: &mut Findings) {
        values::normalise(&mut record, findings);
        match self.by_id.entry(record.id()) {
            Entry::Vacant(free) => {
                free.insert(self.records.len());
                self.records.push(record);
            }
            Entry::Occupied(taken) => {
                let first = &mut self.records[*taken.get()];
                if *first != record {
                    findings.push(conflict(first, &record));
                    first.mark_faulty();
                }
            }
        }
    }

    /// Checks everything, and gives the network of the sound objects. Each fault is a finding.
    ///
    /// A faulty sector takes its segment with it, since the others' measures rest on it. Without any axis there is
    /// no network.
    pub fn finish(self, findings: &mut Findings) -> Option<Network> {
        let Some((frame, origin)) = self.frame else {
            let nothing = Finding::error("no_network", "the input holds no axis with geometry");
            findings.push(self.records.first().into_iter().fold(nothing, |finding, record| record.blame(finding)));
            return None;
        };
        let mut filler = settings::Filler::new(&self.settings);
        let mut families = Family::gather(self.records, &self.by_id, findings);
        for family in &mut families {
            filler.fill(family, findings);
            family.visit(&mut |record| values::check(record, frame, findings));
        }
        filler.report_unused(findings);
        family::mark_repeats(families.iter_mut(), AxisKey::of, findings, |key, first| {
            Finding::error("duplicate_name", format!("{key} is also the key of the axis at {first}"))
        });
        let axes: Vec<Axis> = families.into_iter().filter_map(|family| axis::build(family, findings)).collect();
        if axes.is_empty() && !findings.has_errors() {
            findings.push(Finding::error("no_network", "there is no axis in the file").at(origin));
        }
        (!axes.is_empty()).then(|| Network::new(frame, axes))
    }
}

fn conflict(first: &Record, second: &Record) -> Finding {
    let mut differences: Vec<String> = (first.class().attributes())
        .filter(|&attribute| first.get(attribute) != second.get(attribute))
        .map(|attribute| attribute.to_string())
        .collect();
    if first.class() != second.class() {
        differences = vec!["class".into()];
    } else if first.parent() != second.parent() {
        differences.push("the object that it belongs to".into());
    }
    let (earlier, later, differences) = (first.origin(), second.origin(), differences.join(", "));
    let message = format!("{earlier} and {later} give the same id to objects that differ in {differences}");
    second.blame(Finding::error("conflicting_object", message).with_help("keep one of the two versions"))
}
