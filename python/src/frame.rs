//! Arrow's columns, as the library reads them.

use std::sync::OnceLock;

use achsband::formats::{ColumnType, DataFrame, Reading};
use arrow_array::cast::AsArray;
use arrow_array::{Array, ArrayRef, Float64Array, LargeStringArray, RecordBatch};
use arrow_schema::FieldRef;
use pyo3::PyResult;
use pyo3::exceptions::PyTypeError;

/// The key in a column's metadata that names the type of its texts, and those names.
pub(crate) const TYPE_KEY: &str = "achsband";
pub(crate) const TYPE_NAMES: [(ColumnType, &str); 5] = [
    (ColumnType::Text, "text"),
    (ColumnType::Integer, "integer"),
    (ColumnType::Boolean, "boolean"),
    (ColumnType::Date, "date"),
    (ColumnType::DateTime, "datetime"),
];

#[derive(Debug)]
pub(crate) struct ArrowFrame {
    batch: RecordBatch,
    columns: Vec<Values>,
    types: Vec<Option<ColumnType>>,
}

#[derive(Debug)]
enum Values {
    Texts(LargeStringArray),
    /// They are spelled out only if they turn out to be names.
    Numbers(Float64Array, OnceLock<LargeStringArray>),
}

impl ArrowFrame {
    pub(crate) fn new(batch: RecordBatch) -> PyResult<Self> {
        let values = |array: &ArrayRef| {
            let numbers = || array.as_primitive_opt().cloned().map(|numbers| Values::Numbers(numbers, OnceLock::new()));
            let wrong = || PyTypeError::new_err("a column is neither float64 nor large_string");
            array.as_string_opt().cloned().map(Values::Texts).or_else(numbers).ok_or_else(wrong)
        };
        let type_of = |field: &FieldRef| match field.metadata().get(TYPE_KEY) {
            Some(name) => TYPE_NAMES.iter().find(|(_, its)| its == name).map(|(column_type, _)| *column_type),
            None => field.data_type().is_numeric().then_some(ColumnType::Real),
        };
        let types = batch.schema_ref().fields().iter().map(type_of).collect();
        Ok(Self { types, columns: batch.columns().iter().map(values).collect::<PyResult<_>>()?, batch })
    }
}

/// NumPy and pandas write NaN where a value is missing.
fn given(numbers: &Float64Array, row: usize) -> Option<f64> {
    Some(numbers.value(row)).filter(|number| numbers.is_valid(row) && !number.is_nan())
}

impl DataFrame for ArrowFrame {
    fn headings(&self) -> Vec<String> {
        self.batch.schema_ref().fields().iter().map(|field| field.name().clone()).collect()
    }

    fn rows(&self) -> usize {
        self.batch.num_rows()
    }

    fn holds_numbers(&self, column: usize) -> bool {
        matches!(self.columns[column], Values::Numbers(..))
    }

    fn column_type(&self, column: usize) -> Option<ColumnType> {
        self.types[column]
    }

    fn number(&self, row: usize, column: usize) -> Reading<f64> {
        match &self.columns[column] {
            Values::Numbers(numbers, _) => given(numbers, row).map_or(Reading::Empty, Reading::Value),
            Values::Texts(_) => Reading::Invalid,
        }
    }

    fn text(&self, row: usize, column: usize) -> &str {
        let texts = match &self.columns[column] {
            Values::Texts(texts) => texts,
            Values::Numbers(numbers, spelled) => spelled.get_or_init(|| {
                (0..numbers.len()).map(|row| given(numbers, row).map(|number| number.to_string())).collect()
            }),
        };
        if texts.is_valid(row) { texts.value(row) } else { "" }
    }
}
