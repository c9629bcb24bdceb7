//! The group codes and values of a DXF, as text or binary.

use std::io::{self, BufRead, BufReader, Read};

use achsband_fileio::Input;
use achsband_findings::{Finding, Origin, message, quoted};

use super::BINARY_MARK;
use crate::faults::damaged;
use crate::mesh::lines::{Lines, integer, text};

pub(super) enum Value<'a> {
    Text(&'a [u8]),
    Number(f64),
}

pub(super) struct Pair<'a> {
    /// The line of the value, or 0 in a binary file.
    pub(super) line: u64,
    pub(super) code: i64,
    pub(super) value: Value<'a>,
}

pub(super) trait Pairs {
    fn next(&mut self) -> Result<Option<Pair<'_>>, Finding>;
}

pub(super) struct TextPairs {
    pub(super) lines: Lines,
    pub(super) file: Origin,
}

impl Pairs for TextPairs {
    fn next(&mut self) -> Result<Option<Pair<'_>>, Finding> {
        let code = loop {
            match self.lines.next()? {
                None => return Ok(None),
                Some((_, [])) => {}
                Some((line, code)) => {
                    let cause = || message!("dxf-no-group-code", value = quoted(&text(code)));
                    break integer(code).ok_or_else(|| damaged(&self.file.at_line(line), "DXF", cause()))?;
                }
            }
        };
        Ok(self.lines.next()?.map(|(line, value)| Pair { line, code, value: Value::Text(value) }))
    }
}

pub(super) struct BinaryPairs {
    file: Origin,
    stream: BufReader<Box<dyn Read + Send>>,
    /// Up to R12 a code has one byte.
    has_short_codes: bool,
    text: Vec<u8>,
}

impl BinaryPairs {
    pub(super) fn new(input: Input) -> Result<Self, Finding> {
        let file = input.origin().clone();
        // The first code is 0, and its value a word.
        let has_short_codes = input.head().get(BINARY_MARK.len() + 1).is_some_and(u8::is_ascii_alphabetic);
        let mut stream = BufReader::new(input.into_stream());
        stream.read_exact(&mut [0; BINARY_MARK.len()]).map_err(|error| damaged(&file, "DXF", error))?;
        Ok(Self { file, stream, has_short_codes, text: Vec::new() })
    }

    fn bytes<const N: usize>(&mut self) -> io::Result<[u8; N]> {
        let mut bytes = [0; N];
        self.stream.read_exact(&mut bytes).map(|()| bytes)
    }

    /// The code and its number. Any other value is left in `text`.
    fn pair(&mut self) -> io::Result<Option<(u16, Option<f64>)>> {
        if self.stream.fill_buf()?.is_empty() {
            return Ok(None);
        }
        let short = if self.has_short_codes { u8::from_le_bytes(self.bytes()?) } else { u8::MAX };
        let code = if short == u8::MAX { u16::from_le_bytes(self.bytes()?) } else { short.into() };
        self.text.clear();
        let number = match code {
            10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => Some(f64::from_le_bytes(self.bytes()?)),
            60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => {
                Some(i16::from_le_bytes(self.bytes()?).into())
            }
            90..=99 | 420..=429 | 440..=459 | 1071 => Some(i32::from_le_bytes(self.bytes()?).into()),
            160..=169 => Some(i64::from_le_bytes(self.bytes()?) as f64),
            290..=299 => Some(u8::from_le_bytes(self.bytes()?).into()),
            310..=319 | 1004 => {
                let length = u8::from_le_bytes(self.bytes()?);
                self.stream.by_ref().take(length.into()).read_to_end(&mut self.text).map(|_| None)?
            }
            _ => {
                self.stream.read_until(0, &mut self.text)?;
                self.text.pop_if(|last| *last == 0);
                None
            }
        };
        Ok(Some((code, number)))
    }
}

impl Pairs for BinaryPairs {
    fn next(&mut self) -> Result<Option<Pair<'_>>, Finding> {
        let pair = self.pair().map_err(|error| damaged(&self.file, "DXF", error))?;
        let value = |number: Option<f64>| number.map_or(Value::Text(self.text.trim_ascii()), Value::Number);
        Ok(pair.map(|(code, number)| Pair { line: 0, code: code.into(), value: value(number) }))
    }
}
