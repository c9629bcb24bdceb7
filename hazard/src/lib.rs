//! Swiss natural hazard maps as classified polygons in LV95. Nothing here knows of IFC.
//!
//! - Read GeoJSON, GML, a GeoPackage or an XTF: [`Gathered::read_file`].
//! - Ask a WFS and a WMS: `Services`, with the feature `services`.
//! - Clip it to a site, and say what is known there: [`Site`]. Follow a road through it: [`Site::along`].
//! - Name, order and colour a [`Zone`]: [`Classification`].
//! - Turn a raster into polygons: [`vectorise()`].
//!
//! ```
//! use achsband_fileio::Input;
//! use achsband_findings::Findings;
//! use achsband_hazard::{Gathered, Process};
//!
//! let text = r#"{"type": "Feature", "properties": {"gefahrenstufe": "mittel"}, "geometry":
//!     {"type": "Polygon", "coordinates": [[[7.43, 46.95], [7.44, 46.95], [7.44, 46.96], [7.43, 46.95]]]}}"#;
//! let input = Input::from_bytes("zones.geojson", text, Gathered::FORMATS)?;
//! let mut gathered = Gathered::default();
//! gathered.read_file(input, Some(Process::Water), &mut Findings::new())?;
//! assert_eq!(gathered.zones[0].classification.to_string(), "hazard_area-water-mean");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

achsband_findings::catalogue!();

mod along;
mod classification;
mod gathered;
mod heights;
mod layer;
mod outline;
mod read;
#[cfg(feature = "services")]
mod services;
mod site;
mod vectorise;
mod words;

pub use along::HazardStretch;
pub use classification::Classification;
pub use gathered::{Gathered, Zone};
pub use layer::{Layer, Process};
pub use outline::{around, outline_of, rectangle};
#[cfg(feature = "services")]
pub use services::Services;
pub use site::{Site, Subject};
pub use vectorise::vectorise;
