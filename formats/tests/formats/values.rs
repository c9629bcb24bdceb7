use achsband_formats::ColumnType::{Integer, Real, Text};
use achsband_formats::Reading::{self, Empty, Invalid, Value};
use achsband_formats::{DecimalMark, ReadOptions, parse_date};

use crate::{read, read_with};

fn first_u(text: &str) -> Result<Reading<f64>, &'static str> {
    read(text).numbers(1).map(|numbers| numbers.get(0)).map_err(|finding| finding.code())
}

#[test]
fn numbers_are_read_as_people_spell_them() {
    let of = |cell: &str| first_u(&format!("bp;u\n1;{cell}\n")).unwrap();
    for cell in ["1'234.5", "1’234,5", "1\u{202f}234.5", "1.234,5", "1,234.5", " +1234.5 m", "1,2345E3"] {
        assert_eq!(of(cell), Value(1234.5), "{cell}");
    }
    for cell in ["NaN", "inf", "1e999", "1'23", "1 2", "1.2.3", "5km", "5mm", "--1", "-", "m", "31.12.2026"] {
        assert_eq!(of(cell), Invalid, "{cell}");
    }
    assert_eq!([of("−2,5"), of("2,5-"), of(" "), of("2.600.000")], [Value(-2.5), Value(-2.5), Empty, Value(2.6e6)]);
    assert_eq!(first_u("bp;Dicke [cm]\n1;25\n"), Ok(Value(0.25)));
}

#[test]
fn the_decimal_mark_follows_the_evidence() {
    let cases = [
        ("bp;u\n1;1.234\n", Ok(1.234)),
        ("bp;u\n1;55,125\n", Ok(55.125)),
        ("bp,u,v\n1,\"55,125\",\"2,5\"\n", Ok(55.125)),
        ("bp;u\n1;1.234\n2;2.345,5\n", Ok(1234.0)),
        ("bp;u;v\n1;1.234;2,5\n", Err("ambiguous_number")),
        ("bp;u\n1;1,234\n2;2.5\n", Err("ambiguous_number")),
        ("bp,u\n1,\"1,234\"\n", Err("ambiguous_number")),
    ];
    for (text, expected) in cases {
        assert_eq!(first_u(text), expected.map(Value), "{text}");
    }
    let (table, _) = read_with("bp;u\n1;1,234\n", &ReadOptions::new().decimal_mark(DecimalMark::Point)).unwrap();
    assert_eq!(table.numbers(1).unwrap().get(0), Value(1234.0));
}

#[test]
fn a_column_is_numeric_only_without_loss() {
    let table = read("bp;u;a;b;c;d;e;f;g\n1;1'000;2021;2,5;0353;+41;12345678901234567890;1e5;\n2;2;;3;1;1;1;1;\n");
    let types: Vec<_> = (0..9).map(|column| table.typed(column).column_type()).collect();
    assert_eq!(types, [Text, Real, Integer, Real, Text, Text, Text, Text, Text]);
}

#[test]
fn dates_are_iso_or_swiss() {
    for text in ["2026-12-01", "1.12.2026", "01.12.2026 08:30", "2026-12-01T08:30:00Z"] {
        assert_eq!(parse_date(text), Some(jiff::civil::date(2026, 12, 1)), "{text}");
    }
    for text in ["01/12/2026", "1.12.26", "30.02.2026", "2026-12-01 oder so", "2026"] {
        assert_eq!(parse_date(text), None, "{text}");
    }
}
