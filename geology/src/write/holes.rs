//! Holes as a table, for a ground that has no intervals.

use achsband_formats::{Cell, Column, Layer};
use achsband_lrs::Measure;

use super::Columns;
use super::intervals::{Site, end_columns, push_ends};
use crate::{Attribute, Ground, Sheet};

impl Ground {
    /// A row for each hole, from its collar to its end, with the columns that a row for an interval has.
    pub(super) fn hole_layer(&self, name: &str, decimals: u8) -> Layer<'_> {
        let attributes = Sheet::Borehole.attributes().iter().copied().filter(|&it| it != Attribute::Borehole);
        let carried = Columns::used_by(attributes, self.holes.iter().map(|hole| &hole.record));
        let keys = [Column::text("borehole"), Column::number("from", decimals), Column::number("to", decimals)];
        let own = keys.into_iter().chain(carried.typed()).chain(end_columns(decimals));
        let columns: Vec<Column> = own.chain([Column::text("status")]).chain(self.collar_columns(decimals)).collect();
        let site = |row: usize| Site::Hole(&self.holes[row], [Measure::default(), self.holes[row].end()]);
        let layer = Layer::new(name, self.holes.len()).with_results(columns, move |row, results| {
            let hole = &self.holes[row];
            let keys = [Cell::Text(hole.id()), Cell::Number(0.0), Cell::Number(hole.end().metres())];
            keys.into_iter().chain(carried.cells(&hole.record)).for_each(|cell| results.push(cell));
            push_ends(site(row), results);
            results.push(Cell::Text("ok"));
            hole.location.iter().for_each(|(_, value)| results.push(value));
        });
        layer.with_geometry(move |row| site(row).geometry())
    }
}
