//! Circular arcs through three points, as lines.

use std::f64::consts::FRAC_PI_2;

use crate::Vertex;

pub(crate) const MILLIMETRE: f64 = 0.001;
/// At a millimetre, this is enough for half a circle with a radius of 1,000 km.
const MOST_STEPS: f64 = 50_000.0;

/// A line within 1 mm of the arc from `start` through `middle` to `end`, holding all three.
///
/// Heights and measures change evenly between them. If `start` is `end`, the arc is a full circle, counter-clockwise,
/// with `middle` opposite. Three points in a row give the straight line through them.
pub fn stroke_arc(start: Vertex, middle: Vertex, end: Vertex) -> Vec<Vertex> {
    let mut line = vec![start];
    push_arc(&mut line, [start, middle, end], MILLIMETRE);
    line
}

/// Appends all but the start.
pub(crate) fn push_arc(line: &mut Vec<Vertex>, [start, middle, end]: [Vertex; 3], tolerance: f64) {
    let is_circle = (start.e, start.n) == (end.e, end.n);
    // A middle without a height or a measure, as INTERLIS has it, takes them from the ends.
    let turns = [angle_at(end, start, middle).abs(), angle_at(start, middle, end).abs()];
    let chords = [(start, middle), (middle, end)].map(|(from, to)| (to.e - from.e).hypot(to.n - from.n));
    let [before, after] = if turns[0] + turns[1] > 1e-6 && !is_circle { turns } else { chords };
    let share = if before > 0.0 { before / (before + after) } else { 0.0 };
    let (h, m) = (between(start.h, end.h, share), between(start.m, end.m, share));
    let middle = Vertex { h: middle.h.or(h), m: middle.m.or(m), ..middle };
    for (from, to, other) in [(start, middle, end), (middle, end, start)] {
        let half_turn = if is_circle { FRAC_PI_2 } else { angle_at(other, from, to) };
        push_bow(line, from, to, half_turn, tolerance);
    }
}

/// By the inscribed angle theorem, this is half of what the arc turns between `from` and `to`.
fn angle_at(corner: Vertex, from: Vertex, to: Vertex) -> f64 {
    let (a, b) = ((from.e - corner.e, from.n - corner.n), (to.e - corner.e, to.n - corner.n));
    (a.0 * b.1 - a.1 * b.0).atan2(a.0 * b.0 + a.1 * b.1)
}

/// Works from the chord, never from the centre, which for a nearly straight arc is far away and uncertain.
fn push_bow(line: &mut Vec<Vertex>, from: Vertex, to: Vertex, half_turn: f64, tolerance: f64) {
    let (east, north) = (to.e - from.e, to.n - from.n);
    let diameter = east.hypot(north) / half_turn.sin().abs();
    let half_step = 2.0 * (tolerance / diameter).min(1.0).sqrt().asin();
    let steps = (half_turn.abs() / half_step).ceil();
    // More steps than this, or none that can be counted, come from points in a row with the middle one outside.
    let steps = if steps <= MOST_STEPS { steps as u32 } else { 1 };
    for step in 1..steps {
        let share = f64::from(step) / f64::from(steps);
        let scale = (share * half_turn).sin() / half_turn.sin();
        let (sin, cos) = ((share - 1.0) * half_turn).sin_cos();
        line.push(Vertex {
            e: from.e + scale * (east * cos - north * sin),
            n: from.n + scale * (east * sin + north * cos),
            h: between(from.h, to.h, share),
            m: between(from.m, to.m, share),
        });
    }
    line.push(to);
}

fn between(from: Option<f64>, to: Option<f64>, share: f64) -> Option<f64> {
    Some(from? + share * (to? - from?))
}
