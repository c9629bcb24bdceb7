//! Natural hazard maps, clipped to a site: into IFC, onto a road, and as maps to read.
//!
//! ```
//! use achsband::hazard::{self, Gathered, Site};
//! use achsband::{Findings, Input};
//!
//! let (mut gathered, mut findings) = (Gathered::default(), Findings::new());
//! gathered.read_file(Input::open("samples/flood.geojson".as_ref(), Gathered::FORMATS)?, None, &mut findings)?;
//! let site = Site::new(&gathered, hazard::rectangle([2_612_100.0, 1_214_150.0], [400.0, 300.0]), &mut findings);
//! assert!(site.subjects[0].needs_expert(1));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod keep;

use std::path::Path;

use achsband_findings::{Finding, Findings, message};
use achsband_formats::{Layer as Rows, Table};
pub use achsband_hazard::*;
pub use achsband_ifc::HazardContent;
use achsband_lrs::{Frame, Network};
use geo::MultiPolygon;
pub use keep::keep;

use crate::tables::{Objects, Sink, line_of, push_location};
use crate::{Dataset, Destination, Options, Source};

const LV95: u32 = 2056;
/// Grey, since on a Swiss hazard map white means no hazard.
const NO_DATA: [u8; 3] = [0xC4; 3];

/// All the polygons of a GIS file as one outline, such as a parcel's.
pub fn perimeter(
    source: impl Into<Source>,
    options: &Options,
    findings: &mut Findings,
) -> Result<MultiPolygon, Finding> {
    let table = Table::read_features(source.into().open(Table::FORMATS, options)?, &options.read, findings)?;
    let objects = Objects::of_features(&table, Some(LV95))?;
    let none = || message!("perimeter-has-no-polygon").error("unsupported_geometry").at(table.origin().clone());
    Some(outline_of(objects.geometries.iter().flatten())).filter(|outline| !outline.0.is_empty()).ok_or_else(none)
}

/// Writes the zones as IFC. An existing file is replaced only once the new one is whole.
pub fn write_ifc(content: &HazardContent<'_>, path: &Path, options: &Options) -> Result<(), Finding> {
    options.writer().write_ifc(path, |header, out| content.write(header, out))
}

/// Writes the stretches of the axes that lie in each zone or have no data, as line events. Gives their number.
pub fn write_stretches(
    site: &Site,
    along: &Dataset,
    destination: Destination<'_>,
    options: &Options,
) -> Result<usize, Finding> {
    const LOCATION: [&str; 5] = ["axis", "from_bp", "from_u", "to_bp", "to_u"];
    let rows: Vec<HazardStretch<'_>> = in_lv95(along)?.axes().iter().flat_map(|axis| site.along(axis)).collect();
    let texts = ["classification", "process", "level", "colour", "source"].map(achsband_formats::Column::text);
    let columns = options.columns(&LOCATION).into_iter().chain([options.number("length")]).chain(texts);
    let mut sink = Sink::open(destination, Some(LV95), options)?;
    let layer = Rows::new(sink.name(), rows.len()).with_results(columns, |row, results| {
        let HazardStretch { stretch, subject, zone, .. } = &rows[row];
        LOCATION.iter().for_each(|field| push_location(field, Some((stretch, true)), 1.0, results));
        results.push(stretch.length());
        let level = zone.map_or("no_hazard_data".into(), |zone| zone.classification.levels()[2].1.clone());
        let [red, green, blue] = zone.map_or(NO_DATA, |zone| zone.classification.colour().0);
        let name = zone.map_or_else(|| format!("{}-{level}", subject.name()), |zone| zone.classification.to_string());
        [name, subject.name(), level, format!("#{red:02X}{green:02X}{blue:02X}")]
            .iter()
            .for_each(|text| results.push(text.as_str()));
        results.push(zone.map(|zone| zone.source.as_str()));
    });
    sink.write(layer.with_geometry(|row| line_of(&rows[row].stretch)))?;
    sink.finish().map(|tally| tally.rows())
}

/// The network of a dataset, which must be in the frame of the hazard maps.
pub fn in_lv95(dataset: &Dataset) -> Result<&Network, Finding> {
    let other = || message!("hazard-maps-in-lv95").error("wrong_system");
    Some(dataset.network()?).filter(|network| network.frame() == Frame::Lv95).ok_or_else(other)
}
