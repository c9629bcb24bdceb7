use achsband_alignment::{Direction, Point};
use achsband_georef::{ControlPoint, Fit, Scaling};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Coordinates;
use crate::georef::control_points;
use crate::running::{Context, InputFile, Job, Reading, Report, Stop, rules};

const USUAL_TOLERANCE: f64 = 0.05;

/// Find a model's place from control points, by least squares
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct GeorefFit {
    /// A table with name, x, y, z in the project and e, n, h on the map, in metres
    pub points: InputFile,
    /// Whether the scale in plan is fitted too (1 unless given)
    #[schemars(extend("x-value" = "SCALE"))]
    pub scale: Option<ScaleChoice>,
    /// How far a point may miss, in plan and in height (0.05 unless given)
    pub tolerance: Option<f64>,
    /// How tables are read
    #[serde(flatten)]
    pub reading: Reading,
}

/// The scale of a fit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ScaleChoice {
    /// A metre of the model is a metre of the map.
    #[default]
    #[serde(rename = "1")]
    One,
    /// The scale is fitted.
    Free,
}

/// The place that fits best.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct FitReport {
    /// The easting of the model's origin
    pub e: f64,
    /// Its northing
    pub n: f64,
    /// Its height
    pub h: f64,
    /// The azimuth of the model's y axis, in degrees clockwise from grid north
    pub rotation: f64,
    /// A length on the map over the same in the model
    pub scale: f64,
    /// The root mean square of the misses, in metres
    pub rms: f64,
    /// How far each point misses
    pub points: Vec<FittedPoint>,
}

/// How far a control point misses, in metres.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct FittedPoint {
    /// Its name
    pub name: String,
    /// To the east. A benchmark has no place in plan
    pub de: Option<f64>,
    /// To the north
    pub dn: Option<f64>,
    /// In height, if it has one
    pub dh: Option<f64>,
    /// Whether it was left out of the fit
    pub outlier: bool,
}

impl Job for GeorefFit {
    type Report = FitReport;
    const NAME: &'static str = "georef fit";
    const ARGUMENTS: &'static [&'static str] = &["points"];

    fn work(&self, context: &mut Context<'_>) -> Result<FitReport, Stop> {
        self.fit(context).map(|(fit, points)| FitReport::of(&fit, &points))
    }
}

impl GeorefFit {
    pub(super) fn fit(&self, context: &mut Context<'_>) -> Result<(Fit, Vec<ControlPoint>), Stop> {
        rules::positive("tolerance", self.tolerance)?;
        let options = self.reading.apply(context.options())?;
        let points = control_points(context.source(&self.points), &options, &mut context.findings)?;
        let scaling = if self.scale == Some(ScaleChoice::Free) { Scaling::Free } else { Scaling::Fixed };
        let fit = Fit::of(&points, scaling, self.tolerance.unwrap_or(USUAL_TOLERANCE), &mut context.findings);
        Ok((fit.ok_or(Stop::Reported)?, points))
    }
}

impl FitReport {
    pub(super) fn of(fit: &Fit, points: &[ControlPoint]) -> Self {
        let points = points.iter().zip(&fit.residuals).map(|(point, miss)| FittedPoint {
            name: point.name.clone(),
            de: (!point.is_benchmark).then_some(miss.de),
            dn: (!point.is_benchmark).then_some(miss.dn),
            dh: miss.dh,
            outlier: miss.is_outlier,
        });
        let ([e, n, h], rotation, scale) = (fit.placing.origin(), fit.placing.rotation(), fit.placing.scale());
        Self { e, n, h, rotation, scale, rms: fit.rms(), points: points.collect() }
    }
}

impl Report for FitReport {
    fn lines(&self) -> Vec<String> {
        let mut lines = vec![
            format!("origin     {}", Coordinates::from(Point::from([self.e, self.n, self.h]))),
            format!("rotation   {:.6}°", Direction::wrap_azimuth(self.rotation, 6)),
            format!("scale      {:.7}", self.scale),
            format!("rms        {:.3} m", self.rms),
            String::new(),
            format!("{:<12}{:>10}{:>10}{:>10}", "point", "de", "dn", "dh"),
        ];
        for FittedPoint { name, de, dn, dh, outlier } in &self.points {
            let [east, north, up] = [de, dn, dh].map(|miss| miss.map(|miss| format!("{miss:.3}")).unwrap_or_default());
            lines.push(format!("{name:<12}{east:>10}{north:>10}{up:>10}{}", if *outlier { "  left out" } else { "" }));
        }
        lines
    }
}
