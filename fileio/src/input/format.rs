use std::fmt;

use achsband_findings::{Message, message};
use encoding_rs::UTF_8;

use super::encoding;

/// What a file is, as told by its first bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// An INTERLIS 2 transfer.
    Xtf,
    /// A STEP file, which is how IFC is exchanged.
    Ifc,
    /// LandXML.
    LandXml,
    /// XML of another kind.
    Xml,
    /// JSON, such as GeoJSON.
    Json,
    /// SQLite, such as a GeoPackage.
    Sqlite,
    /// A workbook: xlsx, xls or ods.
    Workbook,
    /// TIFF, such as a GeoTIFF.
    Tiff,
    /// Any other text, such as CSV.
    Text,
    /// None of the others.
    Binary,
}

impl Format {
    pub(super) fn of(head: &[u8]) -> Self {
        match head {
            [0xD0, 0xCF, 0x11, 0xE0, ..] => Self::Workbook,
            [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..] => Self::Tiff,
            [b'P', b'K', 3, 4, ..] | [0x1F, 0x8B, ..] => Self::Binary,
            _ if head.starts_with(b"SQLite format 3\0") => Self::Sqlite,
            _ => Self::of_text(&encoding::marked(head).map_or(UTF_8, |(encoding, _)| encoding).decode(head).0),
        }
    }

    fn of_text(text: &str) -> Self {
        let text = text.trim_start();
        if is_step(text) {
            Self::Ifc
        } else if text.starts_with('<') {
            match root_element(text) {
                Some(root) if root.eq_ignore_ascii_case("transfer") => Self::Xtf,
                Some(root) if root.eq_ignore_ascii_case("landxml") => Self::LandXml,
                _ => Self::Xml,
            }
        } else if text.starts_with('{') && text[1..].trim_start().starts_with('"') {
            Self::Json
        } else if text.contains('\0') {
            Self::Binary
        } else {
            Self::Text
        }
    }
}

fn is_step(mut text: &str) -> bool {
    while let Some((_, rest)) = text.strip_prefix("/*").and_then(|comment| comment.split_once("*/")) {
        text = rest.trim_start();
    }
    text.get(..12).is_some_and(|start| start.eq_ignore_ascii_case("ISO-10303-21"))
}

fn root_element(mut text: &str) -> Option<&str> {
    loop {
        text = text.split_once('<')?.1;
        if text.starts_with("!--") {
            text = text.split_once("-->")?.1;
        } else if !text.starts_with(['?', '!']) {
            return text.split(|c: char| c.is_whitespace() || matches!(c, '>' | '/')).next()?.rsplit(':').next();
        }
    }
}

impl Format {
    /// What a message calls it.
    pub fn description(self) -> Message {
        match self {
            Self::Xtf => Message::verbatim("XTF"),
            Self::Ifc => Message::verbatim("IFC"),
            Self::LandXml => Message::verbatim("LandXML"),
            Self::Xml => message!("format-other-xml"),
            Self::Json => Message::verbatim("GeoJSON"),
            Self::Sqlite => Message::verbatim("GeoPackage"),
            Self::Workbook => message!("format-workbook"),
            Self::Tiff => Message::verbatim("GeoTIFF"),
            Self::Text => message!("format-text"),
            Self::Binary => message!("format-binary"),
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.description().text())
    }
}
