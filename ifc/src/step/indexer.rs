//! Finds the instances and the schema among the statements of a file.

use achsband_findings::{Finding, Origin, message, quoted};
use foldhash::HashMap;

use super::scan::{Items, leading_keyword, leading_number};
use crate::schema::{Entity, Version};

/// Sixteen bytes, since a large file has ten million.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) number: u64,
    offset_high: u16,
    offset_low: u32,
    pub(super) entity: Entity,
}

impl Entry {
    /// Where the entity's keyword starts.
    pub(super) fn offset(self) -> usize {
        (u64::from(self.offset_high) << 32 | u64::from(self.offset_low)) as usize
    }
}

/// Takes the statements of a file one by one.
#[derive(Default)]
pub(super) struct Indexer {
    version: Option<Version>,
    entities: HashMap<Box<[u8]>, Entity>,
    entries: Vec<Entry>,
    is_past_header: bool,
    pub(super) has_ended: bool,
}

impl Indexer {
    /// The entry of an instance. `offset` gives its place, from the length of its text after the `=`.
    pub(super) fn take(&mut self, text: &[u8], offset: impl FnOnce(usize) -> usize) -> Result<Option<Entry>, Finding> {
        let not_an_instance = || {
            let text = quoted(&String::from_utf8_lossy(text));
            message!("step-not-an-instance", text).error("invalid_step")
        };
        let Some(numbered) = text.strip_prefix(b"#") else {
            match leading_keyword(text).to_ascii_uppercase().as_slice() {
                b"END-ISO-10303-21" => self.has_ended = true,
                b"FILE_SCHEMA" => self.version = Some(schema_of(text)?),
                b"DATA" if !text.contains(&b'#') => self.is_past_header = true,
                b"ENDSEC" if !text.contains(&b'#') => {}
                _ if text.is_empty() || !self.is_past_header && !text.starts_with(b"DATA") => {}
                _ => return Err(not_an_instance()),
            }
            return Ok(None);
        };
        let (number, body) = split_instance(numbered).ok_or_else(not_an_instance)?;
        self.is_past_header = true;
        let keyword = leading_keyword(body);
        let entity = self.entities.get(keyword).copied();
        let entity = entity.unwrap_or_else(|| *self.entities.entry(keyword.into()).or_insert(Entity::named(keyword)));
        let offset = offset(body.len()) as u64;
        self.entries.push(Entry { number, offset_high: (offset >> 32) as u16, offset_low: offset as u32, entity });
        Ok(self.entries.last().copied())
    }

    /// The schema, and the entries in the order of their numbers.
    pub(super) fn finish(
        mut self,
        origin: &Origin,
        place: impl Fn(usize) -> Origin,
    ) -> Result<(Version, Vec<Entry>), Finding> {
        let no_schema = || message!("step-no-schema").error("unknown_schema").at(origin.clone());
        let version = self.version.ok_or_else(no_schema)?;
        self.entries.sort_unstable_by_key(|entry| (entry.number, entry.offset()));
        let Some(pair) = self.entries.windows(2).find(|pair| pair[0].number == pair[1].number) else {
            return Ok((version, self.entries));
        };
        let cause = message!("step-defined-twice", number = pair[0].number, origin = place(pair[0].offset()));
        Err(cause.error("invalid_step").at(place(pair[1].offset())))
    }
}

fn split_instance(numbered: &[u8]) -> Option<(u64, &[u8])> {
    let (number, rest) = leading_number(numbered)?;
    Some((number, rest.trim_ascii_start().strip_prefix(b"=")?.trim_ascii_start()))
}

fn schema_of(statement: &[u8]) -> Result<Version, Finding> {
    let first = || Items::of(Items::of(statement)?.next()?.ok()?)?.next()?.ok();
    let identifier = String::from_utf8_lossy(first().unwrap_or_default());
    Version::of_identifier(identifier.trim_matches('\''))
        .ok_or_else(|| message!("step-unknown-schema", schema = quoted(&identifier)).error("unknown_schema"))
}
