//! Settings that the inputs gave no use for.

use achsband_findings::{Findings, message, quoted};

use super::Draft;
use crate::page::Page;
use crate::{Attribute, Sheet};

pub(super) fn check(draft: &Draft, findings: &mut Findings) {
    check_mappings(draft, findings);
    check_sheet(draft, findings);
    let has_dips = |page: &Page| page.dialect.dip.is_none() && page.has(Attribute::HoleDip);
    if draft.dip.is_some() && !draft.pages.iter().any(|page| has_dips(page) && page.has_numbers(Attribute::HoleDip)) {
        let help = message!("ground-map-dip-column");
        findings.push(message!("ground-dip-unused").warning("unused_setting").advise(help));
    }
    let lacks_size = |page: &Page| {
        let is_full = |edge: Attribute| page.has(edge) && !page.numbers[edge as usize].iter().any(|it| it.is_nan());
        page.sheet == Sheet::Voxel && ![Attribute::Dx, Attribute::Dy, Attribute::Dz].into_iter().all(is_full)
    };
    if draft.voxel_size.is_some() && !draft.pages.iter().any(|page| lacks_size(page)) {
        findings.push(message!("ground-voxel-size-unused").warning("unused_setting"));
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
            message!("ground-mapped-heading-absent", heading, field = name)
        } else {
            message!("ground-mapped-field-absent", heading, field = name)
        };
        findings.push(message.warning("unused_setting"));
    }
}

/// One name serves all inputs, so it is wrong only if none of them has the sheet.
fn check_sheet(draft: &Draft, findings: &mut Findings) {
    let Some(wanted) = draft.options.picked_sheet().map(quoted) else { return };
    let sheets: Vec<&str> = tables(draft).filter_map(|page| page.table.origin().sheet()).collect();
    if !sheets.is_empty() && !sheets.iter().any(|sheet| draft.options.picks(sheet)) {
        let read = sheets.iter().map(|sheet| quoted(sheet)).collect::<Vec<_>>().join(", ");
        findings.push(message!("ground-sheet-absent", sheet = wanted, sheets = read).error("wrong_call"));
    }
}
