//! Whether a row or an event is valid on a day: `valid_from` <= day < `valid_to`. An empty cell sets no limit.

use achsband_findings::{Finding, message, quoted};
use achsband_formats::fields::{VALID_FROM, VALID_TO};
use achsband_formats::{Field, Table, parse_date};
use achsband_lrs::Event;
use jiff::civil::Date;

use super::Fault;

/// The rows that are valid on the day, or without a day all. One whose dates cannot be read is a fault.
pub(crate) fn valid_rows(table: &Table, day: Option<Date>, faults: &mut Vec<(usize, Fault<'_>)>) -> Vec<usize> {
    let mut rows = Vec::new();
    for row in 0..table.len() {
        match is_valid_on(table, row, day) {
            Ok(is_valid) => rows.extend(is_valid.then_some(row)),
            Err(fault) => faults.push((row, fault.into())),
        }
    }
    rows
}

#[inline]
pub(crate) fn is_valid_on(table: &Table, row: usize, day: Option<Date>) -> Result<bool, Finding> {
    let Some(day) = day else { return Ok(true) };
    is_within(day, |field| match table.column(&field) {
        Some(column) => date_in(&table.headings()[column], table.text(row, column)),
        None => Ok(None),
    })
}

pub(crate) fn is_event_valid_on(event: &Event, day: Date) -> Result<bool, Finding> {
    is_within(day, |field| {
        let ranked = event.columns.iter().filter_map(|column| Some((field.rank_of(&column.0)?, column)));
        match ranked.min_by_key(|(rank, _)| *rank) {
            Some((_, (heading, datum))) => date_in(heading, datum.to_string().trim()),
            None => Ok(None),
        }
    })
}

fn is_within(day: Date, limit: impl Fn(Field) -> Result<Option<Date>, Finding>) -> Result<bool, Finding> {
    let (from, to) = (limit(VALID_FROM)?, limit(VALID_TO)?);
    Ok(from.is_none_or(|from| from <= day) && to.is_none_or(|to| day < to))
}

fn date_in(heading: &str, text: &str) -> Result<Option<Date>, Finding> {
    if text.is_empty() {
        return Ok(None);
    }
    parse_date(text).map(Some).ok_or_else(|| {
        let (heading, text) = (quoted(heading), quoted(text));
        message!("cell-is-no-date", heading, text).error("invalid_value")
    })
}
