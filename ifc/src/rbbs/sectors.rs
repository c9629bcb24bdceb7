//! Makes the records of sectors, and of what belongs to them, from placed referents.

use achsband_alignment::{Alignment, Curve, PlanDistance, Point};
use achsband_findings::{Finding, Findings, fixed, message};
use achsband_lrs::{Attribute, Class, Record, Value, on_millimetre_grid, to_millimetre};
use uuid::Uuid;

use super::attributes::{PART_ID, read_value, read_values};
use super::markers::{FILE_ROUNDING, Marker};
use super::measures::Stretch;
use super::set_of;
use crate::read::{Context, PropertySet};
use crate::step::Instance;

/// No correction in the field makes a sector shorter than this share of its length in plan.
const LEAST_CORRECTION: f64 = 0.8;

/// The sectors of one segment, in order.
pub(super) struct Sectors<'f> {
    markers: Vec<Marker<'f>>,
    records: Vec<Record>,
    /// Each with the index of its sector.
    cal_points: Vec<(usize, Marker<'f>, Record)>,
}

impl<'f> Sectors<'f> {
    pub(super) fn read(
        context: &Context<'f>,
        segment: Uuid,
        markers: Vec<Marker<'f>>,
        points: Vec<Marker<'f>>,
        findings: &mut Findings,
    ) -> Result<Self, Finding> {
        let mut record = |class, marker: &Marker<'f>, parent| {
            let mut record = Record::new(class, marker.referent.global_id()?, marker.referent.origin());
            record.set_parent(parent);
            marker
                .referent
                .name()
                .filter(|_| class == Class::Sector)
                .map(|name| record.set(Attribute::SectorName, Value::Text(name)));
            read_values(context.property_set(marker.referent, &set_of(class))?.as_ref(), &mut record, findings);
            Ok(record)
        };
        let records: Vec<Record> =
            markers.iter().map(|marker| record(Class::Sector, marker, segment)).collect::<Result<_, Finding>>()?;
        let mut cal_points = Vec::new();
        for point in points.into_iter().filter(|_| !markers.is_empty()) {
            let sector = sector_of(context, &point, &markers);
            let record = record(Class::CalPoint, &point, records[sector].id())?;
            cal_points.push((sector, point, record));
        }
        Ok(Self { markers, records, cal_points })
    }

    pub(super) fn markers(&self) -> &[Marker<'f>] {
        &self.markers
    }

    /// The first and last reference points are the ends of a segment by definition. One that a small edit has left
    /// behind goes to its end; one that is far from it is an error.
    pub(super) fn fit_ends(
        &mut self,
        alignment: &Alignment,
        owner: Instance<'f>,
        findings: &mut Findings,
    ) -> Result<(), Finding> {
        let Some(last) = self.markers.len().checked_sub(1).filter(|&last| last > 0) else {
            let finding = message!("ifc-too-few-markers", count = self.markers.len()).error("too_few_sectors");
            return Err(owner.blame(finding));
        };
        let is_open = self.records[last].number(Attribute::SectorLength).is_some_and(|length| length > 0.0);
        let ends =
            [Some((0, 1, 0.0, "start")), (!is_open).then_some((last, last - 1, alignment.length().metres(), "end"))];
        for (index, neighbour, end, which_end) in ends.into_iter().flatten() {
            let sector = (self.markers[neighbour].distance - self.markers[index].distance).abs();
            let marker = &mut self.markers[index];
            let short = (marker.distance - end).abs();
            if short > (0.1 * sector).max(1.0) {
                let finding =
                    message!("ifc-end-without-marker", gap = fixed(short, 3), which_end).error("end_without_marker");
                return Err(marker.referent.blame(finding.advise(message!("ifc-move-marker-to-end", which_end))));
            }
            if let Some(pose) = alignment.at(PlanDistance::new(end)).ok().filter(|_| short > FILE_ROUNDING) {
                let finding =
                    message!("ifc-marker-moved-to-end", gap = fixed(short, 3), which_end).warning("marker_moved");
                findings.push(marker.referent.blame(finding));
                (marker.distance, marker.point) = (end, Point { h: pose.point().h.or(marker.point.h), ..pose.point() });
            }
        }
        Ok(())
    }

    /// Settles every length: the carried one, else the difference of the Stations, else the length in plan.
    pub(super) fn stretches(&mut self, line_length: f64, findings: &mut Findings) -> Vec<Stretch> {
        self.join_and_split(findings);
        let mut stretches = Vec::with_capacity(self.markers.len());
        for (index, (marker, record)) in self.markers.iter().zip(&mut self.records).enumerate() {
            let next = self.markers.get(index + 1);
            let plan_length = next.map_or(line_length, |next| next.distance) - marker.distance;
            let by_stations =
                next.and_then(|next| Some(next.station? - marker.station?)).filter(|&length| length > 0.0);
            let is_end = next.is_none() && plan_length <= FILE_ROUNDING;
            let given = record.number(Attribute::SectorLength).filter(|&length| is_end == (length == 0.0));
            let length = to_millimetre(given.unwrap_or(if is_end { 0.0 } else { by_stations.unwrap_or(plan_length) }));
            if given.is_none() && (!is_end || record.get(Attribute::SectorLength).is_some()) {
                let cause = match by_stations {
                    _ if is_end => message!("ifc-sector-length-at-end", length = fixed(length, 3)),
                    Some(_) => message!("ifc-sector-length-by-stations", length = fixed(length, 3)),
                    None => message!("ifc-sector-length-in-plan", length = fixed(length, 3)),
                };
                findings.push(record.blame(cause.warning("default_value")));
            }
            record.set(Attribute::SectorLength, Value::Number(length));
            let (station, incoming_station) = (marker.station, marker.incoming_station);
            stretches.push(Stretch {
                distance: marker.distance,
                length,
                station,
                incoming_station,
                cal_points: Vec::new(),
            });
        }
        for (sector, point, record) in &self.cal_points {
            stretches[*sector].cal_points.extend(record.number(Attribute::DistanceU).map(|u| (point.distance, u)));
        }
        stretches
    }

    /// A reference point that was deleted or added must not change the length of the road.
    fn join_and_split(&mut self, findings: &mut Findings) {
        let length_of = |record: &Record| record.number(Attribute::SectorLength);
        let carried: Vec<usize> =
            (0..self.markers.len()).filter(|&at| length_of(&self.records[at]).is_some()).collect();
        for (first, last) in carried.windows(2).map(|pair| (pair[0], pair[1])) {
            let (from, to, own) =
                (&self.markers[first], &self.markers[last], length_of(&self.records[first]).unwrap_or_default());
            let Some((start, end)) = from.station.zip(to.station).filter(|(start, end)| end > start) else { continue };
            let in_plan = to.distance - from.distance;
            // A planner who only corrects a SectorLength leaves the next IncomingStation true, and stays near the plan.
            let follows =
                to.incoming_station.is_none_or(|incoming| (start + in_plan - incoming).abs() <= FILE_ROUNDING);
            let has_lost_one = own < end - start - FILE_ROUNDING
                && (end - start - in_plan).abs() < (own - in_plan).abs()
                && (!follows || own < LEAST_CORRECTION * in_plan);
            if !has_lost_one && (last == first + 1 || in_plan <= 0.0 || (start + own - end).abs() > FILE_ROUNDING) {
                continue;
            }
            let measure = |marker: &Marker<'_>| {
                let by_share = || to_millimetre(start + (end - start) * (marker.distance - from.distance) / in_plan);
                marker.station.filter(|station| (start..=end).contains(station)).unwrap_or_else(by_share)
            };
            for index in first..last {
                let length = to_millimetre(measure(&self.markers[index + 1]) - measure(&self.markers[index]));
                let cause = if last > first + 1 {
                    message!("ifc-marker-added", length = fixed(length, 3))
                } else {
                    message!("ifc-marker-deleted", length = fixed(length, 3))
                };
                findings.push(self.records[index].blame(cause.warning("recalibrated")));
                self.records[index].set(Attribute::SectorLength, Value::Number(length));
            }
        }
    }

    pub(super) fn into_records(
        self,
        context: &Context<'f>,
        sequences: &[f64],
        findings: &mut Findings,
    ) -> Result<Vec<Record>, Finding> {
        let mut records = Vec::new();
        for ((marker, mut sector), &sequence) in self.markers.iter().zip(self.records).zip(sequences) {
            sector.set(Attribute::SectorSequence, Value::Number(to_millimetre(sequence)));
            sector.set(Attribute::MarkerGeometry, Value::Point(on_millimetre_grid(marker.point)));
            for class in [Class::Materialization, Class::Plate] {
                let set = context.property_set(marker.referent, &set_of(class))?;
                records.extend(set.map(|set| part(class, &set, &sector, findings)).transpose()?);
            }
            records.push(sector);
        }
        for (_, point, mut record) in self.cal_points {
            record.set(Attribute::CalPointGeometry, Value::Point(on_millimetre_grid(point.point)));
            records.push(record);
        }
        Ok(records)
    }
}

/// The sector that a calibration point lies in. On a reference point it could be either, and the relation decides.
fn sector_of<'f>(context: &Context<'f>, point: &Marker<'f>, markers: &[Marker<'f>]) -> usize {
    let holding =
        |margin: f64| markers.partition_point(|marker| marker.distance <= point.distance + margin).saturating_sub(1);
    let positioners = context.relations.positioners.of(point.referent);
    (holding(-FILE_ROUNDING)..=holding(FILE_ROUNDING))
        .find(|&index| positioners.contains(&markers[index].referent))
        .unwrap_or(holding(0.0))
}

/// A plate or a materialization. It has no geometry in IFC, so its coordinates move with its marker.
fn part(class: Class, set: &PropertySet<'_>, sector: &Record, findings: &mut Findings) -> Result<Record, Finding> {
    let carried_id =
        set.get(PART_ID).map(|id| id.text()).transpose()?.flatten().and_then(|id| Value::parse_id(&id).ok());
    let mut part =
        Record::new(class, carried_id.map_or_else(|| set.instance().global_id(), Ok)?, set.instance().origin());
    part.set_parent(sector.id());
    read_values(Some(set), &mut part, findings);
    let was =
        set.get(Attribute::MarkerGeometry.name()).map(|was| read_value(was, Attribute::MarkerGeometry)).transpose()?;
    let (is, mark) = (sector.point(Attribute::MarkerGeometry), part.point(Attribute::MatGeometry));
    if let (Some(Some(Value::Point(was))), Some(is), Some(mark)) = (was, is, mark)
        && was != is
    {
        let lift = is.h.unwrap_or_default() - was.h.unwrap_or_default();
        let moved = Point { e: mark.e + is.e - was.e, n: mark.n + is.n - was.n, h: mark.h.map(|h| h + lift) };
        part.set(Attribute::MatGeometry, Value::Point(on_millimetre_grid(moved)));
        let cause = message!("ifc-materialization-moved", shift = fixed(was.distance_to(is), 3), lift = fixed(lift, 3));
        findings.push(part.blame(cause.warning("marker_moved")));
    }
    Ok(part)
}
