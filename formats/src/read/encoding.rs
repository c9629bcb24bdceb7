//! Text in an encoding that the file does not name.

use achsband_fileio::Input;
use achsband_findings::{Finding, Findings, Origin, message, quoted};

use super::charset::{BYTES_JUDGED, Charset, USUAL_LETTERS};
use crate::faults::reading_changes;

/// The whole input as text. Warns unless it is Unicode, or clearly what Windows saves in Western Europe.
pub(crate) fn text_of(input: Input, findings: &mut Findings) -> Result<String, Finding> {
    Decoder::new(input.origin().clone()).decode(input.into_text_bytes()?, true, findings)
}

/// Decodes a text in parts of whole lines, judging each by all that it has seen so far.
pub(super) struct Decoder {
    origin: Origin,
    lines_done: u64,
    /// The first lines that are not ASCII.
    sample: Vec<u8>,
    bytes_judged: usize,
    is_utf8: bool,
    has_utf8_letter: bool,
    /// How the earlier parts were read, unless they were all ASCII.
    used: Option<Charset>,
}

impl Decoder {
    pub(super) fn new(origin: Origin) -> Self {
        Self {
            origin,
            lines_done: 0,
            sample: Vec::new(),
            bytes_judged: 0,
            is_utf8: true,
            has_utf8_letter: false,
            used: None,
        }
    }

    /// Fails if this part shows that an earlier one was misread.
    pub(super) fn decode(&mut self, bytes: Vec<u8>, is_last: bool, findings: &mut Findings) -> Result<String, Finding> {
        let text = match String::from_utf8(bytes) {
            Ok(text) if is_last && self.is_utf8 || text.is_ascii() => text,
            Ok(text) => self.decode_past_ascii(text.as_bytes(), true, findings)?.unwrap_or(text),
            Err(error) => self.decode_past_ascii(error.as_bytes(), false, findings)?.unwrap_or_default(),
        };
        self.lines_done += memchr::memchr_iter(b'\n', text.as_bytes()).count() as u64;
        Ok(text)
    }

    /// `None` if the bytes are right as they are.
    fn decode_past_ascii(
        &mut self,
        bytes: &[u8],
        is_utf8: bool,
        findings: &mut Findings,
    ) -> Result<Option<String>, Finding> {
        self.note(bytes, is_utf8);
        let charset = self.likeliest();
        let text = (charset != Charset::Utf8).then(|| charset.decode(bytes));
        let earlier = self.used.replace(charset);
        let Some(decoded) = text.as_deref().filter(|_| earlier != Some(charset)) else { return Ok(text) };
        let (index, line) = decoded.split('\n').enumerate().find(|(_, line)| !line.is_ascii()).unwrap_or_default();
        let word = quoted(line.split([',', ';', '\t', '|']).find(|cell| !cell.is_ascii()).unwrap_or(line).trim());
        let (origin, name) = (self.origin.at_line(self.lines_done + index as u64 + 1), charset.name());
        if let Some(earlier) = earlier.filter(|&earlier| (earlier, charset) != (Charset::Utf8, Charset::Mixed)) {
            let cause = message!("charset-changes", earlier = earlier.name(), word, charset = name);
            return Err(reading_changes(origin, cause).advise(message!("save-as-utf8")));
        }
        if charset != Charset::Windows {
            findings.push(
                message!("charset-guessed", charset = name, word)
                    .warning("guessed_encoding")
                    .at(origin)
                    .advise(message!("save-as-utf8-if-wrong")),
            );
        }
        Ok(text)
    }

    fn note(&mut self, bytes: &[u8], is_utf8: bool) {
        let is_letter = |character: char| !character.is_ascii() && USUAL_LETTERS.contains(character);
        self.is_utf8 &= is_utf8;
        self.has_utf8_letter =
            self.has_utf8_letter || bytes.utf8_chunks().any(|chunk| chunk.valid().chars().any(is_letter));
        for line in bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r')).filter(|line| !line.is_ascii()) {
            if self.bytes_judged >= BYTES_JUDGED {
                break;
            }
            self.bytes_judged += line.iter().filter(|byte| !byte.is_ascii()).count();
            self.sample.extend_from_slice(line);
        }
    }

    fn likeliest(&self) -> Charset {
        match (self.is_utf8, self.has_utf8_letter) {
            (true, _) => Charset::Utf8,
            (false, true) => Charset::Mixed,
            (false, false) => Charset::of_sample(&self.sample),
        }
    }
}
