//! Events as products along their axis, as docs/mapping.md describes them.

mod body;
mod class;
mod columns;
mod mesh;
mod positions;
mod read;
mod resolve;
mod write;

pub use body::Body;
pub use class::element_class;
pub(crate) use positions::Positions;
pub(crate) use read::read_events;
pub use resolve::PlacedEvent;
pub(crate) use write::write_events;
pub use write::{as_global_id, global_id_of};

const EVENT_SET: &str = "CHRBBS_Event";
pub(crate) const LOCATION_SET: &str = "CHRBBS_Location";
const OFFSET_NAMES: [&str; 3] = ["U", "V", "W"];
