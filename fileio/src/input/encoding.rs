//! The encoding that a text names for itself.

use achsband_findings::{Finding, message, quoted};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::Stream;

/// The encoding, and the length of its byte-order mark.
pub(super) fn declared(head: &[u8]) -> Result<(&'static Encoding, usize), Finding> {
    if let Some(marked) = marked(head) {
        return Ok(marked);
    }
    let Some(label) = xml_label(head) else { return Ok((UTF_8, 0)) };
    // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
    Encoding::for_label(label).map(|encoding| (encoding.output_encoding(), 0)).ok_or_else(|| {
        let label = quoted(&String::from_utf8_lossy(label));
        message!("unknown-declared-encoding", label).error("unknown_encoding").advise(message!("save-as-utf-8"))
    })
}

pub(super) fn marked(head: &[u8]) -> Option<(&'static Encoding, usize)> {
    Encoding::for_bom(head).or(match head {
        [1..=127, 0, 1..=255, 0, ..] => Some((UTF_16LE, 0)),
        [0, 1..=127, 0, 1..=255, ..] => Some((UTF_16BE, 0)),
        _ => None,
    })
}

fn xml_label(head: &[u8]) -> Option<&[u8]> {
    let declaration = head.trim_ascii_start().strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let after_name = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    after_name.split(|byte| matches!(byte, b'"' | b'\'')).nth(1)
}

pub(super) fn decode(stream: Stream, encoding: &'static Encoding) -> Stream {
    if encoding == UTF_8 {
        return stream;
    }
    Box::new(DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build(stream))
}
