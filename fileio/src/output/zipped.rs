//! Zip archives on a disk that may fill up.

use std::io::{self, Seek, SeekFrom, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::Stream;

/// Writes an archive with one member.
pub(super) fn write(
    out: &mut dyn Stream,
    member: &str,
    write: impl FnOnce(&mut (dyn Write + Send)) -> io::Result<()>,
) -> io::Result<()> {
    quietly(out, |out| {
        // The default date is fixed, which keeps the bytes the same from run to run.
        let options = SimpleFileOptions::DEFAULT.compression_method(CompressionMethod::Deflated);
        let mut archive = ZipWriter::new(out);
        archive.start_file(member, options.compression_level(Some(3)))?;
        write(&mut archive)?;
        archive.finish()?;
        Ok(())
    })
}

/// Lets `write` make an archive in an empty stream, and gives the stream's first error.
///
/// A `ZipWriter` that is dropped tries to finish its archive, and prints to stderr if that fails as well. So after
/// its first error, the stream that `write` sees takes all bytes and throws them away.
pub(super) fn quietly(out: &mut dyn Stream, write: impl FnOnce(&mut dyn Stream) -> io::Result<()>) -> io::Result<()> {
    let mut stream = FailsOnce { out, error: None, position: 0, length: 0 };
    let written = write(&mut stream);
    stream.error.map_or(written, Err)
}

struct FailsOnce<'a> {
    out: &'a mut dyn Stream,
    error: Option<io::Error>,
    position: u64,
    length: u64,
}

impl FailsOnce<'_> {
    fn attempt(&mut self, step: impl FnOnce(&mut dyn Stream) -> io::Result<()>) -> io::Result<()> {
        if self.error.is_some() {
            return Ok(());
        }
        step(self.out).map_err(|error| self.error.insert(error).kind().into())
    }
}

impl Write for FailsOnce<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.attempt(|out| out.write_all(bytes))?;
        self.position += bytes.len() as u64;
        self.length = self.length.max(self.position);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.attempt(|out| out.flush())
    }
}

impl Seek for FailsOnce<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(position) => position,
            SeekFrom::Current(offset) => self.position.saturating_add_signed(offset),
            SeekFrom::End(offset) => self.length.saturating_add_signed(offset),
        };
        self.attempt(|out| out.seek(SeekFrom::Start(position)).map(drop))?;
        self.position = position;
        Ok(position)
    }
}
