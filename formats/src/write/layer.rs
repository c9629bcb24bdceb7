//! What is to be written: a table's columns, results and geometry, row by row on demand.

use std::{fmt, io};

use super::records::Value;
use super::{ColumnValues, csv};
use crate::{Cell, Column, Geometry, Table};

type Fill<'a> = Box<dyn Fn(usize, &mut Results) + Sync + 'a>;
type Shape<'a> = Box<dyn Fn(usize) -> Option<Geometry> + Sync + 'a>;

/// Rows to write. They are asked for by index, from any thread and perhaps twice, and never all held at once.
pub struct Layer<'a> {
    pub(super) name: String,
    pub(super) len: usize,
    pub(super) table: Option<&'a Table>,
    /// For each row, the table's, where they are not the same.
    pub(super) rows: Option<Vec<usize>>,
    /// The table's columns that no result replaces.
    pub(super) kept: Vec<usize>,
    pub(super) results: Vec<Column>,
    fill: Fill<'a>,
    pub(super) geometry: Option<Shape<'a>>,
}

impl<'a> Layer<'a> {
    /// `rows` rows, so far without columns. The name is that of the sheet or GIS layer.
    pub fn new(name: impl Into<String>, rows: usize) -> Self {
        let (kept, results, fill) = (Vec::new(), Vec::new(), Box::new(|_, _: &mut Results| ()));
        Self { name: name.into(), len: rows, table: None, rows: None, kept, results, fill, geometry: None }
    }

    /// A table's rows, with its cells untouched and its geometry as it is.
    pub fn of_table(name: impl Into<String>, table: &'a Table) -> Self {
        let kept = (0..table.headings().len()).collect();
        let layer = Self { table: Some(table), kept, ..Self::new(name, table.len()) };
        if table.has_geometry() { layer.with_geometry(|row| table.geometry(row).cloned()) } else { layer }
    }

    /// Some of a table's rows, in any order and any number of times, without its geometry.
    pub fn of_rows(name: impl Into<String>, table: &'a Table, rows: Vec<usize>) -> Self {
        Self { len: rows.len(), rows: Some(rows), geometry: None, ..Self::of_table(name, table) }
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether it passes a table's columns through.
    pub fn has_table(&self) -> bool {
        self.table.is_some()
    }

    /// Whether there are no rows.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    #[inline]
    pub(super) fn table_row(&self, row: usize) -> usize {
        self.rows.as_ref().map_or(row, |rows| rows[row])
    }

    /// Sets the columns to append. The table's columns of the same names, in any letter case, are left out.
    ///
    /// `fill` pushes a row's cells in the order of `columns`; those that it leaves out at the end are empty.
    #[must_use]
    pub fn with_results(
        mut self,
        columns: impl IntoIterator<Item = Column>,
        fill: impl Fn(usize, &mut Results) + Sync + 'a,
    ) -> Self {
        (self.results, self.fill) = (columns.into_iter().collect(), Box::new(fill));
        let replaced: Vec<String> = self.results.iter().map(|column| column.heading.to_lowercase()).collect();
        let headings = self.table.map_or(&[][..], Table::headings);
        self.kept =
            (0..headings.len()).filter(|&column| !replaced.contains(&headings[column].trim().to_lowercase())).collect();
        self
    }

    /// Keeps only these of its rows, with their results and their geometry.
    #[must_use]
    pub fn narrowed_to(self, rows: &'a [usize]) -> Self {
        let table_rows = rows.iter().map(|&row| self.table_row(row)).collect();
        let Self { fill, geometry, .. } = self;
        Self {
            len: rows.len(),
            rows: Some(table_rows),
            fill: Box::new(move |row, results| fill(rows[row], results)),
            geometry: geometry.map(|shape| Box::new(move |row: usize| shape(rows[row])) as Shape<'a>),
            ..self
        }
    }

    /// Sets each row's geometry. Only GIS formats ask for it.
    #[must_use]
    pub fn with_geometry(mut self, geometry: impl Fn(usize) -> Option<Geometry> + Sync + 'a) -> Self {
        self.geometry = Some(Box::new(geometry));
        self
    }

    pub(super) fn headings(&self) -> impl Iterator<Item = &str> {
        let kept = self.table.into_iter().flat_map(|table| self.kept.iter().map(|&column| &table.headings()[column]));
        kept.chain(self.results.iter().map(|column| &column.heading)).map(String::as_str)
    }

    pub(super) fn geometry_of(&self, row: usize) -> Option<Geometry> {
        self.geometry.as_ref()?(row)?.unless_empty()
    }

    #[inline]
    pub(super) fn push_results(&self, row: usize, sink: Sink) -> io::Result<()> {
        let mut results = Results { columns: self.results.iter(), sink, has_surplus: false };
        (self.fill)(row, &mut results);
        while results.columns.len() > 0 {
            results.push(Cell::Empty);
        }
        if results.has_surplus { Err(io::Error::other("a row has more results than columns")) } else { Ok(()) }
    }
}

impl fmt::Debug for Layer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Layer").field("name", &self.name).field("len", &self.len).finish_non_exhaustive()
    }
}

/// Takes the result cells of one row.
#[derive(Debug)]
pub struct Results<'a> {
    columns: std::slice::Iter<'a, Column>,
    sink: Sink<'a>,
    has_surplus: bool,
}

#[derive(Debug)]
pub(super) enum Sink<'a> {
    Text { out: &'a mut Vec<u8>, separator: u8 },
    Values(&'a mut Vec<Value>),
    Columns(std::slice::IterMut<'a, ColumnValues>),
}

impl Results<'_> {
    /// Fills the next column. A cell past the last one makes the writing fail.
    #[inline]
    pub fn push<'c>(&mut self, cell: impl Into<Cell<'c>>) {
        let cell = cell.into();
        match (self.columns.next(), &mut self.sink) {
            (None, _) => self.has_surplus = true,
            (Some(column), Sink::Text { out, separator }) => csv::push(out, cell, column.decimals, *separator),
            (Some(column), Sink::Values(values)) => values.push(Value::of(cell, column.decimals)),
            (Some(column), Sink::Columns(all)) => {
                all.next().into_iter().for_each(|values| values.push(cell, column.decimals))
            }
        }
    }
}
