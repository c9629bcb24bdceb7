use std::fmt;

use achsband_alignment::{Direction, Point};
use achsband_fileio::Format;
use achsband_ifc::PlacedModel;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::running::{Context, InputFile, Job, Report, Stop};

/// Say how a model is georeferenced, where it lies, and what is wrong
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct GeorefShow {
    /// An IFC file of any schema
    pub file: InputFile,
    /// Say where this point of the model's world lies on the map, in metres
    #[serde(default)]
    #[schemars(extend("x-value" = "X,Y,Z"))]
    pub point: Vec<[f64; 3]>,
}

/// Where a model lies. What is wrong with that is in the findings.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ShowReport {
    /// The levels of georeferencing that it has, from 10 to 50
    pub levels: Vec<u8>,
    /// The system that it names
    pub crs: Option<String>,
    /// Where it lies on the map
    pub origin: Option<Coordinates>,
    /// The azimuth of its y axis, in degrees clockwise from grid north
    pub rotation: f64,
    /// A length on the map over the same in the model
    pub scale: f64,
    /// Its longitude
    pub lon: Option<f64>,
    /// Its latitude
    pub lat: Option<f64>,
    /// Where each point of the request lies
    pub points: Vec<Coordinates>,
    /// The points of the request.
    #[serde(skip)]
    asked: Vec<[f64; 3]>,
    /// Whether `origin` is a place of its objects, and not the origin of its coordinates.
    #[serde(skip)]
    is_place_of_objects: bool,
}

/// A place on the map, in metres.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Coordinates {
    /// The easting
    pub e: f64,
    /// The northing
    pub n: f64,
    /// The height
    pub h: Option<f64>,
}

impl From<Point> for Coordinates {
    fn from(Point { e, n, h }: Point) -> Self {
        Self { e, n, h }
    }
}

impl fmt::Display for Coordinates {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "e {:.3}, n {:.3}, h {:.3}", self.e, self.n, self.h.unwrap_or_default())
    }
}

impl Job for GeorefShow {
    type Report = ShowReport;
    const NAME: &'static str = "georef show";
    const ARGUMENTS: &'static [&'static str] = &["file"];

    fn work(&self, context: &mut Context<'_>) -> Result<ShowReport, Stop> {
        let input = context.source(&self.file).open(&[Format::Ifc], &context.options())?;
        let found = PlacedModel::open(input)?.georeferencing()?;
        context.findings.extend(found.diagnose());
        let on_globe = found.longitude_and_latitude();
        Ok(ShowReport {
            levels: found.levels(),
            crs: found.epsg().map(|code| format!("EPSG:{code}")).or(found.system.clone()),
            origin: found.on_map().map(Coordinates::from),
            rotation: found.rotation(),
            scale: found.to_map.scale()[0],
            lon: on_globe.map(|[lon, _]| lon),
            lat: on_globe.map(|[_, lat]| lat),
            points: self.point.iter().map(|&point| found.to_map.apply(point.into()).into()).collect(),
            asked: self.point.clone(),
            is_place_of_objects: found.placed_at.is_some() || found.drawn_at.is_some(),
        })
    }
}

impl Report for ShowReport {
    fn lines(&self) -> Vec<String> {
        let mut lines: Vec<String> =
            self.levels.iter().map(|&level| format!("level {level}   {}", meaning_of(level))).collect();
        lines.push(format!("system     {}", self.crs.as_deref().unwrap_or("not named")));
        if let Some(origin) = &self.origin {
            let rotation = Direction::wrap_azimuth(self.rotation, 6);
            lines.push(format!("{}     {origin}", if self.is_place_of_objects { "model " } else { "origin" }));
            lines.push(format!("y axis     {rotation:.6}° clockwise from grid north, scale {:.7}", self.scale));
        }
        if let Some((lon, lat)) = self.lon.zip(self.lat) {
            lines.push(format!("on globe   latitude {lat:.6}, longitude {lon:.6}"));
        }
        lines.extend(self.asked.iter().zip(&self.points).map(|([x, y, z], at)| format!("{x},{y},{z} lies at {at}")));
        lines
    }
}

fn meaning_of(level: u8) -> &'static str {
    match level {
        10 => "an address",
        20 => "latitude and longitude",
        30 => "a placement in map coordinates",
        40 => "a WorldCoordinateSystem on the map",
        _ => "a map conversion",
    }
}
