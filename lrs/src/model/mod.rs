//! The classes and attributes of RBBS, as data. Readers, writers and checks all go by these tables.

mod attribute;
mod class;
mod record;
mod value;

pub use attribute::{Attribute, Kind};
pub use class::Class;
pub use record::Record;
pub use value::{ParseError, Value, on_millimetre_grid, to_millimetre};
