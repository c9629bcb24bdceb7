//! Gathers what a reader finds into meshes.

use std::collections::BTreeMap;

use achsband_fileio::decimal;
use achsband_findings::{Finding, Findings, Message, Origin, message, quoted};

use super::Mesh;
use super::faults::{Tally, bad_index, invalid_coordinate};
use super::lines::text;
use super::polygon::Triangulator;
use super::vector::{Vector, cross, minus, vertex};
use super::weld::Welder;

/// Vertices are welded across the file, and dealt out to the meshes at the end. Line 0 stands for a binary file.
pub(super) struct Builder<'a> {
    file: Origin,
    findings: &'a mut Findings,
    welder: Welder,
    parts: Vec<Mesh>,
    triangulator: Triangulator,
    degenerate: Tally,
    tangled: Tally,
    /// What is not read, by its name in English, which gives the list its order.
    unsupported: BTreeMap<String, (Message, Tally)>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(file: Origin, findings: &'a mut Findings) -> Self {
        Self {
            file,
            findings,
            welder: Welder::default(),
            parts: Vec::new(),
            triangulator: Triangulator::default(),
            degenerate: Tally::default(),
            tangled: Tally::default(),
            unsupported: BTreeMap::new(),
        }
    }

    pub(super) fn origin(&self, line: u64) -> Origin {
        if line == 0 { self.file.clone() } else { self.file.at_line(line) }
    }

    pub(super) fn report(&mut self, finding: Finding) {
        self.findings.push(finding);
    }

    pub(super) fn report_bad_index(&mut self, line: u64, index: &str, vertex_count: usize) {
        self.report(bad_index(self.origin(line), index, vertex_count));
    }

    /// Counts something that is not read, by the word that the file has for it.
    pub(super) fn count_unsupported_word(&mut self, word: &str, line: u64) {
        self.count_unsupported(Message::verbatim(word), line);
    }

    pub(super) fn count_unsupported(&mut self, kind: Message, line: u64) {
        let (_, tally) = self.unsupported.entry(kind.text()).or_insert_with(|| (kind, Tally::default()));
        tally.add(line);
    }

    pub(super) fn start_part(&mut self, name: String, line: u64) -> usize {
        let (vertices, triangles, lines) = Default::default();
        self.parts.push(Mesh { name, origin: self.origin(line), colour: None, vertices, triangles, lines });
        self.parts.len() - 1
    }

    pub(super) fn rename(&mut self, part: usize, name: String) {
        if let Some(part) = self.parts.get_mut(part) {
            part.name = name;
        }
    }

    /// The first colour that a part is given stays.
    pub(super) fn paint(&mut self, part: usize, colour: Option<[u8; 3]>) {
        if let Some(part) = self.parts.get_mut(part) {
            part.colour = part.colour.or(colour);
        }
    }

    pub(super) fn vertex(&mut self, position: Vector, line: u64) -> Result<u32, Finding> {
        self.welder.id(position).map_err(|finding| finding.at(self.origin(line)))
    }

    /// The next three words as numbers.
    pub(super) fn position<'w>(
        &self,
        words: &mut impl Iterator<Item = &'w [u8]>,
        line: u64,
    ) -> Result<Vector, Finding> {
        let mut next = || {
            let word = words.next().unwrap_or_default();
            decimal::parse(word).ok_or_else(|| invalid_coordinate(&text(word)).at(self.origin(line)))
        };
        Ok([next()?, next()?, next()?])
    }

    /// A sliver between three different vertices stays, because a hull would have a hole without it.
    pub(super) fn add_face(&mut self, part: usize, corners: &[u32], line: u64) {
        let Some(part) = self.parts.get_mut(part) else { return };
        let (vertices, before) = (self.welder.vertices(), part.triangles.len());
        if !self.triangulator.cut(corners, vertices, &mut part.triangles) {
            self.tangled.add(line);
        }
        let has_area = |triangle: &[u32; 3]| {
            let [a, b, c] = triangle.map(|index| vertex(vertices, index));
            cross(minus(b, a), minus(c, a)) != [0.0; 3]
        };
        if !part.triangles.get(before..).unwrap_or_default().iter().any(has_area) {
            self.degenerate.add(line);
        }
    }

    pub(super) fn add_line(&mut self, part: usize, mut points: Vec<u32>, line: u64) {
        points.dedup();
        match self.parts.get_mut(part) {
            Some(part) if points.len() > 1 => part.lines.push(points),
            _ => self.degenerate.add(line),
        }
    }

    pub(super) fn finish(mut self) -> Result<Vec<Mesh>, Finding> {
        self.report_tallies();
        self.parts.retain(|part| !part.triangles.is_empty() || !part.lines.is_empty());
        let unsupported = self.unsupported_list();
        if self.parts.is_empty() {
            let message = match unsupported {
                Some((kinds, _)) => message!("mesh-only-unsupported", kinds),
                None => message!("mesh-nothing-usable"),
            };
            return Err(message.error("no_mesh").at(self.file).advise(message!("mesh-export-triangles")));
        }
        if let Some((list, line)) = unsupported {
            let finding = message!("mesh-unsupported", kinds = list).warning("mesh_unsupported").at(self.origin(line));
            self.report(finding.advise(message!("mesh-convert-unsupported")));
        }
        let all = self.welder.into_vertices();
        // For each vertex of the file, the last part that used it and its index there.
        let mut uses = vec![(usize::MAX, 0); all.len()];
        for (number, part) in self.parts.iter_mut().enumerate() {
            for index in part.triangles.iter_mut().flatten().chain(part.lines.iter_mut().flatten()) {
                let Some((user, own)) = uses.get_mut(*index as usize) else { continue };
                if *user != number {
                    (*user, *own) = (number, part.vertices.len() as u32);
                    part.vertices.push(vertex(&all, *index));
                }
                *index = *own;
            }
        }
        Ok(self.parts)
    }

    fn report_tallies(&mut self) {
        if let Some((count, line)) = self.degenerate.total() {
            let finding = message!("mesh-degenerate", count).warning("mesh_degenerate").at(self.origin(line));
            self.report(finding.advise(message!("mesh-clean-it")));
        }
        if let Some((count, line)) = self.tangled.total() {
            let finding = message!("mesh-tangled", count).warning("mesh_tangled_polygon").at(self.origin(line));
            self.report(finding.advise(message!("mesh-triangulate-it")));
        }
    }

    /// The kinds with their counts, and the first line of any.
    fn unsupported_list(&self) -> Option<(Message, u64)> {
        const MOST: usize = 30;
        let totals = || self.unsupported.values().filter_map(|(kind, tally)| Some((kind, tally.total()?)));
        let item = |(kind, (count, _)): (&Message, (usize, u64))| match kind.id() {
            Some(_) => message!("mesh-count-of-kind", count, kind),
            None => Message::verbatim(format!("{count} {}", quoted(&kind.text()))),
        };
        let mut list: Vec<_> = totals().take(MOST).map(item).collect();
        let others: usize = totals().skip(MOST).map(|(_, (count, _))| count).sum();
        list.extend((others > 0).then(|| message!("mesh-count-of-others", count = others)));
        Some((Message::list(list, ", "), totals().map(|(_, (_, line))| line).min()?))
    }
}
