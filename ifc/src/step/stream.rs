//! Goes through the statements of a file in chunks that stay in the cache.

use std::io::{self, Read};

use achsband_findings::{Finding, Origin, message};

use super::scan::next_statement;

pub(super) const CHUNK_BYTES: usize = 256 * 1024;

/// Shows each statement and its offset to `take`, which says whether more must follow. Then `passed` gets its chunk,
/// with the comments blanked.
pub(super) fn for_each_statement(
    origin: &Origin,
    mut source: impl Read,
    mut take: impl FnMut(&[u8], usize) -> Result<bool, Finding>,
    mut passed: impl FnMut(&[u8]),
) -> Result<(), Finding> {
    let (mut chunk, mut base, mut line) = (Vec::new(), 0, 1);
    loop {
        // A statement that is longer than the chunk doubles it, which keeps the scan linear.
        let wanted = CHUNK_BYTES.max(chunk.len());
        let got = (&mut source).take(wanted as u64).read_to_end(&mut chunk).map_err(|it| unreadable(origin, &it))?;
        let place = |chunk: &[u8], at: usize| origin.at_line(line + count_lines(&chunk[..at]));
        let mut at = 0;
        while let Some(statement) = next_statement(&mut chunk, at) {
            let (start, text) = (statement.start, &chunk[statement.clone()]);
            at = statement.end + 1;
            if !take(text, base + start).map_err(|fault| fault.at(place(&chunk, start)))? {
                passed(&chunk[..at]);
                // A packed file has its checksum at the very end.
                return io::copy(&mut source, &mut io::sink()).map(drop).map_err(|it| unreadable(origin, &it));
            }
        }
        if got == 0 {
            return Err(cut_short().at(place(&chunk, chunk.len())));
        }
        passed(&chunk[..at]);
        (base, line) = (base + at, line + count_lines(&chunk[..at]));
        chunk.drain(..at);
    }
}

pub(super) fn count_lines(bytes: &[u8]) -> u64 {
    memchr::memchr_iter(b'\n', bytes).count() as u64
}

pub(super) fn unreadable(origin: &Origin, error: &io::Error) -> Finding {
    message!("step-unreadable", error).error("input_unreadable").at(origin.clone())
}

fn cut_short() -> Finding {
    message!("step-cut-short").error("truncated_file").advise(message!("step-export-or-copy-again"))
}
