//! A text of any size, a line at a time.

use std::borrow::Cow;
use std::io::{self, BufRead, BufReader, Read};

use achsband_fileio::Input;
use achsband_findings::{Finding, Origin};
use encoding_rs::WINDOWS_1252;

use crate::faults::damaged;

pub(super) struct Lines {
    file: Origin,
    stream: BufReader<Box<dyn Read + Send>>,
    line: Vec<u8>,
    number: u64,
}

impl Lines {
    pub(super) fn new(input: Input) -> Result<Self, Finding> {
        let file = input.origin().clone();
        Ok(Self { file, stream: BufReader::with_capacity(1 << 16, input.into_text()?), line: Vec::new(), number: 0 })
    }

    /// The next line's number, and its text without surrounding blanks.
    pub(super) fn next(&mut self) -> Result<Option<(u64, &[u8])>, Finding> {
        self.line.clear();
        self.number += 1;
        let is_line = self.fill().map_err(|error| damaged(&self.file.at_line(self.number), "mesh", error))?;
        // Files that were joined have a byte-order mark in the middle, and DOS ends a file with Ctrl-Z.
        let line = self.line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&self.line);
        Ok(is_line.then_some((self.number, line.strip_suffix(&[0x1A]).unwrap_or(line).trim_ascii())))
    }

    fn fill(&mut self) -> io::Result<bool> {
        loop {
            let buffer = self.stream.fill_buf()?;
            if buffer.is_empty() {
                return Ok(!self.line.is_empty());
            }
            let (content, rest) = buffer.split_at(memchr::memchr2(b'\n', b'\r', buffer).unwrap_or(buffer.len()));
            let (length, ending) = (content.len(), rest.first().copied());
            self.line.extend_from_slice(content);
            self.stream.consume(length + usize::from(ending.is_some()));
            if ending == Some(b'\r') {
                // Text mode on Windows makes CR CR LF of CR LF.
                let rest = match self.stream.fill_buf()? {
                    [b'\n', ..] => 1,
                    [b'\r', b'\n', ..] => 2,
                    _ => 0,
                };
                self.stream.consume(rest);
            }
            if ending.is_some() {
                return Ok(true);
            }
        }
    }
}

pub(super) fn words(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}

/// The first word of a line without surrounding blanks, and the rest.
pub(super) fn keyword(line: &[u8]) -> (&[u8], &[u8]) {
    let (word, rest) = line.split_at(line.iter().position(u8::is_ascii_whitespace).unwrap_or(line.len()));
    (word, rest.trim_ascii_start())
}

pub(super) fn integer(word: &[u8]) -> Option<i64> {
    std::str::from_utf8(word).ok()?.parse().ok()
}

/// UTF-8, or else what Windows writes in Western Europe.
pub(super) fn text(bytes: &[u8]) -> Cow<'_, str> {
    std::str::from_utf8(bytes).map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::from)
}

/// A name without blanks and quotes around it.
pub(super) fn name(bytes: &[u8]) -> String {
    let text = text(bytes.trim_ascii());
    let unquoted = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).filter(|inner| !inner.contains('"'));
    unquoted.unwrap_or(&text).trim().to_owned()
}
