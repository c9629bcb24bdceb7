//! A long table, a part at a time.

use std::io::{self, Read};
use std::sync::mpsc::{Receiver, sync_channel};
use std::{fmt, thread};

use achsband_fileio::{Format, Input};
use achsband_findings::{Finding, Findings, Origin, message};

use super::encoding::Decoder;
use super::text::Parser;
use crate::{Field, ReadOptions, Table};

const BATCH_BYTES: usize = 2 << 20;

type Batch = (Result<Option<Table>, Finding>, Findings);

/// The rows of [`Table::read`] as a series of tables with the same columns, so that memory does not grow with a text.
///
/// Where a late row shows that the rows already given should have been read otherwise, the result is the error
/// `reading_changes`: from [`Batches::next`] for the encoding and the columns, and from [`Table::numbers`] for the
/// decimal mark. [`Table::read`] can read such a file.
pub struct Batches {
    origin: Origin,
    first: Option<Table>,
    later: Option<Receiver<Batch>>,
}

impl Batches {
    /// Reads the first batch. Only text has more than one; a thread reads each while the caller works on the last.
    /// Where there are no threads, the whole table is one batch.
    pub fn open(
        input: Input,
        fields: &[Field],
        options: &ReadOptions,
        findings: &mut Findings,
    ) -> Result<Self, Finding> {
        let origin = input.origin().clone();
        if input.format() != Format::Text || !achsband_fileio::HAS_THREADS {
            return Ok(Self { origin, first: Some(Table::read(input, fields, options, findings)?), later: None });
        }
        let mut source = Source {
            decoder: Decoder::new(origin.clone()),
            parser: Parser::new(origin.clone(), fields, options),
            origin: origin.clone(),
            stream: input.into_text()?,
            unfinished_line: Vec::new(),
            has_ended: false,
        };
        let first = source.next(findings)?;
        let later = (!source.has_ended).then(|| source.read_ahead()).transpose();
        Ok(Self { first, later: later.map_err(|error| unreadable(&origin, error))?, origin })
    }

    /// The next batch. The first call gives a table even if it has no rows. After an error there are no more.
    pub fn next(&mut self, findings: &mut Findings) -> Result<Option<Table>, Finding> {
        if let Some(first) = self.first.take() {
            return Ok(Some(first));
        }
        let Some(later) = self.later.take() else { return Ok(None) };
        let (batch, found) = later.recv().map_err(|error| unreadable(&self.origin, error))?;
        findings.extend(found);
        self.later = matches!(batch, Ok(Some(_))).then_some(later);
        batch
    }
}

impl fmt::Debug for Batches {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Batches").field("origin", &self.origin).finish_non_exhaustive()
    }
}

struct Source {
    origin: Origin,
    stream: Box<dyn Read + Send>,
    unfinished_line: Vec<u8>,
    has_ended: bool,
    decoder: Decoder,
    parser: Parser,
}

impl Source {
    /// The thread ends with the text, or when the receiver is dropped.
    fn read_ahead(mut self) -> io::Result<Receiver<Batch>> {
        let (sender, receiver) = sync_channel(0);
        thread::Builder::new().name("batches".to_owned()).spawn(move || {
            loop {
                let mut findings = Findings::new();
                let batch = self.next(&mut findings);
                let is_end = !matches!(batch, Ok(Some(_)));
                if sender.send((batch, findings)).is_err() || is_end {
                    return;
                }
            }
        })?;
        Ok(receiver)
    }

    fn next(&mut self, findings: &mut Findings) -> Result<Option<Table>, Finding> {
        while !self.has_ended {
            let bytes = self.whole_lines().map_err(|error| unreadable(&self.origin, error))?;
            let text = self.decoder.decode(bytes, self.has_ended, findings)?;
            if let Some(table) = self.parser.parse(text, self.has_ended, findings)? {
                return Ok(Some(table));
            }
        }
        Ok(None)
    }

    fn whole_lines(&mut self) -> io::Result<Vec<u8>> {
        let mut bytes = std::mem::take(&mut self.unfinished_line);
        loop {
            // Doubling keeps the time linear where a row is longer than a batch.
            let wanted = BATCH_BYTES.max(bytes.len()).max(self.parser.pending_bytes());
            bytes.try_reserve_exact(wanted)?;
            self.has_ended = self.stream.by_ref().take(wanted as u64).read_to_end(&mut bytes)? < wanted;
            if self.has_ended {
                return Ok(bytes);
            }
            // A `\r` at the very end may be half of a `\r\n`.
            if let Some(end) = memchr::memrchr2(b'\n', b'\r', bytes.strip_suffix(b"\r").unwrap_or(&bytes)) {
                self.unfinished_line = bytes.split_off(end + 1);
                return Ok(bytes);
            }
        }
    }
}

fn unreadable(origin: &Origin, cause: impl fmt::Display) -> Finding {
    message!("cannot-read-batches", cause).error("input_unreadable").at(origin.clone())
}
