//! A coordinate operation as the file has it, before anything is judged.

use achsband_findings::Finding;
use achsband_georef::System;

use crate::read::Context;
use crate::read::units::size_of;
use crate::step::{Instance, StepFile, Value};

/// IFC2X3 has no coordinate operations. By agreement these sets, on the project or the site, stand in for one.
pub(crate) const CONVERSION_SET: &str = "ePSet_MapConversion";
pub(crate) const SYSTEM_SET: &str = "ePSet_ProjectedCRS";

/// Lengths are in the map's unit.
pub(crate) struct Operation<'f> {
    pub(crate) instance: Instance<'f>,
    pub(crate) system: Option<String>,
    pub(crate) is_projected: bool,
    /// In metres, if the file names it.
    pub(crate) map_unit: Option<f64>,
    pub(crate) shift: [f64; 3],
    pub(crate) x_axis: [f64; 2],
    /// A rigid operation has the ratio of the units.
    pub(crate) scale: Option<f64>,
    pub(crate) factors: [f64; 3],
}

impl<'f> Operation<'f> {
    /// The size of the map's unit: the one that is named, else its system's, else the metre. It is never the project's.
    pub(crate) fn unit(&self) -> f64 {
        self.map_unit.or_else(|| unit_of(self.system.as_deref())).unwrap_or(1.0)
    }

    /// Those of the model's context come first.
    pub(crate) fn all(
        file: &'f StepFile,
        context: Option<Instance<'f>>,
        length_unit: f64,
    ) -> Result<Vec<Self>, Finding> {
        let mut instances: Vec<Instance<'f>> = file.all(entity!(IfcCoordinateOperation)).collect();
        let source = |operation: &Instance<'f>| {
            field!(operation, IfcCoordinateOperation.SourceCRS).and_then(Value::instance).ok()
        };
        instances.sort_by_key(|operation| source(operation) != context);
        instances.into_iter().map(|instance| Self::of(instance, length_unit)).collect()
    }

    fn of(instance: Instance<'f>, length_unit: f64) -> Result<Self, Finding> {
        let target = field!(instance, IfcCoordinateOperation.TargetCRS)?.instance()?;
        let is_projected = target.is_a(entity!(IfcProjectedCRS));
        let unit =
            is_projected.then(|| field!(target, IfcProjectedCRS.MapUnit)?.optional_instance()).transpose()?.flatten();
        let map_unit = unit.map(size_of).transpose()?;
        let (shift, x_axis, scale) = if instance.is_a(entity!(IfcRigidOperation)) {
            let shift = fields!(instance, IfcRigidOperation { FirstCoordinate, SecondCoordinate, Height })?;
            (
                shift,
                [1.0, 0.0],
                Some(length_unit / map_unit.or_else(|| unit_of(name_of(target).as_deref())).unwrap_or(1.0)),
            )
        } else {
            let [east, north, scale] = fields!(instance, IfcMapConversion { XAxisAbscissa, XAxisOrdinate, Scale })?;
            let [east, north, scale] = [east, north, scale].map(|value| value.optional().map(Value::real).transpose());
            (
                fields!(instance, IfcMapConversion { Eastings, Northings, OrthogonalHeight })?,
                x_axis(east?, north?),
                scale?,
            )
        };
        let shift = [shift[0].real()?, shift[1].real()?, shift[2].real_or(0.0)?];
        Ok(Self {
            instance,
            system: name_of(target),
            is_projected,
            map_unit,
            shift,
            x_axis,
            scale,
            factors: factors(instance)?,
        })
    }

    /// The stand-in of IFC2X3. Its values are metres, whatever type they are given.
    pub(crate) fn in_properties(context: &Context<'f>) -> Result<Option<Self>, Finding> {
        let owners: Vec<Instance<'f>> =
            context.file.all(entity!(IfcProject)).chain(context.file.all(entity!(IfcSite))).collect();
        let set = |name| owners.iter().find_map(|&owner| context.property_set(owner, name).transpose()).transpose();
        let Some(conversion) = set(CONVERSION_SET)? else { return Ok(None) };
        let number = |name| {
            let property = conversion.get(name).map(|property| property.instance());
            let value = property.map(|property| field!(property, IfcPropertySingleValue.NominalValue)).transpose()?;
            value
                .and_then(Value::optional)
                .map(|value| value.real().or_else(|_| Ok(conversion.number(name)?.unwrap_or_default())))
                .transpose()
        };
        let system = set(SYSTEM_SET)?;
        let name = system.as_ref().and_then(|system| system.get("Name")).or(conversion.get("TargetCRS"));
        let [e, n, h] =
            ["Eastings", "Northings", "OrthogonalHeight"].map(|name| number(name).map(Option::unwrap_or_default));
        Ok(Some(Self {
            instance: conversion.instance(),
            system: name.map(|name| name.text()).transpose()?.flatten().map(|name| name.trim().to_owned()),
            is_projected: true,
            map_unit: Some(1.0),
            shift: [e?, n?, h?],
            x_axis: x_axis(number("XAxisAbscissa")?, number("XAxisOrdinate")?),
            scale: number("Scale")?,
            factors: [1.0; 3],
        }))
    }
}

fn unit_of(system: Option<&str>) -> Option<f64> {
    System::code_in(system?).map(System::unit_of)
}

pub(super) fn name_of(system: Instance<'_>) -> Option<String> {
    let name = field!(system, IfcCoordinateReferenceSystem.Name).ok()?.optional()?.text().ok()?;
    Some(name.trim().to_owned()).filter(|name| !name.is_empty())
}

fn x_axis(east: Option<f64>, north: Option<f64>) -> [f64; 2] {
    [east.unwrap_or(if north.is_some() { 0.0 } else { 1.0 }), north.unwrap_or_default()]
}

fn factors(operation: Instance<'_>) -> Result<[f64; 3], Finding> {
    if !operation.is_a(entity!(IfcMapConversionScaled)) {
        return Ok([1.0; 3]);
    }
    let [x, y, z, draft_x, draft_y, draft_z] =
        fields!(operation, IfcMapConversionScaled { FactorX, FactorY, FactorZ, ScaleX, ScaleY, ScaleZ })?;
    let factor = |released: Value<'_>, draft: Value<'_>| released.real_or(draft.real_or(1.0)?);
    Ok([factor(x, draft_x)?, factor(y, draft_y)?, factor(z, draft_z)?])
}
