//! A column as numbers, and which decimal mark it has.

use achsband_fileio::decimal;
use achsband_findings::{Finding, quoted};
use rayon::prelude::*;

use super::spelling::{Hint, Spelling};
use super::{DecimalMark, Kind, Table};
use crate::Reading;
use crate::field::{Content, metres_per, split_suffix};

/// Reads the numbers of one column.
#[derive(Clone, Copy, Debug)]
pub struct Numbers<'a> {
    table: &'a Table,
    column: usize,
    pub(super) mark: DecimalMark,
    metres_per_unit: f64,
}

impl Numbers<'_> {
    /// A row's number; in metres for a [`Field::length`](crate::Field::length).
    ///
    /// In a row with more cells than the header every number is invalid, since the cells may have shifted.
    #[inline]
    pub fn get(&self, row: usize) -> Reading<f64> {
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

    /// The error `invalid_value` for a row that gave no number.
    pub fn fault(&self, row: usize) -> Finding {
        let heading = quoted(self.table.headings.get(self.column).map_or("", String::as_str));
        let (message, help) = match self.table.text(row, self.column) {
            "" => (format!("{heading} is empty"), "fill in a number"),
            text if self.table.overlong_rows.binary_search(&row).is_ok() => (
                format!("{heading} seems to be {}, but the row has more cells than the header", quoted(text)),
                "put a cell that holds the separator in quotes",
            ),
            text => (format!("{heading} is {}, which is no number", quoted(text)), "write it like 1234.5"),
        };
        Finding::error("invalid_value", message).at(self.table.row_origin(row)).with_help(help)
    }
}

/// The first cell, as row and column, that gives each hint; indexed by the mark.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Evidence {
    decimal: [Option<(usize, usize)>; 2],
    grouped: [Option<(usize, usize)>; 2],
    unsure: [Option<(usize, usize)>; 2],
}

impl Evidence {
    fn and(self, later: Self) -> Self {
        let first = |a: [Option<_>; 2], b: [Option<_>; 2]| [a[0].or(b[0]), a[1].or(b[1])];
        Self {
            decimal: first(self.decimal, later.decimal),
            grouped: first(self.grouped, later.grouped),
            unsure: first(self.unsure, later.unsure),
        }
    }

    fn proof_of(&self, mark: DecimalMark) -> Option<(usize, usize)> {
        self.decimal[mark as usize].or(self.grouped[mark as usize])
    }
}

impl Table {
    /// The reader of a column's numbers. It fails if the column has a value like `1,234` that could be read two ways.
    pub fn numbers(&self, column: usize) -> Result<Numbers<'_>, Finding> {
        let is_length = self.field_in(column).is_some_and(|field| field.content == Content::Length);
        let suffix = self.headings.get(column).filter(|_| is_length).and_then(|heading| split_suffix(heading));
        let metres_per_unit = suffix.and_then(|(_, unit)| metres_per(unit)).unwrap_or(1.0);
        Ok(Numbers { table: self, column, mark: self.mark_of(column)?, metres_per_unit })
    }

    fn mark_of(&self, column: usize) -> Result<DecimalMark, Finding> {
        use DecimalMark::{Comma, Point};
        if let Some(mark) = self.decimal_mark {
            return Ok(mark);
        }
        if self.separator == Some(b',') && !self.cells.needs_quotes {
            return Ok(Point);
        }
        let own = self.evidence_in(column);
        let Some((mark, cell)) = [Comma, Point].into_iter().find_map(|mark| Some((mark, own.unsure[mark as usize]?)))
        else {
            return Ok(if own.proof_of(Comma).is_some() && own.proof_of(Point).is_none() { Comma } else { Point });
        };
        let speaks_for_itself = own.proof_of(Point).or(own.proof_of(Comma)).is_some();
        let evidence = if speaks_for_itself { own } else { own.and(self.evidence_in_number_fields()) };
        let other = mark.other();
        let rival = match (evidence.proof_of(mark), evidence.proof_of(other)) {
            (Some(_), None) => return Ok(mark),
            (None, Some(_)) if evidence.grouped[other as usize].is_some() => return Ok(other),
            (_, rival) => rival.or(evidence.unsure[other as usize]),
        };
        if rival.is_none() && (mark == Point || self.separator == Some(b';')) {
            return Ok(mark);
        }
        let shown = |(row, column)| quoted(self.text(row, column));
        let reason =
            rival.map_or("no other number tells".to_owned(), |cell| format!("the table also has {}", shown(cell)));
        let message = format!("in {} the mark may set off decimals or thousands, and {reason}", shown(cell));
        Err(Finding::error("ambiguous_number", message)
            .at(self.row_origin(cell.0))
            .with_help("say which is the decimal mark with --decimal-mark point|comma"))
    }

    fn evidence_in_number_fields(&self) -> Evidence {
        let gather = || {
            let numeric = self.bindings.iter().filter(|binding| binding.field.content != Content::Text);
            numeric.map(|binding| self.evidence_in(binding.column)).fold(Evidence::default(), Evidence::and)
        };
        // Not `get_or_init`: a thread that waits for rayon inside it may be handed a job that enters it again.
        self.evidence.get().copied().unwrap_or_else(|| {
            let evidence = gather();
            *self.evidence.get_or_init(|| evidence)
        })
    }

    fn evidence_in(&self, column: usize) -> Evidence {
        let note = |mut evidence: Evidence, row| {
            let text = if self.kind(row, column) == Kind::Number { "" } else { self.text(row, column) };
            let first = match Spelling::of(text).map_or(Hint::None, |spelling| spelling.hint) {
                Hint::None => return evidence,
                Hint::Decimal(mark) => &mut evidence.decimal[mark as usize],
                Hint::Grouped(mark) => &mut evidence.grouped[mark as usize],
                Hint::Unsure(mark) => &mut evidence.unsure[mark as usize],
            };
            first.get_or_insert((row, column));
            evidence
        };
        let rows = (0..self.len()).into_par_iter().with_min_len(4096);
        rows.fold(Evidence::default, note).reduce(Evidence::default, Evidence::and)
    }
}
