//! Takes the wanted file out of gzip and zip.

use std::io::{self, Cursor, Read, Seek};

use achsband_findings::{Finding, Message, Origin, message};
use flate2::read::MultiGzDecoder;
use tempfile::SpooledTempFile;
use zip::ZipArchive;

use super::members::{Member, meant};
use super::named::is_same_name;
use super::{Format, Input, Watched, unreadable};
use crate::Progress;

/// A browser has no temporary files.
const MOST_BYTES_IN_MEMORY: usize = if cfg!(target_family = "wasm") { usize::MAX } else { 16 << 20 };

/// Real transfers pack to about a fifteenth; an archive made to expand without end packs to a thousandth.
fn most_unpacked_bytes(packed: u64) -> u64 {
    packed.saturating_mul(50).saturating_add(256 << 20)
}

pub(super) type Archive = ZipArchive<Cursor<Vec<u8>>>;

impl Input {
    pub(super) fn unpack(mut self, wanted: &[Format]) -> Result<Self, Finding> {
        let limit = most_unpacked_bytes(self.size);
        if self.head.starts_with(&[0x1F, 0x8B]) {
            let (origin, size, progress) = (self.origin.clone(), self.size, self.progress.clone());
            let unpacked = Limited { inner: MultiGzDecoder::new(self.into_stream()), left: limit };
            self = Self::peek(origin, Box::new(unpacked), size, &progress)?;
        }
        if is_zip(&self.head) {
            self = self.unzip(wanted, limit, true)?;
        }
        self.check(wanted)
    }

    fn check(self, wanted: &[Format]) -> Result<Self, Finding> {
        if self.head.trim_ascii().is_empty() {
            return Err(message!("file-is-empty").error("empty_file").at(self.origin));
        }
        if !wanted.contains(&self.format) {
            let (format, wanted) = (self.format.description(), alternatives(wanted));
            return Err(message!("file-has-wrong-format", format, wanted).error("wrong_format").at(self.origin));
        }
        Ok(self)
    }

    /// A member that is an archive itself, as a workbook is, is opened only `outermost`.
    fn unzip(self, wanted: &[Format], limit: u64, outermost: bool) -> Result<Self, Finding> {
        let (origin, progress) = (self.origin.clone(), self.progress.clone());
        let failed = |error: io::Error| unreadable(&origin, &error);
        let mut archive = ZipArchive::new(Cursor::new(self.into_bytes()?)).map_err(|error| failed(error.into()))?;
        if is_workbook(&archive) {
            let bytes = archive.into_inner().into_inner();
            let size = bytes.len() as u64;
            return Ok(Self {
                origin,
                format: Format::Workbook,
                head: bytes,
                rest: Box::new(io::empty()),
                size,
                path: None,
                progress,
            });
        }
        let members = if outermost { Member::all_of(&mut archive).map_err(failed)? } else { Vec::new() };
        let Member { index, name, .. } = meant(members, wanted).map_err(|finding| finding.at(origin.clone()))?;
        let member = Self::member(&mut archive, index, format!("{origin}/{name}"), limit, &progress)?;
        if is_zip(&member.head) { member.unzip(wanted, limit, false) } else { Ok(member) }
    }

    /// The member of this archive that has a name, in any letter case. It is `None` if there is no such member.
    pub(super) fn named_member(self, name: &str, wanted: &[Format]) -> Option<Result<Self, Finding>> {
        let (origin, limit, progress) = (self.origin.clone(), most_unpacked_bytes(self.size), self.progress.clone());
        let mut archive =
            ZipArchive::new(Cursor::new(Some(self).filter(|it| is_zip(&it.head))?.into_bytes().ok()?)).ok()?;
        let is_alike = |index: &usize| {
            archive.name_for_index(*index).is_some_and(|its| its.is_ok_and(|its| is_same_name(&its, name)))
        };
        let index = archive.index_for_name(name).or_else(|| (0..archive.len()).find(is_alike))?;
        let member = Self::member(&mut archive, index, format!("{origin}/{name}"), limit, &progress);
        Some(member.and_then(|member| member.unpack_member(wanted, limit)))
    }

    /// An archive within an archive may be a workbook, and is not searched further.
    fn unpack_member(self, wanted: &[Format], limit: u64) -> Result<Self, Finding> {
        if is_zip(&self.head) { self.unzip(wanted, limit, false)? } else { self }.check(wanted)
    }

    fn member(
        archive: &mut Archive,
        index: usize,
        name: String,
        limit: u64,
        progress: &Progress,
    ) -> Result<Self, Finding> {
        let origin = Origin::file(name);
        let unpacked = archive.by_index(index).map_err(io::Error::from).and_then(|member| {
            spool(Limited { inner: Watched { source: member, progress: progress.clone() }, left: limit })
        });
        let (file, size) = unpacked.map_err(|error| unreadable(&origin, &error))?;
        Self::watched(origin, file, size, progress)
    }
}

pub(super) fn is_zip(head: &[u8]) -> bool {
    head.starts_with(b"PK\x03\x04")
}

fn is_workbook(archive: &Archive) -> bool {
    let has = |name: &str| archive.index_for_name(name).is_some();
    has("[Content_Types].xml") || has("mimetype") && has("content.xml")
}

/// Copies a short stream into memory and a long one into a nameless file, and gives its length.
pub(super) fn spool(mut stream: impl Read) -> io::Result<(SpooledTempFile, u64)> {
    let mut file = SpooledTempFile::new(MOST_BYTES_IN_MEMORY);
    let size = io::copy(&mut stream, &mut file)?;
    file.rewind()?;
    Ok((file, size))
}

pub(super) fn alternatives(formats: &[Format]) -> Message {
    let either = |first: Message, second: Message| message!("one-or-another", first, second);
    formats.iter().map(|format| format.description()).reduce(either).unwrap_or_else(|| Message::verbatim(""))
}

struct Limited<R> {
    inner: R,
    left: u64,
}

impl<R: Read> Read for Limited<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let amount = self.inner.read(out)?;
        self.left = self
            .left
            .checked_sub(amount as u64)
            .ok_or_else(|| io::Error::other(message!("unpacks-too-large").text()))?;
        Ok(amount)
    }
}
