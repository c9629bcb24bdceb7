//! Which mesh format a file is in, by its first bytes.

use achsband_fileio::{Format, Input};

use super::{dxf, obj, stl};

#[derive(Clone, Copy)]
pub(super) enum MeshFormat {
    Dxf,
    BinaryDxf,
    Gocad,
    Obj,
    Stl,
    BinaryStl,
}

impl MeshFormat {
    pub(super) fn of(input: &Input) -> Option<Self> {
        let head = input.head();
        match input.format() {
            Format::Binary if head.starts_with(dxf::BINARY_MARK) => Some(Self::BinaryDxf),
            // The header of a binary STL may start with `solid` too.
            Format::Binary if stl::is_binary(head) => Some(Self::BinaryStl),
            Format::Binary | Format::Text => Self::of_text(head),
            _ => None,
        }
    }

    fn of_text(head: &[u8]) -> Option<Self> {
        // The keywords are ASCII, so without its other bytes UTF-16 reads like any text.
        let ascii = head.iter().filter(|byte| matches!(byte, 1..=127));
        let text: String = ascii.map(|byte| char::from(byte.to_ascii_lowercase())).collect();
        let lines: Vec<&str> = text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty()).collect();
        let keywords =
            || lines.iter().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_whitespace().next());
        let mut start = keywords();
        if is_dxf(&lines) {
            return Some(Self::Dxf);
        }
        match (start.next()?, start.next()) {
            ("gocad", _) => Some(Self::Gocad),
            (first, Some("facet" | "endsolid" | "color")) if first.starts_with("solid") => Some(Self::Stl),
            ("facet", Some("outer")) => Some(Self::Stl),
            _ => is_obj(&lines, keywords()).then_some(Self::Obj),
        }
    }
}

/// After any comments, which have the code 999.
fn is_dxf(lines: &[&str]) -> bool {
    let is_zero = |code: &str| code.parse() == Ok(0);
    lines.windows(2).take(1000).any(|pair| matches!(pair, [code, "section"] if is_zero(code)))
        && lines.first().is_some_and(|&code| code == "999" || is_zero(code))
}

/// Most lines start with a keyword, and one is a vertex or a normal. A table with the headings `v w` has no numbers there.
fn is_obj<'a>(lines: &[&str], keywords: impl Iterator<Item = &'a str>) -> bool {
    let is_vertex = |line: &&str| {
        let mut words = line.split_whitespace();
        let is_numeric = |word: &str| word.starts_with(|c: char| c.is_ascii_digit() || matches!(c, '-' | '+' | '.'));
        matches!(words.next(), Some("v" | "vn" | "vt")) && words.next().is_some_and(is_numeric)
    };
    let balance: i64 = keywords.map(|word| if obj::is_keyword(word.as_bytes()) { 1 } else { -1 }).sum();
    balance > 0 && lines.iter().any(is_vertex)
}
