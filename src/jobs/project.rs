use achsband_alignment::Point;
use achsband_lrs::Selection;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::running::{
    Context, InputFile, Job, ProfileChoice, Reaching, Reading, Stop, TableReport, TableUse, Writing, parse_number,
    rules,
};
use crate::{IndexedDataset, Options};

/// Find the locations of points and objects
///
/// A table has e and n, and perhaps h. The objects of a GeoJSON, GeoPackage, XTF or IFC file each get their stretch
/// and their offsets. A tie between two axes is never settled silently.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Project {
    /// A network in XTF or IFC, or a design in IFC or LandXML
    pub network: InputFile,
    /// One point, a table of points, or a file of objects
    #[schemars(extend("x-value" = "E,N[,H]|FILE"))]
    pub input: InputFile,
    /// Project onto this axis only
    #[serde(default)]
    #[schemars(extend("x-value" = "KEY"))]
    pub axis: Vec<String>,
    /// Project onto this alignment of the file, and give stations
    pub alignment: Option<String>,
    /// Take only the IFC objects of this entity and its subtypes
    #[serde(default)]
    #[schemars(extend("x-value" = "ENTITY"))]
    pub class: Vec<String>,
    /// Give a row for every candidate within reach
    #[serde(default)]
    pub all_candidates: bool,
    /// How far a projection looks
    #[serde(flatten)]
    pub reaching: Reaching,
    /// How the result is written
    #[serde(flatten)]
    pub writing: Writing,
    /// How tables are read
    #[serde(flatten)]
    pub reading: Reading,
    /// How designs are read
    #[serde(flatten)]
    pub profile: ProfileChoice,
}

impl Job for Project {
    type Report = TableReport;
    const NAME: &'static str = "project";
    const ARGUMENTS: &'static [&'static str] = &["network", "input"];
    const TABLE_USE: TableUse = TableUse::Points;

    fn work(&self, context: &mut Context<'_>) -> Result<TableReport, Stop> {
        rules::apart(("alignment", self.alignment.is_some()), ("axis", !self.axis.is_empty()))?;
        let options = self.reading.apply(self.writing.options(context)?)?.reach(self.reaching.reach()?);
        let options = self.class.iter().fold(options.all_candidates(self.all_candidates), Options::class);
        let lines = self.lines(context)?;
        let numbers: Option<Vec<f64>> = self.input.as_str().split(',').map(parse_number).collect();
        let source = match numbers.as_deref() {
            Some(&[e, n]) => Point::new(e, n).into(),
            Some(&[e, n, h]) => Point::new(e, n).with_height(h).into(),
            _ => context.replaceable_source(&self.input),
        };
        self.writing.write(context, |destination, findings| lines.project(source, destination, &options, findings))
    }
}

impl Project {
    fn lines(&self, context: &mut Context<'_>) -> Result<IndexedDataset, Stop> {
        if self.axis.is_empty() {
            return context.indexed(&self.network, self.alignment.as_deref(), &self.profile);
        }
        // The events of a model play no part here, so it is no loss that the selection leaves some out.
        let all = context.lines(&self.network, None, &self.profile)?.with_events([]);
        let selected = all.select(&Selection::of_axes(&self.axis), &mut context.findings);
        selected.map(IndexedDataset::from).ok_or(Stop::Reported)
    }
}
