//! What the jobs on tables share: where rows come from and go to, and how a row gets its status.

mod carried;
mod geometry;
mod locations;
mod model;
mod objects;
mod options;
mod replaced;
mod rows;
mod sink;
mod source;
mod validity;

pub(crate) use carried::Carried;
pub(crate) use geometry::{line_of, point_of, vertex_of};
pub(crate) use locations::{Located, LocationColumns, Offsets, describe_doubt, location_fields, push_location};
pub(crate) use model::read_model;
pub(crate) use objects::Objects;
pub use options::Options;
pub(crate) use replaced::Replaced;
pub(crate) use rows::{Fault, RowJob, report, write_rows};
pub(crate) use sink::Sink;
pub use sink::{Destination, Tally};
pub use source::Source;
pub(crate) use validity::{is_event_valid_on, is_valid_on, valid_rows};
