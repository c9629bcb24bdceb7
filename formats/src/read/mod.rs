mod batches;
mod charset;
mod encoding;
mod features;
mod geojson;
#[cfg(feature = "geopackage")]
mod geopackage;
mod options;
#[cfg(any(feature = "geopackage", feature = "interlis", feature = "workbook"))]
mod sheets;
mod text;
#[cfg(feature = "geopackage")]
mod wkb;
#[cfg(feature = "workbook")]
mod workbook;
#[cfg(feature = "interlis")]
pub(crate) mod xtf;

use achsband_fileio::{Format, Input};
use achsband_findings::{Finding, Findings, Message, Origin, message};

#[cfg(any(feature = "geopackage", feature = "interlis", feature = "workbook"))]
use crate::table::Matcher;
use crate::{Field, Table};
pub use batches::Batches;
pub(crate) use encoding::text_of;
pub use options::ReadOptions;

/// Workbooks and GeoJSON leave out empty cells, so a small file can describe a table that no memory holds.
const MOST_CELLS: usize = 100_000_000;

impl Table {
    /// The formats that [`Table::read`] takes.
    pub const FORMATS: &[Format] = &[Format::Text, Format::Workbook, Format::Json, Format::Sqlite, Format::Xtf];

    /// Reads a table and looks for `fields` in it. None of them has to be there: see [`Table::require`].
    ///
    /// Doubts, and faults in single rows, go to `findings`.
    pub fn read(
        input: Input,
        fields: &[Field],
        options: &ReadOptions,
        findings: &mut Findings,
    ) -> Result<Self, Finding> {
        let mut table = Self::read_unbound(input, fields, options, findings)?;
        table.find_fields(fields, options)?;
        findings.extend(table.unknown_units());
        Ok(table)
    }

    /// Reads every visible sheet of a workbook that holds anything, whichever [`ReadOptions::sheet`] names. Any other
    /// format gives one table.
    ///
    /// `fields` only serve to find each header. Call [`Table::find_fields`] before asking for a column.
    pub fn read_sheets(
        input: Input,
        fields: &[Field],
        options: &ReadOptions,
        findings: &mut Findings,
    ) -> Result<Vec<Self>, Finding> {
        let mut tables = match input.format() {
            #[cfg(feature = "workbook")]
            Format::Workbook => {
                let origin = input.origin().clone();
                workbook::read_all(&origin, &input.into_bytes()?, &Matcher::new(fields, options), findings)?
            }
            _ => vec![Self::read_unbound(input, fields, options, findings)?],
        };
        // This binds nothing, but passes on the decimal mark.
        tables.iter_mut().try_for_each(|table| table.find_fields(&[], options))?;
        Ok(tables)
    }

    fn read_unbound(
        input: Input,
        fields: &[Field],
        options: &ReadOptions,
        findings: &mut Findings,
    ) -> Result<Self, Finding> {
        let origin = input.origin().clone();
        #[cfg(any(feature = "geopackage", feature = "interlis", feature = "workbook"))]
        let matcher = Matcher::new(fields, options);
        Ok(match input.format() {
            Format::Text => {
                let mut parser = text::Parser::new(origin.clone(), fields, options).without_binding();
                parser.parse(text_of(input, findings)?, true, findings)?.unwrap_or_else(|| Self::new(origin, []))
            }
            Format::Json => geojson::read(origin, &text_of(input, findings)?, features::Selection::All, findings)?,
            #[cfg(feature = "workbook")]
            Format::Workbook => workbook::read(&origin, &input.into_bytes()?, &matcher, options, findings)?,
            #[cfg(not(feature = "workbook"))]
            Format::Workbook => return Err(crate::faults::disabled(&origin, "workbook")),
            #[cfg(feature = "geopackage")]
            Format::Sqlite => geopackage::read(&origin, input, &matcher, options, findings)?,
            #[cfg(not(feature = "geopackage"))]
            Format::Sqlite => return Err(crate::faults::disabled(&origin, "geopackage")),
            #[cfg(feature = "interlis")]
            Format::Xtf => xtf::read_class(input, &matcher, options, findings)?,
            #[cfg(not(feature = "interlis"))]
            Format::Xtf => return Err(crate::faults::disabled(&origin, "interlis")),
            other => {
                return Err(message!("file-is-no-table", format = other.description())
                    .error("wrong_format")
                    .at(origin));
            }
        })
    }

    pub(crate) fn from_text(
        origin: Origin,
        text: String,
        fields: &[Field],
        options: &ReadOptions,
        findings: &mut Findings,
    ) -> Result<Self, Finding> {
        let table = text::Parser::new(origin.clone(), fields, options).parse(text, true, findings)?;
        Ok(table.unwrap_or_else(|| Self::new(origin, [])))
    }
}

pub(crate) fn check_size(cells: usize, origin: &Origin) -> Result<(), Finding> {
    if cells <= MOST_CELLS {
        return Ok(());
    }
    Err(message!("too-many-cells", most_cells = MOST_CELLS)
        .error("table_too_large")
        .at(origin.clone())
        .advise(message!("delete-stray-cells")))
}

fn invalid_geometry(origin: Origin, cause: Message) -> Finding {
    message!("geometry-unreadable", cause).error("invalid_geometry").at(origin).advise(message!("repair-the-feature"))
}
