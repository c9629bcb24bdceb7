//! The columns of a table that results take the place of.

use achsband_findings::{Finding, message, quoted};
use achsband_formats::{Column, Table};

/// Every status that a job gives a row.
#[rustfmt::skip]
const STATUSES: &[&str] = &[
    "", "ok", "ambiguous", "beyond_sector", "reversed", "moved", "retired", "unknown_axis", "unknown_bp", "off_axis",
    "too_far", "invalid_value", "invalid_geometry", "ambiguous_alignment",
];

pub(crate) struct Replaced<'t> {
    table: &'t Table,
    /// Empty if they are all the results of an earlier run of the same job.
    columns: Vec<usize>,
}

impl<'t> Replaced<'t> {
    pub(crate) fn in_table(table: &'t Table, results: &[Column]) -> Self {
        let heading = |column: usize| table.headings()[column].trim();
        let is_replaced = |&column: &usize| results.iter().any(|it| it.heading().eq_ignore_ascii_case(heading(column)));
        let columns: Vec<usize> = (0..table.headings().len()).filter(is_replaced).collect();
        let is_rerun = results.iter().all(|result| columns.iter().any(|&column| heading(column) == result.heading()))
            && columns.iter().any(|&column| holds_our_statuses(table, column));
        Self { table, columns: if is_rerun { Vec::new() } else { columns } }
    }

    /// Whether one of the columns may be the user's own, and so could not be worked out again.
    pub(crate) fn loses_own_column(&self) -> bool {
        self.columns.iter().any(|&column| !holds_our_statuses(self.table, column))
    }

    pub(crate) fn warning(&self) -> Option<Finding> {
        let headings: Vec<String> = self.columns.iter().map(|&column| quoted(&self.table.headings()[column])).collect();
        let headings = Some(headings.join(", ")).filter(|headings| !headings.is_empty())?;
        let warning = message!("results-replace-columns", headings).warning("column_replaced");
        Some(warning.at(self.table.origin().clone()).advise(message!("rename-column-to-keep")))
    }
}

fn holds_our_statuses(table: &Table, column: usize) -> bool {
    table.headings()[column].trim() == "status"
        && (0..table.len()).all(|row| STATUSES.contains(&table.text(row, column)))
}
