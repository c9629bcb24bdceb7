//! Where in a sheet the table lies.

use std::cmp::Reverse;

use achsband_findings::{Finding, Findings, Origin, message, quoted};

use super::spelling::Spelling;
use super::{Cells, Matcher, Table};
use crate::faults::reading_changes;
use crate::unit;

/// How many rows that are not empty are searched for the header.
pub(crate) const ROWS_SEARCHED: usize = 100;

impl Cells {
    /// The row that names the most fields. One field proves little, so then it is the first row that is no title.
    pub(crate) fn header(&self, matcher: &Matcher) -> usize {
        let rows = 0..self.row_count().min(ROWS_SEARCHED);
        let named = rows.clone().map(|row| (matcher.found(self.row(row)).len(), Reverse(row))).max();
        let fullest = rows.clone().map(|row| self.filled(row)).max().unwrap_or(0);
        match named {
            Some((2.., Reverse(row)) | (1, Reverse(row @ 0))) if self.filled(row) > 1 => row,
            _ => rows.into_iter().find(|&row| 2 * self.filled(row) > fullest).unwrap_or(0),
        }
    }

    fn is_blank(&self, row: usize, column: usize) -> bool {
        self.get(row, column).trim().is_empty()
    }
}

impl Table {
    /// The table in a sheet, or in a text with `separator`. `cells` holds no empty rows.
    pub(crate) fn from_sheet(
        origin: Origin,
        cells: Cells,
        separator: Option<u8>,
        matcher: &Matcher,
        findings: &mut Findings,
    ) -> Self {
        let mut table = Self { separator, ..Self::new(origin, []) };
        if cells.row_count() == 0 {
            return table;
        }
        let header = cells.header(matcher);
        if cells.row(header).all(|cell| achsband_fileio::decimal::parse(cell).is_some()) && cells.width(header) == 3 {
            // An XYZ file needs no header.
            ["x", "y", "z"].into_iter().for_each(|heading| _ = table.add_column(heading));
            table.first_row = header;
        } else {
            let is_used = |column: &usize| (header..cells.row_count()).any(|row| !cells.is_blank(row, *column));
            let end = cells.row(header).rposition(|cell| !cell.trim().is_empty()).map_or(0, |last| last + 1);
            table.first_column = (0..end).find(is_used).unwrap_or(0);
            (table.first_column..end).for_each(|column| _ = table.add_column(cells.get(header, column)));
            table.first_row = header + 1;
        }
        if let Some(row) = (0..header).find(|&row| cells.filled(row) >= cells.filled(header)) {
            let finding = message!("row-above-header", line = cells.lines[header])
                .warning("row_above_header")
                .at(table.origin.at_line(cells.lines[row]));
            findings.push(finding.advise(message!("move-row-below-header")));
        }
        table.header_width = cells.width(header);
        table.cells = cells;
        table.take_row_of_units();
        table.keep_surplus_cells(findings);
        table
    }

    /// Instruments and laboratories write the units in a row below the header. Each joins its heading: `Depth [m]`.
    fn take_row_of_units(&mut self) {
        let cells: Vec<String> = (0..self.headings.len()).map(|column| self.text(0, column).to_owned()).collect();
        let units: Vec<&str> =
            cells.iter().map(|cell| unit::without_preposition(cell.trim_matches(['[', ']', '(', ')']))).collect();
        // `m` may be a value of a text column, so no cell may hold a number, and the row after must hold one.
        let is_number = |text: &str| Spelling::of(text).is_some();
        let is_unit_of_numbers =
            |column: usize| unit::named(units[column]).is_some() && is_number(self.text(1, column));
        if !(0..units.len()).any(is_unit_of_numbers) || units.iter().any(|text| is_number(text)) {
            return;
        }
        self.columns_by_heading.clear();
        for (heading, unit) in std::mem::take(&mut self.headings).into_iter().zip(units) {
            let has_unit = !["", "-", "nan"].contains(&unit.to_lowercase().as_str());
            self.add_column(&if has_unit { format!("{} [{unit}]", heading.trim()) } else { heading });
        }
        self.first_row += 1;
    }

    /// A table with the columns and fields of this one, and no rows.
    pub(crate) fn layout(&self) -> Self {
        Self {
            first_column: self.first_column,
            headings: self.headings.clone(),
            columns_by_heading: self.columns_by_heading.clone(),
            bindings: self.bindings.clone(),
            header_width: self.header_width,
            separator: self.separator,
            decimal_mark: self.decimal_mark,
            ..Self::new(self.origin.clone(), [])
        }
    }

    /// Later rows of the same text. It fails if they need a column that the earlier rows went without.
    pub(crate) fn continued(&self, cells: Cells, findings: &mut Findings) -> Result<Self, Finding> {
        let end = self.first_column + self.headings.len();
        for row in 0..cells.row_count() {
            let mut outside = (0..self.first_column).chain(end..cells.width(row));
            if let Some(column) = outside.find(|&column| !cells.is_blank(row, column)) {
                let cause =
                    message!("cell-without-heading", cell = quoted(cells.get(row, column)), column = column + 1);
                let origin = self.origin.at_line(cells.lines.get(row).copied().unwrap_or_default());
                return Err(reading_changes(origin, cause).advise(message!("quote-cell-or-add-heading")));
            }
        }
        let mut table = Self { cells, ..self.layout() };
        table.keep_surplus_cells(findings);
        Ok(table)
    }

    /// Gives cells right of the last heading a column without one.
    fn keep_surplus_cells(&mut self, findings: &mut Findings) {
        let header_width = self.header_width;
        let headed = header_width.min(self.first_column + self.headings.len());
        for row in 0..self.len() {
            let stored = row + self.first_row;
            let Some(last) = (headed..self.cells.width(stored)).rfind(|&cell| !self.cells.is_blank(stored, cell))
            else {
                continue;
            };
            while self.first_column + self.headings.len() <= last {
                self.add_column("");
            }
            // A spreadsheet saves all lines at one length. A longer one has a stray separator, which shifts its cells.
            if self.separator.is_some() && last >= header_width {
                self.overlong_rows.push(row);
                let cell = quoted(self.cells.get(stored, last));
                let finding = message!("surplus-cells", count = last + 1, header_width, cell)
                    .warning("surplus_cells")
                    .at(self.row_origin(row));
                findings.push(finding.advise(message!("quote-cell-or-add-heading")));
            }
        }
    }
}
