//! Takes the wanted file out of gzip and zip.

use std::io::{self, Cursor, Read, Seek};

use achsband_findings::{Finding, Origin, message};
use flate2::read::MultiGzDecoder;
use tempfile::SpooledTempFile;
use zip::ZipArchive;

use super::members::{Member, meant};
use super::{Format, Input, unreadable};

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
            let (origin, size) = (self.origin.clone(), self.size);
            let unpacked = Limited { inner: MultiGzDecoder::new(self.into_stream()), left: limit };
            self = Self::peek(origin, Box::new(unpacked), size)?;
        }
        if is_zip(&self.head) {
            self = self.unzip(wanted, limit, true)?;
        }
        if self.head.trim_ascii().is_empty() {
            return Err(message!("file-is-empty").error("empty_file").at(self.origin));
        }
        if !wanted.contains(&self.format) {
            let message = format!("the file is {}, where {} is needed", self.format, alternatives(wanted));
            return Err(Finding::error("wrong_format", message).at(self.origin));
        }
        Ok(self)
    }

    /// A member that is an archive itself, as a workbook is, is opened only `outermost`.
    fn unzip(self, wanted: &[Format], limit: u64, outermost: bool) -> Result<Self, Finding> {
        let origin = self.origin.clone();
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
            });
        }
        let members = if outermost { Member::all_of(&mut archive).map_err(failed)? } else { Vec::new() };
        let Member { index, name, .. } = meant(members, wanted).map_err(|finding| finding.at(origin.clone()))?;
        let (file, size) = spool(&mut archive, index, limit).map_err(failed)?;
        let member = Self::peek(Origin::file(format!("{origin}/{name}")), Box::new(file), size)?;
        if is_zip(&member.head) { member.unzip(wanted, limit, false) } else { Ok(member) }
    }
}

pub(super) fn is_zip(head: &[u8]) -> bool {
    head.starts_with(b"PK\x03\x04")
}

fn is_workbook(archive: &Archive) -> bool {
    let has = |name: &str| archive.index_for_name(name).is_some();
    has("[Content_Types].xml") || has("mimetype") && has("content.xml")
}

/// Unpacks a small member into memory, and a large one into a nameless file, so that it can be streamed.
fn spool(archive: &mut Archive, index: usize, limit: u64) -> io::Result<(SpooledTempFile, u64)> {
    let mut file = SpooledTempFile::new(MOST_BYTES_IN_MEMORY);
    let size = io::copy(&mut Limited { inner: archive.by_index(index)?, left: limit }, &mut file)?;
    file.rewind()?;
    Ok((file, size))
}

pub(super) fn alternatives(formats: &[Format]) -> String {
    formats.iter().map(Format::to_string).collect::<Vec<_>>().join(" or ")
}

struct Limited<R> {
    inner: R,
    left: u64,
}

impl<R: Read> Read for Limited<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let amount = self.inner.read(out)?;
        self.left = self.left.checked_sub(amount as u64).ok_or_else(|| {
            io::Error::other(
                "it unpacks to more than 256 MiB plus 50 times its size; if that is right, unpack it first",
            )
        })?;
        Ok(amount)
    }
}
