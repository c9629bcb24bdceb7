//! xlsx, xls and ods.

mod archive;
mod merged;
mod sheet;
mod values;

use std::io::Cursor;

use achsband_findings::{Finding, Findings, Origin, message};
use calamine::{Reader, SheetType, SheetVisible, Sheets};

use super::{ReadOptions, check_size, sheets};
use crate::Table;
use crate::faults::{damaged, guarded};
use crate::table::{Cells, Matcher, ROWS_SEARCHED};

struct Workbook<'a> {
    sheets: Sheets<Cursor<&'a [u8]>>,
    bytes: &'a [u8],
    traits: archive::Traits,
}

pub(super) fn read(
    origin: &Origin,
    bytes: &[u8],
    matcher: &Matcher,
    options: &ReadOptions,
    findings: &mut Findings,
) -> Result<Table, Finding> {
    guarded(origin, "workbook", || {
        let (mut book, all) = open(origin, bytes)?;
        let names: Vec<&str> = all.iter().map(|sheet| sheet.name.as_str()).collect();
        let chosen = if let Some(wanted) = &options.sheet {
            sheets::named(&names, wanted, origin)?
        } else {
            let (mut fitting, mut filled) = (Vec::new(), Vec::new());
            for index in (0..all.len()).filter(|&index| all[index].visible == SheetVisible::Visible) {
                let origin = origin.in_sheet(names[index]);
                let top = sheet::cells_of(&mut book, names[index], ROWS_SEARCHED, sheet::Formulas::new(), &origin)?;
                let top = Table::from_sheet(origin, top, None, matcher, &mut Findings::new());
                filled.extend((!top.headings().is_empty()).then_some(index));
                fitting.extend(matcher.has_needed_fields(top.headings()).then_some(index));
            }
            sheets::only(&names, &fitting, &filled, origin)?
        };
        let origin = origin.in_sheet(names[chosen]);
        let cells = cells_as_shown(&mut book, names[chosen], matcher, &origin, findings)?;
        Ok(Table::from_sheet(origin, cells, None, matcher, findings))
    })
}

/// Every visible sheet that holds anything.
pub(super) fn read_all(
    origin: &Origin,
    bytes: &[u8],
    matcher: &Matcher,
    findings: &mut Findings,
) -> Result<Vec<Table>, Finding> {
    guarded(origin, "workbook", || {
        let (mut book, all) = open(origin, bytes)?;
        let (mut tables, mut cell_count) = (Vec::new(), 0);
        for sheet in all.iter().filter(|sheet| sheet.visible == SheetVisible::Visible) {
            let origin = origin.in_sheet(sheet.name.as_str());
            let cells = cells_as_shown(&mut book, &sheet.name, matcher, &origin, findings)?;
            cell_count += cells.starts.len();
            check_size(cell_count, &origin)?;
            if cells.row_count() > 0 {
                tables.push(Table::from_sheet(origin, cells, None, matcher, findings));
            }
        }
        Ok(tables)
    })
}

/// The workbook, and those of its sheets that have cells.
fn open<'a>(origin: &Origin, bytes: &'a [u8]) -> Result<(Workbook<'a>, Vec<calamine::Sheet>), Finding> {
    let traits = archive::survey(bytes, archive::most_unpacked_bytes(bytes.len() as u64), origin)?;
    let sheets = calamine::open_workbook_auto_from_rs(Cursor::new(bytes))
        .map_err(|_| damaged(origin, "workbook", message!("workbook-unopened")))?;
    let listed = sheets.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).cloned().collect();
    Ok((Workbook { sheets, bytes, traits }, listed))
}

/// A cell that shows something in a spreadsheet is never read as empty.
fn cells_as_shown(
    book: &mut Workbook<'_>,
    name: &str,
    matcher: &Matcher,
    origin: &Origin,
    findings: &mut Findings,
) -> Result<Cells, Finding> {
    let formulas = sheet::formulas_without_result(book, name, origin, findings)?;
    let cells = sheet::cells_of(book, name, usize::MAX, formulas, origin)?;
    merged::filled(cells, &merged::ranges_of(book, name, origin)?, matcher, origin)
}
