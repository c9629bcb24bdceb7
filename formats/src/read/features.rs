//! Everything in a file that has geometry.

use achsband_fileio::{Format, Input};
use achsband_findings::{Finding, Findings, Origin};

use super::{ReadOptions, geojson, text_of};
use crate::Table;
use crate::fields::{ID, NAME};

/// Which rows of a GIS file are read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Selection {
    All,
    WithGeometry,
}

impl Table {
    /// Reads each object that has geometry from an XTF, GeoJSON or GeoPackage, in the order of the file.
    ///
    /// It takes all classes or layers, unless [`ReadOptions::sheet`] names one. An object whose geometry is broken
    /// keeps its row, with an error in `findings`. The fields [`ID`] and [`NAME`] are bound where the file has them,
    /// which an XTF always does.
    pub fn read_features(input: Input, options: &ReadOptions, findings: &mut Findings) -> Result<Self, Finding> {
        let origin = input.origin().clone();
        let mut table = match input.format() {
            Format::Json => geojson::read(origin, &text_of(input, findings)?, Selection::WithGeometry, findings)?,
            #[cfg(feature = "interlis")]
            Format::Xtf => return super::xtf::read_features(input, options, findings, |_, _, _| ()),
            #[cfg(not(feature = "interlis"))]
            Format::Xtf => return Err(crate::faults::disabled(&origin, "interlis")),
            #[cfg(feature = "geopackage")]
            Format::Sqlite => super::geopackage::read_features(&origin, input, options, findings)?,
            #[cfg(not(feature = "geopackage"))]
            Format::Sqlite => return Err(crate::faults::disabled(&origin, "geopackage")),
            other => {
                let message = format!("the file is {other}, where XTF, GeoJSON or a GeoPackage is needed");
                return Err(Finding::error("wrong_format", message).at(origin));
            }
        };
        table.bind_id_and_name(options)?;
        Ok(table)
    }

    pub(super) fn bind_id_and_name(&mut self, options: &ReadOptions) -> Result<(), Finding> {
        self.find_fields(&[ID, NAME], options)
    }
}

/// Names a GIS feature that [`Selection::WithGeometry`] leaves out.
pub(super) fn without_geometry(origin: Origin) -> Finding {
    Finding::warning("no_geometry", "the feature has no geometry, so it is left out")
        .at(origin)
        .with_help("draw it in a GIS, or delete it")
}
