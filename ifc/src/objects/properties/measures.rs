//! Values in metres, square metres and cubic metres.

use achsband_findings::Finding;
use achsband_lrs::Datum;

use crate::read::{Context, Property};
use crate::step::{Instance, Value};

/// The power of the metre in which a measure is given.
#[derive(Clone, Copy)]
pub(super) enum Dimension {
    Length = 1,
    Area = 2,
    Volume = 3,
}

/// The project's units. A broken one only concerns the values that are in it.
pub(super) struct Measures {
    length: f64,
    area: Result<f64, Finding>,
    volume: Result<f64, Finding>,
}

impl Measures {
    pub(super) fn of(context: &Context<'_>) -> Self {
        let project = context.file.all(entity!(IfcProject)).next();
        let assignment = project.and_then(|project| field!(project, IfcProject.UnitsInContext).ok()?.instance().ok());
        let assignment = assignment.or_else(|| context.file.all(entity!(IfcUnitAssignment)).next());
        let units =
            assignment.and_then(|assignment| field!(assignment, IfcUnitAssignment.Units).ok()?.instances().ok());
        let size = |kind, dimension: Dimension| {
            let is_of_kind =
                |unit: &&Instance<'_>| field!(unit, IfcNamedUnit.UnitType).is_ok_and(|found| found.is(kind));
            units
                .iter()
                .flatten()
                .find(is_of_kind)
                .map_or(Ok(1.0), |&unit| Property::size_of_unit(unit, dimension as i32))
        };
        Self {
            length: context.units.length,
            area: size(choice!(IfcUnitEnum::AREAUNIT), Dimension::Area),
            volume: size(choice!(IfcUnitEnum::VOLUMEUNIT), Dimension::Volume),
        }
    }

    /// A value that names its type.
    pub(super) fn typed(&self, value: Value<'_>, unit: Option<Value<'_>>) -> Result<Datum, Finding> {
        const DIMENSIONS: [(&str, Dimension); 5] = [
            (type_name!(IfcLengthMeasure), Dimension::Length),
            (type_name!(IfcPositiveLengthMeasure), Dimension::Length),
            (type_name!(IfcNonNegativeLengthMeasure), Dimension::Length),
            (type_name!(IfcAreaMeasure), Dimension::Area),
            (type_name!(IfcVolumeMeasure), Dimension::Volume),
        ];
        let known =
            value.type_name().and_then(|own| DIMENSIONS.iter().find(|(name, _)| name.eq_ignore_ascii_case(own)));
        self.datum(value, known.map(|&(_, dimension)| dimension), unit)
    }

    pub(super) fn datum(
        &self,
        value: Value<'_>,
        dimension: Option<Dimension>,
        unit: Option<Value<'_>>,
    ) -> Result<Datum, Finding> {
        if matches!(value.untyped(), b"$" | b"*" | b"") {
            return Ok(Datum::Empty);
        }
        let size = match (dimension, unit.and_then(Value::optional)) {
            (None, _) => return Property::datum_of(value, None),
            (Some(dimension), Some(unit)) => Property::size_of_unit(unit.instance()?, dimension as i32)?,
            (Some(Dimension::Length), None) => self.length,
            (Some(Dimension::Area), None) => self.area.clone()?,
            (Some(Dimension::Volume), None) => self.volume.clone()?,
        };
        Property::datum_of(value, Some(size))
    }
}
