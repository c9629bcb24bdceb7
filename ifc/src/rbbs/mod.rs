//! RBBS in IFC 4.3, as docs/mapping.md describes it.

mod attributes;
mod curves;
mod markers;
mod measures;
mod read;
mod sectors;
mod segment;
mod write;

use achsband_lrs::Class;
pub(crate) use markers::{FILE_ROUNDING, is_marker};
pub(crate) use read::read_network;
pub(crate) use segment::SegmentLine;
pub(crate) use write::{Written, write_network};

/// Raised when a reader of the previous number would misread a file.
const MAPPING_VERSION: i64 = 1;

const TRANSFER_SET: &str = "CHRBBS_Transfer";
pub(crate) const STATIONING_SET: &str = "Pset_Stationing";

/// The property set that carries the attributes of a class.
fn set_of(class: Class) -> String {
    format!("CHRBBS_{class}")
}

/// The ObjectType of a class that IFC has no predefined type for.
fn object_type_of(class: Class) -> String {
    format!("RBBS {class}")
}
