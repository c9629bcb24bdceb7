//! A GeoPackage that a GIS holds open, with its edits in a write-ahead log.

use std::path::Path;

use achsband_fileio::Input;
use achsband_findings::{Finding, Findings};
use achsband_formats::{Layer, ReadOptions, Table, Writer};
use rusqlite::Connection;

use crate::{as_csv, read};

fn write(path: &Path, csv: &str) -> Result<(), Finding> {
    Writer::new().write(path, &[Layer::of_table("signs", &read(csv))])
}

fn content(path: &Path) -> String {
    let input = Input::open(path, Table::FORMATS).unwrap();
    as_csv(&Table::read(input, &[], &ReadOptions::new(), &mut Findings::new()).unwrap())
}

#[test]
fn its_saved_edits_are_read_and_it_is_replaced_only_once_it_is_closed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("signs.gpkg");
    write(&path, "bp,u\n1,10\n").unwrap();
    let gis = Connection::open(&path).unwrap();
    gis.execute_batch("PRAGMA journal_mode = WAL; SELECT * FROM signs").unwrap();
    assert_eq!(write(&path, "bp,u\n2,20\n").unwrap_err().code(), "output_in_use");

    gis.execute_batch("UPDATE signs SET u = 99").unwrap();
    assert_eq!(content(&path), "fid,bp,u\n1,1,99\n");
    assert_eq!(write(&path, "bp,u\n2,20\n").unwrap_err().code(), "output_in_use");

    drop(gis);
    write(&path, "bp,u\n2,20\n").unwrap();
    assert_eq!(content(&path), "fid,bp,u\n1,2,20\n");
}
