//! Tables whose columns lie in memory elsewhere.

use std::fmt::Debug;
use std::sync::Arc;

use achsband_findings::Origin;

use super::Table;
use crate::{ColumnType, Reading};

/// Typed columns that a [`Table`] reads without copying them. It asks only for cells that exist.
pub trait DataFrame: Debug + Send + Sync {
    /// The heading of each column.
    fn headings(&self) -> Vec<String>;

    /// The number of rows.
    fn rows(&self) -> usize;

    /// Whether a column holds numbers, and not text.
    fn holds_numbers(&self, column: usize) -> bool;

    /// A cell of a column that holds numbers.
    fn number(&self, row: usize, column: usize) -> Reading<f64>;

    /// A cell of any column, since a reference point may be named by a number. A null is empty.
    fn text(&self, row: usize, column: usize) -> &str;

    /// What a column of texts stands for, if not for text: dates, truth values or long integers.
    fn column_type(&self, _column: usize) -> Option<ColumnType> {
        None
    }
}

impl Table {
    /// The rows of a data frame. A finding's line counts them from 1.
    pub fn of_frame(origin: Origin, frame: Arc<dyn DataFrame>) -> Self {
        let mut table = Self::new(origin, []);
        for heading in frame.headings() {
            table.add_column(&heading);
        }
        Self { frame: Some((frame.rows(), frame)), ..table }
    }

    pub(crate) fn is_of_frame(&self) -> bool {
        self.frame.is_some()
    }

    #[inline]
    pub(super) fn frame_holding(&self, row: usize, column: usize) -> Option<&dyn DataFrame> {
        let (rows, frame) = self.frame.as_ref()?;
        (row < *rows && column < self.headings.len()).then_some(&**frame)
    }

    pub(super) fn holds_numbers(&self, column: usize) -> bool {
        self.frame_holding(0, column).is_some_and(|frame| frame.holds_numbers(column))
    }
}
