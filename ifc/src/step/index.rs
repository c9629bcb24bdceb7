//! A file that stays on disk, with an index of its instances. It gives excerpts, and copies itself with edits.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek, SeekFrom, Write};
use std::ops::Range;

use achsband_fileio::Rereadable;
use achsband_findings::{Finding, Origin, message};

use super::StepFile;
use super::indexer::{Entry, Indexer};
use super::scan::{leading_number, next_statement};
use super::stream::{CHUNK_BYTES, count_lines, for_each_statement, unreadable};
use crate::schema::{Entity, Version};

pub(crate) struct StepIndex {
    origin: Origin,
    file: Rereadable,
    version: Version,
    /// In the order of their numbers. Each offset is that of the `#`.
    entries: Vec<Entry>,
    /// The offset and the line at which each chunk was begun.
    lines: Vec<(usize, u64)>,
    /// Where the last ENDSEC starts.
    end: usize,
}

impl StepIndex {
    /// Reads the file once, and shows each instance's number, entity and text to `watch`.
    pub(crate) fn scan(
        origin: Origin,
        file: Rereadable,
        mut watch: impl FnMut(u64, Entity, &[u8]),
    ) -> Result<Self, Finding> {
        let (mut indexer, mut lines, mut end) = (Indexer::default(), vec![(0, 1)], 0);
        let take = |text: &[u8], start: usize| {
            match indexer.take(text, |_| start)? {
                Some(entry) => watch(entry.number, entry.entity, text),
                None if text.trim_ascii().eq_ignore_ascii_case(b"ENDSEC") => end = start,
                None => {}
            }
            Ok(!indexer.has_ended)
        };
        for_each_statement(&origin, &file, take, |chunk| {
            let (base, line) = lines[lines.len() - 1];
            lines.push((base + chunk.len(), line + count_lines(chunk)));
        })?;
        let (version, entries) = indexer.finish(&origin, |_| origin.clone())?;
        Ok(Self { origin, file, version, entries, lines, end })
    }

    pub(crate) fn version(&self) -> Version {
        self.version
    }

    pub(crate) fn last_number(&self) -> u64 {
        self.entries.last().map_or(0, |last| last.number)
    }

    /// The numbers of the instances of some entities and of their subtypes.
    pub(crate) fn all(&self, entities: &[Entity]) -> Vec<u64> {
        let mut verdicts = vec![None; usize::from(u16::MAX) + 1];
        let is_wanted = |entry: &&Entry| {
            *verdicts[usize::from(entry.entity.0)].get_or_insert_with(|| self.is_among(entry.entity, entities))
        };
        self.entries.iter().filter(is_wanted).map(|entry| entry.number).collect()
    }

    fn is_among(&self, entity: Entity, entities: &[Entity]) -> bool {
        self.version.layout(entity).is_some_and(|layout| entities.iter().any(|&other| layout.is_a(other)))
    }

    fn entry(&self, number: u64) -> Option<Entry> {
        self.entries.binary_search_by_key(&number, |entry| entry.number).ok().map(|at| self.entries[at])
    }

    /// Some instances and all that they refer to, as a file of its own. References to `borders` are not followed.
    pub(crate) fn excerpt(
        &self,
        seeds: impl IntoIterator<Item = u64>,
        borders: &[Entity],
    ) -> Result<StepFile, Finding> {
        let (mut wanted, mut seen): (BTreeSet<u64>, _) = (seeds.into_iter().collect(), BTreeSet::new());
        let (mut text, mut lines) =
            (format!("FILE_SCHEMA(('{}'));DATA;", self.version.identifier()).into_bytes(), Vec::new());
        let mut reader = Reader::of(self);
        while !wanted.is_empty() {
            let mut entries: Vec<Entry> =
                std::mem::take(&mut wanted).into_iter().filter_map(|number| self.entry(number)).collect();
            entries.retain(|entry| !self.is_among(entry.entity, borders) && seen.insert(entry.number));
            entries.sort_unstable_by_key(|entry| entry.offset());
            for entry in entries {
                let (line, statement) =
                    reader.statement(entry.offset()).map_err(|error| unreadable(&self.origin, &error))?;
                let outside_strings = statement.split(|&byte| byte == b'\'').step_by(2);
                wanted.extend(
                    outside_strings
                        .flat_map(|part| part.split(|&byte| byte == b'#').skip(1))
                        .filter_map(|it| Some(leading_number(it)?.0)),
                );
                lines.push((text.len(), line));
                text.extend(statement);
            }
        }
        text.extend(b"ENDSEC;END-ISO-10303-21;");
        StepFile::read(self.origin.clone(), &text[..], text.len() as u64).map(|file| file.with_lines(lines))
    }

    /// Copies the file, with other text in place of some instances, and with more at the end of its data.
    pub(crate) fn copy(&self, edits: &BTreeMap<u64, Vec<u8>>, added: &[u8], out: &mut dyn Write) -> io::Result<()> {
        let mut places: Vec<(usize, &[u8])> =
            edits.iter().filter_map(|(&number, text)| Some((self.entry(number)?.offset(), &text[..]))).collect();
        places.sort_unstable();
        let mut reader = Reader::of(self);
        let mut spans: Vec<(Range<usize>, &[u8])> = Vec::with_capacity(places.len() + 1);
        for (start, text) in places {
            spans.push((start..start + reader.statement(start)?.1.len(), text));
        }
        if spans.last().is_some_and(|(last, _)| last.end > self.end) {
            return Err(io::Error::other(
                message!("step-data-not-closed").error("output_unwritable").at(self.origin.clone()),
            ));
        }
        (&self.file).rewind()?;
        let (mut source, mut out, mut at) = (BufReader::with_capacity(CHUNK_BYTES, &self.file), BufWriter::new(out), 0);
        for (span, text) in spans.into_iter().chain([(self.end..self.end, added)]) {
            io::copy(&mut (&mut source).take((span.start - at) as u64), &mut out)?;
            source.seek_relative(span.len() as i64)?;
            out.write_all(text)?;
            at = span.end;
        }
        io::copy(&mut source, &mut out).and_then(|_| out.flush())
    }
}

/// Reads statements by their offsets, and is quick where these rise.
struct Reader<'i> {
    index: &'i StepIndex,
    source: BufReader<&'i Rereadable>,
    /// The offset and the line that the source stands at, once it has been set.
    place: Option<(usize, u64)>,
}

impl<'i> Reader<'i> {
    fn of(index: &'i StepIndex) -> Self {
        Self { index, source: BufReader::with_capacity(CHUNK_BYTES / 4, &index.file), place: None }
    }

    /// Its line, and its text with its semicolon.
    fn statement(&mut self, offset: usize) -> io::Result<(u64, Vec<u8>)> {
        let chunk = self.index.lines[self.index.lines.partition_point(|&(start, _)| start <= offset).saturating_sub(1)];
        let (mut at, mut line) = match self.place.filter(|(at, _)| (chunk.0..=offset).contains(at)) {
            Some(place) => place,
            None => self.source.seek(SeekFrom::Start(chunk.0 as u64)).map(|_| chunk)?,
        };
        while at < offset {
            let ahead = self.source.fill_buf()?;
            let passed =
                Some(ahead.len().min(offset - at)).filter(|&passed| passed > 0).ok_or(io::ErrorKind::UnexpectedEof)?;
            (at, line) = (at + passed, line + count_lines(&ahead[..passed]));
            self.source.consume(passed);
        }
        let mut text = Vec::new();
        loop {
            let wanted = text.len().max(128) as u64;
            let got = (&mut self.source).take(wanted).read_to_end(&mut text)?;
            if let Some(statement) = next_statement(&mut text, 0) {
                self.source.seek_relative(-(text.len() as i64))?;
                self.place = Some((offset, line));
                text.truncate(statement.end + 1);
                return Ok((line, text));
            }
            if got == 0 {
                return Err(io::ErrorKind::UnexpectedEof.into());
            }
        }
    }
}
