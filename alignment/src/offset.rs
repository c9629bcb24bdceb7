//! A line beside a polyline: round outside its corners, and cut short inside them.

use crate::point::Vector;
use crate::{Curve, Direction, GeometryError, PlanDistance, Point, Polyline};

/// How far a chord may stray from the arc around a corner, and how near two vertices may be.
const TOLERANCE: f64 = 0.001;
/// An edge that has turned further than this is another leg of the road, and takes nothing away.
const WIDEST_TURN: f64 = 170.0 * std::f64::consts::PI / 180.0;
/// Bounds the work where the offset is far wider than the edges are long.
const MOST_NEIGHBOURS: usize = 2000;

/// A vertex of the result, with the distance of the place that it lies beside.
type Beside = (f64, Vector);

/// An edge of the line, with the distance and the offset at each end.
struct Edge {
    ends: [Vector; 2],
    distances: [f64; 2],
    offsets: [f64; 2],
    direction: Direction,
}

impl Edge {
    fn beside(&self, end: usize) -> Beside {
        (self.distances[end], self.ends[end] + self.direction.right() * self.offsets[end])
    }
}

impl Polyline {
    /// The line that lies level to the right, from one distance to a later one, by an offset that changes evenly.
    /// Each vertex comes with the distance that it lies beside, and has the height there.
    ///
    /// It has no spike and no loop. Inside a corner it leaves out what is nearer to the line than the offset.
    pub fn offset(
        &self,
        from: (PlanDistance, f64),
        to: (PlanDistance, f64),
    ) -> Result<Vec<(PlanDistance, Point)>, GeometryError> {
        let end = |(distance, right): (PlanDistance, f64)| {
            self.at(distance).map(|pose| (distance.metres(), pose.offset(right, 0.0).plan()))
        };
        let (first, last) = (end(from)?, end(to)?);
        let mut line = trimmed(&self.edges_between(from, to)?);
        if line.len() < 2 {
            line = vec![first, last];
        }
        attach(&mut line, last);
        line.reverse();
        attach(&mut line, first);
        let with_height = |&(distance, plan): &Beside| {
            let distance = PlanDistance::new(distance);
            Ok((distance, Point::from_plan(plan, self.at(distance)?.point().h)))
        };
        line.iter().rev().map(with_height).collect()
    }

    fn edges_between(&self, from: (PlanDistance, f64), to: (PlanDistance, f64)) -> Result<Vec<Edge>, GeometryError> {
        let (start, end) = (from.0.metres(), to.0.metres());
        let mut distances = vec![start];
        distances.extend(self.distances_between(start + TOLERANCE / 2.0, end - TOLERANCE / 2.0).iter().chain([&end]));
        distances.dedup();
        let offset = |distance: f64| from.1 + (to.1 - from.1) * (distance - start) / (end - start);
        let edge = |pair: &[f64]| {
            let at = |distance| self.at(PlanDistance::new(distance));
            Ok(Edge {
                ends: [at(pair[0])?.point().plan(), at(pair[1])?.point().plan()],
                distances: [pair[0], pair[1]],
                offsets: [offset(pair[0]), offset(pair[1])],
                direction: at((pair[0] + pair[1]) / 2.0)?.direction(),
            })
        };
        distances.windows(2).map(edge).collect()
    }
}

fn trimmed(edges: &[Edge]) -> Vec<Beside> {
    let mut line: Vec<Beside> = Vec::with_capacity(2 * edges.len());
    for (index, edge) in edges.iter().enumerate() {
        let (before, after) = (&edges[..index], &edges[index + 1..]);
        line.extend(kept([edge.beside(0), edge.beside(1)], edge, before, after).into_iter().flatten());
        if let Some(next) = after.first() {
            let arc = around(edge, next);
            line.extend(arc.windows(2).filter_map(|chord| kept([chord[0], chord[1]], edge, before, after)).flatten());
        }
    }
    line.dedup_by(|next, last| (next.1 - last.1).norm() <= TOLERANCE);
    line
}

/// The arc around the outside of a corner.
fn around(edge: &Edge, next: &Edge) -> Vec<Beside> {
    let (turn, right) = (edge.direction.turn_to(next.direction), edge.offsets[1]);
    if turn * right <= 0.0 {
        return Vec::new();
    }
    let chords = (turn.abs() * (right.abs() / (8.0 * TOLERANCE)).sqrt()).ceil().min(1000.0);
    let turned = |chord: usize| Direction::from_angle(turn * chord as f64 / chords).rotate(edge.direction.right());
    (0..=chords as usize).map(|chord| (edge.distances[1], edge.ends[1] + turned(chord) * right)).collect()
}

/// What is left of a piece that belongs to an edge, once the edges before and after have taken their share.
fn kept([from, to]: [Beside; 2], own: &Edge, before: &[Edge], after: &[Edge]) -> Option<[Beside; 2]> {
    let start = taken_by(before.iter().rev(), own, 0, [from.1, to.1]);
    let end = 1.0 - taken_by(after.iter(), own, 1, [to.1, from.1]);
    let at = |share: f64| (from.0 + (to.0 - from.0) * share, from.1 + (to.1 - from.1) * share);
    (start < end).then(|| [at(start), at(end)])
}

/// The share of a piece, from its first point, that lies too near the edges beyond one end of its own.
fn taken_by<'e>(others: impl Iterator<Item = &'e Edge>, own: &Edge, end: usize, piece: [Vector; 2]) -> f64 {
    let (mut taken, mut turn, mut direction, mut has_bent_in) = (0.0_f64, 0.0, own.direction, false);
    // Less a rounding, so that a piece does not count as too near an edge that it only touches.
    let radius = own.offsets[end].abs() - 1e-8;
    for other in others.take(MOST_NEIGHBOURS) {
        let bend = std::mem::replace(&mut direction, other.direction).turn_to(other.direction);
        turn += bend;
        let is_in_reach = separation(other.ends[1 - end], own.ends) <= 2.0 * radius;
        if turn.abs() > WIDEST_TURN || !is_in_reach {
            break;
        }
        // Only a line that bends towards the offset can come nearer to it.
        has_bent_in |= bend * own.offsets[end] * (2.0 * end as f64 - 1.0) < 0.0;
        if has_bent_in {
            taken = taken.max(last_share_within(piece, other, radius));
        }
    }
    taken
}

fn separation(point: Vector, [from, to]: [Vector; 2]) -> f64 {
    let share = ((point - from).dot(&(to - from)) / (to - from).norm_squared()).clamp(0.0, 1.0);
    (point - from - (to - from) * share).norm()
}

/// The last share of a piece that is within a radius of an edge: in the circle around an end, or in the band between.
fn last_share_within([from, to]: [Vector; 2], edge: &Edge, radius: f64) -> f64 {
    let along = to - from;
    let in_circle = |centre: Vector| {
        let middle = (centre - from).dot(&along) / along.norm_squared();
        let half = ((radius * radius - (from + along * middle - centre).norm_squared()) / along.norm_squared()).sqrt();
        (middle - half, middle + half)
    };
    let between = |axis: Vector, low: f64, high: f64| {
        let [a, b] = [low, high].map(|bound| (bound - (from - edge.ends[0]).dot(&axis)) / along.dot(&axis));
        (a.min(b), a.max(b))
    };
    let across = between(edge.direction.right(), -radius, radius);
    let abreast = between(edge.direction.ahead(), 0.0, edge.distances[1] - edge.distances[0]);
    let shares = [in_circle(edge.ends[0]), in_circle(edge.ends[1]), (across.0.max(abreast.0), across.1.min(abreast.1))];
    shares.into_iter().filter(|&(first, last)| first < last && first < 1.0).fold(0.0, |most, (_, last)| last.max(most))
}

/// Makes the line end in its located point, unless it would have to double back to get there.
fn attach(line: &mut Vec<Beside>, end: Beside) {
    let [.., (_, before), last] = &mut line[..] else { return };
    let Some(direction) = Direction::of(last.1 - *before) else { return };
    let (ahead, aside) = ((end.1 - *before).dot(&direction.ahead()), (end.1 - *before).dot(&direction.right()));
    if aside.abs() <= 10.0 * TOLERANCE && ahead > 0.0 {
        *last = end;
    } else if (end.1 - last.1).dot(&direction.ahead()) > 0.0 {
        line.push(end);
    }
}
