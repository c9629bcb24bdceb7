//! Builds the sectors of a segment, and checks them against each other and against its line.

use achsband_alignment::{PlanDistance, Point, Polyline};
use achsband_findings::{Finding, Findings};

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
        let finding = Finding::error("too_few_sectors", format!("it has {count} of the two reference points it needs"));
        faults.push(segment.blame(finding.with_help("a segment starts at a reference point and ends at one")));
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
            let message = format!("its Distance_u is {u:.3}, and its sector is {:.3} m long", sector.length);
            return Err(record.blame(Finding::error("cal_point_outside_sector", message)));
        }
        sector.cal_points.push(CalPoint { record, u, point, distance: PlanDistance::default() });
        return Ok(());
    }
    let slot = if record.class() == Class::Plate { &mut sector.plate } else { &mut sector.materialization };
    if let Some(first) = slot {
        let message = format!("its sector may have one {}, and has another at {}", record.class(), first.origin());
        return Err(record.blame(Finding::error("duplicate_part", message)));
    }
    *slot = Some(Box::new(record));
    Ok(())
}

fn check_joint(sector: &Sector, next: &Sector) -> Option<Finding> {
    let (start, next_start) = (sector.start.metres(), next.start.metres());
    if start == next_start {
        let message = format!("the segment has another sector with Sequence {start:.3}, at {}", sector.record.origin());
        return Some(next.record.blame(Finding::error("duplicate_sequence", message)));
    }
    check_length(sector, next_start, "the next sector's Sequence is")
}

fn check_length(sector: &Sector, end: f64, what: &str) -> Option<Finding> {
    let (start, length) = (sector.start.metres(), sector.length);
    ((start + length - end).abs() > SECTOR_TOLERANCE).then(|| {
        let message =
            format!("Sequence {start:.3} plus SectorLength {length:.3} is {:.3}, but {what} {end:.3}", start + length);
        sector.record.blame(Finding::error("sector_length_mismatch", message))
    })
}

fn check_ends(sectors: &[Sector], line: &Calibrated<Polyline>) -> impl Iterator<Item = Finding> {
    let (start, end) = (line.calibration().start().metres(), line.calibration().end().metres());
    let late_start =
        sectors.first().filter(|first| (first.start.metres() - start).abs() > SECTOR_TOLERANCE).map(|first| {
            let message =
                format!("the first sector has Sequence {:.3}, but LinDist starts at {start:.3}", first.start.metres());
            first.record.blame(Finding::error("sector_length_mismatch", message))
        });
    let wrong_end = sectors.last().and_then(|last| {
        check_length(last, end, "LinDist ends at").or_else(|| {
            let message = format!("the last sector is {:.3} m long, so no reference point marks the end", last.length);
            (last.length > 0.0).then(|| last.record.blame(Finding::warning("open_end", message)))
        })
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
        let message = format!("it lies {along:.3} m ahead and {across:.3} m right of measure {measure:.3} on its axis");
        let finding = Finding::warning("marker_off_axis", message);
        findings.push(record.blame(finding.with_help("its coordinates are kept, and locations go by the axis")));
    }
    distance
}
