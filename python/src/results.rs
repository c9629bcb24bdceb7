//! The library's results, as Arrow's columns. An empty cell becomes a null.

use std::collections::HashMap;
use std::sync::Arc;

use achsband::formats::{Column, ColumnType, ColumnValues, ResultFrame};
use arrow_array::{ArrayRef, Float64Array, LargeBinaryArray, LargeStringArray, RecordBatch};
use arrow_buffer::{BooleanBuffer, NullBuffer, OffsetBuffer};
use arrow_pyarrow::PyArrowType;
use arrow_schema::{ArrowError, DataType, Field, Schema};
use pyo3::IntoPyObject;
use rayon::prelude::*;

use crate::frame::{TYPE_KEY, TYPE_NAMES};

/// A table for Python.
#[derive(IntoPyObject)]
pub(crate) struct Answer {
    /// At least one.
    batches: Vec<PyArrowType<RecordBatch>>,
    /// For each row the input's, where they are not the same.
    rows: Option<Vec<usize>>,
    extends_input: bool,
    /// One column of WKB.
    geometry: Option<PyArrowType<RecordBatch>>,
    epsg: Option<u32>,
}

pub(crate) fn to_arrow(frame: ResultFrame) -> Result<Answer, ArrowError> {
    let schema = Arc::new(Schema::new(frame.columns.columns.iter().map(field_of).collect::<Vec<_>>()));
    let batch = |values: Vec<ColumnValues>| {
        RecordBatch::try_new(schema.clone(), values.into_iter().map(array).collect::<Result<_, _>>()?)
    };
    let mut batches = frame.columns.batches.into_par_iter().map(batch).collect::<Result<Vec<_>, _>>()?;
    if batches.is_empty() {
        batches.push(RecordBatch::new_empty(schema));
    }
    let as_batch =
        |shapes| RecordBatch::try_from_iter([("geometry", Arc::new(LargeBinaryArray::from_iter(shapes)) as ArrayRef)]);
    Ok(Answer {
        batches: batches.into_iter().map(PyArrowType).collect(),
        rows: frame.columns.table_rows,
        extends_input: frame.extends_input,
        geometry: frame.geometry.map(as_batch).transpose()?.map(PyArrowType),
        epsg: frame.epsg,
    })
}

/// All but real numbers travel as text, with the name of their type.
fn field_of(column: &Column) -> Field {
    match TYPE_NAMES.iter().find(|(its, _)| *its == column.column_type()) {
        _ if column.column_type() == ColumnType::Real => Field::new(column.heading(), DataType::Float64, true),
        Some((_, name)) => Field::new(column.heading(), DataType::LargeUtf8, true)
            .with_metadata(HashMap::from([(TYPE_KEY.to_owned(), (*name).to_owned())])),
        None => Field::new(column.heading(), DataType::LargeUtf8, true),
    }
}

fn array(values: ColumnValues) -> Result<ArrayRef, ArrowError> {
    match values {
        ColumnValues::Numbers(numbers) => {
            let nulls = nulls(numbers.len(), |row| !numbers[row].is_nan());
            Ok(Arc::new(Float64Array::try_new(numbers.into(), nulls)?))
        }
        ColumnValues::Texts(texts, bounds) => {
            let nulls = nulls(bounds.len() - 1, |row| bounds[row] < bounds[row + 1]);
            Ok(Arc::new(LargeStringArray::try_new(OffsetBuffer::new(bounds.into()), texts.into_bytes().into(), nulls)?))
        }
        _ => Err(ArrowError::NotYetImplemented("this kind of column".into())),
    }
}

fn nulls(rows: usize, is_given: impl FnMut(usize) -> bool) -> Option<NullBuffer> {
    Some(NullBuffer::new(BooleanBuffer::collect_bool(rows, is_given))).filter(|nulls| nulls.null_count() > 0)
}
