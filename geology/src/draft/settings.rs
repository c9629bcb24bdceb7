//! Settings that the inputs gave no use for.

use achsband_findings::{Finding, Findings, quoted};

use super::Draft;
use crate::page::Page;
use crate::{Attribute, Sheet};

pub(super) fn check(draft: &Draft, findings: &mut Findings) {
    check_mappings(draft, findings);
    check_sheet(draft, findings);
    let has_dips = |page: &Page| page.dialect.dip.is_none() && page.has(Attribute::HoleDip);
    if draft.dip.is_some() && !draft.pages.iter().any(|page| has_dips(page) && page.has_numbers(Attribute::HoleDip)) {
        let message = "--dip has no effect, since no table gives the dip of a hole";
        let help = "an inclination counts from the vertical; if a column counts from the horizontal, give --column dip=HEADING";
        findings.push(Finding::warning("unused_setting", message).with_help(help));
    }
    let lacks_size = |page: &Page| {
        let is_full = |edge: Attribute| page.has(edge) && !page.numbers[edge as usize].iter().any(|it| it.is_nan());
        page.sheet == Sheet::Voxel && ![Attribute::Dx, Attribute::Dy, Attribute::Dz].into_iter().all(is_full)
    };
    if draft.voxel_size.is_some() && !draft.pages.iter().any(|page| lacks_size(page)) {
        let message = "--voxel-size has no effect, since there is no voxel without a size of its own";
        findings.push(Finding::warning("unused_setting", message));
    }
}

fn tables(draft: &Draft) -> impl Iterator<Item = &Page> {
    draft.pages.iter().map(|page| &**page).filter(|page| !page.is_made)
}

/// Sheets share fields, so a mapping is in doubt only if no table has its heading.
fn check_mappings(draft: &Draft, findings: &mut Findings) {
    for (name, heading) in draft.options.mappings() {
        if tables(draft).any(|page| page.table.uses_mapping(name, heading)) {
            continue;
        }
        let has_field = |page: &Page| page.sheet.fields().iter().any(|it| it.name().eq_ignore_ascii_case(name));
        let (name, heading) = (quoted(name), quoted(heading));
        let message = if tables(draft).any(has_field) {
            format!("no table has the heading {heading} to take for {name}")
        } else {
            format!("the heading {heading} is not taken for {name}, since no table has such a field")
        };
        findings.push(Finding::warning("unused_setting", message));
    }
}

/// One name serves all inputs, so it is wrong only if none of them has the sheet.
fn check_sheet(draft: &Draft, findings: &mut Findings) {
    let Some(wanted) = draft.options.picked_sheet().map(quoted) else { return };
    let sheets: Vec<&str> = tables(draft).filter_map(|page| page.table.origin().sheet()).collect();
    if !sheets.is_empty() && !sheets.iter().any(|sheet| draft.options.picks(sheet)) {
        let read = sheets.iter().map(|sheet| quoted(sheet)).collect::<Vec<_>>().join(", ");
        let message = format!("no input has a table in the sheet {wanted}; there are tables in {read}");
        findings.push(Finding::error("wrong_call", message));
    }
}
