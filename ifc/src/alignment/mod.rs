//! IfcAlignment, to and from the core's `Alignment`.

mod read;
mod write;

pub(crate) use read::{Cache, read_alignment, read_designs};
pub(crate) use write::{AlignmentWriter, Identity, precision_of, site_of, write_design};
