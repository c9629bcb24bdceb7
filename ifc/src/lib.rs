//! IFC files, for road networks and alignments.
//!
//! - Write a network as IFC4X3_ADD2: [`write_network`].
//! - Open a file of any schema from IFC2X3 to IFC4X4: [`Model::open`].
//! - Take its network back: [`Model::read_network`].
//!
//! The layers, from the bottom: `schema` knows names and types, `step` knows the syntax, `read` and `write` know
//! what every IFC file has (units, placements, properties), and `alignment` and `rbbs` are the mappings.

#[macro_use]
mod schema;
#[macro_use]
mod step;

mod alignment;
mod guid;
mod rbbs;
mod read;
mod write;

pub use rbbs::write_network;
pub use read::Model;
pub use write::Header;
