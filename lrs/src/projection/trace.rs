//! Follows an object along one axis, so that its vertices stay on one stretch where the axis comes by again.

use achsband_alignment::{Curve, Foot, PlanDistance, Point};

use super::Wireframe;
use crate::Axis;

/// Ends this near to each other are one place.
const CLOSED: f64 = 0.002;

/// Where a vertex lies on the axis.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub(super) segment: usize,
    pub(super) foot: Foot,
    /// The plan distance from the start of the axis. Gaps count for nothing.
    pub(super) chainage: f64,
}

/// An axis, with the chainage at which each segment starts and the last one ends.
pub(super) struct Chain<'n> {
    pub(super) axis: &'n Axis,
    starts: Vec<f64>,
}

impl<'n> Chain<'n> {
    pub(super) fn new(axis: &'n Axis) -> Self {
        let mut starts = vec![0.0];
        for (before, segment) in axis.segments().iter().enumerate() {
            starts.push(starts[before] + segment.line().curve().length().metres());
        }
        Self { axis, starts }
    }

    pub(super) fn step(&self, segment: usize, foot: Foot) -> Step {
        Step { segment, foot, chainage: self.starts[segment] + foot.distance().metres() }
    }

    /// A step for each vertex. From the seed, each is looked for near that of a neighbour.
    pub(super) fn trace(&self, frame: &Wireframe, seed: usize, step: Step) -> Vec<Step> {
        let mut steps: Vec<Option<Step>> = vec![None; frame.vertices.len()];
        let (mut low, mut high) = (step.chainage, step.chainage);
        for first in std::iter::once(seed).chain(0..frame.vertices.len()) {
            if steps[first].is_some() {
                continue;
            }
            // A loose part may lie anywhere beside what has been found, or as far beyond it as it is from the seed.
            let margin = margin(step, frame.vertices[seed], frame.vertices[first]);
            let found = if first == seed {
                step
            } else {
                self.nearest(frame.vertices[first], low - margin, high + margin).unwrap_or(step)
            };
            steps[first] = Some(found);
            let mut open = vec![(first, found)];
            while let Some((vertex, at)) = open.pop() {
                (low, high) = (low.min(at.chainage), high.max(at.chainage));
                for &next in &frame.neighbours[vertex] {
                    if steps[next].is_none() {
                        let margin = self::margin(at, frame.vertices[vertex], frame.vertices[next]);
                        let found = self.nearest(frame.vertices[next], at.chainage - margin, at.chainage + margin);
                        open.push((next, *steps[next].insert(found.unwrap_or(at))));
                    }
                }
            }
        }
        let steps: Vec<Step> = steps.into_iter().flatten().collect();
        let settled = |(step, neighbours): (&Step, &Vec<usize>)| {
            self.beside_neighbours(
                *step,
                neighbours.iter().map(|&at| steps[at]).chain(neighbours.is_empty().then_some(*step)),
            )
        };
        steps.iter().zip(&frame.neighbours).map(settled).collect()
    }

    /// The start of a ring is also its end. A vertex there goes to the side that its neighbours are on.
    fn beside_neighbours(&self, step: Step, mut neighbours: impl Iterator<Item = Step>) -> Step {
        let Some(length) = self.ring_length().filter(|length| step.chainage.min(length - step.chainage) <= CLOSED)
        else {
            return step;
        };
        let other = length - step.chainage;
        let is_across =
            |neighbour: Step| (neighbour.chainage - other).abs() < (neighbour.chainage - step.chainage).abs();
        let pose = self.axis.segments()[step.segment].line().curve().at(step.foot.distance());
        let moved = pose
            .ok()
            .filter(|_| neighbours.all(is_across))
            .and_then(|pose| self.nearest_between(pose.point(), other, other));
        moved.map_or(step, |moved| Step { foot: moved.foot.with_separation(step.foot.separation()), ..moved })
    }

    /// Whether two steps of one vertex are on the same stretch.
    pub(super) fn is_near(&self, a: Step, b: Step) -> bool {
        let apart = (a.chainage - b.chainage).abs();
        let round_the_ring = self.ring_length().is_some_and(|length| length - apart <= 2.0 * CLOSED);
        round_the_ring || a.segment == b.segment && apart <= a.foot.separation() + CLOSED
    }

    /// The length of an axis that closes on itself, as a roundabout does.
    pub(super) fn ring_length(&self) -> Option<f64> {
        let first = self.axis.segments().first()?.line().curve().vertices().next()?;
        let last = self.axis.segments().last()?.line().curve().vertices().next_back()?;
        self.starts.last().copied().filter(|_| first.distance_to(last) <= CLOSED)
    }

    /// On a ring the search goes on past an end, but only to find what is clearly nearer.
    fn nearest(&self, point: Point, low: f64, high: f64) -> Option<Step> {
        let own = self.nearest_between(point, low, high)?;
        let laps = self.ring_length().into_iter().flat_map(|length| [(low < 0.0, length), (high > length, -length)]);
        let mut beyond = laps
            .filter(|(reaches, _)| *reaches)
            .filter_map(|(_, lap)| self.nearest_between(point, low + lap, high + lap));
        Some(beyond.find(|other| other.foot.separation() < own.foot.separation() - CLOSED).unwrap_or(own))
    }

    fn nearest_between(&self, point: Point, low: f64, high: f64) -> Option<Step> {
        let first = self.starts[1..].partition_point(|&end| end < low);
        let segments = self.axis.segments().iter().enumerate().skip(first);
        let steps = segments.take_while(|(number, _)| self.starts[*number] <= high).filter_map(|(number, segment)| {
            let [from, to] = [low, high].map(|chainage| PlanDistance::new(chainage - self.starts[number]));
            Some(self.step(number, segment.line().curve().nearest_between(point, from, to)?))
        });
        steps.min_by(|a, b| a.foot.separation().total_cmp(&b.foot.separation()))
    }
}

/// How far a foot can move when its point does. Inside a right-angled corner it jumps by twice the separation.
fn margin(at: Step, from: Point, to: Point) -> f64 {
    2.0 * (from.distance_to(to) + at.foot.separation()) + 1.0
}
