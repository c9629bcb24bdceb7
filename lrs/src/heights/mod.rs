//! Lifts the axes that have no heights.

mod points;
mod terrain;

use achsband_alignment::{Curve, PlanDistance, Point};
use achsband_findings::{Findings, message};

use crate::{Attribute, Axis, Measure, Network, Record, Segment, Value, on_millimetre_grid, to_millimetre};

/// A known height this near to a vertex needs no vertex of its own.
const SAME_VERTEX: f64 = 0.01;

/// Known heights along an axis by rising chainage, which is the plan distance from its start with the gaps left out.
type Knots = Vec<(f64, f64)>;

impl Network {
    /// The network with each flat segment at the heights of its axis' knots: linear between, and level beyond.
    fn lifted(&self, mut knots_of: impl FnMut(&Axis, &mut Findings) -> Knots, findings: &mut Findings) -> Option<Self> {
        let mut records = Vec::new();
        for axis in self.axes() {
            let is_flat = |segment: &Segment| !segment.line().curve().has_heights();
            let knots = if axis.segments().iter().any(is_flat) { knots_of(axis, findings) } else { Knots::new() };
            if !axis.segments().iter().all(is_flat) {
                findings.push(axis.record().blame(message!("axis-keeps-heights").warning("heights_kept")));
            } else if knots.is_empty() {
                findings.push(axis.record().blame(message!("axis-stays-flat").warning("no_heights")));
            }
            records.push(axis.record().clone());
            for (segment, start) in with_chainage(axis) {
                let is_lifted = is_flat(segment) && !knots.is_empty();
                for mut record in segment.records() {
                    if is_lifted {
                        Lift { segment, start, knots: &knots }.apply(&mut record);
                    }
                    records.push(record);
                }
            }
        }
        Self::rebuilt(self.frame(), records, findings)
    }
}

/// Each segment, with the chainage of its start.
fn with_chainage(axis: &Axis) -> impl Iterator<Item = (&Segment, f64)> {
    axis.segments().iter().scan(0.0, |start, segment| {
        Some((segment, std::mem::replace(start, *start + segment.line().curve().length().metres())))
    })
}

struct Lift<'a> {
    segment: &'a Segment,
    start: f64,
    knots: &'a Knots,
}

impl Lift<'_> {
    fn apply(&self, record: &mut Record) {
        if record.id() == self.segment.id() {
            let (vertices, measures) = self.vertices().into_iter().unzip();
            record.set(Attribute::SegmentGeometry, Value::Line(vertices));
            record.set(Attribute::LinDist, Value::Measures(measures));
        }
        for sector in self.segment.sectors() {
            let marker = (sector.record(), Attribute::MarkerGeometry, sector.marker(), sector.distance());
            let cal_points = sector.cal_points().iter();
            let cal_points = cal_points.map(|at| (at.record(), Attribute::CalPointGeometry, at.point(), at.distance()));
            for (own, attribute, point, distance) in cal_points.chain([marker]) {
                if own.id() == record.id() && point.h == Some(0.0) {
                    record.set(attribute, Value::Point(self.raised(point, distance)));
                }
            }
        }
    }

    /// The vertices with their measures, and a new one at each knot.
    fn vertices(&self) -> Vec<(Point, Measure)> {
        let (line, mut vertices) = (self.segment.line(), Vec::new());
        let mut knots = self.knots.iter().map(|(chainage, _)| chainage - self.start).peekable();
        let mut last = 0.0;
        for ((vertex, distance), &measure) in
            line.curve().vertices().zip(line.curve().distances()).zip(line.calibration().measures())
        {
            while let Some(knot) = knots.next_if(|&knot| knot < distance.metres() - SAME_VERTEX) {
                let at = PlanDistance::new(knot);
                if let (true, Ok(pose), Ok(measure)) =
                    (knot > last + SAME_VERTEX, line.curve().at(at), line.calibration().measure_at(at))
                {
                    vertices.push((self.raised(pose.point(), at), Measure::new(to_millimetre(measure.metres()))));
                    last = knot;
                }
            }
            vertices.push((self.raised(vertex, distance), measure));
            last = distance.metres();
        }
        vertices
    }

    fn raised(&self, point: Point, distance: PlanDistance) -> Point {
        let chainage = self.start + distance.metres();
        let next = self.knots.partition_point(|knot| knot.0 <= chainage);
        let (before, after) = (self.knots[next.saturating_sub(1)], self.knots[next.min(self.knots.len() - 1)]);
        let share = if after.0 > before.0 { (chainage - before.0) / (after.0 - before.0) } else { 0.0 };
        on_millimetre_grid(point.with_height(before.1 + (after.1 - before.1) * share))
    }
}
