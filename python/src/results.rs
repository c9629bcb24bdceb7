//! The library's results, as Arrow's columns. An empty cell becomes a null.

use std::sync::Arc;

use achsband::Finding;
use achsband::formats::{ColumnType, ColumnValues, ResultColumns};
use arrow_array::types::Int64Type;
use arrow_array::{ArrayRef, Float64Array, LargeStringArray, RecordBatch};
use arrow_buffer::{BooleanBuffer, NullBuffer, OffsetBuffer};
use arrow_pyarrow::PyArrowType;
use arrow_schema::{ArrowError, DataType, Field, Schema};
use rayon::prelude::*;

/// At least one batch, and for each row the table's, where they are not the same.
pub(crate) type Answer = (Vec<PyArrowType<RecordBatch>>, Option<Vec<usize>>);

pub(crate) fn to_arrow(ResultColumns { columns, batches, table_rows, .. }: ResultColumns) -> Result<Answer, Finding> {
    let kind = |of: ColumnType| match of {
        ColumnType::Text => DataType::LargeUtf8,
        ColumnType::Integer => DataType::Int64,
        _ => DataType::Float64,
    };
    let fields = columns.iter().map(|column| Field::new(column.heading(), kind(column.column_type()), true));
    let schema = Arc::new(Schema::new(fields.collect::<Vec<_>>()));
    let batch = |values: Vec<ColumnValues>| {
        let arrays = values.into_iter().zip(&columns).map(|(values, column)| array(values, column.column_type()));
        RecordBatch::try_new(schema.clone(), arrays.collect::<Result<_, _>>()?)
    };
    let batches = batches.into_par_iter().map(batch).collect::<Result<Vec<_>, _>>();
    let batches = batches.map_err(|error| Finding::error("output_unwritable", error.to_string()))?;
    let empty = batches.is_empty().then(|| RecordBatch::new_empty(schema));
    Ok((batches.into_iter().chain(empty).map(PyArrowType).collect(), table_rows))
}

fn array(values: ColumnValues, column_type: ColumnType) -> Result<ArrayRef, ArrowError> {
    match values {
        ColumnValues::Numbers(numbers) => {
            let nulls = nulls(numbers.len(), |row| !numbers[row].is_nan());
            let numbers = Float64Array::try_new(numbers.into(), nulls)?;
            Ok(match column_type {
                ColumnType::Integer => Arc::new(numbers.unary::<_, Int64Type>(|number| number as i64)),
                _ => Arc::new(numbers),
            })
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
