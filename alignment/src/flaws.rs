//! Where the elements of a design do not fit together.

use std::fmt;

use achsband_findings::{Message, fixed, message};

use crate::profile::Span;
use crate::{Alignment, Cant, Curve, Plan, PlanShape, Profile, ProfileShape};

/// Published files round their start points and lengths, and leave gaps of up to this.
const GAP: f64 = 0.002;
/// In radians, or as a change of gradient. It opens a millimetre over ten metres.
const KINK: f64 = 1e-4;

/// One of the three descriptions that make up an alignment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// The course on the map.
    Plan,
    /// The heights.
    Profile,
    /// The cant.
    Cant,
}

/// What is wrong at a joint. Each value is in metres, but for the kink's.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum FlawKind {
    /// The element starts this far from where the one before ends; in a profile or a cant, later by this.
    Gap(f64),
    /// The element starts this far before the one before ends.
    Overlap(f64),
    /// The height or the cant jumps by this.
    Step(f64),
    /// The direction or the slope turns by this many radians.
    Kink(f64),
    /// A profile or a cant leaves this much of the plan uncovered, before its first element or after its last.
    Short(f64),
}

/// A flaw that leaves the line computable.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Flaw {
    /// The layout that has it.
    pub layout: Layout,
    /// The index of the element in that layout.
    pub element: usize,
    /// What it is.
    pub kind: FlawKind,
}

impl Alignment {
    /// Every gap, overlap, step and kink. Two straights or two constant gradients may meet at an angle, as the edges
    /// of a surveyed line do, but only in a layout that has no curve.
    pub fn flaws(&self) -> Vec<Flaw> {
        let length = self.length().metres();
        let found = [
            (Layout::Plan, Some(of_plan(self.plan()))),
            (Layout::Profile, self.profile().map(|profile| of_profile(profile, length))),
            (Layout::Cant, self.cant().map(|cant| of_cant(cant, length))),
        ];
        let flaws = |(layout, found): (Layout, Option<Vec<_>>)| {
            found.into_iter().flatten().map(move |(element, kind)| Flaw { layout, element, kind })
        };
        found.into_iter().flat_map(flaws).collect()
    }

    /// The widest gap at a joint, in plan or in profile, however small.
    pub fn widest_gap(&self) -> f64 {
        let in_plan =
            self.plan().elements().windows(2).map(|pair| pair[0].end().point().distance_to(pair[1].start().point()));
        let in_profile = self.profile().into_iter().flat_map(|profile| profile.elements().windows(2)).map(|pair| {
            let run = pair[1].start().metres() - pair[0].start().metres() - pair[0].length();
            run.hypot(pair[1].start_height() - pair[0].end_height())
        });
        in_plan.chain(in_profile).fold(0.0, f64::max)
    }
}

fn of_plan(plan: &Plan) -> Vec<(usize, FlawKind)> {
    let has_curves = plan.elements().iter().any(|element| element.shape() != PlanShape::Line);
    at_joints(plan.elements(), |before, next| {
        let (end, start) = (before.end(), next.start());
        let is_known = before.shape() != PlanShape::Unsupported;
        let turn = end.direction().turn_to(start.direction());
        [
            beyond(GAP, end.point().distance_to(start.point()), FlawKind::Gap).filter(|_| is_known),
            beyond(KINK, turn, FlawKind::Kink).filter(|_| is_known && has_curves && next.length() > 0.0),
        ]
    })
}

fn of_profile(profile: &Profile, length: f64) -> Vec<(usize, FlawKind)> {
    let has_curves = profile.elements().iter().any(|element| element.shape() != ProfileShape::Constant);
    let mut flaws = of_spans(profile.elements(), length);
    flaws.extend(at_joints(profile.elements(), |before, next| {
        let is_known = before.shape() != ProfileShape::Unsupported;
        let (height, _) = before.at(next.start().metres() - before.start().metres());
        let turn = next.gradients().0.atan() - before.gradients().1.atan();
        [
            beyond(GAP, next.start_height() - height, FlawKind::Step).filter(|_| is_known),
            beyond(KINK, turn, FlawKind::Kink).filter(|_| has_curves && before.length() * next.length() > 0.0),
        ]
    }));
    flaws
}

fn of_cant(cant: &Cant, length: f64) -> Vec<(usize, FlawKind)> {
    let mut flaws = of_spans(cant.elements(), length);
    flaws.extend(at_joints(cant.elements(), |before, next| {
        [beyond(GAP / 2.0, next.cants().0 - before.cants().1, FlawKind::Step).filter(|_| next.length() > 0.0)]
    }));
    flaws
}

fn of_spans(elements: &[impl Span], length: f64) -> Vec<(usize, FlawKind)> {
    let end = |(start, length): (f64, f64)| start + length;
    let mut flaws = at_joints(elements, |before, next| {
        let gap = next.span().0 - end(before.span());
        [beyond(GAP, gap.max(0.0), FlawKind::Gap), beyond(GAP, (-gap).max(0.0), FlawKind::Overlap)]
    });
    // An element without a length gives no value, wherever it claims to be.
    let mut covering = elements.iter().map(Span::span).enumerate().filter(|&(_, (_, length))| length > 0.0);
    let late = covering.clone().next().map(|(index, (start, _))| (index, start));
    let early = covering.next_back().map(|(index, last)| (index, length - end(last)));
    let uncovered = late.into_iter().chain(early).filter(|&(_, metres)| metres > GAP);
    flaws.extend(uncovered.map(|(element, metres)| (element, FlawKind::Short(metres))));
    flaws
}

fn at_joints<T, const N: usize>(
    elements: &[T],
    check: impl Fn(&T, &T) -> [Option<FlawKind>; N],
) -> Vec<(usize, FlawKind)> {
    let joints = elements.windows(2).zip(1..);
    joints
        .flat_map(|(pair, next)| check(&pair[0], &pair[1]).into_iter().flatten().map(move |kind| (next, kind)))
        .collect()
}

fn beyond(tolerance: f64, amount: f64, kind: fn(f64) -> FlawKind) -> Option<FlawKind> {
    (amount.abs() > tolerance).then(|| kind(amount))
}

impl Flaw {
    /// What it says, for a finding.
    pub fn to_message(&self) -> Message {
        let number = self.element + 1;
        let segment = match self.layout {
            Layout::Plan => message!("segment-of-plan", number),
            Layout::Profile => message!("segment-of-profile", number),
            Layout::Cant => message!("segment-of-cant", number),
        };
        match self.kind {
            FlawKind::Gap(metres) => message!("flaw-gap", segment, metres = fixed(metres, 3)),
            FlawKind::Overlap(metres) => message!("flaw-overlap", segment, metres = fixed(metres, 3)),
            FlawKind::Step(metres) => message!("flaw-step", segment, metres = fixed(metres, 3)),
            FlawKind::Kink(angle) => message!("flaw-kink", segment, degrees = fixed(angle.to_degrees(), 4)),
            FlawKind::Short(metres) => message!("flaw-layout-short", segment, metres = fixed(metres, 3)),
        }
    }
}

impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_message().text())
    }
}
