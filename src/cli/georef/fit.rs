use std::path::{Path, PathBuf};

use achsband::alignment::Direction;
use achsband::georef::{self, ControlPoint, Scaling};
use serde_json::json;

use super::show::spelled;
use crate::cli::tables::Reading;
use crate::cli::{Run, arguments};

const DEFAULT_TOLERANCE: f64 = 0.05;

/// Find a model's place from control points, by least squares
#[derive(clap::Args)]
#[command(after_help = "Example:\n  achsband georef fit points.csv --scale free")]
pub(crate) struct Fit {
    /// A table with name, x, y, z in the project and e, n, h on the map, in metres
    points: PathBuf,
    /// Whether the scale in plan is fitted too
    #[arg(long, value_parser = ["1", "free"], default_value = "1")]
    scale: String,
    #[command(flatten)]
    fitting: Fitting,
}

#[derive(clap::Args)]
pub(super) struct Fitting {
    /// How far a point may miss, in plan and in height [default: 0.05]
    #[arg(long, value_name = "M", value_parser = arguments::positive)]
    pub(super) tolerance: Option<f64>,
    #[command(flatten)]
    reading: Reading,
}

impl Fit {
    pub(crate) fn run(self, run: &mut Run) -> Option<()> {
        self.fitting.fit(&self.points, if self.scale == "free" { Scaling::Free } else { Scaling::Fixed }, run).map(drop)
    }
}

impl Fitting {
    /// Fits the points of a table, and reports the result.
    pub(super) fn fit(
        &self,
        table: &Path,
        scaling: Scaling,
        run: &mut Run,
    ) -> Option<(georef::Fit, Vec<ControlPoint>)> {
        let points = georef::control_points(table, &self.reading.options(run), &mut run.report.findings);
        let report = &mut run.report;
        let points = report.findings.keep(points)?;
        let fit = georef::Fit::of(&points, scaling, self.tolerance.unwrap_or(DEFAULT_TOLERANCE), &mut report.findings)?;
        let (placing, [e, n, h]) = (fit.placing, fit.placing.origin());
        report.print(format!("origin     {}", spelled([e, n, h].into())));
        report.print(format!(
            "rotation   {:.6}°\nscale      {:.7}\nrms        {:.3} m\n",
            Direction::wrap_azimuth(placing.rotation(), 6),
            placing.scale(),
            fit.rms()
        ));
        report.print(format!("{:<12}{:>10}{:>10}{:>10}", "point", "de", "dn", "dh"));
        let mut listed = Vec::new();
        for (ControlPoint { name, is_benchmark, .. }, at) in points.iter().zip(&fit.residuals) {
            let [de, dn] = [at.de, at.dn].map(|miss| (!is_benchmark).then_some(miss));
            let [east, north, up] =
                [de, dn, at.dh].map(|miss| miss.map(|miss| format!("{miss:.3}")).unwrap_or_default());
            let (on_one_line, note) = (name.replace('\n', " "), if at.is_outlier { "  left out" } else { "" });
            report.print(format!("{on_one_line:<12}{east:>10}{north:>10}{up:>10}{note}"));
            listed.push(json!({ "name": name, "de": de, "dn": dn, "dh": at.dh, "outlier": at.is_outlier }));
        }
        report.set_all(json!({
            "e": e, "n": n, "h": h, "rotation": placing.rotation(), "scale": placing.scale(), "rms": fit.rms(), "points": listed,
        }));
        Some((fit, points))
    }
}
