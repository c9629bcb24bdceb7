use achsband_findings::{Finding, Findings, message};
use achsband_formats::fields::{FROM_U, VALID_FROM, VALID_TO};
use achsband_formats::{Cell, Layer, Table};
use achsband_lrs::{Network, Overlay};
use rayon::prelude::*;

use crate::tables::{Carried, LocationColumns, Sink, describe_doubt, line_of, location_fields, report, valid_rows};
use crate::{Dataset, Destination, Options, Source, Tally};

const BATCH_ROWS: usize = 16 * 1024;

impl Dataset {
    /// Cuts the axes wherever one of several tables of line events changes, and with `every` at each multiple of that.
    /// Each stretch that some table covers gets a row, with each table's columns as `FILESTEM.column`.
    ///
    /// A row that cannot be located is an error in `findings`, and is left out.
    pub fn overlay(
        &self,
        sources: &[Source],
        every: Option<f64>,
        destination: Destination<'_>,
        options: &Options,
        findings: &mut Findings,
    ) -> Result<Tally, Finding> {
        let (network, (mut fields, read)) = (self.network()?, location_fields(&options.read));
        fields.extend([VALID_FROM, VALID_TO]);
        let (mut overlay, mut tables) = (Overlay::new(network, sources.len()), Vec::new());
        for (number, source) in sources.iter().enumerate() {
            let table = source.read_table(&fields, &read, options, findings)?;
            add_rows(&mut overlay, (number, &table), network, options, findings)?;
            tables.push(table);
        }
        let (pieces, mut sink) = (overlay.cut(every)?, Sink::open(destination, self.epsg(), options)?);
        let carried: Vec<Carried<'_>> = tables.iter().map(|table| Carried::new(table, &sink)).collect();
        let mut columns = options.columns(&["axis", "from_bp", "from_u", "to_bp", "to_u", "length"]);
        for (number, stem) in stems(sources).into_iter().enumerate() {
            let headings = tables[number].headings().iter().enumerate();
            columns
                .extend(headings.map(|(column, heading)| carried[number].column(column, format!("{stem}.{heading}"))));
        }
        let layer = Layer::new(sink.name(), pieces.len()).with_results(columns, |piece, results| {
            let Some(stretch) = pieces.stretch(piece) else { return };
            results.push(stretch.from().sector().axis().key().as_str());
            for place in [stretch.from(), stretch.to()] {
                results.push(place.sector().sector().name());
                results.push(place.u());
            }
            results.push(stretch.length());
            for (number, table) in tables.iter().enumerate() {
                let row = pieces.row(piece, number);
                (0..table.headings().len())
                    .for_each(|column| results.push(row.map_or(Cell::Empty, |row| carried[number].cell(row, column))));
            }
        });
        sink.write(layer.with_geometry(|piece| line_of(&pieces.stretch(piece)?)))?;
        sink.finish()
    }
}

fn add_rows(
    overlay: &mut Overlay<'_>,
    (number, table): (usize, &Table),
    network: &Network,
    options: &Options,
    findings: &mut Findings,
) -> Result<(), Finding> {
    let (_, columns, mut faults) = (table.require(&FROM_U)?, LocationColumns::new(table)?, Vec::new());
    for rows in valid_rows(table, options.date, &mut faults).chunks(BATCH_ROWS) {
        options.progress.go_on()?;
        let located: Vec<_> = rows.par_iter().map(|&row| columns.locate(row, network)).collect();
        for (&row, located) in rows.iter().zip(located) {
            let fault = located.map_or_else(Some, |located| match overlay.add(number, row, &located.stretch()) {
                true => describe_doubt(&located).map(Into::into),
                false => Some(message!("interval-covers-nothing").warning("not_carried").into()),
            });
            faults.extend(fault.map(|fault| (row, fault)));
        }
        report(table, faults.drain(..), findings);
    }
    report(table, faults, findings);
    Ok(())
}

/// Files of one name in two folders get a number.
fn stems(sources: &[Source]) -> Vec<String> {
    let stems: Vec<String> = sources.iter().map(Source::stem).collect();
    let numbered =
        |(index, stem): (usize, &String)| match stems[..index].iter().filter(|earlier| *earlier == stem).count() {
            0 => stem.clone(),
            earlier => format!("{stem}_{}", earlier + 1),
        };
    stems.iter().enumerate().map(numbered).collect()
}
