//! Which decimal mark a column has, in a whole table and from batch to batch.

use std::collections::{BTreeMap, HashMap};

use achsband_findings::{Finding, message};

use super::evidence::{Evidence, Witness, ambiguous_number};
use super::{DecimalMark, Table};
use crate::faults::reading_changes;
use crate::field::Content;

impl Table {
    pub(super) fn mark_of(&self, column: usize) -> Result<DecimalMark, Finding> {
        if let Some(mark) = self.decimal_mark {
            return Ok(mark);
        }
        match self.batch_marks.as_ref().map(|marks| marks.get(&column)) {
            Some(Some(mark)) => mark.clone(),
            Some(None) => Evidence::of(self, column).at_stake().map_or(Ok(DecimalMark::Point), |(cell, origin)| {
                Err(ambiguous_number(message!("mark-not-searched", cell), origin))
            }),
            None if !self.may_hold_commas() => Ok(DecimalMark::Point),
            None => Evidence::of(self, column).mark(self.separator, || self.evidence_in_number_fields()),
        }
    }

    fn may_hold_commas(&self) -> bool {
        self.separator != Some(b',') || self.cells.needs_quotes
    }

    fn number_fields(&self) -> impl Iterator<Item = usize> {
        self.bindings.iter().filter(|binding| binding.field.content != Content::Text).map(|binding| binding.column)
    }

    fn evidence_in_number_fields(&self) -> Evidence {
        // Not `get_or_init`: a thread that waits for rayon inside it may be handed a job that enters it again.
        self.evidence.get().cloned().unwrap_or_else(|| {
            let columns = self.number_fields().map(|column| Evidence::of(self, column));
            let evidence = columns.fold(Evidence::default(), Evidence::and);
            self.evidence.get_or_init(|| evidence).clone()
        })
    }
}

/// What the batches so far have shown of the numeric fields.
#[derive(Default)]
pub(crate) struct MarkHistory {
    evidence: BTreeMap<usize, Evidence>,
    /// The mark by which a cell that depends on it has been handed out.
    relied_on: HashMap<usize, (DecimalMark, Witness)>,
    may_hold_commas: bool,
}

impl MarkHistory {
    /// Gives a batch the marks that a table of all rows up to its end would have.
    pub(crate) fn settle(&mut self, batch: &mut Table) {
        if batch.decimal_mark.is_some() {
            return;
        }
        self.may_hold_commas |= batch.may_hold_commas();
        for column in batch.number_fields() {
            let earlier = self.evidence.remove(&column).unwrap_or_default();
            self.evidence.insert(column, earlier.and(Evidence::of(batch, column)));
        }
        let fields = || self.evidence.values().cloned().fold(Evidence::default(), Evidence::and);
        let mut marks = HashMap::new();
        for (&column, own) in &self.evidence {
            let mut mark =
                if self.may_hold_commas { own.mark(batch.separator, fields) } else { Ok(DecimalMark::Point) };
            if let (&Ok(now), Some(cell)) = (&mark, own.at_stake()) {
                let (before, (cell, origin)) = self.relied_on.entry(column).or_insert_with(|| (now, cell.clone()));
                if *before != now {
                    let (before, now) = (before.character(), now.character());
                    let cause = message!("mark-changes", cell, before, now);
                    mark = Err(reading_changes(origin.clone(), cause).advise(message!("name-the-decimal-mark")));
                }
            }
            marks.insert(column, mark);
        }
        batch.batch_marks = Some(marks);
    }
}
