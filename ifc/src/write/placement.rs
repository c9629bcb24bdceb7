use achsband_alignment::{Direction, PlanDistance, Point, Pose};

use super::{Project, tidy};
use crate::step::Ref;

/// Tools sum up segment lengths with their own rounding, so on a joint they may take either direction.
/// This far before it, all take the one before.
const BEFORE_JOINT: f64 = 1e-6;

/// A written alignment, as far as placing things along it needs.
#[derive(Clone, Copy)]
pub(crate) struct Track {
    pub(crate) placement: Ref,
    /// The gradient curve, or without a profile the same as `plan`.
    pub(crate) curve: Ref,
    pub(crate) plan: Ref,
}

/// IFC's offsets from a place on a curve: level to the left, along the 3D tangent, and square to both.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Offsets {
    pub(crate) lateral: f64,
    pub(crate) longitudinal: f64,
    pub(crate) vertical: f64,
}

impl Offsets {
    /// The offsets that lead from a pose to a point. A missing height counts as 0, which is where it is written.
    pub(crate) fn towards(pose: &Pose, point: Point) -> Self {
        let (ahead, up) = (pose.ahead_of(point), point.h.unwrap_or_default() - pose.point().h.unwrap_or_default());
        let (sine, cosine) = slope(pose);
        Self {
            lateral: -pose.right_of(point),
            longitudinal: ahead * cosine + up * sine,
            vertical: up * cosine - ahead * sine,
        }
    }

    /// The point that these offsets lead to from a pose.
    pub(crate) fn apply(self, pose: &Pose) -> Point {
        let (sine, cosine) = slope(pose);
        let (ahead, up) =
            (self.longitudinal * cosine - self.vertical * sine, self.longitudinal * sine + self.vertical * cosine);
        let (beside, direction) = (pose.offset(-self.lateral, 0.0), pose.direction());
        Point::new(beside.e + ahead * direction.east(), beside.n + ahead * direction.north())
            .with_height(beside.h.unwrap_or_default() + up)
    }

    fn is_zero(self) -> bool {
        [self.lateral, self.longitudinal, self.vertical].into_iter().all(|offset| given(offset).is_none())
    }
}

fn slope(pose: &Pose) -> (f64, f64) {
    pose.gradient().unwrap_or_default().atan().sin_cos()
}

/// An offset, unless it is only the noise of map coordinates.
fn given(offset: f64) -> Option<f64> {
    (offset.abs() > 1e-7).then(|| tidy(offset))
}

impl Project<'_> {
    pub(crate) fn local_placement(&mut self, relative_to: Option<Ref>) -> Ref {
        let identity = self.identity;
        add!(self, IfcLocalPlacement { PlacementRelTo: relative_to, RelativePlacement: identity })
    }

    /// A placement that is only shifted.
    pub(crate) fn placement_at(&mut self, relative_to: Ref, shift: [f64; 3]) -> Ref {
        let location = add!(self, IfcCartesianPoint { Coordinates: shift.map(tidy) });
        add!(
            self,
            IfcLocalPlacement {
                PlacementRelTo: relative_to,
                RelativePlacement: add!(self, IfcAxis2Placement3D { Location: location })
            }
        )
    }

    /// Places an upright object at a point on the map, by its offsets from the pose at a distance.
    pub(crate) fn linear_placement(&mut self, track: Track, distance: PlanDistance, pose: &Pose, point: Point) -> Ref {
        let mut offsets = Offsets::towards(pose, point);
        let back = if offsets.is_zero() { 0.0 } else { BEFORE_JOINT.min(distance.metres()) };
        if given(offsets.longitudinal).is_some() {
            offsets.longitudinal += back;
        }
        self.placement_in_model(track, distance.metres() - back, offsets, self.site.local(point), pose.direction())
    }

    /// A linear placement, with the point and the direction in the model that it comes to.
    pub(crate) fn placement_in_model(
        &mut self,
        track: Track,
        distance: f64,
        offsets: Offsets,
        local: Point,
        direction: Direction,
    ) -> Ref {
        let (up, along) = (self.up(), self.point_by_distance(track, distance, offsets));
        add!(
            self,
            IfcLinearPlacement {
                PlacementRelTo: track.placement,
                RelativePlacement: add!(self, IfcAxis2PlacementLinear { Location: along, Axis: up }),
                CartesianPosition: add!(
                    self,
                    IfcAxis2Placement3D {
                        Location: self.point(local),
                        Axis: up,
                        RefDirection: add!(
                            self,
                            IfcDirection { DirectionRatios: [direction.east(), direction.north(), 0.0] }
                        ),
                    }
                ),
            }
        )
    }

    pub(crate) fn point_by_distance(&mut self, track: Track, distance: f64, offsets: Offsets) -> Ref {
        add!(
            self,
            IfcPointByDistanceExpression {
                DistanceAlong: typed!(IfcLengthMeasure(tidy(distance))),
                OffsetLateral: given(offsets.lateral),
                OffsetVertical: given(offsets.vertical),
                OffsetLongitudinal: given(offsets.longitudinal),
                BasisCurve: track.curve,
            }
        )
    }
}
