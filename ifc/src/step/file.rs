use std::io::{self, Read};
use std::sync::mpsc;
use std::thread;

use achsband_fileio::{HAS_THREADS, Progress};
use achsband_findings::{Finding, Origin};

use super::Instance;
use super::indexer::{Entry, Indexer};
use super::stream::{count_lines, for_each_statement, unreadable};
use crate::schema::{Entity, Version};

/// Line numbers are counted from the start of a block of this size.
const BLOCK_BYTES: usize = 8 * 1024;
const CHUNKS_AHEAD: usize = 8;

/// The bytes of a file, and where each instance stands in them.
pub(crate) struct StepFile {
    origin: Origin,
    bytes: Vec<u8>,
    version: Version,
    /// In the order of their numbers.
    entries: Vec<Entry>,
    /// Of each block.
    first_lines: Vec<u64>,
    true_lines: Vec<(usize, u64)>,
    /// Once it is cancelled, no reference can be followed. That ends every reader soon, without a check of its own.
    pub(crate) progress: Progress,
}

impl StepFile {
    /// `size` is a guess at the number of bytes.
    pub(crate) fn read(origin: Origin, source: impl Read, size: u64) -> Result<Self, Finding> {
        let mut indexer = Indexer::default();
        let take = |text: &[u8], start: usize| {
            indexer.take(text, |body| start + text.len() - body).map(|_| !indexer.has_ended)
        };
        let failed = |error: io::Error| unreadable(&origin, &error);
        let (bytes, first_lines) = if HAS_THREADS {
            // Filling fresh memory takes as long as indexing, so another thread does it.
            thread::scope(|scope| {
                let (sender, chunks) = mpsc::sync_channel(CHUNKS_AHEAD);
                let gatherer =
                    thread::Builder::new().spawn_scoped(scope, move || gather(chunks, size)).map_err(failed)?;
                for_each_statement(&origin, source, take, move |chunk| _ = sender.send(chunk.to_vec()))?;
                gatherer.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)).map_err(failed)
            })?
        } else {
            let mut chunks = Vec::new();
            for_each_statement(&origin, source, take, |chunk| chunks.push(chunk.to_vec()))?;
            gather(chunks, size).map_err(failed)?
        };
        let (entries, true_lines, progress) = (Vec::new(), Vec::new(), Progress::new());
        let mut file = Self { origin, bytes, version: Version::Ifc4x3, entries, first_lines, true_lines, progress };
        (file.version, file.entries) = indexer.finish(&file.origin, |offset| file.place(offset))?;
        Ok(file)
    }

    /// For an excerpt: where each statement starts, and its line in the whole file.
    pub(super) fn with_lines(self, true_lines: Vec<(usize, u64)>) -> Self {
        Self { true_lines, ..self }
    }

    pub(crate) fn origin(&self) -> &Origin {
        &self.origin
    }

    pub(crate) fn version(&self) -> Version {
        self.version
    }

    /// The instance of a number.
    pub(crate) fn get(&self, number: u64) -> Option<Instance<'_>> {
        // Most files count up with few gaps, so an instance is about as far from another as their numbers are apart.
        let (mut at, last) = (0_usize, self.entries.len().checked_sub(1)?);
        for _ in 0..4 {
            match number.checked_signed_diff(self.entries[at].number) {
                Some(0) => return Some(Instance::new(self, &self.entries[at])),
                ahead => at = at.saturating_add_signed(ahead.unwrap_or_default() as isize).min(last),
            }
        }
        let at = self.entries.binary_search_by_key(&number, |entry| entry.number).ok()?;
        Some(Instance::new(self, &self.entries[at]))
    }

    pub(crate) fn instances(&self) -> impl Iterator<Item = Instance<'_>> {
        self.entries.iter().map(|entry| Instance::new(self, entry))
    }

    /// The instances of an entity and of its subtypes.
    pub(crate) fn all(&self, entity: Entity) -> impl Iterator<Item = Instance<'_>> {
        let mut verdicts = vec![None; usize::from(u16::MAX) + 1];
        self.instances().filter(move |instance| {
            *verdicts[usize::from(instance.entity().0)].get_or_insert_with(|| instance.is_a(entity))
        })
    }

    pub(super) fn text_from(&self, offset: usize) -> &[u8] {
        &self.bytes[offset..]
    }

    pub(super) fn place(&self, offset: usize) -> Origin {
        if let Some(statement) = self.true_lines.partition_point(|&(start, _)| start <= offset).checked_sub(1) {
            return self.origin.at_line(self.true_lines[statement].1);
        }
        let block = offset / BLOCK_BYTES;
        self.origin.at_line(self.first_lines[block] + count_lines(&self.bytes[block * BLOCK_BYTES..offset]))
    }
}

/// All the chunks in one, and the first line of each block.
fn gather(chunks: impl IntoIterator<Item = Vec<u8>>, size: u64) -> io::Result<(Vec<u8>, Vec<u64>)> {
    let (mut bytes, mut first_lines) = (Vec::new(), vec![1]);
    bytes.try_reserve_exact(usize::try_from(size).unwrap_or(usize::MAX))?;
    for chunk in chunks {
        bytes.try_reserve(chunk.len())?;
        bytes.extend(chunk);
        for block in bytes.chunks_exact(BLOCK_BYTES).skip(first_lines.len() - 1) {
            first_lines.push(first_lines[first_lines.len() - 1] + count_lines(block));
        }
    }
    Ok((bytes, first_lines))
}
