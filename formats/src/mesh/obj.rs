//! Wavefront OBJ.

use std::collections::HashMap;

use achsband_findings::Finding;

use super::builder::Builder;
use super::lines::{Lines, integer, keyword, name, text, words};

/// Statements about looks, which leave the shape as it is.
const DISPLAY: [&[u8]; 14] = [
    b"vn",
    b"vt",
    b"vp",
    b"s",
    b"usemtl",
    b"mtllib",
    b"usemap",
    b"maplib",
    b"mg",
    b"lod",
    b"bevel",
    b"c_interp",
    b"d_interp",
    b"vc",
];

pub(super) fn is_keyword(word: &[u8]) -> bool {
    matches!(word, b"v" | b"f" | b"l" | b"o" | b"g" | b"p") || DISPLAY.contains(&word)
}

/// A face or a line.
struct Element {
    part: usize,
    line: u64,
    is_face: bool,
    /// How many vertices stand above it; negative indices count back from there.
    vertices_above: usize,
}

#[derive(Default)]
struct Reader {
    vertices: Vec<u32>,
    object: String,
    group: String,
    /// The line that named the object or the group.
    named_in: Option<u64>,
    part: Option<usize>,
    parts: HashMap<String, HashMap<String, usize>>,
    /// Elements whose vertices may yet follow, with their indices.
    waiting: Vec<(Element, Vec<u8>)>,
    corners: Vec<u32>,
}

pub(super) fn read(mut lines: Lines, builder: &mut Builder) -> Result<(), Finding> {
    let (mut reader, mut joined, mut first_line) = (Reader::default(), Vec::new(), None);
    while let Some((number, line)) = lines.next()? {
        // A comment that ends with a Windows path does not go on.
        if let Some(start) = line.strip_suffix(b"\\").filter(|_| !line.starts_with(b"#")) {
            first_line.get_or_insert(number);
            joined.extend(start.iter().chain(b" "));
        } else if let Some(number) = first_line.take() {
            joined.extend_from_slice(line);
            reader.statement(std::mem::take(&mut joined).trim_ascii(), number, builder)?;
        } else {
            reader.statement(line, number, builder)?;
        }
    }
    reader.statement(joined.trim_ascii(), first_line.unwrap_or(0), builder)?;
    reader.finish(builder);
    Ok(())
}

impl Reader {
    fn statement(&mut self, statement: &[u8], line: u64, builder: &mut Builder) -> Result<(), Finding> {
        let (word, rest) = keyword(statement);
        match word {
            b"v" | b"V" => {
                let position = builder.position(&mut words(without_comment(rest)), line)?;
                self.vertices.push(builder.vertex(position, line)?);
            }
            b"f" | b"F" | b"fo" | b"l" | b"L" => {
                let (part, is_face) = (self.part(line, builder), !word.eq_ignore_ascii_case(b"l"));
                let element = Element { part, line, is_face, vertices_above: self.vertices.len() };
                if self.add(&element, without_comment(rest), builder).is_err() {
                    self.waiting.push((element, without_comment(rest).to_vec()));
                }
            }
            b"o" | b"O" => {
                (self.object, self.group, self.part, self.named_in) = (name(rest), String::new(), None, Some(line));
            }
            b"g" | b"G" => (self.group, self.part, self.named_in) = (name(rest), None, Some(line)),
            [] | [b'#', ..] => {}
            _ if DISPLAY.iter().any(|known| known.eq_ignore_ascii_case(word)) => {}
            _ => builder.count_unsupported_word(&text(word), line),
        }
        Ok(())
    }

    fn part(&mut self, line: u64, builder: &mut Builder) -> usize {
        *self.part.get_or_insert_with(|| {
            let name = if self.group.is_empty() { &self.object } else { &self.group };
            let groups = self.parts.entry(self.object.clone()).or_default();
            let start = || builder.start_part(name.clone(), self.named_in.unwrap_or(line));
            *groups.entry(self.group.clone()).or_insert_with(start)
        })
    }

    /// Fails with the index that has no vertex.
    fn add<'a>(&mut self, element: &Element, indices: &'a [u8], builder: &mut Builder) -> Result<(), &'a [u8]> {
        self.corners.clear();
        for word in words(indices) {
            let index = integer(word.split(|&byte| byte == b'/').next().unwrap_or(word)).ok_or(word)?;
            let index = if index < 0 { element.vertices_above as i64 + index } else { index - 1 };
            self.corners.push(*usize::try_from(index).ok().and_then(|index| self.vertices.get(index)).ok_or(word)?);
        }
        if element.is_face {
            builder.add_face(element.part, &self.corners, element.line);
        } else {
            builder.add_line(element.part, self.corners.clone(), element.line);
        }
        Ok(())
    }

    fn finish(mut self, builder: &mut Builder) {
        for (element, indices) in std::mem::take(&mut self.waiting) {
            if let Err(index) = self.add(&element, &indices, builder) {
                builder.report_bad_index(element.line, &text(index), self.vertices.len());
            }
        }
        // Exporters add a group of their own making to each object that the user has named.
        for (object, groups) in self.parts.iter().filter(|(object, groups)| !object.is_empty() && groups.len() == 1) {
            groups.values().for_each(|&part| builder.rename(part, object.clone()));
        }
    }
}

fn without_comment(text: &[u8]) -> &[u8] {
    text.split(|&byte| byte == b'#').next().unwrap_or(text)
}
