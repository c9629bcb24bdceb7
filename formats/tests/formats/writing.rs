use achsband_findings::Origin;
use achsband_formats::{Cell, Column, ColumnType, Layer, Table, Writer};

use crate::{as_csv, csv_of, read, written};

#[test]
fn results_replace_columns_of_their_name() {
    let table = read("bp,E,way\n0353,1,=\n");
    let columns = [Column::number("e", 3), Column::text("status"), Column::integer("left")];
    let layer = Layer::of_table("t", &table).with_results(columns, |_, results| {
        results.push(2.0);
        results.push("a,b");
    });
    assert_eq!(csv_of(&layer), "bp,way,e,status,left\n0353,=,2.000,\"a,b\",\n");
    assert_eq!(written("OUT.TSV", None, &[layer]).unwrap(), b"bp\tway\te\tstatus\tleft\n0353\t=\t2.000\ta,b\t\n");
}

#[test]
fn rows_keep_their_order_on_any_number_of_threads() {
    let layer = Layer::new("t", 70_001).with_results([Column::integer("i")], |row, results| results.push(row as i64));
    let expected: String = (0..70_001).map(|row| format!("{row}\n")).collect();
    for threads in [1, 3] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        assert!(pool.install(|| csv_of(&layer)) == format!("i\n{expected}"));
    }
}

#[test]
fn a_table_built_in_code_grows_columns() {
    let mut table = Table::new(Origin::file("x"), [Column::text("id"), Column::number("u", 2)]);
    table.push_row(Some(7), [("u", Cell::Number(1.0)), ("id", "1".into())], None);
    table.push_row(None, [("year", "2021".into()), ("year", "2022".into())], None);
    assert_eq!(as_csv(&table), "id,u,year,year\n1,1.00,,\n,,2021,2022\n");
    assert_eq!((table.typed(0).column_type(), table.typed(2).get(1)), (ColumnType::Text, Cell::Integer(2021)));
}

#[test]
fn a_refused_file_leaves_the_old_one() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.geojson");
    std::fs::write(&path, "old").unwrap();
    assert_eq!(Writer::new().write(&path, &[Layer::new("t", 1)]).unwrap_err().code(), "missing_crs");
    assert_eq!(std::fs::read(&path).unwrap(), b"old");
    assert_eq!(written("out.shp", None, &[]).unwrap_err().code(), "unknown_output_format");
    assert_eq!(written("out.csv", None, &[]).unwrap_err().code(), "several_layers");
}
