//! Boreholes, tunnel bands, ground models and observations, after GEOL_BIM.
//!
//! ```
//! use achsband::geology::{self, Draft, Sheet};
//! use achsband::{Findings, Options, Schema};
//!
//! let (mut draft, options, mut findings) = (Draft::new(), Options::new(), Findings::new());
//! for (sheet, file) in [(Sheet::Borehole, "collars"), (Sheet::Geometry, "surveys"), (Sheet::Interval, "intervals")] {
//!     geology::add(&mut draft, format!("samples/{file}.csv").as_ref(), Some(sheet), &options, &mut findings)?;
//! }
//! let ground = draft.finish(&mut findings);
//! assert!(!findings.has_errors());
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("holes.ifc");
//! geology::write_ifc(&ground, None, Schema::Ifc4x3, &path, &options)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::path::Path;

use achsband_fileio::Format;
use achsband_findings::{Finding, Findings};
pub use achsband_geology::*;
use achsband_ifc::{GroundContent, Model, Schema};

use crate::tables::Sink;
use crate::{Dataset, Destination, Options, Source};

/// Adds a file to a draft: a workbook, AGS4, a mesh, an IFC file of ours, or one table, which `sheet` may name.
pub fn add(
    draft: &mut Draft,
    path: &Path,
    sheet: Option<Sheet>,
    options: &Options,
    findings: &mut Findings,
) -> Result<(), Finding> {
    add_source(draft, &path.into(), sheet, options, findings)
}

pub(crate) fn add_source(
    draft: &mut Draft,
    source: &Source,
    sheet: Option<Sheet>,
    options: &Options,
    findings: &mut Findings,
) -> Result<(), Finding> {
    *draft = std::mem::take(draft).options(options.read.clone());
    let input = source.open(&[Draft::FORMATS, &[Format::Ifc]].concat(), options)?;
    // The origin leads into the archive, if the file lies in one, and so to its siblings there.
    let folder = Path::new(input.origin().file_name()).parent().unwrap_or(Path::new("")).to_owned();
    match (sheet, input.format()) {
        (Some(sheet), _) => draft.add_table(sheet, input, findings),
        (None, Format::Ifc) => Model::open(input)?.read_ground(draft, findings),
        (None, _) => draft.add(input, &folder, findings),
    }
}

impl Dataset {
    /// Its network and designs, for [`Ground::place_along`] and [`Ground::predict`].
    pub fn axes(&self) -> Result<Axes<'_>, Finding> {
        let network = if self.designs.is_empty() { Some(self.network()?) } else { self.network.as_ref() };
        Axes::new(network, self.designs(), self.epsg())
    }
}

/// Writes a ground as IFC, with those lines of `along` that its bands were placed on.
pub fn write_ifc(
    ground: &Ground,
    along: Option<&Dataset>,
    schema: Schema,
    path: &Path,
    options: &Options,
) -> Result<(), Finding> {
    let lines = along.map(|along| (along.network.as_ref(), along.designs())).unwrap_or_default();
    options
        .writer()
        .write_ifc(path, |header, out| GroundContent::new(ground, schema).along(lines.0, lines.1).write(header, out))
}

/// Writes a row for each interval of a hole or a tunnel, with its coordinates and its status, or for each hole
/// if there are no intervals. Gives their number.
pub fn write_intervals(ground: &Ground, destination: Destination<'_>, options: &Options) -> Result<usize, Finding> {
    let mut sink = Sink::open(destination, ground.epsg(), options)?;
    sink.write(ground.interval_layer(&sink.name(), options.places())?)?;
    sink.finish().map(|tally| tally.rows())
}

/// Writes the stretches of the lines that lie in closed bodies, as line events. Gives their number.
pub fn write_prediction(
    ground: &Ground,
    along: &Dataset,
    destination: Destination<'_>,
    options: &Options,
    findings: &mut Findings,
) -> Result<usize, Finding> {
    let (prediction, mut sink) =
        (ground.predict(&along.axes()?, findings)?, Sink::open(destination, along.epsg(), options)?);
    sink.write(prediction.layer(&sink.name(), options.places()))?;
    sink.finish().map(|tally| tally.rows())
}
