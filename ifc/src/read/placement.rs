//! Where objects stand: points, directions, and chains of placements.

use achsband_alignment::{Direction, PlanDistance, Point, Transform};
use achsband_findings::{Finding, message};
use nalgebra::{Isometry3, Rotation3, Translation3, UnitQuaternion, Vector3};

use super::Context;
use super::units::Units;
use crate::step::{Instance, Value};
use crate::write::Offsets;

/// Real chains are a handful long.
const MOST_PLACEMENTS: usize = 256;

/// What an IfcLinearPlacement says.
pub(crate) struct LinearLocation {
    pub(crate) distance: PlanDistance,
    pub(crate) offsets: Offsets,
    /// Its CartesianPosition, in the coordinates of the curve.
    pub(crate) stated: Option<Point>,
}

impl Units {
    /// An IfcCartesianPoint. With two coordinates it has no height.
    pub(crate) fn point(self, value: Value<'_>) -> Result<Point, Finding> {
        self.coordinates(field!(value.instance()?, IfcCartesianPoint.Coordinates)?)
    }

    /// A list of two or three lengths.
    pub(crate) fn coordinates(self, coordinates: Value<'_>) -> Result<Point, Finding> {
        let mut metres = coordinates.items().map(|coordinate| self.metres(coordinate));
        let (e, n) = metres
            .next()
            .zip(metres.next())
            .ok_or_else(|| coordinates.unexpected(message!("step-expected-coordinates")))?;
        Ok(Point { e: e?, n: n?, h: metres.next().transpose()? })
    }

    /// An IfcAxis2Placement2D or 3D.
    pub(crate) fn frame(self, placement: Instance<'_>) -> Result<Isometry3<f64>, Finding> {
        let (location, up, ahead) = if placement.is_a(entity!(IfcAxis2Placement2D)) {
            let [location, ahead] = fields!(placement, IfcAxis2Placement2D { Location, RefDirection })?;
            (location, None, direction(ahead)?)
        } else {
            let [location, up, ahead] = fields!(placement, IfcAxis2Placement3D { Location, Axis, RefDirection })?;
            (location, direction(up)?, direction(ahead)?)
        };
        let origin = self.point(location)?;
        let origin = Translation3::new(origin.e, origin.n, origin.h.unwrap_or_default());
        Ok(Isometry3::from_parts(origin, rotation(up, ahead, placement)?))
    }
}

/// The turn that takes z to the unit vector `up`, and x as near to `ahead` as it then can.
pub(crate) fn rotation(
    up: Option<Vector3<f64>>,
    ahead: Option<Vector3<f64>>,
    owner: Instance<'_>,
) -> Result<UnitQuaternion<f64>, Finding> {
    let z = up.unwrap_or(Vector3::z());
    let square_to_z = |ahead: Vector3<f64>| (ahead - z * ahead.dot(&z)).try_normalize(1e-9);
    let x = ahead.map_or_else(|| square_to_z(Vector3::x()).or(Some(Vector3::y())), square_to_z);
    let x = x.ok_or_else(|| owner.blame(message!("ifc-ref-direction-parallel").error("invalid_value")))?;
    Ok(Rotation3::from_basis_unchecked(&[x, z.cross(&x), z]).into())
}

/// An IfcDirection as a unit vector, if it is set.
pub(crate) fn direction(value: Value<'_>) -> Result<Option<Vector3<f64>>, Finding> {
    let Some(instance) = value.optional_instance()? else { return Ok(None) };
    let ratios = field!(instance, IfcDirection.DirectionRatios)?;
    let mut vector = Vector3::<f64>::zeros();
    for (part, ratio) in vector.iter_mut().zip(ratios.items()) {
        *part = ratio.real()?;
    }
    let unit = vector.try_normalize(0.0).filter(|unit| unit.norm() > 0.5);
    unit.map(Some).ok_or_else(|| ratios.unexpected(message!("step-expected-direction")))
}

/// A frame as a shift and a turn about the plumb line. A tilted one has no plan, and so is an error of `owner`.
pub(crate) fn upright(frame: &Isometry3<f64>, owner: Instance<'_>) -> Result<Transform, Finding> {
    let (origin, ahead) = (frame.translation, frame.rotation * Vector3::x());
    let x_axis = Direction::between(Point::new(0.0, 0.0), Point::new(ahead.x, ahead.y));
    let x_axis = x_axis.filter(|_| (frame.rotation * Vector3::z() - Vector3::z()).norm() < 1e-7);
    let x_axis = x_axis.ok_or_else(|| owner.blame(message!("ifc-placement-tilted").error("unsupported_geometry")))?;
    Transform::new(Point::new(origin.x, origin.y).with_height(origin.z), x_axis, [1.0; 3])
        .map_err(|error| owner.blame(error.to_message().error("invalid_geometry")))
}

impl<'f> Context<'f> {
    /// The frame of a product in the world.
    pub(crate) fn frame_of(&self, product: Instance<'f>) -> Result<Isometry3<f64>, Finding> {
        let placement = field!(product, IfcProduct.ObjectPlacement)?.optional_instance()?;
        placement.map_or(Ok(Isometry3::identity()), |placement| self.frame_of_placement(placement))
    }

    /// The frame of a local or a linear placement in the world.
    pub(crate) fn frame_of_placement(&self, first: Instance<'f>) -> Result<Isometry3<f64>, Finding> {
        let (mut next, mut frame) = (Some(first), Isometry3::identity());
        for _ in 0..MOST_PLACEMENTS {
            let Some(placement) = next else { return Ok(frame) };
            let (own, parent) = if placement.is_a(entity!(IfcLinearPlacement)) {
                self.linear_frame(placement)?
            } else {
                let [parent, own] = fields!(placement, IfcLocalPlacement { PlacementRelTo, RelativePlacement })?;
                (self.units.frame(own.instance()?)?, parent.optional_instance()?)
            };
            (next, frame) = (parent, own * frame);
        }
        Err(first.blame(message!("ifc-placement-cycle").error("reference_cycle")))
    }

    /// From a product's own coordinates to the map.
    pub(crate) fn to_map(&self, product: Instance<'f>) -> Result<Transform, Finding> {
        Ok(upright(&self.frame_of(product)?, product)?.then(&self.georeference.to_map))
    }

    /// Where a product's origin lies on the map.
    pub(crate) fn origin_of(&self, product: Instance<'f>) -> Result<Point, Finding> {
        let origin = self.frame_of(product)?.translation;
        Ok(self.georeference.to_map.apply(Point::new(origin.x, origin.y).with_height(origin.z)))
    }

    /// What a product's placement says, if it is a linear one.
    pub(crate) fn linear_location(&self, product: Instance<'f>) -> Result<Option<LinearLocation>, Finding> {
        let placement = field!(product, IfcProduct.ObjectPlacement)?.optional_instance()?;
        let Some(placement) = placement.filter(|placement| placement.is_a(entity!(IfcLinearPlacement))) else {
            return Ok(None);
        };
        let [relative, stated] = fields!(placement, IfcLinearPlacement { RelativePlacement, CartesianPosition })?;
        let expression = field!(relative.instance()?, IfcPlacement.Location)?.instance()?;
        let [distance, lateral, vertical, longitudinal] = fields!(
            expression,
            IfcPointByDistanceExpression { DistanceAlong, OffsetLateral, OffsetVertical, OffsetLongitudinal }
        )?;
        let stated = stated.optional_instance()?.map(|stated| self.units.point(field!(stated, IfcPlacement.Location)?));
        Ok(Some(LinearLocation {
            distance: PlanDistance::new(self.units.metres(distance)?),
            offsets: Offsets {
                lateral: self.units.metres_or_zero(lateral)?,
                longitudinal: self.units.metres_or_zero(longitudinal)?,
                vertical: self.units.metres_or_zero(vertical)?,
            },
            stated: stated.transpose()?,
        }))
    }
}
