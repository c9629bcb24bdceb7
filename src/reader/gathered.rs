//! What the files so far have given, and how the next one joins it.

use achsband_alignment::{Curve, PlanDistance};
use achsband_fileio::{Format, Input};
use achsband_findings::{Finding, Findings, Message, Origin, message, quoted};
use achsband_formats::LandXml;
use achsband_georef::System;
use achsband_ifc::{Model, PlacedEvent};
use achsband_lrs::{Design, Draft, Frame, ProfileNames};

use super::{Lines, Reader};
use crate::Dataset;

pub(super) struct Gathered<'r> {
    reader: &'r Reader,
    draft: Draft,
    has_network: bool,
    events: Vec<PlacedEvent>,
    /// The last IFC file that had axes.
    model: Option<Origin>,
    /// Those of all files, if one is asked for.
    profile_names: Vec<String>,
    dataset: Dataset,
}

impl<'r> Gathered<'r> {
    pub(super) fn new(reader: &'r Reader) -> Self {
        let draft = Draft::with_settings(reader.settings.clone());
        Self {
            reader,
            draft,
            has_network: false,
            events: Vec::new(),
            model: None,
            profile_names: Vec::new(),
            dataset: Dataset::default(),
        }
    }

    pub(super) fn add(&mut self, input: Input, findings: &mut Findings) -> Result<(), Finding> {
        let origin = input.origin().clone();
        self.dataset.format.get_or_insert(input.format());
        self.dataset.origin.get_or_insert(origin.clone());
        match input.format() {
            Format::Xtf => match achsband_interlis::read_axes(input, &mut self.draft, findings) {
                // It is a sound transfer of another model.
                Err(fault) if fault.code() == "no_network" && self.reader.is_thorough => {
                    findings.push(fault.into_warning())
                }
                outcome => self.has_network = outcome.map(|()| true)?,
            },
            Format::LandXml => {
                let file = LandXml::read_with_profile(input, self.reader.profile_name.as_deref(), findings)?;
                self.profile_names.extend_from_slice(file.profile_names());
                self.dataset.schema.get_or_insert(format!("LandXML {}", file.version()));
                self.leave_behind(file.left_behind(), &origin);
                let (system, designs) = (file.epsg().map(|code| format!("EPSG:{code}")), file.into_designs());
                self.dataset.alignments += designs.len();
                findings.extend(outside_system(&designs, system.as_deref()));
                self.add_designs(designs, system, &origin, findings)?;
            }
            _ => self.add_model(
                &Model::open(input)?.with_profile(self.reader.profile_name.as_deref()),
                &origin,
                findings,
            )?,
        }
        Ok(())
    }

    fn add_model(&mut self, model: &Model, origin: &Origin, findings: &mut Findings) -> Result<(), Finding> {
        self.dataset.schema.get_or_insert(model.schema().into());
        if self.reader.profile_name.is_some() {
            self.profile_names.extend(model.profile_names()?);
        }
        if self.reader.is_thorough {
            model.check_instances(findings);
        }
        let draft = (self.reader.lines == Lines::AsTheyAre).then_some(&mut self.draft);
        let found = match self.reader.lines {
            Lines::LocalDesigns => {
                self.dataset.designs.extend(model.read_designs_local(findings)?);
                return Ok(());
            }
            _ => model.read(draft, findings)?,
        };
        if self.reader.is_thorough {
            model.check_designs(findings)?;
        }
        self.has_network |= found.has_network;
        if found.has_network {
            self.model = Some(origin.clone());
        }
        self.dataset.alignments += found.alignments;
        self.events.extend(found.events);
        self.leave_behind(&found.others, origin);
        self.add_designs(found.designs, found.system, origin, findings)
    }

    fn leave_behind(&mut self, others: &[(String, usize)], origin: &Origin) {
        const MOST_NAMED: usize = 30;
        let (named, rest) = others.split_at(others.len().min(MOST_NAMED));
        let objects = named.iter().map(|(kind, count)| format!("{count} {kind}")).collect::<Vec<_>>().join(", ");
        let left = match rest.iter().map(|(_, count)| count).sum::<usize>() {
            _ if others.is_empty() => return,
            0 => message!("objects-left-behind", objects),
            more => message!("objects-and-more-left-behind", objects, more),
        };
        self.dataset.left_behind.push(left.warning("not_carried").at(origin.clone()));
    }

    fn add_designs(
        &mut self,
        designs: Vec<Design>,
        named: Option<String>,
        origin: &Origin,
        findings: &mut Findings,
    ) -> Result<(), Finding> {
        let start = designs.iter().find_map(|design| design.alignment().at(PlanDistance::default()).ok());
        let named = findings.keep(projected(named).map_err(|doubt| doubt.at(origin.clone()))).flatten();
        let by_values = start
            .and_then(|start| Frame::around(start.point()))
            .filter(|_| named.as_ref().is_none_or(|name| !name.starts_with("EPSG:")));
        if let Some(frame) = by_values {
            let told = match &named {
                Some(system) => message!("system-by-values-not-name", system = quoted(system), frame),
                None => message!("system-by-values", frame),
            };
            findings.push(told.warning("frame_from_values").at(origin.clone()));
        }
        let system = by_values.map(|frame| format!("EPSG:{}", frame.epsg())).or(named);
        if self.dataset.designs.is_empty() {
            self.dataset.system = system;
        } else if !designs.is_empty() && system != self.dataset.system {
            return Err(mixed(system.as_deref(), self.dataset.system.as_deref()).at(origin.clone()));
        }
        for design in designs {
            match self.dataset.designs.iter().find(|earlier| earlier.id() == design.id()) {
                Some(earlier) if earlier.is_same_as(&design) => {}
                Some(earlier) => {
                    let message = message!("alignment-id-repeats", origin = earlier.origin());
                    findings.push(design.blame(message.error("conflicting_object")));
                }
                None => self.dataset.designs.push(design),
            }
        }
        Ok(())
    }

    /// A profile that is asked for must be in one of the files, unless they have no design at all.
    pub(super) fn check_profile_name(&self, findings: &mut Findings) -> Result<(), Finding> {
        let Some(wanted) = &self.reader.profile_name else { return Ok(()) };
        let at_file = |finding: Finding| self.dataset.blame(finding);
        if self.dataset.designs.is_empty() && self.profile_names.is_empty() {
            let name = quoted(wanted);
            let unused = message!("no-design-for-profile", name).warning("unused_setting");
            findings.push(at_file(unused));
            return Ok(());
        }
        self.profile_names.iter().cloned().collect::<ProfileNames>().require(wanted).map_err(at_file)
    }

    pub(super) fn finish(self, findings: &mut Findings) -> Option<Dataset> {
        let Self { reader, draft, has_network, events, model, mut dataset, .. } = self;
        if !has_network {
            return Some(dataset).filter(|dataset| !dataset.designs.is_empty() || !findings.has_errors());
        }
        let Some(network) = draft.finish(findings) else {
            let is_off_map = findings.iter().any(|finding| finding.code() == "outside_frame");
            findings.extend(model.filter(|_| is_off_map).map(off_map));
            return None;
        };
        let system = format!("EPSG:{}", network.frame().epsg());
        if !dataset.designs.is_empty() && dataset.system.as_ref() != Some(&system) {
            findings.push(dataset.designs[0].blame(mixed(dataset.system.as_deref(), Some(&system))));
            dataset.designs.clear();
        }
        dataset.system = Some(system);
        if reader.lines != Lines::AsTheyAre {
            return Some(Dataset { network: Some(network), ..dataset }.into_designs());
        }
        dataset.events = crate::dataset::merge_events(PlacedEvent::locate_all(events, &network, findings), findings);
        Some(Dataset { network: Some(network), ..dataset })
    }
}

/// The check that the diagnosis of an IFC model makes, for the first design of a file that has no such diagnosis.
fn outside_system(designs: &[Design], system: Option<&str>) -> Option<Finding> {
    let (design, system) = (designs.first()?, System::of(System::code_in(system?)?)?);
    let start = design.alignment().at(PlanDistance::default()).ok()?;
    Some(design.blame(system.check(start.point()).err()?.into_warning()))
}

/// Some tools name only the datum, by the code of its system in degrees. Lengths in metres cannot lie in that system.
fn projected(system: Option<String>) -> Result<Option<String>, Finding> {
    match system.as_deref().and_then(System::code_in).filter(|&code| System::is_geographic(code)) {
        Some(code) => Err(message!("alignments-in-degrees", code)
            .warning("geographic_crs")
            .advise(message!("name-projected-system-in-file"))),
        None => Ok(system),
    }
}

fn off_map(model: Origin) -> Finding {
    message!("axes-off-the-map").error("not_georeferenced").at(model).advise(message!("show-and-set-place"))
}

fn mixed(system: Option<&str>, other: Option<&str>) -> Finding {
    let [system, other] = [system, other]
        .map(|name| name.map_or_else(|| message!("no-named-system"), |name| Message::verbatim(quoted(name))));
    message!("inputs-in-different-systems", system, other).error("mixed_frames")
}
