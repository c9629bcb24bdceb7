//! A message is put into words for the front end that shows it.

use achsband_findings::{Catalogue, FrontEnd, Message, message, quoted};

static CATALOGUE: Catalogue = Catalogue::new(
    r#"
no-column = no column holds { $field }, in { $rows ->
    [one] the only row
   *[other] { $rows } rows
}
map-it = name it with { OPTION("column", $field, "HEADING") }, or try { OPTION("max-distance", "100") }
because = it is left out: { $cause }
"#,
);

#[test]
fn each_front_end_is_told_its_own_spelling() {
    let field = "u";
    let finding = message!("no-column", field = quoted(field), rows = 1).error("x").advise(message!("map-it", field));
    assert_eq!(
        (finding.message(), finding.option().as_deref()),
        ("no column holds `u`, in the only row", Some("columns"))
    );
    for (front_end, help) in [
        (FrontEnd::CommandLine, "name it with --column u=HEADING, or try --max-distance 100"),
        (FrontEnd::Python, r#"name it with `columns={"u": "HEADING"}`, or try `max_distance=100`"#),
        (FrontEnd::Json, r#"name it with `"columns": {"u": "HEADING"}`, or try `"max_distance": 100`"#),
    ] {
        assert_eq!(finding.clone().for_front_end(front_end).help(), Some(help));
    }
}

#[test]
fn a_value_stays_as_it_was_given() {
    let cause = message!("no-column", field = "0353 { $rows }", rows = 12345);
    let both = Message::list([cause.clone(), Message::verbatim("so it goes")], "; ");
    assert_eq!(
        message!("because", cause = both).text(),
        "it is left out: no column holds 0353 { $rows }, in 12345 rows; so it goes"
    );
    assert_eq!((cause.id(), cause.arguments()[1].0), (Some("no-column"), "rows"));
}
