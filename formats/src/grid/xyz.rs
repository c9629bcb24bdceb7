//! Grids that come as a list of points.

use rayon::prelude::*;

use super::{Grid, MOST_CELLS};
use crate::{Table, fields};

/// A corridor along a road fills little of its bounding box; scattered points fill far less of any lattice.
const MOST_CELLS_PER_POINT: usize = 256;
/// How far from its node rounding may have moved a point, in cells.
const TOLERANCE: f64 = 0.02;
const NODATA: f64 = -9999.0;

/// The grid that a table's points form, if they form one.
pub(super) fn grid_of(table: &Table) -> Option<Grid> {
    if table.headings().len() != 3 {
        return None;
    }
    let values = |field| {
        let numbers = table.numbers(table.column(field)?).ok()?;
        (0..table.len()).into_par_iter().map(|row| numbers.get(row).value()).collect::<Option<Vec<f64>>>()
    };
    let (eastings, northings) = (values(&fields::E)?, values(&fields::N)?);
    let (columns, rows) = (Lattice::of(&eastings)?, Lattice::of(&northings)?);
    let count = columns.count.checked_mul(rows.count)?;
    if count > MOST_CELLS.min(table.len().saturating_mul(MOST_CELLS_PER_POINT)) {
        return None;
    }
    let numbers = table.numbers(table.column(&fields::H)?).ok()?;
    let (mut heights, mut is_listed) = (vec![f32::NAN; count], vec![false; count]);
    for (row, (&e, &n)) in eastings.iter().zip(&northings).enumerate() {
        let cell = rows.index(n)? * columns.count + columns.index(e)?;
        let height = numbers.get(row).value();
        let is_hole = || table.column(&fields::H).map(|h| table.text(row, h)).is_some_and(is_no_height);
        if std::mem::replace(&mut is_listed[cell], true) || (height.is_none() && !is_hole()) {
            return None;
        }
        heights[cell] = height.filter(|&height| height != NODATA).map_or(f32::NAN, |height| height as f32);
    }
    let pairs = |apart: usize| is_listed.iter().zip(&is_listed[apart..]).filter(|&(&a, &b)| a && b).count();
    (2 * pairs(1).min(pairs(columns.count)) >= table.len()).then_some(Grid {
        first: [columns.first, rows.first],
        step: [columns.step, rows.step],
        size: [columns.count, rows.count],
        heights,
        epsg: None,
    })
}

fn is_no_height(text: &str) -> bool {
    text.is_empty() || text.eq_ignore_ascii_case("nan")
}

/// Evenly spaced values along one axis.
struct Lattice {
    first: f64,
    step: f64,
    count: usize,
}

impl Lattice {
    fn of(values: &[f64]) -> Option<Self> {
        let mut sorted = values.to_vec();
        sorted.dedup();
        sorted.par_sort_unstable_by(f64::total_cmp);
        sorted.dedup();
        let gaps = sorted.windows(2).map(|pair| pair[1] - pair[0]);
        let least = gaps.clone().min_by(f64::total_cmp)?;
        // Counted gap by gap, so that rounding in the least one does not add up.
        let steps: f64 = gaps.map(|gap| (gap / least).round()).sum();
        let (first, last) = (*sorted.first()?, *sorted.last()?);
        (steps < MOST_CELLS as f64).then(|| Self { first, step: (last - first) / steps, count: steps as usize + 1 })
    }

    fn index(&self, value: f64) -> Option<usize> {
        let position = (value - self.first) / self.step;
        ((position - position.round()).abs() <= TOLERANCE).then_some(position.round() as usize)
    }
}
