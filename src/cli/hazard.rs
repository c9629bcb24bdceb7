use std::path::PathBuf;

use achsband::hazard::{self, Gathered, HazardContent, Layer, Process, Services, Site};
use achsband::lrs::Frame;
use achsband::{Dataset, Destination, Finding, Findings, Input, Point, Schema, Selection};
use geo::{BoundingRect, MultiPolygon, Rect};
use serde_json::json;

use super::report::counted;
use super::{Run, arguments, outputs};

/// Without a box, this much beside a road is looked at.
const BESIDE_ROAD: f64 = 50.0;

/// Bring the natural hazards of a place into IFC, and onto a road
///
/// Without --from, the maps are fetched from geodienste.ch and geo.admin.ch. No data is never shown as no hazard.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  achsband hazard --at 2715100,1276750,480 --size 200,200 -o hazards.ifc --keep hazards
  achsband hazard --from zones.gpkg --along axes.xtf --axis CH:N99+ --events-out stretches.csv -o hazards.ifc")]
pub(crate) struct Hazard {
    /// The centre of the box and the project's origin, in LV95
    #[arg(long, value_name = "E,N,H", value_parser = arguments::tuple::<3>, required_unless_present_any = ["perimeter", "along"])]
    at: Option<[f64; 3]>,
    /// The width and the height of the box, in metres
    #[arg(long, value_name = "W,H", value_parser = arguments::sizes::<2>, requires = "at", required_unless_present_any = ["perimeter", "along"])]
    size: Option<[f64; 2]>,
    /// A GIS file with an outline, such as a parcel's, in place of the box
    #[arg(long, value_name = "FILE", conflicts_with = "size")]
    perimeter: Option<PathBuf>,
    /// The model to write
    #[arg(short, long, value_name = "OUT.ifc", value_parser = arguments::ending_in(&[".ifc", ".ifczip"]))]
    output: PathBuf,
    /// Lay the zones this far above the origin, or without --at above the road
    #[arg(long, value_name = "M", default_value = "0", value_parser = arguments::number, allow_negative_numbers = true)]
    offset: f64,
    #[arg(long, value_parser = ["ifc4", "ifc4x3"], default_value = "ifc4", ignore_case = true)]
    schema: String,
    /// Write thin solids in place of faces
    #[arg(long)]
    brep: bool,
    /// Write the servers' answers, the zones, the log and a map of each process into this folder
    #[arg(long, value_name = "DIR")]
    keep: Option<PathBuf>,
    /// The class by SIA 261. For 2 and 3, the maps advise an expert
    #[arg(long, value_name = "1|2|3", default_value = "1", value_parser = clap::value_parser!(u8).range(1..=3))]
    building_class: u8,
    /// Leave out features that cannot be classified, and name them in warnings
    #[arg(long)]
    skip_invalid: bool,
    #[command(flatten)]
    sources: Sources,
    #[command(flatten)]
    road: Road,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Sources")]
struct Sources {
    /// hazard_area, synoptic_intensity and runoff, unless given; also earthquake, subsoil and hail
    #[arg(long, value_name = "LAYER,...", value_delimiter = ',', conflicts_with = "from")]
    layers: Vec<Layer>,
    /// The WFS of the hazard maps
    #[arg(long, value_name = "URL")]
    wfs: Option<String>,
    /// The WMS of runoff, earthquake zones, subsoil classes and hail
    #[arg(long, value_name = "URL")]
    wms: Option<String>,
    /// A file with the services' logins, each a line `machine HOST login NAME password WORD`
    #[arg(long, value_name = "FILE")]
    netrc: Option<PathBuf>,
    /// GeoJSON, GML, GeoPackage or XTF in place of the services (repeatable)
    #[arg(long, value_name = "FILE", conflicts_with_all = ["wfs", "wms", "netrc"])]
    from: Vec<PathBuf>,
    /// The process of a file that names none: water, landslide, rockfall or avalanche
    #[arg(long, requires = "from")]
    process: Option<Process>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Along a road")]
struct Road {
    /// A network in XTF or IFC
    #[arg(long, value_name = "NETWORK", requires = "events_out")]
    along: Option<PathBuf>,
    /// Take only this axis of it (repeatable)
    #[arg(long, value_name = "KEY", requires = "along")]
    axis: Vec<String>,
    /// Write the stretches that lie in each zone to this table
    #[arg(long, value_name = "TABLE", requires = "along", value_parser = arguments::table_path)]
    events_out: Option<PathBuf>,
}

impl Hazard {
    pub(crate) fn run(self, run: &mut Run) -> Option<()> {
        run.report.findings.keep(self.check_outputs())?;
        let selection = self.road.axis.iter().fold(Selection::new(), Selection::axis);
        let road = match &self.road.along {
            Some(path) => Some(run.open(path, None)?.select(&selection, &mut run.report.findings)?),
            None => None,
        };
        let outline = self.outline(road.as_ref(), run)?;
        let bounds = outline.bounding_rect()?;
        let gathered = self.gather(bounds, run)?;
        let (options, findings) = (run.options(), &mut run.report.findings);
        let site = Site::new(&gathered, outline, findings);
        let roads = road.as_ref().and_then(|road| road.network().ok());
        let heights = if self.at.is_none() { site.heights_along(roads, findings) } else { Vec::new() };
        if let Some(folder) = &self.keep {
            let kept = hazard::keep(folder, (&gathered, &site), self.building_class, &options, findings);
            findings.keep(kept)?;
        }
        let schema = if self.schema.eq_ignore_ascii_case("ifc4") { Schema::Ifc4 } else { Schema::Ifc4x3 };
        let (origin, today) = (
            self.at.unwrap_or([bounds.center().x.round(), bounds.center().y.round(), 0.0]),
            run.time.to_zoned_datetime(jiff::tz::TimeZone::UTC).date(),
        );
        let content = HazardContent::new(&site, origin, today)
            .schema(schema)
            .heights(&heights)
            .offset(self.offset)
            .brep(self.brep);
        findings.keep(hazard::write_ifc(&content, &self.output, &options))?;
        if let Some((road, table)) = road.as_ref().zip(self.road.events_out.as_ref()) {
            findings.keep(hazard::write_stretches(&site, road, Destination::File(table), &options))?;
        }
        self.report(&site, run);
        Some(())
    }

    fn check_outputs(&self) -> Result<(), Finding> {
        let inputs = self.sources.from.iter().chain(&self.sources.netrc).chain(&self.perimeter).chain(&self.road.along);
        outputs::check(inputs, &self.output, self.road.events_out.as_deref())
    }

    fn outline(&self, road: Option<&Dataset>, run: &mut Run) -> Option<MultiPolygon> {
        let (options, findings) = (run.options(), &mut run.report.findings);
        let road = findings.keep(road.map(hazard::in_lv95).transpose())?;
        let outline = match (&self.perimeter, self.at.zip(self.size)) {
            (Some(path), _) => hazard::perimeter(path.as_path(), &options, findings),
            (_, Some(([e, n, _], size))) => Ok(hazard::rectangle([e, n], size)),
            _ => Ok(hazard::around(road?, BESIDE_ROAD)),
        };
        let outline = findings.keep(outline)?;
        let corners = outline
            .bounding_rect()
            .into_iter()
            .flat_map(|bounds| [bounds.min(), bounds.max()])
            .map(|at| Point::new(at.x, at.y));
        let Some(outside) = self.at.map(Point::from).into_iter().chain(corners).find(|&at| !Frame::Lv95.contains(at))
        else {
            return Some(outline);
        };
        let fault = Finding::error("outside_frame", format!("{:.0}, {:.0} is not in LV95", outside.e, outside.n));
        findings.keep(Err(Frame::Lv95.diagnose(outside).into_iter().fold(fault, Finding::with_help)))
    }

    /// Half a map would pass for a map with less hazard, so any error ends the run.
    fn gather(&self, bounds: Rect, run: &mut Run) -> Option<Gathered> {
        let (Sources { layers, wfs, wms, netrc, from, process }, findings) = (&self.sources, &mut run.report.findings);
        let (mut gathered, mut of_features) = (Gathered::default(), Findings::new());
        for path in from {
            findings.keep(
                Input::open_watched(path, Gathered::FORMATS, &run.progress)
                    .and_then(|input| gathered.read_file(input, *process, &mut of_features)),
            );
        }
        if from.is_empty() {
            let services = wms
                .iter()
                .fold(wfs.iter().fold(Services::new().progress(run.progress.clone()), Services::wfs), Services::wms);
            let services = netrc.iter().fold(services, Services::netrc);
            let layers = if layers.is_empty() {
                &[Layer::HazardArea, Layer::SynopticIntensity, Layer::Runoff]
            } else {
                &layers[..]
            };
            findings.keep(services.fetch(layers, bounds, &mut gathered, &mut of_features));
        }
        findings.extend(if self.skip_invalid { of_features.into_warnings() } else { of_features });
        (!findings.has_errors()).then_some(gathered)
    }

    fn report(&self, site: &Site, run: &mut Run) {
        let (report, totals) = (&mut run.report, site.totals());
        totals
            .iter()
            .for_each(|(name, count, area)| report.print(format!("{:<52}{count:>6}{area:>14.1} m²", name.to_string())));
        site.values.iter().for_each(|(name, value)| report.print(format!("{name}: {value}")));
        let grave: Vec<String> =
            site.subjects.iter().filter(|it| it.needs_expert(self.building_class)).map(|it| it.name()).collect();
        if !grave.is_empty() {
            report.print(format!("consult an expert on {}", grave.join(", ")));
        }
        let zones = totals
            .iter()
            .map(|(name, count, area)| json!({ "classification": name.to_string(), "count": count, "area": area }));
        let processes = site.subjects.iter().map(|it| json!({ "process": it.name(), "verdict": it.verdict(), "expert": it.needs_expert(self.building_class) }));
        report.set("zones", zones.collect::<Vec<_>>());
        report.set("processes", processes.collect::<Vec<_>>());
        report.set("site", site.values.iter().cloned().collect::<std::collections::BTreeMap<_, _>>());
        report.wrote(&self.output, counted(site.zones.len(), "zone", "zones"));
    }
}
