//! Holes from their collars, courses and intervals.

use achsband_alignment::Point;
use achsband_findings::{Finding, Findings, fixed, message, quoted};
use achsband_formats::folded;
use achsband_lrs::{Datum, Measure};
use foldhash::HashMap;

use super::course::Route;
use super::intervals::{self, TOLERANCE};
use super::system::System;
use super::{Draft, namesakes, refuse, repeated};
use crate::{Attribute, Hole, Interval, Record, Sheet, no_data};

/// Finds holes by their ids. Letter case and names count only where no id fits.
#[derive(Default)]
pub(super) struct Index {
    /// `None` for a hole that has an error.
    by_id: HashMap<String, Option<usize>>,
    /// The id, or `None` if several holes share the spelling.
    by_likeness: HashMap<String, Option<String>>,
}

impl Index {
    fn insert(&mut self, record: &Record, id: &str, shared_name: Option<&str>, place: Option<usize>) {
        self.by_id.insert(id.into(), place);
        for spelling in [id].into_iter().chain(record.text(Attribute::BoreholeName)).chain(shared_name) {
            let known = self.by_likeness.entry(spelling.to_lowercase()).or_insert_with(|| Some(id.into()));
            known.take_if(|known| known != id);
        }
    }

    fn get(&self, id: &str) -> Option<Option<usize>> {
        self.by_id.get(id).or_else(|| self.by_id.get(self.by_likeness.get(&id.to_lowercase())?.as_ref()?)).copied()
    }

    /// The hole that a row names.
    pub(super) fn of(&self, record: &Record) -> Result<usize, Finding> {
        let id = record.text(Attribute::Borehole).ok_or_else(|| record.missing(Attribute::Borehole))?;
        let fault = match self.get(id) {
            Some(Some(hole)) => return Ok(hole),
            Some(None) => message!("hole-takes-row-along").warning("left_out"),
            None if self.by_likeness.contains_key(&id.to_lowercase()) => {
                message!("hole-name-ambiguous", hole = quoted(id))
                    .error("unknown_borehole")
                    .advise(message!("hole-give-exact-id"))
            }
            None => message!("hole-without-collar", hole = quoted(id)).error("unknown_borehole"),
        };
        Err(record.blame(fault))
    }

    /// A table of swissgeol names no hole. It belongs to the only one, or to the one that its file is named after.
    fn of_course(&self, record: &Record) -> Result<usize, Finding> {
        if record.page.has(Attribute::Borehole) {
            return self.of(record);
        }
        let only = || self.by_id.values().next().copied().filter(|_| self.by_id.len() == 1);
        let found = self.get(&crate::read::stem(record.page.table.origin())).or_else(only).flatten();
        found.ok_or_else(|| {
            record.blame(message!("hole-not-named").error("unknown_borehole").advise(message!("hole-add-column")))
        })
    }
}

/// A hole whose path is still to be laid.
struct Collar {
    record: Record,
    point: Point,
    stations: Vec<Record>,
    intervals: Vec<Interval>,
    segments: Vec<Interval>,
    /// The deepest depth that any test names.
    deepest_test: f64,
}

pub(super) fn build(
    draft: &Draft,
    system: &System,
    refused: &mut Vec<(Record, &'static str)>,
    findings: &mut Findings,
) -> (Vec<Hole>, Index) {
    let (mut collars, mut index) = read_collars(draft, system, findings);
    for station in draft.records(Sheet::Geometry).filter(|row| row.text(Attribute::Process).is_none()) {
        if let Some(hole) = findings.keep(index.of_course(&station)) {
            collars[hole].stations.push(station);
        }
    }
    for record in draft.records(Sheet::Interval).chain(draft.records(Sheet::Drilling)) {
        match index.of(&record).and_then(|hole| Ok((hole, intervals::read(&record, findings)?))) {
            Ok((hole, interval)) if record.sheet() == Sheet::Drilling => collars[hole].segments.push(interval),
            Ok((hole, interval)) => collars[hole].intervals.push(interval),
            Err(fault) => refuse(record, fault, refused, findings),
        }
    }
    for test in draft.records(Sheet::Process).filter(|test| test.text(Attribute::Borehole).is_some()) {
        if let Ok(hole) = index.of(&test) {
            let depths = [Attribute::From, Attribute::To].into_iter().filter_map(|end| test.number(end));
            collars[hole].deepest_test = depths.filter(|depth| *depth < 1e9).fold(collars[hole].deepest_test, f64::max);
        }
    }
    let mut holes = Vec::with_capacity(collars.len());
    for collar in collars {
        let id = collar.record.text(Attribute::Borehole).unwrap_or_default().to_owned();
        let hole = collar
            .lay(draft, findings)
            .map_err(|orphans| refused.extend(orphans.into_iter().map(|it| (it.record, "left_out"))));
        index.by_id.insert(id, hole.is_ok().then_some(holes.len()));
        holes.extend(hole);
    }
    (holes, index)
}

fn read_collars(draft: &Draft, system: &System, findings: &mut Findings) -> (Vec<Collar>, Index) {
    let (mut collars, mut index) = (Vec::<Collar>::new(), Index::default());
    for (record, shared_name) in namesakes::told_apart(draft.records(Sheet::Borehole).collect(), findings) {
        let Some(id) =
            findings.keep(record.text(Attribute::Borehole).ok_or_else(|| record.missing(Attribute::Borehole)))
        else {
            continue;
        };
        if let Some(&Some(earlier)) = index.by_id.get(id) {
            findings.push(repeated(&record, &collars[earlier].record).advise(message!("hole-name-other-column")));
            continue;
        }
        let point = collar_of(&record, findings).and_then(|point| system.check(&record, point));
        let point = findings.keep(point);
        index.insert(&record, id, shared_name.as_deref(), point.map(|_| collars.len()));
        let (stations, intervals, segments) = (Vec::new(), Vec::new(), Vec::new());
        collars.extend(point.map(|point| Collar { record, point, stations, intervals, segments, deepest_test: 0.0 }));
    }
    (collars, index)
}

fn collar_of(record: &Record, findings: &mut Findings) -> Result<Point, Finding> {
    record.check(findings)?;
    let point = Point::new(record.require(Attribute::E)?, record.require(Attribute::N)?);
    if record.number(Attribute::BoreholeLength).is_some_and(|length| length < 0.0) {
        return Err(record.invalid(Attribute::BoreholeLength, message!("ground-which-negative")));
    }
    let height = record.number(Attribute::ReferenceElevation).or(record.number(Attribute::H));
    if height.is_none() {
        findings.push(record.blame(message!("hole-collar-without-height").warning("no_heights")));
    }
    Ok(point.with_height(height.unwrap_or_default()))
}

/// A warning if a hole without a course has a vertical depth that is less than the measured one, as swissgeol gives
/// them for a hole whose course is in another file.
fn not_plumb(collar: &Record, length: f64) -> Option<Finding> {
    /// In metres. The two depths may be rounded differently.
    const SAME_DEPTH: f64 = 0.05;
    let measured = |name| collar.own_number(&[name]).map(|(_, depth)| depth);
    let pairs = [
        (collar.own_number(&["TotalDepthTvd", "Tvd", "TotalTvd", "TrueVerticalDepth", "VerticalDepth"]), Some(length)),
        (collar.own_number(&["TopBedrockFreshTvd"]), measured("TopBedrockFreshMd")),
        (collar.own_number(&["TopBedrockWeatheredTvd"]), measured("TopBedrockWeatheredMd")),
    ];
    let ((heading, vertical), along) = (pairs.into_iter().filter_map(|(vertical, along)| vertical.zip(along)))
        .find(|&((_, vertical), along)| vertical < along - SAME_DEPTH && !no_data::is_mark(vertical))?;
    let heading = quoted(heading);
    let help = message!("hole-add-course-file");
    Some(collar.blame(message!("hole-not-plumb", heading, vertical, along).warning("missing_course").advise(help)))
}

impl Collar {
    /// On an error, gives back the intervals that go with it.
    fn lay(mut self, draft: &Draft, findings: &mut Findings) -> Result<Hole, Vec<Interval>> {
        let route = self.route(draft, findings);
        let Some(route) = route else { return Err(self.intervals) };
        let deepest = self.intervals.iter().chain(&self.segments).map(|it| it.to.metres()).fold(0.0, f64::max);
        // A survey ends wherever the probe stopped; vertices are the whole course.
        let by_course = if route.is_whole { route.end() } else { route.end().max(deepest).max(self.deepest_test) };
        let length = self.record.number(Attribute::BoreholeLength).unwrap_or((by_course * 1e6).round() / 1e6);
        if route.course.columns().is_empty() {
            findings.extend(not_plumb(&self.record, length));
        }
        let line = route.line(length.max(deepest).max(self.deepest_test));
        let line = line.map_err(|cause| self.record.blame(cause.error("invalid_geometry")));
        let Some(line) = findings.keep(line) else { return Err(self.intervals) };

        for interval in self.intervals.iter_mut().chain(&mut self.segments) {
            if interval.to > Measure::new(length + TOLERANCE) {
                let doubt = message!(
                    "hole-interval-beyond-end",
                    depth = fixed(interval.to.metres(), 3),
                    length = fixed(length, 3)
                )
                .warning("beyond_hole");
                findings.push(interval.record.blame(doubt));
                interval.status = "beyond_hole";
            }
        }
        let log =
            self.intervals.iter_mut().map(|it| (&it.record, [it.from, it.to].map(Measure::metres), &mut it.status));
        intervals::check_log(log, findings);
        let height = self.record.number(Attribute::H).or(self.point.h).unwrap_or_default();
        let mut record =
            self.record.with(Attribute::H, Datum::Real(height)).with(Attribute::BoreholeLength, Datum::Real(length));
        // The course holds the direction now, with its sign settled.
        if record.number(Attribute::HoleDip).is_some() {
            record = record.with(Attribute::HoleDip, Datum::Empty);
        }
        let Self { point: collar, intervals, segments, .. } = self;
        Ok(Hole { record, collar, course: route.course, line, intervals, segments, location: Vec::new() })
    }

    fn route(&self, draft: &Draft, findings: &mut Findings) -> Option<Route> {
        use Attribute::{HoleDip, Inclination, InclinationType};
        const PLUMB: [&str; 8] =
            ["vert", "senkrecht", "lotrecht", "unknown", "unbekannt", "inconnu", "keine", "sconosciut"];
        let has_direction = [Inclination, HoleDip].into_iter().any(|angle| self.record.number(angle).is_some());
        let stations =
            if self.stations.is_empty() && has_direction { std::slice::from_ref(&self.record) } else { &self.stations };
        let declared =
            self.record.text(InclinationType).filter(|kind| !PLUMB.iter().any(|word| folded(kind).starts_with(word)));
        if let (Some(kind), []) = (declared, stations) {
            let fault = message!("hole-declared-inclined", kind = quoted(kind)).error("missing_course");
            findings.push(self.record.blame(fault.advise(message!("hole-give-course"))));
            return None;
        }
        // A heading such as `Neigung` may count from the vertical or from the horizontal, so it is not read unasked.
        let azimuth = self.record.number(Attribute::Azimuth).filter(|&azimuth| azimuth != 0.0 && stations.is_empty());
        if let Some(azimuth) = azimuth.filter(|_| self.record.text(InclinationType).is_none()) {
            let doubt = message!("hole-azimuth-alone", azimuth).warning("missing_course");
            findings.push(self.record.blame(doubt.advise(message!("hole-map-angle"))));
        }
        Route::of(self.point, stations, draft.dip, findings)
    }
}
