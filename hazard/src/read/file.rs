//! A hazard map from a file.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use achsband_fileio::{Format, Input};
use achsband_findings::{Finding, Findings, message, quoted};
use achsband_formats::{ReadOptions, Table};

use super::{Fallback, Feature, Theme, assessment, classify, gml};
use crate::words::Vocabulary;
use crate::{Gathered, Layer, Process};

impl Gathered {
    /// GeoJSON, GML, GeoPackage and XTF.
    pub const FORMATS: &[Format] = &[Format::Json, Format::Xml, Format::Sqlite, Format::Xtf];

    /// Adds a file's hazard areas, intensities and assessment areas. `process` is for features that name none.
    /// Without it, such features take the process in the name of their collection or their file.
    ///
    /// A feature that cannot be read is an error in `findings`. If the call fails, nothing is added.
    pub fn read_file(
        &mut self,
        input: Input,
        process: Option<Process>,
        findings: &mut Findings,
    ) -> Result<(), Finding> {
        let origin = input.origin().clone();
        let (features, collection) = features_of(input, findings)?;
        let file = Path::new(origin.file_name()).file_name().and_then(|name| name.to_str());
        let fallback = Fallback { given: process, names: collection.as_deref().into_iter().chain(file).collect() };
        if features.is_empty() {
            let process = fallback.process().ok_or_else(|| classify::missing_process().at(origin))?;
            self.note_asked(Layer::HazardArea, process.name());
            return Ok(());
        }
        let is_read = |feature: &&Feature| Theme::of(feature).is_some_and(|theme| theme != Theme::NotRead);
        let read_layers: BTreeSet<&str> =
            features.iter().filter(is_read).map(|feature| feature.layer.as_str()).collect();
        if read_layers.is_empty() {
            let help = message!("hazard-needs-level-attribute");
            return Err(message!("hazard-file-without-map").error("no_hazard_map").at(origin).advise(help));
        }
        let mut others = BTreeMap::<&str, usize>::new();
        let first_zone = self.zones.len();
        self.all_or_nothing(|gathered| {
            for feature in &features {
                if read_layers.contains(feature.layer.as_str()) {
                    gathered.add_feature(feature, origin.file_name(), &fallback, findings)?;
                } else {
                    *others.entry(&feature.layer).or_default() += 1;
                }
            }
            Ok(())
        })?;
        let mut of_zones = self.zones[first_zone..].iter().map(|zone| zone.classification.main_process()).peekable();
        if let Some(given) =
            process.filter(|&given| of_zones.peek().is_some() && of_zones.all(|its| its != Some(given)))
        {
            let doubt = message!("hazard-process-unused", process = given).warning("unused_setting");
            findings.push(doubt.at(origin.clone()));
        }
        // A process that is nowhere assessed has no zones, and must not pass for harmless by going unmentioned.
        let assessments = features.iter().filter(|feature| Theme::of(feature) == Some(Theme::Assessment));
        for named in assessments.flat_map(assessment::named_processes) {
            if process.is_none_or(|wanted| wanted == named) && self.assessed.iter().all(|(its, _)| *its != named) {
                self.note_asked(Layer::HazardArea, named.name());
            }
        }
        findings.extend(others.into_iter().map(|(layer, count)| {
            message!("hazard-layer-not-read", layer = quoted(layer), count)
                .warning("layer_not_read")
                .at(origin.clone())
                .advise(message!("hazard-see-rest-in-gis"))
        }));
        Ok(())
    }
}

/// The features, and the name that a GeoJSON gives them.
fn features_of(input: Input, findings: &mut Findings) -> Result<(Vec<Feature>, Option<String>), Finding> {
    let (origin, format) = (input.origin().clone(), input.format());
    if format != Format::Xml {
        let table = Table::read_features(input, &ReadOptions::new(), findings)?;
        return Ok((Feature::all_of(&table, format == Format::Xtf), table.collection_name().map(str::to_owned)));
    }
    let page = gml::read(input, findings)?;
    if page.next.is_some() || page.matched.is_some_and(|matched| matched > page.features.len()) {
        let doubt = message!("hazard-one-page", count = page.features.len()).warning("partial_answer");
        findings.push(doubt.at(origin).advise(message!("hazard-read-other-pages")));
    }
    Ok((page.features, None))
}
