//! Separated text.
//!
//! The `csv` crate reads on past a quote that is never closed, merging rows without a word, and has to copy every
//! cell. So the text is split here, in place; a test holds the result against that crate.

use std::cmp::Reverse;

use achsband_findings::{Finding, Findings, Origin};

use crate::Table;
use crate::table::{Cells, Matcher, ROWS_SEARCHED};

/// Of two that fit equally the earlier is taken. A space stands for any run of spaces.
const SEPARATORS: [u8; 5] = *b"\t;,| ";
const SAMPLE_BYTES: usize = 64 * 1024;

pub(super) fn read(origin: Origin, text: String, matcher: &Matcher, findings: &mut Findings) -> Result<Table, Finding> {
    let mut bytes = text.into_bytes();
    // DOS ends a file with Ctrl-Z.
    bytes.pop_if(|last| *last == 0x1A);
    let separator = take_declared_separator(&mut bytes).unwrap_or_else(|| likeliest_separator(&bytes, matcher));
    match Splitter::split(bytes, separator) {
        (cells, None) => Ok(Table::from_sheet(origin, cells, Some(separator), matcher, findings)),
        (_, Some(line)) => Err(Finding::error("unclosed_quote", "a cell opens with `\"` and is never closed")
            .at(origin.at_line(line))
            .with_help("close the quote, and double each quote inside the cell")),
    }
}

/// Reads Excel's `sep=;` line and leaves it empty, so that lines keep their numbers.
fn take_declared_separator(bytes: &mut Vec<u8>) -> Option<u8> {
    let end = memchr::memchr2(b'\n', b'\r', bytes)?;
    let (key, rest) = bytes[..end].strip_prefix(b"\"").unwrap_or(&bytes[..end]).split_at_checked(4)?;
    let separator =
        *rest.first().filter(|&&first| first.is_ascii() && first != b'"' && !first.is_ascii_alphanumeric())?;
    key.eq_ignore_ascii_case(b"sep=").then(|| bytes.drain(..end)).map(|_| separator)
}

/// The one that finds the most fields in a row, then the one that gives the most rows one width.
fn likeliest_separator(bytes: &[u8], matcher: &Matcher) -> u8 {
    let sample = String::from_utf8_lossy(&bytes[..bytes.len().min(SAMPLE_BYTES)]);
    let scored = SEPARATORS.into_iter().enumerate().filter_map(|(rank, separator)| {
        let (cells, _) = Splitter::split(sample.as_bytes().to_vec(), separator);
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

/// Moves cells towards the front of the buffer as quotes and empty rows fall away, so `write` never passes `read`.
struct Splitter {
    bytes: Vec<u8>,
    separator: u8,
    read: usize,
    write: usize,
    line: u64,
    cells: Cells,
}

impl Splitter {
    /// The rows that are not empty, up to the line of an unclosed quote if there is one.
    fn split(mut bytes: Vec<u8>, separator: u8) -> (Cells, Option<u64>) {
        if bytes.last() != Some(&b'\n') {
            bytes.reserve_exact(1);
            bytes.push(b'\n');
        }
        let mut splitter = Self { bytes, separator, read: 0, write: 0, line: 1, cells: Cells::new() };
        let mut unclosed = None;
        while splitter.read < splitter.bytes.len() && unclosed.is_none() {
            unclosed = splitter.row().err();
        }
        splitter.bytes.truncate(splitter.write);
        // Only ASCII bytes were taken out or replaced, so this cannot fail.
        let Ok(text) = String::from_utf8(splitter.bytes) else { return (Cells::new(), unclosed) };
        (Cells { text, ..splitter.cells }, unclosed)
    }

    fn row(&mut self) -> Result<(), u64> {
        let (line, start, first_cell) = (self.line, self.write, self.cells.starts.len());
        let end = match self.line_without_quotes() {
            Some(end) => end,
            None => self.cell_by_cell()?,
        };
        self.read += usize::from(end == b'\r' && self.bytes.get(self.read) == Some(&b'\n'));
        self.line += 1;
        let is_blank = |cell: &[usize]| self.bytes[cell[0]..cell[1] - 1].iter().all(u8::is_ascii_whitespace);
        if self.cells.starts[first_cell - 1..].windows(2).all(is_blank) {
            self.write = start;
            self.cells.starts.truncate(first_cell);
        } else {
            self.cells.end_row(line);
        }
        Ok(())
    }

    /// Takes a usual line in one piece, and gives the byte that ends it.
    fn line_without_quotes(&mut self) -> Option<u8> {
        let length = memchr::memchr3(b'\n', b'\r', b'"', &self.bytes[self.read..])?;
        let end = Some(self.bytes[self.read + length]).filter(|&end| end != b'"' && self.separator != b' ')?;
        let (start, last) = (self.write, self.write + length);
        if self.read != start {
            self.bytes.copy_within(self.read..self.read + length, start);
        }
        let (separator, starts) = (self.separator, &mut self.cells.starts);
        if separator != b',' && !self.cells.needs_quotes {
            self.cells.needs_quotes = self.bytes[start..last].contains(&b',');
        }
        let first_cell = starts.len();
        for at in (start..last).step_by(8) {
            let mut found = places_of(separator, &self.bytes[at..]) & (u64::MAX >> (8 * (at + 8).saturating_sub(last)));
            while found != 0 {
                starts.push(at + found.trailing_zeros() as usize / 8 + 1);
                found &= found - 1;
            }
        }
        starts.push(last + 1);
        starts[first_cell..].iter().for_each(|&next| self.bytes[next - 1] = b',');
        (self.read, self.write) = (self.read + length + 1, last + 1);
        Some(end)
    }

    /// Takes any row, and gives the byte that ends it.
    fn cell_by_cell(&mut self) -> Result<u8, u64> {
        loop {
            if !(matches!(self.bytes[self.read], b'"' | b' ') && self.quoted_cell()?) {
                self.bare_cell();
            }
            while self.bytes[self.read] == b' ' && matches!(self.bytes[self.read + 1], b' ' | b'\n' | b'\r') {
                self.read += 1;
            }
            let end = self.bytes[self.read];
            self.bytes[self.write] = b',';
            (self.read, self.write) = (self.read + 1, self.write + 1);
            self.cells.starts.push(self.write);
            if end != self.separator {
                return Ok(end);
            }
        }
    }

    fn bare_cell(&mut self) {
        let (bytes, separator) = (self.bytes.as_mut_slice(), self.separator);
        let (mut read, mut write) = (self.read, self.write);
        loop {
            let byte = bytes[read];
            if byte <= b',' || byte == separator {
                if byte == separator || byte == b'\n' || byte == b'\r' {
                    break;
                }
                self.cells.needs_quotes |= byte == b',' || byte == b'"';
            }
            bytes[write] = byte;
            (read, write) = (read + 1, write + 1);
        }
        (self.read, self.write) = (read, write);
    }

    /// Takes a cell in quotes. Declines one like `"Löwen" Nord`, whose quotes are part of its text.
    fn quoted_cell(&mut self) -> Result<bool, u64> {
        let past_spaces = |at: usize| at + self.bytes[at..].iter().take_while(|&&byte| byte == b' ').count();
        let open = past_spaces(self.read);
        if self.separator == b' ' {
            self.read = open;
        }
        if self.bytes[open] != b'"' {
            return Ok(false);
        }
        let mut close = open + 1;
        loop {
            close += memchr::memchr(b'"', &self.bytes[close..]).ok_or(self.line)?;
            if self.bytes[close + 1] != b'"' {
                break;
            }
            close += 2;
        }
        let end = if self.separator == b' ' { close + 1 } else { past_spaces(close + 1) };
        if ![self.separator, b'\n', b'\r'].contains(&self.bytes[end]) {
            let spans_lines = memchr::memchr2(b'\n', b'\r', &self.bytes[open..close]).is_some();
            return if spans_lines { Err(self.line) } else { Ok(false) };
        }
        let mut read = open + 1;
        while read < close {
            let byte = self.bytes[read];
            self.line += u64::from(byte == b'\n' || (byte == b'\r' && self.bytes[read + 1] != b'\n'));
            self.cells.needs_quotes |= matches!(byte, b',' | b'"' | b'\n' | b'\r');
            self.bytes[self.write] = byte;
            self.write += 1;
            read += if byte == b'"' { 2 } else { 1 };
        }
        self.read = end;
        Ok(true)
    }
}

/// A word with the top bit set in each of the first eight bytes that is `wanted`. This spares a branch for each byte.
#[inline]
fn places_of(wanted: u8, bytes: &[u8]) -> u64 {
    const LOW_BITS: u64 = u64::from_le_bytes([0x7F; 8]);
    let padded = || std::array::from_fn(|index| bytes.get(index).copied().unwrap_or(0));
    let word = bytes.first_chunk().copied().unwrap_or_else(padded);
    let difference = u64::from_le_bytes(word) ^ u64::from_le_bytes([wanted; 8]);
    !(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS)
}
