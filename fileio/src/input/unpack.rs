//! Takes the wanted file out of gzip and zip.

use std::io::{self, Cursor, Read, Seek};

use achsband_findings::{Finding, Origin, quoted};
use flate2::read::MultiGzDecoder;
use zip::ZipArchive;

use super::{Format, HEAD_BYTES, Input, unreadable};

/// Real transfers pack to about a fifteenth; an archive made to expand without end packs to a thousandth.
fn most_unpacked_bytes(packed: u64) -> u64 {
    packed.saturating_mul(50).saturating_add(256 << 20)
}

type Archive = ZipArchive<Cursor<Vec<u8>>>;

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
            return Err(Finding::error("empty_file", "the file is empty").at(self.origin));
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
        let fitting = if outermost { fitting_members(&mut archive, wanted).map_err(failed)? } else { Vec::new() };
        let (index, name) = only_member(fitting, wanted).map_err(|finding| finding.at(origin.clone()))?;
        let (file, size) = spool(&mut archive, index, limit).map_err(failed)?;
        let member = Self::peek(Origin::file(format!("{origin}/{name}")), Box::new(file), size)?;
        if is_zip(&member.head) { member.unzip(wanted, limit, false) } else { Ok(member) }
    }
}

fn is_zip(head: &[u8]) -> bool {
    head.starts_with(b"PK\x03\x04")
}

fn is_workbook(archive: &Archive) -> bool {
    let has = |name: &str| archive.index_for_name(name).is_some();
    has("[Content_Types].xml") || has("mimetype") && has("content.xml")
}

fn fitting_members(archive: &mut Archive, wanted: &[Format]) -> io::Result<Vec<(usize, String)>> {
    let mut fitting = Vec::new();
    for index in 0..archive.len() {
        let member = archive.by_index(index)?;
        let name = member.name()?.into_owned();
        let mut head = Vec::new();
        member.take(HEAD_BYTES).read_to_end(&mut head)?;
        let format = if is_zip(&head) { Format::Workbook } else { Format::of(&head) };
        if !head.is_empty() && wanted.contains(&format) && !name.starts_with("__MACOSX/") {
            fitting.push((index, name, format));
        }
    }
    // Any note is plain text, so text counts only if nothing else fits, and a note's name counts against it.
    let rank = |(_, name, format): &(usize, String, Format)| (*format == Format::Text, is_note(name));
    let best = fitting.iter().map(rank).min();
    Ok(fitting.into_iter().filter(|member| Some(rank(member)) == best).map(|(index, name, _)| (index, name)).collect())
}

fn is_note(path: &str) -> bool {
    let name = path.rsplit('/').next().unwrap_or(path).to_lowercase();
    ["readme", "liesmich", "lisezmoi", "licen", "lizenz"].iter().any(|start| name.starts_with(start))
        || [".md", ".prj", ".ili", ".log"].iter().any(|ending| name.ends_with(ending))
}

fn only_member(mut fitting: Vec<(usize, String)>, wanted: &[Format]) -> Result<(usize, String), Finding> {
    if fitting.len() > 1 {
        let names: Vec<String> = fitting.iter().take(5).map(|(_, name)| quoted(name)).collect();
        let message = format!("the archive holds {} files that would fit: {}", fitting.len(), names.join(", "));
        return Err(Finding::error("ambiguous_archive", message).with_help("unpack it and name the one you mean"));
    }
    let message = || format!("the archive holds no file that is {}", alternatives(wanted));
    fitting.pop().ok_or_else(|| Finding::error("wrong_format", message()))
}

/// Unpacks to a nameless file, so that a large member can be streamed.
fn spool(archive: &mut Archive, index: usize, limit: u64) -> io::Result<(std::fs::File, u64)> {
    let mut file = tempfile::tempfile()?;
    let size = io::copy(&mut Limited { inner: archive.by_index(index)?, left: limit }, &mut file)?;
    file.rewind()?;
    Ok((file, size))
}

fn alternatives(formats: &[Format]) -> String {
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
