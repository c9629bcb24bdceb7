use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use achsband_fileio::Input;
use achsband_findings::{Finding, Findings};
use achsband_formats::fields::{BP, NAME, U};
use achsband_formats::{Batches, Column, Layer, OutputFormat, ReadOptions, Table, Writer};

use crate::{as_csv, read};

/// Rows with the given start, for more than one batch.
fn filler(start: &[u8]) -> Vec<u8> {
    [start, &[b'x'; 1000], b"\r\n"].concat().repeat(2500)
}

fn batches(bytes: &[u8]) -> Result<Vec<Table>, Finding> {
    let (input, findings) = (Input::from_bytes("in", bytes, Table::FORMATS)?, &mut Findings::new());
    let mut batches = Batches::open(input, &[BP, U, NAME], &ReadOptions::new(), findings)?;
    let _: &dyn Send = &batches;
    std::iter::from_fn(|| batches.next(findings).transpose()).collect()
}

fn lines_and_numbers(table: &Table) -> Result<Vec<(String, Option<f64>)>, Finding> {
    let u = table.numbers(table.require(&U)?)?;
    Ok((0..table.len()).map(|row| (table.row_origin(row).to_string(), u.get(row).value())).collect())
}

fn assert_reads_as_a_whole(bytes: &[u8]) {
    let (parts, whole, mut csv) = (batches(bytes).unwrap(), read(bytes), Vec::new());
    for (index, part) in parts.iter().enumerate() {
        Writer::new().write_csv_part(&Layer::of_table("t", part), OutputFormat::Csv, index == 0, &mut csv).unwrap();
    }
    assert!(parts.len() > 1 && csv == as_csv(&whole).as_bytes());
    assert!(parts.iter().flat_map(|part| lines_and_numbers(part).unwrap()).eq(lines_and_numbers(&whole).unwrap()));
}

fn refusal(bytes: &[u8]) -> (&'static str, Option<u64>) {
    let error = batches(bytes).and_then(|parts| parts.iter().try_for_each(|part| lines_and_numbers(part).map(drop)));
    let error = error.unwrap_err();
    (error.code(), error.origin().unwrap().line())
}

#[test]
fn the_encoding_may_show_late_but_may_not_change() {
    assert_reads_as_a_whole(&[b"u;name\n", &*filler(b"1;"), b"2;Z\xfcrich\x1a"].concat());
    assert_reads_as_a_whole(&["u;name\n0;Genève\n".as_bytes(), &filler(b"1;"), b"2;Z\xfcrich"].concat());
    let changing = [b"u;name\n0;Z\xfcrich\n", &*filler(b"1;"), "2;Genève".as_bytes()].concat();
    assert_eq!(refusal(&changing), ("reading_changes", Some(2503)));
}

#[test]
fn a_quoted_line_break_may_lie_on_the_edge_of_a_batch() {
    let cell = [b"1,5;\"", &*filler(b"\"\";"), b"\"\r\n"].concat();
    assert_reads_as_a_whole(&[b"sep=;\ntitle\nu;name\n", &*b"1;a\n".repeat(200), &cell, b"\n2;b\r", &cell].concat());
    assert_eq!(refusal(&[b"u;name\n", &*filler(b"1;"), b"2;\"a\n3;b\n"].concat()), ("unclosed_quote", Some(2502)));
}

#[test]
fn a_line_ending_may_lie_on_the_edge_of_a_batch() {
    let mut text = [b"u;name\n", &*filler(b"1;")].concat();
    text.truncate((2 << 20) - 1);
    assert_reads_as_a_whole(&[&*text, b"\r\n2;b\r\n"].concat());
}

#[test]
fn the_decimal_mark_is_told_from_all_rows_so_far() {
    let table = |early: &[u8], late: &[u8]| [b"u\tname\n", &*filler(early), late].concat();
    assert_reads_as_a_whole(&table(b"2,5\t", b"1,234\ta"));
    assert_reads_as_a_whole(&table(b"2,345.5\t", b"1,234\ta"));
    assert_eq!(refusal(&table(b"2.5\t", b"1,234\ta")), ("ambiguous_number", Some(2502)));
    assert_eq!(refusal(&table(b"1.234\t", b"2.345,5\ta")), ("reading_changes", Some(2)));
    assert_eq!(refusal(&[b"u,name\n", &*filler(b"1.234,"), b"\"2,5\",a"].concat()), ("ambiguous_number", Some(2)));
}

#[test]
fn a_late_row_cannot_add_a_column() {
    assert_reads_as_a_whole(&[b"u,name\n1,5,a\n", &*filler(b"1,"), b"2,5,a"].concat());
    assert_eq!(refusal(&[b"u,name\n", &*filler(b"1,"), b"2,5,a"].concat()), ("reading_changes", Some(2502)));
    assert_eq!(refusal(&[b",u,name\n", &*filler(b",1,"), b"a,5,a"].concat()), ("reading_changes", Some(2502)));
}

#[test]
fn a_header_alone_and_other_formats_give_one_batch() {
    for text in ["bp,u\n", r#"{"type":"FeatureCollection","features":[]}"#] {
        assert!(matches!(&batches(text.as_bytes()).unwrap()[..], [only] if only.is_empty()));
    }
}

#[test]
fn a_part_asks_for_each_row_once() {
    let (calls, mut out) = (AtomicUsize::new(0), Vec::new());
    let layer = Layer::new("t", 40_000).with_results([Column::text("a"), Column::text("b")], |_, results| {
        calls.fetch_add(1, Relaxed);
        results.push("x");
    });
    Writer::new().write_csv_part(&layer, OutputFormat::Tsv, false, &mut out).unwrap();
    assert!(calls.load(Relaxed) == 40_000 && out == b"x\t\n".repeat(40_000));
    assert!(Writer::new().write_csv_part(&layer, OutputFormat::Xlsx, false, &mut out).is_err());
}
