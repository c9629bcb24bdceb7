//! A body that is a JSON array with an object for each row.

use achsband_findings::{Message, Origin, message};
use achsband_formats::{Cell, Table};
use axum::http::StatusCode;
use serde_json::{Map, Value};

use super::Refusal;

const MOST_COLUMNS: usize = 200;

/// A finding's line counts the rows from 1.
pub(super) fn table_of(name: &str, body: &[u8]) -> Result<Table, Refusal> {
    let wrong = |cause: Message| Refusal::wrong(StatusCode::BAD_REQUEST, message!("body-is-no-rows", cause));
    let rows: Vec<Map<String, Value>> =
        serde_json::from_slice(body).map_err(|error| wrong(Message::verbatim(error)))?;
    let mut table = Table::new(Origin::file(name), []);
    for (line, row) in (1..).zip(&rows) {
        let cells = row.iter().take(MOST_COLUMNS + 1).map(|(heading, value)| Some((heading.as_str(), cell_of(value)?)));
        let cells: Option<Vec<_>> = cells.collect();
        table.push_typed_row(Some(line), cells.ok_or_else(|| wrong(message!("row-has-nested-value", line)))?);
        if table.headings().len() > MOST_COLUMNS {
            return Err(wrong(message!("rows-have-too-many-keys")));
        }
    }
    Ok(table)
}

fn cell_of(value: &Value) -> Option<Cell<'_>> {
    match value {
        Value::Null => Some(Cell::Empty),
        Value::String(text) => Some(Cell::Text(text)),
        Value::Number(number) => Some(number.as_i64().map_or(number.as_f64().into(), Cell::Integer)),
        _ => None,
    }
}
