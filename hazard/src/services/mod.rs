//! Hazard maps from a WFS and a WMS.

mod capabilities;
mod client;
mod image;
mod netrc;
mod pace;
mod paging;
mod runoff;
mod secrets;
mod site;
mod trust;
mod url;
mod wfs;

use std::collections::BTreeSet;
use std::fmt;
use std::path::PathBuf;

use achsband_fileio::Progress;
use achsband_findings::{Finding, Findings, Message, message};
use geo::Rect;

use crate::read::polygons::is_in_lv95;
use crate::{Gathered, Layer};
use capabilities::Capabilities;
use client::{Client, is_loopback};
use netrc::Netrc;
use url::{Service, host_of};

const DEFAULT_WFS: &str = "https://geodienste.ch/db/gefahrenkarten_v1_3_0/deu";
const DEFAULT_WMS: &str = "https://wms.geo.admin.ch/";

/// Where to ask for hazard maps. A login or a token in a URL is sent, and is shown nowhere.
#[derive(Clone)]
pub struct Services {
    wfs: String,
    wms: String,
    netrc: Option<PathBuf>,
    progress: Progress,
}

impl fmt::Debug for Services {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = |url: &str| Service::wfs(url, &Netrc::default()).ok().map(|service| service.url);
        f.debug_struct("Services")
            .field("wfs", &shown(&self.wfs))
            .field("wms", &shown(&self.wms))
            .finish_non_exhaustive()
    }
}

impl Default for Services {
    fn default() -> Self {
        Self::new()
    }
}

impl Services {
    /// The WFS of geodienste.ch and the WMS of geo.admin.ch.
    pub fn new() -> Self {
        Self { wfs: DEFAULT_WFS.to_owned(), wms: DEFAULT_WMS.to_owned(), netrc: None, progress: Progress::new() }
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

    /// A netrc file with logins. Each goes only to the host of its `machine`, and a login in a URL comes first.
    #[must_use]
    pub fn netrc(mut self, path: impl Into<PathBuf>) -> Self {
        self.netrc = Some(path.into());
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
            return Err(message!("service-corner-outside", east = corner.x, north = corner.y)
                .error("outside_crs")
                .advise(message!("service-east-before-north")));
        }
        let grid = layers.contains(&Layer::Runoff).then(|| runoff::Grid::covering(extent)).transpose()?;
        let (from_wfs, from_wms): (BTreeSet<Layer>, BTreeSet<Layer>) =
            layers.iter().partition(|layer| matches!(layer, Layer::HazardArea | Layer::SynopticIntensity));
        let logins = self.netrc.as_deref().map(Netrc::read).transpose()?.unwrap_or_default();
        let wfs = (!from_wfs.is_empty()).then(|| Service::wfs(&self.wfs, &logins)).transpose()?;
        let wms = (!from_wms.is_empty()).then(|| Service::wms(&self.wms, &logins)).transpose()?;
        self.check_settings(wfs.as_ref(), wms.as_ref(), &logins, findings);
        into.all_or_nothing(|gathered| {
            let mut client = Client::new(gathered, &self.progress);
            if let Some(service) = wfs {
                wfs::fetch(&mut client, &service, &from_wfs, extent, findings)?;
            }
            if let Some(service) = wms {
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

    /// Looks at the services that are about to be asked.
    fn check_settings(&self, wfs: Option<&Service>, wms: Option<&Service>, logins: &Netrc, findings: &mut Findings) {
        let mut unused = |message: Message| findings.push(message.warning("unused_setting"));
        // One server often is both, and is then asked all the same.
        if wfs.is_none() && self.wfs != DEFAULT_WFS && self.wfs != self.wms {
            unused(message!("service-wfs-unused"));
        }
        if wms.is_none() && self.wms != DEFAULT_WMS && self.wms != self.wfs {
            unused(message!("service-wms-unused"));
        }
        let services = wfs.into_iter().chain(wms);
        let is_listed = |service: &Service| host_of(&service.url).is_some_and(|host| logins.login_for(&host).is_some());
        if self.netrc.is_some() && !services.clone().any(is_listed) {
            unused(message!("service-netrc-unused"));
        }
        for service in services.filter(|service| service.secrets.login.is_some()) {
            if !service.url.to_lowercase().starts_with("https:") && !is_loopback(&service.url) {
                let open = message!("service-login-unencrypted").warning("login_unencrypted");
                findings.push(open.at(service.origin()).advise(message!("service-use-https")));
            }
        }
    }
}
