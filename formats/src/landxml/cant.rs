//! A `Cant`, from station to station.

use achsband_alignment::{Cant, CantElement, PlanDistance, Transition};
use achsband_findings::{Finding, Findings, message};

use super::node::Node;
use super::plan::SIDES;
use super::spiral::{is_cubic, transition_named};
use super::units::Units;
use super::{Traced, invalid, unsupported};

const STANDARD_GAUGE: f64 = 1.435;
/// Between the middles of the rails on standard gauge.
const STANDARD_RAIL_HEAD_DISTANCE: f64 = 1.5;

/// For each point that the track turns about, how much of the cant the right rail makes in a left and in a right bend.
const PIVOTS: &[(&str, [f64; 2])] = &[
    ("insideRail", [1.0, 0.0]),
    ("outsideRail", [0.0, 1.0]),
    ("center", [0.5, 0.5]),
    ("leftRail", [1.0, 1.0]),
    ("rightRail", [0.0, 0.0]),
];

#[derive(Clone, Copy)]
struct Station<'n> {
    node: &'n Node,
    distance: f64,
    left: f64,
    right: f64,
}

/// It ends before its first broken station.
pub(super) fn read<'n>(cant: &'n Node, start: f64, units: Units, findings: &mut Findings) -> Option<Traced<'n, Cant>> {
    // The schema allows any text here, and the cant itself does not depend on it.
    let pivot = findings.keep(cant.choice("rotationPoint", PIVOTS).map_err(Finding::into_warning)).flatten();
    let gauge = findings.keep(cant.number("gauge"))?.filter(|&gauge| gauge > 0.0).map(|gauge| gauge * units.length);
    let rail_head_distance = gauge.filter(|gauge| (gauge - STANDARD_GAUGE).abs() > 0.005);
    let (mut elements, mut places, mut before) = (Vec::new(), Vec::new(), None);
    for node in cant.all("CantStation") {
        let next = station(node, pivot.unwrap_or([1.0, 0.0]), start, units);
        let step = next.and_then(|next| Ok((next, before.map(|before| between(before, next)).transpose()?)));
        let Some((next, element)) =
            findings.keep(step.map_err(|fault| fault.advise(message!("landxml-cant-ends-early"))))
        else {
            break;
        };
        elements.extend(element);
        places.extend(before.replace(next).map(|before| before.node));
    }
    if !elements.iter().any(|element: &CantElement| element.length() > 0.0) {
        findings.extend(before.map(|_| cant.blame(message!("landxml-too-few-stations").warning("empty_layout"))));
        return None;
    }
    let built = Cant::new(elements, rail_head_distance.unwrap_or(STANDARD_RAIL_HEAD_DISTANCE));
    Some((findings.keep(built.map_err(invalid(cant)))?, places))
}

fn station(node: &Node, [in_left, in_right]: [f64; 2], start: f64, units: Units) -> Result<Station<'_>, Finding> {
    let applied = node.required("appliedCant")? * units.cant;
    let side =
        if applied == 0.0 { 1.0 } else { node.choice("curvature", SIDES)?.ok_or_else(|| node.lacks("curvature"))? };
    let is_adverse = node.choice("adverse", &[("true", true), ("1", true), ("false", false), ("0", false)])?;
    let cant = side * if is_adverse == Some(true) { -applied.abs() } else { applied };
    let right = cant * if side > 0.0 { in_left } else { in_right };
    Ok(Station { node, distance: node.required("station")? * units.length - start, left: right - cant, right })
}

/// The first station says how the cant passes to the second.
fn between(from: Station<'_>, to: Station<'_>) -> Result<CantElement, Finding> {
    let transition = match from.node.attribute("transitionType").filter(|kind| !is_cubic(kind)) {
        _ if (from.left, from.right) == (to.left, to.right) => None,
        Some(kind) => Some(transition_named(kind).ok_or_else(|| unsupported(from.node, kind))?),
        None => Some(Transition::Linear),
    };
    let (start, length) = (PlanDistance::new(from.distance), to.distance - from.distance);
    CantElement::new(start, length, (from.left, to.left), (from.right, to.right), transition).map_err(invalid(to.node))
}
