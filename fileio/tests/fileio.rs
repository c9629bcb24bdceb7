//! Inputs as people pack and encode them, and outputs that fail.
#![allow(clippy::unwrap_used)]

use std::fs;
use std::io::{self, Cursor, Write};

use achsband_fileio::xml::XmlReader;
use achsband_fileio::{Format, Input, Output, Outputs, decimal};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const TRANSFER: &str = "<?xml version=\"1.0\" encoding=\"NAME\"?>\n<!-- <a> --><ili:transfer>Köniz</ili:transfer>";

fn zipped(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in members {
        archive.start_file(*name, zip::write::SimpleFileOptions::DEFAULT).unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn gzipped(content: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(content).unwrap();
    encoder.finish().unwrap()
}

fn code_of(bytes: Vec<u8>) -> &'static str {
    Input::from_bytes("in", bytes, &[Format::Xtf]).and_then(Input::into_text_bytes).unwrap_err().code()
}

#[test]
fn a_text_reads_the_same_however_it_is_saved() {
    let named = |encoding: &str| TRANSFER.replace("NAME", encoding);
    let utf8 = named("UTF-8").into_bytes();
    let forms: [Vec<u8>; 7] = [
        [b"\xEF\xBB\xBF", &utf8[..]].concat(),
        named("ISO-8859-1").chars().map(|c| c as u8).collect(),
        named("utf-16").into_bytes(),
        format!("\u{FEFF}{}", named("UTF-16")).encode_utf16().flat_map(u16::to_be_bytes).collect(),
        named("UTF-16").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        gzipped(&utf8),
        zipped(&[("readme.txt", b"Licence"), ("data/axes.xml", &utf8)]),
    ];
    for form in forms {
        let text = Input::from_bytes("in", form, &[Format::Xtf]).unwrap().into_text_bytes().unwrap();
        let text = String::from_utf8(text).unwrap();
        assert!(text.starts_with("<?xml") && text.contains(">Köniz<"), "{text}");
    }
}

#[test]
fn what_cannot_be_opened_says_why() {
    let transfer = TRANSFER.replace("NAME", "UTF-8").into_bytes();
    assert_eq!(code_of(b" \n".to_vec()), "empty_file");
    assert_eq!(code_of(b"ISO-10303-21;".to_vec()), "wrong_format");
    assert_eq!(code_of(TRANSFER.into()), "unknown_encoding");
    assert_eq!(code_of(gzipped(&transfer)[..30].to_vec()), "input_unreadable");
    assert_eq!(code_of(zipped(&[("a.xtf", &transfer), ("b.xtf", &transfer)])), "ambiguous_archive");
    assert_eq!(code_of(zipped(&[("a.txt", b"text")])), "wrong_format");
}

#[test]
fn a_table_in_an_archive_wins_over_its_readme() {
    let workbook = zipped(&[("[Content_Types].xml", b"<Types/>")]);
    for (name, content, format) in [("a.csv", &b"u;v"[..], Format::Text), ("a.xlsx", &workbook, Format::Workbook)] {
        let archive = zipped(&[("README.txt", b"Licence"), (name, content)]);
        let input = Input::from_bytes("in.zip", archive, &[Format::Text, Format::Workbook]).unwrap();
        assert_eq!((input.format(), input.origin().file_name()), (format, &*format!("in.zip/{name}")));
        assert_eq!(input.into_bytes().unwrap(), content);
    }
}

#[test]
fn xml_comes_an_element_at_a_time_with_its_lines() {
    let text = format!(
        "<r>{}<g:b X='1 &amp; 2'>\n<c> x&lt;<![CDATA[<y>]]>&#252;\r\n</c><d/></g:b></r>",
        "<a/>\n".repeat(50_000)
    );
    let mut reader = XmlReader::new(Input::from_bytes("in", text, &[Format::Xml]).unwrap()).unwrap();
    assert_eq!(reader.enter().unwrap().unwrap().name(), "r");
    while reader.enter().unwrap().unwrap().name() == "a" {
        reader.skip().unwrap();
    }
    let b = reader.read().unwrap();
    assert_eq!((b.name(), b.attribute("x"), b.text()), ("b", Some("1 & 2"), ""));
    let children: Vec<_> = b.children().map(|child| (child.name(), child.text(), child.origin().line())).collect();
    assert_eq!(children, [("c", " x<<y>ü\n", Some(50_002)), ("d", "", Some(50_003))]);
    assert!(reader.enter().unwrap().is_none() && reader.enter().unwrap().is_none());
}

#[test]
fn broken_xml_is_refused_at_its_line() {
    let deep = "<a>".repeat(200);
    let cases: [(&[u8], &str); 6] = [
        (b"<a>", "truncated_file"),
        (b"<a x='", "truncated_file"),
        (b"<a></b></r>", "invalid_xml"),
        (b"&own;</r>", "invalid_xml"),
        (b"K\xF6niz</r>", "invalid_encoding"),
        (deep.as_bytes(), "too_deep"),
    ];
    for (tail, code) in cases {
        let mut reader =
            XmlReader::new(Input::from_bytes("in", [b"<r>\n", tail].concat(), &[Format::Xml]).unwrap()).unwrap();
        reader.enter().unwrap();
        let error = reader.skip().unwrap_err();
        assert_eq!((error.code(), error.origin().unwrap().line()), (code, Some(2)), "{error}");
    }
}

#[test]
fn children_come_in_order_up_to_a_fault_of_the_file_or_of_the_taker() {
    let children: String = (0..20_000).map(|number| format!("<a><n>{number}</n></a>\n")).collect();
    for (tail, refused, expected) in [
        ("</r>", None, (20_000, None)),
        ("<a><n>", None, (20_000, Some("truncated_file"))),
        ("</r>", Some(9_000), (9_000, Some("refused"))),
    ] {
        let input = Input::from_bytes("in", format!("<r>{children}{tail}"), &[Format::Xml]).unwrap();
        let (mut reader, mut count) = (XmlReader::new(input).unwrap(), 0);
        reader.enter().unwrap();
        let outcome = reader.for_each_child(|child| {
            assert_eq!(
                (child.child("n").unwrap().text(), child.origin().line()),
                (&*count.to_string(), Some(count + 1))
            );
            if Some(count) == refused {
                return Err(achsband_findings::Message::verbatim("").error("refused"));
            }
            count += 1;
            Ok(())
        });
        assert_eq!((count, outcome.err().map(|fault| fault.code())), expected);
    }
}

#[test]
fn a_failed_write_leaves_the_old_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let target = folder.path().join("out.ifc");
    Output::write(&target, |file| file.write_all(b"old")).unwrap();
    let failed = Output::write(&target, |file| file.write_all(b"new").and(Err(io::Error::other("disk full"))));
    assert_eq!(failed.unwrap_err().code(), "output_unwritable");
    assert_eq!(fs::read(&target).unwrap(), b"old");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn only_finite_numbers_parse() {
    assert_eq!(decimal::parse(" -1.5E2\n"), Some(-150.0));
    assert_eq!(["NaN", "inf", "1e999", "", "1,5"].map(decimal::parse), [None; 5]);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 5000, ..ProptestConfig::default() })]

    #[test]
    fn fixed_decimals_agree_with_the_standard_library(
        units in -30_000_000_000_i64..30_000_000_000, exponent in 0..16, decimals in 0..15_usize,
    ) {
        let value = units as f64 / 10_f64.powi(exponent);
        let mut printed = Vec::new();
        decimal::push_fixed(&mut printed, value, decimals);
        let expected = format!("{value:.decimals$}");
        let expected = if expected.parse() == Ok(0.0) { expected.trim_start_matches('-') } else { &expected };
        prop_assert_eq!(Ok(decimal::rounded(value, decimals)), expected.parse());
        prop_assert_eq!(String::from_utf8(printed).unwrap(), expected);
    }
}

#[test]
fn notes_and_catalogues_in_an_archive_are_passed_over() {
    let meant = |members: &[(&str, &[u8])], wanted: &[Format]| {
        Input::from_bytes("in.zip", zipped(members), wanted).map(|input| input.origin().to_string())
    };
    let table: (&str, &[u8]) = ("points.txt", b"e;n\n1;2\n3;4\n");
    let note: (&str, &[u8]) = ("export.txt", b"Exported on Monday, at noon.\nQuestions, if any, go to the office.\n");
    let description: (&str, &[u8]) = ("metadata.json", br#"{"title": "Points"}"#);
    let formats = [Format::Text, Format::Json];
    assert_eq!(meant(&[note, table, description], &formats).unwrap(), "in.zip/points.txt");
    assert_eq!(meant(&[table, ("more.csv", b"e\n1\n")], &formats).unwrap_err().code(), "ambiguous_archive");

    let transfer = |topic: &str| format!(r#"<TRANSFER><DATASECTION><{topic} BID="b"/></DATASECTION></TRANSFER>"#);
    let [catalogue, axes] = ["AxisCatalogs_V1_1.AxisCatalogs", "Axis_LV95_V1_1.Axis"].map(transfer);
    let members = [("a.xml", catalogue.as_bytes()), ("b.xtf", axes.as_bytes())];
    assert_eq!(meant(&members, &[Format::Xtf]).unwrap(), "in.zip/b.xtf");
}

#[test]
fn if_one_output_cannot_take_its_place_all_old_files_stay() {
    let (folder, outputs) = (tempfile::tempdir().unwrap(), Outputs::together());
    let [replaced, added, blocked] = ["a", "b", "c"].map(|name| folder.path().join(name));
    fs::write(&replaced, "old").unwrap();
    for path in [&replaced, &added, &blocked] {
        outputs.write(path, |out| out.write_all(b"new")).unwrap();
    }
    fs::create_dir(&blocked).unwrap();
    assert_eq!(outputs.commit().unwrap_err().code(), "output_unwritable");
    assert_eq!((fs::read_to_string(&replaced).unwrap(), fs::read_dir(&folder).unwrap().count()), ("old".into(), 2));
}

#[cfg(unix)]
#[test]
fn a_link_to_a_file_that_is_not_there_yet_stays_a_link() {
    let folder = tempfile::tempdir().unwrap();
    let link = folder.path().join("link");
    std::os::unix::fs::symlink("target", &link).unwrap();
    Output::write(&link, |file| file.write_all(b"new")).unwrap();
    assert!(link.is_symlink());
    assert_eq!(fs::read_to_string(folder.path().join("target")).unwrap(), "new");
}
