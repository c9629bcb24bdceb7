mod encoding;
mod format;
mod members;
mod unpack;

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};

use achsband_findings::{Finding, Origin, message};

use crate::Progress;
pub use format::Format;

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
}

impl Input {
    /// Opens a file in one of the `wanted` formats. It may be gzipped, or be the only such file in a zip archive.
    pub fn open(path: &Path, wanted: &[Format]) -> Result<Self, Finding> {
        Self::open_watched(path, wanted, &Progress::new())
    }

    /// As [`Input::open`], counting the bytes of the file in `progress` as they are read.
    pub fn open_watched(path: &Path, wanted: &[Format], progress: &Progress) -> Result<Self, Finding> {
        let origin = Origin::file(path.to_string_lossy());
        let file = File::open(path).map_err(|error| unreadable(&origin, &error))?;
        let size = file.metadata().map_or(0, |metadata| metadata.len());
        progress.begin(format!("reading {origin}"), (size > 0).then_some(size));
        let input = Self::peek(origin, Box::new(Watched { file, progress: progress.clone() }), size)?;
        Self { path: Some(path.into()), ..input }.unpack(wanted)
    }

    /// As [`Input::open`], for bytes in memory. Findings call them `name`.
    pub fn from_bytes(name: &str, bytes: impl Into<Vec<u8>>, wanted: &[Format]) -> Result<Self, Finding> {
        let bytes = bytes.into();
        let size = bytes.len() as u64;
        Self::peek(Origin::file(name), Box::new(Cursor::new(bytes)), size)?.unpack(wanted)
    }

    fn peek(origin: Origin, mut rest: Stream, size: u64) -> Result<Self, Finding> {
        let mut head = Vec::new();
        rest.by_ref().take(HEAD_BYTES).read_to_end(&mut head).map_err(|error| unreadable(&origin, &error))?;
        Ok(Self { origin, format: Format::of(&head), head, rest, size, path: None })
    }

    /// The file, for findings.
    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    /// Where the file lies, unless it is in memory or was unpacked.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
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
        let is_plain = self.head.starts_with(b"ISO") && !self.head.contains(&0);
        let own = self.path.as_ref().filter(|path| is_plain && path.is_file());
        let mut file = match own.and_then(|path| File::open(path).ok()) {
            Some(file) => file,
            None => {
                let mut text = self.into_text()?;
                let copy = tempfile::tempfile().and_then(|mut copy| io::copy(&mut text, &mut copy).map(|_| copy));
                copy.map_err(|error| unreadable(&origin, &error))?
            }
        };
        file.rewind().map(|()| file).map_err(|error| unreadable(&origin, &error))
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

struct Watched {
    file: File,
    progress: Progress,
}

impl Read for Watched {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.file.read(out).inspect(|&amount| self.progress.advance(amount as u64))
    }
}
