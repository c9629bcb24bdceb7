mod gathered;

use std::path::Path;

use achsband_fileio::{Format, Input, Inputs, Progress};
use achsband_findings::{Finding, Findings, message};
use achsband_lrs::Settings;
use gathered::Gathered;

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
    profile_name: Option<String>,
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

    /// The vertical profile to take where an alignment has several. With `None` it takes its first, with a warning.
    /// A name that no alignment has is the error `unknown_profile`.
    #[must_use]
    pub fn profile_name<'n>(self, name: impl Into<Option<&'n str>>) -> Self {
        Self { profile_name: name.into().map(str::to_owned), ..self }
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
        self.read_from(&Inputs::on_disk().progress(self.progress.clone()), paths, findings)
    }

    pub(crate) fn read_from(
        &self,
        inputs: &Inputs,
        names: &[impl AsRef<Path>],
        findings: &mut Findings,
    ) -> Option<Dataset> {
        let open = |name: &Path| inputs.open(name, Self::FORMATS).map_err(with_way_out);
        self.read_all(names.iter().map(|name| open(name.as_ref())), findings)
    }

    /// A dataset that was read before, as this reader would give it.
    pub(crate) fn take_over(&self, dataset: Dataset) -> Result<Dataset, Finding> {
        if self.profile_name.is_some() || self.lines == Lines::LocalDesigns || self.settings != Settings::new() {
            return Err(message!("lines-are-loaded-already").error("wrong_call"));
        }
        Ok(if self.lines == Lines::Designs { dataset.into_designs() } else { dataset })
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
        let mut gathered = Gathered::new(self);
        let (mut of_objects, mut of_files) = (Findings::new(), Findings::new());
        for input in inputs {
            of_files.keep(input.and_then(|input| gathered.add(input, &mut of_objects)));
        }
        if of_files.is_empty() {
            of_files.keep(gathered.check_profile_name(&mut of_objects));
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

/// The usual wrong file is a table in the place of the network.
fn with_way_out(fault: Finding) -> Finding {
    if fault.code() != "wrong_format" {
        return fault;
    }
    fault.advise(message!("table-among-networks"))
}
