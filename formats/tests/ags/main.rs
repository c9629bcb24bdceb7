//! AGS4 files, sound and as they come.
#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod corpus;
#[cfg(feature = "workbook")]
mod sheets;

use achsband_fileio::{Format, Input};
use achsband_findings::{Finding, Findings};
use achsband_formats::{Ags, Cell, Reading};

/// Single quotes stand for double ones.
const HEAD: &str =
    "'GROUP','GEOL'\n'HEADING','LOCA_ID','GEOL_DESC','GEOL_TOP'\n'UNIT','','','m'\n'TYPE','ID','X','3DP'\n";

fn try_read(bytes: impl Into<Vec<u8>>) -> Result<(Ags, Findings), Finding> {
    let mut findings = Findings::new();
    Ok((Ags::read(Input::from_bytes("in", bytes, &[Format::Text])?, &mut findings)?, findings))
}

fn file(rest: &str) -> String {
    format!("{HEAD}{rest}").replace('\'', "\"")
}

/// Each row as `line:cell|cell`, then each finding as `line:code`.
fn outline(bytes: impl Into<Vec<u8>>) -> Vec<String> {
    let (ags, findings) = try_read(bytes).unwrap();
    let rows = ags.groups().iter().flat_map(|group| group.table().raw_rows());
    let rows = rows.map(|(origin, cells)| format!("{}:{}", origin.line().unwrap(), cells.join("|")));
    rows.chain(findings.iter().map(|f| format!("{}:{}", f.origin().unwrap().line().unwrap(), f.code()))).collect()
}

#[test]
fn types_units_and_definitions() {
    let text = file(
        "'DATA','12','a ''b'', c','1.250'\n\n'GROUP','ABBR'\n'HEADING','ABBR_HDNG','ABBR_CODE','ABBR_DESC'\n\
         'DATA','GEOL_LEG','101','Topsoil'\n'GROUP','DICT'\n'HEADING','DICT_HDNG','DICT_DESC'\n'DATA','GEOL_X','Own'",
    );
    let (ags, findings) = try_read(text).unwrap();
    let group = ags.group("GEOL").unwrap();
    let (table, top) = (group.table(), group.column("GEOL_TOP").unwrap());
    assert_eq!((group.unit(top), group.data_type(top), group.unit(9)), ("m", "3DP", ""));
    let typed = [0, 1, 2].map(|column| table.typed(column).get(0));
    assert_eq!(typed, [Cell::Text("12"), Cell::Text("a \"b\", c"), Cell::Number(1.25)]);
    assert_eq!((ags.abbreviation("GEOL_LEG", "101"), ags.abbreviation("GEOL_GEOL", "101")), (Some("Topsoil"), None));
    assert_eq!(ags.description("GEOL_X"), Some("Own"));
    assert_eq!(findings.iter().map(Finding::code).collect::<Vec<_>>(), ["ags_missing_line"; 2]);
}

#[test]
fn any_encoding_ending_or_separator_reads_the_same() {
    let text = file("'DATA','A','Moräne 45°','1.5'\n");
    let latin1: Vec<u8> = text.chars().map(|character| character as u8).collect();
    let utf16 = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let texts = [
        format!("\u{feff}{text}"),
        text.replace('\n', "\r"),
        text.replace('\n', "\r\n"),
        text.replace('"', "").replace(',', ";").replace('\n', ";;\n"),
    ];
    for bytes in texts.map(String::into_bytes).into_iter().chain([latin1, utf16]) {
        assert!(Ags::is_ags(&bytes));
        assert_eq!(outline(bytes), ["5:A|Moräne 45°|1.5"]);
    }
}

#[test]
fn a_line_break_stays_in_its_field() {
    let text = file("'DATA','A','Clay\r\n\r\nData, firm','1'\n'DATA','B','','2'");
    assert_eq!(outline(text), ["5:A|Clay\n\nData, firm|1", "8:B||2", "5:ags_line_break"]);
}

#[test]
fn a_stray_quote_harms_no_other_field() {
    for field in ["6\" casing", "casing 6\"", "\"soft\", grey", "\"soft"] {
        let text = file(&format!("'DATA','A','{field}','1'\n'DATA','B','','2'"));
        assert_eq!(outline(text), [&format!("5:A|{field}|1"), "6:B||2", "5:ags_stray_quote"]);
    }
}

#[test]
fn short_long_and_stray_lines_are_named() {
    let text = file("'DATA','A'\n'DATA','B','x','2','3'\nnote");
    assert_eq!(outline(&*text), ["5:A", "6:B|x|2|3", "5:ags_short_row", "6:ags_long_row", "7:ags_stray_line"]);
    assert_eq!(try_read(text).unwrap().0.groups()[0].table().numbers(2).unwrap().get(1), Reading::Invalid);
}

#[test]
fn a_repeated_group_is_joined_by_heading_and_unit() {
    let repeat = |unit| {
        let heads = format!("'GROUP','GEOL'\n'HEADING','GEOL_TOP','LOCA_ID'\n'UNIT','{unit}',''\n'TYPE','U','ID'");
        outline(file(&format!("'DATA','A','x','1'\n{heads}\n'DATA','2','B'")))
    };
    assert_eq!(repeat("m"), ["5:A|x|1", "10:B||2", "6:ags_repeated_group"]);
    assert_eq!(repeat("ft"), ["5:A|x|1", "10:B|||2", "6:ags_repeated_group", "6:ags_unit_conflict"]);
}

#[test]
fn ags3_is_refused_by_name_and_a_table_is_no_ags() {
    let old = "\"**PROJ\"\n\"*PROJ_ID\"\n\"1\"\n";
    let refusal = try_read(old).unwrap_err();
    assert!(Ags::is_ags(old.as_bytes()) && refusal.code() == "unsupported_ags" && refusal.message().contains("AGS3"));
    assert!(!Ags::is_ags(b"GROUP,depth\nA,1\n"));
}

#[test]
fn a_file_may_be_cut_anywhere() {
    let text = file("'DATA','Ä','a\n''b','1'\n");
    (0..text.len()).for_each(|end| _ = try_read(&text.as_bytes()[..end]));
}
