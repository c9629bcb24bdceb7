//! A polyline as an alignment of straights and constant gradients, and back, vertex for vertex.

use crate::profile::REACH;
use crate::{
    Alignment, Curve, Direction, GeometryError, Plan, PlanElement, PlanShape, Point, Polyline, Profile, ProfileElement,
    ProfileShape,
};

impl Alignment {
    /// An element from each vertex, in plan and, where there are heights, in profile. The last has no length.
    pub fn from_polyline(line: &Polyline) -> Result<Self, GeometryError> {
        let first = line.at(Default::default())?;
        let (mut direction, mut gradient) = (first.direction(), first.gradient().unwrap_or_default());
        let (mut plan, mut profile) = (Vec::with_capacity(line.vertices().len()), Vec::new());
        let next_vertices = line.vertices().skip(1).chain(line.vertices().next_back());
        for ((vertex, next), distance) in line.vertices().zip(next_vertices).zip(line.distances()) {
            let length = vertex.distance_to(next);
            direction = Direction::between(vertex, next).unwrap_or(direction);
            plan.push(PlanElement::new(vertex, direction, length, PlanShape::Line)?);
            if let Some((h, next_h)) = vertex.h.zip(next.h) {
                gradient = if length > 0.0 { (next_h - h) / length } else { gradient };
                profile.push(ProfileElement::new(distance, length, h, (gradient, gradient), ProfileShape::Constant)?);
            }
        }
        let alignment = Self::new(Plan::new(plan)?);
        Ok(if line.has_heights() { alignment.with_profile(Profile::new(profile)?) } else { alignment })
    }

    /// The vertices in the design's coordinates, if it is a polyline: straights only, and the gradient changes only
    /// at their joints. Each vertex is where an element says it starts, so none is lost or blurred.
    pub fn corners(&self) -> Option<Vec<Point>> {
        let (elements, joints) = (self.plan().elements(), self.plan().joints());
        let mut corners: Vec<Point> = Vec::with_capacity(joints.len());
        for element in elements {
            corners.push((element.shape() == PlanShape::Line).then(|| element.start().point())?);
        }
        corners.extend(elements.last().filter(|last| last.length() > 0.0).map(|last| last.end().point()));
        let Some(profile) = self.profile() else { return Some(corners) };
        let joint_near = |distance: f64| joints.get(joints.partition_point(|&joint| joint < distance - REACH));
        for element in profile.elements() {
            let start = element.start().metres();
            let is_on_joint = joint_near(start).is_some_and(|&joint| joint <= start + REACH);
            if !is_on_joint || element.shape() != ProfileShape::Constant {
                return None;
            }
        }
        for (index, (corner, &joint)) in corners.iter_mut().zip(joints).enumerate() {
            // By its index, a repeated vertex keeps a height of its own.
            let own = profile.elements().get(index).filter(|own| (own.start().metres() - joint).abs() < 1e-6);
            corner.h = Some(own.map(ProfileElement::start_height).or_else(|| Some(profile.at(joint)?.0))?);
        }
        Some(corners)
    }
}
