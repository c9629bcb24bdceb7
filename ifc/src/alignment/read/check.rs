//! IFC says some things twice. This finds where the two disagree.

use achsband_alignment::{Alignment, Curve, PlanDistance, Pose};
use achsband_findings::{Finding, Findings, Message, fixed, message};
use rayon::prelude::*;

use super::course::Course;
use super::linear::Linear;
use super::source::Source;
use super::values::TOLERANCE;
use crate::content::{is_hole, is_in_hole};
use crate::read::{Context, Model};
use crate::step::Instance;

/// Where a segment is compared. Not on its joints, where rounding decides which segment answers.
const SHARES: [f64; 4] = [0.01, 0.3, 0.6, 0.99];

impl Model {
    /// Finds what reading does not: layouts that contradict their curve, and linear placements whose
    /// CartesianPosition is not where they evaluate to.
    pub fn check_designs(&self, findings: &mut Findings) -> Result<(), Finding> {
        // Reading has reported what is wrong with the units.
        let context = self.local_context(&mut Findings::new())?;
        let alignments: Vec<Instance<'_>> =
            context.file.all(entity!(IfcAlignment)).filter(|&it| !is_hole(it)).collect();
        let found: Vec<Findings> = alignments.par_iter().filter_map(|&owner| compare(&context, owner)).collect();
        findings.extend(found.into_iter().flatten());
        // Along a hole, distances count in space.
        let in_holes = context.file.all(entity!(IfcReferent)).filter(|&referent| is_in_hole(&context, referent));
        let in_holes: foldhash::HashSet<u64> = in_holes
            .filter_map(|referent| Some(field!(referent, IfcProduct.ObjectPlacement).ok()?.instance().ok()?.number()))
            .collect();
        let placements = context.file.all(entity!(IfcLinearPlacement));
        let placements: Vec<Instance<'_>> = placements.filter(|it| !in_holes.contains(&it.number())).collect();
        let found: Vec<Finding> =
            placements.par_iter().filter_map(|&placement| check_placement(&context, placement).err()).collect();
        // A broken curve is the fault of every placement along it.
        let mut seen: foldhash::HashSet<String> =
            findings.iter().map(|old| old.clone().into_warning().to_string()).collect();
        findings.extend(found.into_iter().filter(|new| seen.insert(new.clone().into_warning().to_string())));
        Ok(())
    }
}

/// The layouts are what is used, so a fault of the curve is a warning.
fn compare<'f>(context: &Context<'f>, owner: Instance<'f>) -> Option<Findings> {
    let source = Source::of(context, owner, &mut Findings::new()).ok()?;
    let curve = source.horizontal.and(source.curve)?;
    let course = source.read(context, &mut Findings::new()).ok()?;
    let read = match context.read_curve(curve) {
        Ok(read) => read,
        Err(fault) => return Some(fault.into_warning().into()),
    };
    let mut findings: Findings = read.findings.iter().filter(|finding| finding.is_error()).cloned().collect();
    findings.extend(mismatches(&course, &read.alignment, curve));
    let (ours, theirs) = (course.alignment.length().metres(), read.alignment.length().metres());
    if (ours - theirs).abs() > TOLERANCE {
        findings.push(owner.blame(mismatch(message!(
            "ifc-layout-length-differs",
            layout_length = fixed(ours, 3),
            curve,
            curve_length = fixed(theirs, 3)
        ))));
    }
    Some(findings.into_warnings())
}

fn mismatches(course: &Course<'_>, geometry: &Alignment, curve: Instance<'_>) -> Vec<Finding> {
    let layouts = &course.alignment;
    let mut found = Vec::new();
    let mut compare = |layout: &str,
                       spans: Vec<(f64, f64)>,
                       places: &[Instance<'_>],
                       apart: &dyn Fn(Pose, Pose) -> Option<f64>| {
        for (((start, length), place), number) in
            spans.into_iter().zip(places).zip(1..).filter(|(((_, length), _), _)| *length > 0.0)
        {
            let misses = SHARES.into_iter().map(|share| PlanDistance::new(start + share * length));
            let misses =
                misses.filter_map(|at| Some((apart(layouts.at(at).ok()?, geometry.at(at).ok()?)?.abs(), at.metres())));
            if let Some((miss, at)) = misses.filter(|(miss, _)| *miss > TOLERANCE).max_by(|a, b| a.0.total_cmp(&b.0)) {
                let cause = message!(
                    "ifc-segment-off-curve",
                    number,
                    layout,
                    gap = fixed(miss, 3),
                    curve,
                    distance = fixed(at, 3)
                );
                found.push(place.blame(mismatch(cause)));
            }
        }
    };
    let spans = layouts
        .plan()
        .elements()
        .iter()
        .scan(0.0, |end, element| Some((std::mem::replace(end, *end + element.length()), element.length())));
    compare("plan", spans.collect(), &course.plan, &|a, b| Some(a.point().distance_to(b.point())));
    if let Some(profile) = layouts.profile() {
        let spans = profile.elements().iter().map(|element| (element.start().metres(), element.length()));
        compare("profile", spans.collect(), &course.profile, &|a, b| Some(a.point().h? - b.point().h?));
    }
    if let Some((cant, theirs)) = layouts.cant().zip(geometry.cant()) {
        let spans = cant.elements().iter().map(|element| (element.start().metres(), element.length()));
        let gauges = cant.rail_head_distance() / theirs.rail_head_distance();
        compare("cant", spans.collect(), &course.cant, &|a, b| Some(a.cant()? - b.cant()? * gauges));
    }
    found
}

fn mismatch(cause: Message) -> Finding {
    cause.warning("geometry_mismatch").advise(message!("ifc-layouts-are-used"))
}

fn check_placement<'f>(context: &Context<'f>, placement: Instance<'f>) -> Result<(), Finding> {
    let linear = Linear::of(context, placement).map_err(Finding::into_warning)?;
    let evaluated = linear.evaluate(context).map_err(Finding::into_warning)?;
    let Some(stated) = context.stated_frame(placement).map_err(Finding::into_warning)? else { return Ok(()) };
    let miss = (evaluated.translation.vector - stated.translation.vector).norm();
    if miss <= TOLERANCE {
        return Ok(());
    }
    // Some tools give the position in the world's coordinates.
    let world = context.frame_of_placement(placement).map_err(Finding::into_warning)?;
    let miss = miss.min((world.translation.vector - stated.translation.vector).norm());
    if miss <= TOLERANCE {
        return Ok(());
    }
    let (distance, curve) = (linear.distance(context)?, linear.curve);
    let cause = message!("ifc-position-off-distance", gap = fixed(miss, 3), distance = fixed(distance, 3), curve);
    Err(placement.blame(cause.warning("placement_mismatch").advise(message!("ifc-distance-is-used"))))
}
