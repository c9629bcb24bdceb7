//! Finds the reference and calibration points of an alignment, and where each lies on it.

use achsband_alignment::{Alignment, Curve, Foot, PlanDistance, Point, Polyline};
use achsband_findings::{Finding, Findings, fixed, message};
use achsband_lrs::{Calibrated, Calibration, Class, Measure};

use super::{STATIONING_SET, set_of};
use crate::read::{Context, LinearLocation};
use crate::step::Instance;
use crate::write::Offsets;

/// Distances that differ by less are the same, since files round to the millimetre.
pub(crate) const FILE_ROUNDING: f64 = 0.002;

/// A referent on its alignment.
pub(super) struct Marker<'f> {
    pub(super) referent: Instance<'f>,
    pub(super) distance: f64,
    /// On the map.
    pub(super) point: Point,
    pub(super) station: Option<f64>,
    pub(super) incoming_station: Option<f64>,
}

pub(super) fn referents_of<'f>(context: &Context<'f>, alignment: Instance<'f>) -> Vec<Instance<'f>> {
    let related = context.relations.nested.of(alignment).iter().chain(context.relations.positioned.of(alignment));
    let mut seen = foldhash::HashSet::default();
    related.copied().filter(|related| related.is_a(entity!(IfcReferent)) && seen.insert(related.number())).collect()
}

pub(crate) fn is_marker(referent: Instance<'_>) -> bool {
    field!(referent, IfcReferent.PredefinedType)
        .is_ok_and(|kind| kind.is(choice!(IfcReferentTypeEnum::REFERENCEMARKER)))
}

/// Places referents on one alignment.
pub(super) struct Placer<'c, 'f> {
    pub(super) context: &'c Context<'f>,
    pub(super) alignment: &'c Alignment,
}

impl<'f> Placer<'_, 'f> {
    /// The reference points and the calibration points, each in the order of their distances.
    pub(super) fn place_all(
        &self,
        owner: Instance<'f>,
        findings: &mut Findings,
    ) -> Result<[Vec<Marker<'f>>; 2], Finding> {
        let (mut markers, mut cal_points) = (Vec::new(), Vec::new());
        for referent in referents_of(self.context, owner) {
            if is_marker(referent) {
                markers.push(self.read(referent)?);
            } else if self.context.property_set(referent, &set_of(Class::CalPoint))?.is_some() {
                cal_points.push(self.read(referent)?);
            }
        }
        markers.sort_by(|a, b| a.0.distance.total_cmp(&b.0.distance));
        let is_stale = self.has_changed_under(&markers);
        let mut place = |read: Vec<_>| {
            let placed = read.into_iter().map(|(marker, location)| self.place(marker, location, is_stale, findings));
            let mut placed: Vec<Marker<'f>> = placed.collect::<Result<_, _>>()?;
            placed.sort_by(|a, b| a.distance.total_cmp(&b.distance));
            Ok(placed)
        };
        Ok([place(markers)?, place(cal_points)?])
    }

    /// Whether the line has changed under the distances of its markers.
    pub(super) fn is_stale(&self, owner: Instance<'f>) -> Result<bool, Finding> {
        let markers = referents_of(self.context, owner).into_iter().filter(|&referent| is_marker(referent));
        let mut markers: Vec<_> = markers.map(|marker| self.read(marker)).collect::<Result<_, _>>()?;
        markers.sort_by(|a, b| a.0.distance.total_cmp(&b.0.distance));
        Ok(self.has_changed_under(&markers))
    }

    fn read(&self, referent: Instance<'f>) -> Result<(Marker<'f>, Option<LinearLocation>), Finding> {
        let stationing = self.context.property_set(referent, STATIONING_SET)?;
        let number = |name| stationing.as_ref().map_or(Ok(None), |set| set.number(name));
        let location = self.context.linear_location(referent)?;
        let (distance, point) = match &location {
            Some(location) => (location.distance.metres(), Point::new(0.0, 0.0)),
            None if field!(referent, IfcProduct.ObjectPlacement)?.optional().is_none() => {
                return Err(referent.blame(message!("ifc-marker-unplaced").error("missing_attribute")));
            }
            None => {
                let point = self.context.origin_of(referent)?;
                (self.nearest(point, number("Station")?.unwrap_or_default(), referent)?, point)
            }
        };
        let (station, incoming_station) = (number("Station")?, number("IncomingStation")?);
        Ok((Marker { referent, distance, point, station, incoming_station }, location))
    }

    /// Whether the line has another length than when the markers were placed, and their distances were not renewed.
    fn has_changed_under(&self, markers: &[(Marker<'f>, Option<LinearLocation>)]) -> bool {
        let plan_length = |pair: &[(Marker<'f>, _)]| Some(pair[1].0.incoming_station? - pair[0].0.station?);
        let carried: Option<f64> = markers.windows(2).map(plan_length).sum();
        let last = markers.last().map_or(0.0, |(marker, _)| marker.distance);
        carried.is_some_and(|carried| {
            (carried - last).abs() <= FILE_ROUNDING && (last - self.length()).abs() > FILE_ROUNDING
        })
    }

    /// DistanceAlong decides. But a marker is painted on the road: where the line has changed under a stale
    /// distance, it stays at its CartesianPosition.
    fn place(
        &self,
        marker: Marker<'f>,
        location: Option<LinearLocation>,
        is_stale: bool,
        findings: &mut Findings,
    ) -> Result<Marker<'f>, Finding> {
        let Some(LinearLocation { offsets, stated, .. }) = location else { return Ok(marker) };
        let (referent, stated) = (marker.referent, stated.map(|stated| self.alignment.transform().apply(stated)));
        let evaluated = self.evaluate(marker.distance, offsets);
        let shift = |stated: Point| evaluated.map_or(f64::INFINITY, |(_, point)| point.distance_to(stated));
        let (distance, point) = match (stated.filter(|&stated| shift(stated) > FILE_ROUNDING), evaluated) {
            (Some(stated), _) if is_stale => {
                let kept = self.evaluate(
                    self.nearest(stated, marker.distance, referent)?,
                    Offsets { longitudinal: 0.0, ..offsets },
                );
                let (distance, point) = kept.unwrap_or((marker.distance, stated));
                let cause = message!(
                    "ifc-line-changed-under-marker",
                    stated = fixed(marker.distance, 3),
                    taken = fixed(distance, 3)
                );
                findings.push(referent.blame(cause.warning("placement_mismatch")));
                (distance, point)
            }
            (Some(stated), Some(evaluated)) => {
                let cause = message!("ifc-marker-position-differs", gap = fixed(shift(stated), 3));
                findings.push(referent.blame(cause.warning("placement_mismatch")));
                evaluated
            }
            (None, Some(evaluated)) => evaluated,
            (_, None) => {
                let cause = message!(
                    "ifc-marker-off-alignment",
                    distance = fixed(marker.distance, 3),
                    length = fixed(self.length(), 3)
                );
                return Err(referent.blame(cause.error("off_axis")));
            }
        };
        Ok(Marker { distance, point, ..marker })
    }

    /// The distance, and the point on the map that it and the offsets give.
    fn evaluate(&self, distance: f64, offsets: Offsets) -> Option<(f64, Point)> {
        let on_line = distance.max(0.0).min(self.length());
        let pose = self
            .alignment
            .at(PlanDistance::new(on_line))
            .ok()
            .filter(|_| (on_line - distance).abs() <= FILE_ROUNDING)?;
        Some((on_line, offsets.apply(&pose)))
    }

    /// The distance that is nearest to a point. Where the line passes it twice, the one nearer to a guess.
    fn nearest(&self, point: Point, guess: f64, referent: Instance<'f>) -> Result<f64, Finding> {
        let find = || {
            let vertices = self.alignment.stroke(1e-4, &[]).ok()?;
            let line = Polyline::new(vertices.iter().map(|(_, vertex)| Point { h: None, ..*vertex })).ok()?;
            let design = vertices.iter().map(|(distance, _)| Measure::new(distance.metres()));
            let line = Calibrated::new(line.clone(), Calibration::new(line.distances().zip(design)).ok()?).ok()?;
            let feet = line.curve().feet(point);
            let least = feet.iter().map(Foot::separation).fold(f64::INFINITY, f64::min);
            let ties = feet.iter().filter(|foot| foot.separation() <= least + FILE_ROUNDING);
            let distances =
                ties.filter_map(|foot| line.calibration().measure_at(foot.distance()).ok()).map(Measure::metres);
            distances.min_by(|a, b| (a - guess).abs().total_cmp(&(b - guess).abs()))
        };
        find().ok_or_else(|| referent.blame(message!("ifc-marker-not-projected").error("invalid_geometry")))
    }

    fn length(&self) -> f64 {
        self.alignment.length().metres()
    }
}
