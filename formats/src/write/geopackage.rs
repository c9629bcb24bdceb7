//! GeoPackage 1.3.

use std::io;
use std::path::Path;
use std::time::Duration;

use achsband_fileio::{Stream, journal_of};
use achsband_findings::{Finding, message, quoted};
use achsband_georef::System;
use rayon::prelude::*;
use rusqlite::types::{Null, Value as Sql};
use rusqlite::{Connection, ErrorCode, MAIN_DB, OpenFlags, params};

use super::records::{Records, Value};
use super::wkb::{Summary, blob};
use super::{Fault, Layer, Names, Writer};
use crate::projection::{check_degrees, in_unit};
use crate::{ColumnType, TypedColumn};

const UNDEFINED_CARTESIAN: i32 = -1;
/// SQLite's limit, less the key and the geometry.
const MOST_COLUMNS: usize = 1998;

impl From<rusqlite::Error> for Fault {
    fn from(error: rusqlite::Error) -> Self {
        Self::Io(io::Error::other(error))
    }
}

pub(crate) fn sql_name(name: &str) -> String {
    format!("\"{}\"", name.replace('"', "\"\""))
}

/// A GIS that holds the old file open would go on writing its journal, which then destroys the new file.
pub(super) fn check_not_open(path: &Path) -> Result<(), Finding> {
    // A journal with content is refused later, and must not be applied by this look.
    let Some(path) = path.canonicalize().ok().filter(|path| journal_of(path).is_none()) else { return Ok(()) };
    let locked = Connection::open_with_flags(path, OpenFlags::SQLITE_OPEN_READ_WRITE).and_then(|database| {
        database.busy_timeout(Duration::ZERO)?;
        database.execute_batch("PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; ROLLBACK")
    });
    match locked.err().and_then(|error| error.sqlite_error_code()) {
        Some(ErrorCode::DatabaseBusy | ErrorCode::DatabaseLocked) => {
            Err(message!("gpkg-in-use").error("output_in_use").advise(message!("gpkg-close-or-rename")))
        }
        _ => Ok(()),
    }
}

/// SQLite writes a draft on disk by itself. Otherwise the database is made in memory, and copied to `out`.
pub(super) fn write(
    writer: &Writer,
    layers: &[Layer],
    out: &mut dyn Stream,
    draft: Option<&Path>,
) -> Result<(), Fault> {
    let mut database = match draft {
        // Absolute, or SQLite would take a folder named `file:…` for a URI.
        Some(draft) => Connection::open(std::path::absolute(draft)?)?,
        None => Connection::open_in_memory()?,
    };
    // A draft that fails is thrown away, so it needs no journal.
    database.execute_batch("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN")?;
    database.execute_batch(include_str!("geopackage.sql"))?;
    let srs_id = writer.epsg.map_or(Ok(UNDEFINED_CARTESIAN), i32::try_from).map_err(io::Error::other)?;
    let system = "INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES ('EPSG:' || ?1, ?1, 'EPSG', ?1, 'undefined', NULL)";
    database.execute(system, [srs_id])?;
    let mut names = Names::default();
    for layer in layers {
        write_layer(&database, writer, layer, &names.unique(&table_name(&layer.name)), srs_id)?;
    }
    database.execute_batch("COMMIT")?;
    if draft.is_none() {
        out.write_all(&database.serialize(MAIN_DB)?)?;
    }
    Ok(database.close().map_err(|(_, error)| error)?)
}

fn table_name(name: &str) -> String {
    let name = name.replace('\0', "");
    let is_reserved = ["gpkg", "sqlite_", "rtree_"].iter().any(|start| name.to_lowercase().starts_with(start));
    if name.is_empty() || is_reserved { format!("layer_{name}") } else { name }
}

fn write_layer(database: &Connection, writer: &Writer, layer: &Layer, name: &str, srs_id: i32) -> Result<(), Fault> {
    let unit = writer.epsg.map_or(1.0, System::unit_of);
    let geometry_of = |row| layer.geometry_of(row).map(|geometry| in_unit(geometry, unit));
    // The table's declaration names the type of geometry, so that takes a pass of its own.
    let geometries = (0..layer.len).into_par_iter().filter_map(geometry_of);
    let summary = geometries.map(|geometry| Summary::of(&geometry)).reduce_with(Summary::and);
    if summary.is_some_and(|summary| !summary.is_finite) {
        return Err(message!("gpkg-coordinate-is-no-number", layer = quoted(name)).error("invalid_geometry").into());
    }
    if let Some((epsg, summary)) = writer.epsg.zip(summary) {
        check_degrees(epsg, summary.extent)?;
    }
    let mut names = Names::default();
    let headings = names.of_columns(layer);
    if headings.len() > MOST_COLUMNS {
        let fault = message!(
            "gpkg-too-many-columns",
            layer = quoted(name),
            count = headings.len(),
            most_columns = MOST_COLUMNS
        )
        .error("too_large_for_format");
        return Err(fault.advise(message!("write-csv-or-geojson")).into());
    }
    // The user's headings stay; the key and the geometry give way.
    let (key, geometry_column) = (names.unique("fid"), layer.geometry.as_ref().map(|_| names.unique("geom")));
    let records = Records::of(layer);
    let types = records.kept.iter().map(TypedColumn::stored_type).chain(layer.results.iter().map(|c| c.column_type));
    let types: Vec<ColumnType> = types.collect();
    let mut columns = vec![format!("{key} INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL")];
    columns.extend(geometry_column.iter().map(|column| format!("{column} {}", Summary::type_name(summary))));
    columns.extend(headings.iter().zip(&types).map(|(name, &of)| format!("{} {}", sql_name(name), sql_type(of))));
    database.execute(&format!("CREATE TABLE {} ({})", sql_name(name), columns.join(", ")), [])?;
    register(database, writer, name, geometry_column.as_deref(), summary, srs_id)?;

    let mut insert = database.prepare(&format!(
        "INSERT INTO {} VALUES (NULL{})",
        sql_name(name),
        ", ?".repeat(columns.len() - 1)
    ))?;
    let prepare = |row, values: Vec<Value>| {
        let shape = geometry_of(row).zip(summary).map(|(geometry, layer)| blob(&geometry, &layer, srs_id));
        let shape = geometry_column.as_ref().map(|_| Sql::from(shape));
        Ok(shape
            .into_iter()
            .chain(values.into_iter().zip(&types).map(|(value, &of)| sql_value(value, of)))
            .collect::<Vec<_>>())
    };
    records.each(&writer.progress, prepare, |_, row| Ok(insert.execute(rusqlite::params_from_iter(row)).map(drop)?))
}

fn register(
    database: &Connection,
    writer: &Writer,
    name: &str,
    geometry_column: Option<&str>,
    summary: Option<Summary>,
    srs_id: i32,
) -> rusqlite::Result<()> {
    let data_type = if geometry_column.is_some() { "features" } else { "attributes" };
    let [west, south, east, north] = [0, 1, 2, 3].map(|index| summary.map(|summary| summary.extent[index]));
    let time = format!("{:.3}", writer.timestamp);
    database.execute(
        "INSERT INTO gpkg_contents VALUES (?1, ?2, ?1, '', ?3, ?4, ?5, ?6, ?7, ?8)",
        params![name, data_type, time, west, south, east, north, geometry_column.map(|_| srs_id)],
    )?;
    if let Some(column) = geometry_column {
        let (h, m) = summary.map_or((0, 0), |summary| (summary.h, summary.m));
        let row = params![name, column, Summary::type_name(summary), srs_id, h, m];
        database.execute("INSERT INTO gpkg_geometry_columns VALUES (?, ?, ?, ?, ?, ?)", row)?;
    }
    Ok(())
}

fn sql_type(column_type: ColumnType) -> &'static str {
    match column_type {
        ColumnType::Text => "TEXT",
        ColumnType::Integer => "INTEGER",
        ColumnType::Real => "REAL",
        ColumnType::Boolean => "BOOLEAN",
        ColumnType::Date => "DATE",
        ColumnType::DateTime => "DATETIME",
    }
}

fn sql_value(value: Value, column_type: ColumnType) -> Sql {
    match value {
        Value::Empty => Null.into(),
        Value::Date(day) if column_type == ColumnType::DateTime && !day.contains(':') => (day + "T00:00:00").into(),
        Value::Text(text) | Value::Date(text) => text.into(),
        Value::Boolean(value) if column_type == ColumnType::Boolean => value.into(),
        Value::Boolean(value) => value.to_string().into(),
        Value::Integer(value) => value.into(),
        Value::Number(value) => value.into(),
    }
}
