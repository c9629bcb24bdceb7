//! GOCAD's surfaces (TSurf) and lines (PLine).

mod header;

use achsband_findings::{Finding, message};
use foldhash::HashMap;

use super::builder::Builder;
use super::faults::{Tally, missing_end};
use super::lines::{Lines, integer, keyword, name, text, words};
use header::{check_units, colour};

#[derive(Default)]
struct Object {
    part: usize,
    is_line: bool,
    is_in_header: bool,
    is_depth: bool,
    vertices: HashMap<i64, u32>,
    redefined: Tally,
    /// Keyword, line and ids of statements whose vertices may yet follow.
    waiting: Vec<(Statement, u64, Vec<u8>)>,
    /// The vertices since the last ILINE, which form a line if no SEG joins them.
    unjoined: Vec<u32>,
    has_segments: bool,
    /// Segments that follow each other, and the line of the last.
    chain: (Vec<u32>, u64),
    corners: Vec<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Statement {
    Atom,
    Triangle,
    Segment,
}

pub(super) fn read(mut lines: Lines, builder: &mut Builder) -> Result<(), Finding> {
    let (mut object, mut last_line, mut word) = (None::<Object>, 0, Vec::new());
    let mut has_ended = false;
    while let Some((line, content)) = lines.next()? {
        let (first, rest) = keyword(content);
        word.clear();
        word.extend(first.iter().map(u8::to_ascii_uppercase));
        last_line = line;
        match (word.as_slice(), &mut object) {
            (b"GOCAD" | b"END", _) => {
                if let Some(object) = object.take() {
                    object.finish(line, builder);
                }
                has_ended = word == b"END";
                object = (word == b"GOCAD").then(|| Object::start(keyword(rest).0, line, builder)).flatten();
            }
            (_, Some(object)) => object.statement(&word, rest, content, line, builder)?,
            (b"TRGL" | b"SEG", None) if has_ended => builder.count_unsupported(message!("gocad-after-end"), line),
            (_, None) => {}
        }
    }
    if let Some(object) = object {
        object.finish(last_line, builder);
        builder.report(missing_end(builder.origin(last_line), "END"));
    }
    Ok(())
}

impl Object {
    fn start(kind: &[u8], line: u64, builder: &mut Builder) -> Option<Self> {
        match text(kind).to_ascii_lowercase().as_str() {
            kind @ ("tsurf" | "pline") => {
                let part = builder.start_part(String::new(), line);
                return Some(Self { part, is_line: kind == "pline", ..Self::default() });
            }
            // Its members follow as objects of their own.
            kind if kind.ends_with("group") => {}
            _ => builder.count_unsupported_word(&text(kind), line),
        }
        None
    }

    fn statement(
        &mut self,
        word: &[u8],
        rest: &[u8],
        whole: &[u8],
        line: u64,
        builder: &mut Builder,
    ) -> Result<(), Finding> {
        match word {
            b"VRTX" | b"PVRTX" => {
                let mut words = words(rest);
                let id = words.next().unwrap_or_default();
                let [x, y, z] = builder.position(&mut words, line)?;
                let vertex = builder.vertex([x, y, if self.is_depth { -z } else { z }], line)?;
                match integer(id) {
                    Some(id) => self.define(id, vertex, line),
                    None => builder.report_bad_index(line, &text(id), self.vertices.len()),
                }
            }
            b"ATOM" | b"PATOM" => self.add_or_wait(Statement::Atom, rest, line, builder),
            b"TRGL" => self.add_or_wait(Statement::Triangle, rest, line, builder),
            b"SEG" => {
                self.has_segments = true;
                self.add_or_wait(Statement::Segment, rest, line, builder);
            }
            b"ILINE" => self.end_line(line, builder),
            b"ZPOSITIVE" => self.is_depth = name(rest).eq_ignore_ascii_case("depth"),
            b"AXIS_UNIT" => check_units(rest, line, builder),
            b"HDR" => self.attribute(rest, builder),
            _ if self.is_in_header || word == b"HEADER" || word.starts_with(b"HEADER{") => {
                let opened = if self.is_in_header { None } else { whole.splitn(2, |&byte| byte == b'{').nth(1) };
                let inside = opened.unwrap_or(whole);
                self.is_in_header = !inside.ends_with(b"}");
                self.attribute(inside.strip_suffix(b"}").unwrap_or(inside), builder);
            }
            _ => {}
        }
        Ok(())
    }

    fn attribute(&self, attribute: &[u8], builder: &mut Builder) {
        let mut halves = attribute.splitn(2, |&byte| byte == b':');
        let (Some(key), Some(value)) = (halves.next(), halves.next()) else { return };
        match text(key).trim().trim_start_matches('*').to_ascii_lowercase().as_str() {
            "name" => builder.rename(self.part, name(value)),
            "solid*color" | "color" => builder.paint(self.part, colour(value)),
            "line*color" if self.is_line => builder.paint(self.part, colour(value)),
            _ => {}
        }
    }

    fn define(&mut self, id: i64, vertex: u32, line: u64) {
        if self.vertices.insert(id, vertex).is_some_and(|earlier| earlier != vertex) {
            self.redefined.add(line);
        }
        self.unjoined.extend(self.is_line.then_some(vertex));
    }

    fn add_or_wait(&mut self, statement: Statement, ids: &[u8], line: u64, builder: &mut Builder) {
        if self.add(statement, ids, line, builder).is_err() {
            self.waiting.push((statement, line, ids.to_vec()));
        }
    }

    /// Fails with the id that has no vertex.
    fn add<'a>(
        &mut self,
        statement: Statement,
        ids: &'a [u8],
        line: u64,
        builder: &mut Builder,
    ) -> Result<(), &'a [u8]> {
        let mut ids = words(ids).chain(std::iter::repeat(&b""[..]));
        let new_id = ids.by_ref().take(usize::from(statement == Statement::Atom)).next();
        let count = match statement {
            Statement::Atom => 1,
            Statement::Segment => 2,
            Statement::Triangle => 3,
        };
        self.corners.clear();
        for id in ids.take(count) {
            self.corners.push(*integer(id).and_then(|id| self.vertices.get(&id)).ok_or(id)?);
        }
        match (new_id, self.corners.as_slice()) {
            (Some(id), &[vertex]) => self.define(integer(id).ok_or(id)?, vertex, line),
            (_, &[from, to]) => {
                if self.chain.0.last() != Some(&from) {
                    self.end_chain(builder);
                    self.chain.0.push(from);
                }
                self.chain.0.push(to);
                self.chain.1 = line;
            }
            (_, corners) => builder.add_face(self.part, corners, line),
        }
        Ok(())
    }

    fn end_chain(&mut self, builder: &mut Builder) {
        let (points, line) = std::mem::take(&mut self.chain);
        if !points.is_empty() {
            builder.add_line(self.part, points, line);
        }
    }

    fn end_line(&mut self, line: u64, builder: &mut Builder) {
        self.end_chain(builder);
        let points = std::mem::take(&mut self.unjoined);
        if !std::mem::take(&mut self.has_segments) && !points.is_empty() {
            builder.add_line(self.part, points, line);
        }
    }

    fn finish(mut self, line: u64, builder: &mut Builder) {
        let mut waiting = std::mem::take(&mut self.waiting);
        waiting.sort_by_key(|&(statement, ..)| statement);
        for (statement, line, ids) in waiting {
            if let Err(id) = self.add(statement, &ids, line, builder) {
                builder.report_bad_index(line, &text(id), self.vertices.len());
            }
        }
        self.end_line(line, builder);
        if let Some((count, line)) = self.redefined.total() {
            let finding = message!("gocad-repeated-ids", count).warning("gocad_repeated_id").at(builder.origin(line));
            builder.report(finding.advise(message!("gocad-check-shape")));
        }
    }
}
