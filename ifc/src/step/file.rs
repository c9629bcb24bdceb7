use std::sync::OnceLock;

use achsband_findings::{Finding, Origin, quoted};
use foldhash::HashMap;

use super::Instance;
use super::scan::{Items, leading_keyword, leading_number, next_statement};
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
}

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

impl StepFile {
    pub(crate) fn index(origin: Origin, bytes: Vec<u8>) -> Result<Self, Finding> {
        let mut file =
            Self { origin, bytes, version: Version::Ifc4x3, entries: Vec::new(), first_lines: OnceLock::new() };
        let (mut at, mut version) = (0, None);
        let mut entities: HashMap<Box<[u8]>, Entity> = HashMap::default();
        loop {
            let statement = next_statement(&mut file.bytes, at).ok_or_else(|| file.cut_short())?;
            at = statement.end + 1;
            let text = &file.bytes[statement.clone()];
            let Some(numbered) = text.strip_prefix(b"#") else {
                match leading_keyword(text).to_ascii_uppercase().as_slice() {
                    b"END-ISO-10303-21" => break,
                    b"FILE_SCHEMA" => {
                        version = Some(schema_of(text).map_err(|error| error.at(file.place(statement.start)))?)
                    }
                    b"ENDSEC" | b"DATA" if !text.contains(&b'#') => {}
                    _ if text.is_empty() || file.entries.is_empty() && !text.starts_with(b"DATA") => {}
                    _ => return Err(file.not_an_instance(statement)),
                }
                continue;
            };
            let (number, body) = split_instance(numbered).ok_or_else(|| file.not_an_instance(statement.clone()))?;
            let keyword = leading_keyword(body);
            let entity = entities.get(keyword).copied();
            let entity = entity.unwrap_or_else(|| *entities.entry(keyword.into()).or_insert(Entity::named(keyword)));
            let offset = (statement.end - body.len()) as u64;
            file.entries.push(Entry { number, offset_high: (offset >> 32) as u16, offset_low: offset as u32, entity });
        }
        let no_schema = || Finding::error("unknown_schema", "the header has no FILE_SCHEMA").at(file.origin.clone());
        file.version = version.ok_or_else(no_schema)?;
        file.sort()?;
        Ok(file)
    }

    fn sort(&mut self) -> Result<(), Finding> {
        self.entries.sort_unstable_by_key(|entry| (entry.number, entry.offset()));
        let Some(pair) = self.entries.windows(2).find(|pair| pair[0].number == pair[1].number) else { return Ok(()) };
        let message = format!("#{} is defined twice, first at {}", pair[0].number, self.place(pair[0].offset()));
        Err(Finding::error("invalid_step", message).at(self.place(pair[1].offset())))
    }

    pub(crate) fn origin(&self) -> &Origin {
        &self.origin
    }

    pub(crate) fn version(&self) -> Version {
        self.version
    }

    /// The instance of a number.
    pub(crate) fn get(&self, number: u64) -> Option<Instance<'_>> {
        // Most files count up without gaps, which puts each instance where its number says.
        let guess = usize::try_from(number.checked_sub(self.entries.first()?.number)?).unwrap_or(usize::MAX);
        let guessed = self.entries.get(guess).filter(|entry| entry.number == number);
        let searched =
            || self.entries.binary_search_by_key(&number, |entry| entry.number).ok().map(|at| &self.entries[at]);
        guessed.or_else(searched).map(|entry| Instance::new(self, entry))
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

    fn cut_short(&self) -> Finding {
        Finding::error("truncated_file", "the file ends before END-ISO-10303-21;")
            .at(self.place(self.bytes.len()))
            .with_help("export or copy it again; if it is whole, a quote or a comment in it is not closed")
    }

    fn not_an_instance(&self, statement: std::ops::Range<usize>) -> Finding {
        let text = quoted(&String::from_utf8_lossy(&self.bytes[statement.clone()]));
        Finding::error("invalid_step", format!("{text} is not an instance such as #1=IFCROAD(…)"))
            .at(self.place(statement.start))
    }
}

fn count_lines(bytes: &[u8]) -> u64 {
    memchr::memchr_iter(b'\n', bytes).count() as u64
}

fn split_instance(numbered: &[u8]) -> Option<(u64, &[u8])> {
    let (number, rest) = leading_number(numbered)?;
    Some((number, rest.trim_ascii_start().strip_prefix(b"=")?.trim_ascii_start()))
}

fn schema_of(statement: &[u8]) -> Result<Version, Finding> {
    let first = || Items::of(Items::of(statement)?.next()?.ok()?)?.next()?.ok();
    let identifier = String::from_utf8_lossy(first().unwrap_or_default());
    Version::of_identifier(identifier.trim_matches('\'')).ok_or_else(|| {
        Finding::error("unknown_schema", format!("the schema {} is none of IFC2X3 to IFC4X4", quoted(&identifier)))
    })
}
