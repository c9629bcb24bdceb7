use achsband_formats::ReadOptions;
use achsband_formats::fields::{AXIS, BP, NAME, U};
use proptest::prelude::*;

use crate::{as_csv, read, read_with, seeded, try_read};

#[test]
fn a_table_reads_the_same_however_it_was_saved() {
    let utf16 = "AXE\tPR\tu (m)\tnom\nA\t0353\t55\tZürich\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let forms: [Vec<u8>; 7] = [
        b"Sch\xe4chte, Stand 2026\r\n\r\nAchse;BP;U;Name\r\nA;0353;55,0;Z\xfcrich\r\n;;;\r\n".into(),
        b"axis|bp|u_m|name\rA|0353|55|Z\x9frich\r".into(),
        b"axis,bp,u,name\r\nA,0353,55,Z\x81rich\r\n\x1a".into(),
        "\u{feff}sep=;\n;axis;bp;u;name;\n;A; 0353 ; 55.000 ;Zürich;".into(),
        "axis, bp, u, name\nA, \"=\"\"0353\"\"\", 55 m, \"Zürich\" \n".into(),
        "axis  bp   u name\n A 0353  55 Zürich \n".into(),
        utf16,
    ];
    for form in forms {
        let table = read(form);
        let texts = [AXIS, BP, NAME].map(|field| table.text(0, table.require(&field).unwrap()));
        let u = table.numbers(table.require(&U).unwrap()).unwrap().get(0).value();
        assert_eq!((table.len(), table.headings().len(), texts, u), (1, 4, ["A", "0353", "Zürich"], Some(55.0)));
    }
}

#[test]
fn rows_know_their_line() {
    let table = read("title\n\nbp,u\n\"a\r\nb\",1\n\n,\nc,2\n");
    assert_eq!([0, 1].map(|row| table.row_origin(row).to_string()), ["in:4", "in:8"]);
}

#[test]
fn an_unclosed_quote_is_an_error_even_if_a_later_one_seems_to_close_it() {
    for text in ["bp,u\n1,2\n\"3,4\n5,6\n", "bp,u\n1,2\n\"3,4\n\"5\",6\n"] {
        let error = try_read(text).unwrap_err();
        assert_eq!((error.code(), error.origin().unwrap().line()), ("unclosed_quote", Some(3)));
    }
}

#[test]
fn surplus_cells_are_kept_and_their_row_gives_no_number() {
    let (table, findings) = try_read("bp,u,a,a\n1\n2,55,5,x,y\n").unwrap();
    assert_eq!(as_csv(&table), "bp,u,a,a,\n1,,,,\n2,55,5,x,y\n");
    assert_eq!((findings[0].code(), table.numbers(1).unwrap().get(1).value()), ("surplus_cells", None));
}

#[test]
fn a_name_beats_a_synonym_and_a_mapping_beats_both() {
    let text = "bp,Distanz,U,Weg\n1,2,3,4\n";
    assert_eq!(read(text).column(&U), Some(2));
    let (table, _) = read_with(text, &ReadOptions::new().column("u", "weg").column("bp", "absent")).unwrap();
    assert_eq!((table.column(&U), table.column(&BP)), (Some(3), Some(0)));
    assert!(table.uses_mapping("u", "weg") && !table.uses_mapping("bp", "absent"));
    assert_eq!(try_read("bp,Distanz,distance\n1,2,3\n").unwrap_err().code(), "ambiguous_column");
    assert!(table.require(&AXIS).unwrap_err().message().ends_with("`bp`, `Distanz`, `U`, `Weg`"));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_csv_crate_agrees_both_ways(
        rows in prop::collection::vec(["x[a ,;\"\n\rä]{0,5}", "[a ,;\t\"\n\rä]{0,5}"], 1..6),
        separator in prop::sample::select(&b",;\t|"[..]),
    ) {
        let mut writer = csv::WriterBuilder::new().delimiter(separator).from_writer(Vec::new());
        writer.write_record(["bp", "name"]).unwrap();
        rows.iter().for_each(|row| writer.write_record(row).unwrap());
        let ours = as_csv(&read(writer.into_inner().unwrap()));
        let back: Vec<_> = csv::Reader::from_reader(ours.as_bytes()).into_records().map(Result::unwrap).collect();
        prop_assert_eq!(back, rows.iter().map(|row| row.to_vec()).collect::<Vec<_>>());
    }

    #[test]
    fn no_text_causes_a_panic(text in "(sep=|bp|u|[ ,;\t\"\r\n.1ä−m]){1,40}", byte: u8) {
        if let Ok((table, _)) = try_read([text.as_bytes(), &[byte]].concat()) {
            as_csv(&table);
            (0..=table.headings().len()).for_each(|column| _ = table.typed(column).get(0));
        }
    }
}
