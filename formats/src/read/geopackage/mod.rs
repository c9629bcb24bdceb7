//! A GeoPackage's layers.

mod joined;

use std::borrow::Cow;
use std::fmt::Write;

use achsband_fileio::{Input, journal_of};
use achsband_findings::{Finding, Findings, Origin, message};
use rusqlite::types::ValueRef;
use rusqlite::{Connection, MAIN_DB, OpenFlags};

use super::features::{Selection, without_geometry};
use super::wkb::Decoder;
use super::{ReadOptions, check_size, invalid_geometry, sheets};
use crate::Table;
use crate::arc::MILLIMETRE;
use crate::faults::damaged;
use crate::table::{Kind, Matcher};
use crate::write::sql_name;

/// Views are left out, since one can compute without end.
const LAYERS: &str = "
    SELECT c.table_name, g.column_name, iif(upper(s.organization) = 'EPSG', s.organization_coordsys_id, NULL),
        coalesce(s.definition LIKE 'GEOG%', 0)
    FROM gpkg_contents c
    JOIN sqlite_master m ON m.name = c.table_name COLLATE NOCASE AND m.type = 'table'
    LEFT JOIN gpkg_geometry_columns g ON g.table_name = c.table_name COLLATE NOCASE
    LEFT JOIN gpkg_spatial_ref_sys s ON s.srs_id = g.srs_id
    WHERE c.data_type IN ('features', 'attributes', 'aspatial') ORDER BY c.table_name";
const ATTRIBUTES: &str =
    "SELECT name, upper(type) LIKE 'DATE%', upper(type) = 'BOOLEAN', pk > 0 FROM pragma_table_info(?)";
const MILLIMETRE_IN_DEGREES: f64 = 9e-9;

struct Layer {
    name: String,
    geometry_column: Option<String>,
    epsg: Option<u32>,
    is_in_degrees: bool,
    attributes: Vec<Attribute>,
    has_rows: bool,
}

struct Attribute {
    name: String,
    is_date: bool,
    is_boolean: bool,
    is_key: bool,
}

pub(super) fn read(
    origin: &Origin,
    input: Input,
    matcher: &Matcher,
    options: &ReadOptions,
    findings: &mut Findings,
) -> Result<Table, Finding> {
    let failed = |error| damaged(origin, "GeoPackage", error);
    let bytes = bytes_as_saved(input)?;
    let mut decoder = decoder_for(&bytes);
    let database = open(bytes).map_err(failed)?;
    let layers = layers_of(&database).map_err(failed)?;
    let names: Vec<&str> = layers.iter().map(|layer| layer.name.as_str()).collect();
    let chosen = if let Some(wanted) = &options.sheet {
        sheets::named(&names, wanted, origin)?
    } else {
        let those = |test: &dyn Fn(&Layer) -> bool| (0..layers.len()).filter(|&index| test(&layers[index])).collect();
        // ili2gpkg makes a layer for each class of the model, and most stay empty.
        let counts = |layer: &Layer| layer.has_rows || layers.iter().all(|layer| !layer.has_rows);
        let headings = |layer: &Layer| layer.attributes.iter().map(|column| column.name.clone()).collect::<Vec<_>>();
        let fitting: Vec<_> = those(&|layer| counts(layer) && matcher.has_needed_fields(&headings(layer)));
        let spatial: Vec<_> = those(&|layer| counts(layer) && layer.geometry_column.is_some());
        sheets::only(&names, &fitting, &if spatial.is_empty() { those(&counts) } else { spatial }, origin)?
    };
    rows_of(&database, &layers[chosen], &mut decoder, Selection::All, origin, findings)
}

/// The features of all layers that have any, or of the one that the user named.
pub(super) fn read_features(
    origin: &Origin,
    input: Input,
    options: &ReadOptions,
    findings: &mut Findings,
) -> Result<Table, Finding> {
    let failed = |error| damaged(origin, "GeoPackage", error);
    let bytes = bytes_as_saved(input)?;
    let mut decoder = decoder_for(&bytes);
    let database = open(bytes).map_err(failed)?;
    let layers = layers_of(&database).map_err(failed)?;
    let names: Vec<&str> = layers.iter().map(|layer| layer.name.as_str()).collect();
    let named = options.sheet.as_ref().map(|wanted| sheets::named(&names, wanted, origin)).transpose()?;
    let chosen = layers.iter().enumerate().filter(|&(index, layer)| {
        named.map_or(layer.has_rows && layer.geometry_column.is_some(), |named| named == index)
    });
    let tables =
        chosen.map(|(_, layer)| rows_of(&database, layer, &mut decoder, Selection::WithGeometry, origin, findings));
    match <[Table; 1]>::try_from(tables.collect::<Result<Vec<_>, _>>()?) {
        Ok([only]) => Ok(only),
        Err(several) => joined::joined(origin, several, options),
    }
}

/// The database with all edits that a GIS has saved. While the GIS holds it open, they lie in a file beside it.
fn bytes_as_saved(input: Input) -> Result<Vec<u8>, Finding> {
    let Some(path) = input.path().filter(|path| journal_of(path).is_some()) else { return input.into_bytes() };
    // Absolute, or SQLite would take a folder named `file:…` for a URI.
    let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
    let snapshot = Connection::open_with_flags(path, OpenFlags::SQLITE_OPEN_READ_ONLY).and_then(|mut database| {
        // Reading anything begins the transaction that keeps later edits out of the copy.
        database.execute_batch("BEGIN; SELECT 1 FROM sqlite_master LIMIT 0")?;
        Ok(database.serialize(MAIN_DB)?.to_vec())
    });
    snapshot.map_err(|error| {
        message!("gpkg-edits-unreadable", error)
            .error("input_unreadable")
            .at(input.origin().clone())
            .advise(message!("gpkg-save-edits"))
    })
}

fn decoder_for(bytes: &[u8]) -> Decoder {
    Decoder { tolerance: MILLIMETRE, arc_vertices_left: bytes.len().saturating_mul(4).saturating_add(5_000_000) }
}

fn open(mut bytes: Vec<u8>) -> rusqlite::Result<Connection> {
    // QGIS leaves files marked for a write-ahead log, which a database in memory cannot have.
    if let Some(versions @ [2, 2]) = bytes.get_mut(18..20) {
        versions.fill(1);
    }
    let mut database = Connection::open_in_memory()?;
    database.deserialize_read_exact(MAIN_DB, bytes.as_slice(), bytes.len(), true)?;
    database.set_db_config(rusqlite::config::DbConfig::SQLITE_DBCONFIG_ENABLE_VIEW, false)?;
    database.execute_batch("PRAGMA trusted_schema = OFF; PRAGMA temp_store = MEMORY")?;
    if !database.table_exists(None, "gpkg_geometry_columns")? {
        // A file without features need not have it.
        database.execute_batch("CREATE TEMP TABLE gpkg_geometry_columns (table_name, column_name, srs_id)")?;
    }
    Ok(database)
}

fn layers_of(database: &Connection) -> rusqlite::Result<Vec<Layer>> {
    let mut columns = database.prepare(ATTRIBUTES)?;
    let layer = |row: &rusqlite::Row| {
        let (name, geometry_column): (String, Option<String>) = (row.get(0)?, row.get(1)?);
        let attribute = |row: &rusqlite::Row| {
            Ok(Attribute { name: row.get(0)?, is_date: row.get(1)?, is_boolean: row.get(2)?, is_key: row.get(3)? })
        };
        let mut attributes = columns.query_map([&name], attribute)?.collect::<Result<Vec<_>, _>>()?;
        attributes
            .retain(|column| !geometry_column.as_ref().is_some_and(|name| name.eq_ignore_ascii_case(&column.name)));
        let has_rows = database.prepare(&format!("SELECT 1 FROM {}", sql_name(&name)))?.exists([])?;
        Ok(Layer { name, geometry_column, epsg: row.get(2)?, is_in_degrees: row.get(3)?, attributes, has_rows })
    };
    database.prepare(LAYERS)?.query_map([], layer)?.collect()
}

fn rows_of(
    database: &Connection,
    layer: &Layer,
    decoder: &mut Decoder,
    selection: Selection,
    origin: &Origin,
    findings: &mut Findings,
) -> Result<Table, Finding> {
    let origin = &origin.in_sheet(layer.name.as_str());
    let failed = |error| damaged(origin, "GeoPackage", error);
    decoder.tolerance = if layer.is_in_degrees { MILLIMETRE_IN_DEGREES } else { MILLIMETRE };
    let mut table = Table::new(origin.clone(), []);
    let mut selected = layer.geometry_column.as_deref().map_or("NULL".to_owned(), sql_name);
    for attribute in &layer.attributes {
        table.add_column(&attribute.name);
        selected = selected + ", " + &sql_name(&attribute.name);
    }
    (table.epsg, table.feature_id) = (layer.epsg, layer.attributes.iter().position(|column| column.is_key));
    let query = format!("SELECT {selected} FROM {} NOT INDEXED", sql_name(&layer.name));
    let mut statement = database.prepare(&query).map_err(failed)?;
    let mut rows = statement.query([]).map_err(failed)?;
    let mut line = 0;
    while let Some(row) = rows.next().map_err(failed)? {
        line += 1;
        let geometry = match row.get_ref(0).map_err(failed)? {
            ValueRef::Null => Ok(None),
            ValueRef::Blob(blob) => decoder.geometry(blob),
            _ => Err(message!("wkb-not-binary")),
        };
        let geometry = findings.keep(geometry.map_err(|cause| invalid_geometry(origin.at_line(line), cause)));
        if selection == Selection::WithGeometry && geometry == Some(None) {
            findings.push(without_geometry(origin.at_line(line)));
            continue;
        }
        let cells = layer.attributes.iter().enumerate().map(|(index, attribute)| {
            let (text, kind) = cell_of(row.get_ref(index + 1)?, attribute);
            Ok((attribute.name.as_str(), text, kind))
        });
        table.push_feature(line, cells.collect::<Result<Vec<_>, _>>().map_err(failed)?, geometry.flatten());
        check_size(table.cell_count(), origin)?;
    }
    Ok(table)
}

fn cell_of<'a>(value: ValueRef<'a>, attribute: &Attribute) -> (Cow<'a, str>, Kind) {
    match value {
        ValueRef::Null => ("".into(), Kind::Unknown),
        ValueRef::Integer(value @ (0 | 1)) if attribute.is_boolean => (value.to_string().into(), Kind::Boolean),
        ValueRef::Integer(value) => (value.to_string().into(), Kind::Number),
        ValueRef::Real(value) => (value.to_string().into(), Kind::Number),
        ValueRef::Text(text) => {
            (String::from_utf8_lossy(text), if attribute.is_date { Kind::Date } else { Kind::Text })
        }
        ValueRef::Blob(bytes) => {
            let mut hexadecimal = String::new();
            bytes.iter().for_each(|byte| _ = write!(hexadecimal, "{byte:02x}"));
            (hexadecimal.into(), Kind::Text)
        }
    }
}
