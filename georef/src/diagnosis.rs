//! The faults that real models have, each with its evidence and the command that mends it.

use achsband_alignment::{Direction, Point};
use achsband_findings::{Finding, Findings, Message, fixed, message, quoted};
use achsband_lrs::Frame;

use crate::georeferencing::{is_default, is_map_sized};
use crate::{Conversion, Georeferencing, Stated, System};

/// A site's latitude is often that of its town.
const SAME_TOWN: f64 = 5000.0;

impl Georeferencing {
    /// What is wrong, and what could not be checked. A sound model gets no error.
    pub fn diagnose(&self) -> Findings {
        let system = self.epsg().and_then(System::of);
        let first = self.conversions.first().filter(|first| first.value.is_projected);
        let faults = [
            self.unplaced(),
            self.offset_twice(),
            self.unnamed(system.as_ref()),
            first.and_then(wrong_unit),
            first.and_then(|first| self.scale(first, system.as_ref())),
            first
                .zip(system.as_ref())
                .and_then(|(first, system)| Some(system.check(self.on_map()?).err()?.at(first.origin.clone()))),
            first.and_then(|first| self.north(first, system.as_ref())),
            self.turned_twice(),
            self.latitude(system.as_ref()),
            self.conflict(),
        ];
        let placed = |fault: Finding| if fault.origin().is_some() { fault } else { fault.at(self.origin.clone()) };
        let mended =
            |fault: Finding| if fault.help().is_some() { fault } else { fault.advise(self.remedy(system.as_ref())) };
        faults.into_iter().flatten().map(placed).map(mended).collect()
    }

    /// The part of the diagnosis that matters to whoever takes the model's coordinates onto the map. An error means
    /// that they would be wrong, and a warning that they may be.
    pub fn objections(&self) -> Findings {
        let faults = self.diagnose();
        let is_outside = faults.iter().any(|fault| fault.code() == "outside_crs");
        let has_shift = self.conversions.first().is_some_and(|first| first.value.shift != [0.0; 3]);
        // A Swiss frame is so small that an offset given twice always leads out of it.
        let is_confirmed = self.epsg().and_then(Frame::from_epsg).is_some() && !is_outside;
        let judge = |fault: Finding| match fault.code() {
            "wrong_map_unit" if has_shift => Some(fault),
            "offset_twice" if is_outside && self.repeats_its_shift() => Some(fault),
            "offset_twice" if is_confirmed => None,
            "wrong_map_unit"
            | "offset_twice"
            | "outside_crs"
            | "implausible_scale"
            | "rotation_twice"
            | "conflicting_operations" => Some(fault.into_warning()),
            _ => None,
        };
        faults.into_iter().filter_map(judge).collect()
    }

    /// Whether the model is itself about where its conversion shifts it to. Two large offsets that differ may be meant.
    fn repeats_its_shift(&self) -> bool {
        let own = self.placed_at.as_ref().or(self.drawn_at.as_ref()).map(|at| at.value);
        let shift = self.conversions.first().map(|first| Point::from(first.value.shift));
        own.zip(shift).is_some_and(|(own, shift)| own.distance_to(shift) < shift.e.hypot(shift.n) / 4.0)
    }

    /// The command, with the values of the file wherever they can be trusted. It is the same in every language.
    fn remedy(&self, system: Option<&System>) -> Message {
        let code = self.epsg().filter(|&code| !System::is_geographic(code)).map_or("N".into(), |code| code.to_string());
        let is_sure = self.offset_twice().is_none()
            && self.drawn_at.is_none()
            && self.conversions.first().and_then(wrong_unit).is_none();
        let origin = self
            .on_map()
            .filter(|&at| is_sure && self.placed_at.is_none() && system.is_none_or(|system| system.holds(at)));
        let place = match origin.map(Point::in_space) {
            Some([e, n, h]) => {
                format!("{e:.4},{n:.4},{h:.4} --rotation {:.7}", Direction::wrap_azimuth(self.rotation(), 7))
            }
            None if self.drawn_at.is_some() => "0,0,0".into(),
            None => "E,N,H --rotation DEG".into(),
        };
        Message::verbatim(format!(
            "achsband georef set {:?} -o placed.ifc --crs EPSG:{code} --origin {place}",
            self.origin.file_name()
        ))
    }

    fn unplaced(&self) -> Option<Finding> {
        let message = match self.conversions.is_empty() {
            true => message!("georef-no-place"),
            false => message!("georef-leads-to-degrees"),
        };
        (!self.is_on_map()).then(|| message.warning("not_georeferenced"))
    }

    /// A model can carry its way to the map in four places. If several of them hold a map-sized offset, a viewer adds
    /// them up, and the model lands far from its site.
    fn offset_twice(&self) -> Option<Finding> {
        let shift = self
            .conversions
            .first()
            .filter(|it| it.value.is_projected)
            .map(|it| (Point::from(it.value.shift), &it.origin));
        let (placed, world) = (
            self.placed_at.as_ref().map(|at| (at.value, &at.origin)),
            self.map_sized_world().map(|at| (at.value.0, &at.origin)),
        );
        let drawn = self.drawn_at.as_ref().map(|at| (at.value, &at.origin));
        // A conversion takes the WorldCoordinateSystem away, so there it may undo the site's offset.
        let cancels = shift.is_some()
            && placed.or(drawn).zip(world).is_some_and(|(a, b)| a.0.distance_to(b.0) < crate::MAP_SIZED);
        type Describe = fn(String, String) -> Message;
        let candidates: [(_, Describe); 4] = [
            (placed, |east, north| message!("georef-offset-in-placement", east, north)),
            (drawn, |east, north| message!("georef-offset-in-geometry", east, north)),
            (world, |east, north| message!("georef-offset-in-world", east, north)),
            (shift, |east, north| message!("georef-offset-in-conversion", east, north)),
        ];
        let (mut offsets, mut last_origin) = (Vec::new(), None);
        for (candidate, describe) in candidates {
            if let Some((at, origin)) = candidate
                && is_map_sized(at)
            {
                offsets.push(describe(fixed(at.e, 3), fixed(at.n, 3)));
                last_origin = Some(origin);
            }
        }
        // Two offsets that cancel each other leave room for a third.
        let most = if cancels { 3 } else { 1 };
        let origin = last_origin.filter(|_| offsets.len() > most)?;
        Some(
            message!("georef-offset-twice", offsets = Message::list(offsets, "; "))
                .error("offset_twice")
                .at(origin.clone()),
        )
    }

    fn unnamed(&self, system: Option<&System>) -> Option<Finding> {
        match (&self.system, system) {
            _ if !self.is_on_map() => None,
            (None, _) => Some(message!("georef-no-system").warning("unnamed_crs")),
            (Some(name), None) => {
                let unknown = message!("georef-unknown-system", system = quoted(name)).warning("unknown_crs");
                Some(unknown.advise(message!("georef-nothing-to-do")))
            }
            _ => None,
        }
    }

    /// The Scale of a conversion must turn the model's unit into the map's. What is left over, `effect`, is how much
    /// the model is stretched. More than a tenth is a mistake of units. Below that, a stretch is sound if it is within
    /// 300 ppm of 1, or of what the projection and the height do to a length at that place.
    fn scale(&self, Stated { value, origin }: &Stated<Conversion>, system: Option<&System>) -> Option<Finding> {
        let (needed, [x, y, _]) = (self.unit / value.map_unit, value.factors);
        let effect = value.scale.unwrap_or(1.0) / needed;
        let is_near = |a: f64, b: f64| (0.9..=1.1).contains(&(a / b));
        let expected =
            system.zip(self.on_map()).and_then(|(system, at)| system.distortion(at)).map_or(1.0, |at| at.combined());
        let fault = match value.scale {
            None if !is_near(effect, 1.0) => message!("georef-scale-missing", needed).error("scale_missing"),
            Some(scale) if !is_near(effect, 1.0) && is_near(scale * needed, 1.0) => {
                message!("georef-scale-inverted", scale, needed).error("scale_inverted")
            }
            _ if !value.factors.iter().all(|factor| is_near(factor * effect, 1.0)) => {
                let [x, y, z] = value.factors.map(|factor| factor * effect);
                message!("georef-scale-implausible", x, y, z).error("implausible_scale")
            }
            _ if [x, y]
                .iter()
                .any(|factor| [1.0, expected].iter().all(|sound| (factor * effect - sound).abs() > 3e-4)) =>
            {
                message!("georef-scale-unusual", factor = fixed(x * effect, 6), expected = fixed(expected, 6))
                    .warning("unusual_scale")
            }
            _ => return None,
        };
        Some(fault.at(origin.clone()))
    }

    /// TrueNorth is sound if it means grid north, or true north.
    fn north(&self, first: &Stated<Conversion>, system: Option<&System>) -> Option<Finding> {
        let (stated, rotation) = (self.true_north?, self.world_rotation());
        let convergence =
            system.zip(self.on_map()).and_then(|(system, at)| system.distortion(at)).map(|at| at.convergence);
        let misses = |by: f64, most: f64| ((stated - rotation - by + 180.0).rem_euclid(360.0) - 180.0).abs() > most;
        let [by_north, by_conversion] = [stated, rotation].map(|azimuth| Direction::wrap_azimuth(azimuth, 3));
        let doubt =
            message!("georef-north-mismatch", by_north = fixed(by_north, 3), by_conversion = fixed(by_conversion, 3))
                .warning("north_mismatch");
        let is_wrong = convergence.map_or(misses(0.0, 4.0), |convergence| misses(0.0, 0.1) && misses(convergence, 0.1));
        is_wrong.then(|| doubt.at(first.origin.clone()))
    }

    fn turned_twice(&self) -> Option<Finding> {
        let world = self.map_sized_world().filter(|world| self.conversions.is_empty() && world.value.1.abs() > 1e-7)?;
        let north = self.true_north.filter(|north| north.abs() > 1e-7)?;
        let doubt = message!("georef-turned-twice", turn = fixed(world.value.1, 3), north = fixed(north, 3))
            .warning("rotation_twice");
        Some(doubt.at(world.origin.clone()))
    }

    fn latitude(&self, system: Option<&System>) -> Option<Finding> {
        let Stated { value: stated @ [longitude, latitude], origin } = self.on_globe.as_ref()?;
        let on_map = system.zip(self.on_map()).filter(|(system, at)| system.holds(*at));
        let apart =
            on_map.map(|(system, at)| system.to_map(*stated).map_or(f64::INFINITY, |stated| stated.distance_to(at)));
        let (latitude, longitude) = (fixed(*latitude, 5), fixed(*longitude, 5));
        let fault = match apart {
            Some(..SAME_TOWN) => return None,
            _ if is_default(*stated) => {
                message!("georef-default-latitude", latitude, longitude).warning("default_latitude")
            }
            Some(_) => message!("georef-latitude-mismatch", latitude, longitude).warning("latitude_mismatch"),
            None => return None,
        };
        Some(fault.at(origin.clone()))
    }

    fn conflict(&self) -> Option<Finding> {
        let other = self.conversions.iter().find(|other| other.value != self.conversions[0].value)?;
        let doubt = message!("georef-conflicting-operation", origin = self.conversions[0].origin)
            .warning("conflicting_operations");
        Some(doubt.at(other.origin.clone()))
    }
}

fn wrong_unit(Stated { value, origin }: &Stated<Conversion>) -> Option<Finding> {
    let name = value.unit_name.as_ref()?;
    let size = match name.trim().to_lowercase().trim_end_matches('s') {
        "m" | "meter" | "metre" | "mètre" | "metro" => 1.0,
        "mm" | "millimeter" | "millimetre" => 0.001,
        "ft" | "foot" | "feet" | "us survey foot" => 0.3048,
        _ => return None,
    };
    // The margin lets either foot pass for the other, since tools call both by the same name.
    if (value.map_unit / size - 1.0).abs() < 1e-5 {
        return None;
    }
    Some(
        message!("georef-wrong-unit", unit = quoted(name), metres = value.map_unit)
            .error("wrong_map_unit")
            .at(origin.clone()),
    )
}
