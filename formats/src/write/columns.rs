//! A layer's results as typed columns in memory.

use std::io;

use achsband_fileio::{Progress, decimal};
use rayon::prelude::*;

use super::layer::Sink;
use super::{Layer, wkb};
use crate::{Cell, Column, ColumnType, Table};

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
    fn new(column: &Column, rows: usize, spells_integers: bool) -> Self {
        match column.column_type {
            ColumnType::Real => Self::Numbers(Vec::with_capacity(rows)),
            ColumnType::Integer if !spells_integers => Self::Numbers(Vec::with_capacity(rows)),
            _ => {
                let mut bounds = Vec::with_capacity(rows + 1);
                bounds.push(0);
                Self::Texts(String::new(), bounds)
            }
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

/// A table in memory, for a caller that has data frames of its own.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ResultFrame {
    /// Its columns. All but those of real numbers hold texts, so that a long id keeps its digits.
    pub columns: ResultColumns,
    /// Whether the rows came from a [`DataFrame`](crate::DataFrame). Then its own columns are not repeated here.
    pub extends_input: bool,
    /// Each row's geometry as WKB, if that was asked for.
    pub geometry: Option<Vec<Option<Vec<u8>>>>,
    /// The system of the geometry.
    pub epsg: Option<u32>,
}

impl ResultFrame {
    /// An empty frame that is to get geometry, or none.
    pub fn new(with_geometry: bool) -> Self {
        Self { geometry: with_geometry.then(Vec::new), ..Self::default() }
    }

    /// Takes the rows of a layer in place of its own.
    pub fn fill(&mut self, layer: &Layer<'_>, epsg: Option<u32>, progress: &Progress) -> io::Result<()> {
        (self.extends_input, self.epsg) = (layer.table.is_some_and(Table::is_of_frame), epsg);
        let passed = if self.extends_input { &[][..] } else { &layer.kept };
        self.columns = layer.columns_after(passed, true, progress)?;
        if let Some(geometry) = &mut self.geometry {
            let encoded = |row| progress.go_on_io().map(|()| layer.geometry_of(row).as_ref().map(wkb::plain));
            *geometry = (0..layer.len).into_par_iter().map(encoded).collect::<io::Result<_>>()?;
        }
        Ok(())
    }
}

impl Layer<'_> {
    /// Works out all results, on all cores.
    pub fn result_columns(&self) -> io::Result<ResultColumns> {
        self.columns_after(&[], false, &Progress::new())
    }

    /// These columns of the table, and then the results.
    fn columns_after(&self, passed: &[usize], spells_integers: bool, progress: &Progress) -> io::Result<ResultColumns> {
        let tables = self.table.into_iter().cycle();
        let typed: Vec<_> =
            tables.zip(passed).map(|(table, &column)| (&table.headings()[column], table.typed(column))).collect();
        let own = typed.iter().map(|(heading, column)| Column::of_type(*heading, column.stored_type()));
        let columns: Vec<Column> = own.chain(self.results.iter().cloned()).collect();
        progress.begin("working", Some(self.len as u64));
        let batch = |first: usize| {
            let rows = first..self.len.min(first + BATCH_ROWS);
            let mut values: Vec<_> =
                columns.iter().map(|column| ColumnValues::new(column, rows.len(), spells_integers)).collect();
            let (own, results) = values.split_at_mut(typed.len());
            for row in rows.clone() {
                progress.go_on_io()?;
                for (values, (_, column)) in own.iter_mut().zip(&typed) {
                    values.push(column.as_stored(self.table_row(row)), None);
                }
                self.push_results(row, Sink::Columns(results.iter_mut()))?;
            }
            progress.advance(rows.len() as u64);
            Ok(values)
        };
        let batches = (0..self.len).into_par_iter().step_by(BATCH_ROWS).map(batch).collect::<io::Result<_>>()?;
        Ok(ResultColumns { columns, batches, table_rows: self.rows.clone() })
    }
}
