//! Gathers the hazard maps of a job, from its files or from the services.

use achsband_findings::{Finding, Findings, message};
use achsband_hazard::{Gathered, Process};
use geo::Rect;

use super::HazardSources;
use crate::running::{Context, Stop, rules};

impl HazardSources {
    /// Half a map would pass for a map with less hazard, so any error ends the job.
    pub(super) fn gather(
        &self,
        bounds: Rect,
        skips_invalid: bool,
        context: &mut Context<'_>,
    ) -> Result<Gathered, Stop> {
        let process = self.process.as_deref().map(str::parse::<Process>).transpose();
        let process = process.map_err(|fault| rules::unreadable("process", fault.cause().clone()))?;
        let (mut gathered, mut of_features) = (Gathered::default(), Findings::new());
        for file in &self.from {
            let input = context.source(file).open(Gathered::FORMATS, &context.options());
            context.findings.keep(input.and_then(|input| gathered.read_file(input, process, &mut of_features)));
        }
        if self.from.is_empty() {
            let fetched = self.fetch(bounds, &mut gathered, &mut of_features, context);
            context.findings.keep(fetched);
        }
        context.add_skippable(of_features, skips_invalid);
        if context.findings.has_errors() { Err(Stop::Reported) } else { Ok(gathered) }
    }

    #[cfg(feature = "hazard")]
    fn fetch(
        &self,
        bounds: Rect,
        gathered: &mut Gathered,
        findings: &mut Findings,
        context: &Context<'_>,
    ) -> Result<(), Finding> {
        use achsband_hazard::{Layer, Services};
        if !context.inputs.reach_the_disk() {
            return Err(needs_files());
        }
        let mut services = Services::new().progress(context.progress.clone());
        if let Some(url) = &self.wfs {
            services = services.wfs(url);
        }
        if let Some(url) = &self.wms {
            services = services.wms(url);
        }
        if let Some(file) = &self.netrc {
            context.spare(file);
            services = services.netrc(context.path_of(file).unwrap_or(file.as_ref()));
        }
        let named = self.layers.iter().flat_map(|list| list.split(',')).map(str::parse::<Layer>);
        let named =
            named.collect::<Result<Vec<_>, _>>().map_err(|fault| rules::unreadable("layers", fault.cause().clone()))?;
        let usual = [Layer::HazardArea, Layer::SynopticIntensity, Layer::Runoff];
        services.fetch(if named.is_empty() { &usual } else { &named }, bounds, gathered, findings)
    }

    #[cfg(not(feature = "hazard"))]
    fn fetch(&self, _: Rect, _: &mut Gathered, _: &mut Findings, _: &Context<'_>) -> Result<(), Finding> {
        Err(needs_files())
    }
}

fn needs_files() -> Finding {
    message!("hazard-maps-as-files").error("wrong_call")
}
