//! What files hold once they are read, and a file for each thing that can be done with it.

mod events_in;
mod events_out;
mod heights;
mod indexed;
mod locate;
mod locate_stations;
mod overlay;
mod project;
mod project_objects;
mod relocate;
mod sample;
mod single;
mod update;

pub use indexed::IndexedDataset;
pub use sample::Steps;
pub use single::Answer;
pub(crate) use update::merge_events;

use achsband_alignment::{Alignment, Curve, PlanDistance};
use achsband_fileio::Format;
use achsband_findings::{Finding, Findings, Message, Origin, message, quoted};
use achsband_lrs::{Design, Draft, Event, Frame, Network, NewAxis, Selection, Settings, is_same_name};
use jiff::civil::Date;

use crate::tables::is_event_valid_on;

/// What one or more files hold: a road network with its events, and designed alignments.
#[derive(Clone, Debug, Default)]
pub struct Dataset {
    pub(crate) origin: Option<Origin>,
    pub(crate) format: Option<Format>,
    pub(crate) schema: Option<String>,
    pub(crate) network: Option<Network>,
    /// What [`Dataset::select`] has left out, so that events on it are not taken for faults.
    pub(crate) unselected: Option<Network>,
    /// Whether the selection named its axes. Then events on any other axis are left out, known or not.
    pub(crate) has_named_axes: bool,
    pub(crate) events: Vec<Event>,
    pub(crate) designs: Vec<Design>,
    /// The system of the designs: `EPSG:n`, or whatever else their file calls it.
    pub(crate) system: Option<String>,
    pub(crate) alignments: usize,
    /// A warning for each file that holds more than has been read.
    pub(crate) left_behind: Findings,
}

impl Dataset {
    /// The format of the first file.
    pub fn format(&self) -> Option<Format> {
        self.format
    }

    /// The schema of the first IFC or LandXML file.
    pub fn schema(&self) -> Option<&str> {
        self.schema.as_deref()
    }

    /// The EPSG code of the coordinates.
    pub fn epsg(&self) -> Option<u32> {
        let of_designs = || self.system.as_ref()?.strip_prefix("EPSG:")?.parse().ok();
        self.network.as_ref().map(|network| network.frame().epsg()).or_else(of_designs)
    }

    /// The road network. It is an error if there is none.
    pub fn network(&self) -> Result<&Network, Finding> {
        self.network.as_ref().ok_or_else(|| {
            let help = if self.designs.is_empty() {
                message!("axis-in-ifc-is-a-road")
            } else {
                message!("make-axis-of-design")
            };
            self.blame(message!("no-road-network").error("no_network").advise(help))
        })
    }

    /// The events on the network.
    pub fn events(&self) -> &[Event] {
        &self.events
    }

    /// The designed alignments.
    pub fn designs(&self) -> &[Design] {
        &self.designs
    }

    /// The number of alignments in the files, whether they are designs or segments of the network.
    pub fn alignments(&self) -> usize {
        self.alignments
    }

    /// The length of all lines in plan, in metres.
    pub fn length(&self) -> f64 {
        let segments = self.network.iter().flat_map(Network::segments).map(|segment| segment.line().curve().length());
        segments
            .chain(self.designs.iter().map(|design| design.alignment().length()))
            .map(PlanDistance::metres)
            .fold(0.0, |sum, length| sum + length)
    }

    /// The same with these events in place of its own.
    #[must_use]
    pub fn with_events(self, events: impl IntoIterator<Item = Event>) -> Self {
        Self { events: events.into_iter().collect(), ..self }
    }

    /// Keeps the events with `valid_from` <= date < `valid_to`. A column that is lacking or holds no day sets no limit.
    #[must_use]
    pub fn valid_on(mut self, date: Date) -> Self {
        self.events.retain(|event| is_event_valid_on(event, date).unwrap_or(true));
        self
    }

    /// As [`Dataset::valid_on`], but an event with a date that cannot be read is an error, and is left out.
    pub fn keep_valid_on(&mut self, date: Date, findings: &mut Findings) {
        self.events.retain(|event| {
            findings.keep(is_event_valid_on(event, date).map_err(|fault| event.blame(fault))).unwrap_or(false)
        });
    }

    /// Keeps the selected part of the network, and the events on it.
    pub fn select(mut self, selection: &Selection, findings: &mut Findings) -> Option<Self> {
        if selection.keeps_all() {
            return Some(self);
        }
        findings.keep(self.network())?;
        let (network, rest) = self.network.take()?.split(selection).map_err(|errors| findings.extend(errors)).ok()?;
        let before = self.events.len();
        self.events.retain(|event| event.stretch(&network).is_ok());
        findings.extend(Self::not_selected(before - self.events.len()));
        Some(Self { network: Some(network), unselected: Some(rest), has_named_axes: selection.names_axes(), ..self })
    }

    /// Keeps the designs of a name. Letter case counts only where it tells two apart.
    pub fn select_alignment(mut self, name: &str) -> Result<Self, Finding> {
        let is_exact = self.require_designs()?.iter().any(|design| design.name() == name);
        let is_meant = |design: &Design| design.name() == name || !is_exact && is_same_name(design.name(), name);
        if !self.designs.iter().any(is_meant) {
            let unknown = message!("dataset-lacks-alignment", name = quoted(name)).error("unknown_axis");
            return Err(self.blame(unknown.advise(self.list_of_designs())));
        }
        self.designs.retain(is_meant);
        Ok(self)
    }

    /// Makes a new axis of the only design, and adds it to the network if there is one. `settings` give the values that a design cannot.
    pub fn into_axis(self, new: &NewAxis, settings: Settings, findings: &mut Findings) -> Option<Self> {
        let design = findings.keep(self.only_design())?;
        let frame = self.epsg().and_then(Frame::from_epsg).ok_or_else(|| {
            let outside = match &self.system {
                Some(system) => message!("rbbs-in-other-system", system = quoted(system)),
                None => message!("rbbs-in-unknown-system"),
            };
            design.blame(outside.error("outside_frame"))
        });
        let mut draft = Draft::with_settings(settings);
        findings.keep(frame.and_then(|frame| draft.set_frame(frame, design.origin())))?;
        let records = design.to_axis(new, findings);
        findings.keep(records)?.into_iter().for_each(|record| draft.add(record, findings));
        let made = Self::from(draft.finish(findings)?);
        if self.network.is_some() { Self { designs: Vec::new(), ..self }.update(made, findings) } else { Some(made) }
    }

    /// As [`Dataset::select_alignment`], if there is a name.
    pub(crate) fn narrowed_to(self, alignment: Option<&str>) -> Result<Self, Finding> {
        match alignment {
            Some(name) => self.select_alignment(name),
            None => Ok(self),
        }
    }

    /// Makes a design of each segment of the network.
    pub(crate) fn into_designs(mut self) -> Self {
        self.designs.extend(self.network.iter().flat_map(designs_of));
        Self { network: None, events: Vec::new(), ..self }
    }

    pub(crate) fn require_designs(&self) -> Result<&[Design], Finding> {
        let none = || self.blame(message!("no-alignment-at-all").error("no_alignment"));
        (!self.designs.is_empty()).then_some(&self.designs[..]).ok_or_else(none)
    }

    pub(crate) fn only_design(&self) -> Result<&Design, Finding> {
        let [design] = self.require_designs()? else {
            let several = self.list_of_designs().error("ambiguous_alignment");
            return Err(self.blame(several.advise(message!("choose-alignment"))));
        };
        Ok(design)
    }

    pub(crate) fn not_selected(events: usize) -> Option<Finding> {
        (events > 0).then(|| message!("events-outside-selection", events).warning("not_carried"))
    }

    fn list_of_designs(&self) -> Message {
        const MOST_NAMED: usize = 30;
        let names: Vec<String> = self.designs.iter().take(MOST_NAMED).map(|design| quoted(design.name())).collect();
        let names = names.join(", ");
        if self.designs.len() > MOST_NAMED {
            message!("there-are-these-and-more", names)
        } else {
            message!("there-are-these", names)
        }
    }

    pub(crate) fn blame(&self, finding: Finding) -> Finding {
        match &self.origin {
            Some(origin) => finding.at(origin.clone()),
            None => finding,
        }
    }
}

impl From<Network> for Dataset {
    fn from(network: Network) -> Self {
        Self { network: Some(network), ..Self::default() }
    }
}

impl From<Vec<Design>> for Dataset {
    fn from(designs: Vec<Design>) -> Self {
        Self { alignments: designs.len(), designs, ..Self::default() }
    }
}

fn designs_of(network: &Network) -> impl Iterator<Item = Design> {
    network.segments().filter_map(|segment| {
        let design = Design::new(
            segment.name(),
            Alignment::from_polyline(segment.line().curve()).ok()?,
            segment.record().origin().clone(),
        );
        let markers = segment.sectors().iter().map(|sector| (sector.distance(), sector.name().to_owned()));
        Some(design.with_id(segment.id()).with_markers(markers.collect()))
    })
}
