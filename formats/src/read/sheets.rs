//! Which of a workbook's sheets, a GeoPackage's layers or a transfer's classes is meant.

use achsband_findings::{Finding, Origin, quoted};

use crate::faults::listed;

/// The index of the sheet that the user named.
pub(super) fn named(names: &[&str], wanted: &str, origin: &Origin) -> Result<usize, Finding> {
    let loosely = || names.iter().position(|name| name.trim().to_lowercase() == wanted.trim().to_lowercase());
    names.iter().position(|name| *name == wanted).or_else(loosely).ok_or_else(|| {
        Finding::error("unknown_sheet", format!("there is no {}; the file has {}", quoted(wanted), listed(names)))
            .at(origin.clone())
            .with_help("name one of them with --sheet")
    })
}

/// The index of the one sheet that has the needed fields, or else of the one that holds anything.
pub(super) fn only(names: &[&str], fitting: &[usize], filled: &[usize], origin: &Origin) -> Result<usize, Finding> {
    let of = |indices: &[usize]| listed(indices.iter().map(|&index| names[index]));
    let message = match (fitting, filled) {
        ([only], _) | ([], [only]) => return Ok(*only),
        ([], []) => return Err(Finding::error("empty_file", "the file holds no table").at(origin.clone())),
        ([], _) => format!("the file has several tables, and none stands out by its columns: {}", of(filled)),
        _ => format!("the file has several tables that would fit: {}", of(fitting)),
    };
    Err(Finding::error("ambiguous_sheet", message).at(origin.clone()).with_help("pick one with --sheet"))
}
