//! Holes that swissgeol gives one name, since its names are unique within a project only.

use achsband_findings::{Findings, message, quoted};
use achsband_formats::folded;
use achsband_lrs::Datum;
use foldhash::HashMap;

use crate::{Attribute, Record};

/// Each collar, and its name if it had to get another id. That id is the name with the `Id` or the project of its row.
pub(super) fn told_apart(collars: Vec<Record>, findings: &mut Findings) -> Vec<(Record, Option<String>)> {
    let mut qualifiers = HashMap::<String, Vec<String>>::default();
    for (name, qualifier) in collars.iter().filter_map(name_and_qualifier) {
        qualifiers.entry(name.into()).or_default().push(qualifier.into());
    }
    // A hole that was exported twice is no namesake, and is reported as a repeat.
    qualifiers.retain(|_, all| all.iter().any(|qualifier| *qualifier != all[0]));
    let tell_apart = |collar: Record| {
        let Some((name, qualifier)) = name_and_qualifier(&collar).filter(|(name, _)| qualifiers.contains_key(*name))
        else {
            return (collar, None);
        };
        let (name, id) = (name.to_owned(), format!("{name} ({qualifier})"));
        let doubt = message!("hole-namesake", name = quoted(&name), id = quoted(&id)).warning("repeated_id");
        findings.push(collar.blame(doubt.advise(message!("hole-take-swissgeol-ids"))));
        (collar.with(Attribute::Borehole, Datum::Text(id)), Some(name))
    };
    collars.into_iter().map(tell_apart).collect()
}

fn name_and_qualifier(collar: &Record) -> Option<(&str, &str)> {
    if folded(collar.page.heading(Attribute::Borehole)) != "originalname" {
        return None;
    }
    let (_, qualifier) = collar.own_text(&["Id"]).or_else(|| collar.own_text(&["ProjectName"]))?;
    Some((collar.text(Attribute::Borehole)?, qualifier))
}
