use std::path::PathBuf;

use achsband::georef::{self, ControlPoint, Level, NewPlace, Placing, Scaling};
use achsband::{Finding, Origin, Point};

use super::fit::Fitting;
use super::show::spelled;
use crate::cli::{Run, arguments};

/// Put a model in its place. An earlier georeferencing is replaced, and all else stays as it is
#[derive(clap::Args)]
#[command(after_help = "Examples:
  achsband georef set model.ifc -o placed.ifc --crs EPSG:2056 --origin 2683200,1247900,408.75 --rotation 30
  achsband georef set model.ifc -o placed.ifc --crs EPSG:2056 --points points.csv --markers")]
pub(crate) struct Set {
    /// An IFC file of any schema
    file: PathBuf,
    /// The file to write
    #[arg(short, long, value_name = "OUT.ifc", value_parser = arguments::ending_in(&[".ifc"]))]
    output: PathBuf,
    /// The system of the map
    #[arg(long, value_name = "EPSG:N", value_parser = arguments::epsg)]
    crs: u32,
    /// Fit the place to these control points, as `georef fit` does
    #[arg(long, value_name = "POINTS", required_unless_present = "origin", conflicts_with_all = ["origin", "rotation"])]
    points: Option<PathBuf>,
    /// Where the model's origin lands, in metres
    #[arg(long, value_name = "E,N,H", value_parser = arguments::tuple::<3>, allow_hyphen_values = true)]
    origin: Option<[f64; 3]>,
    /// The azimuth of the model's y axis, clockwise from grid north [default: 0]
    #[arg(long, value_name = "DEG", value_parser = arguments::number, allow_negative_numbers = true)]
    rotation: Option<f64>,
    /// A length on the map over the same in the model; with --points, 1 or free
    #[arg(long, value_name = "K", default_value = "1")]
    scale: String,
    /// 50 is a map conversion, 40 the WorldCoordinateSystem, 30 the placements
    #[arg(long, value_parser = ["30", "40", "50"], default_value = "50")]
    level: String,
    /// Add pyramids on the reference point and the control points
    #[arg(long)]
    markers: bool,
    #[command(flatten)]
    fitting: Fitting,
}

impl Set {
    pub(crate) fn run(self, run: &mut Run) -> Option<()> {
        let (placing, mut points) = self.placing(run).filter(|_| !run.report.findings.has_errors())?;
        let zero = Point::from([0.0; 3]);
        for name in ["PRefK", "PRefP"] {
            if !points.iter().any(|point| !point.is_benchmark && point.name.eq_ignore_ascii_case(name)) {
                points.insert(0, ControlPoint::new(name, zero, placing.apply(zero), Origin::file("the origin")));
            }
        }
        let level = match self.level.as_str() {
            "30" => Level::Site,
            "40" => Level::World,
            _ => Level::Conversion,
        };
        let place =
            NewPlace::new(placing, self.crs).level(level).markers(if self.markers { points } else { Vec::new() });
        let written = georef::set(&self.file, &place, &self.output, &mut run.report.findings);
        run.report.findings.keep(written)?;
        run.report.wrote(&self.output, format!("level {}, origin at {}", self.level, spelled(placing.apply(zero))));
        Some(())
    }

    /// The placing, and the points that it fits.
    fn placing(&self, run: &mut Run) -> Option<(Placing, Vec<ControlPoint>)> {
        let scale = arguments::number(&self.scale).ok().filter(|scale| (0.9..=1.1).contains(scale));
        let (table, scaling) = match (&self.points, self.origin, scale) {
            (Some(table), _, Some(1.0)) => (table, Scaling::Fixed),
            (Some(table), ..) if self.scale == "free" => (table, Scaling::Free),
            (None, Some(origin), Some(scale)) => {
                let unused = Finding::warning("unused_setting", "--tolerance has no effect without --points");
                run.report.findings.extend(self.fitting.tolerance.map(|_| unused));
                return Some((Placing::new(origin, self.rotation.unwrap_or_default(), scale), Vec::new()));
            }
            _ => {
                let message =
                    "--scale is from 0.9 to 1.1, without the ratio of the units; with --points it is 1 or free";
                return run.report.findings.keep(Err(Finding::error("wrong_call", message)));
            }
        };
        let (fit, points) = self.fitting.fit(table, scaling, run)?;
        let sound = points.into_iter().zip(&fit.residuals).filter(|(_, residual)| !residual.is_outlier);
        Some((fit.placing, sound.map(|(point, _)| point).collect()))
    }
}
