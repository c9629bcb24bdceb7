//! A `ProfAlign` as a profile: gradients from corner to corner, and the curves that round the corners.

use achsband_alignment::{PlanDistance, Profile, ProfileElement, ProfileShape};
use achsband_findings::{Finding, Findings, message, quoted};

use super::node::Node;
use super::units::Units;
use super::{Traced, invalid, unsupported};

/// Corners nearer than this are one, and a gradient between curves that is shorter is none.
const NEGLIGIBLE: f64 = 1e-6;

#[derive(Clone, Copy)]
struct Corner<'n> {
    node: &'n Node,
    distance: f64,
    height: f64,
}

/// A curve at a corner: its shape, and how far it reaches back and ahead.
type Rounding = (ProfileShape, f64, f64);

const SHARP: Rounding = (ProfileShape::Constant, 0.0, 0.0);

/// Each gradient depends on two corners, so the profile ends before the curve that a broken corner would shape.
pub(super) fn read<'n>(
    line: &'n Node,
    start: f64,
    units: Units,
    findings: &mut Findings,
) -> Option<Traced<'n, Profile>> {
    let (mut corners, mut is_whole): (Vec<Corner<'n>>, bool) = (Vec::new(), true);
    for node in &line.children {
        let corner = corner(node, corners.last(), start, units);
        let Some(corner) = findings.keep(corner.map_err(|fault| fault.advise(message!("landxml-profile-ends-early"))))
        else {
            is_whole = false;
            break;
        };
        let twin =
            corners.pop_if(|last| (corner.distance - last.distance).hypot(corner.height - last.height) < NEGLIGIBLE);
        corners.push(twin.filter(|_| node.is("PVI")).unwrap_or(corner));
    }
    let parts = elements(&corners, is_whole, units, findings);
    let (elements, places): (Vec<ProfileElement>, _) = findings.keep(parts)?.into_iter().unzip();
    if elements.is_empty() {
        findings.extend(is_whole.then(|| line.blame(message!("landxml-too-few-points").warning("empty_layout"))));
        return None;
    }
    Some((findings.keep(Profile::new(elements).map_err(invalid(line)))?, places))
}

fn corner<'n>(node: &'n Node, before: Option<&Corner<'n>>, start: f64, units: Units) -> Result<Corner<'n>, Finding> {
    let [station, height] = node.numbers()?[..] else {
        return Err(node.unexpected(message!("landxml-no-corner", text = quoted(&node.text))));
    };
    let distance = station * units.length - start;
    if before.is_some_and(|before| distance < before.distance - NEGLIGIBLE) {
        return Err(node.unexpected(message!("landxml-station-goes-back", station = quoted(&station.to_string()))));
    }
    Ok(Corner { node, distance, height: height * units.height })
}

/// Turns the corners into gradients and curves, each with the node that it comes from.
///
/// Each corner first adds the gradient that leads to it, from where the curve of the corner before ends to where its
/// own curve begins, and then that curve. A parabola that reaches unequally far to its two sides becomes two parabolas,
/// which meet at the corner's station with one gradient. A curve that cannot be read becomes an unsupported element, so
/// that the heights before and after it stay right.
fn elements<'n>(
    corners: &[Corner<'n>],
    is_whole: bool,
    units: Units,
    findings: &mut Findings,
) -> Result<Vec<(ProfileElement, &'n Node)>, Finding> {
    let gradient = |from: &Corner<'_>, to: &Corner<'_>| {
        (to.distance - from.distance >= NEGLIGIBLE).then(|| (to.height - from.height) / (to.distance - from.distance))
    };
    let mut parts = Vec::new();
    // The corner before, and how far its curve reaches ahead.
    let mut before: Option<(&Corner<'n>, f64)> = None;
    for (index, corner) in corners.iter().enumerate() {
        let next = corners.get(index + 1);
        let (from, to) =
            (before.and_then(|(before, _)| gradient(before, corner)), next.and_then(|next| gradient(corner, next)));
        let (shape, back, ahead) = match from.zip(to) {
            _ if corner.node.is("PVI") => SHARP,
            Some(gradients) => findings.keep(rounding(corner.node, gradients, units)).unwrap_or_else(|| {
                let reach = |other: Option<f64>| other.unwrap_or_default().max(0.0);
                let back = reach(before.map(|(before, reach)| corner.distance - before.distance - reach));
                // Without a curve of its own size, all that it might cover is unknown.
                (
                    ProfileShape::Unsupported,
                    back,
                    reach(next.map(|next| free_run(corner, next, corners.get(index + 2), units))),
                )
            }),
            None if next.is_none() && !is_whole => break,
            None => {
                let doubt = message!("landxml-one-gradient").warning("conflicting_values");
                let has_length = corner.node.number("length").is_ok_and(|length| length != Some(0.0));
                findings.extend(has_length.then(|| corner.node.blame(doubt)));
                SHARP
            }
        };
        let mut add = |node: &'n Node, offset: f64, length: f64, rise: f64, gradients, shape| {
            let start = PlanDistance::new(corner.distance + offset);
            let element = (length >= NEGLIGIBLE)
                .then(|| ProfileElement::new(start, length, corner.height + rise, gradients, shape));
            parts.extend(element.transpose().map_err(invalid(node))?.map(|element| (element, node)));
            Ok::<_, Finding>(())
        };
        if let Some(((before, reach), from)) = before.zip(from) {
            let offset = before.distance + reach - corner.distance;
            add(before.node, offset, -offset - back, from * offset, (from, from), ProfileShape::Constant)?;
        }
        match from.zip(to) {
            Some((from, to)) if shape == ProfileShape::Parabola && back != ahead => {
                let middle = (from * back + to * ahead) / (back + ahead);
                add(corner.node, -back, back, -from * back, (from, middle), shape)?;
                add(corner.node, 0.0, ahead, (middle - from) * back / 2.0, (middle, to), shape)?;
            }
            Some((from, to)) => add(corner.node, -back, back + ahead, -from * back, (from, to), shape)?,
            None => {}
        }
        before = Some((corner, ahead));
    }
    Ok(parts)
}

/// From a corner to where the curve of the next one starts.
fn free_run(corner: &Corner<'_>, next: &Corner<'_>, further: Option<&Corner<'_>>, units: Units) -> f64 {
    let slope = |from: &Corner<'_>, to: &Corner<'_>| (to.height - from.height) / (to.distance - from.distance);
    let curve =
        further.and_then(|further| rounding(next.node, (slope(corner, next), slope(next, further)), units).ok());
    next.distance - corner.distance - curve.map_or(0.0, |(_, back, _)| back)
}

fn rounding(node: &Node, (from, to): (f64, f64), units: Units) -> Result<Rounding, Finding> {
    let length = |name| match node.required(name)? {
        length if length < 0.0 => Err(node.unexpected(message!(
            "landxml-negative-length",
            attribute = name,
            value = quoted(&length.to_string())
        ))),
        length => Ok(length * units.length),
    };
    if node.is("ParaCurve") {
        length("length").map(|length| (ProfileShape::Parabola, length / 2.0, length / 2.0))
    } else if node.is("UnsymParaCurve") {
        Ok((ProfileShape::Parabola, length("lengthIn")?, length("lengthOut")?))
    } else if node.is("CircCurve") {
        // Tools measure the length along the arc or in plan, so the radius is the surer. Some give it a sign.
        let (first, last) = (from.atan(), to.atan());
        let tangent = match node.number("radius")?.filter(|&radius| radius != 0.0) {
            Some(radius) => (radius * units.length * ((last - first) / 2.0).tan()).abs(),
            None => length("length")? / (first.cos() + last.cos()),
        };
        Ok((ProfileShape::Arc, tangent * first.cos(), tangent * last.cos()))
    } else {
        Err(unsupported(node, &node.name))
    }
}
