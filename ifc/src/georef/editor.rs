//! The instances that a new place changes and adds.

use std::collections::BTreeMap;

use achsband_findings::{Finding, message};
use achsband_georef::{Level, System};
use nalgebra::{Isometry3, Vector3};
use uuid::Uuid;

use super::NewPlace;
use super::set::unsafe_to_place;
use crate::guid;
use crate::read::{CONVERSION_SET, Context, SYSTEM_SET, is_far, is_map_sized};
use crate::schema::Version;
use crate::step::{Instance, Ref, StepWriter};

pub(super) struct Editor<'e, 'f> {
    pub(super) step: StepWriter<'e>,
    pub(super) context: &'e Context<'f>,
    pub(super) place: &'e NewPlace,
    /// What the ids of new objects follow from.
    pub(super) id: Uuid,
    /// IFC2X3 wants one on every object.
    pub(super) history: Option<Ref>,
    /// The new text of instances. An empty one removes its instance.
    pub(super) edits: BTreeMap<u64, Vec<u8>>,
    pub(super) metre: Option<Ref>,
}

impl<'f> Editor<'_, 'f> {
    /// Gives each root placement a frame of its own, since a point or an axis may serve many.
    pub(super) fn move_products(&mut self, was_on_map: bool) -> Result<(), Finding> {
        let (context, file) = (self.context, self.context.file);
        let is_root = |placement: &Instance<'f>| {
            field!(placement, IfcObjectPlacement.PlacementRelTo).is_ok_and(|it| it.optional().is_none())
        };
        if let Some(free) = file.all(entity!(IfcLinearPlacement)).find(is_root) {
            let cause = message!("ifc-linear-placement-free");
            return Err(free.blame(unsafe_to_place(cause, message!("ifc-use-level-50"))));
        }
        let roots = file
            .all(entity!(IfcLocalPlacement))
            .filter(is_root)
            .map(|root| Ok((root, context.frame_of_placement(root)?)));
        let roots: Vec<(Instance<'f>, Isometry3<f64>)> = roots.collect::<Result<_, Finding>>()?;
        let has_site = file.all(entity!(IfcSite)).next().is_some();
        let holder = if has_site { entity!(IfcSite) } else { entity!(IfcSpatialStructureElement) };
        let old = file.all(holder).filter_map(|site| context.frame_of(site).ok()).find(is_map_sized);
        let old = old.filter(|_| roots.iter().any(|(_, frame)| is_map_sized(frame)));
        if was_on_map && old.is_none() {
            let cause = message!("ifc-site-without-origin");
            return Err(unsafe_to_place(cause, message!("ifc-export-with-local-origin")).at(file.origin().clone()));
        }
        let is_astray = |frame| is_map_sized(frame) && old.is_some_and(|old| is_far(&old.inv_mul(frame)));
        if let Some((astray, _)) = roots.iter().find(|(_, frame)| is_astray(frame)) {
            let cause = message!("ifc-placement-far-from-site");
            return Err(astray.blame(unsafe_to_place(cause, message!("ifc-export-with-one-origin"))));
        }
        if roots.is_empty() && self.place.level == Level::Site {
            let cause = message!("ifc-no-placement-for-place");
            return Err(unsafe_to_place(cause, message!("ifc-use-level-50")).at(file.origin().clone()));
        }
        let new = (self.place.level == Level::Site).then(|| self.place.frame());
        for (root, frame) in roots {
            let undone = old.filter(|_| is_map_sized(&frame)).map(|old| old.inv_mul(&frame));
            if undone.is_some() || new.is_some() {
                let axes = self.axes(&(new.unwrap_or_default() * undone.unwrap_or(frame)));
                self.edits.insert(root.number(), edited!(root, IfcLocalPlacement { RelativePlacement: axes })?);
            }
        }
        Ok(())
    }

    /// A frame in metres as an IfcAxis2Placement3D in the project's unit.
    pub(super) fn axes(&mut self, frame: &Isometry3<f64>) -> Ref {
        let location: [f64; 3] =
            frame.translation.vector.map(|metres| (metres * 1e7).round() / 1e7 / self.context.units.length).into();
        let mut direction = |axis: Vector3<f64>| {
            let ratios: [f64; 3] = (frame.rotation * axis).map(|part| (part * 1e15).round() / 1e15).into();
            (frame.rotation.angle() > 1e-14).then(|| add!(self.step, IfcDirection { DirectionRatios: ratios }))
        };
        let (up, ahead) = (direction(Vector3::z()), direction(Vector3::x()));
        let location =
            add!(self.step, IfcCartesianPoint { Coordinates: location.map(|length| (length * 1e7).round() / 1e7) });
        add!(self.step, IfcAxis2Placement3D { Location: location, Axis: up, RefDirection: ahead })
    }

    pub(super) fn contexts(&mut self, project: Instance<'f>) -> Result<(), Finding> {
        let (file, level, kind) = (self.context.file, self.place.level, entity!(IfcGeometricRepresentationContext));
        let earlier =
            [entity!(IfcCoordinateOperation), entity!(IfcCoordinateReferenceSystem), entity!(IfcWellKnownText)];
        self.edits
            .extend(earlier.into_iter().flat_map(|entity| file.all(entity)).map(|old| (old.number(), Vec::new())));
        let contexts: Vec<Instance<'f>> = file.all(kind).filter(|context| context.entity() == kind).collect();
        if contexts.is_empty() {
            let cause = message!("ifc-no-geometric-context");
            return Err(project.blame(unsafe_to_place(cause, message!("ifc-export-with-geometry"))));
        }
        let world =
            if level == Level::World { Isometry3::from(self.place.placing.origin()) } else { Isometry3::identity() };
        let [cosine, minus_sine] = if level == Level::Site { [1.0, 0.0] } else { self.place.placing.x_axis() };
        for &context in &contexts {
            let [own, north] =
                fields!(context, IfcGeometricRepresentationContext { WorldCoordinateSystem, TrueNorth })?;
            let own =
                own.optional_instance()?.filter(|&own| self.context.units.frame(own).is_ok_and(|frame| frame == world));
            let points_north = crate::read::direction(north)?
                .map_or(cosine == 1.0, |it| (it.x - minus_sine).hypot(it.y - cosine) < 1e-12);
            if own.is_none() || !points_north {
                let own = own.map_or_else(|| self.axes(&world), Instance::to_ref);
                let north = add!(self.step, IfcDirection { DirectionRatios: [minus_sine, cosine] });
                let text = edited!(
                    context,
                    IfcGeometricRepresentationContext { WorldCoordinateSystem: own, TrueNorth: north }
                )?;
                self.edits.insert(context.number(), text);
            }
        }
        match level {
            Level::Conversion if self.step.version() == Version::Ifc2x3 => self.stand_ins(project.to_ref()),
            Level::Conversion => self.conversions(&contexts),
            _ => {}
        }
        Ok(())
    }

    fn conversions(&mut self, contexts: &[Instance<'f>]) {
        let (placing, map_unit, metre) = (self.place.placing, System::unit_of(self.place.epsg), self.metre());
        let [e, n, h] = placing.origin().map(|metres| metres / map_unit);
        let ([east, north], scale) = (placing.x_axis(), placing.scale());
        let (unit, map_unit) = (self.context.units.length / map_unit, self.step.map_unit(map_unit, metre));
        let datum = achsband_lrs::Frame::from_epsg(self.place.epsg).map(|_| "EPSG:5728");
        let target = add!(
            self.step,
            IfcProjectedCRS { Name: format!("EPSG:{}", self.place.epsg), VerticalDatum: datum, MapUnit: map_unit }
        );
        for source in contexts.iter().map(|context| context.to_ref()) {
            macro_rules! conversion {
                ($entity:ident { $($further:tt)* }) => {
                    add!(self.step, $entity {
                        SourceCRS: source, TargetCRS: target, Eastings: e, Northings: n, OrthogonalHeight: h,
                        XAxisAbscissa: east, XAxisOrdinate: north, $($further)*
                    })
                };
            }
            match scale != 1.0 && self.step.version() == Version::Ifc4x3 {
                true => {
                    conversion!(IfcMapConversionScaled { Scale: unit, FactorX: scale, FactorY: scale, FactorZ: 1.0 })
                }
                false => conversion!(IfcMapConversion { Scale: unit * scale }),
            };
        }
    }

    fn stand_ins(&mut self, project: Ref) {
        let placing = self.place.placing;
        let shift = ["Eastings", "Northings", "OrthogonalHeight"].into_iter().zip(placing.origin());
        let mut properties: Vec<Ref> = shift.map(|(name, metres)| self.metres(name, metres)).collect();
        let ([east, north], scale) = (placing.x_axis(), placing.scale() * self.context.units.length);
        for (name, value) in [("XAxisAbscissa", east), ("XAxisOrdinate", north), ("Scale", scale)] {
            properties.push(self.step.property(name, typed!(IfcReal(value))));
        }
        self.define((self.id, project), CONVERSION_SET, &properties);
        let name = self.step.text_property("Name", &format!("EPSG:{}", self.place.epsg));
        self.define((self.id, project), SYSTEM_SET, &[name]);
    }

    /// A latitude that a site has would contradict the new place.
    pub(super) fn sites(&mut self, on_globe: Option<[f64; 2]>) -> Result<(), Finding> {
        let compound = |degrees: f64| {
            let millionths = (degrees * 3.6e9).round() as i64;
            [
                millionths / 3_600_000_000,
                millionths / 60_000_000 % 60,
                millionths / 1_000_000 % 60,
                millionths % 1_000_000,
            ]
        };
        let [longitude, latitude] = [0, 1].map(|axis| on_globe.map(|angles| compound(angles[axis])));
        let height = crate::write::tidy(self.place.placing.origin()[2] / self.context.units.length);
        for site in self.context.file.all(entity!(IfcSite)) {
            if field!(site, IfcSite.RefLatitude)?.optional().is_some() {
                self.edits.insert(
                    site.number(),
                    edited!(site, IfcSite { RefLatitude: latitude, RefLongitude: longitude, RefElevation: height })?,
                );
            }
        }
        Ok(())
    }

    fn metre(&mut self) -> Ref {
        let metre = || {
            add!(
                self.step,
                IfcSIUnit { UnitType: choice!(IfcUnitEnum::LENGTHUNIT), Name: choice!(IfcSIUnitName::METRE) }
            )
        };
        *self.metre.get_or_insert_with(metre)
    }

    /// A length in metres, whatever the project's unit is.
    pub(super) fn metres(&mut self, name: &str, metres: f64) -> Ref {
        let (metre, value) = (self.metre(), typed!(IfcLengthMeasure(crate::write::tidy(metres))));
        add!(self.step, IfcPropertySingleValue { Name: name, NominalValue: value, Unit: metre })
    }

    pub(super) fn define(&mut self, (id, object): (Uuid, Ref), name: &str, properties: &[Ref]) {
        let (id, history) = (guid::derive(id, name), self.history);
        let set = add!(
            self.step,
            IfcPropertySet { GlobalId: id, OwnerHistory: history, Name: name, HasProperties: properties }
        );
        let id = guid::derive(id, "defines");
        add!(
            self.step,
            IfcRelDefinesByProperties {
                GlobalId: id,
                OwnerHistory: history,
                RelatedObjects: [object],
                RelatingPropertyDefinition: set
            }
        );
    }
}
