//! Pictures for an engineering report, and one page to explore. Nothing here opens a file.
//!
//! - Say what there is to show: [`Scene`].
//! - Lay an axis straight, with a lane for each table: [`Scene::band`].
//! - Draw a map, a profile or a borehole's column: [`Scene::map`], [`Scene::profile`], [`Scene::log`].
//! - Draw classified polygons: [`ZoneMap`].
//! - Get SVG or PNG: [`Picture`].
//! - Get a report that works offline: [`Scene::page`].
//!
//! ```
//! let square = vec![vec![[0.0, 0.0], [80.0, 0.0], [80.0, 60.0], [0.0, 60.0]]];
//! let picture = achsband_draw::ZoneMap::new("A < B", square).draw();
//! assert!(picture.svg().contains(">A &lt; B</text>"));
//! assert!(picture.png()?.starts_with(b"\x89PNG"));
//! # Ok::<(), achsband_findings::Finding>(())
//! ```

achsband_findings::catalogue!();

mod band;
mod canvas;
mod frame;
mod labels;
mod lanes;
mod legend;
mod log;
mod map;
mod page;
mod picture;
mod profile;
mod scene;
mod text;
mod zones;

pub use picture::Picture;
pub use scene::Scene;
pub use zones::{Rings, ZoneMap};
