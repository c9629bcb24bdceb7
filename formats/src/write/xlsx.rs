//! Excel workbooks.

use std::io;
use std::path::Path;

use achsband_fileio::{Stream, decimal};
use achsband_findings::{Message, message, quoted};
use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, Workbook, Worksheet, XlsxError};

use super::records::{Records, Value};
use super::{Fault, Layer, Names, Writer};
use crate::faults::without_panic;
use crate::table::Kind;

const MOST_ROWS: usize = 1_048_575;
const MOST_COLUMNS: usize = 16_384;
const MOST_CHARACTERS: usize = 32_767;
/// Excel keeps fifteen digits.
const EXACT_BELOW: u64 = 1_000_000_000_000_000;
const ROWS_MEASURED: usize = 1000;

impl From<XlsxError> for Fault {
    fn from(error: XlsxError) -> Self {
        Self::Io(io::Error::other(error.to_string()))
    }
}

/// Beside a draft on disk, the rows wait in a nameless file, so that memory does not grow with them.
pub(super) fn write(
    writer: &Writer,
    layers: &[Layer],
    out: &mut dyn Stream,
    draft: Option<&Path>,
) -> Result<(), Fault> {
    // The crate panics when it cannot write to that file.
    without_panic(|| write_book(writer, layers, out, draft.and_then(Path::parent)))
        .unwrap_or_else(|| Err(io::Error::from(io::ErrorKind::StorageFull).into()))
}

fn write_book(writer: &Writer, layers: &[Layer], file: &mut dyn Stream, folder: Option<&Path>) -> Result<(), Fault> {
    let mut book = Workbook::new();
    if let Some(folder) = folder {
        book.set_tempdir(folder)?;
    }
    let created = ExcelDateTime::from_timestamp(writer.timestamp.as_second())?;
    book.set_properties(&DocProperties::new().set_creation_datetime(&created));
    let mut names = Names::default();
    for layer in layers {
        let columns = layer.headings().count();
        if layer.len > MOST_ROWS || columns > MOST_COLUMNS {
            return Err(too_large(message!(
                "xlsx-table-too-large",
                rows = layer.len,
                columns,
                most_rows = MOST_ROWS,
                most_columns = MOST_COLUMNS
            )));
        }
        let sheet = if folder.is_some() { book.add_worksheet_with_constant_memory()? } else { book.add_worksheet() };
        sheet.set_name(names.unique(&sheet_name(&layer.name)))?;
        write_sheet(sheet, layer, writer)?;
    }
    Ok(book.save_to_writer(file)?)
}

fn too_large(message: Message) -> Fault {
    message.error("too_large_for_format").advise(message!("write-csv-or-gpkg")).into()
}

/// Short enough for Excel's 31 characters with a number appended.
fn sheet_name(name: &str) -> String {
    let allowed =
        |character: char| if character.is_control() || "[]:*?/\\'".contains(character) { '_' } else { character };
    let name: String = name.trim().chars().map(allowed).take(27).collect();
    if name.is_empty() || name.eq_ignore_ascii_case("history") { name + "_" } else { name }
}

fn write_sheet(sheet: &mut Worksheet, layer: &Layer, writer: &Writer) -> Result<(), Fault> {
    let bold = Format::new().set_bold();
    let (day, moment) =
        (Format::new().set_num_format("yyyy-mm-dd"), Format::new().set_num_format("yyyy-mm-dd hh:mm:ss"));
    let decimals: Vec<_> = layer.kept.iter().map(|_| None).chain(layer.results.iter().map(|c| c.decimals)).collect();
    let formats: Vec<Format> = decimals.iter().copied().map(number_format).collect();
    let mut widths: Vec<usize> = layer.headings().map(|heading| heading.chars().count()).collect();
    for (column, heading) in (0..).zip(layer.headings()) {
        sheet.write_string_with_format(0, column, heading, &bold)?;
    }
    sheet.set_freeze_panes(1, 0)?;
    let store = |row: usize, values: Vec<Value>| {
        for (index, value) in values.into_iter().enumerate() {
            let (line, column) = (row as u32 + 1, index as u16);
            // A cell that was a number stays one, whatever the rest of its column is.
            let kind =
                layer.table.zip(layer.kept.get(index)).map(|(table, &column)| table.kind(layer.table_row(row), column));
            if row < ROWS_MEASURED {
                widths[index] = widths[index].max(width(&value, decimals[index]));
            }
            match value {
                Value::Empty => continue,
                Value::Integer(value) if value.unsigned_abs() >= EXACT_BELOW => {
                    sheet.write_string(line, column, value.to_string())
                }
                Value::Integer(value) => sheet.write_number(line, column, value as f64),
                Value::Number(value) => sheet.write_number_with_format(line, column, value, &formats[index]),
                Value::Text(text) if text.chars().count() > MOST_CHARACTERS => {
                    return Err(too_large(message!(
                        "xlsx-text-too-long",
                        text = quoted(&text),
                        row = row + 1,
                        most = MOST_CHARACTERS
                    )));
                }
                Value::Text(text) => match kind {
                    Some(Kind::Number) if let Some(value) = exact_number(&text) => {
                        sheet.write_number(line, column, value)
                    }
                    _ => sheet.write_string(line, column, text),
                },
                Value::Boolean(value) => sheet.write_boolean(line, column, value),
                Value::Date(text) => match local_date(&text) {
                    Some(date) if text.contains(':') => sheet.write_datetime_with_format(line, column, date, &moment),
                    Some(date) => sheet.write_datetime_with_format(line, column, date, &day),
                    None => sheet.write_string(line, column, text),
                },
            }?;
        }
        Ok(())
    };
    Records::of(layer).each(&writer.progress, |_, values| Ok(values), store)?;
    for (column, width) in (0..).zip(widths) {
        sheet.set_column_width(column, width.clamp(6, 60) as f64 + 2.0)?;
    }
    Ok(())
}

fn exact_number(text: &str) -> Option<f64> {
    decimal::parse(text).filter(|value| value.abs() < EXACT_BELOW as f64)
}

/// A sheet has no time zones, so a moment that names one stays text.
fn local_date(text: &str) -> Option<ExcelDateTime> {
    let has_zone = text.get(10..)?.contains(['Z', '+', '-']);
    crate::parse_date(text).filter(|_| !has_zone).and_then(|_| ExcelDateTime::parse_from_str(text).ok())
}

fn number_format(decimals: Option<u8>) -> Format {
    match decimals {
        None => Format::new(),
        Some(0) => Format::new().set_num_format("0"),
        Some(decimals) => Format::new().set_num_format(format!("0.{}", "0".repeat(decimals.min(30).into()))),
    }
}

fn width(value: &Value, decimals: Option<u8>) -> usize {
    match (value, decimals) {
        (Value::Empty, _) => 0,
        (Value::Text(text) | Value::Date(text), _) => text.chars().count(),
        (Value::Boolean(_), _) => "FALSE".len(),
        (Value::Integer(value), _) => value.to_string().len(),
        (Value::Number(value), None) => value.to_string().len(),
        (Value::Number(value), Some(decimals)) => format!("{value:.*}", usize::from(decimals)).len(),
    }
}
