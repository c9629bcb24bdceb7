use std::path::PathBuf;

use achsband::Location;
use achsband::lrs::{Detail, to_millimetre};
use serde_json::{Value, json};

use crate::cli::Run;
use crate::cli::report::counted;

/// Say what changed between two networks
///
/// The exit status is 0 if they are the same, and 1 if they differ. So it also proves a round trip.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  achsband diff axes.xtf project.ifc")]
pub(crate) struct Diff {
    /// A network in XTF or IFC
    old: PathBuf,
    /// Another, in either format
    new: PathBuf,
    /// The exit status if they differ. With 3, a script can tell that from a run that failed
    #[arg(long, value_name = "N", default_value = "1")]
    exit_code: u8,
}

impl Diff {
    pub(crate) fn run(self, run: &mut Run) -> Option<()> {
        let (old, new, report) = (run.open(&self.old, None)?, run.open(&self.new, None)?, &mut run.report);
        let changes = report.findings.keep(old.network().and_then(|old| old.changes_to(new.network()?)))?;
        let mut listed = Vec::new();
        for axis in &changes {
            report.print(format!("{} {}", axis.axis, axis.change));
            axis.details.iter().for_each(|detail| report.print(format!("  {detail}")));
            let details: Vec<Value> = axis.details.iter().map(as_json).collect();
            listed.push(json!({ "axis": axis.axis, "change": axis.change.to_string(), "details": details }));
        }
        report.set("changes", listed);
        let has_events = !old.events().is_empty() || !new.events().is_empty();
        report.advise(if changes.is_empty() {
            format!("the networks are the same{}", if has_events { "; events are not compared" } else { "" })
        } else {
            counted(changes.len(), "axis differs", "axes differ")
        });
        report.exit_with(if changes.is_empty() { 0 } else { self.exit_code });
        Some(())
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
