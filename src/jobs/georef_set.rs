use achsband_alignment::Point;
use achsband_fileio::Format;
use achsband_findings::{Finding, Origin, message};
use achsband_georef::{ControlPoint, Level, Placing};
use achsband_ifc::{NewPlace, PlacedModel};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Coordinates, FitReport, GeorefFit, ScaleChoice};
use crate::running::{Context, Epsg, InputFile, Job, OutputFile, Reading, Report, Stop, parse_number, rules, wrote};

/// Put a model in its place. An earlier georeferencing is replaced, and all else stays as it is
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct GeorefSet {
    /// An IFC file of any schema
    pub file: InputFile,
    /// The file to write
    #[schemars(extend("x-value" = "OUT.ifc"))]
    pub output: OutputFile,
    /// The system of the map
    pub crs: Epsg,
    /// Fit the place to these control points, as `georef fit` does
    #[schemars(extend("x-value" = "POINTS"))]
    pub points: Option<InputFile>,
    /// Where the model's origin lands, in metres
    #[schemars(extend("x-value" = "E,N,H"))]
    pub origin: Option<[f64; 3]>,
    /// The azimuth of the model's y axis, clockwise from grid north (0 unless given)
    #[schemars(extend("x-value" = "DEG"))]
    pub rotation: Option<f64>,
    /// A length on the map over the same in the model; with control points, 1 or free (1 unless given)
    #[schemars(extend("x-value" = "K"))]
    pub scale: Option<String>,
    /// 50 is a map conversion, 40 the WorldCoordinateSystem, 30 the placements (50 unless given)
    #[schemars(extend("x-value" = "LEVEL"))]
    pub level: Option<LevelChoice>,
    /// Add pyramids on the reference point and the control points
    #[serde(default)]
    pub markers: bool,
    /// How far a point may miss, in plan and in height (0.05 unless given)
    pub tolerance: Option<f64>,
    /// How tables are read
    #[serde(flatten)]
    pub reading: Reading,
}

/// Where in a model its place is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum LevelChoice {
    /// In the placements.
    #[serde(rename = "30")]
    Site = 30,
    /// In the WorldCoordinateSystem.
    #[serde(rename = "40")]
    World = 40,
    /// In a map conversion.
    #[default]
    #[serde(rename = "50")]
    Conversion = 50,
}

/// The place that was set.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct SetReport {
    /// The fit, if there were control points
    #[serde(flatten)]
    pub fit: Option<FitReport>,
    /// The file. There is none if the fit has errors
    #[serde(skip_serializing_if = "Option::is_none")]
    pub output: Option<OutputFile>,
    #[serde(skip)]
    level: LevelChoice,
    #[serde(skip)]
    origin: Coordinates,
}

impl Job for GeorefSet {
    type Report = SetReport;
    const NAME: &'static str = "georef set";
    const ARGUMENTS: &'static [&'static str] = &["file"];

    fn work(&self, context: &mut Context<'_>) -> Result<SetReport, Stop> {
        self.check()?;
        let (placing, fit, mut points) = self.placing(context)?;
        let (zero, level) = (Point::from([0.0; 3]), self.level.unwrap_or_default());
        let report = SetReport { fit, output: None, level, origin: placing.apply(zero).into() };
        if context.findings.has_errors() {
            return Ok(report);
        }
        // The guide asks for a marker on the project's reference point, under both of its names.
        for name in ["PRefK", "PRefP"] {
            if !points.iter().any(|point| !point.is_benchmark && point.name.eq_ignore_ascii_case(name)) {
                points.insert(0, ControlPoint::new(name, zero, placing.apply(zero), Origin::file("the origin")));
            }
        }
        let place = NewPlace::new(placing, self.crs.0).markers(if self.markers { points } else { Vec::new() });
        let place = place.level(match level {
            LevelChoice::Site => Level::Site,
            LevelChoice::World => Level::World,
            LevelChoice::Conversion => Level::Conversion,
        });
        let model =
            PlacedModel::open(context.replaceable_source(&self.file).open(&[Format::Ifc], &context.options())?)?;
        context.outputs.write(self.output.as_ref(), |out| model.write_placed_to(&place, out, &mut context.findings))?;
        Ok(SetReport { output: Some(self.output.clone()), ..report })
    }
}

impl GeorefSet {
    fn check(&self) -> Result<(), Finding> {
        let points = ("points", self.points.is_some());
        rules::ending(&self.output, &[".ifc"])?;
        rules::apart(points, ("origin", self.origin.is_some()))?;
        rules::apart(points, ("rotation", self.rotation.is_some()))?;
        if self.points.is_none() && self.origin.is_none() {
            return Err(message!("place-by-origin-or-points").error("wrong_call"));
        }
        Ok(())
    }

    /// The placing, its fit, and the points that agree with it.
    fn placing(&self, context: &mut Context<'_>) -> Result<(Placing, Option<FitReport>, Vec<ControlPoint>), Stop> {
        let text = self.scale.as_deref().unwrap_or("1");
        let number = parse_number(text).filter(|scale| (0.9..=1.1).contains(scale));
        let (points, scale) = match (&self.points, self.origin, number) {
            (Some(points), _, Some(1.0)) => (points.clone(), ScaleChoice::One),
            (Some(points), ..) if text == "free" => (points.clone(), ScaleChoice::Free),
            (None, Some(origin), Some(scale)) => {
                if self.tolerance.is_some() {
                    context.findings.push(message!("tolerance-without-points").warning("unused_setting"));
                }
                self.reading.warn_unused_if(true, context);
                return Ok((Placing::new(origin, self.rotation.unwrap_or_default(), scale), None, Vec::new()));
            }
            _ => {
                return Err(message!("scale-out-of-range").error("wrong_call").into());
            }
        };
        let request =
            GeorefFit { points, scale: Some(scale), tolerance: self.tolerance, reading: self.reading.clone() };
        let (fit, points) = request.fit(context)?;
        let report = FitReport::of(&fit, &points);
        let sound = points.into_iter().zip(&fit.residuals).filter(|(_, residual)| !residual.is_outlier);
        Ok((fit.placing, Some(report), sound.map(|(point, _)| point).collect()))
    }
}

impl Report for SetReport {
    fn lines(&self) -> Vec<String> {
        self.fit.as_ref().map(Report::lines).unwrap_or_default()
    }

    fn summary(&self) -> Option<String> {
        wrote(self.output.as_ref()?, &format!("level {}, origin at {}", self.level as u8, self.origin))
    }
}
