use std::io::{self, BufRead, Read};

const BUFFER_BYTES: usize = 64 * 1024;

/// A buffered reader that knows the line it has reached. It counts only when asked, or when the buffer is spent.
pub(super) struct LineCounter<R> {
    inner: R,
    buffer: Box<[u8]>,
    filled: usize,
    consumed: usize,
    counted: usize,
    line: u64,
}

impl<R: Read> LineCounter<R> {
    /// Starts on line 1.
    pub(super) fn new(inner: R) -> Self {
        Self { inner, buffer: vec![0; BUFFER_BYTES].into(), filled: 0, consumed: 0, counted: 0, line: 1 }
    }

    /// The line of the next byte.
    pub(super) fn line(&mut self) -> u64 {
        self.line += memchr::memchr_iter(b'\n', &self.buffer[self.counted..self.consumed]).count() as u64;
        self.counted = self.consumed;
        self.line
    }

    #[cold]
    fn refill(&mut self) -> io::Result<()> {
        self.line();
        self.filled = self.inner.read(&mut self.buffer)?;
        (self.consumed, self.counted) = (0, 0);
        Ok(())
    }
}

impl<R: Read> BufRead for LineCounter<R> {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.consumed == self.filled {
            self.refill()?;
        }
        Ok(&self.buffer[self.consumed..self.filled])
    }

    #[inline]
    fn consume(&mut self, amount: usize) {
        self.consumed = (self.consumed + amount).min(self.filled);
    }
}

impl<R: Read> Read for LineCounter<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let amount = self.fill_buf()?.read(out)?;
        self.consume(amount);
        Ok(amount)
    }
}
