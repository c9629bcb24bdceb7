use std::io::{self, BufRead, Read};

const BUFFER_BYTES: usize = 64 * 1024;

/// A buffered reader that knows the line it has reached. It counts only when asked, or when the buffer is spent.
pub(super) struct LineCounter<R> {
    inner: R,
    buffer: Box<[u8]>,
    filled: usize,
    consumed: usize,
    /// No line breaks that have not been counted lie before this.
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
        while self.counted < self.consumed {
            self.line += u64::from(self.buffer[self.counted] == b'\n');
            let rest = &self.buffer[self.counted + 1..self.filled];
            self.counted += 1 + memchr::memchr(b'\n', rest).unwrap_or(rest.len());
        }
        self.line
    }

    /// What has been read and not yet consumed.
    pub(super) fn at_hand(&self) -> &[u8] {
        &self.buffer[self.consumed..self.filled]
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
