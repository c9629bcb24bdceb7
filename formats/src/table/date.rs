//! Dates, as people in Switzerland spell them.

use jiff::civil::Date;

use super::Table;
use super::spelling::are_digits;
use crate::Reading;

/// Reads `2026-12-31`, `2026/12/31` or `31.12.2026`. A time of day may follow, and is left out.
///
/// `01/02/2026` and `31.12.26` are no dates, since they can be read two ways.
pub fn parse_date(text: &str) -> Option<Date> {
    let text = text.trim();
    let (date, time) = text.split_once(['T', ' ']).map_or((text, None), |(date, time)| (date, Some(time)));
    if time.is_some_and(|time| !is_time(time.trim_start())) {
        return None;
    }
    let separator = date.chars().find(|character| matches!(character, '-' | '/' | '.'))?;
    let mut parts = date.splitn(3, separator).map(|part| Some(part).filter(|part| are_digits(part)));
    let (first, month, last) = (parts.next()??, parts.next()??, parts.next()??);
    let (year, day) = if separator == '.' && last.len() == 4 { (last, first) } else { (first, last) };
    (year.len() == 4).then_some(())?;
    Date::new(year.parse().ok()?, month.parse().ok()?, day.parse().ok()?).ok()
}

fn is_time(text: &str) -> bool {
    let Some((hour, rest)) = text.split_once(':') else { return false };
    hour.parse::<u8>().is_ok_and(|hour| hour < 24)
        && rest.starts_with(|first: char| first.is_ascii_digit())
        && rest.bytes().all(|byte| byte.is_ascii_digit() || b":.,+-Z ".contains(&byte))
}

impl Table {
    /// A cell as [`parse_date`] reads it.
    pub fn date(&self, row: usize, column: usize) -> Reading<Date> {
        match self.text(row, column) {
            "" => Reading::Empty,
            text => parse_date(text).map_or(Reading::Invalid, Reading::Value),
        }
    }
}
