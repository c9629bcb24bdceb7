mod columns;
mod csv;
mod geojson;
#[cfg(feature = "geopackage")]
mod geopackage;
mod json;
mod layer;
mod records;
mod wkb;
#[cfg(feature = "workbook")]
mod xlsx;

use std::collections::HashSet;
use std::io::{self, Write};
use std::path::Path;

use achsband_fileio::{Outputs, Progress, Stream};
use achsband_findings::{Finding, Origin, message, quoted};
use jiff::Timestamp;

pub use columns::{ColumnValues, ResultColumns, ResultFrame};
#[cfg(feature = "geopackage")]
pub(crate) use geopackage::sql_name;
pub use layer::{Layer, Results};

/// A format that tables are written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputFormat {
    /// `.csv`
    Csv,
    /// `.tsv`
    Tsv,
    /// `.xlsx`
    Xlsx,
    /// `.geojson`
    GeoJson,
    /// `.gpkg`
    GeoPackage,
}

impl OutputFormat {
    /// The format that a path's ending asks for, in any letter case, if this build can write it.
    pub fn of(path: &Path) -> Result<Self, Finding> {
        let origin = Origin::file(path.to_string_lossy());
        match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
            "csv" => Ok(Self::Csv),
            "tsv" => Ok(Self::Tsv),
            "geojson" => Ok(Self::GeoJson),
            #[cfg(feature = "workbook")]
            "xlsx" => Ok(Self::Xlsx),
            #[cfg(not(feature = "workbook"))]
            "xlsx" => Err(crate::faults::disabled(&origin, "workbook")),
            #[cfg(feature = "geopackage")]
            "gpkg" => Ok(Self::GeoPackage),
            #[cfg(not(feature = "geopackage"))]
            "gpkg" => Err(crate::faults::disabled(&origin, "geopackage")),
            other => Err(message!("unknown-table-ending", ending = quoted(other))
                .error("unknown_output_format")
                .at(origin)
                .advise(message!("use-table-ending"))),
        }
    }

    /// Whether the format holds geometry.
    pub fn has_geometry(self) -> bool {
        matches!(self, Self::GeoJson | Self::GeoPackage)
    }
}

/// Writes [`Layer`]s. The same layers and settings give the same bytes, on any number of threads.
#[derive(Clone, Debug, Default)]
pub struct Writer {
    epsg: Option<u32>,
    timestamp: Timestamp,
    progress: Progress,
    outputs: Outputs,
}

impl Writer {
    /// A writer for geometry in an unknown system, that dates its files 1970.
    pub fn new() -> Self {
        Self::default()
    }

    /// Names the system of the geometry. GeoJSON cannot be written without it.
    #[must_use]
    pub fn epsg(mut self, epsg: Option<u32>) -> Self {
        self.epsg = epsg;
        self
    }

    /// Sets the time that a workbook or a GeoPackage records.
    #[must_use]
    pub fn timestamp(mut self, timestamp: Timestamp) -> Self {
        self.timestamp = timestamp;
        self
    }

    /// Counts the rows in `progress` as they are written.
    #[must_use]
    pub fn progress(mut self, progress: &Progress) -> Self {
        self.progress = progress.clone();
        self
    }

    /// Makes its files part of these outputs.
    #[must_use]
    pub fn outputs(mut self, outputs: &Outputs) -> Self {
        self.outputs = outputs.clone();
        self
    }

    /// Writes a file in the [`OutputFormat`] of its ending. On failure an existing file stays as it was.
    ///
    /// Several layers become the layers of a GeoPackage, the sheets of a workbook, or one GeoJSON collection with
    /// the property `layer`. CSV holds exactly one.
    pub fn write(&self, path: &Path, layers: &[Layer]) -> Result<(), Finding> {
        let (format, origin) = (OutputFormat::of(path)?, Origin::file(path.to_string_lossy()));
        self.progress.begin(format!("writing {origin}"), Some(layers.iter().map(|layer| layer.len as u64).sum()));
        #[cfg(feature = "geopackage")]
        if format == OutputFormat::GeoPackage && self.outputs.are_on_disk() {
            geopackage::check_not_open(path).map_err(|finding| finding.at(origin.clone()))?;
        }
        let mut file = self.outputs.begin(path)?;
        let draft = file.draft_path().map(Path::to_owned);
        let write = |out: &mut dyn Stream| match self.fill(format, layers, out, draft.as_deref()) {
            Ok(()) => Ok(()),
            Err(Fault::Io(error)) => Err(error),
            Err(Fault::Refused(finding)) => Err(io::Error::other(finding.at(origin))),
        };
        if format == OutputFormat::Xlsx { file.fill_archive(write) } else { file.fill(write) }?;
        file.finish()
    }

    /// `draft` is where the stream lies on disk, if it does.
    #[cfg_attr(not(any(feature = "geopackage", feature = "workbook")), expect(unused_variables))]
    fn fill(
        &self,
        format: OutputFormat,
        layers: &[Layer],
        file: &mut dyn Stream,
        draft: Option<&Path>,
    ) -> Result<(), Fault> {
        match (format, layers) {
            (OutputFormat::Csv, [layer]) => Ok(csv::write(layer, b',', true, &self.progress, file)?),
            (OutputFormat::Tsv, [layer]) => Ok(csv::write(layer, b'\t', true, &self.progress, file)?),
            (OutputFormat::GeoJson, _) => geojson::write(self, layers, file),
            #[cfg(feature = "workbook")]
            (OutputFormat::Xlsx, _) => xlsx::write(self, layers, file, draft),
            #[cfg(feature = "geopackage")]
            (OutputFormat::GeoPackage, _) => geopackage::write(self, layers, file, draft),
            _ => Err(message!("file-holds-one-table", count = layers.len())
                .error("several_layers")
                .advise(message!("write-format-with-layers"))
                .into()),
        }
    }

    /// Writes CSV to a stream, such as stdout. The stream needs no buffer.
    pub fn write_csv(&self, layer: &Layer, mut out: impl Write) -> io::Result<()> {
        self.progress.begin("writing", Some(layer.len as u64));
        csv::write(layer, b',', true, &self.progress, &mut out)
    }

    /// Writes a JSON array with an object for each row.
    pub fn write_json(&self, layer: &Layer, out: &mut dyn Write) -> io::Result<()> {
        json::write(layer, out)
    }

    /// Appends one of the [`Batches`](crate::Batches) of a table as CSV or TSV; any other format is an error.
    ///
    /// Each row's results are asked for exactly once. It neither begins a stage of progress nor counts in one.
    pub fn write_csv_part(
        &self,
        layer: &Layer,
        format: OutputFormat,
        with_header: bool,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let separator = match format {
            OutputFormat::Csv => b',',
            OutputFormat::Tsv => b'\t',
            _ => return Err(io::Error::new(io::ErrorKind::InvalidInput, "only CSV and TSV can be written in parts")),
        };
        // The current stage counts the bytes of the input, which rows must not add to.
        csv::write(layer, separator, with_header, &Progress::new(), out)
    }
}

/// Why a file was not written.
enum Fault {
    Io(io::Error),
    Refused(Finding),
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl From<Finding> for Fault {
    fn from(finding: Finding) -> Self {
        Self::Refused(finding)
    }
}

/// Hands out names that differ in more than letter case.
#[derive(Default)]
struct Names(HashSet<String>);

impl Names {
    /// `wanted`, or `wanted_2` and so on.
    fn unique(&mut self, wanted: &str) -> String {
        let (mut name, mut number) = (wanted.to_owned(), 1);
        while !self.0.insert(name.to_lowercase()) {
            number += 1;
            name = format!("{wanted}_{number}");
        }
        name
    }

    /// Names for attributes, which may be neither empty nor repeated.
    fn of_columns(&mut self, layer: &Layer) -> Vec<String> {
        let name = |(index, heading): (usize, &str)| match heading.replace('\0', "").trim() {
            "" => self.unique(&format!("column_{}", index + 1)),
            heading => self.unique(heading),
        };
        layer.headings().enumerate().map(name).collect()
    }
}
