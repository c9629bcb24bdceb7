//! Finds the places on many polylines that are nearest to a point.

mod grid;

use std::sync::OnceLock;

use grid::Grid;

use crate::curve::ROUNDING;
use crate::point::Vector;
use crate::polyline::nearest_on_edge;
use crate::{Curve, Foot, Point, Polyline};

/// Each grid has cells this many times as wide as the one before, so a wide search visits few cells too.
const COARSENING: f64 = 8.0;
/// Enough to go from the smallest cell to the largest coordinate.
const GRIDS: usize = 14;
const SMALLEST_CELL: f64 = 48.0;

/// The edges of polylines, sorted into grids. It can be shared between threads.
///
/// It reads the lines' own vertices. A search mostly waits for memory, and its caller needs them next.
#[derive(Debug)]
pub struct LineIndex<'l> {
    lines: Vec<&'l Polyline>,
    finest_cell: f64,
    /// Each is built when a search first gets that wide.
    grids: [OnceLock<Grid>; GRIDS],
}

/// An edge's nearest place to a point.
#[derive(Clone, Copy)]
struct Near {
    line: usize,
    edge: usize,
    share: f64,
    /// The square of the separation.
    squared: f64,
}

impl<'l> LineIndex<'l> {
    /// Lines are numbered in this order.
    pub fn new(lines: impl IntoIterator<Item = &'l Polyline>) -> Self {
        let lines: Vec<&Polyline> = lines.into_iter().collect();
        let edges = lines.iter().map(|line| line.plan().len() - 1).sum::<usize>();
        let mean_length = lines.iter().map(|line| line.length().metres()).sum::<f64>() / edges.max(1) as f64;
        Self { lines, finest_cell: mean_length.max(SMALLEST_CELL), grids: Default::default() }
    }

    /// The nearest place within `reach`, and after it each rival that is at most `tie` further away.
    /// Each comes with the number of its line.
    ///
    /// Places on one line are rivals only if they lie on separate stretches: between them the line moves away by more
    /// than `tie`, or they are further apart than they are from the point.
    pub fn nearest(&self, point: Point, reach: f64, tie: f64) -> Vec<(usize, Foot)> {
        let (point, mut radius) = (point.plan(), self.finest_cell * grid::MARGIN);
        let mut near = Vec::with_capacity(32);
        loop {
            let least_squared = self.gather(point, radius, &mut near);
            let least = least_squared.sqrt();
            let needed = least.min(reach) + 2.0 * tie + ROUNDING;
            if needed > radius && radius < 4e12 {
                radius = needed.min(4.0 * radius);
                continue;
            }
            near.retain(|near| near.squared <= least_squared.max(needed * needed) && least <= reach);
            let mut feet = self.stretches(point, &mut near, tie);
            feet.retain(|(_, foot)| foot.separation() <= least + tie + ROUNDING);
            return feet;
        }
    }

    /// The nearest place of every separate stretch within `reach`, the nearest first.
    pub fn all_within(&self, point: Point, reach: f64, tie: f64) -> Vec<(usize, Foot)> {
        let (mut near, radius) = (Vec::new(), (reach + tie).min(4e12));
        self.gather(point.plan(), radius, &mut near);
        near.retain(|near| near.squared <= radius * radius);
        let mut feet = self.stretches(point.plan(), &mut near, tie);
        feet.retain(|(_, foot)| foot.separation() <= reach);
        feet
    }

    /// Lists every edge within a radius, among others, and gives the least square of a separation.
    fn gather(&self, point: Vector, radius: f64, near: &mut Vec<Near>) -> f64 {
        near.clear();
        let cells = std::iter::successors(Some(self.finest_cell), |cell| Some(cell * COARSENING));
        let mut least = f64::INFINITY;
        let Some((grid, cell)) = self.grids.iter().zip(cells).find(|(_, cell)| radius <= 2.0 * cell) else {
            return least;
        };
        grid.get_or_init(|| Grid::new(&self.lines, cell)).visit(point, radius, |line, edges| {
            let vertices = &self.lines[line].plan()[edges.start..=edges.end];
            near.extend(vertices.windows(2).zip(edges).map(|(ends, edge)| {
                let (share, squared) = nearest_on_edge([ends[0], ends[1]], point);
                least = if squared < least { squared } else { least };
                Near { line, edge, share, squared }
            }));
        });
        least
    }

    /// Walks along the edges, and keeps the nearest place of each separate stretch.
    fn stretches(&self, point: Vector, near: &mut Vec<Near>, tie: f64) -> Vec<(usize, Foot)> {
        near.sort_unstable_by_key(|near| (near.line, near.edge));
        near.dedup_by_key(|near| (near.line, near.edge));
        let mut feet: Vec<(usize, Foot)> = Vec::with_capacity(2);
        // How far the line has moved away since the last foot.
        let (mut furthest, mut last_edge) = (0.0_f64, usize::MAX);
        for &Near { line, edge, share, squared } in near.iter() {
            let (start, foot) = (self.lines[line].plan()[edge], self.lines[line].foot_at(edge, share, squared.sqrt()));
            let (found, distance, separation) = ((line, foot), foot.distance().metres(), foot.separation());
            let follows = std::mem::replace(&mut last_edge, edge).wrapping_add(1) == edge;
            furthest = if follows { furthest.max((point - start).norm()) } else { f64::INFINITY };
            let is_same_stretch = |(its_line, last): &(usize, Foot)| {
                let farther = separation.max(last.separation());
                let has_gone_round =
                    furthest > farther + ROUNDING && distance - last.distance().metres() > farther + tie;
                *its_line == line && furthest <= farther + tie + ROUNDING && !has_gone_round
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
