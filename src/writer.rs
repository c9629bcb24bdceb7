use std::io::{self, Write};
use std::path::Path;

use achsband_fileio::{Output, Progress};
use achsband_findings::{Finding, Origin};
use achsband_ifc::Header;
use jiff::Timestamp;

use crate::Dataset;

/// A format that a dataset can be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// IFC4X3_ADD2.
    Ifc,
    /// The same in a zip archive.
    IfcZip,
    /// An INTERLIS 2.3 transfer of the Axis model.
    Xtf,
}

impl Target {
    const ENDINGS: &[(&str, Self)] = &[("ifc", Self::Ifc), ("ifczip", Self::IfcZip), ("xtf", Self::Xtf)];

    /// The format that the ending of a path asks for, in any letter case.
    pub fn of(path: &Path) -> Result<Self, Finding> {
        let known = Self::ENDINGS
            .iter()
            .find(|(ending, _)| path.extension().is_some_and(|its| its.eq_ignore_ascii_case(ending)));
        known.map(|&(_, target)| target).ok_or_else(|| {
            let endings: Vec<&str> = Self::ENDINGS.iter().map(|(ending, _)| *ending).collect();
            Finding::error("unknown_output_format", format!("the name must end in .{}", endings.join(", .")))
                .at(Origin::file(path.to_string_lossy()))
        })
    }
}

/// Writes datasets. A file is replaced only once the new one is whole.
#[derive(Clone, Debug, Default)]
pub struct Writer {
    time: Option<Timestamp>,
    progress: Progress,
}

impl Writer {
    /// A writer that stamps files with the time of writing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stamps files with this time, so that the same dataset gives the same bytes.
    #[must_use]
    pub fn time(self, time: Timestamp) -> Self {
        Self { time: Some(time), ..self }
    }

    /// Counts the bytes that have been written.
    #[must_use]
    pub fn progress(self, progress: Progress) -> Self {
        Self { progress, ..self }
    }

    /// Writes in the format that the path's ending asks for.
    pub fn write(&self, dataset: &Dataset, path: impl AsRef<Path>) -> Result<(), Finding> {
        let path = path.as_ref();
        let (target, network) = (Target::of(path)?, dataset.network()?);
        let name = path.with_extension("ifc").file_name().unwrap_or_default().to_string_lossy().into_owned();
        let header = Header::new(&name, self.time.unwrap_or_else(Timestamp::now));
        let ifc = |out: &mut (dyn Write + Send)| {
            achsband_ifc::Content::new().network(network, &[]).write(&header, self.counted(out))
        };
        self.progress.begin(format!("writing {}", path.display()), None);
        let mut output = Output::create(path)?;
        match target {
            Target::Ifc => output.fill(|file| ifc(file))?,
            Target::IfcZip => output.fill_zipped(&name, ifc)?,
            Target::Xtf => output.fill(|file| achsband_interlis::write_axes(network, self.counted(file)))?,
        }
        output.commit()
    }

    fn counted<W: Write>(&self, out: W) -> Counted<'_, W> {
        Counted { out, progress: &self.progress }
    }
}

struct Counted<'p, W> {
    out: W,
    progress: &'p Progress,
}

impl<W: Write> Write for Counted<'_, W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.out.write(bytes).inspect(|&written| self.progress.advance(written as u64))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
