//! From the features of a file or a WFS to zones.

mod assessment;
mod classify;
mod fallback;
mod feature;
mod file;
pub(crate) mod gml;
pub(crate) mod polygons;
mod theme;

use achsband_findings::{Finding, Findings};

use crate::{Gathered, Zone};
pub(crate) use fallback::Fallback;
#[cfg(feature = "services")]
pub(crate) use fallback::main_process_in;
pub(crate) use feature::Feature;
pub(crate) use theme::Theme;

impl Gathered {
    /// A fault of this feature alone goes to `findings`. One that its whole source will share is returned.
    pub(crate) fn add_feature(
        &mut self,
        feature: &Feature,
        source: &str,
        fallback: &Fallback,
        findings: &mut Findings,
    ) -> Result<(), Finding> {
        if Theme::of(feature) == Some(Theme::Assessment) {
            let polygons = polygons::of(feature, findings)?;
            for process in assessment::assessed_processes(feature, findings) {
                self.assessed.extend(polygons.iter().map(|polygon| (process, polygon.clone())));
            }
            return Ok(());
        }
        let classification = match classify::classification_of(feature, fallback) {
            Ok(classification) => classification,
            Err(fault) if fault.code() == "missing_process" => return Err(feature.place(fault)),
            Err(fault) => {
                findings.push(feature.place(fault));
                self.is_incomplete = true;
                return Ok(());
            }
        };
        self.note_asked(classification.product(), classification.process());
        let mut of_geometry = Findings::new();
        let polygons = polygons::of(feature, &mut of_geometry)?;
        self.is_incomplete |= polygons.is_empty() || of_geometry.has_errors();
        findings.extend(of_geometry);
        self.zones.extend(polygons.into_iter().map(|polygon| Zone {
            classification: classification.clone(),
            polygon,
            source: source.to_owned(),
            id: feature.id.clone(),
        }));
        Ok(())
    }
}
