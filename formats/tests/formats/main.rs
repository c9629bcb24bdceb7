//! The crate, used from outside.
#![allow(clippy::unwrap_used, clippy::panic)]

mod batches;
mod features;
mod gis;
mod grids;
#[cfg(feature = "geopackage")]
mod open_in_gis;
mod reading;
#[cfg(feature = "interlis")]
mod sewers;
#[cfg(feature = "interlis")]
mod transfers;
mod values;
#[cfg(feature = "workbook")]
mod workbooks;
mod writing;

use achsband_fileio::Input;
use achsband_findings::{Finding, Findings};
use achsband_formats::fields::{AXIS, BP, ID, NAME, THICKNESS, U, V};
use achsband_formats::{Layer, ReadOptions, Table, Writer};
use proptest::test_runner::{Config, RngSeed};

fn read_with(bytes: impl Into<Vec<u8>>, options: &ReadOptions) -> Result<(Table, Findings), Finding> {
    let (input, mut findings) = (Input::from_bytes("in", bytes, Table::FORMATS)?, Findings::new());
    Ok((Table::read(input, &[ID, NAME, AXIS, BP, U, V, THICKNESS], options, &mut findings)?, findings))
}

fn features(bytes: impl Into<Vec<u8>>, options: &ReadOptions) -> Result<(Table, Findings), Finding> {
    let (input, mut findings) = (Input::from_bytes("in", bytes, Table::FORMATS)?, Findings::new());
    Ok((Table::read_features(input, options, &mut findings)?, findings))
}

fn try_read(bytes: impl Into<Vec<u8>>) -> Result<(Table, Findings), Finding> {
    read_with(bytes, &ReadOptions::new())
}

fn read(bytes: impl Into<Vec<u8>>) -> Table {
    try_read(bytes).unwrap().0
}

fn csv_of(layer: &Layer) -> String {
    let mut out = Vec::new();
    Writer::new().write_csv(layer, &mut out).unwrap();
    String::from_utf8(out).unwrap()
}

fn as_csv(table: &Table) -> String {
    csv_of(&Layer::of_table("t", table))
}

fn written(name: &str, epsg: Option<u32>, layers: &[Layer]) -> Result<Vec<u8>, Finding> {
    let folder = tempfile::tempdir().unwrap();
    Writer::new().epsg(epsg).write(&folder.path().join(name), layers)?;
    Ok(std::fs::read(folder.path().join(name)).unwrap())
}

fn seeded() -> Config {
    Config { cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
