//! Tables made row by row.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::OnceLock;

use achsband_findings::Origin;

use super::{Cells, Kind, Table};
use crate::cell::push_number;
use crate::{Cell, Column, Geometry};

impl Table {
    /// An empty table that starts with `columns`. They keep their type; later columns are typed by their content.
    pub fn new(origin: Origin, columns: impl IntoIterator<Item = Column>) -> Self {
        let declared: Vec<Column> = columns.into_iter().collect();
        let mut table = Self {
            origin,
            sheets: Vec::new(),
            cells: Cells::new(),
            frame: None,
            first_row: 0,
            first_column: 0,
            headings: Vec::new(),
            columns_by_heading: HashMap::new(),
            declared: Vec::new(),
            bindings: Vec::new(),
            overlong_rows: Vec::new(),
            separator: None,
            decimal_mark: None,
            evidence: OnceLock::new(),
            batch_marks: None,
            header_width: 0,
            geometries: Vec::new(),
            epsg: None,
            feature_id: None,
            collection_name: None,
        };
        for column in &declared {
            table.add_column(&column.heading);
        }
        Self { declared, ..table }
    }

    /// Adds a row from `line` of the file. A new heading adds a column, and so does one that the row repeats.
    pub fn push_row<'a>(
        &mut self,
        line: Option<u64>,
        cells: impl IntoIterator<Item = (&'a str, Cell<'a>)>,
        geometry: Option<Geometry>,
    ) {
        let mut row = Row::new();
        for (heading, cell) in cells {
            let column = self.free_column(heading, &row);
            let (text, kind) = match cell {
                Cell::Empty => (Cow::from(""), Kind::Unknown),
                Cell::Text(text) => (text.into(), Kind::Unknown),
                Cell::Integer(value) => (value.to_string().into(), Kind::Number),
                Cell::Boolean(value) => (value.to_string().into(), Kind::Boolean),
                Cell::Date(text) => (text.into(), Kind::Date),
                Cell::Number(value) => {
                    let mut digits = Vec::new();
                    push_number(&mut digits, value, self.declared.get(column).and_then(|column| column.decimals));
                    (String::from_utf8(digits).unwrap_or_default().into(), Kind::Number)
                }
            };
            place(&mut row, column, text, kind);
        }
        self.store(line.unwrap_or(0), row, geometry);
    }

    /// As [`Table::push_row`], but text stays text even where it looks like a number.
    pub fn push_typed_row<'a>(&mut self, line: Option<u64>, cells: impl IntoIterator<Item = (&'a str, Cell<'a>)>) {
        let spelled = cells.into_iter().map(|(heading, cell)| match cell {
            Cell::Empty => (heading, "".into(), Kind::Unknown),
            Cell::Text(text) => (heading, text.into(), Kind::Text),
            Cell::Integer(value) => (heading, value.to_string().into(), Kind::Number),
            Cell::Boolean(value) => (heading, value.to_string().into(), Kind::Boolean),
            Cell::Date(text) => (heading, text.into(), Kind::Date),
            Cell::Number(value) => (heading, format!("{value:?}").into(), Kind::Number),
        });
        self.push_feature(line.unwrap_or(0), spelled, None);
    }

    /// As [`Table::push_row`], for a file that knows the kinds of its cells.
    pub(crate) fn push_feature<'a>(
        &mut self,
        line: u64,
        cells: impl IntoIterator<Item = (&'a str, Cow<'a, str>, Kind)>,
        geometry: Option<Geometry>,
    ) {
        let mut row = Row::new();
        for (heading, text, kind) in cells {
            let column = self.free_column(heading, &row);
            place(&mut row, column, text, kind);
        }
        self.store(line, row, geometry);
    }

    pub(crate) fn add_column(&mut self, heading: &str) -> usize {
        let column = self.headings.len();
        self.headings.push(heading.to_owned());
        self.columns_by_heading.entry(heading.to_owned()).or_default().push(column);
        column
    }

    /// Says that the rows from here on come from `sheet`.
    #[cfg(feature = "geopackage")]
    pub(crate) fn start_sheet(&mut self, sheet: Origin) {
        self.sheets.push((self.len(), sheet));
    }

    /// The cells stored so far, empty ones included.
    pub(crate) fn cell_count(&self) -> usize {
        self.cells.starts.len()
    }

    fn free_column(&mut self, heading: &str, row: &Row) -> usize {
        let namesakes = self.columns_by_heading.get(heading).map_or(&[][..], Vec::as_slice);
        let taken = namesakes.partition_point(|&column| row.get(column).is_some_and(Option::is_some));
        namesakes.get(taken).copied().unwrap_or_else(|| self.add_column(heading))
    }

    fn store(&mut self, line: u64, row: Row, geometry: Option<Geometry>) {
        if geometry.is_some() {
            self.geometries.resize(self.len(), None);
            self.geometries.push(geometry);
        }
        for cell in std::iter::repeat_n(None, self.first_column).chain(row) {
            let (text, kind) = cell.unwrap_or(("".into(), Kind::Unknown));
            self.cells.push(&text, kind);
        }
        self.cells.end_row(line);
        self.evidence.take();
    }
}

type Row<'a> = Vec<Option<(Cow<'a, str>, Kind)>>;

fn place<'a>(row: &mut Row<'a>, column: usize, text: Cow<'a, str>, kind: Kind) {
    row.resize(row.len().max(column + 1), None);
    row[column] = Some((text, kind));
}
