//! Finds the places on many polylines that are nearest to a point.

mod grid;

use std::sync::OnceLock;

use grid::Grid;

use crate::curve::ROUNDING;
use crate::point::Vector;
use crate::{Foot, PlanDistance, Point, Polyline};

/// Each grid has cells this many times as wide as the one before, so a wide search visits few cells too.
const COARSENING: f64 = 8.0;
/// Enough to go from the smallest cell to the largest coordinate.
const GRIDS: usize = 14;
const SMALLEST_CELL: f64 = 32.0;

/// An edge that has a length.
#[derive(Debug)]
struct Edge {
    start: Vector,
    along: Vector,
}

/// Where an edge belongs. It is kept apart, since a search reads many edges and needs this of few.
#[derive(Debug)]
struct Belonging {
    line: usize,
    /// The plan distances of its ends.
    distances: (f64, f64),
}

/// The edges of polylines, sorted into grids. It can be shared between threads.
#[derive(Debug)]
pub struct LineIndex {
    edges: Vec<Edge>,
    belongings: Vec<Belonging>,
    finest_cell: f64,
    /// Each is built when a search first gets that wide.
    grids: [OnceLock<Grid>; GRIDS],
}

/// An edge's nearest place to a point.
#[derive(Clone, Copy)]
struct Near {
    edge: usize,
    share: f64,
    separation: f64,
}

impl LineIndex {
    /// Lines are numbered in this order.
    pub fn new<'l>(lines: impl IntoIterator<Item = &'l Polyline>) -> Self {
        let (mut edges, mut belongings) = (Vec::new(), Vec::new());
        for (line, polyline) in lines.into_iter().enumerate() {
            let vertices = polyline.vertices().map(Point::plan).zip(polyline.distances().map(PlanDistance::metres));
            let ends = vertices.clone().zip(vertices.skip(1)).filter(|(from, to)| to.1 > from.1);
            for (from, to) in ends {
                edges.push(Edge { start: from.0, along: to.0 - from.0 });
                belongings.push(Belonging { line, distances: (from.1, to.1) });
            }
        }
        let mean_length = edges.iter().map(|edge| edge.along.norm()).sum::<f64>() / edges.len().max(1) as f64;
        Self { edges, belongings, finest_cell: mean_length.max(SMALLEST_CELL), grids: Default::default() }
    }

    /// The nearest place within `reach`, and after it each rival that is at most `tie` further away.
    /// Each comes with the number of its line.
    ///
    /// Places on one line are rivals only if they lie on separate stretches: between them the line moves away by more
    /// than `tie`, or they are further apart than they are from the point.
    pub fn nearest(&self, point: Point, reach: f64, tie: f64) -> Vec<(usize, Foot)> {
        let (point, mut radius) = (point.plan(), self.finest_cell / 4.0);
        let mut near = Vec::with_capacity(16);
        loop {
            self.gather(point, radius, &mut near);
            let least = near.iter().map(|near| near.separation).fold(f64::INFINITY, f64::min);
            let needed = least.min(reach) + 2.0 * tie + ROUNDING;
            if needed > radius && radius < 4e12 {
                radius = needed.min(4.0 * radius);
                continue;
            }
            near.retain(|near| near.separation <= needed && least <= reach);
            let mut feet = self.stretches(point, &mut near, tie);
            feet.retain(|(_, foot)| foot.separation() <= least + tie + ROUNDING);
            return feet;
        }
    }

    /// The nearest place of every separate stretch within `reach`, the nearest first.
    pub fn all_within(&self, point: Point, reach: f64, tie: f64) -> Vec<(usize, Foot)> {
        let mut near = Vec::new();
        self.gather(point.plan(), (reach + tie).min(4e12), &mut near);
        let mut feet = self.stretches(point.plan(), &mut near, tie);
        feet.retain(|(_, foot)| foot.separation() <= reach);
        feet
    }

    fn gather(&self, point: Vector, radius: f64, near: &mut Vec<Near>) {
        near.clear();
        let cells = std::iter::successors(Some(self.finest_cell), |cell| Some(cell * COARSENING));
        let Some((grid, cell)) = self.grids.iter().zip(cells).find(|(_, cell)| radius <= 2.0 * cell) else { return };
        grid.get_or_init(|| Grid::new(&self.edges, cell)).visit(point, radius, |number| {
            let (edge, towards) = (&self.edges[number], point - self.edges[number].start);
            let share = (towards.dot(&edge.along) / edge.along.norm_squared()).clamp(0.0, 1.0);
            let squared = (towards - edge.along * share).norm_squared();
            if squared <= radius * radius {
                near.push(Near { edge: number, share, separation: squared.sqrt() });
            }
        });
    }

    /// Walks along the edges, and keeps the nearest place of each separate stretch.
    fn stretches(&self, point: Vector, near: &mut Vec<Near>, tie: f64) -> Vec<(usize, Foot)> {
        near.sort_unstable_by_key(|near| near.edge);
        near.dedup_by_key(|near| near.edge);
        let mut feet: Vec<(usize, Foot)> = Vec::with_capacity(2);
        // How far the line has moved away since the last foot.
        let (mut furthest, mut last_edge) = (0.0_f64, usize::MAX);
        for &Near { edge: number, share, separation } in near.iter() {
            let (start, edge) = (self.edges[number].start, &self.belongings[number]);
            let distance = (1.0 - share) * edge.distances.0 + share * edge.distances.1;
            let found = (edge.line, Foot::new(PlanDistance::new(distance), separation));
            let follows = std::mem::replace(&mut last_edge, number).wrapping_add(1) == number;
            furthest = if follows { furthest.max((point - start).norm()) } else { f64::INFINITY };
            let is_same_stretch = |(line, last): &(usize, Foot)| {
                let farther = separation.max(last.separation());
                let has_gone_round =
                    furthest > farther + ROUNDING && distance - last.distance().metres() > farther + tie;
                *line == edge.line && furthest <= farther + tie + ROUNDING && !has_gone_round
            };
            match feet.last_mut().filter(|last| is_same_stretch(last)) {
                Some(last) if separation >= last.1.separation() => continue,
                Some(last) => *last = found,
                None => feet.push(found),
            }
            furthest = 0.0;
        }
        feet.sort_by(|a, b| a.1.separation().total_cmp(&b.1.separation()));
        feet
    }
}
