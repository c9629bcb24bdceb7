//! Alignments with their names, stations and flaws.

use achsband_alignment::Curve;
use achsband_findings::{Finding, Findings, message, quoted};
use achsband_lrs::Design;
use rayon::prelude::*;

use super::source::Source;
use super::stations;
use super::values::name_of;
use crate::read::{Context, Model};
use crate::step::Instance;

impl Model {
    /// Every alignment, in the order of the file. One that cannot be read is an error among the findings.
    pub fn read_designs(&self, findings: &mut Findings) -> Result<Vec<Design>, Finding> {
        Ok(read_all(&self.local_context(findings)?.on_map(findings)?, findings))
    }

    /// As [`Model::read_designs`], in the model's own coordinates: with the placements and without the map conversion.
    pub fn read_designs_local(&self, findings: &mut Findings) -> Result<Vec<Design>, Finding> {
        Ok(read_all(&self.local_context(findings)?, findings))
    }
}

fn read_all(context: &Context<'_>, findings: &mut Findings) -> Vec<Design> {
    read_designs(context, context.file.all(entity!(IfcAlignment)).collect(), findings)
}

pub(crate) fn read_designs<'f>(
    context: &Context<'f>,
    mut owners: Vec<Instance<'f>>,
    findings: &mut Findings,
) -> Vec<Design> {
    owners.sort_by_key(|owner| owner.offset());
    let read = |&owner: &Instance<'f>| {
        let mut found = Findings::new();
        let design = read_design(context, owner, &mut found);
        (found.keep(design).flatten(), found)
    };
    let (designs, found): (Vec<Option<Design>>, Vec<Findings>) = owners.par_iter().map(read).unzip();
    findings.extend(found.into_iter().flatten());
    designs.into_iter().flatten().collect()
}

/// An IfcAlignment, unless it only groups others.
fn read_design<'f>(
    context: &Context<'f>,
    owner: Instance<'f>,
    findings: &mut Findings,
) -> Result<Option<Design>, Finding> {
    let source = Source::of(context, owner, findings)?;
    if source.is_group(context) {
        return Ok(None);
    }
    let (name, mut found) = (name_of(owner), Findings::new());
    let design = read(context, &source, &name, &mut found);
    // A segment's number alone does not say which alignment to open.
    let named = |finding: Finding| match finding.object() {
        Some(object) if !object.starts_with(&owner.to_string()) => {
            let object = format!("{object} of alignment {}", quoted(&name));
            finding.on(object)
        }
        _ => finding,
    };
    findings.extend(found.into_iter().map(named));
    design.map(Some).map_err(named)
}

fn read<'f>(
    context: &Context<'f>,
    source: &Source<'f>,
    name: &str,
    findings: &mut Findings,
) -> Result<Design, Finding> {
    let (owner, course) = (source.owner, source.read(context, findings)?);
    for flaw in course.alignment.flaws() {
        findings.push(course.place_of(&flaw).unwrap_or(owner).blame(Design::describe(&flaw)));
    }
    let referents = stations::referents(context, source, &course.alignment, findings);
    let stationing = stations::stationing(context, source, &referents, findings);
    let stationing = findings.keep(stationing).unwrap_or_default();
    let markers = stations::markers(&referents, course.alignment.length().metres(), findings);
    let to_map = context.to_map(source.placed)?;
    let design = Design::new(name, course.alignment.with_transform(to_map), owner.origin());
    let design = design.with_stationing(stationing).with_markers(markers);
    match owner.global_id() {
        Ok(id) if !context.is_repeated(id) => return Ok(design.with_id(id)),
        Ok(_) => {
            findings.push(owner.blame(message!("ifc-global-id-repeated").warning("duplicate_id")));
        }
        Err(fault) => findings.push(fault.into_warning()),
    }
    Ok(design)
}
