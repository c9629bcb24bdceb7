use std::io::{self, Write};
use std::path::Path;

use achsband_fileio::{Outputs, Progress};
use achsband_findings::{Finding, Findings, Message, Origin, message};
use achsband_ifc::{Body, Content, Header};
use jiff::Timestamp;

use crate::Dataset;
use crate::layers::layers_of;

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
    /// A GeoPackage in the map's system, with measures.
    GeoPackage,
    /// GeoJSON in WGS84.
    GeoJson,
}

impl Target {
    const ENDINGS: &[(&str, Self)] = &[
        ("ifc", Self::Ifc),
        ("ifczip", Self::IfcZip),
        ("xtf", Self::Xtf),
        ("gpkg", Self::GeoPackage),
        ("geojson", Self::GeoJson),
    ];

    /// The format that the ending of a path asks for, in any letter case.
    pub fn of(path: &Path) -> Result<Self, Finding> {
        let known = Self::ENDINGS
            .iter()
            .find(|(ending, _)| path.extension().is_some_and(|its| its.eq_ignore_ascii_case(ending)));
        known.map(|&(_, target)| target).ok_or_else(|| {
            let endings: Vec<&str> = Self::ENDINGS.iter().map(|(ending, _)| *ending).collect();
            message!("output-ending-is-needed", endings = endings.join(", ."))
                .error("unknown_output_format")
                .at(Origin::file(path.to_string_lossy()))
        })
    }

    /// A warning for each part of the dataset's files that this format will not hold as it is.
    pub fn losses(self, dataset: &Dataset) -> Findings {
        let mut losses = dataset.left_behind.clone();
        if self == Self::Xtf {
            let design = message!("design-is-no-segment").warning("not_carried").advise(message!("make-axis-with-key"));
            losses.extend(dataset.designs().iter().map(|of| of.blame(design.clone())));
        }
        if matches!(self, Self::Ifc | Self::IfcZip) {
            let bare = dataset
                .designs()
                .iter()
                .filter(|of| of.alignment().cant().is_some() && of.alignment().profile().is_none());
            losses.extend(bare.map(|of| of.blame(message!("cant-gets-flat-profile").warning("default_value"))));
            let redrawn = dataset.events().iter().filter(|event| event.global_id.is_some()).count();
            losses.extend((redrawn > 0).then(|| message!("bodies-drawn-anew", redrawn).warning("not_carried")));
        }
        losses
    }
}

/// Writes datasets. A file is replaced only once the new one is whole.
#[derive(Clone, Debug, Default)]
pub struct Writer {
    time: Option<Timestamp>,
    body: Body,
    progress: Progress,
    outputs: Outputs,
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

    /// How line events are shown in IFC.
    #[must_use]
    pub fn body(self, body: Body) -> Self {
        Self { body, ..self }
    }

    /// Counts the bytes that have been written.
    #[must_use]
    pub fn progress(self, progress: Progress) -> Self {
        Self { progress, ..self }
    }

    /// Makes its files part of these outputs, so that they take their places together.
    #[must_use]
    pub fn outputs(self, outputs: Outputs) -> Self {
        Self { outputs, ..self }
    }

    /// Writes in the format that the path's ending asks for. [`Target::losses`] says what that leaves out.
    pub fn write(&self, dataset: &Dataset, path: impl AsRef<Path>) -> Result<(), Finding> {
        let (path, time) = (path.as_ref(), self.time.unwrap_or_else(Timestamp::now));
        let target = Target::of(path)?;
        let network = if target == Target::Xtf || dataset.designs().is_empty() {
            Some(dataset.network()?)
        } else {
            dataset.network().ok()
        };
        if matches!(target, Target::GeoPackage | Target::GeoJson) {
            let writer = achsband_formats::Writer::new().epsg(dataset.epsg()).timestamp(time);
            return writer.progress(&self.progress).outputs(&self.outputs).write(path, &layers_of(dataset)?);
        }
        match (target, network) {
            (Target::Xtf, Some(network)) => {
                self.progress.begin(format!("writing {}", path.display()), None);
                self.outputs.write(path, |file| achsband_interlis::write_axes(network, self.counted(file)))
            }
            _ => self.write_ifc(path, |header, out| self.content(dataset).write(header, out)),
        }
    }

    /// The bytes of an XTF or an IFC file of some name.
    pub fn to_bytes(&self, dataset: &Dataset, name: &str) -> Result<Vec<u8>, Finding> {
        let (mut bytes, header) = (Vec::new(), Header::new(name, self.time.unwrap_or_else(Timestamp::now)));
        let written = match Target::of(name.as_ref())? {
            Target::Xtf => achsband_interlis::write_axes(dataset.network()?, &mut bytes),
            Target::Ifc if dataset.designs().is_empty() => {
                dataset.network().map(|_| self.content(dataset).write(&header, &mut bytes))?
            }
            Target::Ifc => self.content(dataset).write(&header, &mut bytes),
            _ => return Err(message!("only-ifc-and-xtf-in-memory").error("unknown_output_format")),
        };
        let of_content = |error: &io::Error| error.get_ref()?.downcast_ref::<Finding>().cloned();
        written
            .map(|()| bytes)
            .map_err(|error| of_content(&error).unwrap_or_else(|| Message::verbatim(&error).error("output_unwritable")))
    }

    fn content<'d>(&self, dataset: &'d Dataset) -> Content<'d> {
        let content = Content::new().designs(dataset.designs(), dataset.system.as_deref()).body(self.body);
        dataset.network.as_ref().map_or(content, |network| content.network(network, dataset.events()))
    }

    /// Writes an IFC file of any content, zipped if the path asks for it.
    pub(crate) fn write_ifc(
        &self,
        path: &Path,
        content: impl Fn(&Header, &mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Finding> {
        let name = path.with_extension("ifc").file_name().unwrap_or_default().to_string_lossy().into_owned();
        let header = Header::new(&name, self.time.unwrap_or_else(Timestamp::now));
        self.progress.begin(format!("writing {}", path.display()), None);
        let mut output = self.outputs.begin(path)?;
        match Target::of(path) {
            Ok(Target::IfcZip) => output.fill_zipped(&name, |out| content(&header, &mut self.counted(out)))?,
            _ => output.fill(|file| content(&header, &mut self.counted(file)))?,
        }
        output.finish()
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
        self.progress.go_on_io()?;
        self.out.write(bytes).inspect(|&written| self.progress.advance(written as u64))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
