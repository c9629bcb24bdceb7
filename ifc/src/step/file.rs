use std::sync::OnceLock;

use achsband_findings::{Finding, Origin};

use super::Instance;
use super::indexer::{Entry, Indexer, count_lines, cut_short};
use super::scan::next_statement;
use crate::schema::{Entity, Version};

/// Line numbers are counted from the start of a block of this size.
const BLOCK_BYTES: usize = 8 * 1024;

/// The bytes of a file, and where each instance stands in them.
pub(crate) struct StepFile {
    origin: Origin,
    bytes: Vec<u8>,
    version: Version,
    /// In the order of their numbers.
    entries: Vec<Entry>,
    first_lines: OnceLock<Vec<u64>>,
    true_lines: Vec<(usize, u64)>,
}

impl StepFile {
    pub(crate) fn index(origin: Origin, bytes: Vec<u8>) -> Result<Self, Finding> {
        let (entries, first_lines, true_lines) = (Vec::new(), OnceLock::new(), Vec::new());
        let mut file = Self { origin, bytes, version: Version::Ifc4x3, entries, first_lines, true_lines };
        let (mut at, mut indexer) = (0, Indexer::default());
        while !indexer.has_ended {
            let statement =
                next_statement(&mut file.bytes, at).ok_or_else(|| cut_short().at(file.place(file.bytes.len())))?;
            let taken = indexer.take(&file.bytes[statement.clone()], |body| statement.end - body);
            taken.map_err(|fault| fault.at(file.place(statement.start)))?;
            at = statement.end + 1;
        }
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
        let first_lines = self.first_lines.get_or_init(|| {
            let after_each = self.bytes.chunks(BLOCK_BYTES).scan(1, |line, block| {
                *line += count_lines(block);
                Some(*line)
            });
            std::iter::once(1).chain(after_each).collect()
        });
        let block = offset / BLOCK_BYTES;
        self.origin.at_line(first_lines[block] + count_lines(&self.bytes[block * BLOCK_BYTES..offset]))
    }
}
