//! ASTRA's Axis model. Its attributes are tabled in `achsband-lrs`; here is how a transfer spells them.

mod read;
mod value;
mod write;

use achsband_lrs::{Attribute, Class, Frame};
pub use read::read_axes;
pub use write::write_axes;

/// The attribute that holds a structure, and the structure's name.
type Structure = (&'static str, &'static str);

const VALIDITY: Structure = ("Validity", "ObjectVersionInfo");
const SEGMENT_GEOMETRY: Structure = ("Geometry", "AxisSegmentGeometry");

/// The structure that an attribute stands in. No class has more than one, and it comes last.
fn structure_of(attribute: Attribute) -> Option<Structure> {
    use Attribute::*;
    match attribute {
        VersionValidFrom | VersionValidTo | ObjectValidFrom | ObjectValidTo => Some(VALIDITY),
        SegmentGeometry | LinDist | CaptureMethod | CaptureDate | AccuracyHorizontal | AccuracyVertical => {
            Some(SEGMENT_GEOMETRY)
        }
        _ => None,
    }
}

fn structure_in(class: Class) -> Option<Structure> {
    class.attributes().find_map(structure_of)
}

/// The role by which an object refers to its parent.
fn parent_role(class: Class) -> Option<&'static str> {
    match class {
        Class::AxisSegment => Some("rAxisContainer"),
        Class::Sector => Some("rAxisSegmentLR"),
        Class::CalPoint => Some("rCalibree"),
        Class::Materialization => Some("rAssuree"),
        Class::Plate => Some("rAnnotee"),
        _ => None,
    }
}

fn topic_of(frame: Frame) -> String {
    format!("Axis_{frame}_V1_1.Axis")
}
