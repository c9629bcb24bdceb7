use achsband_lrs::Rule;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::running::{Context, InputFile, Job, ProfileChoice, Reading, Stop, TableReport, Writing};

/// Carry events from an old network to a changed one
///
/// A row is ok where its sector keeps its name, length and course. Elsewhere the rule decides.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Relocate {
    /// The network that the events are on
    pub old: InputFile,
    /// The changed network
    pub new: InputFile,
    /// A table of point or line events
    pub table: InputFile,
    /// What happens to an event on a sector that has changed. With stay, it keeps its place on the ground. With move,
    /// it keeps v, and its share of the way between the reference points that both networks have. With retire, it
    /// loses its location
    #[schemars(extend("x-value" = "RULE"))]
    pub rule: RuleChoice,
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

/// What happens to an event on a sector that has changed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum RuleChoice {
    /// It keeps its place on the ground, and gets a new u and v.
    #[default]
    Stay,
    /// It keeps v, and its share of the way.
    Move,
    /// It loses its location.
    Retire,
}

impl Job for Relocate {
    type Report = TableReport;
    const NAME: &'static str = "relocate";
    const ARGUMENTS: &'static [&'static str] = &["old", "new", "table"];

    fn work(&self, context: &mut Context<'_>) -> Result<TableReport, Stop> {
        let options = self.reading.apply(self.writing.options(context)?)?;
        let (old, new) =
            (context.indexed(&self.old, None, &self.profile)?, context.indexed(&self.new, None, &self.profile)?);
        let table = context.replaceable_source(&self.table);
        let rule = match self.rule {
            RuleChoice::Stay => Rule::Stay,
            RuleChoice::Move => Rule::Move,
            RuleChoice::Retire => Rule::Retire,
        };
        self.writing
            .write(context, |destination, findings| old.relocate((&new, rule), table, destination, &options, findings))
    }
}
