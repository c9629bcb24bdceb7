//! Measures for a line that has none: linear in plan length between its points of known measure.

use achsband_alignment::{Curve, Foot, PlanDistance, Point, Polyline};
use achsband_findings::{Finding, Message, fixed, message};

use crate::{Calibration, Measure, on_millimetre_grid, to_millimetre};

/// Rounded to the millimetre, a new vertex closer than this to an old one could repeat it.
const SAME_VERTEX: f64 = 0.002;

/// A marker beside one leg of a hairpin may be nearer to the other, but not by more than this.
const ROAD_WIDTH: f64 = 20.0;

/// The line with a vertex at each anchor, and the measure of every vertex. The first and last anchors are its ends.
pub(super) fn measures(line: &Polyline, anchors: &[(Measure, Point)]) -> Result<(Polyline, Vec<Measure>), Finding> {
    let mut vertices: Vec<(PlanDistance, Point)> = line.distances().zip(line.vertices()).collect();
    let mut knots: Vec<(PlanDistance, Measure)> = Vec::with_capacity(anchors.len());
    for (index, &(measure, point)) in anchors.iter().enumerate() {
        let distance = match knots.last() {
            None => PlanDistance::default(),
            Some(&(_, before)) if measure == before => continue,
            Some(&(after, before)) => {
                let foot = if index + 1 == anchors.len() {
                    Some(line.length())
                } else {
                    foot_after(line, point, after, measure.metres() - before.metres())
                };
                let vertex = foot.map(|foot| ensure_vertex(&mut vertices, line, foot)).transpose()?;
                vertex
                    .filter(|&vertex| vertex > after)
                    .ok_or_else(|| failed(message!("anchor-out-of-order", measure = fixed(measure.metres(), 3))))?
            }
        };
        knots.push((distance, measure));
    }
    let calibration = Calibration::new(knots).map_err(|error| failed(error.to_message()))?;
    let rounded =
        |&(distance, _): &_| calibration.measure_at(distance).map(|at| Measure::new(to_millimetre(at.metres())));
    let measures =
        vertices.iter().map(rounded).collect::<Result<_, _>>().map_err(|error| failed(error.to_message()))?;
    let line =
        Polyline::new(vertices.into_iter().map(|(_, vertex)| vertex)).map_err(|error| failed(error.to_message()))?;
    Ok((line, measures))
}

/// The nearest place past the anchor before. Where the line passes the point twice, the field length decides.
fn foot_after(line: &Polyline, point: Point, after: PlanDistance, field_length: f64) -> Option<PlanDistance> {
    let mut feet = line.feet(point);
    let least = |feet: &[Foot]| feet.iter().map(Foot::separation).fold(f64::INFINITY, f64::min);
    let anywhere = least(&feet);
    feet.retain(|foot| foot.distance() > after && foot.separation() <= anywhere + ROAD_WIDTH);
    let onwards = least(&feet);
    let surprise = |foot: &PlanDistance| (foot.metres() - after.metres() - field_length).abs();
    let ties = feet.iter().filter(|foot| foot.separation() <= onwards + SAME_VERTEX).map(Foot::distance);
    ties.min_by(|a, b| surprise(a).total_cmp(&surprise(b)))
}

fn ensure_vertex(
    vertices: &mut Vec<(PlanDistance, Point)>,
    line: &Polyline,
    at: PlanDistance,
) -> Result<PlanDistance, Finding> {
    let next = vertices.partition_point(|(distance, _)| *distance < at);
    let gap = |distance: &PlanDistance| (distance.metres() - at.metres()).abs();
    let neighbours = vertices.iter().skip(next.saturating_sub(1)).take(2).map(|(distance, _)| *distance);
    if let Some(vertex) = neighbours.min_by(|a, b| gap(a).total_cmp(&gap(b))).filter(|near| gap(near) <= SAME_VERTEX) {
        return Ok(vertex);
    }
    vertices.insert(next, (at, on_millimetre_grid(line.at(at).map_err(|error| failed(error.to_message()))?.point())));
    Ok(at)
}

fn failed(cause: Message) -> Finding {
    message!("measures-not-rebuilt", cause).error("markers_out_of_order").advise(message!("check-direction-of-line"))
}
