//! XML as a stream of small trees: walk down to the elements of interest, and take each one whole.
//!
//! Names lose their namespace prefix. Entities beyond XML's own five are refused, so none can expand.

mod ahead;
mod element;
mod leaf;
mod lines;
mod reader;

pub use element::Element;
pub use reader::XmlReader;

/// Appends text as the content of an element. Line breaks and tabs become references, which a parser leaves alone.
pub fn push_escaped(out: &mut Vec<u8>, text: &str) {
    for &byte in text.as_bytes() {
        match byte {
            b'&' => out.extend_from_slice(b"&amp;"),
            b'<' => out.extend_from_slice(b"&lt;"),
            b'>' => out.extend_from_slice(b"&gt;"),
            b'\t' => out.extend_from_slice(b"&#9;"),
            b'\n' => out.extend_from_slice(b"&#10;"),
            b'\r' => out.extend_from_slice(b"&#13;"),
            _ => out.push(byte),
        }
    }
}
