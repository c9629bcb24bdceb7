//! A workbook's values as text.

use calamine::{Data, ExcelDateTime};

use crate::table::Kind;
use crate::unit::{self, Unit};

pub(super) fn spelled(value: &Data, format: &str) -> (String, Kind) {
    match value {
        Data::Int(value) => number(*value as f64, format),
        Data::Float(value) => number(*value, format),
        Data::DateTime(moment) => date(moment),
        Data::DateTimeIso(text) => (text.strip_suffix("T00:00:00").unwrap_or(text).to_owned(), Kind::Date),
        Data::Bool(value) => (value.to_string(), Kind::Boolean),
        other => (other.to_string(), Kind::Text),
    }
}

fn number(value: f64, format: &str) -> (String, Kind) {
    let digits = value.to_string();
    let pads = format.bytes().all(|byte| byte == b'0') && digits.bytes().all(|byte| byte.is_ascii_digit());
    if pads && format.len() > digits.len() {
        // A format like `0000` shows an id with its leading zeros.
        return (format[digits.len()..].to_owned() + &digits, Kind::Text);
    }
    (digits, Kind::Number)
}

fn date(moment: &ExcelDateTime) -> (String, Kind) {
    const DAYS_UNTIL_YEAR_10000: f64 = 2_958_466.0;
    let days = moment.as_f64();
    if !(0.0..DAYS_UNTIL_YEAR_10000).contains(&days) {
        return number(days, "");
    }
    if moment.is_duration() || days < 1.0 {
        let seconds = (days * 86_400.0).round() as u64;
        return (format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60), Kind::Text);
    }
    let (year, month, day, hour, minute, second, millisecond) = moment.to_ymd_hms_milli();
    let time = match (hour, minute, second, millisecond) {
        (0, 0, 0, 0) => String::new(),
        (.., 0) => format!("T{hour:02}:{minute:02}:{second:02}"),
        _ => format!("T{hour:02}:{minute:02}:{second:02}.{millisecond:03}"),
    };
    (format!("{year:04}-{month:02}-{day:02}{time}"), Kind::Date)
}

/// The unit that a number format such as `0.000 "km"` shows beside the number.
pub(super) fn shown_unit(format: &str) -> Option<(Unit, String)> {
    let positive = format.split(';').next()?;
    let (before, after) = (&positive[..positive.find(['0', '#'])?], &positive[positive.rfind(['0', '#'])? + 1..]);
    let words = if after.is_empty() { before } else { after }.replace(['"', '\\'], "");
    // A format with `%` shows a hundred times the number, so the number itself has no such unit.
    Some((unit::named(&words).filter(|unit| *unit != Unit::Other)?, words.trim().to_owned()))
}
