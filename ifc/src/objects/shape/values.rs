//! The numbers, points and frames that shapes are made of, in metres and radians.

use achsband_findings::{Finding, message};

use super::Reader;
use crate::objects::geometry::{Affine, Position, Vector, affine, square_to};
use crate::step::{Instance, Value};

impl<'f> Reader<'_, 'f> {
    pub(super) fn metres(&self, value: Value<'f>) -> Result<f64, Finding> {
        self.shapes.context.units.metres(value)
    }

    pub(super) fn metres_or(&self, value: Value<'f>, unset: f64) -> Result<f64, Finding> {
        value.optional().map_or(Ok(unset), |value| self.metres(value))
    }

    pub(super) fn lengths<const N: usize>(&self, values: [Value<'f>; N]) -> Result<[f64; N], Finding> {
        let mut lengths = [0.0; N];
        for (length, value) in lengths.iter_mut().zip(values) {
            *length = self.metres(value)?;
        }
        Ok(lengths)
    }

    pub(super) fn radians(&self, value: Value<'f>) -> Result<f64, Finding> {
        self.shapes.context.units.radians(value)
    }

    pub(super) fn coordinates(&self, list: Value<'f>) -> Result<Position, Finding> {
        let mut metres = list.items().map(|coordinate| self.metres(coordinate));
        let (x, y) =
            metres.next().zip(metres.next()).ok_or_else(|| list.unexpected(message!("step-expected-coordinates")))?;
        Ok(Position::new(x?, y?, metres.next().unwrap_or(Ok(0.0))?))
    }

    pub(super) fn point(&self, value: Value<'f>) -> Result<Position, Finding> {
        self.coordinates(field!(value.instance()?, IfcCartesianPoint.Coordinates)?)
    }

    pub(super) fn points(&self, list: Value<'f>) -> Result<Vec<Position>, Finding> {
        list.items().map(|point| self.point(point)).collect()
    }

    /// An IfcCartesianPointList2D or 3D.
    pub(super) fn point_list(&self, list: Instance<'f>) -> Result<Vec<Position>, Finding> {
        let rows = if list.is_a(entity!(IfcCartesianPointList2D)) {
            field!(list, IfcCartesianPointList2D.CoordList)?
        } else {
            field!(list, IfcCartesianPointList3D.CoordList)?
        };
        rows.items().map(|row| self.coordinates(row)).collect()
    }

    /// An IfcAxis2Placement2D or 3D. One that is unset moves nothing.
    pub(super) fn frame(&self, value: Value<'f>) -> Result<Affine, Finding> {
        let Some(placement) = value.optional_instance()? else { return Ok(Affine::identity()) };
        Ok(Affine::from_matrix_unchecked(self.shapes.context.units.frame(placement)?.to_homogeneous()))
    }

    /// An IfcCartesianTransformationOperator of any kind.
    pub(super) fn operator(&self, operator: Instance<'f>) -> Result<Affine, Finding> {
        let [first, second, origin, scale] =
            fields!(operator, IfcCartesianTransformationOperator { Axis1, Axis2, LocalOrigin, Scale })?;
        let (first, second, scale) = (optional_direction(first)?, optional_direction(second)?, scale.real_or(1.0)?);
        let third = field!(operator, IfcCartesianTransformationOperator3D.Axis3).ok();
        let first = first.or(second.filter(|_| third.is_none()).map(|second| second.cross(&Vector::z())));
        let z = third.map(optional_direction).transpose()?.flatten().unwrap_or(Vector::z());
        let x = first.map_or_else(|| square_to(Vector::x(), z).or(Some(Vector::y())), |first| square_to(first, z));
        let x = x.ok_or_else(|| operator.blame(message!("ifc-operator-axes-parallel").error("invalid_value")))?;
        let y = if second.is_some_and(|second| second.dot(&z.cross(&x)) < 0.0) { x.cross(&z) } else { z.cross(&x) };
        let (along_y, along_z) = if operator.is_a(entity!(IfcCartesianTransformationOperator3DnonUniform)) {
            let [y, z] = fields!(operator, IfcCartesianTransformationOperator3DnonUniform { Scale2, Scale3 })?;
            (y.real_or(scale)?, z.real_or(scale)?)
        } else if operator.is_a(entity!(IfcCartesianTransformationOperator2DnonUniform)) {
            (field!(operator, IfcCartesianTransformationOperator2DnonUniform.Scale2)?.real_or(scale)?, scale)
        } else {
            (scale, scale)
        };
        Ok(affine(self.point(origin)?, [x * scale, y * along_y, z * along_z]))
    }

    /// The same reader for what a map will scale. Powers of two keep the number of different tolerances small.
    pub(super) fn under(&self, map: &Affine) -> Self {
        let scale = [Vector::x(), Vector::y(), Vector::z()].iter().map(|axis| (map * axis).norm()).fold(1e-6, f64::max);
        Self { tolerance: self.tolerance / (scale.log2() - 1e-6).ceil().exp2(), ..*self }
    }
}

pub(super) fn direction(value: Value<'_>) -> Result<Vector, Finding> {
    let ratios = field!(value.instance()?, IfcDirection.DirectionRatios)?;
    let mut vector = Vector::zeros();
    for (part, ratio) in vector.iter_mut().zip(ratios.items()) {
        *part = ratio.real()?;
    }
    vector
        .try_normalize(0.0)
        .filter(|unit| unit.norm() > 0.5)
        .ok_or_else(|| ratios.unexpected(message!("step-expected-direction")))
}

pub(super) fn optional_direction(value: Value<'_>) -> Result<Option<Vector>, Finding> {
    value.optional().map(direction).transpose()
}

pub(super) fn whole_number(value: Value<'_>) -> Result<usize, Finding> {
    let number = Some(value.real()?).filter(|number| *number >= 0.0 && number.fract() == 0.0);
    number.map(|number| number as usize).ok_or_else(|| value.unexpected(message!("step-expected-whole-number")))
}

/// The item of a list that an index names, counting from 1.
pub(super) fn indexed<T: Copy>(items: &[T], index: Value<'_>) -> Result<T, Finding> {
    let item = whole_number(index)?.checked_sub(1).and_then(|index| items.get(index));
    item.copied().ok_or_else(|| index.unexpected(message!("step-expected-index", most = items.len())))
}

pub(super) fn is_false(flag: Value<'_>) -> bool {
    flag.word().is_some_and(|word| word.eq_ignore_ascii_case("F"))
}

/// Whether a value that may be a parameter or a length says that it is a length.
pub(super) fn is_length(value: Value<'_>) -> bool {
    value.type_name().is_some_and(|name| !name.eq_ignore_ascii_case(type_name!(IfcParameterValue)))
}
