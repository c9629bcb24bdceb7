//! What is kept of a sewer's objects until all have been read, since they refer to each other in any order.

use std::collections::{BTreeMap, HashMap, HashSet};

use achsband_fileio::decimal;
use achsband_findings::{Finding, Findings, Message, message, quoted};

use crate::read::xtf::Record;
use crate::{Geometry, Vertex};

/// Other utilities have classes of the same names. VSA-DSS extends the sewer model under the second topic.
const TOPICS: [&str; 2] = ["abwasser", "siedlungsentwaesserung"];

pub(super) enum Work {
    Chamber,
    Pipe,
    /// A work whose size the model does not give, such as an outfall.
    Other,
}

/// A node, a cover or the end of a pipe.
#[derive(Clone, Copy, Default)]
pub(super) struct Spot {
    /// In plan.
    pub(super) place: Option<Vertex>,
    pub(super) level: Option<f64>,
}

#[derive(Default)]
pub(super) struct Parts {
    pub(super) is_sewer: bool,
    is_french: bool,
    pub(super) works: Vec<(Work, Record)>,
    /// Nodes and covers by the TID of their chamber.
    pub(super) nodes: HashMap<String, Vec<Spot>>,
    pub(super) covers: HashMap<String, Vec<Spot>>,
    /// By their own TID.
    pub(super) pipe_ends: HashMap<String, Spot>,
    pub(super) cover_rows: Vec<(usize, Vertex)>,
    /// Objects of further classes. Extensions of the model add kinds of works, which only their nodes and covers tell.
    undecided: Vec<Record>,
    /// The TIDs of the `Kanal`s, for which their pipes stand.
    channels: HashSet<String>,
    /// The number of objects of each class that have a place and belong to no work.
    pub(super) left_behind: BTreeMap<String, usize>,
}

impl Parts {
    pub(super) fn add(&mut self, mut record: Record, row: Option<usize>, findings: &mut Findings) {
        if record.class == "CHAMBRE_STANDARD" && !std::mem::replace(&mut self.is_french, true) {
            let finding = message!("sewer-french-model").warning("french_sewer_model");
            findings.push(about(&record, finding.advise(message!("sewer-export-in-german"))));
        }
        let qualified = record.qualified_class.to_ascii_lowercase();
        if !TOPICS.iter().any(|topic| qualified.contains(topic)) {
            return self.leave_behind(&record);
        }
        let faults = std::mem::take(&mut record.faults);
        let chamber = record.text(&["AbwasserbauwerkRef"]).map(str::to_owned);
        match record.class.as_str() {
            "Normschacht" | "Spezialbauwerk" | "Versickerungsanlage" => self.works.push((Work::Chamber, record)),
            "Einleitstelle" | "ARABauwerk" | "Abwasserbauwerk" | "KLARA" | "Abflusslose_Toilette" => {
                self.works.push((Work::Other, record))
            }
            "Haltung" => self.works.push((Work::Pipe, record)),
            "Abwasserknoten" => {
                let node = spot(&record, "Sohlenkote", findings);
                if let Some(chamber) = chamber {
                    self.nodes.entry(chamber).or_default().push(node);
                }
            }
            "Deckel" => {
                let cover = spot(&record, "Kote", findings);
                self.covers.entry(chamber.unwrap_or_default()).or_default().push(cover);
                self.add_cover_row(&record, cover, row, findings);
            }
            "Haltungspunkt" => {
                if self.pipe_ends.insert(record.id.clone(), spot(&record, "Kote", findings)).is_some() {
                    let finding = message!("sewer-repeated-pipe-end").warning("duplicate_id");
                    findings.push(about(&record, finding.advise(message!("sewer-give-own-tid"))));
                }
            }
            "Kanal" => {
                self.channels.insert(record.id);
                return;
            }
            _ => {
                record.faults = faults;
                return self.undecided.push(record);
            }
        }
        self.is_sewer = true;
        findings.extend(faults);
    }

    /// Once all is read, finds the further works, and counts what belongs to none.
    pub(super) fn finish(&mut self, findings: &mut Findings) {
        for mut record in std::mem::take(&mut self.undecided) {
            let has_parts = self.nodes.contains_key(&record.id) || self.covers.contains_key(&record.id);
            if has_parts && !record.id.is_empty() {
                findings.extend(std::mem::take(&mut record.faults));
                self.works.push((Work::Other, record));
            } else {
                self.leave_behind(&record);
            }
        }
        let works: HashSet<&String> = self.works.iter().map(|(_, record)| &record.id).chain(&self.channels).collect();
        for (class, spots) in [("Abwasserknoten", &self.nodes), ("Deckel", &self.covers)] {
            for (_, orphans) in spots.iter().filter(|(work, _)| !works.contains(work)) {
                *self.left_behind.entry(class.into()).or_default() += orphans.len();
            }
        }
    }

    /// The place of a label on a plan is no loss.
    fn leave_behind(&mut self, record: &Record) {
        if record.is_feature && !record.class.ends_with("_Text") {
            *self.left_behind.entry(record.class.clone()).or_default() += 1;
        }
    }

    fn add_cover_row(&mut self, record: &Record, cover: Spot, row: Option<usize>, findings: &mut Findings) {
        let Some((row, place)) = row.zip(cover.place) else { return };
        if cover.level.is_some() {
            self.cover_rows.push((row, Vertex { h: cover.level, ..place }));
        } else {
            let message = match record.text(&["Kote"]) {
                Some(value) => message!("sewer-cover-level-unusable", value = quoted(value)),
                None => message!("sewer-cover-level-missing"),
            };
            findings
                .push(about(record, message.warning("cover_without_level").advise(message!("sewer-fill-in-level"))));
        }
    }
}

fn spot(record: &Record, level: &str, findings: &mut Findings) -> Spot {
    let place = match shape(record, "Lage") {
        Some(Geometry::Point(point)) => Some(Vertex::new(point.e, point.n)),
        _ => None,
    };
    Spot { place, level: number(record, level, findings) }
}

pub(super) fn shape<'a>(record: &'a Record, name: &str) -> Option<&'a Geometry> {
    record.shapes.iter().find(|(own, _)| own == name).map(|(_, shape)| shape)
}

/// Real data write 0 for what nobody has measured.
fn number(record: &Record, name: &str, findings: &mut Findings) -> Option<f64> {
    let text = record.text(&[name])?;
    let value = decimal::parse(text);
    if value.is_none() {
        findings.push(unusable(record, message!("sewer-no-number", attribute = name, value = quoted(text))));
    }
    value.filter(|&value| value != 0.0)
}

/// The model gives sizes in millimetres.
pub(super) fn size_in_metres(record: &Record, name: &str, findings: &mut Findings) -> Option<f64> {
    let millimetres = number(record, name, findings)?;
    if millimetres < 0.0 {
        let value = quoted(record.text(&[name]).unwrap_or_default());
        findings.push(unusable(record, message!("sewer-negative-size", attribute = name, value)));
    }
    (millimetres > 0.0).then_some(millimetres / 1000.0)
}

fn unusable(record: &Record, message: Message) -> Finding {
    about(record, message.warning("invalid_value").advise(message!("sewer-correct-value")))
}

pub(super) fn about(record: &Record, finding: Finding) -> Finding {
    finding.at(record.origin.clone()).on(record.label())
}
