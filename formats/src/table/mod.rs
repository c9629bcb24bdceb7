mod bind;
mod build;
mod cells;
mod date;
mod evidence;
mod frame;
mod header;
mod marks;
mod numbers;
mod offsets;
mod raw;
mod spelling;
mod typing;
mod units;

use std::collections::HashMap;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use achsband_findings::{Finding, Origin};

use crate::{Column, ColumnType, Geometry};
use bind::Binding;
pub(crate) use bind::Matcher;
pub(crate) use cells::{Cells, Kind};
pub use date::parse_date;
pub use frame::DataFrame;
pub(crate) use header::ROWS_SEARCHED;
pub(crate) use marks::MarkHistory;
pub use numbers::Numbers;
pub use spelling::DecimalMark;
pub use typing::TypedColumn;

/// Rows of text under headings, each with its place in the file and perhaps a geometry.
///
/// Rows and columns count from 0. A cell outside the table is empty.
#[derive(Clone, Debug)]
pub struct Table {
    origin: Origin,
    /// Where the rows come from several layers, the first row and the origin of each.
    sheets: Vec<(usize, Origin)>,
    cells: Cells,
    /// In place of `cells`, with its number of rows.
    frame: Option<(usize, Arc<dyn DataFrame>)>,
    /// Where the data begin in `cells`, past title, header and empty margin.
    first_row: usize,
    first_column: usize,
    headings: Vec<String>,
    columns_by_heading: HashMap<String, Vec<usize>>,
    /// The first columns of a table built in code.
    declared: Vec<Column>,
    bindings: Vec<Binding>,
    header_width: usize,
    /// Rows with more cells than the header, in order.
    overlong_rows: Vec<usize>,
    separator: Option<u8>,
    decimal_mark: Option<DecimalMark>,
    evidence: OnceLock<evidence::Evidence>,
    /// In one batch of several, the mark of each numeric field's column, by all rows so far.
    batch_marks: Option<HashMap<usize, Result<DecimalMark, Finding>>>,
    /// Ends with the last row that has one.
    geometries: Vec<Option<Geometry>>,
    pub(crate) epsg: Option<u32>,
    pub(crate) feature_id: Option<usize>,
    pub(crate) collection_name: Option<String>,
}

impl Table {
    /// The file, and the sheet or layer.
    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    /// The line of a row, or its number in the sheet.
    pub fn row_origin(&self, row: usize) -> Origin {
        let origin = self.sheets.iter().rfind(|(first, _)| *first <= row).map_or(&self.origin, |(_, sheet)| sheet);
        match self.cells.lines.get(row.saturating_add(self.first_row)) {
            Some(&line) if line > 0 => origin.at_line(line),
            _ if self.frame.is_some() => origin.at_line(row as u64 + 1),
            _ => origin.clone(),
        }
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        self.frame.as_ref().map_or(self.cells.row_count() - self.first_row, |(rows, _)| *rows)
    }

    /// Whether there are no rows.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The headings as the file spells them. They may be empty or repeated.
    pub fn headings(&self) -> &[String] {
        &self.headings
    }

    /// A cell without its surrounding blanks, and `0353` for Excel's `="0353"`. Writers pass on the untouched cell.
    #[inline]
    pub fn text(&self, row: usize, column: usize) -> &str {
        let cell = self.untouched(row, column);
        if let [b'!'..=b'~', .., b'#'..=b'~'] | [b'!'..=b'~'] = cell.as_bytes() {
            return cell;
        }
        let cell = cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}'));
        let literal = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
        literal.filter(|literal| !literal.contains('"')).unwrap_or(cell)
    }

    /// Whether the file has lines above the header, such as a title, which are no part of the table.
    pub fn has_title(&self) -> bool {
        self.first_row > 1
    }

    /// A row's geometry, in the system of [`Table::epsg`].
    pub fn geometry(&self, row: usize) -> Option<&Geometry> {
        self.geometries.get(row)?.as_ref()
    }

    /// The member `name` of a GeoJSON file, in which GIS programs write the name of the layer.
    pub fn collection_name(&self) -> Option<&str> {
        self.collection_name.as_deref()
    }

    /// Whether any row has a geometry.
    pub fn has_geometry(&self) -> bool {
        !self.geometries.is_empty()
    }

    /// The system that a GIS file names. GeoJSON that names none is in 4326, unless its values are not degrees.
    ///
    /// It is `None` for an XTF, whose system is stated in its model and not in the transfer.
    pub fn epsg(&self) -> Option<u32> {
        self.epsg
    }

    #[inline]
    pub(crate) fn untouched(&self, row: usize, column: usize) -> &str {
        if let Some(frame) = self.frame_holding(row, column) {
            return frame.text(row, column);
        }
        self.cells.get(row.saturating_add(self.first_row), column.saturating_add(self.first_column))
    }

    #[inline]
    pub(crate) fn kind(&self, row: usize, column: usize) -> Kind {
        if let Some(frame) = self.frame_holding(row, column) {
            return match frame.column_type(column) {
                None => Kind::Unknown,
                Some(ColumnType::Text) => Kind::Text,
                Some(ColumnType::Integer | ColumnType::Real) => Kind::Number,
                Some(ColumnType::Boolean) => Kind::Boolean,
                Some(ColumnType::Date | ColumnType::DateTime) => Kind::Date,
            };
        }
        self.cells.kind(row.saturating_add(self.first_row), column.saturating_add(self.first_column))
    }

    /// Neighbouring cells as CSV with a closing comma, where that takes no work.
    #[inline]
    pub(crate) fn ready_csv(&self, row: usize, columns: &Range<usize>) -> Option<&str> {
        let columns = columns.start + self.first_column..columns.end + self.first_column;
        self.cells.run(row + self.first_row, columns).filter(|_| !self.cells.needs_quotes)
    }
}
