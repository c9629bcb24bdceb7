use std::path::Path;

use achsband_fileio::{Format, Input, Progress};
use achsband_findings::{Finding, Findings};
use achsband_ifc::Model;
use achsband_lrs::{Draft, Settings};

use crate::Dataset;

/// Opens one file. Any error in it fails the call; a [`Reader`] also gives the warnings.
pub fn open(path: impl AsRef<Path>) -> Result<Dataset, Findings> {
    let mut findings = Findings::new();
    Reader::new().read(&[path], &mut findings).filter(|_| !findings.has_errors()).ok_or(findings)
}

/// Reads files of any format that holds a network, and merges them.
#[derive(Clone, Debug, Default)]
pub struct Reader {
    settings: Settings,
    skips_invalid: bool,
    is_thorough: bool,
    progress: Progress,
}

impl Reader {
    /// The formats that it reads.
    pub const FORMATS: &[Format] = &[Format::Xtf, Format::Ifc];

    /// A reader with no settings, for which a faulty object is an error.
    pub fn new() -> Self {
        Self::default()
    }

    /// Values for the objects that lack them.
    #[must_use]
    pub fn settings(self, settings: Settings) -> Self {
        Self { settings, ..self }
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
        let mut gathered = Gathered { draft: Draft::with_settings(self.settings.clone()), format: None, schema: None };
        let (mut of_objects, mut of_files) = (Findings::new(), Findings::new());
        for input in inputs {
            of_files.keep(input.and_then(|input| self.gather(input, &mut gathered, &mut of_objects)));
        }
        let Gathered { draft, format, schema } = gathered;
        // What is left of a file that broke off would only add false findings.
        let network = if of_files.is_empty() { draft.finish(&mut of_objects) } else { None };
        findings.extend(of_files);
        findings.extend(if self.skips_invalid && network.is_some() { of_objects.into_warnings() } else { of_objects });
        Some(Dataset { format, schema, network: network? })
    }

    fn gather(&self, input: Input, gathered: &mut Gathered, findings: &mut Findings) -> Result<(), Finding> {
        gathered.format.get_or_insert(input.format());
        if input.format() == Format::Xtf {
            return achsband_interlis::read_axes(input, &mut gathered.draft, findings);
        }
        let model = Model::open(input)?;
        gathered.schema.get_or_insert(model.schema());
        if self.is_thorough {
            model.check_instances(findings);
        }
        model.read(&mut gathered.draft, findings).map(drop)
    }
}

struct Gathered {
    draft: Draft,
    format: Option<Format>,
    schema: Option<&'static str>,
}
