//! A layer's rows as typed values, for the formats that have types.

use std::io;

use achsband_fileio::{Progress, decimal};
use rayon::prelude::*;

use super::layer::Sink;
use super::{Fault, Layer};
use crate::{Cell, TypedColumn};

const BATCH_ROWS: usize = 4096;

#[derive(Debug)]
pub(super) enum Value {
    Empty,
    Text(String),
    Integer(i64),
    /// Finite.
    Number(f64),
    Boolean(bool),
    /// A day or a moment, spelled as ISO 8601.
    Date(String),
}

impl Value {
    pub(super) fn of(cell: Cell, decimals: Option<u8>) -> Self {
        match cell {
            Cell::Empty | Cell::Text("") => Self::Empty,
            Cell::Text(text) => Self::Text(text.to_owned()),
            Cell::Integer(value) => Self::Integer(value),
            Cell::Boolean(value) => Self::Boolean(value),
            Cell::Date(text) => Self::Date(text.to_owned()),
            Cell::Number(value) if !value.is_finite() => Self::Empty,
            Cell::Number(value) => {
                Self::Number(decimals.map_or(value, |decimals| decimal::rounded(value, decimals.into())))
            }
        }
    }
}

pub(super) struct Records<'a> {
    layer: &'a Layer<'a>,
    pub(super) kept: Vec<TypedColumn<'a>>,
}

impl<'a> Records<'a> {
    pub(super) fn of(layer: &'a Layer<'a>) -> Self {
        let typed = |table: &'a crate::Table| layer.kept.par_iter().map(|&column| table.typed(column)).collect();
        Self { layer, kept: layer.table.map(typed).unwrap_or_default() }
    }

    pub(super) fn values(&self, row: usize) -> io::Result<Vec<Value>> {
        let mut values: Vec<Value> =
            self.kept.iter().map(|column| Value::of(column.as_stored(self.layer.table_row(row)), None)).collect();
        self.layer.push_results(row, Sink::Values(&mut values))?;
        Ok(values)
    }

    /// Prepares the rows on all cores, a batch at a time, and stores them in order.
    pub(super) fn each<T: Send>(
        &self,
        progress: &Progress,
        prepare: impl Fn(usize, Vec<Value>) -> Result<T, Fault> + Sync,
        mut store: impl FnMut(usize, T) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        for start in (0..self.layer.len).step_by(BATCH_ROWS) {
            progress.go_on_io()?;
            let rows = start..self.layer.len.min(start + BATCH_ROWS);
            let batch: Vec<_> = rows.clone().into_par_iter().map(|row| prepare(row, self.values(row)?)).collect();
            progress.advance(rows.len() as u64);
            rows.zip(batch).try_for_each(|(row, prepared)| store(row, prepared?))?;
        }
        Ok(())
    }
}
