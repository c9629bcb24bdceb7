//! Bands, maps, profiles and logs as SVG or PNG, and a report for the browser.
//!
//! ```
//! use achsband::{Findings, Options, Selection};
//!
//! let (options, mut findings) = (Options::new(), Findings::new());
//! let mut dataset = achsband::open("samples/junction.xtf")?;
//! dataset.add_events("samples/pavement.csv", &options, &mut findings)?;
//! let motorway = dataset.select(&Selection::new().axis("CH:N99+"), &mut findings).ok_or(findings)?;
//! assert!(motorway.scene().band(None, None)?.svg().contains("Axis CH:N99+"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::path::Path;

pub use achsband_draw::*;
use achsband_fileio::{Format, Outputs};
use achsband_findings::Finding;

use crate::{Dataset, Options, Source};

impl Dataset {
    /// Its network, events and designs, to be drawn.
    pub fn scene(&self) -> Scene<'_> {
        let scene = Scene::new(self.epsg()).designs(self.designs());
        self.network.as_ref().map_or(scene.clone(), |network| scene.network(network, self.events()))
    }
}

/// Whether a file is one for [`Reader`](crate::Reader), and whether one for [`geology::add`](crate::geology::add).
pub fn readers_of(path: &Path) -> Result<(bool, bool), Finding> {
    readers_of_source(&path.into(), &Options::new())
}

pub(crate) fn readers_of_source(source: &Source, options: &Options) -> Result<(bool, bool), Finding> {
    let input = source.open(&[crate::Reader::FORMATS, achsband_geology::Draft::FORMATS].concat(), options)?;
    Ok(match input.format() {
        Format::Ifc => (true, achsband_ifc::Model::open(input)?.is_ground()),
        format => (crate::Reader::FORMATS.contains(&format), !crate::Reader::FORMATS.contains(&format)),
    })
}

/// Writes a picture: as PNG if the path ends so, and else as SVG.
pub fn write(picture: &Picture, path: &Path) -> Result<(), Finding> {
    write_into(&Outputs::new(), picture, path)
}

pub(crate) fn write_into(outputs: &Outputs, picture: &Picture, path: &Path) -> Result<(), Finding> {
    let is_png = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("png"));
    let bytes = if is_png { picture.png()? } else { picture.svg().into() };
    outputs.write(path, |file| file.write_all(&bytes))
}
