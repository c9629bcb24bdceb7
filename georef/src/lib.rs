//! Where a model lies on the map. No file format, no I/O.
//!
//! - Go between a map and the globe: [`System`].
//! - Ask how much a map distorts: [`System::distortion`].
//! - Find a model's place from control points: [`Fit`], which gives a [`Placing`].
//! - Say what is wrong with a model's place: [`Georeferencing::diagnose`]. `achsband-ifc` reads and sets it.
//!
//! ```
//! use achsband_alignment::Point;
//! use achsband_georef::System;
//!
//! let bern = System::of(2056).ok_or("unknown")?.distortion(Point::new(2_600_000.0, 1_200_000.0)).ok_or("outside")?;
//! assert!((bern.projection - 1.0).abs() < 1e-9);
//! # Ok::<(), &str>(())
//! ```

achsband_findings::catalogue!();

mod diagnosis;
mod fit;
mod georeferencing;
mod placing;
mod system;

pub use fit::{ControlPoint, Fit, Residual, Scaling};
pub use georeferencing::{Conversion, Georeferencing, Level, MAP_SIZED, Stated};
pub use placing::Placing;
pub use system::{Distortion, System};
