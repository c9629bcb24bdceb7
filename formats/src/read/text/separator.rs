//! Which character separates the cells.

use std::cmp::Reverse;

use super::split::split;
use crate::table::{Matcher, ROWS_SEARCHED};

/// Of two that fit equally the earlier is taken. A space stands for any run of spaces.
const SEPARATORS: [u8; 5] = *b"\t;,| ";
pub(super) const SAMPLE_BYTES: usize = 64 * 1024;

/// Reads Excel's `sep=;` line and leaves it empty, so that lines keep their numbers.
pub(super) fn take_declared_separator(bytes: &mut Vec<u8>) -> Option<u8> {
    let end = memchr::memchr2(b'\n', b'\r', bytes)?;
    let (key, rest) = bytes[..end].strip_prefix(b"\"").unwrap_or(&bytes[..end]).split_at_checked(4)?;
    let separator =
        *rest.first().filter(|&&first| first.is_ascii() && first != b'"' && !first.is_ascii_alphanumeric())?;
    key.eq_ignore_ascii_case(b"sep=").then(|| bytes.drain(..end)).map(|_| separator)
}

/// The one that finds the most fields in a row, then the one that gives the most rows one width.
pub(super) fn likeliest_separator(bytes: &[u8], matcher: &Matcher) -> u8 {
    let sample = String::from_utf8_lossy(&bytes[..bytes.len().min(SAMPLE_BYTES)]);
    let scored = SEPARATORS.into_iter().enumerate().filter_map(|(rank, separator)| {
        let (cells, _) = split(sample.as_bytes().to_vec(), separator, 1);
        let rows = (0..cells.row_count().min(ROWS_SEARCHED)).filter(|&row| cells.width(row) > 1);
        let fields = rows.clone().map(|row| matcher.found(cells.row(row)).len()).max()?;
        let like = |row| rows.clone().filter(|&other| cells.width(other) == cells.width(row)).count();
        let alike = rows.clone().map(like).max()?;
        // Any sentence splits at spaces, so they count only with a header or around numbers.
        let is_numeric = |row| cells.row(row).all(|cell| cell.is_empty() || cell.parse::<f64>().is_ok());
        let is_credible = separator != b' ' || (fields > 1 && alike > 1) || rows.clone().any(is_numeric);
        let fields = if fields > 1 && (separator != b' ' || 2 * alike > rows.count()) { fields } else { 0 };
        is_credible.then_some(((fields, alike, Reverse(rank)), separator))
    });
    scored.max().map_or(b';', |(_, separator)| separator)
}
