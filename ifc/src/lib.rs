//! IFC files, for road networks and alignments.
//!
//! - Write a network, its events and designed alignments as IFC4X3_ADD2: [`Content`].
//! - Open a file of any schema from IFC2X3 to IFC4X4: [`Model::open`].
//! - Take them back: [`Model::read`].
//! - Take its designed alignments: [`Model::read_designs`], [`Model::check_designs`].
//! - Write boreholes and ground models, and take them back: `GroundContent`, with the feature `geology`.
//! - Ask where a model of any size lies, or put it somewhere else: [`PlacedModel`].
//! - Write hazard zones: `HazardContent`, with the feature `hazard`.
//! - Get the shapes and properties of any model's elements: [`Model::read_objects`].
//!
//! The layers, from the bottom: `schema` knows names and types, `step` knows the syntax, `read` and `write` know
//! what every IFC file has (units, placements, properties), and `alignment`, `rbbs` and `events` are the mappings.
//!
//! ```
//! use achsband_fileio::{Format, Input};
//! use achsband_findings::Findings;
//!
//! let model = achsband_ifc::Model::open(Input::open("../testcases/inputs/drawn.ifc".as_ref(), &[Format::Ifc])?)?;
//! let found = model.read(None, &mut Findings::new())?;
//! assert_eq!(found.designs.len(), 1);
//! # Ok::<(), achsband_findings::Finding>(())
//! ```

#![cfg_attr(not(feature = "geology"), allow(dead_code, reason = "some of the builder serves only optional mappings"))]

achsband_findings::catalogue!();

#[macro_use]
mod schema;
#[macro_use]
mod step;

mod alignment;
mod content;
mod events;
#[cfg(feature = "geology")]
mod geology;
mod georef;
mod guid;
#[cfg(feature = "hazard")]
mod hazard;
mod objects;
mod rbbs;
mod read;
mod write;

pub use content::{Content, Found};
pub use events::{Body, PlacedEvent, as_global_id, element_class, global_id_of};
#[cfg(feature = "geology")]
pub use geology::GroundContent;
pub use georef::{NewPlace, PlacedModel};
#[cfg(feature = "hazard")]
pub use hazard::HazardContent;
pub use objects::Object;
pub use read::Model;
pub use write::{Header, Schema};
