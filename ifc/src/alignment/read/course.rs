//! Gathers elements, with the instance that each came from, and keeps what can be kept around a broken one.

use achsband_alignment::{
    Alignment, Cant, CantElement, Direction, Flaw, Layout, Plan, PlanDistance, PlanElement, PlanShape, Point, Profile,
    ProfileElement, ProfileShape,
};
use achsband_findings::{Finding, Findings, fixed, message};

use super::values::{TOLERANCE, invalid};
use crate::step::Instance;

/// A layout, and the instance of each of its elements.
pub(super) type Traced<'f, T> = (T, Vec<Instance<'f>>);

/// An alignment in its own coordinates, and the instance of each element.
pub(super) struct Course<'f> {
    pub(super) alignment: Alignment,
    pub(super) plan: Vec<Instance<'f>>,
    pub(super) profile: Vec<Instance<'f>>,
    pub(super) cant: Vec<Instance<'f>>,
}

impl<'f> Course<'f> {
    pub(super) fn with_profile(self, profile: Option<Traced<'f, Profile>>) -> Self {
        let Some((profile, places)) = profile else { return self };
        Self { alignment: self.alignment.with_profile(profile), profile: places, ..self }
    }

    pub(super) fn with_cant(self, cant: Option<Traced<'f, Cant>>) -> Self {
        let Some((cant, places)) = cant else { return self };
        Self { alignment: self.alignment.with_cant(cant), cant: places, ..self }
    }

    /// How far each segment of the plan starts from the end of the one before, where that is known.
    pub(super) fn gaps(&self) -> impl Iterator<Item = (Instance<'f>, f64)> {
        let elements = self.alignment.plan().elements();
        let joints = elements.iter().zip(elements.iter().zip(&self.plan).skip(1));
        joints
            .filter(|(before, _)| before.shape() != PlanShape::Unsupported)
            .map(|(before, (next, &place))| (place, before.end().point().distance_to(next.start().point())))
    }

    pub(super) fn place_of(&self, flaw: &Flaw) -> Option<Instance<'f>> {
        let places = match flaw.layout {
            Layout::Plan => &self.plan,
            Layout::Profile => &self.profile,
            Layout::Cant => &self.cant,
        };
        places.get(flaw.element).copied()
    }
}

#[derive(Default)]
pub(super) struct PlanParts<'f> {
    elements: Vec<PlanElement>,
    places: Vec<Instance<'f>>,
    length: f64,
}

impl<'f> PlanParts<'f> {
    /// The length so far.
    pub(super) fn length(&self) -> f64 {
        self.length
    }

    pub(super) fn push(&mut self, place: Instance<'f>, element: PlanElement) {
        self.length += element.length();
        self.elements.push(element);
        self.places.push(place);
    }

    /// Reports a broken segment, and holds its place. Without its length no later distance is known, so the plan
    /// must end here, and the answer is false.
    pub(super) fn bridge(
        &mut self,
        place: Instance<'f>,
        fault: Finding,
        length: Option<f64>,
        findings: &mut Findings,
    ) -> bool {
        let end = self.elements.last().map(PlanElement::end);
        let (start, direction) =
            end.map_or((Point::new(0.0, 0.0), Direction::from_angle(0.0)), |end| (end.point(), end.direction()));
        let stand_in =
            length.and_then(|length| PlanElement::new(start, direction, length, PlanShape::Unsupported).ok());
        let Some(stand_in) = stand_in else {
            findings.push(fault.advise(message!("ifc-correct-segment-of-line")));
            return false;
        };
        findings.push(fault);
        self.push(place, stand_in);
        true
    }

    pub(super) fn finish(self, owner: Instance<'f>) -> Result<Course<'f>, Finding> {
        let alignment = Alignment::new(Plan::new(self.elements).map_err(invalid(owner))?);
        Ok(Course { alignment, plan: self.places, profile: Vec::new(), cant: Vec::new() })
    }
}

/// A profile without heights where a segment is broken.
pub(super) fn profile_from<'f>(
    owner: Instance<'f>,
    read: Vec<(Instance<'f>, Result<ProfileElement, Finding>)>,
    findings: &mut Findings,
) -> Option<Traced<'f, Profile>> {
    let mut parts: Vec<(ProfileElement, Instance<'f>)> = Vec::with_capacity(read.len());
    let mut broken = None;
    for (place, element) in read {
        let Some(element) = findings.keep(element) else {
            broken = broken.or(Some(place));
            continue;
        };
        if let Some((place, (before, _))) = broken.take().zip(parts.last()) {
            let start = before.start().metres() + before.length();
            let (length, gradients) = (element.start().metres() - start, (before.gradients().1, element.gradients().0));
            let (start, height) = (PlanDistance::new(start), before.end_height());
            let hole = ProfileElement::new(start, length, height, gradients, ProfileShape::Unsupported);
            parts.extend(hole.ok().map(|hole| (hole, place)));
        }
        parts.push((element, place));
    }
    let (elements, places) = in_order(owner, parts, |element| (element.start(), element.length()), findings)?;
    Some((findings.keep(Profile::new(elements).map_err(invalid(owner)))?, places))
}

/// A cant that ends before its first broken segment.
pub(super) fn cant_from<'f>(
    owner: Instance<'f>,
    read: Vec<(Instance<'f>, Result<CantElement, Finding>)>,
    rail_head_distance: f64,
    findings: &mut Findings,
) -> Option<Traced<'f, Cant>> {
    let help = |fault: Finding| fault.advise(message!("ifc-correct-segment-of-cant"));
    let kept: Vec<_> =
        read.into_iter().map(|(place, element)| Some((findings.keep(element.map_err(help))?, place))).collect();
    let parts: Vec<_> = kept.into_iter().map_while(|part| part).collect();
    let steepest = |element: &CantElement| element.cants().0.abs().max(element.cants().1.abs());
    if let Some((element, place)) = parts.iter().find(|(element, _)| steepest(element) > rail_head_distance) {
        let cause = message!("ifc-cant-exceeds-gauge", cant = steepest(element), rail_head_distance);
        findings.push(place.blame(cause.warning("implausible_cant").advise(message!("ifc-give-cant-in-project-unit"))));
    }
    let (elements, places) = in_order(owner, parts, |element| (element.start(), element.length()), findings)?;
    Some((findings.keep(Cant::new(elements, rail_head_distance).map_err(invalid(owner)))?, places))
}

/// Each element says where it starts, so a wrong order can be put right.
fn in_order<'f, T>(
    owner: Instance<'f>,
    mut parts: Vec<(T, Instance<'f>)>,
    span: impl Fn(&T) -> (PlanDistance, f64),
    findings: &mut Findings,
) -> Option<Traced<'f, Vec<T>>> {
    if !parts.iter().any(|(element, _)| span(element).1 > 0.0) {
        findings.push(owner.blame(message!("ifc-layout-empty").warning("empty_layout")));
        return None;
    }
    findings.extend(drop_stale_closing(&mut parts, &span));
    let start = |part: &(T, Instance<'f>)| span(&part.0).0.metres();
    let early =
        parts.iter().zip(parts.iter().skip(1)).find(|(before, next)| start(next) < start(before) - TOLERANCE / 2.0);
    if let Some((_, next)) = early {
        let finding =
            message!("ifc-segments-out-of-order", start = fixed(start(next), 3)).warning("segments_out_of_order");
        findings.push(next.1.blame(finding));
        parts.sort_by(|a, b| start(a).total_cmp(&start(b)));
    }
    Some(parts.into_iter().unzip())
}

/// A closing segment has no length and only repeats where the layout ends. Some tools leave another start in it,
/// which would count as the end of the layout.
fn drop_stale_closing<T>(
    parts: &mut Vec<(T, Instance<'_>)>,
    span: impl Fn(&T) -> (PlanDistance, f64),
) -> Option<Finding> {
    let spans = parts.iter().map(|(element, _)| span(element));
    let end =
        spans.filter(|&(_, length)| length > 0.0).map(|(start, length)| start.metres() + length).reduce(f64::max)?;
    let (closing, place) = parts.pop_if(|(element, _)| {
        let (start, length) = span(element);
        length == 0.0 && (start.metres() - end).abs() > TOLERANCE
    })?;
    let start = span(&closing).0.metres();
    let code = if start < end { "overlap_at_joint" } else { "gap_at_joint" };
    Some(place.blame(message!("ifc-closing-segment-stale", start = fixed(start, 3), end = fixed(end, 3)).warning(code)))
}

/// How much the cant changes over a stretch, as a share of the distance between the rails.
pub(super) fn bank_change(cant: Option<&Cant>, start: f64, length: f64) -> Option<f64> {
    // Just inside the stretch, so that its neighbours have no say.
    let (cant, inset) = (cant?, (length / 2.0).min(1e-6));
    let at = |distance| cant.at(PlanDistance::new(distance));
    Some((at(start + length - inset)? - at(start + inset)?) / cant.rail_head_distance())
}
