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

use achsband_findings::{Finding, Findings, Message, Origin, message};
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
        Err(message!("frames-are-mixed", frame, other_file = named_by, other_frame = first)
            .error("mixed_frames")
            .at(origin.clone())
            .advise(message!("transform-with-reframe")))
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
            let nothing = message!("input-has-no-axis-geometry").error("no_network");
            findings.push(match self.records.first() {
                Some(record) => record.blame(nothing),
                None => nothing,
            });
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
            message!("axis-key-repeated", key, origin = first).error("duplicate_name")
        });
        let axes: Vec<Axis> = families.into_iter().filter_map(|family| axis::build(family, findings)).collect();
        if axes.is_empty() && !findings.has_errors() {
            findings.push(message!("file-has-no-axis").error("no_network").at(origin));
        }
        (!axes.is_empty()).then(|| Network::new(frame, axes))
    }
}

fn conflict(first: &Record, second: &Record) -> Finding {
    let mut differences: Vec<Message> = (first.class().attributes())
        .filter(|&attribute| first.get(attribute) != second.get(attribute))
        .map(Message::verbatim)
        .collect();
    if first.class() != second.class() {
        differences = vec![message!("difference-in-class")];
    } else if first.parent() != second.parent() {
        differences.push(message!("difference-in-parent"));
    }
    let (earlier, later, differences) = (first.origin(), second.origin(), Message::list(differences, ", "));
    let finding = message!("same-id-differs", earlier, later, differences).error("conflicting_object");
    second.blame(finding.advise(message!("keep-one-version")))
}
