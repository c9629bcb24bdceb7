//! A design as vertices, shifted to one side, with measures along the shifted line.

use achsband_alignment::{Alignment, Curve, GeometryError, PlanDistance, Point};
use achsband_findings::{Finding, fixed, message};

use crate::{Calibration, Measure, on_millimetre_grid, to_millimetre};

/// With rounding to the millimetre, a polyline then stays within 2 mm of its design.
pub const CHORD_TOLERANCE: f64 = 0.001;
/// Just past a joint, where the next element governs.
const AFTER_JOINT: f64 = 1e-7;

pub(crate) struct Shifted {
    vertices: Vec<Point>,
    /// From the design's distances to the measures, with a knot for each vertex.
    calibration: Calibration<PlanDistance>,
}

impl Shifted {
    /// `v` to the right, a line is longer than the design by `v` times its turn to the left.
    pub(crate) fn new(alignment: &Alignment, v: f64, stops: &[PlanDistance]) -> Result<Self, Finding> {
        let invalid = |error: GeometryError| error.to_message().error("invalid_geometry");
        // Outside a curve, chords stray further than on the design line.
        let curvatures =
            alignment.plan().elements().iter().flat_map(|element| <[f64; 2]>::from(element.shape().curvatures()));
        let widening = curvatures.map(|curvature| 1.0 + v * curvature).fold(1.0, f64::max);
        let (mut vertices, mut knots) = (Vec::new(), Vec::new());
        let (mut extra, mut heading) = (0.0, None);
        for (distance, vertex) in alignment.stroke(CHORD_TOLERANCE / widening, stops).map_err(invalid)? {
            let before = alignment.at(distance).map_err(invalid)?;
            let after = alignment.at(PlanDistance::new(distance.metres() + AFTER_JOINT)).unwrap_or(before).direction();
            // At a kink the two shifted edges meet in a mitre.
            let (direction, mitre) = (before.direction(), v * (before.direction().turn_to(after) / 2.0).tan());
            extra += heading.replace(after).map_or(0.0, |last| v * last.turn_to(direction)) + mitre;
            knots.push((distance, Measure::new(distance.metres() + extra)));
            extra += mitre;
            let (east, north) = (direction.east(), direction.north());
            vertices.push(Point {
                e: vertex.e + v * north + mitre * east,
                n: vertex.n - v * east + mitre * north,
                ..vertex
            });
        }
        let falling = knots.windows(2).find(|pair| pair[1].1 <= pair[0].1).map(|pair| pair[0].0.metres());
        let calibration = Calibration::new(knots).ok().filter(|_| falling.is_none()).ok_or_else(|| {
            message!("bend-too-tight-for-offset", distance = fixed(falling.unwrap_or_default(), 3), offset = v)
                .error("invalid_geometry")
        })?;
        Ok(Self { vertices, calibration })
    }

    /// On the millimetre grid, without those that it would make coincide.
    pub(crate) fn vertices(&self) -> impl Iterator<Item = (Point, Measure)> + use<> {
        let measures = self.calibration.measures().iter().map(|at| Measure::new(to_millimetre(at.metres())));
        let mut vertices: Vec<_> = self.vertices.iter().copied().map(on_millimetre_grid).zip(measures).collect();
        vertices.dedup_by(|next, last| next.0.distance_to(last.0) == 0.0 || next.1 == last.1);
        vertices.into_iter()
    }

    pub(crate) fn length(&self) -> f64 {
        to_millimetre(self.calibration.end().metres())
    }

    pub(crate) fn measure_at(&self, distance: PlanDistance) -> f64 {
        let end = if distance.metres() > 0.0 { self.calibration.end() } else { self.calibration.start() };
        self.calibration.measure_at(distance).unwrap_or(end).metres()
    }

    pub(crate) fn distance_at(&self, measure: f64) -> PlanDistance {
        self.calibration.distance_at(Measure::new(measure)).unwrap_or_default()
    }
}
