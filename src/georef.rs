//! The place of any IFC model on the map: show it, fit it to control points, and set it.
//!
//! ```
//! use achsband::georef::{self, NewPlace, Placing};
//!
//! # let folder = tempfile::tempdir()?;
//! # let (model, placed) = (folder.path().join("model.ifc"), folder.path().join("placed.ifc"));
//! # achsband::Writer::new().write(&achsband::open("samples/junction.xtf")?, &model)?;
//! let place = NewPlace::new(Placing::new([2_683_200.0, 1_247_900.0, 408.0], 30.0, 1.0), 2056);
//! georef::set(&model, &place, &placed, &mut achsband::Findings::new())?;
//!
//! let found = georef::show(&placed)?;
//! assert_eq!((found.levels(), found.diagnose().len()), (vec![50], 0));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::path::Path;

use achsband_alignment::Point;
use achsband_fileio::{Format, Input, Output};
use achsband_findings::{Finding, Findings};
use achsband_formats::{Field, Reading};
pub use achsband_georef::*;
pub use achsband_ifc::NewPlace;
use achsband_ifc::PlacedModel;

use crate::{Options, Source};

pub(crate) const FIELDS: [Field; 7] = [
    Field::length("x", &["local x", "x local", "lokal x"]),
    Field::length("y", &["local y", "y local", "lokal y"]),
    Field::length("z", &["local z", "z local", "lokal z"]),
    Field::length("e", &["east", "easting", "Ost", "Ostwert", "Rechtswert", "est"]),
    Field::length("n", &["north", "northing", "Nord", "Nordwert", "Hochwert"]),
    Field::length("h", &["height", "OrthogonalHeight", "Höhe", "Kote", "altitude", "elevation"]),
    Field::text("name", &["id", "point", "Punkt", "Punktnummer", "Nr", "Bezeichnung", "nom"]),
];

/// What a model says about its place. The file is not held in memory.
pub fn show(path: &Path) -> Result<Georeferencing, Finding> {
    PlacedModel::open(Input::open(path, &[Format::Ifc])?)?.georeferencing()
}

/// Writes the model with a new place. All else in it stays as it is, to the byte.
pub fn set(path: &Path, place: &NewPlace, output: &Path, findings: &mut Findings) -> Result<(), Finding> {
    let model = PlacedModel::open(Input::open(path, &[Format::Ifc])?)?;
    Output::write(output, |file| model.write_placed(place, file, findings))
}

/// Reads a table with `name`, `x`, `y`, `z`, `e`, `n` and `h`. A row that has both heights, and no place in plan on
/// the map or none in the project, is a benchmark. A row that fails is an error in `findings`.
pub fn control_points(
    source: impl Into<Source>,
    options: &Options,
    findings: &mut Findings,
) -> Result<Vec<ControlPoint>, Finding> {
    let table = source.into().read_table(&FIELDS, &options.read, options, findings)?;
    [0, 1, 3, 4].into_iter().try_for_each(|field| table.require(&FIELDS[field]).map(drop))?;
    let columns = FIELDS.map(|field| table.column(&field));
    let readers = columns[..6]
        .iter()
        .map(|column| column.map(|column| table.numbers(column)).transpose())
        .collect::<Result<Vec<_>, _>>()?;
    let read = |row: usize| {
        let value = |field: usize| match readers[field].map(|reader| (reader.get(row), reader)) {
            Some((Reading::Value(metres), _)) if metres.abs() < 1e9 => Ok(Some(metres)),
            Some((reading, reader)) if reading != Reading::Empty || field % 3 != 2 => Err(reader.fault(row)),
            _ => Ok(None),
        };
        let point = |first: usize| {
            Ok::<_, Finding>(Point {
                e: value(first)?.unwrap_or_default(),
                n: value(first + 1)?.unwrap_or_default(),
                h: value(first + 2)?,
            })
        };
        let name = columns[6].map(|column| table.text(row, column)).filter(|name| !name.is_empty());
        let name = name.map_or_else(|| format!("PP{:02}", row + 1), str::to_owned);
        let is_empty = |field: usize| readers[field].is_none_or(|reader| reader.get(row) == Reading::Empty);
        let lacks_plan = [0, 3].into_iter().any(|first| is_empty(first) && is_empty(first + 1));
        let mut found = match value(2)?.zip(value(5)?) {
            Some((z, h)) if lacks_plan => ControlPoint::benchmark(name, z, h, table.row_origin(row)),
            _ => ControlPoint::new(name, point(0)?, point(3)?, table.row_origin(row)),
        };
        let further = table
            .headings()
            .iter()
            .enumerate()
            .filter(|(column, heading)| !columns.contains(&Some(*column)) && !heading.trim().is_empty());
        found.details = further
            .map(|(column, heading)| (heading.trim().into(), table.text(row, column).to_owned()))
            .filter(|it| !it.1.is_empty())
            .collect();
        Ok(found)
    };
    Ok((0..table.len()).filter_map(|row| findings.keep(read(row))).collect())
}
