use achsband_formats::{Cell, Column, ColumnType, Table, TypedColumn};
use rayon::prelude::*;

use super::Sink;

/// A table's columns among the results of a job: as they are spelled in a text file, and typed in the others.
pub(crate) struct Carried<'t> {
    table: &'t Table,
    typed: Vec<TypedColumn<'t>>,
}

impl<'t> Carried<'t> {
    pub(crate) fn new(table: &'t Table, sink: &Sink<'_>) -> Self {
        let columns = if sink.takes_batches() { 0 } else { table.headings().len() };
        Self { table, typed: (0..columns).into_par_iter().map(|column| table.typed(column)).collect() }
    }

    pub(crate) fn column(&self, column: usize, heading: impl Into<String>) -> Column {
        Column::of_type(heading, self.typed.get(column).map_or(ColumnType::Text, TypedColumn::stored_type))
    }

    pub(crate) fn cell(&self, row: usize, column: usize) -> Cell<'t> {
        self.typed.get(column).map_or_else(|| Cell::Text(self.table.text(row, column)), |typed| typed.as_stored(row))
    }
}
