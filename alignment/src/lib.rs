//! The geometry of lines that things are located along. No file format, no I/O.
//!
//! - Find the place and direction at a distance: [`Curve::at`], which gives a [`Pose`].
//! - Describe a surveyed line by its vertices: [`Polyline`].
//! - Describe a designed line by its [`Plan`], [`Profile`] and [`Cant`]: [`Alignment`].
//! - Describe a borehole by its survey: [`WellPath`].
//! - Go from distances to stations and back: [`Stationing`].
//! - Find the gaps and kinks of a design: [`Alignment::flaws`].
//! - Find the nearest places on a design: [`Alignment::feet`].
//! - Find the nearest places on many lines: [`LineIndex`].
//! - Draw a line beside another: [`Polyline::offset`].
//! - Turn a designed line into vertices: [`Alignment::stroke`].
//!
//! Lengths are metres, `e` points east and `n` north, and curvature is positive to the left.
//!
//! ```
//! use achsband_alignment::{Curve, PlanDistance, Point, Polyline};
//!
//! let line = Polyline::new([Point::new(0.0, 0.0), Point::new(30.0, 40.0)])?;
//! let pose = line.at(PlanDistance::new(25.0))?;
//! assert_eq!(pose.offset(5.0, 0.0), Point::new(19.0, 17.0));
//! # Ok::<(), achsband_alignment::GeometryError>(())
//! ```

achsband_findings::catalogue!();

mod alignment;
mod cant;
mod corners;
mod curve;
mod error;
mod flaws;
mod index;
mod length;
mod nearest;
mod normalise;
mod offset;
mod plan;
mod point;
mod polyline;
mod pose;
mod profile;
mod quadrature;
mod stationing;
mod stroke;
mod transform;
mod transition;
mod well_path;

pub use alignment::Alignment;
pub use cant::{Cant, CantElement};
pub use curve::{Curve, Foot};
pub use error::GeometryError;
pub use flaws::{Flaw, FlawKind, Layout};
pub use index::LineIndex;
pub use length::{Along, HoleDistance, PlanDistance, Station};
pub use plan::{Plan, PlanElement, PlanShape};
pub use point::{Direction, Point};
pub use polyline::Polyline;
pub use pose::Pose;
pub use profile::{Profile, ProfileElement, ProfileShape};
pub use stationing::{Equation, StationMatch, Stationing};
pub use transform::Transform;
pub use transition::Transition;
pub use well_path::{SurveyStation, WellPath};
