//! Everything in a file that has geometry.

use achsband_fileio::{Format, Input};
use achsband_findings::{Finding, Findings, Origin, message};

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
                let fault = message!("file-has-no-features", format = other.description()).error("wrong_format");
                return Err(fault.at(origin));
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
    message!("feature-without-geometry").warning("no_geometry").at(origin).advise(message!("draw-or-delete-feature"))
}
