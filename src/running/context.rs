//! What a job runs in.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use achsband_fileio::{Inputs, Outputs, Progress};
use achsband_findings::{Findings, message};
use achsband_formats::Table;
use jiff::Timestamp;

use super::{InputFile, Job, Outcome, OutputFile, ProfileChoice, Stop};
use crate::{Dataset, Destination, IndexedDataset, Lines, Options, Reader, Source};

/// All that a job gets besides its request: its inputs by name, the place for its outputs, the time, and its progress.
///
/// A job touches the disk and the network only if its [`Inputs`] and [`Outputs`] are on disk, and it has no clock.
pub struct Context<'a> {
    pub(crate) inputs: Inputs,
    pub(crate) outputs: Outputs,
    pub(crate) time: Timestamp,
    pub(crate) progress: Progress,
    pub(crate) findings: Findings,
    most_rows: Option<usize>,
    tables: HashMap<PathBuf, Table>,
    loaded: HashMap<PathBuf, IndexedDataset>,
    /// By the name of an output, or without one for the rows of a job that names none.
    destinations: Vec<(Option<PathBuf>, Destination<'a>)>,
}

impl<'a> Context<'a> {
    /// Files are stamped with `time`.
    pub fn new(inputs: Inputs, outputs: Outputs, time: Timestamp) -> Self {
        Self {
            inputs,
            outputs,
            time,
            progress: Progress::new(),
            findings: Findings::new(),
            most_rows: None,
            tables: HashMap::new(),
            loaded: HashMap::new(),
            destinations: Vec::new(),
        }
    }

    /// Every name is a path on disk, and the outputs take their places together when the job is done.
    pub fn on_disk(time: Timestamp) -> Self {
        Self::new(Inputs::on_disk(), Outputs::together(), time)
    }

    /// Lets another thread watch the job, or cancel it.
    #[must_use]
    pub fn progress(self, progress: Progress) -> Self {
        let (inputs, outputs) = (self.inputs.progress(progress.clone()), self.outputs.cancelled_by(progress.clone()));
        Self { inputs, outputs, progress, ..self }
    }

    /// The list to fill, such as [`Findings::keeping_first`]. Otherwise all findings are kept.
    #[must_use]
    pub fn findings(self, findings: Findings) -> Self {
        Self { findings, ..self }
    }

    /// A table with more rows than these is an error. A small request can ask for very many.
    #[must_use]
    pub fn most_rows(self, rows: usize) -> Self {
        Self { most_rows: Some(rows), ..self }
    }

    /// Adds an input that is a table in memory, such as a data frame.
    #[must_use]
    pub fn table(mut self, name: impl Into<PathBuf>, table: Table) -> Self {
        self.tables.insert(name.into(), table);
        self
    }

    /// Adds an input that has been read already.
    #[must_use]
    pub fn loaded(mut self, name: impl Into<PathBuf>, dataset: IndexedDataset) -> Self {
        self.loaded.insert(name.into(), dataset);
        self
    }

    /// Where the rows go if the request names no `output`. Otherwise they are the field `rows` of the report.
    #[must_use]
    pub fn rows_to(mut self, destination: Destination<'a>) -> Self {
        self.destinations.push((None, destination));
        self
    }

    /// Where the table goes that the request calls `name`, in place of a file.
    #[must_use]
    pub fn table_to(mut self, name: impl Into<PathBuf>, destination: Destination<'a>) -> Self {
        self.destinations.push((Some(name.into()), destination));
        self
    }

    /// Carries out a request. Its files take their places together if it comes to its end, and otherwise none does.
    pub fn run<J: Job>(mut self, job: &J) -> Outcome<J::Report> {
        let worked = job.work(&mut self);
        if let Err(cancelled) = self.progress.go_on() {
            self.outputs.discard();
            // The other findings are those of half a run.
            return Outcome { report: None, findings: cancelled.into(), advice: None };
        }
        let (mut report, mut advice) = (None, None);
        match worked.and_then(|done| Ok(self.outputs.commit().map(|()| done)?)) {
            Ok(done) => report = Some(done),
            Err(Stop::Because(fault)) => self.findings.push(fault),
            Err(Stop::Advising(way_out)) => advice = Some(way_out),
            Err(Stop::Reported) => {}
        }
        if report.is_none() {
            self.outputs.discard();
        }
        self.findings.sort_errors_first();
        Outcome { report, findings: self.findings, advice }
    }
}

/// What jobs call.
impl<'a> Context<'a> {
    pub(crate) fn options(&self) -> Options {
        let mut options = Options::new().time(self.time).progress(self.progress.clone()).outputs(self.outputs.clone());
        options.most_rows = self.most_rows;
        options
    }

    /// An input that no output may replace.
    pub(crate) fn source(&self, file: &InputFile) -> Source {
        self.spare(file);
        self.replaceable_source(file)
    }

    pub(crate) fn replaceable_source(&self, file: &InputFile) -> Source {
        match self.tables.get(file.as_ref()) {
            Some(table) => table.clone().into(),
            None => Source::named(self.inputs.clone(), file.as_ref()),
        }
    }

    pub(crate) fn spare(&self, file: &InputFile) {
        if let Some(path) = self.path_of(file) {
            self.outputs.spare(path);
        }
    }

    /// Where an input lies on disk, if it does.
    pub(crate) fn path_of<'s>(&'s self, file: &'s InputFile) -> Option<&'s Path> {
        self.inputs.path_of(file.as_ref()).filter(|_| !self.is_loaded(file) && !self.tables.contains_key(file.as_ref()))
    }

    pub(crate) fn has(&self, file: &InputFile) -> bool {
        self.inputs.has(file.as_ref()) || self.tables.contains_key(file.as_ref())
    }

    pub(crate) fn is_loaded(&self, file: &InputFile) -> bool {
        self.loaded.contains_key(file.as_ref())
    }

    /// Reads and merges files of lines. The faults of their objects go to `findings`.
    pub(crate) fn read_into(&self, reader: &Reader, files: &[InputFile], findings: &mut Findings) -> Option<Dataset> {
        let Some(loaded) = files.iter().find_map(|file| self.loaded.get(file.as_ref())) else {
            return reader.read_from(&self.inputs, files, findings);
        };
        if files.len() > 1 {
            findings.push(message!("loaded-lines-not-merged").error("wrong_call"));
            return None;
        }
        findings.keep(reader.take_over(Dataset::clone(loaded)))
    }

    pub(crate) fn read(&mut self, reader: &Reader, files: &[InputFile]) -> Result<Dataset, Stop> {
        let mut findings = std::mem::take(&mut self.findings);
        let dataset = self.read_into(reader, files, &mut findings);
        self.findings = findings;
        dataset.ok_or(Stop::Reported)
    }

    /// The network or the designs of a file, or with `alignment` that one design.
    pub(crate) fn lines(
        &mut self,
        file: &InputFile,
        alignment: Option<&str>,
        profile: &ProfileChoice,
    ) -> Result<Dataset, Stop> {
        self.spare(file);
        let reader = profile.reader().lines(if alignment.is_some() { Lines::Designs } else { Lines::AsTheyAre });
        let dataset = self.read(&reader, std::slice::from_ref(file))?;
        Ok(dataset.narrowed_to(alignment)?)
    }

    /// The same with its index. Lines that are loaded already are neither copied nor indexed again.
    pub(crate) fn indexed(
        &mut self,
        file: &InputFile,
        alignment: Option<&str>,
        profile: &ProfileChoice,
    ) -> Result<IndexedDataset, Stop> {
        match self.loaded.get(file.as_ref()) {
            Some(loaded) if alignment.is_none() && profile.profile_name.is_none() => Ok(loaded.clone()),
            _ => self.lines(file, alignment, profile).map(IndexedDataset::from),
        }
    }

    /// Whether a table of this name goes elsewhere than into a file.
    pub(crate) fn diverts(&self, file: &OutputFile) -> bool {
        self.destinations.iter().any(|(name, _)| name.as_deref() == Some(file.as_ref()))
    }

    /// Where a table that the request names goes.
    pub(crate) fn destination<'s>(&mut self, file: &'s OutputFile) -> Destination<'s>
    where
        'a: 's,
    {
        self.take_destination(Some(file.as_ref())).unwrap_or(Destination::File(file.as_ref()))
    }

    pub(super) fn take_destination<'s>(&mut self, name: Option<&Path>) -> Option<Destination<'s>>
    where
        'a: 's,
    {
        let index = self.destinations.iter().position(|(its, _)| its.as_deref() == name)?;
        Some(self.destinations.swap_remove(index).1.shortened())
    }

    /// Adds the faults of single objects or rows, as warnings if the user has chosen to leave those out.
    pub(crate) fn add_skippable(&mut self, faults: Findings, skips_invalid: bool) {
        self.findings.absorb(if skips_invalid { faults.into_warnings() } else { faults });
    }

    /// A warning that an option makes no difference to this call, if that is so.
    pub(crate) fn warn_unused_if(&mut self, is_unused: bool, option: &str) {
        if is_unused {
            self.findings.push(message!("option-without-effect", option).warning("unused_setting"));
        }
    }
}

/// The time to stamp files with: now, unless the variable `SOURCE_DATE_EPOCH` fixes it for the sake of equal bytes.
#[cfg(not(target_family = "wasm"))]
pub fn time_of_run() -> Result<Timestamp, achsband_findings::Finding> {
    let Some(seconds) = std::env::var_os("SOURCE_DATE_EPOCH").filter(|seconds| !seconds.is_empty()) else {
        return Ok(Timestamp::now());
    };
    let time = seconds.to_str().and_then(|seconds| Timestamp::from_second(seconds.trim().parse().ok()?).ok());
    time.ok_or_else(|| message!("epoch-is-no-number").error("wrong_call"))
}
