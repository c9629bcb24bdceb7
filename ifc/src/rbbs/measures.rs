//! The measures of a segment's vertices: the carried ones where they still fit, else linear between its markers.

use achsband_alignment::PlanDistance;
use achsband_lrs::{Calibration, CalibrationError, Measure, SECTOR_TOLERANCE, to_millimetre};

use super::markers::FILE_ROUNDING;

/// A sector as the model has it now, and as it was when it was written.
pub(super) struct Stretch {
    pub(super) distance: f64,
    pub(super) length: f64,
    pub(super) station: Option<f64>,
    pub(super) incoming_station: Option<f64>,
    /// The distance and the u of each calibration point.
    pub(super) cal_points: Vec<(f64, f64)>,
}

impl Stretch {
    /// Its carried Sequence, if its field length and its plan length up to the next are what they were.
    fn unchanged_station(&self, next: &Self) -> Option<f64> {
        let (station, plan_length) = (self.station?, next.distance - self.distance);
        let same_in_field = (station + self.length - next.station?).abs() <= SECTOR_TOLERANCE;
        let same_in_plan =
            next.incoming_station.is_none_or(|incoming| (station + plan_length - incoming).abs() <= FILE_ROUNDING);
        (same_in_field && same_in_plan).then_some(station)
    }
}

/// The carried Sequences, if they and the carried measures describe the line as it is.
pub(super) fn carried_sequences(distances: &[f64], carried: &[Measure], sectors: &[Stretch]) -> Option<Vec<f64>> {
    let knots = distances.iter().map(|&distance| PlanDistance::new(distance)).zip(carried.iter().copied());
    let calibration = Calibration::new(knots).ok().filter(|_| distances.len() == carried.len())?;
    sectors.windows(2).try_for_each(|pair| pair[0].unchanged_station(&pair[1]).map(drop))?;
    let last = sectors.last()?;
    let ends_with_line = (last.station? + last.length - calibration.end().metres()).abs() <= SECTOR_TOLERANCE;
    let lies_at = |distance: f64, measure: f64| {
        let on_line = measure.max(calibration.start().metres()).min(calibration.end().metres());
        calibration
            .distance_at(Measure::new(on_line))
            .is_ok_and(|found| (found.metres() - distance).abs() <= FILE_ROUNDING)
    };
    let fitting = |sector: &Stretch| {
        let station = sector.station.filter(|&station| lies_at(sector.distance, station))?;
        sector.cal_points.iter().all(|&(distance, u)| lies_at(distance, station + u)).then_some(station)
    };
    sectors.iter().map(fitting).collect::<Option<_>>().filter(|_| ends_with_line)
}

/// New measures for a line that has a vertex at each marker and calibration point.
pub(super) struct Recalibrated {
    pub(super) sequences: Vec<f64>,
    pub(super) measures: Vec<Measure>,
    /// The indices of the sectors whose carried measures were of no use.
    pub(super) changed: Vec<usize>,
}

/// Sequences follow from the lengths. A sector that is untouched keeps its carried measures, shifted.
pub(super) fn recalibrate(
    distances: &[f64],
    carried: &[Measure],
    sectors: &[Stretch],
) -> Result<Recalibrated, CalibrationError> {
    let vertex_at = |distance: f64| {
        let after = distances.partition_point(|&vertex| vertex < distance).min(distances.len() - 1);
        if after > 0 && distance - distances[after - 1] < distances[after] - distance { after - 1 } else { after }
    };
    let (mut knots, mut sequences, mut changed) = (Vec::new(), Vec::new(), Vec::new());
    let mut sequence = 0.0;
    for (index, sector) in sectors.iter().enumerate() {
        let (first, next) = (vertex_at(sector.distance), sectors.get(index + 1));
        knots.push((first, sequence));
        let inner = sector.cal_points.iter().filter(|(_, u)| *u > 0.0 && *u < sector.length);
        let anchors: Vec<(usize, f64)> = inner.map(|&(distance, u)| (vertex_at(distance), u)).collect();
        let kept = next.and_then(|next| {
            let kept = kept_measures(
                carried,
                sector.unchanged_station(next)?,
                next.station?,
                first..vertex_at(next.distance),
            )?;
            let agrees = |&(vertex, u): &(usize, f64)| {
                kept.iter().any(|&(at, kept)| at == vertex && (kept - u).abs() <= FILE_ROUNDING)
            };
            anchors.iter().all(agrees).then_some(kept)
        });
        changed.extend((kept.is_none() && sector.length > 0.0).then_some(index));
        knots.extend(kept.unwrap_or(anchors).into_iter().map(|(vertex, u)| (vertex, sequence + u)));
        sequences.push(sequence);
        sequence = to_millimetre(sequence + sector.length);
    }
    knots.push((distances.len() - 1, sequence));
    let calibration =
        Calibration::new(knots.iter().map(|&(vertex, at)| (PlanDistance::new(distances[vertex]), Measure::new(at))))?;
    let rounded = |&distance: &f64| {
        calibration.measure_at(PlanDistance::new(distance)).map(|at| Measure::new(to_millimetre(at.metres())))
    };
    Ok(Recalibrated { sequences, measures: distances.iter().map(rounded).collect::<Result<_, _>>()?, changed })
}

/// Each vertex within a sector with its carried u, if there are as many as there were.
fn kept_measures(
    carried: &[Measure],
    from: f64,
    to: f64,
    vertices: std::ops::Range<usize>,
) -> Option<Vec<(usize, f64)>> {
    let start = carried.partition_point(|measure| measure.metres() <= from + 1e-6);
    let within = carried.get(start..carried.partition_point(|measure| measure.metres() < to - 1e-6))?;
    let fits = !carried.is_empty() && within.len() + 1 == vertices.len() && within.is_sorted();
    fits.then(|| vertices.skip(1).zip(within.iter().map(|measure| measure.metres() - from)).collect())
}
