//! Which of a workbook's sheets, a GeoPackage's layers or a transfer's classes is meant.

use achsband_findings::{Finding, Origin, message, quoted};

use crate::faults::listed;

/// The index of the sheet that the user named.
pub(super) fn named(names: &[&str], wanted: &str, origin: &Origin) -> Result<usize, Finding> {
    let loosely = || names.iter().position(|name| name.trim().to_lowercase() == wanted.trim().to_lowercase());
    names.iter().position(|name| *name == wanted).or_else(loosely).ok_or_else(|| {
        message!("no-such-sheet", sheet = quoted(wanted), sheets = listed(names))
            .error("unknown_sheet")
            .at(origin.clone())
            .advise(message!("name-a-sheet"))
    })
}

/// The index of the one sheet that has the needed fields, or else of the one that holds anything.
pub(super) fn only(names: &[&str], fitting: &[usize], filled: &[usize], origin: &Origin) -> Result<usize, Finding> {
    let of = |indices: &[usize]| listed(indices.iter().map(|&index| names[index]));
    let message = match (fitting, filled) {
        ([only], _) | ([], [only]) => return Ok(*only),
        ([], []) => return Err(message!("file-without-table").error("empty_file").at(origin.clone())),
        ([], _) => message!("no-sheet-stands-out", sheets = of(filled)),
        _ => message!("several-sheets-fit", sheets = of(fitting)),
    };
    Err(message.error("ambiguous_sheet").at(origin.clone()).advise(message!("pick-a-sheet")))
}
