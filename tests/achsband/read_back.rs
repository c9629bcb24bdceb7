//! Whatever we write, we read: events from several tables, through IFC and every table format.

use std::collections::BTreeMap;

use achsband::lrs::{Datum, Event};
use achsband::{Dataset, Destination, Findings, Options, Source, Writer};
use proptest::prelude::*;
use proptest::sample::{select, subsequence};

use crate::networks::{AWKWARD, seeded};

/// A table of points or of lines, with columns that other tables head a little differently.
fn table(number: usize) -> impl Strategy<Value = String> {
    let spellings = (
        select(&["id", "ID", "Kennung"][..]),
        select(&["name", "Name", "Bezeichnung"][..]),
        select(&["width", "Width", "Breite [cm]", "width [mm]"][..]),
        select(&["thickness", "Dicke [mm]"][..]),
    );
    let others = subsequence(&["Note", "note", "E", "e", "H", "Strasse", "status", "Trasse"][..], 0..3);
    let rows = prop::collection::vec((0..400_000_u32, 1..90_000_u32, 1..9000_u32, AWKWARD), 1..4);
    (any::<bool>(), spellings, others, rows).prop_map(
        move |(are_lines, (id, name, width, thickness), mut others, rows)| {
            others.dedup_by_key(|heading| heading.to_lowercase());
            let location = if are_lines { "from_bp,from_u,to_bp,to_u" } else { "bp,u" };
            let mut text = format!("axis,{location},{id},{name},{width},{thickness},Text{number}");
            text.extend(others.iter().map(|heading| format!(",{heading}")));
            for (row, (start, length, size, remark)) in rows.into_iter().enumerate() {
                let [from, to, size] =
                    [start, start + length, size + 100].map(|millimetres| f64::from(millimetres) / 1e3);
                let end = if are_lines { format!(",20,{to}") } else { String::new() };
                let remark = remark.replace('"', "\"\"");
                text += &format!("\nCH:N99+,20,{from}{end},T{number}-{row},Sign {row},{size},{size},\"x{remark}x\"");
                text += &",1".repeat(others.len());
            }
            text
        },
    )
}

fn with_events(sources: impl IntoIterator<Item = Source>) -> Dataset {
    let (mut dataset, mut findings) = (achsband::open("samples/junction.xtf").unwrap(), Findings::new());
    for source in sources {
        dataset.add_events(source, &Options::new(), &mut findings).unwrap();
    }
    assert!(!findings.has_errors(), "{findings}");
    dataset
}

/// By id: the place, the name, the sizes in nanometres, and the remark.
fn content(dataset: &Dataset) -> BTreeMap<Option<String>, String> {
    let describe = |event: &Event| {
        let sizes = [event.width, event.thickness].map(|size| size.map(|metres| (metres * 1e9).round()));
        let remark =
            event.columns.iter().find(|(heading, datum)| heading.starts_with("Text") && *datum != Datum::Empty);
        (event.id.clone(), format!("{:?}", (&event.from, &event.to, &event.name, sizes, remark)))
    };
    dataset.events().iter().map(describe).collect()
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn events_read_back_from_every_table_that_we_write(tables in (table(0), table(1), table(2))) {
        let given = with_events([tables.0, tables.1, tables.2].map(|text| Source::bytes("in.csv", text.into_bytes())));
        let folder = tempfile::tempdir().unwrap();
        Writer::new().write(&given, folder.path().join("model.ifc")).unwrap();
        for dataset in [&given, &achsband::open(folder.path().join("model.ifc")).unwrap()] {
            for ending in ["csv", "tsv", "xlsx", "gpkg", "geojson"] {
                let path = folder.path().join("events").with_extension(ending);
                dataset.write_events(Destination::File(&path), &Options::new()).unwrap();
                prop_assert_eq!(content(&with_events([path.into()])), content(&given), "{}", ending);
            }
        }
    }
}

#[test]
fn dates_and_truth_values_keep_their_type_through_ifc_and_tables() {
    let typed = [
        ("built".into(), Datum::Date("2020-03-04".into())),
        ("seen".into(), Datum::Date("2021-05-06T07:08:09".into())),
        ("lit".into(), Datum::Boolean(true)),
        ("spelled".into(), Datum::Text("true".into())),
    ];
    let mut event = Event::new("CH:N99+ 20+5".parse().unwrap(), None, achsband::Origin::file("made"));
    event.columns = typed.to_vec();
    let folder = tempfile::tempdir().unwrap();
    Writer::new().write(&with_events([]).with_events([event]), folder.path().join("model.ifc")).unwrap();
    let model = achsband::open(folder.path().join("model.ifc")).unwrap();
    for path in ["events.xlsx", "events.gpkg"].map(|name| folder.path().join(name)) {
        model.write_events(Destination::File(&path), &Options::new()).unwrap();
        assert!(with_events([path.as_path().into()]).events()[0].columns.ends_with(&typed), "{path:?}");
    }
}

#[test]
fn a_date_takes_effect_in_every_job_on_rows() {
    let roads = achsband::open("samples/junction.xtf").unwrap();
    let at = roads.network().unwrap().locate(&"CH:N99+ 20+5".parse().unwrap()).unwrap().point();
    let rows = [("ended", "2020-01-01"), ("open", ""), ("unclear", "01/02/2020")]
        .map(|(id, end)| format!("{id},CH:N99+,20,5,{},{},{end}\n", at.e, at.n));
    let source = || Source::bytes("in.csv", format!("id,axis,bp,u,x,y,valid_to\n{}", rows.concat()).into_bytes());
    let options = Options::new().date(achsband::Date::constant(2026, 1, 1));
    for job in ["locate", "project", "relocate"] {
        let (mut csv, mut findings) = (Vec::new(), Findings::new());
        let to = Destination::Csv(&mut csv);
        let tally = match job {
            "locate" => roads.locate(source(), to, &options, &mut findings),
            "project" => roads.project(source(), to, &options, &mut findings),
            _ => roads.relocate((&roads, achsband::lrs::Rule::Stay), source(), to, &options, &mut findings),
        };
        assert_eq!(tally.unwrap().statuses().collect::<Vec<_>>(), [("invalid_value", 1)], "{job}");
        let csv = String::from_utf8(csv).unwrap();
        assert_eq!(
            csv.lines().filter_map(|line| line.split(',').next()).collect::<Vec<_>>(),
            ["id", "open", "unclear"]
        );
    }
}
