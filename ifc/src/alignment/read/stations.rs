//! The stations and the reference markers of an alignment, from its referents.

use achsband_alignment::{Alignment, Curve, Equation, PlanDistance, Point, Station, Stationing};
use achsband_findings::{Finding, Findings, fixed, message};
use foldhash::HashSet;

use super::linear::Linear;
use super::source::Source;
use super::values::{TOLERANCE, invalid, name_of};
use crate::read::Context;
use crate::step::Instance;

/// A station that is only a label may be rounded to the centimetre.
const SAME_STATION: f64 = 0.01;

pub(super) struct Referent<'f> {
    instance: Instance<'f>,
    distance: f64,
    station: Option<f64>,
    is_rising: Option<bool>,
    /// Whether stations count from it. Any other station is a label, which may count in another way.
    sets_count: bool,
    is_marker: bool,
}

/// The referents of an alignment, and of the parent whose plan it shares, in the order of their distances.
pub(super) fn referents<'f>(
    context: &Context<'f>,
    source: &Source<'f>,
    alignment: &Alignment,
    findings: &mut Findings,
) -> Vec<Referent<'f>> {
    let relations = &context.relations;
    let holders = [source.planned, source.owner].into_iter().chain(source.horizontal);
    let mut related: Vec<Instance<'f>> = holders
        .flat_map(|holder| relations.nested.of(holder).iter().chain(relations.positioned.of(holder)))
        .copied()
        .collect();
    // In the earlier schemas, only its placement need tie a referent to an alignment.
    if let Some(curve) = source.curve.filter(|curve| curve.is_a(entity!(IfcAlignmentCurve))) {
        let is_along = |referent: &Instance<'f>| {
            linear_of(context, *referent).is_ok_and(|linear| linear.is_some_and(|linear| linear.curve == curve))
        };
        related.extend(context.file.all(entity!(IfcReferent)).filter(is_along));
    }
    let mut seen = HashSet::default();
    related.retain(|related| related.is_a(entity!(IfcReferent)) && seen.insert(related.number()));
    let read = |instance| findings.keep(referent(context, instance, source, alignment)).flatten();
    let mut referents: Vec<Referent<'f>> = related.into_iter().filter_map(read).collect();
    referents.sort_by(|a, b| a.distance.total_cmp(&b.distance));
    referents
}

fn linear_of<'f>(context: &Context<'f>, referent: Instance<'f>) -> Result<Option<Linear<'f>>, Finding> {
    let placement = field!(referent, IfcProduct.ObjectPlacement)?.optional_instance()?;
    placement
        .filter(|placement| placement.is_a(entity!(IfcLinearPlacement)))
        .map(|placement| Linear::of(context, placement))
        .transpose()
}

fn referent<'f>(
    context: &Context<'f>,
    instance: Instance<'f>,
    source: &Source<'f>,
    alignment: &Alignment,
) -> Result<Option<Referent<'f>>, Finding> {
    let [placement, kind, restart] =
        fields!(instance, IfcReferent { ObjectPlacement, PredefinedType, RestartDistance })?;
    let set = context.property_set(instance, "Pset_Stationing")?;
    let number = |name| set.as_ref().map_or(Ok(None), |set| set.number(name));
    let restart = restart.optional().map(|restart| context.units.metres(restart)).transpose()?;
    let (station, is_marker) = (number("Station")?.or(restart), kind.is(choice!(IfcReferentTypeEnum::REFERENCEMARKER)));
    if station.is_none() && !is_marker {
        return Ok(None);
    }
    let rising = set.as_ref().and_then(|set| set.get("HasIncreasingStation")).map(|flag| flag.text()).transpose()?;
    let is_rising = rising.flatten().map(|word| !word.starts_with(['F', 'f', '0']));
    let is_first = || {
        context.relations.nested.of(source.planned).iter().find(|nested| nested.is_a(entity!(IfcReferent)))
            == Some(&instance)
    };
    let distance = match linear_of(context, instance)? {
        Some(linear) => linear.distance(context)?,
        None if placement.optional().is_some() => {
            let origin = (context.frame_of(source.placed)?.inverse() * context.frame_of(instance)?).translation;
            foot(alignment, Point::new(origin.x, origin.y))
        }
        None if is_first() => 0.0,
        None => {
            return Err(instance.blame(message!("ifc-referent-unplaced").warning("unplaced_referent")));
        }
    };
    let sets_count = kind.is(choice!(IfcReferentTypeEnum::STATION)) || restart.or(number("IncomingStation")?).is_some();
    Ok(Some(Referent { instance, distance, station, is_rising, sets_count, is_marker }))
}

/// The distance of the place nearest to a point: the best of many samples, and then down the tangent.
fn foot(alignment: &Alignment, point: Point) -> f64 {
    let length = alignment.length().metres();
    let pose = |distance| alignment.at(PlanDistance::new(distance)).ok();
    let samples = (0..=1000).map(|step| length * f64::from(step) / 1000.0);
    let separations = samples.filter_map(|distance| Some((distance, pose(distance)?.point().distance_to(point))));
    let nearest = separations.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0.0, |(distance, _)| distance);
    (0..30).fold(nearest, |distance, _| {
        let on_line = distance.clamp(0.0, length);
        pose(on_line).map_or(distance, |pose| on_line + pose.ahead_of(point))
    })
}

pub(super) fn stationing<'f>(
    context: &Context<'f>,
    source: &Source<'f>,
    referents: &[Referent<'f>],
    findings: &mut Findings,
) -> Result<Stationing, Finding> {
    let start = start_station(context, source)?;
    let mut known = Vec::from_iter(start.map(|start| Equation::rising(PlanDistance::default(), Station::new(start))));
    let stationed = || referents.iter().filter_map(|referent| Some((referent, referent.station?)));
    let first_count =
        stationed().find(|(referent, _)| referent.sets_count).map_or(f64::INFINITY, |(first, _)| first.distance);
    let mut is_rising = true;
    for (referent, station) in stationed() {
        let turns = referent.is_rising.is_some_and(|rises| rises != is_rising);
        if referent.sets_count || turns || known.is_empty() && referent.distance < first_count - TOLERANCE {
            is_rising = referent.is_rising.unwrap_or(is_rising);
            let equation = if is_rising { Equation::rising } else { Equation::falling };
            known.push(equation(PlanDistance::new(referent.distance), Station::new(station)));
        }
    }
    let stationing = Stationing::new(known).map_err(invalid(source.owner))?;
    for (referent, station) in stationed() {
        let counted = |shift| stationing.station_at(PlanDistance::new(referent.distance + shift)).metres();
        if [0.0, -TOLERANCE, TOLERANCE].into_iter().all(|shift| (counted(shift) - station).abs() > SAME_STATION) {
            let finding =
                message!("ifc-station-miscounted", station = fixed(station, 3), counted = fixed(counted(0.0), 3))
                    .warning("station_mismatch")
                    .advise(message!("ifc-give-incoming-station"));
            findings.push(referent.instance.blame(finding));
        }
    }
    Ok(stationing)
}

/// The StartDistAlong of the earlier schemas, or a station that the alignment itself has.
fn start_station<'f>(context: &Context<'f>, source: &Source<'f>) -> Result<Option<f64>, Finding> {
    let layout = match (source.horizontal, source.curve) {
        (None, Some(curve)) if curve.is_a(entity!(IfcAlignmentCurve)) => {
            Some(field!(curve, IfcAlignmentCurve.Horizontal)?.instance()?)
        }
        (layout, _) => layout,
    };
    let start = layout.map(|layout| {
        field!(layout, IfcAlignmentHorizontal.StartDistAlong)
            .or_else(|_| field!(layout, IfcAlignment2DHorizontal.StartDistAlong))
    });
    match start.transpose()?.and_then(|start| start.optional()) {
        Some(start) => context.units.metres(start).map(Some),
        None => context.property_set(source.planned, "Pset_Stationing")?.map_or(Ok(None), |set| set.number("Station")),
    }
}

/// A marker that rounding has put past an end is on that end.
pub(super) fn markers(referents: &[Referent<'_>], length: f64, findings: &mut Findings) -> Vec<(PlanDistance, String)> {
    let marker = |&Referent { instance, distance, .. }: &Referent<'_>| {
        if (-TOLERANCE..=length + TOLERANCE).contains(&distance) {
            return Some((PlanDistance::new(distance.clamp(0.0, length)), name_of(instance)));
        }
        let cause = message!("ifc-referent-off-line", distance = fixed(distance, 3), length = fixed(length, 3));
        findings.push(instance.blame(cause.warning("unplaced_referent")));
        None
    };
    referents.iter().filter(|referent| referent.is_marker).filter_map(marker).collect()
}
