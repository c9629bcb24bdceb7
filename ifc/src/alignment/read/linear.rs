//! Evaluates linear placements.

use achsband_alignment::{Curve, PlanDistance};
use achsband_findings::{Finding, fixed, message};
use nalgebra::{Isometry3, Translation3, UnitQuaternion, Vector3};

use super::expression::Expression;
use super::values::{TOLERANCE, invalid};
use crate::read::{Context, direction, rotation};
use crate::step::Instance;

/// An IfcLinearPlacement of any schema.
pub(super) struct Linear<'f> {
    expression: Expression<'f>,
    pub(super) curve: Instance<'f>,
    /// An IfcAxis2PlacementLinear or an IfcOrientationExpression.
    orientation: Option<Instance<'f>>,
}

impl<'f> Linear<'f> {
    pub(super) fn of(context: &Context<'f>, placement: Instance<'f>) -> Result<Self, Finding> {
        let [parent, along, distance, relative, orientation] = fields!(
            placement,
            IfcLinearPlacement { PlacementRelTo, PlacementMeasuredAlong, Distance, RelativePlacement, Orientation }
        )?;
        let location = distance.optional().map_or_else(|| field!(relative.instance()?, IfcPlacement.Location), Ok)?;
        let expression = Expression::of(context, location.instance()?)?;
        let curve = expression.curve.map_or_else(|| along.optional().unwrap_or(parent).instance(), Ok)?;
        Ok(Self { expression, curve, orientation: relative.optional().unwrap_or(orientation).optional_instance()? })
    }

    /// The distance along the curve in plan.
    pub(super) fn distance(&self, context: &Context<'f>) -> Result<f64, Finding> {
        let Expression { distance, is_parameter, is_along_slope, .. } = self.expression;
        if is_parameter && self.curve.is_a(entity!(IfcPolyline)) {
            let (curve, edges) = (context.read_curve(self.curve)?, distance / context.units.length);
            let elements = curve.alignment.plan().elements();
            if !(0.0..=elements.len() as f64).contains(&edges) {
                let cause = message!("ifc-parameter-off-polyline", parameter = edges, edges = elements.len());
                return Err(self.expression.instance.blame(cause.error("invalid_geometry")));
            }
            let passed = |index: u32| (edges - f64::from(index)).clamp(0.0, 1.0);
            Ok(elements.iter().zip(0..).map(|(edge, index)| edge.length() * passed(index)).sum())
        } else if is_along_slope
            || self.curve.is_a(entity!(IfcPolyline))
            || self.curve.is_a(entity!(IfcIndexedPolyCurve))
        {
            Ok(context.read_curve(self.curve)?.in_plan(distance))
        } else {
            Ok(distance)
        }
    }

    /// The frame in the curve's coordinates.
    pub(super) fn evaluate(&self, context: &Context<'f>) -> Result<Isometry3<f64>, Finding> {
        let (place, offsets) = (self.expression.instance, self.expression.offsets);
        let (curve, distance) = (context.read_curve(self.curve)?, self.distance(context)?);
        // A distance that rounding has put past an end goes on along the tangent.
        let nearest = distance.max(0.0).min(curve.alignment.length().metres());
        let on_curve = if (distance - nearest).abs() <= TOLERANCE { nearest } else { distance };
        let pose = curve.alignment.at(PlanDistance::new(on_curve)).map_err(invalid(place))?;
        let (point, cant) = (pose.point(), curve.alignment.cant());
        if point.h.is_none() && (curve.alignment.profile().is_some() || curve.findings.has_errors()) {
            let cause = message!("ifc-curve-without-height", curve = self.curve, distance = fixed(distance, 3));
            return Err(place.blame(cause.error("invalid_geometry")));
        }
        let bank = pose
            .cant()
            .zip(cant)
            .map_or(0.0, |(rise, cant)| (rise / cant.rail_head_distance()).clamp(-1.0, 1.0).asin());
        let lift = pose.cant().and(cant).map_or(0.0, |cant| cant.lift(PlanDistance::new(on_curve)).unwrap_or_default());
        let (slope, heading) = (pose.gradient().unwrap_or_default().atan(), pose.direction().angle());
        let tangential = UnitQuaternion::from_euler_angles(-bank, -slope, heading);
        let shift = Vector3::new(offsets.longitudinal + distance - on_curve, offsets.lateral, offsets.vertical);
        let origin = Vector3::new(point.e, point.n, point.h.unwrap_or_default() + lift) + tangential * shift;
        Ok(Isometry3::from_parts(Translation3::from(origin), self.turn(tangential)?))
    }

    /// Whether its RefDirection is the x axis of its CartesianPosition, and so is meant in the curve's coordinates.
    /// Taken as relative to the curve, it would turn the object twice. Plain x says nothing, as it is the usual
    /// way to follow the curve.
    fn has_absolute_axes(&self, stated: &Isometry3<f64>) -> bool {
        const SAME_DIRECTION: f64 = 1e-3;
        let ahead = || direction(field!(self.orientation?, IfcAxis2PlacementLinear.RefDirection).ok()?).ok()?;
        let in_plan = |axis: Vector3<f64>| axis.xy().try_normalize(1e-9);
        let Some(ahead) = ahead().and_then(in_plan) else { return false };
        let is_along = |axis| in_plan(axis).is_some_and(|axis| (axis - ahead).norm() < SAME_DIRECTION);
        is_along(stated.rotation * Vector3::x()) && !is_along(Vector3::x())
    }

    fn turn(&self, tangential: UnitQuaternion<f64>) -> Result<UnitQuaternion<f64>, Finding> {
        let Some(orientation) = self.orientation else { return Ok(tangential) };
        if orientation.is_a(entity!(IfcOrientationExpression)) {
            let [left, up] =
                fields!(orientation, IfcOrientationExpression { LateralAxisDirection, VerticalAxisDirection })?;
            let (left, up) = (direction(left)?.unwrap_or(Vector3::y()), direction(up)?.unwrap_or(Vector3::z()));
            return Ok(tangential * rotation(Some(up), Some(left.cross(&up)), orientation)?);
        }
        let [up, ahead] = fields!(orientation, IfcAxis2PlacementLinear { Axis, RefDirection })?;
        let (up, ahead) = (direction(up)?, direction(ahead)?);
        // They are relative to the curve: x is ahead and level, and z is plumb, so that an Axis of z stands upright.
        let level = UnitQuaternion::from_euler_angles(0.0, 0.0, tangential.euler_angles().2);
        let up = up.map_or(tangential * Vector3::z(), |up| level * up);
        rotation(Some(up), Some(ahead.map_or(tangential * Vector3::x(), |ahead| level * ahead)), orientation)
    }
}

impl<'f> Context<'f> {
    /// The frame of an IfcLinearPlacement, and the placement that it is relative to.
    ///
    /// The distance decides. The CartesianPosition serves where the curve cannot be evaluated, and where it agrees
    /// with the distance or repeats the RefDirection it settles the axes, which tools understand in different ways.
    pub(crate) fn linear_frame(
        &self,
        placement: Instance<'f>,
    ) -> Result<(Isometry3<f64>, Option<Instance<'f>>), Finding> {
        let stated = self.stated_frame(placement).ok().flatten();
        let linear = Linear::of(self, placement);
        let parent = self.linear_parent(placement, linear.as_ref().ok())?;
        let has_absolute_axes =
            linear.as_ref().ok().zip(stated).is_some_and(|(linear, stated)| linear.has_absolute_axes(&stated));
        match (linear.and_then(|linear| linear.evaluate(self)), stated) {
            (Ok(frame), Some(stated))
                if has_absolute_axes || (frame.translation.vector - stated.translation.vector).norm() <= TOLERANCE =>
            {
                Ok((Isometry3::from_parts(frame.translation, stated.rotation), parent))
            }
            (Ok(frame), _) | (Err(_), Some(frame)) => Ok((frame, parent)),
            (Err(fault), None) => Err(fault),
        }
    }

    pub(super) fn stated_frame(&self, placement: Instance<'f>) -> Result<Option<Isometry3<f64>>, Finding> {
        let stated = field!(placement, IfcLinearPlacement.CartesianPosition)?.optional_instance()?;
        stated.map(|stated| self.units.frame(stated)).transpose()
    }

    /// Where a linear placement names no other, it is relative to the placement of its curve's alignment.
    pub(super) fn linear_parent(
        &self,
        placement: Instance<'f>,
        linear: Option<&Linear<'f>>,
    ) -> Result<Option<Instance<'f>>, Finding> {
        let named = field!(placement, IfcLinearPlacement.PlacementRelTo)?.optional_instance()?;
        if let Some(named) = named.filter(|named| !named.is_a(entity!(IfcCurve))) {
            return Ok(Some(named));
        }
        let Some(owner) = linear.and_then(|linear| self.owner_of(linear.curve)) else { return Ok(None) };
        Ok(field!(owner, IfcProduct.ObjectPlacement)?.optional_instance()?.filter(|&own| own != placement))
    }
}
