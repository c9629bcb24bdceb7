//! Rows as the file has them, whatever the header says.

use achsband_findings::Origin;

use super::Table;

impl Table {
    /// Every row that is not empty, title and header included, for sheets that hold a key and a value a row.
    ///
    /// Cells lose their surrounding blanks. A row starts at the first column that any row uses, and ends with its
    /// last filled cell.
    pub fn raw_rows(&self) -> impl Iterator<Item = (Origin, Vec<&str>)> {
        let is_filled = |cell: &str| !cell.trim().is_empty();
        let rows = 0..self.cells.row_count();
        let margin = rows.filter_map(|row| self.cells.row(row).position(is_filled)).min().unwrap_or(0);
        self.cells.lines.iter().enumerate().filter_map(move |(row, &line)| {
            let end = self.cells.row(row).rposition(is_filled)? + 1;
            let origin = match row.checked_sub(self.first_row) {
                Some(row) => self.row_origin(row),
                None => self.origin.at_line(line),
            };
            Some((origin, self.cells.row(row).take(end).skip(margin).map(str::trim).collect()))
        })
    }

    /// Notes that the last row has more cells than the header, so that its numbers are not trusted.
    pub(crate) fn mark_last_row_overlong(&mut self) {
        self.overlong_rows.extend(self.len().checked_sub(1));
    }
}
