use std::io::Cursor;

use achsband_formats::{Layer, ReadOptions};
use calamine::{Data, Reader, Xlsx};
use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};

use crate::{as_csv, read, read_with, try_read, written};

fn workbook(sheets: &[&str]) -> Vec<u8> {
    let mut book = Workbook::new();
    book.add_worksheet().write(0, 0, "Notes").unwrap();
    for name in sheets {
        let sheet = book.add_worksheet().set_name(*name).unwrap();
        sheet.write(0, 1, "Title").unwrap().write_row(2, 1, ["axis", "bp", "day", "name"]).unwrap();
        sheet.write(3, 1, 10000).unwrap().write(3, 4, "=1+1").unwrap();
        sheet.write_with_format(3, 2, 353, &Format::new().set_num_format("0000")).unwrap();
        let day = ExcelDateTime::from_ymd(2026, 12, 31).unwrap();
        sheet.write_with_format(3, 3, &day, &Format::new().set_num_format("dd.mm.yyyy")).unwrap();
    }
    book.save_to_buffer().unwrap()
}

#[test]
fn cells_read_as_they_look_and_keep_their_kind() {
    let table = read(workbook(&["Data"]));
    assert_eq!(as_csv(&table), "axis,bp,day,name\n10000,0353,2026-12-31,=1+1\n");
    assert_eq!(table.row_origin(0).to_string(), "in, sheet Data, row 4");
    let write = || written("out.xlsx", None, &[Layer::of_table("a/b", &table)]).unwrap();
    let range = Xlsx::new(Cursor::new(write())).unwrap().worksheet_range("a_b").unwrap();
    assert!(matches!(&range[1], [Data::Float(10000.0), Data::String(_), Data::DateTime(_), Data::String(_)]));
    assert!(write() == write());
}

#[test]
fn two_fitting_sheets_need_a_choice() {
    let bytes = workbook(&["A", "B"]);
    let pick = |name| read_with(bytes.clone(), &ReadOptions::new().sheet(name));
    assert_eq!(try_read(bytes.clone()).unwrap_err().code(), "ambiguous_sheet");
    assert_eq!(pick("b").unwrap().0.origin().sheet(), Some("B"));
    assert_eq!(pick("C").unwrap_err().code(), "unknown_sheet");
}

#[test]
fn a_sheet_has_a_last_row() {
    assert_eq!(written("out.xlsx", None, &[Layer::new("t", 1 << 20)]).unwrap_err().code(), "too_large_for_format");
}
