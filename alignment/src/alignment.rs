use crate::{Cant, Curve, GeometryError, Plan, PlanDistance, Pose, Profile, Transform};

/// A designed line: a plan, and over its distance perhaps a profile and a cant.
///
/// The elements stay in the design's own coordinates, and distances are the design's own. Poses are on the map.
#[derive(Clone, Debug, PartialEq)]
pub struct Alignment {
    plan: Plan,
    profile: Option<Profile>,
    cant: Option<Cant>,
    to_map: Transform,
}

impl Alignment {
    /// An alignment without heights, whose coordinates are the map's.
    pub fn new(plan: Plan) -> Self {
        Self { plan, profile: None, cant: None, to_map: Transform::IDENTITY }
    }

    /// Gives it heights.
    #[must_use]
    pub fn with_profile(self, profile: Profile) -> Self {
        Self { profile: Some(profile), ..self }
    }

    /// Gives it a cant.
    #[must_use]
    pub fn with_cant(self, cant: Cant) -> Self {
        Self { cant: Some(cant), ..self }
    }

    /// Sets the way from its own coordinates to the map.
    #[must_use]
    pub fn with_transform(self, to_map: Transform) -> Self {
        Self { to_map, ..self }
    }

    /// The plan, in the design's coordinates.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// The profile, in the design's coordinates.
    pub fn profile(&self) -> Option<&Profile> {
        self.profile.as_ref()
    }

    /// The cant.
    pub fn cant(&self) -> Option<&Cant> {
        self.cant.as_ref()
    }

    /// The way from the design's coordinates to the map.
    pub fn transform(&self) -> &Transform {
        &self.to_map
    }
}

impl Curve for Alignment {
    type Along = PlanDistance;

    fn length(&self) -> PlanDistance {
        PlanDistance::new(self.plan.length())
    }

    /// A profile and a cant reach a millimetre past their ends; further out they give no value.
    fn at(&self, distance: PlanDistance) -> Result<Pose, GeometryError> {
        let mut pose = self.plan.at(distance.metres())?;
        (pose.point.h, pose.gradient) = self.profile.as_ref().and_then(|profile| profile.at(distance.metres())).unzip();
        pose.cant = self.cant.as_ref().and_then(|cant| cant.at(distance));
        Ok(self.to_map.apply_to_pose(pose))
    }
}
