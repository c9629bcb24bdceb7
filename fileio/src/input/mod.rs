mod encoding;
mod format;
mod members;
mod named;
mod rereadable;
mod unpack;

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use achsband_findings::{Finding, Origin, message};

use crate::Progress;
pub use format::Format;
pub use named::Inputs;
pub use rereadable::Rereadable;

/// Enough to reach the root element behind a long comment.
const HEAD_BYTES: u64 = 64 * 1024;

type Stream = Box<dyn Read + Send>;

/// An opened input: unpacked, and of a known format.
pub struct Input {
    origin: Origin,
    format: Format,
    head: Vec<u8>,
    rest: Stream,
    size: u64,
    /// Of the file, unless that is packed.
    path: Option<PathBuf>,
    progress: Progress,
}

impl Input {
    /// Opens a file in one of the `wanted` formats. It may be gzipped, or be the only such file in a zip archive.
    pub fn open(path: &Path, wanted: &[Format]) -> Result<Self, Finding> {
        Self::open_watched(path, wanted, &Progress::new())
    }

    /// As [`Input::open`], counting the bytes of the file in `progress` as they are read.
    pub fn open_watched(path: &Path, wanted: &[Format], progress: &Progress) -> Result<Self, Finding> {
        Self::packed_file(path, progress)?.unpack(wanted)
    }

    /// As [`Input::open`], for bytes in memory. Findings call them `name`.
    pub fn from_bytes(name: &str, bytes: impl Into<Vec<u8>>, wanted: &[Format]) -> Result<Self, Finding> {
        Self::packed_bytes(name, bytes.into(), &Progress::new())?.unpack(wanted)
    }

    /// As [`Input::from_bytes`], without a copy, and counting the bytes in `progress` as they are read.
    pub fn from_shared_bytes(
        name: &str,
        bytes: Arc<[u8]>,
        wanted: &[Format],
        progress: &Progress,
    ) -> Result<Self, Finding> {
        Self::packed_bytes(name, bytes, progress)?.unpack(wanted)
    }

    fn packed_file(path: &Path, progress: &Progress) -> Result<Self, Finding> {
        let origin = Origin::file(path.to_string_lossy());
        let file = File::open(path).map_err(|error| unreadable(&origin, &error))?;
        let size = file.metadata().map_or(0, |metadata| metadata.len());
        Ok(Self { path: Some(path.into()), ..Self::watched(origin, file, size, progress)? })
    }

    fn packed_bytes(
        name: &str,
        bytes: impl AsRef<[u8]> + Send + 'static,
        progress: &Progress,
    ) -> Result<Self, Finding> {
        let size = bytes.as_ref().len() as u64;
        Self::watched(Origin::file(name), Cursor::new(bytes), size, progress)
    }

    fn watched(
        origin: Origin,
        source: impl Read + Send + 'static,
        size: u64,
        progress: &Progress,
    ) -> Result<Self, Finding> {
        progress.begin(format!("reading {origin}"), (size > 0).then_some(size));
        Self::peek(origin, Box::new(Watched { source, progress: progress.clone() }), size, progress)
    }

    fn peek(origin: Origin, mut rest: Stream, size: u64, progress: &Progress) -> Result<Self, Finding> {
        let mut head = Vec::new();
        rest.by_ref().take(HEAD_BYTES).read_to_end(&mut head).map_err(|error| unreadable(&origin, &error))?;
        Ok(Self { origin, format: Format::of(&head), head, rest, size, path: None, progress: progress.clone() })
    }

    /// The file, for findings.
    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    /// Where the file lies, unless it is in memory or was unpacked.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The progress of the job that reads it, which a reader asks whether to go on.
    pub fn progress(&self) -> &Progress {
        &self.progress
    }

    /// What the content is.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The number of bytes as far as it is known before reading. A gzipped file has more, and a pipe gives 0.
    pub fn size(&self) -> u64 {
        self.size
    }

    /// The first bytes, unpacked but not decoded: 64 KiB or more, unless the content is shorter.
    pub fn head(&self) -> &[u8] {
        &self.head
    }

    /// The content as a stream of bytes.
    pub fn into_stream(self) -> Box<dyn Read + Send> {
        Box::new(Cursor::new(self.head).chain(self.rest))
    }

    /// The content as a stream, decoded to UTF-8 if a byte-order mark, the zero bytes of UTF-16 or an XML declaration
    /// name another encoding. Unmarked text passes as it is.
    pub fn into_text(mut self) -> Result<Box<dyn Read + Send>, Finding> {
        let (encoding, mark) = encoding::declared(&self.head).map_err(|finding| finding.at(self.origin.clone()))?;
        self.head.drain(..mark);
        Ok(encoding::decode(self.into_stream(), encoding))
    }

    /// [`Input::into_text`] as a file that can be read at any place: the file itself if it is plain, else a copy.
    pub fn into_text_file(self) -> Result<File, Finding> {
        use std::io::Seek;
        let origin = self.origin.clone();
        let mut file = match self.own_text_file() {
            Some(file) => file,
            None => {
                let mut text = self.into_text()?;
                let copy = tempfile::tempfile().and_then(|mut copy| io::copy(&mut text, &mut copy).map(|_| copy));
                copy.map_err(|error| unreadable(&origin, &error))?
            }
        };
        file.rewind().map(|()| file).map_err(|error| unreadable(&origin, &error))
    }

    /// As [`Input::into_text_file`], but a copy stays in memory while it is small, or where there is no disk.
    pub fn into_rereadable(self) -> Result<Rereadable, Finding> {
        let (origin, progress) = (self.origin.clone(), self.progress.clone());
        match self.own_text_file() {
            Some(file) => Ok(Rereadable::new(file, progress)),
            None => {
                let (copy, _) = unpack::spool(self.into_text()?).map_err(|error| unreadable(&origin, &error))?;
                Ok(Rereadable::new(copy, progress))
            }
        }
    }

    /// The file itself, if it is a STEP file that needs neither unpacking nor decoding.
    fn own_text_file(&self) -> Option<File> {
        let is_plain = self.head.starts_with(b"ISO") && !self.head.contains(&0);
        File::open(self.path.as_ref().filter(|path| is_plain && path.is_file())?).ok()
    }

    /// The whole content.
    pub fn into_bytes(self) -> Result<Vec<u8>, Finding> {
        let (origin, size) = (self.origin.clone(), self.size);
        read_all(self.into_stream(), size).map_err(|error| unreadable(&origin, &error))
    }

    /// The whole of [`Input::into_text`].
    pub fn into_text_bytes(self) -> Result<Vec<u8>, Finding> {
        let (origin, size) = (self.origin.clone(), self.size);
        read_all(self.into_text()?, size).map_err(|error| unreadable(&origin, &error))
    }
}

fn read_all(mut stream: Stream, expected: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(usize::try_from(expected).unwrap_or(usize::MAX))?;
    stream.read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn unreadable(origin: &Origin, error: &io::Error) -> Finding {
    message!("cannot-read-file", error).error("input_unreadable").at(origin.clone())
}

struct Watched<R> {
    source: R,
    progress: Progress,
}

impl<R: Read> Read for Watched<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.progress.go_on_io()?;
        self.source.read(out).inspect(|&amount| self.progress.advance(amount as u64))
    }
}
