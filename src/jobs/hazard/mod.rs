mod request;
mod sources;

use std::collections::BTreeMap;

use achsband_alignment::Point;
use achsband_findings::{Finding, fixed, message};
use achsband_hazard::Site;
use achsband_ifc::HazardContent;
use achsband_lrs::{Frame, Selection};
use geo::{BoundingRect, MultiPolygon, Rect};
use jiff::tz::TimeZone;
pub use request::{Hazard, HazardRoad, HazardSources};
use schemars::JsonSchema;
use serde::Serialize;

use super::IfcSchema;
use crate::running::{Context, Job, OutputFile, Report, Stop, counted, wrote};
use crate::{Dataset, hazard};

/// Without a box, this many metres beside a road are looked at.
const BESIDE_ROAD: f64 = 50.0;

/// The hazards of the area.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct HazardReport {
    /// The zones of each class
    pub zones: Vec<ZoneTotal>,
    /// What holds for each process
    pub processes: Vec<ProcessVerdict>,
    /// The values that hold for the whole site, such as its earthquake zone
    pub site: BTreeMap<String, String>,
    /// The file
    pub output: OutputFile,
    /// The same values, in the order of their layers.
    #[serde(skip)]
    site_lines: Vec<String>,
}

/// The zones of one class.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ZoneTotal {
    /// The class, as `hazard_area-water-mean`
    pub classification: String,
    /// Their number
    pub count: usize,
    /// Their area in square metres
    pub area: f64,
}

/// What holds for one process.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ProcessVerdict {
    /// The kind of map and the process
    pub process: String,
    /// Its highest level, `assessed_without_zone` or `no_hazard_data`
    pub verdict: String,
    /// Whether an expert should be consulted
    pub expert: bool,
}

impl Job for Hazard {
    type Report = HazardReport;
    const NAME: &'static str = "hazard";
    const ARGUMENTS: &'static [&'static str] = &[];

    fn work(&self, context: &mut Context<'_>) -> Result<HazardReport, Stop> {
        self.check(context)?;
        let road = self.read_road(context)?;
        let (outline, bounds) = self.outline(road.as_ref(), context)?;
        let gathered = self.sources.gather(bounds, self.skip_invalid, context)?;
        let (site, options) = (Site::new(&gathered, outline, &mut context.findings), context.options());
        let network = road.as_ref().and_then(|road| road.network.as_ref());
        let heights = if self.at.is_none() { site.heights_along(network, &mut context.findings) } else { Vec::new() };
        let building_class = self.building_class.unwrap_or(1);
        if let Some(folder) = &self.keep {
            hazard::keep(folder.as_ref(), (&gathered, &site), building_class, &options, &context.findings)?;
        }
        let origin = self.at.unwrap_or([bounds.center().x.round(), bounds.center().y.round(), 0.0]);
        let content = HazardContent::new(&site, origin, context.time.to_zoned_datetime(TimeZone::UTC).date())
            .schema(self.schema.unwrap_or(IfcSchema::Ifc4).into())
            .heights(&heights)
            .offset(self.offset.unwrap_or_default())
            .brep(self.brep);
        hazard::write_ifc(&content, self.output.as_ref(), &options)?;
        if let Some((road, table)) = road.as_ref().zip(self.road.events_out.as_ref()) {
            hazard::write_stretches(&site, road, context.destination(table), &options)?;
        }
        Ok(HazardReport::of(&site, building_class, &self.output))
    }
}

impl Hazard {
    fn read_road(&self, context: &mut Context<'_>) -> Result<Option<Dataset>, Stop> {
        let Some(file) = &self.road.along else {
            context.warn_unused_if(self.profile.profile_name.is_some(), "profile-name");
            return Ok(None);
        };
        let all = context.lines(file, None, &self.profile)?;
        all.select(&Selection::of_axes(&self.road.axis), &mut context.findings).map(Some).ok_or(Stop::Reported)
    }

    /// The area that is asked for, and the box around it.
    fn outline(&self, road: Option<&Dataset>, context: &mut Context<'_>) -> Result<(MultiPolygon, Rect), Finding> {
        let outline = match (&self.perimeter, self.at.zip(self.size), road.map(hazard::in_lv95).transpose()?) {
            (Some(file), ..) => hazard::perimeter(context.source(file), &context.options(), &mut context.findings)?,
            (_, Some(([e, n, _], size)), _) => hazard::rectangle([e, n], size),
            (.., Some(network)) => hazard::around(network, BESIDE_ROAD),
            (None, None, None) => MultiPolygon::empty(),
        };
        let bounds = outline.bounding_rect().ok_or_else(|| message!("hazard-area-empty").error("empty_selection"))?;
        let corners = [bounds.min(), bounds.max()].map(|corner| Point::new(corner.x, corner.y));
        let Some(outside) = self.at.map(Point::from).into_iter().chain(corners).find(|&at| !Frame::Lv95.contains(at))
        else {
            return Ok((outline, bounds));
        };
        let Point { e, n, .. } = outside;
        let fault = message!("hazard-place-not-in-lv95", e = fixed(e, 0), n = fixed(n, 0)).error("outside_frame");
        Err(match Frame::Lv95.diagnosis(outside) {
            Some(diagnosis) => fault.advise(diagnosis),
            None => fault,
        })
    }
}

impl HazardReport {
    fn of(site: &Site, building_class: u8, output: &OutputFile) -> Self {
        let zones = site.totals().into_iter().map(|(class, count, area)| ZoneTotal {
            classification: class.to_string(),
            count,
            area,
        });
        let processes = site.subjects.iter().map(|subject| ProcessVerdict {
            process: subject.name(),
            verdict: subject.verdict().to_string(),
            expert: subject.needs_expert(building_class),
        });
        Self {
            zones: zones.collect(),
            processes: processes.collect(),
            site: site.values.iter().map(|(name, value)| (name.to_string(), value.to_string())).collect(),
            output: output.clone(),
            site_lines: site.values.iter().map(|(name, value)| format!("{name}: {value}")).collect(),
        }
    }
}

impl Report for HazardReport {
    fn lines(&self) -> Vec<String> {
        let zone = |ZoneTotal { classification, count, area }: &ZoneTotal| {
            format!("{classification:<52}{count:>6}{area:>14.1} m²")
        };
        let mut lines: Vec<String> = self.zones.iter().map(zone).chain(self.site_lines.iter().cloned()).collect();
        let grave: Vec<&str> = self.processes.iter().filter(|it| it.expert).map(|it| it.process.as_str()).collect();
        if !grave.is_empty() {
            lines.push(format!("consult an expert on {}", grave.join(", ")));
        }
        lines
    }

    fn summary(&self) -> Option<String> {
        wrote(&self.output, &counted(self.zones.iter().map(|total| total.count).sum(), "zone", "zones"))
    }
}
