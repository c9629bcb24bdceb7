use achsband_alignment::Point;
use achsband_findings::message;
use achsband_georef::System;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::running::{Context, Epsg, Job, Report, Stop, rules};

/// Say how much the map distorts at a place, and so whether scale 1 will do
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct GeorefScale {
    /// The system of the map
    pub crs: Epsg,
    /// The place, in metres
    #[schemars(extend("x-value" = "E,N,H"))]
    pub at: [f64; 3],
    /// The length of the project, to give the distortion over it
    pub extent: Option<f64>,
}

/// How the map distorts. Each factor is a length on the map over the same on the ground.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ScaleReport {
    /// The factor of the projection
    pub projection: f64,
    /// The factor of the height
    pub height: f64,
    /// Both together
    pub combined: f64,
    /// The angle between grid north and true north, in degrees
    pub convergence: f64,
    /// The longitude of the place
    pub lon: f64,
    /// Its latitude
    pub lat: f64,
    /// How much longer the extent is on the map, in millimetres
    pub distortion_mm: Option<f64>,
    #[serde(skip)]
    extent: Option<f64>,
}

impl Job for GeorefScale {
    type Report = ScaleReport;
    const NAME: &'static str = "georef scale";
    const ARGUMENTS: &'static [&'static str] = &[];

    fn work(&self, _: &mut Context<'_>) -> Result<ScaleReport, Stop> {
        rules::positive("extent", self.extent)?;
        let (at, code) = (Point::from(self.at), self.crs.0);
        let unknown = || message!("scale-of-unknown-projection", code).error("unsupported_crs");
        let system = System::of(code).ok_or_else(unknown)?;
        system.check(at)?;
        let (factors, [lon, lat]) = system.distortion(at).zip(system.to_globe(at)).ok_or_else(unknown)?;
        Ok(ScaleReport {
            projection: factors.projection,
            height: factors.height,
            combined: factors.combined(),
            convergence: factors.convergence,
            lon,
            lat,
            distortion_mm: self.extent.map(|extent| (factors.combined() - 1.0) * extent * 1e3),
            extent: self.extent,
        })
    }
}

impl Report for ScaleReport {
    fn lines(&self) -> Vec<String> {
        let factors = [("projection", self.projection), ("height", self.height), ("combined", self.combined)];
        let mut lines =
            factors.map(|(name, factor)| format!("{name:<13}{factor:.9}  {:+.1} ppm", (factor - 1.0) * 1e6)).to_vec();
        lines.push(format!("convergence  {:.5}°", self.convergence));
        lines.push(format!("on globe     latitude {:.7}, longitude {:.7}", self.lat, self.lon));
        if let Some((extent, millimetres)) = self.extent.zip(self.distortion_mm) {
            let (amount, way) = (millimetres.abs(), if millimetres < 0.0 { "shorter" } else { "longer" });
            lines.push(format!("{extent} m on the ground are {amount:.1} mm {way} on the map: the error of scale 1"));
        }
        lines
    }
}
