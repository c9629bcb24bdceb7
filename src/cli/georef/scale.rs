use achsband::georef::System;
use achsband::{Finding, Point};
use serde_json::json;

use crate::cli::{Run, arguments};

/// Say how much the map distorts at a place, and so whether scale 1 will do
#[derive(clap::Args)]
#[command(after_help = "Example:\n  achsband georef scale --crs EPSG:2056 --at 2683200,1247900,408 --extent 500")]
pub(crate) struct Scale {
    /// The system of the map
    #[arg(long, value_name = "EPSG:N", value_parser = arguments::epsg)]
    crs: u32,
    /// The place, in metres
    #[arg(long, value_name = "E,N,H", value_parser = arguments::tuple::<3>, allow_hyphen_values = true)]
    at: [f64; 3],
    /// The length of the project, to give the distortion over it
    #[arg(long, value_name = "M", value_parser = arguments::positive)]
    extent: Option<f64>,
}

impl Scale {
    pub(crate) fn run(self, run: &mut Run) -> Option<()> {
        let (report, at) = (&mut run.report, Point::from(self.at));
        let unknown =
            || Finding::error("unsupported_crs", format!("EPSG:{} is no projection that the table has", self.crs));
        let system = report.findings.keep(System::of(self.crs).ok_or_else(unknown))?;
        report.findings.keep(system.check(at))?;
        let (factors, [lon, lat]) =
            report.findings.keep(system.distortion(at).zip(system.to_globe(at)).ok_or_else(unknown))?;
        for (name, factor) in
            [("projection", factors.projection), ("height", factors.height), ("combined", factors.combined())]
        {
            report.print(format!("{name:<13}{factor:.9}  {:+.1} ppm", (factor - 1.0) * 1e6));
            report.set(name, factor);
        }
        report.print(format!(
            "convergence  {:.5}°\non globe     latitude {lat:.7}, longitude {lon:.7}",
            factors.convergence
        ));
        let distortion = self.extent.map(|extent| (factors.combined() - 1.0) * extent * 1e3);
        if let Some((extent, millimetres)) = self.extent.zip(distortion) {
            let way = if millimetres < 0.0 { "shorter" } else { "longer" };
            report.print(format!(
                "{extent} m on the ground are {:.1} mm {way} on the map: the error of scale 1",
                millimetres.abs()
            ));
        }
        report.set_all(
            json!({ "convergence": factors.convergence, "lon": lon, "lat": lat, "distortion_mm": distortion }),
        );
        Some(())
    }
}
