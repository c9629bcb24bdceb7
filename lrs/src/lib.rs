//! Linear referencing as Swiss road authorities do it: by axis, reference point and distance. No file format, no I/O.
//!
//! - Put a field measure on any curve: [`Calibration`] and [`Calibrated`].
//! - Make a checked [`Network`] from loose [`Record`]s in any order: [`Draft`].
//! - Find the coordinates of a [`Location`]: [`Network::locate`].
//! - Find what lies between two places: [`Place::stretch_to`].
//! - Find the location of a point, or the extent of an object: [`Projector`].
//! - Give heights to flat axes: [`Network::lifted_onto_points`], [`Network::lifted_onto_terrain`].
//! - Locate on designed alignments by station: [`Designs`]. Make an axis of one: [`Design::to_axis`].
//! - Cut tables of line events against each other: [`Overlay`].
//! - Follow a change: [`Network::changes_to`], [`Network::updated`], [`Network::spliced`], [`Relocator`].
//! - Take a part of a network: [`Network::split`].
//!
//! A location comes to its coordinates in three steps: [`Network::sector`] finds the reference point,
//! [`SectorRef::locate`] adds `u` to its measure, and [`Calibrated::at`] turns the measure into a pose.
//!
//! ```
//! use achsband_alignment::{PlanDistance, Point, Polyline};
//! use achsband_lrs::{Calibrated, Calibration, Measure};
//!
//! // The field calls these 100 m on the map 110 m.
//! let line = Polyline::new([Point::new(0.0, 0.0), Point::new(100.0, 0.0)])?;
//! let knots = [(0.0, 0.0), (100.0, 110.0)].map(|(map, field)| (PlanDistance::new(map), Measure::new(field)));
//! let (_, pose) = Calibrated::new(line, Calibration::new(knots)?)?.at(Measure::new(55.0))?;
//! assert_eq!(pose.offset(2.0, 0.0), Point::new(50.0, -2.0));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

achsband_findings::catalogue!();

mod calibration;
mod change;
mod design;
mod draft;
mod event;
mod frame;
mod heights;
mod key;
mod location;
mod model;
mod names;
mod network;
mod overlay;
mod projection;

pub use calibration::{Calibrated, Calibration, CalibrationError, Measure};
pub use change::{AxisChange, Change, Detail, Fate, Relocated, Relocator, Rule, Splice};
pub use design::{CHORD_TOLERANCE, Design, DesignPlace, Designs, NewAxis, ProfileNames, level_beyond_profile};
pub use draft::{Draft, SECTOR_TOLERANCE, Settings};
pub use event::{Datum, Event, OwnShape};
pub use frame::Frame;
pub use key::{AxisKey, PositionCode};
pub use location::{LocateError, Location, Part, Place, SectorRef, Stretch, parse_station, parse_station_location};
pub use model::{Attribute, Class, Kind, ParseError, Record, Value, on_millimetre_grid, to_millimetre};
pub use names::is_same_name;
pub use network::{Axis, CalPoint, Network, Sector, Segment, Selection};
pub use overlay::{Overlay, Pieces};
pub use projection::{Extent, Nearest, Projection, Projector, Reach, Wireframe};
pub use uuid::Uuid;
