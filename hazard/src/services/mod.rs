//! Hazard maps from a WFS and a WMS.

mod capabilities;
mod client;
mod image;
mod pace;
mod paging;
mod runoff;
mod site;
mod url;
mod wfs;

use std::collections::BTreeSet;

use achsband_fileio::Progress;
use achsband_findings::{Finding, Findings};
use geo::Rect;

use crate::read::polygons::is_in_lv95;
use crate::{Gathered, Layer};
use capabilities::Capabilities;
use client::Client;
use url::Service;

const DEFAULT_WFS: &str = "https://geodienste.ch/db/gefahrenkarten_v1_3_0/deu";
const DEFAULT_WMS: &str = "https://wms.geo.admin.ch/";

/// Where to ask for hazard maps.
#[derive(Clone, Debug)]
pub struct Services {
    wfs: String,
    wms: String,
    progress: Progress,
}

impl Default for Services {
    fn default() -> Self {
        Self::new()
    }
}

impl Services {
    /// The WFS of geodienste.ch and the WMS of geo.admin.ch.
    pub fn new() -> Self {
        Self { wfs: DEFAULT_WFS.to_owned(), wms: DEFAULT_WMS.to_owned(), progress: Progress::new() }
    }

    /// The WFS 2.0 for hazard areas and intensities.
    #[must_use]
    pub fn wfs(mut self, url: impl Into<String>) -> Self {
        self.wfs = url.into();
        self
    }

    /// The WMS 1.3.0 for runoff, earthquake zone, subsoil class and hail size.
    #[must_use]
    pub fn wms(mut self, url: impl Into<String>) -> Self {
        self.wms = url.into();
        self
    }

    /// Where to tell what is being fetched.
    #[must_use]
    pub fn progress(mut self, progress: Progress) -> Self {
        self.progress = progress;
        self
    }

    /// Adds what `layers` hold within `extent`, which is in LV95. A service that no layer needs is not contacted.
    ///
    /// If a request fails, so does the call, and `into` gains only the log and the answers.
    pub fn fetch(
        &self,
        layers: &[Layer],
        extent: Rect<f64>,
        into: &mut Gathered,
        findings: &mut Findings,
    ) -> Result<(), Finding> {
        if let Some(corner) = [extent.min(), extent.max()].iter().find(|corner| !is_in_lv95(corner.x, corner.y)) {
            let message = format!("the area's corner {}, {} lies outside the range of LV95", corner.x, corner.y);
            return Err(
                Finding::error("outside_crs", message).with_help("give east before north, as in 2600000,1200000")
            );
        }
        let grid = layers.contains(&Layer::Runoff).then(|| runoff::Grid::covering(extent)).transpose()?;
        let (from_wfs, from_wms): (BTreeSet<Layer>, BTreeSet<Layer>) =
            layers.iter().partition(|layer| matches!(layer, Layer::HazardArea | Layer::SynopticIntensity));
        into.all_or_nothing(|gathered| {
            let mut client = Client::new(gathered, &self.progress);
            if !from_wfs.is_empty() {
                wfs::fetch(&mut client, &Service::wfs(&self.wfs)?, &from_wfs, extent, findings)?;
            }
            if !from_wms.is_empty() {
                let service = Service::wms(&self.wms)?;
                let offered = Capabilities::fetch(&mut client, &service)?;
                if let Some(grid) = grid {
                    runoff::fetch(&mut client, &service, &offered, &grid, findings)?;
                }
                for value in site::VALUES.iter().filter(|value| from_wms.contains(&value.layer)) {
                    value.fetch(&mut client, &service, &offered, extent.center(), findings)?;
                }
            }
            Ok(())
        })
    }
}
