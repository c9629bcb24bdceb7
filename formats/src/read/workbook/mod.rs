//! xlsx, xls and ods.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};

use achsband_findings::{Finding, Findings, Origin};
use calamine::{Data, ExcelDateTime, Reader, SheetType, SheetVisible, Sheets};

use super::{ReadOptions, check_size, sheets};
use crate::Table;
use crate::faults::{damaged, guarded};
use crate::table::{Cells, Kind, Matcher, ROWS_SEARCHED};

type Workbook<'a> = Sheets<Cursor<&'a [u8]>>;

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
        let mut table = |index: usize, most_rows, findings: &mut Findings| {
            let origin = origin.in_sheet(names[index]);
            let cells = cells_of(&mut book, names[index], most_rows, &origin)?;
            Ok(Table::from_sheet(origin, cells, None, matcher, findings))
        };
        let chosen = if let Some(wanted) = &options.sheet {
            sheets::named(&names, wanted, origin)?
        } else {
            let (mut fitting, mut filled) = (Vec::new(), Vec::new());
            for index in (0..all.len()).filter(|&index| all[index].visible == SheetVisible::Visible) {
                let top: Table = table(index, ROWS_SEARCHED, &mut Findings::new())?;
                filled.extend((!top.headings().is_empty()).then_some(index));
                fitting.extend(matcher.has_needed_fields(top.headings()).then_some(index));
            }
            sheets::only(&names, &fitting, &filled, origin)?
        };
        table(chosen, usize::MAX, findings)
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
            let cells = cells_of(&mut book, &sheet.name, usize::MAX, &origin)?;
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
    check_unpacked_size(bytes, most_unpacked_bytes(bytes.len() as u64), origin)?;
    let book = calamine::open_workbook_auto_from_rs(Cursor::new(bytes))
        .map_err(|_| damaged(origin, "workbook", "it is cut short, has a password, or is another kind of document"))?;
    let sheets = book.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).cloned().collect();
    Ok((book, sheets))
}

/// The same as for any other archive. Real sheets pack to about a tenth.
fn most_unpacked_bytes(packed: u64) -> u64 {
    packed.saturating_mul(50).saturating_add(256 << 20)
}

/// calamine unpacks without a limit, and the sizes that an archive states may be false, so they are counted.
fn check_unpacked_size(bytes: &[u8], limit: u64, origin: &Origin) -> Result<(), Finding> {
    // An xls is no archive, and calamine reports a damaged one.
    let Ok(mut archive) = zip::ZipArchive::new(Cursor::new(bytes)) else { return Ok(()) };
    let mut left = limit;
    for index in 0..archive.len() {
        let Ok(member) = archive.by_index(index) else { continue };
        let mut member = member.take(left);
        _ = io::copy(&mut member, &mut io::sink());
        left = member.limit();
        if left == 0 {
            return Err(Finding::error("table_too_large", format!("the workbook unpacks to over {limit} bytes"))
                .at(origin.clone())
                .with_help("save the sheet as CSV"));
        }
    }
    Ok(())
}

fn cells_of(book: &mut Workbook, name: &str, most_rows: usize, origin: &Origin) -> Result<Cells, Finding> {
    let mut sheet = Sheet { cells: Cells::new(), row: 0, pending: BTreeMap::new(), origin };
    if let Sheets::Xlsx(book) = book {
        // Only this reader tells a cell's format, and it does not fill the sheet's empty space.
        let failed = |error| damaged(origin, "sheet", error);
        let mut reader = book.worksheet_cells_reader(name).map_err(failed)?;
        while sheet.cells.row_count() < most_rows
            && let Some((cell, style)) = reader.next_cell_with_style_id().map_err(failed)?
        {
            let format = reader.styles().get(style).and_then(|style| style.number_format.as_ref());
            let format = format.map_or("", |format| &format.format_code);
            sheet.put(cell.get_position(), spelled(&cell.get_value().clone().into(), format))?;
        }
    } else {
        let range = book.worksheet_range(name).map_err(|error| damaged(origin, "sheet", error))?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            if sheet.cells.row_count() >= most_rows {
                break;
            }
            sheet.put((top.saturating_add(row as u32), left.saturating_add(column as u32)), spelled(value, ""))?;
        }
    }
    sheet.end_row()?;
    Ok(sheet.cells)
}

/// Gathers cells that come with their position into rows.
struct Sheet<'a> {
    cells: Cells,
    row: u32,
    pending: BTreeMap<u32, (String, Kind)>,
    origin: &'a Origin,
}

impl Sheet<'_> {
    fn put(&mut self, (row, column): (u32, u32), cell: (String, Kind)) -> Result<(), Finding> {
        if row != self.row {
            self.end_row()?;
            self.row = row;
        }
        if !cell.0.trim().is_empty() {
            self.pending.insert(column, cell);
        }
        Ok(())
    }

    fn end_row(&mut self) -> Result<(), Finding> {
        let Some((&last, _)) = self.pending.last_key_value() else { return Ok(()) };
        check_size(self.cells.starts.len().saturating_add(last as usize), self.origin)?;
        for column in 0..=last {
            let (text, kind) = self.pending.remove(&column).unwrap_or((String::new(), Kind::Unknown));
            self.cells.push(&text, kind);
        }
        self.cells.end_row(u64::from(self.row) + 1);
        Ok(())
    }
}

fn spelled(value: &Data, format: &str) -> (String, Kind) {
    match value {
        Data::Int(value) => number(*value as f64, format),
        Data::Float(value) => number(*value, format),
        Data::DateTime(moment) => date(moment),
        Data::DateTimeIso(text) => (text.strip_suffix("T00:00:00").unwrap_or(text).to_owned(), Kind::Date),
        other => (other.to_string(), Kind::Text),
    }
}

fn number(value: f64, format: &str) -> (String, Kind) {
    let digits = value.to_string();
    let pads = format.bytes().all(|byte| byte == b'0') && digits.bytes().all(|byte| byte.is_ascii_digit());
    if pads && format.len() > digits.len() {
        // A format like `0000` shows an id with its leading zeros.
        return (format[digits.len()..].to_owned() + &digits, Kind::Text);
    }
    (digits, Kind::Number)
}

fn date(moment: &ExcelDateTime) -> (String, Kind) {
    const DAYS_UNTIL_YEAR_10000: f64 = 2_958_466.0;
    let days = moment.as_f64();
    if !(0.0..DAYS_UNTIL_YEAR_10000).contains(&days) {
        return number(days, "");
    }
    if moment.is_duration() || days < 1.0 {
        let seconds = (days * 86_400.0).round() as u64;
        return (format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60), Kind::Text);
    }
    let (year, month, day, hour, minute, second, millisecond) = moment.to_ymd_hms_milli();
    let time = match (hour, minute, second, millisecond) {
        (0, 0, 0, 0) => String::new(),
        (.., 0) => format!("T{hour:02}:{minute:02}:{second:02}"),
        _ => format!("T{hour:02}:{minute:02}:{second:02}.{millisecond:03}"),
    };
    (format!("{year:04}-{month:02}-{day:02}{time}"), Kind::Date)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_limit_is_on_the_unpacked_size() {
        let mut book = rust_xlsxwriter::Workbook::new();
        book.add_worksheet().write_column(0, 0, [1; 10_000]).unwrap();
        let (bytes, origin) = (book.save_to_buffer().unwrap(), Origin::file("in"));
        assert!(check_unpacked_size(&bytes, 1 << 20, &origin).is_ok());
        assert_eq!(check_unpacked_size(&bytes, 2 * bytes.len() as u64, &origin).unwrap_err().code(), "table_too_large");
    }
}
