//! Merged cells. A workbook stores their value in the first cell alone, and shows it in all.

use std::collections::BTreeMap;
use std::io::{BufReader, Cursor};

use achsband_findings::{Finding, Origin};
use calamine::{Dimensions, Sheets};
use quick_xml::events::{BytesStart, Event};

use super::Workbook;
use crate::faults::damaged;
use crate::read::check_size;
use crate::table::{Cells, Matcher};

/// The merged ranges of a sheet. Rows and columns count from 0.
pub(super) fn ranges_of(book: &mut Workbook<'_>, sheet: &str, origin: &Origin) -> Result<Vec<Dimensions>, Finding> {
    let ranges = match &mut book.sheets {
        _ if !book.traits.has_merged_cells => Ok(Vec::new()),
        Sheets::Xlsx(book) => book.merge_cells_by_sheet_name(sheet).map_err(|error| error.to_string()),
        Sheets::Xlsb(book) => book.merge_cells_by_sheet_name(sheet).map_err(|error| error.to_string()),
        Sheets::Xls(book) => book.merge_cells_by_sheet_name(sheet).map_err(|error| error.to_string()),
        Sheets::Ods(_) => ranges_in_ods(book.bytes, sheet).map_err(|error| error.to_string()),
    };
    ranges.map_err(|cause| damaged(origin, "sheet", cause))
}

/// calamine does not tell which cells of an ods are merged.
fn ranges_in_ods(bytes: &[u8], sheet: &str) -> Result<Vec<Dimensions>, Box<dyn std::error::Error>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes))?;
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(archive.by_name("content.xml")?));
    let text = |tag: &BytesStart<'_>, name: &str| {
        let attribute = tag.try_get_attribute(name).ok()??;
        Some(quick_xml::escape::unescape(&attribute.value).ok()?.into_owned())
    };
    let count =
        |tag: &BytesStart<'_>, name: &str| text(tag, name).and_then(|count| count.parse().ok()).unwrap_or(1_u32);
    let (mut ranges, mut buffer, mut is_in_sheet) = (Vec::new(), Vec::new(), false);
    let (mut row, mut next_row, mut column) = (0_u32, 0_u32, 0_u32);
    loop {
        buffer.clear();
        let tag = match reader.read_event_into(&mut buffer)? {
            Event::Start(tag) | Event::Empty(tag) => tag,
            Event::Eof => return Ok(ranges),
            _ => continue,
        };
        match tag.name().as_ref() {
            "table:table" => is_in_sheet = text(&tag, "table:name").as_deref() == Some(sheet),
            "table:table-row" if is_in_sheet => {
                (row, column) = (next_row, 0);
                next_row = row.saturating_add(count(&tag, "table:number-rows-repeated"));
            }
            "table:table-cell" | "table:covered-table-cell" if is_in_sheet => {
                let [down, across] = ["table:number-rows-spanned", "table:number-columns-spanned"]
                    .map(|name| count(&tag, name).saturating_sub(1));
                if down > 0 || across > 0 {
                    ranges.push(Dimensions::new(
                        (row, column),
                        (row.saturating_add(down), column.saturating_add(across)),
                    ));
                }
                column = column.saturating_add(count(&tag, "table:number-columns-repeated"));
            }
            _ => {}
        }
    }
}

/// The cells as the sheet shows them.
///
/// A value always fills its range downwards. It fills it to the right only below the header, and only under a
/// heading: a title that spans the table is no row of six equal cells, and a wide column is not two.
pub(super) fn filled(
    cells: Cells,
    ranges: &[Dimensions],
    matcher: &Matcher,
    origin: &Origin,
) -> Result<Cells, Finding> {
    if ranges.is_empty() {
        return Ok(cells);
    }
    let cells = spread(&cells, ranges, origin, |_, _| false)?;
    let header = cells.header(matcher);
    spread(&cells, ranges, origin, |row, column| row > header && !cells.get(header, column).trim().is_empty())
}

/// Copies the value of each range into its first column, and into those of its other cells that `takes` picks.
fn spread(
    cells: &Cells,
    ranges: &[Dimensions],
    origin: &Origin,
    takes: impl Fn(usize, usize) -> bool,
) -> Result<Cells, Finding> {
    // Empty rows are not stored, so a row of the sheet is found by its line.
    let rows_before = |row: u32| cells.lines.partition_point(|&line| line <= u64::from(row));
    let widest = (0..cells.row_count()).map(|row| cells.width(row)).max().unwrap_or(0);
    let (mut copies, mut visited) = (BTreeMap::new(), 0_usize);
    for Dimensions { start: (top, left), end: (bottom, right) } in ranges {
        let (first_row, first_column) = (rows_before(*top), *left as usize);
        if cells.lines.get(first_row) != Some(&(u64::from(*top) + 1)) {
            continue;
        }
        for row in first_row..rows_before(bottom.saturating_add(1)) {
            let columns = first_column..widest.min((*right as usize).saturating_add(1));
            visited = visited.saturating_add(columns.len() + 1);
            check_size(visited, origin)?;
            let taking = columns.filter(|&column| column == first_column || takes(row, column));
            copies.extend(taking.map(|column| ((row, column), (first_row, first_column))));
        }
    }
    let mut filled = Cells { shown_units: cells.shown_units.clone(), ..Cells::new() };
    for row in 0..cells.row_count() {
        let last_copy = copies.range((row, 0)..(row + 1, 0)).next_back().map_or(0, |((_, column), _)| column + 1);
        for column in 0..cells.width(row).max(last_copy) {
            let (row, column) = copies.get(&(row, column)).copied().unwrap_or((row, column));
            filled.push(cells.get(row, column), cells.kind(row, column));
        }
        // A long text in a large range must not fill the memory either.
        check_size(filled.starts.len().max(filled.text.len() / 16), origin)?;
        filled.end_row(cells.lines[row]);
    }
    Ok(filled)
}
