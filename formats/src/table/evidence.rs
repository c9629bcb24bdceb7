//! What the numbers of a column show of their decimal mark.

use achsband_findings::{Finding, Message, Origin, message, quoted};
use rayon::prelude::*;

use super::spelling::Hint;
use super::{DecimalMark, Kind, Table};

/// A cell, quoted for a message, and its place.
pub(super) type Witness = (String, Origin);

/// The first cell that gives each hint; indexed by the mark.
#[derive(Clone, Debug, Default)]
pub(super) struct Evidence {
    decimal: [Option<Witness>; 2],
    grouped: [Option<Witness>; 2],
    unsure: [Option<Witness>; 2],
}

impl Evidence {
    pub(super) fn of(table: &Table, column: usize) -> Self {
        // A batch is one chunk, so that its reader does not wait for a pool that is busy with the batch before.
        const CHUNK_ROWS: usize = 1 << 17;
        if table.holds_numbers(column) {
            return Self::default();
        }
        let of_chunk = |first: usize| {
            let mut evidence = Self::default();
            for row in first..table.len().min(first + CHUNK_ROWS) {
                let text = if table.kind(row, column) == Kind::Number { "" } else { table.text(row, column) };
                let witness = match Hint::of(text) {
                    Hint::None => continue,
                    Hint::Decimal(mark) => &mut evidence.decimal[mark as usize],
                    Hint::Grouped(mark) => &mut evidence.grouped[mark as usize],
                    Hint::Unsure(mark) => &mut evidence.unsure[mark as usize],
                };
                witness.get_or_insert_with(|| (quoted(text), table.row_origin(row)));
            }
            evidence
        };
        (0..table.len()).into_par_iter().step_by(CHUNK_ROWS).map(of_chunk).reduce(Self::default, Self::and)
    }

    pub(super) fn and(self, later: Self) -> Self {
        let first = |[a, b]: [Option<Witness>; 2], [c, d]: [Option<Witness>; 2]| [a.or(c), b.or(d)];
        Self {
            decimal: first(self.decimal, later.decimal),
            grouped: first(self.grouped, later.grouped),
            unsure: first(self.unsure, later.unsure),
        }
    }

    /// A cell whose reading may depend on the column's mark.
    pub(super) fn at_stake(&self) -> Option<&Witness> {
        self.unsure.iter().chain(&self.grouped).flatten().next()
    }

    fn proof_of(&self, mark: DecimalMark) -> Option<&Witness> {
        self.decimal[mark as usize].as_ref().or(self.grouped[mark as usize].as_ref())
    }

    /// The column's mark. The evidence of all numeric `fields` is asked for only if its own does not tell.
    pub(super) fn mark(&self, separator: Option<u8>, fields: impl FnOnce() -> Self) -> Result<DecimalMark, Finding> {
        use DecimalMark::{Comma, Point};
        let unsure = [Comma, Point].into_iter().find_map(|mark| Some((mark, self.unsure[mark as usize].as_ref()?)));
        let Some((mark, (cell, origin))) = unsure else {
            return Ok(if self.proof_of(Comma).is_some() && self.proof_of(Point).is_none() { Comma } else { Point });
        };
        let speaks_for_itself = self.proof_of(Point).or(self.proof_of(Comma)).is_some();
        let evidence = if speaks_for_itself { self } else { &self.clone().and(fields()) };
        let other = mark.other();
        let rival = match (evidence.proof_of(mark), evidence.proof_of(other)) {
            (Some(_), None) => return Ok(mark),
            (None, Some(_)) if evidence.grouped[other as usize].is_some() => return Ok(other),
            (_, rival) => rival.or(evidence.unsure[other as usize].as_ref()),
        };
        match rival {
            None if mark == Point || separator == Some(b';') => Ok(mark),
            None => Err(ambiguous_number(message!("mark-unsure", cell), origin)),
            Some((rival, _)) => Err(ambiguous_number(message!("mark-disputed", cell, rival), origin)),
        }
    }
}

pub(super) fn ambiguous_number(message: Message, origin: &Origin) -> Finding {
    message.error("ambiguous_number").at(origin.clone()).advise(message!("name-the-decimal-mark"))
}
