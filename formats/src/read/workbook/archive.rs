//! A first pass through the archive of a workbook.

use std::io::{self, Cursor, Read, Write};

use achsband_findings::{Finding, Origin, message};
use memchr::memmem;

/// What a workbook may hold that takes a further pass over a sheet. Most hold none of it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Traits {
    pub(super) has_merged_cells: bool,
    pub(super) has_formulas: bool,
    /// The program that wrote it asks the next one to work out all formulas. Some store 0 as every result.
    pub(super) awaits_calculation: bool,
}

/// The same as for any other archive. Real sheets pack to about a tenth.
pub(super) fn most_unpacked_bytes(packed: u64) -> u64 {
    packed.saturating_mul(50).saturating_add(256 << 20)
}

/// calamine unpacks without a limit, and the sizes that an archive states may be false, so they are counted.
pub(super) fn survey(bytes: &[u8], limit: u64, origin: &Origin) -> Result<Traits, Finding> {
    // An xls is no archive, and calamine reports a damaged one.
    let Ok(mut archive) = zip::ZipArchive::new(Cursor::new(bytes)) else {
        return Ok(Traits { has_merged_cells: true, ..Traits::default() });
    };
    let (mut left, mut search) = (limit, Search::default());
    for index in 0..archive.len() {
        let Ok(member) = archive.by_index(index) else { continue };
        let mut member = member.take(left);
        _ = io::copy(&mut member, &mut search);
        left = member.limit();
        if left == 0 {
            return Err(message!("workbook-unpacks-too-large", limit)
                .error("table_too_large")
                .at(origin.clone())
                .advise(message!("save-sheet-as-csv")));
        }
    }
    Ok(search.found)
}

#[derive(Default)]
struct Search {
    found: Traits,
    /// The latest bytes, which begin with the end of the piece before, since a word may span two pieces.
    window: Vec<u8>,
}

impl Write for Search {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        const LONGEST_WORD: usize = 32;
        self.window.drain(..self.window.len().saturating_sub(LONGEST_WORD));
        self.window.extend_from_slice(bytes);
        let has = |words: &[&str]| words.iter().any(|word| memmem::find(&self.window, word.as_bytes()).is_some());
        self.found.has_merged_cells |= has(&["mergeCell ", "-spanned="]);
        self.found.has_formulas |= has(&["</f>", ":f>", "table:formula="]);
        self.found.awaits_calculation |= has(&["fullCalcOnLoad=\"1\"", "fullCalcOnLoad=\"true\""]);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_limit_is_on_the_unpacked_size() {
        let mut book = rust_xlsxwriter::Workbook::new();
        book.add_worksheet().write_column(0, 0, [1; 10_000]).unwrap();
        let (bytes, origin) = (book.save_to_buffer().unwrap(), Origin::file("in"));
        assert!(survey(&bytes, 1 << 20, &origin).is_ok());
        assert_eq!(survey(&bytes, 2 * bytes.len() as u64, &origin).unwrap_err().code(), "table_too_large");
    }
}
