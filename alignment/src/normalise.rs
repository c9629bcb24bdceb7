//! An alignment in the one form that every tool takes.

use crate::{
    Alignment, Cant, CantElement, Curve, GeometryError, Plan, PlanDistance, PlanElement, PlanShape, Profile,
    ProfileElement, ProfileShape, Transform,
};

impl Alignment {
    /// The same line with its elements moved by a rigid transform, and none left to apply.
    ///
    /// Each layout has one element of no length, at its end. A curve that does not bend is a straight, and a
    /// transition that changes nothing is an arc. A cant without a profile gets a flat one at 0.
    pub fn normalised(&self, by: &Transform) -> Result<Self, GeometryError> {
        let mut moved = Self::new(plan(self.plan(), by)?);
        if let Some(own) = self.profile() {
            moved = moved.with_profile(profile(own, by.origin().h.unwrap_or_default())?);
        } else if self.cant().is_some() {
            let flat = ProfileElement::new(
                PlanDistance::default(),
                self.length().metres(),
                0.0,
                (0.0, 0.0),
                ProfileShape::Constant,
            )?;
            moved = moved.with_profile(profile(&Profile::new(vec![flat])?, 0.0)?);
        }
        Ok(match self.cant() {
            Some(own) => moved.with_cant(cant(own)?),
            None => moved,
        })
    }
}

fn plan(plan: &Plan, by: &Transform) -> Result<Plan, GeometryError> {
    let mut elements = Vec::with_capacity(plan.elements().len() + 1);
    for (index, element) in plan.elements().iter().enumerate().filter(|(_, element)| element.length() > 0.0) {
        let shape = match (element.shape(), element.shape().curvatures()) {
            (PlanShape::Unsupported, _) => return Err(GeometryError::Unsupported(index + 1)),
            (shape @ PlanShape::Viennese { bank_change, .. }, _) if bank_change != 0.0 => shape,
            (_, (0.0, 0.0)) => PlanShape::Line,
            (_, (from, to)) if from == to => PlanShape::Arc(from),
            (shape, _) => shape,
        };
        let start = by.apply_to_pose(element.start());
        elements.push(PlanElement::new(start.point(), start.direction(), element.length(), shape)?);
    }
    let end = elements.last().ok_or(GeometryError::NoLength)?.end();
    elements.push(PlanElement::new(end.point(), end.direction(), 0.0, PlanShape::Line)?);
    Plan::new(elements)
}

fn profile(profile: &Profile, lift: f64) -> Result<Profile, GeometryError> {
    let mut elements = Vec::with_capacity(profile.elements().len() + 1);
    for element in profile.elements().iter().filter(|element| element.length() > 0.0) {
        let (from, to) = element.gradients();
        let shape = match element.shape() {
            ProfileShape::Unsupported => return Err(GeometryError::UnsupportedProfile),
            _ if (to - from).abs() < 1e-12 => ProfileShape::Constant,
            ProfileShape::Clothoid(0.5) => ProfileShape::Arc,
            shape => shape,
        };
        elements.push(ProfileElement::new(
            element.start(),
            element.length(),
            element.start_height() + lift,
            (from, to),
            shape,
        )?);
    }
    let last = *elements.last().ok_or(GeometryError::NoLength)?;
    let (end, gradient) = (PlanDistance::new(last.start().metres() + last.length()), last.gradients().1);
    elements.push(ProfileElement::new(end, 0.0, last.end_height(), (gradient, gradient), ProfileShape::Constant)?);
    Profile::new(elements)
}

fn cant(cant: &Cant) -> Result<Cant, GeometryError> {
    let mut elements = Vec::with_capacity(cant.elements().len() + 1);
    for element in cant.elements().iter().filter(|element| element.length() > 0.0) {
        let (left, right) = (element.left(), element.right());
        let transition = element.transition().filter(|_| left.0 != left.1 || right.0 != right.1);
        elements.push(CantElement::new(element.start(), element.length(), left, right, transition)?);
    }
    let last = *elements.last().ok_or(GeometryError::NoLength)?;
    let [left, right] = [last.left(), last.right()].map(|(_, end)| (end, end));
    elements.push(CantElement::new(PlanDistance::new(last.start().metres() + last.length()), 0.0, left, right, None)?);
    Cant::new(elements, cant.rail_head_distance())
}
