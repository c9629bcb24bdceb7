//! Builds the sectors of a segment, and checks them against each other and against its line.

use achsband_alignment::{PlanDistance, Point, Polyline};
use achsband_findings::{Finding, Findings, Message, fixed, message};

use super::family::Family;
use crate::{Attribute, CalPoint, Calibrated, Class, Measure, Record, Sector};

/// How far, in metres, a sector's end may miss the next one's start. Each is rounded to the millimetre on its own.
pub const SECTOR_TOLERANCE: f64 = 0.0015;

/// Well above what rounding does to a marker on a stretched axis, and well below a painted mark's size.
const MARKER_TOLERANCE: f64 = 0.01;

/// The sectors of one segment, before their distances are known.
pub(super) struct Sectors {
    sectors: Vec<Sector>,
    sound: bool,
    whole: bool,
}

pub(super) fn gather(segment: &Record, families: Vec<Family>, findings: &mut Findings) -> Sectors {
    let count = families.len();
    let sectors: Vec<Sector> = families.into_iter().filter_map(|family| sector(family, findings)).collect();
    let whole = sectors.len() == count;
    let mut faults = Findings::new();
    if count < 2 && !segment.faulty {
        let finding = message!("too-few-reference-points", count).error("too_few_sectors");
        faults.push(segment.blame(finding.advise(message!("segment-needs-both-ends"))));
    }
    // Where a sector could not be read, its neighbours are bound to disagree.
    if whole {
        faults.extend(sectors.windows(2).filter_map(|pair| check_joint(&pair[0], &pair[1])));
    }
    let sound = whole && count >= 2 && faults.is_empty() && sectors.iter().all(|sector| !sector.record.faulty);
    findings.extend(faults);
    Sectors { sectors, sound, whole }
}

impl Sectors {
    pub(super) fn are_sound(&self) -> bool {
        self.sound
    }

    /// The points of known measure, in order.
    pub(super) fn anchors(&self) -> Vec<(Measure, Point)> {
        let mut anchors = Vec::new();
        for sector in &self.sectors {
            let inner = sector.cal_points.iter().filter(|point| point.u > 0.0 && point.u < sector.length);
            anchors.push((sector.start, sector.marker));
            anchors.extend(inner.map(|point| (Measure::new(sector.start.metres() + point.u), point.point)));
        }
        anchors
    }

    /// The sectors with their distances, if they are sound and fit the line.
    pub(super) fn place_on(
        mut self,
        line: Option<&Calibrated<Polyline>>,
        findings: &mut Findings,
    ) -> Option<Vec<Sector>> {
        let line = line.filter(|_| self.whole && self.sectors.len() >= 2)?;
        let ends: Findings = check_ends(&self.sectors, line).collect();
        self.sound &= !ends.has_errors();
        findings.extend(ends);
        if !self.sound {
            return None;
        }
        for sector in &mut self.sectors {
            let start = sector.start.metres();
            sector.distance = place(line, start, sector.marker, &sector.record, findings);
            for point in &mut sector.cal_points {
                point.distance = place(line, start + point.u, point.point, &point.record, findings);
            }
        }
        Some(self.sectors)
    }
}

fn sector(Family { record, children }: Family, findings: &mut Findings) -> Option<Sector> {
    let (start, length) = (record.number(Attribute::SectorSequence)?, record.number(Attribute::SectorLength)?);
    let marker = record.point(Attribute::MarkerGeometry)?;
    let mut sector = Sector::bare(record, Measure::new(start), length, marker);
    for part in children.into_iter().map(|child| child.record).filter(|part| !part.faulty) {
        findings.keep(attach(&mut sector, part));
    }
    sector.cal_points.sort_by(|a, b| a.u.total_cmp(&b.u).then(a.record.id().cmp(&b.record.id())));
    Some(sector)
}

fn attach(sector: &mut Sector, record: Record) -> Result<(), Finding> {
    if let Some((u, point)) = record.number(Attribute::DistanceU).zip(record.point(Attribute::CalPointGeometry)) {
        if !(0.0..=sector.length + SECTOR_TOLERANCE).contains(&u) {
            let cause = message!("cal-point-outside-sector", u = fixed(u, 3), length = fixed(sector.length, 3));
            return Err(record.blame(cause.error("cal_point_outside_sector")));
        }
        sector.cal_points.push(CalPoint { record, u, point, distance: PlanDistance::default() });
        return Ok(());
    }
    let slot = if record.class() == Class::Plate { &mut sector.plate } else { &mut sector.materialization };
    if let Some(first) = slot {
        let finding =
            message!("sector-part-repeated", class = record.class(), origin = first.origin()).error("duplicate_part");
        return Err(record.blame(finding));
    }
    *slot = Some(Box::new(record));
    Ok(())
}

fn check_joint(sector: &Sector, next: &Sector) -> Option<Finding> {
    let (start, next_start) = (sector.start.metres(), next.start.metres());
    if start == next_start {
        let cause = message!("sector-sequence-repeated", sequence = fixed(start, 3), origin = sector.record.origin());
        return Some(next.record.blame(cause.error("duplicate_sequence")));
    }
    let sum = missed_end(sector, next_start)?;
    let cause = message!("sector-misses-next", sum, next_start = fixed(next_start, 3));
    Some(sector.record.blame(cause.error("sector_length_mismatch")))
}

/// The sum of a sector's start and length, written out, unless it comes to `end`.
fn missed_end(sector: &Sector, end: f64) -> Option<Message> {
    let (start, length) = (sector.start.metres(), sector.length);
    ((start + length - end).abs() > SECTOR_TOLERANCE).then(|| {
        message!("sum-of-sector", sequence = fixed(start, 3), length = fixed(length, 3), end = fixed(start + length, 3))
    })
}

fn check_ends(sectors: &[Sector], line: &Calibrated<Polyline>) -> impl Iterator<Item = Finding> {
    let (start, end) = (line.calibration().start().metres(), line.calibration().end().metres());
    let late_start =
        sectors.first().filter(|first| (first.start.metres() - start).abs() > SECTOR_TOLERANCE).map(|first| {
            let cause = message!(
                "first-sector-starts-late",
                sequence = fixed(first.start.metres(), 3),
                start = fixed(start, 3)
            );
            first.record.blame(cause.error("sector_length_mismatch"))
        });
    let wrong_end = sectors.last().and_then(|last| {
        let finding = match missed_end(last, end) {
            Some(sum) => message!("sector-misses-end", sum, end = fixed(end, 3)).error("sector_length_mismatch"),
            None if last.length > 0.0 => {
                message!("last-sector-is-open", length = fixed(last.length, 3)).warning("open_end")
            }
            None => return None,
        };
        Some(last.record.blame(finding))
    });
    late_start.into_iter().chain(wrong_end)
}

/// The distance of a measure, with a warning if the point that was surveyed for it lies elsewhere.
fn place(
    line: &Calibrated<Polyline>,
    measure: f64,
    point: Point,
    record: &Record,
    findings: &mut Findings,
) -> PlanDistance {
    // The ends have been checked against the tolerance already.
    let on_line = measure.max(line.calibration().start().metres()).min(line.calibration().end().metres());
    let Ok((distance, pose)) = line.at(Measure::new(on_line)) else { return PlanDistance::default() };
    if pose.point().distance_to(point) > MARKER_TOLERANCE {
        let (along, across) = (pose.ahead_of(point), pose.right_of(point));
        let cause = message!(
            "marker-off-axis",
            along = fixed(along, 3),
            across = fixed(across, 3),
            measure = fixed(measure, 3)
        );
        findings.push(record.blame(cause.warning("marker_off_axis").advise(message!("marker-coordinates-kept"))));
    }
    distance
}
