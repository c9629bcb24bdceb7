//! Content that is read more than once.

use std::io::{self, Read, Seek, SeekFrom};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::Progress;

trait Source: Read + Seek + Send {}

impl<T: Read + Seek + Send> Source for T {}

/// Content that can be read at any place, on disk or in memory. As with a file, a shared reference reads and seeks.
pub struct Rereadable {
    source: Mutex<Box<dyn Source>>,
    progress: Progress,
}

impl Rereadable {
    pub(super) fn new(source: impl Read + Seek + Send + 'static, progress: Progress) -> Self {
        Self { source: Mutex::new(Box::new(source)), progress }
    }

    fn source(&self) -> MutexGuard<'_, Box<dyn Source>> {
        self.source.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Read for &Rereadable {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.progress.go_on_io()?;
        self.source().read(out)
    }
}

impl Seek for &Rereadable {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.source().seek(to)
    }
}
