//! IfcAlignment, to and from the core's `Alignment`.

mod layouts;
mod read;
mod write;

pub(crate) use read::read_alignment;
pub(crate) use write::{AlignmentWriter, Identity, precision_of, site_of, write_design};
