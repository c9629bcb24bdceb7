use std::path::{Path, PathBuf};

use achsband::georef::{self, ControlPoint, Scaling};
use serde_json::json;

use super::show::spelled;
use crate::cli::tables::Reading;
use crate::cli::{Run, arguments};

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
    /// How far a point may miss, in plan and in height
    #[arg(long, value_name = "M", default_value = "0.05", value_parser = arguments::positive)]
    tolerance: f64,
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
        let fit = georef::Fit::of(&points, scaling, self.tolerance, &mut report.findings)?;
        let (placing, [e, n, h]) = (fit.placing, fit.placing.origin());
        report.print(format!("origin     {}", spelled([e, n, h].into())));
        report.print(format!(
            "rotation   {:.6}°\nscale      {:.7}\nrms        {:.3} m\n",
            placing.rotation(),
            placing.scale(),
            fit.rms()
        ));
        report.print(format!("{:<12}{:>10}{:>10}{:>10}", "point", "de", "dn", "dh"));
        let mut listed = Vec::new();
        for (ControlPoint { name, .. }, at) in points.iter().zip(&fit.residuals) {
            let (dh, note) =
                (at.dh.map(|dh| format!("{dh:.3}")).unwrap_or_default(), if at.is_outlier { "  left out" } else { "" });
            report.print(format!("{name:<12}{:>10.3}{:>10.3}{dh:>10}{note}", at.de, at.dn));
            listed.push(json!({ "name": name, "de": at.de, "dn": at.dn, "dh": at.dh, "outlier": at.is_outlier }));
        }
        report.set_all(json!({
            "e": e, "n": n, "h": h, "rotation": placing.rotation(), "scale": placing.scale(), "rms": fit.rms(), "points": listed,
        }));
        Some((fit, points))
    }
}
