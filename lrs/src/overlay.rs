//! Dynamic segmentation: cuts the axes wherever any of several tables of line events changes.

use std::collections::BTreeSet;

use achsband_findings::{Finding, message};
use foldhash::HashMap;
use uuid::Uuid;

use crate::location::{Runs, Side};
use crate::{Measure, Network, Stretch};

/// Cuts are whole micrometres, so that rounding makes no slivers.
const PER_METRE: f64 = 1e6;
/// With three tables, so many take about a gigabyte.
const MOST_PIECES: usize = 20_000_000;

/// Where a row begins or ends, or without a row a cut that was asked for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Cut {
    axis: u32,
    run: i64,
    table: u32,
    row: Option<u32>,
}

/// Collects the line events of several tables on one network.
pub struct Overlay<'n> {
    axes: Vec<Runs<'n>>,
    numbers: HashMap<Uuid, usize>,
    tables: usize,
    cuts: Vec<Cut>,
}

/// The stretches that some table covers, in the order of the axes, each with one row of each table or none.
///
/// Where rows of one table overlap, as two lanes do, the stretch comes once for each, and with several such tables
/// once for each combination.
pub struct Pieces<'n> {
    axes: Vec<Runs<'n>>,
    tables: usize,
    spans: Vec<(u32, i64, i64)>,
    /// For each span, the row of each table.
    rows: Vec<Option<u32>>,
}

impl<'n> Overlay<'n> {
    /// An overlay of this many tables.
    pub fn new(network: &'n Network, tables: usize) -> Self {
        let numbers = network.axes().iter().enumerate().map(|(number, axis)| (axis.id(), number)).collect();
        Self { axes: network.axes().iter().map(Runs::new).collect(), numbers, tables, cuts: Vec::new() }
    }

    /// Adds a row of a table. It is refused if it has no length, or is of no table or axis of this overlay.
    pub fn add(&mut self, table: usize, row: usize, stretch: &Stretch<'_>) -> bool {
        let axis = self.numbers.get(&stretch.from().sector().axis().id()).filter(|_| table < self.tables);
        let Some((&axis, row)) = axis.zip(u32::try_from(row).ok()) else { return false };
        let ends = [stretch.from(), stretch.to()].map(|place| (self.axes[axis].of(place) * PER_METRE).round() as i64);
        let cuts = ends.map(|run| Cut { axis: axis as u32, run, table: table as u32, row: Some(row) });
        self.cuts.extend(cuts.into_iter().filter(|_| ends[1] > ends[0]));
        ends[1] > ends[0]
    }

    /// Cuts. With `every`, also at each multiple of that in the measure of each segment.
    pub fn cut(mut self, every: Option<f64>) -> Result<Pieces<'n>, Finding> {
        if let Some(every) = every {
            self.add_multiples(every)?;
        }
        self.cuts.sort_unstable();
        let mut count = 0_usize;
        self.sweep(|_, open| count = count.saturating_add(combinations(open)));
        if count > MOST_PIECES * 3 / self.tables.max(3) {
            return Err(message!("overlay-too-large", count)
                .error("table_too_large")
                .advise(message!("pick-one-day-for-overlay")));
        }
        let (spans, rows) = (Vec::with_capacity(count), Vec::with_capacity(count * self.tables));
        let mut pieces = Pieces { axes: std::mem::take(&mut self.axes), tables: self.tables, spans, rows };
        self.sweep(|span, open| pieces.push(span, open));
        Ok(pieces)
    }

    /// Gives each span that some table covers, with the rows of each table that do.
    fn sweep(&self, mut take: impl FnMut((u32, i64, i64), &[BTreeSet<u32>])) {
        let mut open = vec![BTreeSet::new(); self.tables];
        for pair in self.cuts.windows(2) {
            let (cut, next) = (pair[0], pair[1]);
            if let Some(row) = cut.row.filter(|row| !open[cut.table as usize].remove(row)) {
                open[cut.table as usize].insert(row);
            }
            if next.run > cut.run && open.iter().any(|rows| !rows.is_empty()) {
                take((cut.axis, cut.run, next.run), &open);
            }
        }
    }

    fn add_multiples(&mut self, every: f64) -> Result<(), Finding> {
        let used: BTreeSet<u32> = self.cuts.iter().map(|cut| cut.axis).collect();
        let length: f64 = used.iter().map(|&axis| self.axes[axis as usize].length()).sum();
        if !(every > 0.0 && length / every <= MOST_PIECES as f64) {
            return Err(message!("overlay-step-unfit", step = format!("{every:?}")).error("wrong_call"));
        }
        for axis in used {
            let runs = &self.axes[axis as usize];
            for (number, calibration) in
                runs.axis.segments().iter().map(|segment| segment.line().calibration()).enumerate()
            {
                let counts = (calibration.start().metres() / every).ceil() as i64
                    ..=(calibration.end().metres() / every).floor() as i64;
                let multiples = counts
                    .map(|count| (runs.at(number, Measure::new(count as f64 * every)) * PER_METRE).round() as i64);
                self.cuts.extend(multiples.map(|run| Cut { axis, run, table: 0, row: None }));
            }
        }
        Ok(())
    }
}

fn combinations(open: &[BTreeSet<u32>]) -> usize {
    open.iter().fold(1_usize, |count, rows| count.saturating_mul(rows.len().max(1)))
}

impl<'n> Pieces<'n> {
    fn push(&mut self, span: (u32, i64, i64), open: &[BTreeSet<u32>]) {
        let combinations = combinations(open);
        let first = self.rows.len();
        self.spans.extend(std::iter::repeat_n(span, combinations));
        self.rows.resize(first + combinations * self.tables, None);
        let mut repeats = combinations;
        for (table, rows) in open.iter().enumerate().filter(|(_, rows)| !rows.is_empty()) {
            repeats /= rows.len();
            let column = self.rows[first + table..].iter_mut().step_by(self.tables);
            column
                .zip(rows.iter().flat_map(|&row| std::iter::repeat_n(row, repeats)).cycle())
                .for_each(|(cell, row)| *cell = Some(row));
        }
    }

    /// The number of pieces.
    pub fn len(&self) -> usize {
        self.spans.len()
    }

    /// Whether no table covers anything.
    pub fn is_empty(&self) -> bool {
        self.spans.is_empty()
    }

    /// Where a piece lies.
    pub fn stretch(&self, piece: usize) -> Option<Stretch<'n>> {
        let &(axis, from, to) = self.spans.get(piece)?;
        let place = |run: i64, side| self.axes[axis as usize].place(run as f64 / PER_METRE, side);
        place(from, Side::After)?.stretch_to(place(to, Side::Before)?).ok()
    }

    /// The row of a table that covers a piece, if one does.
    pub fn row(&self, piece: usize, table: usize) -> Option<usize> {
        self.rows.chunks(self.tables.max(1)).nth(piece)?.get(table)?.map(|row| row as usize)
    }
}
