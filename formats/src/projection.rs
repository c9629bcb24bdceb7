//! From a map's system to WGS84 and back.

use achsband_findings::Finding;
use proj4rs::Proj;
use proj4rs::adaptors::transform_xy;

use crate::Geometry;

pub(crate) const WGS84: u32 = 4326;
const SWISS: &str = "+proj=somerc +lat_0=46.9524055555556 +lon_0=7.43958333333333 +k_0=1 +ellps=bessel \
                     +towgs84=674.374,15.056,405.346,0,0,0,0";
const DEGREES: &str = "+proj=longlat +datum=WGS84";

/// Converts between one map system and WGS84, in plan. Heights and measures stay as they are.
///
/// The datum shift is the usual one of three parameters, which is true to about a metre.
#[derive(Debug)]
pub struct Projection {
    epsg: u32,
    map: Proj,
    degrees: Proj,
}

impl Projection {
    /// For LV95 (2056), LV03 (21781), a UTM zone on WGS84 or ETRS89, or WGS84 itself (4326).
    pub fn new(epsg: u32) -> Result<Self, Finding> {
        let unknown = || {
            Finding::error("unsupported_crs", format!("cannot convert between EPSG:{epsg} and WGS84"))
                .with_help("LV95, LV03 and UTM can be converted; a GeoPackage keeps any system")
        };
        let definition = match epsg {
            2056 => format!("{SWISS} +x_0=2600000 +y_0=1200000"),
            21781 => format!("{SWISS} +x_0=600000 +y_0=200000"),
            25828..=25838 => format!("+proj=utm +zone={} +ellps=GRS80", epsg % 100),
            32601..=32660 => format!("+proj=utm +zone={} +datum=WGS84", epsg % 100),
            32701..=32760 => format!("+proj=utm +zone={} +south +datum=WGS84", epsg % 100),
            WGS84 => DEGREES.to_owned(),
            _ => return Err(unknown()),
        };
        let parsed = |definition: &str| Proj::from_proj_string(definition).map_err(|_| unknown());
        Ok(Self { epsg, map: parsed(&definition)?, degrees: parsed(DEGREES)? })
    }

    /// From the map to longitude and latitude in degrees.
    pub fn to_wgs84(&self, geometry: Geometry) -> Result<Geometry, Finding> {
        self.convert(geometry, self.epsg, |place| self.unproject(place))
    }

    /// From longitude and latitude in degrees to the map.
    pub fn to_map(&self, geometry: Geometry) -> Result<Geometry, Finding> {
        self.convert(geometry, WGS84, |place| {
            // A datum shift without heights misses its own inverse by a millimetre. One correction closes the loop.
            let first = self.project(place)?;
            let second = self.project(self.unproject(first)?)?;
            Some((2.0 * first.0 - second.0, 2.0 * first.1 - second.1))
        })
    }

    fn project(&self, (longitude, latitude): (f64, f64)) -> Option<(f64, f64)> {
        are_degrees(longitude, latitude).then_some(())?;
        transform_xy(&self.degrees, &self.map, longitude.to_radians(), latitude.to_radians()).ok()
    }

    fn unproject(&self, (e, n): (f64, f64)) -> Option<(f64, f64)> {
        const AROUND_THE_EARTH: f64 = 4e7;
        (e.abs() < AROUND_THE_EARTH && n.abs() < AROUND_THE_EARTH).then_some(())?;
        let (longitude, latitude) = transform_xy(&self.map, &self.degrees, e, n).ok()?;
        Some((longitude.to_degrees(), latitude.to_degrees()))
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
                Finding::error("outside_crs", format!("{e}, {n} in EPSG:{source} cannot be converted"))
                    .with_help("check the coordinate system that the input names")
            })?;
        }
        Ok(geometry)
    }
}

pub(crate) fn are_degrees(longitude: f64, latitude: f64) -> bool {
    longitude.abs() <= 360.0 && latitude.abs() <= 90.0
}
