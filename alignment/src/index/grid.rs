//! Square cells that list the edges running through them. Only cells with an edge take memory.

use foldhash::HashMap;

use super::Edge;
use crate::point::Vector;

type Cell = (i32, i32);

/// Consecutive edges. Most cells have one run, and so are read with one look into memory.
#[derive(Clone, Copy, Debug)]
struct Run {
    first: usize,
    count: u32,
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
    pub(super) fn new(edges: &[Edge], size: f64) -> Self {
        let mut grid = Self { size, cells: HashMap::default(), further: Vec::new() };
        let mut entries: Vec<(Cell, usize)> = Vec::with_capacity(2 * edges.len());
        for (number, edge) in edges.iter().enumerate() {
            // A long diagonal goes in by pieces, so that it fills a line of cells and not its whole box.
            let pieces = (edge.along.norm() / size).ceil();
            let at = |piece: usize| edge.start + edge.along * (piece as f64 / pieces);
            for (from, to) in (0..pieces as usize).map(|piece| (at(piece), at(piece + 1))) {
                entries.extend(grid.cells_in(from.inf(&to), from.sup(&to)).map(|cell| (cell, number)));
            }
        }
        entries.sort_unstable();
        entries.dedup();
        for run in entries.chunk_by(|a, b| a.0 == b.0 && a.1 + 1 == b.1) {
            let (cell, first) = run[0];
            let earlier = grid.cells.remove(&cell);
            grid.further.extend(earlier);
            let next = earlier.map_or(0, |_| grid.further.len() as u32);
            grid.cells.insert(cell, Run { first, count: run.len() as u32, next });
        }
        grid
    }

    /// Visits every edge that comes within a radius of a point. Others may be among them, and one may come twice.
    pub(super) fn visit(&self, point: Vector, radius: f64, mut visit: impl FnMut(usize)) {
        for cell in self.cells_in(point.add_scalar(-radius), point.add_scalar(radius)) {
            let mut run = self.cells.get(&cell);
            while let Some(&Run { first, count, next }) = run {
                (first..first + count as usize).for_each(&mut visit);
                run = next.checked_sub(1).map(|index| &self.further[index as usize]);
            }
        }
    }

    fn cells_in(&self, low: Vector, high: Vector) -> impl Iterator<Item = Cell> + use<> {
        // Truncating makes the cells at 0 twice as wide, which does no harm, and is far quicker than `floor`.
        let [west, south, east, north] = [low.x, low.y, high.x, high.y].map(|metres| (metres / self.size) as i32);
        (west..=east).flat_map(move |column| (south..=north).map(move |row| (column, row)))
    }
}
