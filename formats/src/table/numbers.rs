//! A column as numbers.

use achsband_fileio::decimal;
use achsband_findings::{Finding, message, quoted};

use super::spelling::Spelling;
use super::{DecimalMark, Kind, Table};
use crate::Reading;

/// Reads the numbers of one column.
#[derive(Clone, Copy, Debug)]
pub struct Numbers<'a> {
    table: &'a Table,
    column: usize,
    pub(super) mark: DecimalMark,
    metres_per_unit: f64,
    /// Whether it is a data frame's column of numbers, which need no parsing.
    is_typed: bool,
}

impl Numbers<'_> {
    /// A row's number; in metres for a [`Field::length`](crate::Field::length).
    ///
    /// In a row with more cells than the header every number is invalid, since the cells may have shifted.
    #[inline]
    pub fn get(&self, row: usize) -> Reading<f64> {
        if let Some(frame) = self.table.frame_holding(row, self.column).filter(|_| self.is_typed) {
            return match frame.number(row, self.column) {
                Reading::Value(value) if value.is_finite() => Reading::Value(value * self.metres_per_unit),
                Reading::Empty => Reading::Empty,
                _ => Reading::Invalid,
            };
        }
        let text = self.table.text(row, self.column);
        if text.is_empty() {
            return Reading::Empty;
        }
        let factor = if text.ends_with('m') { 1.0 } else { self.metres_per_unit };
        let value = self.as_written(row, text).map(|value| value * factor).filter(|value| value.is_finite());
        value.map_or(Reading::Invalid, Reading::Value)
    }

    #[inline]
    pub(super) fn as_written(&self, row: usize, text: &str) -> Option<f64> {
        if self.table.overlong_rows.binary_search(&row).is_ok() {
            return None;
        }
        let has_point = self.mark == DecimalMark::Point || self.table.kind(row, self.column) == Kind::Number;
        has_point.then(|| decimal::parse(text)).flatten().or_else(|| Spelling::of(text)?.value(self.mark))
    }

    /// Whether a value of [`Numbers::get`] was written as a mark for an unknown height: see [`is_no_data`](crate::is_no_data).
    pub fn is_no_data(&self, metres: f64) -> bool {
        let as_written = metres / self.metres_per_unit;
        // 9999 is a height in centimetres or in feet, but -9999 is a mark in any unit.
        crate::is_no_data(metres) || (as_written + 9999.0).abs() < 1e-6
    }

    /// The size of the unit that the heading names, or 1.
    pub fn metres_per_unit(&self) -> f64 {
        self.metres_per_unit
    }

    /// The error `invalid_value` for a row that gave no number.
    pub fn fault(&self, row: usize) -> Finding {
        let heading = quoted(self.table.headings.get(self.column).map_or("", String::as_str));
        let (message, help) = match self.table.text(row, self.column) {
            "" => (message!("number-cell-empty", heading), message!("fill-in-a-number")),
            text if self.table.overlong_rows.binary_search(&row).is_ok() => (
                message!("number-in-overlong-row", heading, value = quoted(text)),
                message!("quote-cell-with-separator"),
            ),
            text => (message!("cell-is-no-number", heading, value = quoted(text)), message!("write-number-like")),
        };
        message.error("invalid_value").at(self.table.row_origin(row)).advise(help)
    }
}

impl Table {
    /// The reader of a column's numbers. It fails if the column has a value like `1,234` that could be read two ways,
    /// or if its heading names a unit that its field cannot have.
    pub fn numbers(&self, column: usize) -> Result<Numbers<'_>, Finding> {
        Ok(Numbers { metres_per_unit: self.size_of_unit(column)?, ..self.numbers_as_written(column)? })
    }

    pub(super) fn numbers_as_written(&self, column: usize) -> Result<Numbers<'_>, Finding> {
        let (mark, is_typed) = (self.mark_of(column)?, self.holds_numbers(column));
        Ok(Numbers { table: self, column, mark, metres_per_unit: 1.0, is_typed })
    }
}
