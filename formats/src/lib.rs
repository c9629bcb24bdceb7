//! Tables, GIS files and terrain grids as people save them. Nothing here knows of road networks.
//!
//! - Read CSV, a workbook, GeoJSON, a GeoPackage or an XTF, and find its columns by [`Field`]: [`Table::read`].
//! - Read all that has geometry: [`Table::read_features`], and `Sewer` for manholes and pipes in SIA 405.
//! - Read a long text a few megabytes at a time: [`Batches`].
//! - Take values out of it: [`Table::text`], [`Table::numbers`], [`Table::date`], [`Table::typed`].
//! - Build a table in code: [`Table::new`], [`Table::push_row`].
//! - Work on columns in memory: [`Table::of_frame`], [`Layer::result_columns`].
//! - Write a table with results appended: [`Layer`], [`Writer`].
//! - Go to WGS84 and back: [`Projection`].
//! - Look up the terrain: [`Grid`], [`Heights`].
//! - Read designed alignments: [`LandXml`].
//! - Read all sheets of a workbook: [`Table::read_sheets`].
//! - Read ground investigation data: [`Ags`].
//! - Read surfaces and bodies from DXF, OBJ, STL or GOCAD: [`Mesh`].
//!
//! ```
//! use achsband_fileio::Input;
//! use achsband_findings::Findings;
//! use achsband_formats::{Cell, Column, Layer, ReadOptions, Table, Writer, fields};
//!
//! let input = Input::from_bytes("signs.csv", "Signale 2026\nBP;Distanz [m]\n0353;1'055,5\n", Table::FORMATS)?;
//! let table = Table::read(input, &[fields::BP, fields::U], &ReadOptions::new(), &mut Findings::new())?;
//! let u = table.numbers(table.require(&fields::U)?)?;
//!
//! let layer = Layer::of_table("signs", &table).with_results([Column::number("twice", 3)], |row, results| {
//!     results.push(u.get(row).value().map(|u| 2.0 * u));
//! });
//! let mut csv = Vec::new();
//! Writer::new().write_csv(&layer, &mut csv)?;
//! assert_eq!(csv, b"BP,Distanz [m],twice\n0353,\"1'055,5\",2111.000\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

achsband_findings::catalogue!();

mod ags;
mod arc;
mod cell;
mod faults;
mod field;
pub mod fields;
mod geometry;
mod grid;
mod landxml;
mod mesh;
mod no_data;
mod projection;
mod read;
#[cfg(feature = "interlis")]
mod sewer;
mod table;
mod unit;
mod write;

pub use ags::{Ags, AgsGroup};
pub use arc::stroke_arc;
pub use cell::{Cell, Column, ColumnType, Reading};
pub use field::{Field, folded};
pub use geometry::{Geometry, Vertex};
pub use grid::{Grid, Heights};
pub use landxml::LandXml;
pub use mesh::{Hull, Mesh};
pub use no_data::is_no_data;
pub use projection::Projection;
pub use read::{Batches, ReadOptions};
#[cfg(feature = "interlis")]
pub use sewer::{Sewer, SewerShape};
pub use table::{DataFrame, DecimalMark, Numbers, Table, TypedColumn, parse_date};
pub use write::{ColumnValues, Layer, OutputFormat, ResultColumns, ResultFrame, Results, Writer};
