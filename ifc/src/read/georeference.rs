//! From the model's world to the map.

use achsband_alignment::{Direction, Point, Transform};
use achsband_findings::{Finding, Findings};

use super::placement::upright;
use super::units::{Units, size_of};
use crate::step::{Instance, StepFile, Value};

pub(crate) struct Georeference {
    pub(crate) to_map: Transform,
    /// The name of the map's system, as the file gives it.
    pub(crate) system: Option<String>,
}

impl Georeference {
    pub(super) const NONE: Self = Self { to_map: Transform::IDENTITY, system: None };

    /// The EPSG code of the map conversion's target, or else of a projected system that stands alone in the file.
    pub(super) fn named_in(file: &StepFile) -> Option<u32> {
        let unreported = &mut Findings::new();
        let of_target = Units::of(file, unreported).and_then(|units| Self::of(file, units, unreported));
        let code_of = |system: Instance<'_>| {
            let name = field!(system, IfcCoordinateReferenceSystem.Name).ok()?.text().ok()?;
            Self { system: Some(name.trim().to_owned()), ..Self::NONE }.epsg()
        };
        of_target.ok().and_then(|found| found.epsg()).or_else(|| file.all(entity!(IfcProjectedCRS)).find_map(code_of))
    }

    /// Map = origin + scale × turn × (point − WorldCoordinateSystem). Without a coordinate operation, the
    /// WorldCoordinateSystem is itself the place on the map.
    pub(super) fn of(file: &StepFile, units: Units, findings: &mut Findings) -> Result<Self, Finding> {
        let context = model_context(file);
        let world = context.map(|context| field!(context, IfcGeometricRepresentationContext.WorldCoordinateSystem));
        let world = world.map(|world| world?.optional_instance()).transpose()?.flatten();
        let world = world.map(|world| Ok::<_, Finding>((units.frame(world)?, world))).transpose()?;
        let operations: Vec<Instance<'_>> = file.all(entity!(IfcCoordinateOperation)).collect();
        let is_of_model = |operation: &&Instance<'_>| {
            field!(operation, IfcCoordinateOperation.SourceCRS).and_then(|source| source.instance()).ok() == context
        };
        let Some(&operation) = operations.iter().find(is_of_model).or(operations.first()) else {
            let to_map = world.map_or(Ok(Transform::IDENTITY), |(frame, owner)| upright(&frame, owner))?;
            return Ok(Self { to_map, system: None });
        };
        let from_world = world.map_or(Ok(Transform::IDENTITY), |(frame, owner)| upright(&frame.inverse(), owner))?;
        let target = field!(operation, IfcCoordinateOperation.TargetCRS)?.instance()?;
        let system =
            field!(target, IfcCoordinateReferenceSystem.Name)?.optional().map(|name| name.text()).transpose()?;
        let to_map = from_world.then(&conversion(operation, target, units, findings)?);
        Ok(Self { to_map, system: system.map(|name| name.trim().to_owned()) })
    }

    /// The EPSG code of the system, from a name such as `EPSG:2056` or `CH1903+ / LV95`.
    pub(crate) fn epsg(&self) -> Option<u32> {
        let name = self.system.as_deref()?.to_uppercase();
        let after_prefix =
            name.split_once("EPSG").map_or(name.as_str(), |(_, code)| code.trim_start_matches([':', ' ', '_', '-']));
        let by_name =
            [("LV95", 2056), ("CH1903+", 2056), ("LV03", 21781)].into_iter().find(|(word, _)| name.contains(word));
        after_prefix.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok().or(by_name.map(|(_, code)| code))
    }
}

fn model_context(file: &StepFile) -> Option<Instance<'_>> {
    let kind = entity!(IfcGeometricRepresentationContext);
    let is_model = |context: &Instance<'_>| {
        let name = field!(context, IfcRepresentationContext.ContextType).and_then(|name| name.text());
        name.is_ok_and(|name| name.eq_ignore_ascii_case("Model"))
    };
    file.all(kind).filter(|context| context.entity() == kind).min_by_key(|context| !is_model(context))
}

fn conversion(
    operation: Instance<'_>,
    target: Instance<'_>,
    units: Units,
    findings: &mut Findings,
) -> Result<Transform, Finding> {
    if !target.is_a(entity!(IfcProjectedCRS)) {
        let message = "its target is no map projection, so coordinates stay the model's own";
        findings.push(operation.blame(Finding::warning("not_georeferenced", message)));
        return Ok(Transform::IDENTITY);
    }
    let map_unit = field!(target, IfcProjectedCRS.MapUnit)?.optional_instance()?.map_or(Ok(1.0), size_of)?;
    let (mut x_axis, mut factors) = (Direction::from_angle(0.0), [1.0; 3]);
    let [e, n, h] = if operation.is_a(entity!(IfcRigidOperation)) {
        fields!(operation, IfcRigidOperation { FirstCoordinate, SecondCoordinate, Height })?
    } else {
        let [east, north, scale] = fields!(operation, IfcMapConversion { XAxisAbscissa, XAxisOrdinate, Scale })?;
        let towards =
            Point::new(east.real_or(if north.optional().is_some() { 0.0 } else { 1.0 })?, north.real_or(0.0)?);
        x_axis = Direction::between(Point::new(0.0, 0.0), towards).unwrap_or(x_axis);
        let scale = plausible(scale.real_or(1.0)? * map_unit / units.length, operation, findings);
        factors = axis_factors(operation)?.map(|factor| factor * scale);
        fields!(operation, IfcMapConversion { Eastings, Northings, OrthogonalHeight })?
    };
    let origin = Point::new(e.real()? * map_unit, n.real()? * map_unit).with_height(h.real_or(0.0)? * map_unit);
    Transform::new(origin, x_axis, factors)
        .map_err(|error| operation.blame(Finding::error("invalid_geometry", error.to_string())))
}

fn axis_factors(operation: Instance<'_>) -> Result<[f64; 3], Finding> {
    if !operation.is_a(entity!(IfcMapConversionScaled)) {
        return Ok([1.0; 3]);
    }
    let [x, y, z, draft_x, draft_y, draft_z] =
        fields!(operation, IfcMapConversionScaled { FactorX, FactorY, FactorZ, ScaleX, ScaleY, ScaleZ })?;
    let factor = |released: Value<'_>, draft: Value<'_>| released.real_or(draft.real_or(1.0)?);
    Ok([factor(x, draft_x)?, factor(y, draft_y)?, factor(z, draft_z)?])
}

/// No projection stretches by a tenth. Such a scale has the ratio of the units left out or upside down.
fn plausible(scale: f64, operation: Instance<'_>, findings: &mut Findings) -> f64 {
    if (0.9..=1.1).contains(&scale) {
        return scale;
    }
    let message = format!("with its Scale and units, a metre of the model would be {scale} m on the map; 1 m is taken");
    let finding =
        Finding::warning("implausible_scale", message).with_help("Scale is the project's unit over the map's");
    findings.push(operation.blame(finding));
    1.0
}
