//! Workbooks with a sheet for each group of data.

use achsband_fileio::Input;
use achsband_findings::Findings;
use achsband_formats::fields::{BP, U};
use achsband_formats::{ReadOptions, Table};
use rust_xlsxwriter::Workbook;

fn sheets(bytes: impl Into<Vec<u8>>) -> Vec<Table> {
    let input = Input::from_bytes("in", bytes, Table::FORMATS).unwrap();
    Table::read_sheets(input, &[BP, U], &ReadOptions::new(), &mut Findings::new()).unwrap()
}

#[test]
fn each_visible_sheet_with_cells_is_a_table() {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet().set_name("Keys").unwrap();
    sheet.write(0, 1, "Title").unwrap().write_row(2, 1, ["name", " Näfels "]).unwrap().write(3, 1, "phase").unwrap();
    book.add_worksheet();
    book.add_worksheet().set_hidden(true).write(0, 0, "lists").unwrap();
    book.add_worksheet().set_name("Twice").unwrap().write_row(1, 0, ["bp", "u", "u"]).unwrap();
    let tables = sheets(book.save_to_buffer().unwrap());
    assert_eq!(tables.iter().map(|table| table.origin().sheet().unwrap()).collect::<Vec<_>>(), ["Keys", "Twice"]);
    let rows: Vec<_> = tables[0].raw_rows().map(|(origin, cells)| (origin.line().unwrap(), cells)).collect();
    assert_eq!(rows, [(1, vec!["Title"]), (3, vec!["name", "Näfels"]), (4, vec!["phase"])]);
    assert_eq!((tables[1].headings().len(), tables[1].column(&BP)), (3, None));
}

#[test]
fn text_is_one_table_with_no_field_bound() {
    let mut tables = sheets("Title\nbp;u;u\n1;2;3\n");
    assert_eq!((tables.len(), tables[0].len(), tables[0].raw_rows().count()), (1, 1, 3));
    assert_eq!(tables[0].find_fields(&[U], &ReadOptions::new()).unwrap_err().code(), "ambiguous_column");
}
