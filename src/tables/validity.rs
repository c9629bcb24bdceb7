use achsband_findings::{Finding, quoted};
use achsband_formats::fields::{VALID_FROM, VALID_TO};
use achsband_formats::{Field, Table, parse_date};
use jiff::civil::Date;

use super::Fault;

/// The rows with `valid_from` <= date < `valid_to`, or without a date all. An empty cell sets no limit.
pub(crate) fn valid_rows(table: &Table, date: Option<Date>, faults: &mut Vec<(usize, Fault<'_>)>) -> Vec<usize> {
    let Some(date) = date else { return (0..table.len()).collect() };
    let limit = |row: usize, field: Field| {
        let Some(text) = table.column(&field).map(|column| table.text(row, column)).filter(|text| !text.is_empty())
        else {
            return Ok(None);
        };
        let message =
            || format!("`{}` is {}, which is no date such as 2026-12-31 or 31.12.2026", field.name(), quoted(text));
        parse_date(text).map(Some).ok_or_else(|| Finding::error("invalid_value", message()))
    };
    let is_valid = |row| {
        Ok(limit(row, VALID_FROM)?.is_none_or(|from| from <= date) && limit(row, VALID_TO)?.is_none_or(|to| date < to))
    };
    let keep = |&row: &usize| is_valid(row).map_err(|fault: Finding| faults.push((row, fault.into()))).unwrap_or(false);
    (0..table.len()).filter(keep).collect()
}
