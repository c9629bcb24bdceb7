//! Square cells that list the edges running through them. Only cells with an edge take memory.

use foldhash::HashMap;

use super::Edge;
use crate::point::Vector;

type Cell = (i64, i64);

#[derive(Debug)]
pub(super) struct Grid {
    size: f64,
    /// For each cell, its range of `edges`.
    cells: HashMap<Cell, (usize, usize)>,
    edges: Vec<usize>,
}

impl Grid {
    pub(super) fn new(edges: &[Edge], size: f64) -> Self {
        let mut grid = Self { size, cells: HashMap::default(), edges: Vec::new() };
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
        for run in entries.chunk_by(|a, b| a.0 == b.0) {
            grid.cells.insert(run[0].0, (grid.edges.len(), grid.edges.len() + run.len()));
            grid.edges.extend(run.iter().map(|&(_, number)| number));
        }
        grid
    }

    /// Visits every edge that comes within a radius of a point. Others may be among them, and one may come twice.
    pub(super) fn visit(&self, point: Vector, radius: f64, mut visit: impl FnMut(usize)) {
        for cell in self.cells_in(point.add_scalar(-radius), point.add_scalar(radius)) {
            if let Some(&(first, end)) = self.cells.get(&cell) {
                self.edges[first..end].iter().copied().for_each(&mut visit);
            }
        }
    }

    fn cells_in(&self, low: Vector, high: Vector) -> impl Iterator<Item = Cell> + use<> {
        // Truncating makes the cells at 0 twice as wide, which does no harm, and is far quicker than `floor`.
        let [west, south, east, north] = [low.x, low.y, high.x, high.y].map(|metres| (metres / self.size) as i64);
        (west..=east).flat_map(move |column| (south..=north).map(move |row| (column, row)))
    }
}
