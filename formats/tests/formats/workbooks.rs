use std::io::Cursor;

use achsband_formats::{Layer, ReadOptions, Reading};
use calamine::{Data, Reader, Xlsx};
use rust_xlsxwriter::{ExcelDateTime, Format, Formula, Workbook};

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

#[test]
fn a_merged_cell_counts_for_every_row_that_shows_it() {
    let (mut book, plain) = (Workbook::new(), Format::new());
    let sheet = book.add_worksheet();
    sheet.merge_range(0, 0, 0, 3, "Signs", &plain).unwrap().write_row(1, 0, ["axis", "bp", "u", "v"]).unwrap();
    sheet.merge_range(2, 0, 4, 0, "CH:N1=", &plain).unwrap().merge_range(3, 2, 3, 3, "7", &plain).unwrap();
    sheet.write_row(2, 1, [1, 2, 3]).unwrap().write(3, 1, 4).unwrap().write_row(4, 1, [8, 9]).unwrap();
    let table = read(book.save_to_buffer().unwrap());
    assert_eq!(as_csv(&table), "axis,bp,u,v\nCH:N1=,1,2,3\nCH:N1=,4,7,7\nCH:N1=,8,9,\n");
}

#[test]
fn merged_cells_and_bare_formulas_of_an_ods() {
    let cell = |more: &str, text: &str| {
        format!(r#"<table:table-cell office:value-type="string" {more}><text:p>{text}</text:p></table:table-cell>"#)
    };
    let rows = [
        cell("", "bp") + &cell("", "axis") + &cell("", "u"),
        cell("", "1") + &cell(r#"table:number-rows-spanned="2""#, "CH:N1=") + &cell("", "5"),
        cell("", "2") + r#"<table:covered-table-cell/><table:table-cell table:formula="of:=2+2"/>"#,
    ];
    let rows = rows.map(|row| format!("<table:table-row>{row}</table:table-row>")).concat();
    let content = format!(
        r#"<office:document-content><table:table table:name="A">{rows}</table:table></office:document-content>"#
    );
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let kind = "application/vnd.oasis.opendocument.spreadsheet";
    for (name, text) in [("mimetype", kind), ("META-INF/manifest.xml", "<manifest/>"), ("content.xml", &content)] {
        archive.start_file(name, zip::write::SimpleFileOptions::DEFAULT).unwrap();
        std::io::Write::write_all(&mut archive, text.as_bytes()).unwrap();
    }
    let (table, findings) = try_read(archive.finish().unwrap().into_inner()).unwrap();
    assert_eq!(as_csv(&table), "bp,axis,u\n1,CH:N1=,5\n2,CH:N1=,=2+2\n");
    assert_eq!(findings[0].code(), "formula_without_result");
}

#[test]
fn a_formula_that_was_never_worked_out_is_no_zero() {
    let with = |formula: Formula| {
        let mut book = Workbook::new();
        book.add_worksheet()
            .write_row(0, 0, ["bp", "u"])
            .unwrap()
            .write(1, 0, 1)
            .unwrap()
            .write(1, 1, formula)
            .unwrap();
        let (table, findings) = try_read(book.save_to_buffer().unwrap()).unwrap();
        (table.numbers(1).unwrap().get(0), findings.iter().map(|finding| finding.code()).collect::<Vec<_>>())
    };
    assert_eq!(with(Formula::new("=2+2")), (Reading::Invalid, vec!["formula_without_result"]));
    assert_eq!(with(Formula::new("=2+2").set_result("4")), (Reading::Value(4.0), vec![]));
}

#[test]
fn a_unit_that_the_cells_show_is_converted() {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet().write_row(0, 0, ["bp", "u"]).unwrap().write(1, 0, 1).unwrap();
    sheet.write_with_format(1, 1, 0.25, &Format::new().set_num_format(r#"0.000\ "km""#)).unwrap();
    assert_eq!(read(book.save_to_buffer().unwrap()).numbers(1).unwrap().get(0), Reading::Value(250.0));
}

#[test]
fn a_column_whose_cells_show_different_units_is_refused() {
    let u_with = |formats: [&str; 2]| {
        let mut book = Workbook::new();
        let sheet = book.add_worksheet().write_row(0, 0, ["bp", "u"]).unwrap();
        for (row, format) in (1..).zip(formats) {
            sheet
                .write(row, 0, 1)
                .unwrap()
                .write_with_format(row, 1, 5, &Format::new().set_num_format(format))
                .unwrap();
        }
        read(book.save_to_buffer().unwrap()).numbers(1).map(|u| u.get(1)).map_err(|fault| fault.code())
    };
    assert_eq!(u_with([r#"0 "cm""#, r#"0 "m""#]), Err("unknown_unit"));
    assert_eq!(u_with(["General", r#"0 "cm""#]), Err("unknown_unit"));
    assert_eq!(u_with([r#"0 "m""#, "General"]), Ok(Reading::Value(5.0)));
    assert_eq!(u_with([r#""km "0.0"#; 2]), Ok(Reading::Value(5000.0)));
}
