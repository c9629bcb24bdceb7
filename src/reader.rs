use std::path::Path;

use achsband_alignment::{Alignment, Curve, PlanDistance};
use achsband_fileio::{Format, Input, Progress};
use achsband_findings::{Finding, Findings, Origin, quoted};
use achsband_formats::LandXml;
use achsband_ifc::{Model, PlacedEvent};
use achsband_lrs::{Design, Draft, Frame, Network, Settings};

use crate::Dataset;

/// Opens one file. Any error in it fails the call; a [`Reader`] also gives the warnings.
pub fn open(path: impl AsRef<Path>) -> Result<Dataset, Findings> {
    let mut findings = Findings::new();
    Reader::new().read(&[path], &mut findings).filter(|_| !findings.has_errors()).ok_or(findings)
}

/// What a [`Reader`] makes of the lines in a file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lines {
    /// The segments of axes become a network, and other alignments designs.
    #[default]
    AsTheyAre,
    /// Every line becomes a design, the segments of a network too.
    Designs,
    /// The same, in an IFC model's own coordinates: with its placements, and without its map conversion.
    LocalDesigns,
}

/// Reads files of any format that holds a network or designs, and merges them.
#[derive(Clone, Debug, Default)]
pub struct Reader {
    settings: Settings,
    lines: Lines,
    skips_invalid: bool,
    is_thorough: bool,
    progress: Progress,
}

impl Reader {
    /// The formats that it reads.
    pub const FORMATS: &[Format] = &[Format::Xtf, Format::Ifc, Format::LandXml];

    /// A reader with no settings, for which a faulty object is an error.
    pub fn new() -> Self {
        Self::default()
    }

    /// Values for the objects that lack them.
    #[must_use]
    pub fn settings(self, settings: Settings) -> Self {
        Self { settings, ..self }
    }

    /// What to make of the lines.
    #[must_use]
    pub fn lines(self, lines: Lines) -> Self {
        Self { lines, ..self }
    }

    /// Reports faulty objects as warnings. A file that cannot be read at all stays an error.
    #[must_use]
    pub fn skip_invalid(self, skips_invalid: bool) -> Self {
        Self { skips_invalid, ..self }
    }

    /// Also checks the parts of a file that the result does not depend on.
    #[must_use]
    pub fn thorough(self, is_thorough: bool) -> Self {
        Self { is_thorough, ..self }
    }

    /// Counts the bytes that have been read.
    #[must_use]
    pub fn progress(self, progress: Progress) -> Self {
        Self { progress, ..self }
    }

    /// The sound objects of all files. Every fault is added to `findings`, so look there before you trust the result.
    /// It is `None` if a file cannot be read, or nothing in them is sound.
    pub fn read(&self, paths: &[impl AsRef<Path>], findings: &mut Findings) -> Option<Dataset> {
        self.read_all(
            paths.iter().map(|path| Input::open_watched(path.as_ref(), Self::FORMATS, &self.progress)),
            findings,
        )
    }

    /// As [`Reader::read`], for inputs that are open already or lie in memory.
    pub fn read_inputs(&self, inputs: impl IntoIterator<Item = Input>, findings: &mut Findings) -> Option<Dataset> {
        self.read_all(inputs.into_iter().map(Ok), findings)
    }

    fn read_all(
        &self,
        inputs: impl Iterator<Item = Result<Input, Finding>>,
        findings: &mut Findings,
    ) -> Option<Dataset> {
        let draft = Draft::with_settings(self.settings.clone());
        let mut gathered =
            Gathered { reader: self, draft, has_network: false, events: Vec::new(), dataset: Dataset::default() };
        let (mut of_objects, mut of_files) = (Findings::new(), Findings::new());
        for input in inputs {
            of_files.keep(input.and_then(|input| gathered.add(input, &mut of_objects)));
        }
        // What is left of a file that broke off would only add false findings.
        let dataset = if of_files.is_empty() { gathered.finish(&mut of_objects) } else { None };
        findings.extend(of_files);
        // The checks of a thorough read meet again what the reading has met.
        let mut seen = std::collections::HashSet::new();
        let of_objects = of_objects.into_iter().filter(|finding| !self.is_thorough || seen.insert(finding.to_string()));
        let is_skipping = self.skips_invalid && dataset.is_some();
        findings.extend(of_objects.map(|finding| if is_skipping { finding.into_warning() } else { finding }));
        dataset
    }
}

struct Gathered<'r> {
    reader: &'r Reader,
    draft: Draft,
    has_network: bool,
    events: Vec<PlacedEvent>,
    dataset: Dataset,
}

impl Gathered<'_> {
    fn add(&mut self, input: Input, findings: &mut Findings) -> Result<(), Finding> {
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
                let file = LandXml::read(input, findings)?;
                self.dataset.schema.get_or_insert(format!("LandXML {}", file.version()));
                self.leave_behind(file.left_behind(), &origin);
                let (system, designs) = (file.epsg().map(|code| format!("EPSG:{code}")), file.into_designs());
                self.dataset.alignments += designs.len();
                self.add_designs(designs, system, &origin, findings)?;
            }
            _ => self.add_model(&Model::open(input)?, &origin, findings)?,
        }
        Ok(())
    }

    fn add_model(&mut self, model: &Model, origin: &Origin, findings: &mut Findings) -> Result<(), Finding> {
        self.dataset.schema.get_or_insert(model.schema().into());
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
        self.dataset.alignments += found.alignments;
        self.events.extend(found.events);
        self.leave_behind(&found.others, origin);
        self.add_designs(found.designs, found.system, origin, findings)
    }

    fn leave_behind(&mut self, others: &[(String, usize)], origin: &Origin) {
        let others: Vec<String> = others.iter().map(|(kind, count)| format!("{count} {kind}")).collect();
        let message = format!("these are left behind: {}", others.join(", "));
        self.dataset
            .left_behind
            .extend((!others.is_empty()).then(|| Finding::warning("not_carried", message).at(origin.clone())));
    }

    fn add_designs(
        &mut self,
        designs: Vec<Design>,
        named: Option<String>,
        origin: &Origin,
        findings: &mut Findings,
    ) -> Result<(), Finding> {
        let start = designs.iter().find_map(|design| design.alignment().at(PlanDistance::default()).ok());
        let by_values = start
            .and_then(|start| Frame::around(start.point()))
            .filter(|_| named.as_ref().is_none_or(|name| !name.starts_with("EPSG:")));
        if let Some(frame) = by_values {
            let message = format!(
                "the file names {}; by its values it is {frame}",
                named.as_deref().map_or("no system".into(), quoted)
            );
            findings.push(Finding::warning("frame_from_values", message).at(origin.clone()));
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
                    let message = format!("{} has another alignment with the same id", earlier.origin());
                    findings.push(design.blame(Finding::error("conflicting_object", message)));
                }
                None => self.dataset.designs.push(design),
            }
        }
        Ok(())
    }

    fn finish(self, findings: &mut Findings) -> Option<Dataset> {
        let Self { reader, draft, has_network, events, mut dataset } = self;
        if !has_network {
            return Some(dataset).filter(|dataset| !dataset.designs.is_empty() || !findings.has_errors());
        }
        let network = draft.finish(findings)?;
        let system = format!("EPSG:{}", network.frame().epsg());
        if !dataset.designs.is_empty() && dataset.system.as_ref() != Some(&system) {
            findings.push(dataset.designs[0].blame(mixed(dataset.system.as_deref(), Some(&system))));
            dataset.designs.clear();
        }
        dataset.system = Some(system);
        if reader.lines != Lines::AsTheyAre {
            dataset.designs.extend(designs_of(&network));
            return Some(dataset);
        }
        dataset.events = crate::jobs::merge_events(PlacedEvent::locate_all(events, &network, findings), findings);
        Some(Dataset { network: Some(network), ..dataset })
    }
}

fn mixed(system: Option<&str>, other: Option<&str>) -> Finding {
    let [system, other] = [system, other].map(|name| name.map_or("no named system".into(), quoted));
    Finding::error("mixed_frames", format!("this is in {system}, but the rest is in {other}"))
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
