//! Rows of any length, in one string.

use std::collections::BTreeMap;
use std::ops::Range;

use super::units::ShownUnits;

/// What the file says that a cell is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// It does not say, as in CSV.
    Unknown,
    Text,
    /// Spelled with a decimal point and no grouping.
    Number,
    /// Spelled as ISO 8601.
    Date,
    /// Spelled `true` and `false`, or `1` and `0`.
    Boolean,
}

#[derive(Clone, Debug)]
pub(crate) struct Cells {
    /// Each cell and a comma, so that a run of cells can be written as CSV in one piece.
    pub(crate) text: String,
    /// Where each cell starts in `text`, and where the next one would.
    pub(crate) starts: Vec<usize>,
    /// Each row's first cell, and the one that the next row would have.
    pub(crate) rows: Vec<usize>,
    /// Each row's line in the file, or 0.
    pub(crate) lines: Vec<u64>,
    /// Each cell's kind; empty for CSV.
    pub(crate) kinds: Vec<Kind>,
    /// Whether any cell holds a comma, a quote or a line break.
    pub(crate) needs_quotes: bool,
    /// By column, what a workbook's number formats show beside the numbers.
    pub(crate) shown_units: BTreeMap<usize, ShownUnits>,
}

impl Cells {
    pub(crate) fn new() -> Self {
        Self {
            text: String::new(),
            starts: vec![0],
            rows: vec![0],
            lines: Vec::new(),
            kinds: Vec::new(),
            needs_quotes: false,
            shown_units: BTreeMap::new(),
        }
    }

    pub(crate) fn push(&mut self, text: &str, kind: Kind) {
        self.kinds.resize(self.starts.len() - 1, Kind::Unknown);
        self.kinds.push(kind);
        self.needs_quotes |= text.contains([',', '"', '\n', '\r']);
        self.text.push_str(text);
        self.text.push(',');
        self.starts.push(self.text.len());
    }

    pub(crate) fn end_row(&mut self, line: u64) {
        self.rows.push(self.starts.len() - 1);
        self.lines.push(line);
    }

    pub(crate) fn row_count(&self) -> usize {
        self.lines.len()
    }

    #[inline]
    fn of_row(&self, row: usize) -> Range<usize> {
        match self.rows.get(row..) {
            Some(&[first, next, ..]) => first..next,
            _ => 0..0,
        }
    }

    pub(crate) fn width(&self, row: usize) -> usize {
        self.of_row(row).len()
    }

    #[inline]
    fn at(&self, cell: usize) -> &str {
        &self.text[self.starts[cell]..self.starts[cell + 1] - 1]
    }

    #[inline]
    pub(crate) fn get(&self, row: usize, column: usize) -> &str {
        self.of_row(row).nth(column).map_or("", |cell| self.at(cell))
    }

    #[inline]
    pub(crate) fn kind(&self, row: usize, column: usize) -> Kind {
        self.of_row(row).nth(column).and_then(|cell| self.kinds.get(cell)).copied().unwrap_or(Kind::Unknown)
    }

    pub(crate) fn row(&self, row: usize) -> impl DoubleEndedIterator<Item = &str> + ExactSizeIterator {
        self.of_row(row).map(|cell| self.at(cell))
    }

    /// The number of cells of a row that are not blank.
    pub(crate) fn filled(&self, row: usize) -> usize {
        self.row(row).filter(|cell| !cell.trim().is_empty()).count()
    }

    /// The cells of `columns`, each with its comma, if the row has them all.
    #[inline]
    pub(crate) fn run(&self, row: usize, columns: Range<usize>) -> Option<&str> {
        let cells = self.of_row(row);
        (columns.end <= cells.len())
            .then(|| &self.text[self.starts[cells.start + columns.start]..self.starts[cells.start + columns.end]])
    }
}
