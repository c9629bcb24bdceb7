//! A layer's results as typed columns in memory.

use std::io;

use achsband_fileio::decimal;
use rayon::prelude::*;

use super::Layer;
use super::layer::Sink;
use crate::{Cell, Column, ColumnType};

const BATCH_ROWS: usize = 1 << 15;

/// The cells of one column.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ColumnValues {
    /// Numbers, whole or not. An empty cell is NaN.
    Numbers(Vec<f64>),
    /// All texts in one, and where each starts and the last one ends, as Arrow lays them out.
    Texts(String, Vec<i64>),
}

impl ColumnValues {
    fn new(column: &Column, rows: usize) -> Self {
        match column.column_type {
            ColumnType::Text | ColumnType::Boolean | ColumnType::Date | ColumnType::DateTime => {
                let mut bounds = Vec::with_capacity(rows + 1);
                bounds.push(0);
                Self::Texts(String::new(), bounds)
            }
            ColumnType::Integer | ColumnType::Real => Self::Numbers(Vec::with_capacity(rows)),
        }
    }

    #[inline]
    pub(super) fn push(&mut self, cell: Cell<'_>, decimals: Option<u8>) {
        match (self, cell) {
            (Self::Numbers(numbers), Cell::Number(value)) => {
                numbers.push(decimals.map_or(value, |decimals| decimal::rounded(value, decimals.into())));
            }
            (Self::Numbers(numbers), Cell::Integer(value)) => numbers.push(value as f64),
            (Self::Numbers(numbers), _) => numbers.push(f64::NAN),
            (Self::Texts(texts, bounds), cell) => {
                match cell {
                    Cell::Text(text) | Cell::Date(text) => texts.push_str(text),
                    Cell::Boolean(value) => texts.push_str(&value.to_string()),
                    Cell::Integer(value) => texts.push_str(&value.to_string()),
                    Cell::Number(value) => texts.push_str(&value.to_string()),
                    Cell::Empty => {}
                }
                bounds.push(texts.len() as i64);
            }
        }
    }
}

/// The results of a layer, without the columns of its table.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ResultColumns {
    /// What the columns are.
    pub columns: Vec<Column>,
    /// Some thousand rows at a time, the values of each column.
    pub batches: Vec<Vec<ColumnValues>>,
    /// For each row, the table's, where they are not the same.
    pub table_rows: Option<Vec<usize>>,
}

impl Layer<'_> {
    /// Works out all results, on all cores.
    pub fn result_columns(&self) -> io::Result<ResultColumns> {
        let batch = |first: usize| {
            let rows = first..self.len.min(first + BATCH_ROWS);
            let mut values: Vec<_> = self.results.iter().map(|column| ColumnValues::new(column, rows.len())).collect();
            rows.into_iter().try_for_each(|row| self.push_results(row, Sink::Columns(values.iter_mut())))?;
            Ok(values)
        };
        let batches = (0..self.len).into_par_iter().step_by(BATCH_ROWS).map(batch).collect::<io::Result<_>>()?;
        Ok(ResultColumns { columns: self.results.clone(), batches, table_rows: self.rows.clone() })
    }
}
