//! From the model's world to the map.

mod operation;
mod statements;

use achsband_alignment::{Direction, Point, Transform};
use achsband_findings::{Finding, Findings, message};
use achsband_georef::{MAP_SIZED, System};
use nalgebra::Isometry3;
use operation::Operation;
pub(crate) use operation::{CONVERSION_SET, SYSTEM_SET};
pub(crate) use statements::{DRAWN_ITEMS, SAMPLED, is_far, is_map_sized, sample};

use super::Context;
use super::placement::{direction, upright};
use crate::step::{Instance, StepFile};

pub(crate) struct Georeference {
    pub(crate) to_map: Transform,
    /// The name of the map's system, as the file gives it.
    pub(crate) system: Option<String>,
    has_replaced_scale: bool,
}

impl Georeference {
    pub(super) const NONE: Self = Self { to_map: Transform::IDENTITY, system: None, has_replaced_scale: false };

    /// Map = origin + scale × turn × (point − WorldCoordinateSystem). Without a coordinate operation, the
    /// WorldCoordinateSystem is itself the place on the map.
    pub(super) fn of(context: &Context<'_>, findings: &mut Findings) -> Result<Self, Finding> {
        let world = context.world()?;
        let Some(operation) = context.operations()?.into_iter().next() else {
            let system = context.file.all(entity!(IfcProjectedCRS)).find_map(operation::name_of);
            return Ok(Self {
                to_map: world.map_or(Ok(Transform::IDENTITY), |world| context.world_on_map(world))?,
                system,
                has_replaced_scale: false,
            });
        };
        let from_world = world.map_or(Ok(Transform::IDENTITY), |(frame, owner)| upright(&frame.inverse(), owner))?;
        let mut doubts = Findings::new();
        let to_map = from_world.then(&conversion(&operation, context.units.length, &mut doubts)?);
        let has_replaced_scale = doubts.iter().any(|doubt| doubt.code() == "implausible_scale");
        findings.extend(doubts);
        Ok(Self { to_map, system: operation.system, has_replaced_scale })
    }

    pub(crate) fn epsg(&self) -> Option<u32> {
        System::code_in(self.system.as_deref()?)
    }
}

pub(crate) fn model_context(file: &StepFile) -> Option<Instance<'_>> {
    let kind = entity!(IfcGeometricRepresentationContext);
    let is_model = |context: &Instance<'_>| {
        let name = field!(context, IfcRepresentationContext.ContextType).and_then(|name| name.text());
        name.is_ok_and(|name| name.eq_ignore_ascii_case("Model"))
    };
    file.all(kind).filter(|context| context.entity() == kind).min_by_key(|context| !is_model(context))
}

impl<'f> Context<'f> {
    /// Reports the faults of the model's place that bear on its coordinates. One that makes them wrong is the error.
    pub(super) fn check_place(&self, findings: &mut Findings) -> Result<(), Finding> {
        let is_drawn = |item: &Instance<'f>| DRAWN_ITEMS.iter().any(|&kind| item.is_a(kind));
        let items: Vec<_> = self.file.all(entity!(IfcGeometricRepresentationItem)).filter(is_drawn).collect();
        let (errors, warnings): (Vec<_>, Vec<_>) =
            self.georeferencing(sample(&items, SAMPLED))?.objections().into_iter().partition(Finding::is_error);
        // A scale that was replaced by 1 has its warning already.
        let has_replaced_scale = self.georeference.has_replaced_scale;
        findings.extend(warnings.into_iter().filter(|it| !(has_replaced_scale && it.code() == "implausible_scale")));
        match errors.into_iter().next() {
            Some(error) => Err(error),
            None => Ok(()),
        }
    }

    /// The coordinate operations, of which the first counts.
    pub(crate) fn operations(&self) -> Result<Vec<Operation<'f>>, Finding> {
        let mut operations = Operation::all(self.file, model_context(self.file), self.units.length)?;
        if operations.is_empty() {
            operations.extend(Operation::in_properties(self)?);
        }
        Ok(operations)
    }

    /// The WorldCoordinateSystem of the model, and its instance.
    pub(crate) fn world(&self) -> Result<Option<(Isometry3<f64>, Instance<'f>)>, Finding> {
        let Some(context) = model_context(self.file) else { return Ok(None) };
        let world = field!(context, IfcGeometricRepresentationContext.WorldCoordinateSystem)?.optional_instance()?;
        world.map(|world| Ok((self.units.frame(world)?, world))).transpose()
    }

    /// The azimuth of the model's y axis that TrueNorth gives, in radians.
    pub(crate) fn true_north(&self) -> Result<Option<f64>, Finding> {
        let Some(context) = model_context(self.file) else { return Ok(None) };
        Ok(direction(field!(context, IfcGeometricRepresentationContext.TrueNorth)?)?
            .map(|north| (-north.x).atan2(north.y)))
    }

    /// Level 40. The guide has its turn in TrueNorth alone, so that applies unless the system is itself turned.
    fn world_on_map(&self, (frame, owner): (Isometry3<f64>, Instance<'f>)) -> Result<Transform, Finding> {
        let takes_north = frame.translation.vector.xy().norm() > MAP_SIZED && frame.rotation.angle() < 1e-9;
        let turn = if takes_north { -self.true_north()?.unwrap_or_default() } else { 0.0 };
        upright(&(frame * Isometry3::rotation(nalgebra::Vector3::z() * turn)), owner)
    }
}

fn conversion(operation: &Operation<'_>, length_unit: f64, findings: &mut Findings) -> Result<Transform, Finding> {
    if !operation.is_projected {
        findings.push(operation.instance.blame(message!("ifc-target-not-projected").warning("not_georeferenced")));
        return Ok(Transform::IDENTITY);
    }
    let (map_unit, [east, north]) = (operation.unit(), operation.x_axis);
    let x_axis =
        Direction::between(Point::new(0.0, 0.0), Point::new(east, north)).unwrap_or(Direction::from_angle(0.0));
    let scale = plausible(operation.scale.unwrap_or(1.0) * map_unit / length_unit, operation.instance, findings);
    let [e, n, h] = operation.shift.map(|length| length * map_unit);
    Transform::new(Point::new(e, n).with_height(h), x_axis, operation.factors.map(|factor| factor * scale))
        .map_err(|error| operation.instance.blame(error.to_message().error("invalid_geometry")))
}

/// No projection stretches by a tenth. Such a scale has the ratio of the units left out or upside down.
fn plausible(scale: f64, operation: Instance<'_>, findings: &mut Findings) -> f64 {
    if (0.9..=1.1).contains(&scale) {
        return scale;
    }
    let finding =
        message!("ifc-scale-implausible", scale).warning("implausible_scale").advise(message!("ifc-what-scale-is"));
    findings.push(operation.blame(finding));
    1.0
}
