//! The ground as GEOL_BIM describes it: boreholes, tunnel bands, bodies and surfaces, voxels and observations.
//!
//! - Read workbooks, tables, AGS4 and meshes, and check them together: [`Draft`], which gives a [`Ground`].
//! - Find the place at a depth: [`Hole::at`].
//! - Lay tunnel bands on their axis, and give holes their station: [`Ground::place_along`].
//! - Predict what a tunnel will meet: [`Ground::predict`].
//! - Join voxels into hulls: [`Ground::merge_voxels`].
//! - Write it: [`Ground::write_workbook`], [`Ground::interval_layer`]. Its IFC mapping is in `achsband-ifc`.
//! - Hand out a form or the requirements: [`Template`], [`write_ids`].
//!
//! Every reader turns its file into the sheets of the workbook, so all inputs get the same checks. What a sheet holds,
//! and where each value goes in IFC, is defined once: [`Sheet`] and [`Attribute`].
//!
//! ```
//! use achsband_fileio::Input;
//! use achsband_findings::Findings;
//! use achsband_geology::{Draft, Sheet};
//!
//! let (mut draft, mut findings) = (Draft::new(), Findings::new());
//! for (sheet, text) in [
//!     (Sheet::Borehole, "borehole,e,n,h\nSB-1,2600000,1200000,540\n"),
//!     (Sheet::Interval, "borehole,from,to,classifier\nSB-1,0,12.5,Moraine\n"),
//! ] {
//!     draft.add_table(sheet, Input::from_bytes("table.csv", text, Draft::FORMATS)?, &mut findings)?;
//! }
//! let ground = draft.finish(&mut findings);
//! let hole = &ground.holes()[0];
//! assert_eq!(hole.at(hole.intervals[0].to).map(|pose| pose.point().h), Some(Some(527.5)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

achsband_findings::catalogue!();

mod along;
mod angle;
mod catalogue;
mod colour;
mod draft;
mod ground;
mod hole;
mod merge;
mod no_data;
mod page;
mod read;
mod record;
mod write;

pub use achsband_formats::{Cell, Hull, Mesh};
pub use along::{Axes, Band, BandEnd, BandPlace, Prediction};
pub use catalogue::{Attribute, Content, Home, Sheet};
pub use colour::parse as parse_colour;
pub use draft::{DipSign, Draft};
pub use ground::{Collection, Feature, Ground, Observation, Process, SurveyPoint, Voxel};
pub use hole::{Course, Hole, Interval};
pub use page::Rows;
pub use record::{Property, Record};
pub use write::{Template, write_ids};
