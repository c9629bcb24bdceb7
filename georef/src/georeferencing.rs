//! All that a model says about its place, before any of it is judged.

use achsband_alignment::{Direction, Point, Transform};
use achsband_findings::Origin;

use crate::System;
use crate::placing::ROTATION_DECIMALS;

/// No building site is this wide, so a shift of this many metres is a place on a map.
pub const MAP_SIZED: f64 = 10_000.0;

/// A way of stating the place that a tool can apply.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Level {
    /// 30: in the placement of the site.
    Site,
    /// 40: in the WorldCoordinateSystem and TrueNorth.
    World,
    /// 50: in a map conversion with its system.
    #[default]
    Conversion,
}

/// A value, and where the file states it.
#[derive(Clone, Debug, PartialEq)]
pub struct Stated<T> {
    /// The value.
    pub value: T,
    /// Its line.
    pub origin: Origin,
}

/// A coordinate operation.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Conversion {
    /// Whether its target is a map. Otherwise its shift is in degrees.
    pub is_projected: bool,
    /// Its eastings, northings and height, in metres.
    pub shift: [f64; 3],
    /// The azimuth of the model's y axis, in degrees.
    pub rotation: f64,
    /// Its Scale as written, if it has one.
    pub scale: Option<f64>,
    /// Its factors for x, y and z.
    pub factors: [f64; 3],
    /// The size of the map's unit, in metres.
    pub map_unit: f64,
    /// The name of that unit, if it is not one of SI.
    pub unit_name: Option<String>,
}

/// A model's statements of its place. Lengths are metres, and angles degrees.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Georeferencing {
    /// The file.
    pub origin: Origin,
    /// The size of the model's unit of length.
    pub unit: f64,
    /// Whether the site or a building has a postal address.
    pub has_address: bool,
    /// The site's longitude and latitude.
    pub on_globe: Option<Stated<[f64; 2]>>,
    /// The place of the site, or else of a building or another product, if it is map-sized.
    pub placed_at: Option<Stated<Point>>,
    /// The azimuth of that placement's y axis.
    pub placed_turn: f64,
    /// A point of the geometry, if that is itself in map coordinates.
    pub drawn_at: Option<Stated<Point>>,
    /// The shift of the WorldCoordinateSystem, and its turn.
    pub world: Option<Stated<(Point, f64)>>,
    /// The azimuth of the model's y axis by TrueNorth.
    pub true_north: Option<f64>,
    /// The coordinate operations, of which the first counts.
    pub conversions: Vec<Stated<Conversion>>,
    /// The name of the system.
    pub system: Option<String>,
    /// From the model's world coordinates to the map, as every command applies it.
    pub to_map: Transform,
}

impl Georeferencing {
    /// A model in metres that says nothing.
    pub fn new(origin: Origin) -> Self {
        Self {
            origin,
            unit: 1.0,
            has_address: false,
            on_globe: None,
            placed_at: None,
            placed_turn: 0.0,
            drawn_at: None,
            world: None,
            true_north: None,
            conversions: Vec::new(),
            system: None,
            to_map: Transform::IDENTITY,
        }
    }

    /// Its levels among 10, 20, 30, 40 and 50. A tool's default latitude is no level.
    pub fn levels(&self) -> Vec<u8> {
        let has = [
            self.has_address,
            self.on_globe.as_ref().is_some_and(|at| !is_default(at.value)),
            self.placed_at.is_some(),
            self.map_sized_world().is_some(),
            !self.conversions.is_empty(),
        ];
        [10, 20, 30, 40, 50].into_iter().zip(has).filter(|(_, has)| *has).map(|(level, _)| level).collect()
    }

    /// The EPSG code of its system.
    pub fn epsg(&self) -> Option<u32> {
        System::code_in(self.system.as_deref()?)
    }

    /// Whether its coordinates lead to a map.
    pub fn is_on_map(&self) -> bool {
        let converts = self.conversions.first().is_some_and(|first| first.value.is_projected);
        converts || self.placed_at.is_some() || self.drawn_at.is_some() || self.map_sized_world().is_some()
    }

    /// Where the project lies on the map: its origin, or where its site or its geometry is.
    pub fn on_map(&self) -> Option<Point> {
        let own = self.placed_at.as_ref().or(self.drawn_at.as_ref()).map_or([0.0; 3].into(), |at| at.value);
        self.is_on_map().then(|| self.to_map.apply(own))
    }

    /// The azimuth of the project's y axis on the map.
    pub fn rotation(&self) -> f64 {
        Direction::wrap_azimuth(self.world_rotation() + self.placed_turn, ROTATION_DECIMALS)
    }

    /// The same without a placement on the map, which is what TrueNorth speaks of.
    pub(crate) fn world_rotation(&self) -> f64 {
        (self.to_map.x_axis().azimuth() + 270.0) % 360.0
    }

    /// The longitude and latitude of [`Georeferencing::on_map`], else those that the file states.
    pub fn longitude_and_latitude(&self) -> Option<[f64; 2]> {
        let by_map = || {
            self.epsg()
                .and_then(System::of)
                .zip(self.on_map())
                .and_then(|(system, at)| system.to_globe(at).filter(|_| system.holds(at)))
        };
        let by_shift = self
            .conversions
            .first()
            .filter(|it| !it.value.is_projected)
            .map(|it| [it.value.shift[0], it.value.shift[1]]);
        by_map().or(by_shift).or(self.on_globe.as_ref().map(|at| at.value).filter(|&at| !is_default(at)))
    }

    pub(crate) fn map_sized_world(&self) -> Option<&Stated<(Point, f64)>> {
        self.world.as_ref().filter(|world| is_map_sized(world.value.0))
    }
}

pub(crate) fn is_map_sized(point: Point) -> bool {
    point.e.hypot(point.n) > MAP_SIZED
}

/// Revit starts a project at one of a few places near Boston, and others at 0, 0.
pub(crate) fn is_default([longitude, latitude]: [f64; 2]) -> bool {
    let defaults = [[-71.0567, 42.3587], [-71.0333, 42.213], [0.0, 0.0]];
    defaults.iter().any(|[x, y]| (longitude - x).hypot(latitude - y) < 0.002)
}
