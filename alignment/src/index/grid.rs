//! Square cells that list the edges running through them or near by. Only cells with an edge take memory.

use std::collections::hash_map::Entry;
use std::ops::Range;

use foldhash::HashMap;

use crate::Polyline;
use crate::point::Vector;

/// A cell also lists the edges within this share of its width, so that most searches read one cell.
pub(super) const MARGIN: f64 = 0.25;
const ROUNDING_OF_COORDINATES: f64 = 1e-3;

type Cell = (i32, i32);

/// Consecutive edges of one line. Most cells have one run, and so are read with one look into memory.
#[derive(Clone, Copy, Debug)]
struct Run {
    line: u32,
    first: u32,
    end: u32,
    /// The cell's next run in `further`, counted from 1.
    next: u32,
}

#[derive(Debug)]
pub(super) struct Grid {
    size: f64,
    cells: HashMap<Cell, Run>,
    /// The runs of cells that have several.
    further: Vec<Run>,
}

impl Grid {
    pub(super) fn new(lines: &[&Polyline], size: f64) -> Self {
        let mut grid = Self { size, cells: HashMap::default(), further: Vec::new() };
        for (line, polyline) in (0..).zip(lines) {
            for (edge, ends) in (0..).zip(polyline.plan().windows(2)) {
                grid.insert(Run { line, first: edge, end: edge + 1, next: 0 }, ends[0], ends[1] - ends[0]);
            }
        }
        grid
    }

    /// A long diagonal goes in by pieces, so that it fills a line of cells and not its whole box.
    fn insert(&mut self, edge: Run, start: Vector, along: Vector) {
        let (pieces, margin) =
            ((along.norm() / self.size).ceil().max(1.0), self.size * MARGIN + ROUNDING_OF_COORDINATES);
        let at = |piece: usize| start + along * (piece as f64 / pieces);
        for (from, to) in (0..pieces as usize).map(|piece| (at(piece), at(piece + 1))) {
            for cell in self.cells_in(from.inf(&to).add_scalar(-margin), from.sup(&to).add_scalar(margin)) {
                match self.cells.entry(cell) {
                    Entry::Vacant(free) => _ = free.insert(edge),
                    Entry::Occupied(mut taken) => match taken.get_mut() {
                        run if run.line == edge.line && run.end >= edge.first => run.end = edge.end,
                        run => {
                            self.further.push(*run);
                            *run = Run { next: self.further.len() as u32, ..edge };
                        }
                    },
                }
            }
        }
    }

    /// Visits, as a line and some of its edges, all that comes within a radius of a point. Other edges may be among
    /// them, and one may come again.
    #[inline]
    pub(super) fn visit(&self, point: Vector, radius: f64, mut visit: impl FnMut(usize, Range<usize>)) {
        let beyond_margin = (radius - self.size * MARGIN).max(0.0);
        for cell in self.cells_in(point.add_scalar(-beyond_margin), point.add_scalar(beyond_margin)) {
            let mut next = self.cells.get(&cell);
            while let Some(run) = next {
                visit(run.line as usize, run.first as usize..run.end as usize);
                next = run.next.checked_sub(1).map(|index| &self.further[index as usize]);
            }
        }
    }

    fn cells_in(&self, low: Vector, high: Vector) -> impl Iterator<Item = Cell> + use<> {
        // Truncating makes the cells at 0 twice as wide, which does no harm, and is far quicker than `floor`.
        let [west, south, east, north] = [low.x, low.y, high.x, high.y].map(|metres| (metres / self.size) as i32);
        (west..=east).flat_map(move |column| (south..=north).map(move |row| (column, row)))
    }
}
