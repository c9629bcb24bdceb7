use achsband_lrs::{AxisChange, Detail, Location, to_millimetre};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::running::{Context, InputFile, Job, ProfileChoice, Report, Stop, counted};

/// Say what changed between two networks
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Diff {
    /// A network in XTF or IFC
    pub old: InputFile,
    /// Another, in either format
    pub new: InputFile,
    /// How designs are read
    #[serde(flatten)]
    pub profile: ProfileChoice,
}

/// How two networks differ.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct DiffReport {
    /// Each axis that differs. It is empty if the networks are the same
    pub changes: Vec<AxisDifference>,
    #[serde(skip)]
    has_events: bool,
}

/// How one axis differs.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct AxisDifference {
    /// Its key
    pub axis: String,
    /// `added`, `removed` or `changed`
    pub change: String,
    /// An object for each difference, whose `kind` tells its other fields
    pub details: Vec<Value>,
    #[serde(skip)]
    sentences: Vec<String>,
}

impl Job for Diff {
    type Report = DiffReport;
    const NAME: &'static str = "diff";
    const ARGUMENTS: &'static [&'static str] = &["old", "new"];

    fn work(&self, context: &mut Context<'_>) -> Result<DiffReport, Stop> {
        let (old, new) =
            (context.indexed(&self.old, None, &self.profile)?, context.indexed(&self.new, None, &self.profile)?);
        Ok(DiffReport {
            changes: old.network()?.changes_to(new.network()?)?.iter().map(AxisDifference::of).collect(),
            has_events: !old.events().is_empty() || !new.events().is_empty(),
        })
    }
}

impl AxisDifference {
    fn of(axis: &AxisChange) -> Self {
        Self {
            axis: axis.axis.clone(),
            change: axis.change.to_string(),
            details: axis.details.iter().map(as_json).collect(),
            sentences: axis.details.iter().map(ToString::to_string).collect(),
        }
    }
}

impl Report for DiffReport {
    fn shows_difference(&self) -> bool {
        !self.changes.is_empty()
    }

    fn lines(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for AxisDifference { axis, change, sentences, .. } in &self.changes {
            lines.push(format!("{axis} {change}"));
            lines.extend(sentences.iter().map(|sentence| format!("  {sentence}")));
        }
        lines
    }

    fn summary(&self) -> Option<String> {
        Some(match (self.changes.len(), self.has_events) {
            (0, false) => "the networks are the same".into(),
            (0, true) => "the networks are the same; events are not compared".into(),
            (count, _) => counted(count, "axis differs", "axes differ"),
        })
    }
}

fn as_json(detail: &Detail) -> Value {
    let span = |ends: &Option<[Location; 2]>| {
        ends.as_ref()
            .map(|[from, to]| json!({ "from_bp": from.bp(), "from_u": from.u(), "to_bp": to.bp(), "to_u": to.u() }))
    };
    match detail {
        Detail::Object { class, name, change } => {
            json!({ "kind": change.to_string(), "class": class.name(), "name": name })
        }
        Detail::Value { class, name, attribute, old, new } => {
            json!({ "kind": "value", "class": class.name(), "name": name, "attribute": attribute, "old": old, "new": new })
        }
        Detail::Moved { old, new, shift, lift } => {
            json!({ "kind": "moved", "old": span(old), "new": span(new), "shift": to_millimetre(*shift), "lift": to_millimetre(*lift) })
        }
        other => json!({ "kind": "other", "message": other.to_string() }),
    }
}
