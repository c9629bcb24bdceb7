//! From a map's system to WGS84 and back.

use achsband_alignment::Point;
use achsband_findings::{Finding, message};
use achsband_georef::System;

use crate::Geometry;

pub(crate) const WGS84: u32 = 4326;

/// Converts geometry between one map system and WGS84, in plan. Heights and measures stay as they are.
#[derive(Debug)]
pub struct Projection {
    epsg: u32,
    /// `None` for WGS84 itself.
    system: Option<System>,
}

impl Projection {
    /// For any projection that [`System`] knows, or WGS84 itself (4326). The map's coordinates are metres, whatever
    /// unit its system has.
    pub fn new(epsg: u32) -> Result<Self, Finding> {
        let system = System::of(epsg);
        (system.is_some() || epsg == WGS84).then_some(Self { epsg, system }).ok_or_else(|| {
            message!("no-conversion-to-wgs84", epsg)
                .error("unsupported_crs")
                .advise(message!("geopackage-keeps-any-system"))
        })
    }

    /// From the map to longitude and latitude in degrees.
    pub fn to_wgs84(&self, geometry: Geometry) -> Result<Geometry, Finding> {
        self.convert(geometry, self.epsg, |(e, n)| self.system.as_ref()?.to_globe(Point::new(e, n)).map(Into::into))
    }

    /// From longitude and latitude in degrees to the map.
    pub fn to_map(&self, geometry: Geometry) -> Result<Geometry, Finding> {
        self.convert(geometry, WGS84, |angles| self.system.as_ref()?.to_map(angles.into()).map(|at| (at.e, at.n)))
    }

    fn convert(
        &self,
        mut geometry: Geometry,
        source: u32,
        convert: impl Fn((f64, f64)) -> Option<(f64, f64)>,
    ) -> Result<Geometry, Finding> {
        for vertex in geometry.vertices_mut() {
            let (e, n) = (vertex.e, vertex.n);
            let converted = if self.epsg == WGS84 { are_degrees(e, n).then_some((e, n)) } else { convert((e, n)) };
            (vertex.e, vertex.n) = converted.filter(|(e, n)| e.is_finite() && n.is_finite()).ok_or_else(|| {
                message!("point-not-convertible", east = e, north = n, epsg = source)
                    .error("outside_crs")
                    .advise(message!("check-named-system"))
            })?;
        }
        Ok(geometry)
    }
}

pub(crate) fn are_degrees(longitude: f64, latitude: f64) -> bool {
    longitude.abs() <= 360.0 && latitude.abs() <= 90.0
}

/// A geometry in metres, with its east and north in a unit of this size. Heights and measures stay as they are.
#[cfg(feature = "geopackage")]
pub(crate) fn in_unit(mut geometry: Geometry, unit: f64) -> Geometry {
    if unit != 1.0 {
        for vertex in geometry.vertices_mut() {
            (vertex.e, vertex.n) = (vertex.e / unit, vertex.n / unit);
        }
    }
    geometry
}

/// Refuses an extent that is to be written under a geographic system, and cannot be in degrees.
#[cfg(feature = "geopackage")]
pub(crate) fn check_degrees(epsg: u32, [west, south, east, north]: [f64; 4]) -> Result<(), Finding> {
    if !System::is_geographic(epsg) || are_degrees(west, south) && are_degrees(east, north) {
        return Ok(());
    }
    Err(message!("extent-is-not-degrees", epsg, east, north)
        .error("geographic_crs")
        .advise(message!("name-projected-system")))
}
