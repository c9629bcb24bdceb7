//! An entity, a table entry or a section's start: the pairs from one code 0 to the next.

use achsband_fileio::decimal;
use achsband_findings::{Finding, Origin, message, quoted};
use encoding_rs::{Encoding, WINDOWS_1252};

use super::pairs::{Pair, Value};
use crate::mesh::vector::Vector;

#[derive(Clone, Default)]
pub(super) struct Record {
    pub(super) kind: String,
    pub(super) line: u64,
    pub(super) name: String,
    pub(super) layer: String,
    /// Those of codes that can matter to a shape, in order.
    pub(super) numbers: Vec<(i64, f64)>,
    /// The first value that should be a number and is none, and its line.
    invalid: Option<(String, u64)>,
    /// In the header, the code page of a file from before R2007.
    pub(super) code_page: Option<&'static Encoding>,
}

impl Record {
    pub(super) fn take_in(&mut self, Pair { line, code, value }: Pair, code_page: Option<&'static Encoding>) {
        let is_numeric = matches!(code, 10..=99 | 210..=239 | 420);
        let bytes = match value {
            Value::Number(number) => return self.numbers.extend(is_numeric.then_some((code, number))),
            Value::Text(bytes) => bytes,
        };
        match code {
            0 => (self.kind, self.line) = (decoded(bytes, None).to_ascii_uppercase(), line),
            2 if self.name.is_empty() => self.name = decoded(bytes, code_page),
            3 if self.kind == "SECTION" && bytes.to_ascii_uppercase().starts_with(b"ANSI_") => {
                self.code_page = Encoding::for_label(&[b"windows-", bytes.get(5..).unwrap_or_default()].concat());
            }
            8 => self.layer = decoded(bytes, code_page),
            _ if is_numeric => match decimal::parse(bytes) {
                Some(number) => self.numbers.push((code, number)),
                None => _ = self.invalid.get_or_insert_with(|| (decoded(bytes, None), line)),
            },
            _ => {}
        }
    }

    pub(super) fn check_numbers(&self, file: &Origin) -> Result<(), Finding> {
        let Some((value, line)) = &self.invalid else { return Ok(()) };
        Err(message!("dxf-no-number", entity = quoted(&self.kind), value = quoted(value))
            .error("mesh_invalid_number")
            .at(file.at_line(*line))
            .advise(message!("dxf-write-number-like")))
    }

    pub(super) fn number(&self, code: i64) -> Option<f64> {
        self.numbers.iter().find(|pair| pair.0 == code).map(|pair| pair.1)
    }

    /// DXF leaves out a value of 0.
    pub(super) fn integer(&self, code: i64) -> i64 {
        self.number(code).unwrap_or(0.0) as i64
    }

    pub(super) fn has_flag(&self, flag: i64) -> bool {
        self.integer(70) & flag != 0
    }

    /// The point whose x has this code.
    pub(super) fn point(&self, code: i64) -> Option<Vector> {
        let values = [code, code + 10, code + 20].map(|code| self.number(code));
        values.iter().any(Option::is_some).then(|| values.map(|value| value.unwrap_or(0.0)))
    }
}

/// Older files spell a letter outside their code page as `\U+00F6`.
fn decoded(bytes: &[u8], code_page: Option<&'static Encoding>) -> String {
    let legacy = |_| code_page.unwrap_or(WINDOWS_1252).decode_without_bom_handling(bytes).0;
    let text = std::str::from_utf8(bytes).map_or_else(legacy, Into::into);
    let mut pieces = text.split("\\U+");
    let mut out = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let letter = |(digits, rest)| Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest));
        match piece.split_at_checked(4).and_then(letter) {
            Some((letter, rest)) => out.extend(std::iter::once(letter).chain(str::chars(rest))),
            None => out.extend(["\\U+", piece]),
        }
    }
    out
}
