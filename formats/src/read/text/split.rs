//! Separated text into cells.
//!
//! The `csv` crate reads on past a quote that is never closed, merging rows without a word, and has to copy every
//! cell: a million short rows take it about 1.6 times as long. So the text is split here, in place; a test holds the
//! result against that crate.

use crate::table::Cells;

/// The start of the first row that was not taken, or else the end of the text.
pub(super) struct Stop {
    pub(super) offset: usize,
    pub(super) line: u64,
    pub(super) cause: Option<OpenQuote>,
    /// The lines of the rows before it whose quotes may not be meant as they were read.
    pub(super) doubts: Vec<(u64, Doubt)>,
}

#[derive(Clone, Copy)]
pub(super) enum Doubt {
    DittoMark,
    RowsInCell,
}

/// Where some text stands in its file.
pub(super) struct Part {
    pub(super) line: u64,
    /// The number of cells in the row before it, or 0.
    pub(super) width: usize,
    pub(super) is_last: bool,
}

pub(super) struct OpenQuote {
    pub(super) line: u64,
    /// Whether the text merely ended too soon.
    pub(super) may_close: bool,
}

/// The rows that are not empty, up to one with an unclosed quote. `bytes` is UTF-8 and starts on `line`.
pub(super) fn split(bytes: Vec<u8>, separator: u8, line: u64) -> (Cells, Stop) {
    split_part(bytes, separator, Part { line, width: 0, is_last: true })
}

/// As [`split`], for one part of a longer text.
pub(super) fn split_part(mut bytes: Vec<u8>, separator: u8, Part { line, width, is_last }: Part) -> (Cells, Stop) {
    if bytes.last() != Some(&b'\n') {
        bytes.reserve_exact(1);
        bytes.push(b'\n');
    }
    let mut splitter = Splitter { bytes, separator, read: 0, write: 0, line, width, is_last, cells: Cells::new() };
    let (mut stop, mut written) = (Stop { offset: 0, line, cause: None, doubts: Vec::new() }, 0);
    while splitter.read < splitter.bytes.len() && stop.cause.is_none() {
        match splitter.row() {
            Ok(doubt) => {
                if let Some(doubt) = doubt {
                    stop.doubts.push((stop.line, doubt));
                }
                (stop.offset, stop.line, written) = (splitter.read, splitter.line, splitter.write);
            }
            Err(quote) => stop.cause = Some(quote),
        }
    }
    splitter.bytes.truncate(written);
    splitter.cells.starts.truncate(splitter.cells.rows.last().map_or(1, |cells| cells + 1));
    // Only ASCII bytes were taken out or replaced, so this cannot fail.
    let Ok(text) = String::from_utf8(splitter.bytes) else { return (Cells::new(), stop) };
    (Cells { text, ..splitter.cells }, stop)
}

/// Moves cells towards the front of the buffer as quotes and empty rows fall away, so `write` never passes `read`.
struct Splitter {
    bytes: Vec<u8>,
    separator: u8,
    read: usize,
    write: usize,
    line: u64,
    /// The number of cells in the row before.
    width: usize,
    is_last: bool,
    cells: Cells,
}

impl Splitter {
    fn row(&mut self) -> Result<Option<Doubt>, OpenQuote> {
        let (line, start, first_cell) = (self.line, self.write, self.cells.starts.len());
        let (end, doubt) = match self.line_without_quotes() {
            Some(end) => (end, None),
            None if self.has_ditto_marks()? => (self.cell_by_cell(false)?, Some(Doubt::DittoMark)),
            None => {
                let looks_whole = self.is_open_before_rows();
                let end = self.cell_by_cell(true)?;
                (end, (looks_whole && self.line > line).then_some(Doubt::RowsInCell))
            }
        };
        self.read += usize::from(end == b'\r' && self.bytes.get(self.read) == Some(&b'\n'));
        self.line += 1;
        let is_blank = |cell: &[usize]| self.bytes[cell[0]..cell[1] - 1].iter().all(u8::is_ascii_whitespace);
        if self.cells.starts[first_cell - 1..].windows(2).all(is_blank) {
            self.write = start;
            self.cells.starts.truncate(first_cell);
        } else {
            self.width = self.cells.starts.len() - first_cell;
            self.cells.end_row(line);
        }
        Ok(doubt)
    }

    /// Whether the quotes of this line are ditto marks, which people type for "as above", and open no cell.
    ///
    /// A cell in quotes may begin with a separator or a line break, and then looks the same. The marks are told by
    /// three signs: each stands alone in its cell, this line and the next are whole rows if they count as text, and no later quote
    /// stands at the end of a cell's text.
    fn has_ditto_marks(&self) -> Result<bool, OpenQuote> {
        let Some(line) = self.lines_ahead().next().filter(|_| self.separator != b' ') else { return Ok(false) };
        let mut with_quotes = line.split(|&byte| byte == self.separator).filter(|cell| cell.contains(&b'"'));
        if !with_quotes.all(|cell| cell.trim_ascii() == b"\"") || !self.looks_like_row(line) {
            return Ok(false);
        }
        let rest = &self.bytes[self.read + line.len()..];
        match memchr::memchr(b'"', rest) {
            Some(next) => {
                let before = rest[..next].iter().rfind(|&&byte| byte != b' ');
                let is_row = |next: &[u8]| {
                    memchr::memchr_iter(self.separator, next).count() + 1 >= self.width
                        && next.iter().any(u8::is_ascii_alphanumeric)
                };
                // In a table of two columns, any text with a separator in it would look like a row.
                let next_is_row = self.width > 2 && self.lines_ahead().nth(1).is_some_and(is_row);
                Ok(next_is_row && before.is_some_and(|before| [self.separator, b'\n', b'\r'].contains(before)))
            }
            None if self.is_last => Ok(true),
            None => Err(OpenQuote { line: self.line, may_close: true }),
        }
    }

    /// Whether this line leaves a quote open, although it and the next line look like whole rows.
    fn is_open_before_rows(&self) -> bool {
        let is_open = |line: &[u8]| memchr::memchr_iter(b'"', line).count() % 2 == 1;
        let mut lines = self.lines_ahead();
        lines.next().is_some_and(|line| is_open(line) && self.looks_like_row(line))
            && lines.next().is_some_and(|line| self.looks_like_row(line))
    }

    fn lines_ahead(&self) -> impl Iterator<Item = &[u8]> {
        let mut rest = &self.bytes[self.read..];
        let lines = std::iter::from_fn(move || {
            let (line, end) = rest.split_at(memchr::memchr2(b'\n', b'\r', rest)?);
            rest = &end[1..];
            Some(line)
        });
        lines.filter(|line| !line.is_empty())
    }

    /// Whether a line has as many cells as the row before, if its quotes count as text.
    fn looks_like_row(&self, line: &[u8]) -> bool {
        self.width > 1 && memchr::memchr_iter(self.separator, line).count() + 1 == self.width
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
    fn cell_by_cell(&mut self, heeds_quotes: bool) -> Result<u8, OpenQuote> {
        loop {
            if !(heeds_quotes && matches!(self.bytes[self.read], b'"' | b' ') && self.quoted_cell()?) {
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
    fn quoted_cell(&mut self) -> Result<bool, OpenQuote> {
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
            close +=
                memchr::memchr(b'"', &self.bytes[close..]).ok_or(OpenQuote { line: self.line, may_close: true })?;
            if self.bytes[close + 1] != b'"' {
                break;
            }
            close += 2;
        }
        let end = if self.separator == b' ' { close + 1 } else { past_spaces(close + 1) };
        if ![self.separator, b'\n', b'\r'].contains(&self.bytes[end]) {
            let spans_lines = memchr::memchr2(b'\n', b'\r', &self.bytes[open..close]).is_some();
            return if spans_lines { Err(OpenQuote { line: self.line, may_close: false }) } else { Ok(false) };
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
