//! An `Alignment` with its layouts, its stations and its flaws.

use achsband_alignment::{Alignment, Equation, Layout, PlanDistance, Station, Stationing};
use achsband_findings::{Finding, Findings, message, quoted};
use achsband_lrs::{Design, ProfileNames};

use super::node::Node;
use super::plan::Planner;
use super::points::Points;
use super::units::Units;
use super::{cant, invalid, profile};

/// One without a name is called by its number in the file.
pub(super) fn read(
    node: &Node,
    number: usize,
    units: Units,
    points: &Points,
    profile_name: Option<&str>,
    findings: &mut Findings,
) -> Option<Design> {
    let (name, mut found) =
        (node.attribute("name").map_or(format!("Alignment {number}"), str::to_owned), Findings::new());
    let design = build(node, &name, units, points, profile_name, &mut found);
    let design = found.keep(design);
    findings.extend(found.into_iter().map(|finding| {
        let part = finding.object().filter(|&part| part != node.name).map(|part| format!("{part} of "));
        finding.on(format!("{}alignment {}", part.unwrap_or_default(), quoted(&name)))
    }));
    design
}

/// A profile without a name is called by its number in the alignment.
pub(super) fn profile_names(alignment: &Node) -> impl Iterator<Item = String> {
    let name = |(profile, number): (&Node, usize)| {
        profile.attribute("name").map_or(format!("Profile {number}"), str::to_owned)
    };
    alignment.all("ProfAlign").zip(1..).map(name)
}

fn build(
    node: &Node,
    name: &str,
    units: Units,
    points: &Points,
    profile_name: Option<&str>,
    findings: &mut Findings,
) -> Result<Design, Finding> {
    let first_part = node.child("CoordGeom").and_then(|geometry| geometry.children.first());
    let start = match (node.number("staStart")?, first_part) {
        (None, Some(part)) => part.number("staStart")?,
        (start, _) => start,
    };
    if let (None, Some(text)) = (start, node.attribute("staStart").map(quoted)) {
        let doubt = message!("landxml-start-unusable", value = text).warning("default_value");
        findings.push(node.blame(doubt));
    }
    if let Some(further) = node.all("Cant").nth(1) {
        findings.push(further.blame(message!("landxml-further-cant").warning("repeated_layout")));
    }
    let (chosen, doubt) = profile_names(node).collect::<ProfileNames>().choose(profile_name);
    findings.extend(doubt.map(|doubt| node.blame(doubt)));
    let start = start.unwrap_or_default() * units.length;
    let cant = node.child("Cant").and_then(|cant| cant::read(cant, start, units, findings));
    let (cant, cant_places) = cant.unzip();
    let (plan, plan_places) = Planner { points, unit: units.length, cant: cant.as_ref() }.read(node, findings)?;
    let (profile, profile_places) =
        node.all("ProfAlign").nth(chosen).and_then(|line| profile::read(line, start, units, findings)).unzip();
    let mut alignment = Alignment::new(plan);
    if let Some(profile) = profile {
        alignment = alignment.with_profile(profile);
    }
    if let Some(cant) = cant {
        alignment = alignment.with_cant(cant);
    }
    for flaw in alignment.flaws() {
        let places = match flaw.layout {
            Layout::Plan => Some(&plan_places),
            Layout::Profile => profile_places.as_ref(),
            Layout::Cant => cant_places.as_ref(),
        };
        let place = places.and_then(|places| places.get(flaw.element).copied()).unwrap_or(node);
        findings.push(place.blame(Design::describe(&flaw)));
    }
    let mut known = vec![Equation::rising(PlanDistance::default(), Station::new(start))];
    for child in node.all("StaEquation") {
        known.extend(findings.keep(equation(child, known.last(), start, units)));
    }
    let stationing = findings.keep(Stationing::new(known).map_err(invalid(node))).unwrap_or_default();
    Ok(Design::new(name, alignment, node.origin.clone()).with_stationing(stationing))
}

fn equation(node: &Node, before: Option<&Equation>, start: f64, units: Units) -> Result<Equation, Finding> {
    let by_back = node
        .number("staBack")?
        .zip(before)
        .map(|(back, before)| before.distance().metres() + (back * units.length - before.station().metres()).abs());
    let distance = node.number("staInternal")?.map(|internal| internal * units.length - start).or(by_back);
    let distance = PlanDistance::new(distance.ok_or_else(|| node.lacks("staInternal"))?);
    let is_rising = node.choice("staIncrement", &[("increasing", true), ("decreasing", false)])?.unwrap_or(true);
    let ahead = Station::new(node.required("staAhead")? * units.length);
    Ok(if is_rising { Equation::rising(distance, ahead) } else { Equation::falling(distance, ahead) })
}
