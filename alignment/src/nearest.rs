//! The inverse of evaluating: from a point to the places on a design that are nearest to it.

use crate::{Alignment, Curve, Foot, GeometryError, PlanDistance, Point, Polyline};

/// Fine enough that the chords have a foot wherever the curve has one, short of the centre of an arc.
const SEARCH_TOLERANCE: f64 = 0.01;
const PRECISION: f64 = 1e-10;

impl Alignment {
    /// Every place where the line comes nearer to a point than just before and after, the nearest first.
    ///
    /// Each call cuts the line into chords. For many points, index the chords once and use [`Alignment::foot_near`].
    pub fn feet(&self, point: Point) -> Result<Vec<Foot>, GeometryError> {
        let mut feet: Vec<Foot> = Vec::new();
        for run in self.stroke_known(SEARCH_TOLERANCE)? {
            let chords = Polyline::new(run.iter().map(|(_, vertex)| Point { h: None, ..*vertex }))?;
            let along_chords: Vec<PlanDistance> = chords.distances().collect();
            for foot in chords.feet(point) {
                let vertex = along_chords.partition_point(|&distance| distance <= foot.distance()).saturating_sub(1);
                let guess = run[vertex].0.metres() + foot.distance().metres() - along_chords[vertex].metres();
                feet.extend(self.foot_near(point, PlanDistance::new(guess)));
            }
        }
        feet.dedup_by(|next, last| (next.distance().metres() - last.distance().metres()).abs() < 1e-6);
        feet.sort_by(|a, b| a.separation().total_cmp(&b.separation()));
        Ok(feet)
    }

    /// The place that is reached from a distance by going towards a point for as long as the line comes nearer.
    /// `None` if the line is not known at that distance.
    pub fn foot_near(&self, point: Point, guess: PlanDistance) -> Option<Foot> {
        let (mut low, mut high) = (0.0, self.length().metres());
        let mut distance = guess.metres().max(low).min(high);
        let mut pose = self.at(PlanDistance::new(distance)).ok()?;
        // Newton's method, which falls back on halving at a kink or where the line is not known.
        for _ in 0..100 {
            let ahead = pose.ahead_of(point);
            *(if ahead > 0.0 { &mut low } else { &mut high }) = distance;
            let step = ahead / (1.0 + pose.curvature() * pose.right_of(point)).max(0.1);
            let next = (distance + step).max(0.0).min(self.length().metres());
            let is_new = (low < next || next == 0.0) && (next < high || next == self.length().metres());
            let next = if is_new || next == distance { next } else { (low + high) / 2.0 };
            if (next - distance).abs() <= PRECISION {
                break;
            }
            match self.at(PlanDistance::new(next)) {
                Ok(found) => (distance, pose) = (next, found),
                Err(_) => *(if ahead > 0.0 { &mut high } else { &mut low }) = next,
            }
        }
        Some(Foot::new(PlanDistance::new(distance), pose.point().distance_to(point), 0))
    }
}
