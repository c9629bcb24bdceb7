use std::path::PathBuf;

use achsband::alignment::Direction;
use achsband::{Point, georef};
use serde_json::{Value, json};

use crate::cli::{Run, arguments};

/// Say how a model is georeferenced, where it lies, and what is wrong
#[derive(clap::Args)]
#[command(after_help = "Example:\n  achsband georef show model.ifc --point 100,50,0")]
pub(crate) struct Show {
    /// An IFC file of any schema
    file: PathBuf,
    /// Say where this point of the model's world lies on the map, in metres (repeatable)
    #[arg(long, value_name = "X,Y,Z", value_parser = arguments::tuple::<3>, allow_hyphen_values = true)]
    point: Vec<[f64; 3]>,
}

impl Show {
    pub(crate) fn run(self, run: &mut Run) -> Option<()> {
        let report = &mut run.report;
        let found = report.findings.keep(georef::show(&self.file))?;
        report.findings.extend(found.diagnose());
        let (levels, system) =
            (found.levels(), found.epsg().map(|code| format!("EPSG:{code}")).or(found.system.clone()));
        let meanings = [
            "an address",
            "latitude and longitude",
            "a placement in map coordinates",
            "a WorldCoordinateSystem on the map",
            "a map conversion",
        ];
        levels
            .iter()
            .for_each(|level| report.print(format!("level {level}   {}", meanings[usize::from(level / 10 - 1)])));
        report.print(format!("system     {}", system.as_deref().unwrap_or("not named")));
        if let Some(at) = found.on_map() {
            let what = if found.placed_at.is_some() || found.drawn_at.is_some() { "model " } else { "origin" };
            report.print(format!("{what}     {}", spelled(at)));
            report.print(format!(
                "y axis     {:.6}° clockwise from grid north, scale {:.7}",
                Direction::wrap_azimuth(found.rotation(), 6),
                found.to_map.scale()[0]
            ));
        }
        let on_globe = found.longitude_and_latitude();
        on_globe.inspect(|[longitude, latitude]| {
            report.print(format!("on globe   latitude {latitude:.6}, longitude {longitude:.6}"))
        });
        let points: Vec<Point> = self.point.iter().map(|&point| found.to_map.apply(point.into())).collect();
        self.point
            .iter()
            .zip(&points)
            .for_each(|([x, y, z], at)| report.print(format!("{x},{y},{z} lies at {}", spelled(*at))));
        report.set_all(json!({
            "levels": levels, "crs": system, "origin": found.on_map().map(as_json), "rotation": found.rotation(),
            "scale": found.to_map.scale()[0], "lon": on_globe.map(|it| it[0]), "lat": on_globe.map(|it| it[1]),
            "points": points.into_iter().map(as_json).collect::<Vec<_>>(),
        }));
        Some(())
    }
}

pub(super) fn spelled(point: Point) -> String {
    format!("e {:.3}, n {:.3}, h {:.3}", point.e, point.n, point.h.unwrap_or_default())
}

fn as_json(point: Point) -> Value {
    json!({ "e": point.e, "n": point.n, "h": point.h })
}
