//! Straights and arcs through points, as a plan and, where the points have heights, a profile.

use achsband_alignment::{Direction, PlanDistance, PlanElement, PlanShape, Point, ProfileElement, ProfileShape};
use achsband_findings::{Finding, Findings};
use nalgebra::Vector3;

use crate::alignment::read::course::{Course, PlanParts, profile_from};
use crate::alignment::read::values::invalid;
use crate::step::Instance;

/// The chords of a tilted arc stray from it by no more than this.
const SAGITTA: f64 = 1e-4;
const MOST_CHORDS: f64 = 4096.0;

#[derive(Default)]
pub(super) struct Path<'f> {
    plan: PlanParts<'f>,
    profile: Vec<(Instance<'f>, Result<ProfileElement, Finding>)>,
    last_direction: Option<Direction>,
}

impl<'f> Path<'f> {
    pub(super) fn add_element(&mut self, place: Instance<'f>, element: PlanElement) {
        self.last_direction = Some(element.end().direction());
        self.plan.push(place, element);
    }

    /// An element for each edge, also for one without a length: parameters count the edges.
    pub(super) fn add_line(&mut self, place: Instance<'f>, points: &[Point]) -> Result<(), Finding> {
        points.iter().zip(points.iter().skip(1)).try_for_each(|(&start, &end)| {
            let direction =
                Direction::between(start, end).or(self.last_direction).unwrap_or(Direction::from_angle(0.0));
            self.add(place, [start, end], direction, start.distance_to(end), PlanShape::Line)
        })
    }

    /// A tilted arc is an ellipse in plan, and so becomes chords.
    pub(super) fn add_arc(&mut self, place: Instance<'f>, points: [Point; 3]) -> Result<(), Finding> {
        let [start, middle, end] = points.map(|point| Vector3::new(point.e, point.n, point.h.unwrap_or_default()));
        let (first, second, chord) = (middle - start, end - middle, end - start);
        let normal = first.cross(&second);
        // The edges meet at half the angle through which the arc turns.
        let half_turn = normal.norm().atan2(first.dot(&second));
        let direction = Direction::between(points[0], points[2]).filter(|_| half_turn.sin() > 1e-12);
        let Some(direction) = direction else { return self.add_line(place, &points) };
        let radius = chord.norm() / (2.0 * half_turn.sin());
        if first.z.abs().max(second.z.abs()) < 1e-9 {
            let side = normal.z.signum();
            let direction = Direction::from_angle(direction.angle() - side * half_turn);
            return self.add(
                place,
                [points[0], points[2]],
                direction,
                2.0 * half_turn * radius,
                PlanShape::Arc(side / radius),
            );
        }
        let (ahead, inwards) = (chord.normalize(), normal.normalize().cross(&chord.normalize()));
        let chords = (2.0 * half_turn * (radius / (8.0 * SAGITTA)).sqrt()).ceil().min(MOST_CHORDS);
        let vertex = |step: u32| {
            let turn = half_turn * f64::from(step) / chords;
            let (sine, cosine) = (turn - half_turn).sin_cos();
            let point = start + (ahead * cosine + inwards * sine) * 2.0 * radius * turn.sin();
            Point::new(point.x, point.y).with_height(point.z)
        };
        self.add_line(place, &(0..=chords as u32).map(vertex).collect::<Vec<_>>())
    }

    fn add(
        &mut self,
        place: Instance<'f>,
        [start, end]: [Point; 2],
        direction: Direction,
        length: f64,
        shape: PlanShape,
    ) -> Result<(), Finding> {
        let distance = PlanDistance::new(self.plan.length());
        self.add_element(place, PlanElement::new(start, direction, length, shape).map_err(invalid(place))?);
        let heights = start.h.zip(end.h);
        if heights.is_some() || !self.profile.is_empty() {
            let (from, to) = heights.unwrap_or_default();
            let gradient = if length > 0.0 { (to - from) / length } else { 0.0 };
            let shape = if heights.is_some() { ProfileShape::Constant } else { ProfileShape::Unsupported };
            let element = ProfileElement::new(distance, length, from, (gradient, gradient), shape);
            self.profile.push((place, element.map_err(invalid(place))));
        }
        Ok(())
    }

    pub(super) fn finish(self, curve: Instance<'f>, findings: &mut Findings) -> Result<Course<'f>, Finding> {
        let course = self.plan.finish(curve)?;
        Ok(if self.profile.is_empty() {
            course
        } else {
            course.with_profile(profile_from(curve, self.profile, findings))
        })
    }
}
