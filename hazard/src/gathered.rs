//! What the readers find.

use achsband_findings::Finding;
use geo::Polygon;

use crate::{Classification, Layer, Process};

/// One polygon of a hazard map.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Zone {
    /// What it stands for.
    pub classification: Classification,
    /// In LV95, valid and not clipped. The outer ring runs counter-clockwise.
    pub polygon: Polygon<f64>,
    /// The file's name, or the service's URL without its login and tokens.
    pub source: String,
    /// The feature's identifier in its source. The parts of a multi-polygon share it.
    pub id: Option<String>,
}

/// All that files and services have given so far.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Gathered {
    /// In the order of their sources.
    pub zones: Vec<Zone>,
    /// Where a source says that a process was assessed in full, or needs no assessment.
    pub assessed: Vec<(Process, Polygon<f64>)>,
    /// `EarthquakeZone`, `SubsoilClass` and `HailSize50Years`, with their values as the server words them.
    pub site_values: Vec<(String, String)>,
    /// The servers' original answers, under unique file names that no server has a say in. Where they repeat a
    /// password or a token, it is replaced by `***`.
    pub answers: Vec<(String, Vec<u8>)>,
    /// A line for each request.
    pub log: Vec<String>,
    /// Each product and process that was looked for, once. The process is as in [`Classification::process`]; for a
    /// value of the site it is the name in `site_values`.
    pub asked: Vec<(Layer, String)>,
    /// Whether a feature was left out. It may lie anywhere, so no assessment can vouch that a place has no zone.
    pub(crate) is_incomplete: bool,
}

impl Gathered {
    pub(crate) fn note_asked(&mut self, layer: Layer, process: &str) {
        if !self.asked.iter().any(|asked| asked.0 == layer && asked.1 == process) {
            self.asked.push((layer, process.to_owned()));
        }
    }

    /// Half a map would pass for a map with less hazard, so failed work leaves only its log and its answers.
    pub(crate) fn all_or_nothing(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<(), Finding>,
    ) -> Result<(), Finding> {
        let (zones, assessed) = (self.zones.len(), self.assessed.len());
        let (site_values, asked) = (self.site_values.len(), self.asked.len());
        work(self).inspect_err(|_| {
            self.zones.truncate(zones);
            self.assessed.truncate(assessed);
            self.site_values.truncate(site_values);
            self.asked.truncate(asked);
        })
    }
}
