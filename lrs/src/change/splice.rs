//! Puts a design into an axis, as a bypass replaces the road through a village.

use achsband_alignment::{Curve, Point};
use achsband_findings::{Finding, Findings, Message, fixed, message};
use uuid::Uuid;

use crate::design::Shifted;
use crate::{
    Attribute, Class, Design, Measure, Network, Record, SectorRef, Segment, Value, on_millimetre_grid, to_millimetre,
};

/// How far a design's end may miss the old axis. A polyline strays from its own curve by some centimetres.
const MEETS: f64 = 0.05;

/// Where a design goes into a network.
#[derive(Clone, Debug, PartialEq)]
pub struct Splice {
    axis: String,
    ends: [String; 2],
    spacing: Option<f64>,
    offset: f64,
}

impl Splice {
    /// Between two reference points of one segment. The design may leave and join the axis anywhere between them.
    pub fn new(axis: impl Into<String>, from: impl Into<String>, to: impl Into<String>) -> Self {
        Self { axis: axis.into(), ends: [from.into(), to.into()], spacing: None, offset: 0.0 }
    }

    /// The metres between new reference points, for a design that has none of its own. Otherwise it gets none.
    #[must_use]
    pub fn bp_every(self, metres: f64) -> Self {
        Self { spacing: Some(metres), ..self }
    }

    /// Lays the axis this far to the right of the design line.
    #[must_use]
    pub fn offset(self, v: f64) -> Self {
        Self { offset: v, ..self }
    }
}

/// The new line, with its measures from 0, in the direction of the axis.
struct Bypass {
    vertices: Vec<(Point, f64)>,
    markers: Vec<(f64, String)>,
    /// The old measures at which it leaves and joins.
    leaves: f64,
    joins: f64,
}

impl Network {
    /// The network with a design in place of a stretch. All ids, names and field lengths outside it stay.
    pub fn spliced(&self, design: &Design, splice: &Splice, findings: &mut Findings) -> Option<Self> {
        let [from, to] = splice
            .ends
            .each_ref()
            .map(|bp| findings.keep(self.sector(&splice.axis, bp).map_err(|error| self.explain(&error))));
        let (from, to) = (from?, to?);
        if from.segment().id() != to.segment().id() || from.sector().start() >= to.sector().start() {
            let cause = message!("splice-ends-out-of-order", from = from.sector().name(), to = to.sector().name());
            findings.push(cause.error("invalid_value"));
            return None;
        }
        let bypass = Bypass::new(design, splice, [from, to], findings);
        let bypass = findings.keep(bypass.map_err(|finding| design.blame(finding)))?;
        let replaced: foldhash::HashSet<Uuid> = from.segment().records().map(|record| record.id()).collect();
        let records = bypass.records(from.segment(), findings);
        Self::rebuilt(
            self.frame(),
            self.records().filter(|record| !replaced.contains(&record.id())).chain(records),
            findings,
        )
    }
}

impl Bypass {
    /// Strokes the design with a vertex at each of its reference points, and fits its ends and heights to the old axis.
    /// A design that was drawn against the direction of the axis is turned round.
    fn new(
        design: &Design,
        splice: &Splice,
        ends: [SectorRef<'_>; 2],
        findings: &mut Findings,
    ) -> Result<Self, Finding> {
        let first = Shifted::new(design.alignment(), splice.offset, &[])?;
        let mut markers: Vec<(f64, String)> =
            design.markers().iter().map(|(at, name)| (to_millimetre(first.measure_at(*at)), name.clone())).collect();
        if splice.spacing.is_some() && !markers.is_empty() {
            findings.push(design.blame(message!("spacing-has-no-effect").warning("unused_setting")));
        }
        if let Some(spacing) = splice.spacing.filter(|&spacing| markers.is_empty() && spacing >= 1.0) {
            let multiples = (1..).map(|count| {
                (to_millimetre(f64::from(count) * spacing), format!("{}.{count}", ends[0].sector().name()))
            });
            markers.extend(multiples.take_while(|(measure, _)| *measure < first.length()));
        }
        markers.retain(|(measure, _)| (MEETS..first.length() - MEETS).contains(measure));
        let stops: Vec<_> = markers.iter().map(|(measure, _)| first.distance_at(*measure)).collect();
        let shifted = Shifted::new(design.alignment(), splice.offset, &stops)?;
        let mut vertices: Vec<(Point, f64)> =
            shifted.vertices().map(|(vertex, measure)| (vertex, measure.metres())).collect();
        let last = vertices.len() - 1;
        let [mut start, mut end] = [junction(vertices[0].0, "start", ends)?, junction(vertices[last].0, "end", ends)?];
        if end.1 < start.1 {
            let length = vertices[last].1;
            vertices = vertices.iter().rev().map(|&(vertex, measure)| (vertex, length - measure)).collect();
            markers.iter_mut().for_each(|(measure, _)| *measure = length - *measure);
            (start, end) = (end, start);
        }
        let length = vertices[last].1;
        if vertices.iter().any(|(vertex, _)| vertex.h.is_some() != start.0.h.is_some()) {
            let remedy = if start.0.h.is_some() {
                message!("splice-heights-linear")
            } else {
                message!("splice-heights-left-out")
            };
            findings.push(design.blame(remedy.warning("heights_extended")));
        }
        for (vertex, measure) in &mut vertices {
            let between = start.0.towards(end.0, *measure / length).h;
            vertex.h = between.map(|between| to_millimetre(vertex.h.unwrap_or(between)));
        }
        (vertices[0].0, vertices[last].0) = (start.0, end.0);
        Ok(Self { vertices, markers, leaves: start.1, joins: end.1 })
    }

    /// The new measure of an old one, unless it lies on what is replaced.
    fn carry(&self, old: f64) -> Option<f64> {
        let length = self.vertices.last()?.1;
        if old <= self.leaves {
            Some(old)
        } else if old >= self.joins {
            Some(to_millimetre(old - self.joins + self.leaves + length))
        } else {
            None
        }
    }

    /// The old segment's record with the new line: the old vertices up to where the bypass leaves, those of the bypass,
    /// and the old ones from where it joins. The measure of its end comes with it.
    fn segment_record(&self, segment: &Segment) -> (Record, Option<f64>) {
        let old = || {
            segment.line().curve().vertices().zip(segment.line().calibration().measures().iter().map(|at| at.metres()))
        };
        let own = self.vertices.iter().map(|&(vertex, measure)| (vertex, to_millimetre(self.leaves + measure)));
        let after = old()
            .filter(|&(_, measure)| measure > self.joins)
            .filter_map(|(vertex, measure)| Some((vertex, self.carry(measure)?)));
        let line: Vec<(Point, f64)> =
            old().take_while(|&(_, measure)| measure < self.leaves).chain(own).chain(after).collect();
        let mut whole = segment.record().clone();
        whole.set(Attribute::SegmentGeometry, Value::Line(line.iter().map(|(vertex, _)| *vertex).collect()));
        whole
            .set(Attribute::LinDist, Value::Measures(line.iter().map(|&(_, measure)| Measure::new(measure)).collect()));

        (whole, line.last().map(|&(_, end)| end))
    }

    /// All records of the segment with the bypass in it.
    ///
    /// Take reference points at the measures 0, 100, 180 and 300, and a bypass of 100 m that leaves at 60 and joins at
    /// 140. The point at 100 is gone, with all that belongs to it. The line has grown by 20 m, so the last two points
    /// move to 200 and 320. The first sector now holds the bypass and is 200 m long. The others keep their lengths.
    fn records(&self, segment: &Segment, findings: &mut Findings) -> Vec<Record> {
        let (whole, end_of_line) = self.segment_record(segment);
        let gone = |record: &Record| record.blame(message!("replaced-by-design").warning("left_out"));
        let (mut sectors, mut cal_points, mut records) = (Vec::new(), Vec::new(), vec![whole]);
        for sector in segment.sectors() {
            let start = sector.start().metres();
            cal_points.extend(
                sector.cal_points().iter().map(|point| (self.carry(start + point.u()), point.record().clone())),
            );
            match self.carry(start) {
                Some(start) => {
                    sectors.push((start, sector.record().clone()));
                    records.extend(sector.materialization().into_iter().chain(sector.plate()).cloned());
                }
                None => findings.push(gone(sector.record())),
            }
        }
        sectors.extend(self.markers.iter().map(|(measure, name)| self.new_sector(segment, *measure, name)));
        sectors.sort_by(|a, b| a.0.total_cmp(&b.0));
        findings.extend(interpolate_km(&mut sectors));
        // A calibration point belongs to the last reference point before it, which may be another one now.
        for (measure, mut point) in cal_points {
            let sector = measure.and_then(|measure| sectors.iter().rfind(|(start, _)| *start <= measure));
            let Some((measure, (start, sector))) = measure.zip(sector) else {
                findings.push(gone(&point));
                continue;
            };
            point.set_parent(sector.id());
            point.set(Attribute::DistanceU, Value::Number(to_millimetre(measure - start)));
            records.push(point);
        }
        let ends: Vec<f64> = sectors.iter().skip(1).map(|(start, _)| *start).chain(end_of_line).collect();
        for ((start, mut sector), end) in sectors.into_iter().zip(ends) {
            sector.set(Attribute::SectorSequence, Value::Number(start));
            // Only a sector that holds a part of the bypass gets a new length. The others keep what was measured.
            if start <= self.carry(self.joins).unwrap_or_default() - MEETS && end > self.leaves {
                sector.set(Attribute::SectorLength, Value::Number(to_millimetre(end - start)));
            }
            records.push(sector);
        }
        records
    }

    fn new_sector(&self, segment: &Segment, measure: f64, name: &str) -> (f64, Record) {
        let vertex = self.vertices.partition_point(|&(_, at)| at < measure - 0.003).min(self.vertices.len() - 1);
        let mut record = Record::new(
            Class::Sector,
            Uuid::new_v5(&segment.id(), format!("{name} {measure}").as_bytes()),
            segment.record().origin().clone(),
        );
        record.set_parent(segment.id());
        record.set(Attribute::SectorName, Value::Text(name.into()));
        record.set(Attribute::MarkerGeometry, Value::Point(self.vertices[vertex].0));
        record.allow_defaults();
        (to_millimetre(self.leaves + measure), record)
    }
}

/// Gives each new reference point a `Km` between those of its old neighbours, by its share of the way.
///
/// Counting on from the neighbour before would pass the `Km` of the one after wherever the new line is longer.
fn interpolate_km(sectors: &mut [(f64, Record)]) -> Vec<Finding> {
    let known: Vec<(f64, f64)> =
        sectors.iter().filter_map(|(measure, sector)| Some((*measure, sector.number(Attribute::Km)?))).collect();
    let mut warnings = Vec::new();
    for (measure, sector) in sectors.iter_mut().filter(|(_, sector)| sector.get(Attribute::Km).is_none()) {
        let Some(&[(start, first), (end, last)]) = known.windows(2).find(|pair| *measure < pair[1].0) else { continue };
        let km = to_millimetre(first + (last - first) * (*measure - start) / (end - start));
        sector.set(Attribute::Km, Value::Number(km));
        warnings.push(sector.blame(message!("km-interpolated", km = fixed(km, 3)).warning("default_value")));
    }
    warnings
}

/// The place and the measure on the old axis that an end of the design meets. Near a vertex, it is that vertex.
fn junction(end: Point, which_end: &str, [from, to]: [SectorRef<'_>; 2]) -> Result<(Point, f64), Finding> {
    let (line, [low, high]) = (from.segment().line(), [from, to].map(|at| at.sector().distance()));
    let foot = line.curve().nearest_between(end, low, high).map_or(low, |foot| foot.distance());
    let within = if foot < low {
        low
    } else if foot > high {
        high
    } else {
        foot
    };
    let mut known = [low, high].into_iter().chain(line.curve().distances());
    let distance = known.find(|known| (known.metres() - within.metres()).abs() <= MEETS).unwrap_or(within);
    let invalid = |cause: Message| cause.error("invalid_geometry");
    let [nearest, taken] = [within, distance]
        .map(|at| line.curve().at(at).map(|pose| pose.point()).map_err(|error| invalid(error.to_message())));
    let (nearest, measure) =
        (nearest?, line.calibration().measure_at(distance).map_err(|error| invalid(error.to_message()))?);
    let (shift, lift) = (nearest.distance_to(end), nearest.h.zip(end.h).map_or(0.0, |(old, new)| (new - old).abs()));
    if shift.max(lift) > MEETS {
        let [from, to] = [from, to].map(|at| at.sector().name());
        let cause =
            message!("splice-end-misses-axis", which_end, shift = fixed(shift, 3), lift = fixed(lift, 3), from, to);
        return Err(cause.error("ends_do_not_meet").advise(message!("extend-design-to-axis")));
    }
    Ok((on_millimetre_grid(taken?), to_millimetre(measure.metres())))
}
