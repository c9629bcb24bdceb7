use achsband_findings::{Finding, Findings, message};
use achsband_formats::fields::{
    AXIS, BP, FROM_BP, FROM_SECTOR_ID, FROM_U, FROM_V, FROM_W, OWNER, ROAD, SECTOR_ID, TO_BP, TO_SECTOR_ID, TO_U, TO_V,
    TO_W, U, V, W, WAY,
};
use achsband_formats::{Cell, Column, Field, Geometry, Layer, Results, Table};
use achsband_lrs::{Fate, Relocated, Relocator, Rule, Stretch};
use rayon::prelude::*;

use crate::tables::{
    Carried, Fault, Located, LocationColumns, Replaced, Sink, describe_doubt, is_valid_on, line_of, location_fields,
    push_location, report, vertex_of,
};
use crate::{Dataset, Destination, Options, Source, Tally};

impl Dataset {
    /// Carries a table of events from this network to a new one. Each row gets its new location in place, the old
    /// one as `old_*`, its `shift` and a status. A line is cut where a change begins and ends, and may give several.
    pub fn relocate(
        &self,
        (new, rule): (&Self, Rule),
        source: impl Into<Source>,
        destination: Destination<'_>,
        options: &Options,
        findings: &mut Findings,
    ) -> Result<Tally, Finding> {
        let (network, source, (fields, read)) = (self.network()?, source.into(), location_fields(&options.read));
        let relocator = Relocator::new(network, new.network()?, rule)?;
        let (input, mut sink) = source.open_with(Table::FORMATS, destination, self.epsg(), options)?;
        source.each_batch(input, (&fields, &read), (options, &mut sink), findings, |table, sink, findings| {
            let columns = LocationColumns::new(table)?;
            let relocate = |row| {
                let located = match is_valid_on(table, row, options.date) {
                    _ if options.progress.is_cancelled() => return None,
                    Ok(false) => return None,
                    Ok(true) => columns.locate(row, network),
                    Err(fault) => Err(fault.into()),
                };
                Some((row, located.map(|located| (relocator.relocate(&located.stretch()), located))))
            };
            let (mut rows, mut faults) = (Vec::new(), Vec::new());
            for (row, outcome) in (0..table.len()).into_par_iter().filter_map(relocate).collect::<Vec<_>>() {
                gather(row, outcome, &mut rows, &mut faults);
            }
            options.progress.go_on()?;
            rows.iter().filter(|row| row.status != "ok").for_each(|row| sink.tally.count(row.status));
            report(table, faults, findings);
            let sheet = Sheet::new(table, (columns.are_lines(), rule), sink, options)?;
            let results = &sheet.columns[sheet.own.len() + sheet.added.len()..];
            let replaced = Replaced::in_table(table, results);
            sink.refuse_in_place_if(replaced.loses_own_column())?;
            findings.extend(relocated_before(table).or_else(|| replaced.warning()).filter(|_| sink.is_fresh()));
            let layer = Layer::new(sink.name(), rows.len())
                .with_results(sheet.columns.clone(), |row, results| sheet.fill(&rows[row], results));
            sink.write(layer.with_geometry(|row| rows[row].geometry()))
        })?;
        sink.finish()
    }
}

/// The same change applied twice moves an event twice, and nothing in a row can show that.
fn relocated_before(table: &Table) -> Option<Finding> {
    let has = |name: &str| table.headings().iter().any(|heading| heading == name);
    let warning = message!("table-relocated-before").warning("column_replaced");
    (has("old_axis") && has("shift"))
        .then(|| warning.at(table.origin().clone()).advise(message!("locations-on-first-network")))
}

/// A row of the output.
struct Row<'n> {
    of_table: usize,
    piece: Option<Relocated<'n>>,
    is_line: bool,
    /// Whether its cells stay as they were typed.
    is_untouched: bool,
    status: &'static str,
}

impl<'n> Row<'n> {
    fn new_stretch(&self) -> Option<&Stretch<'n>> {
        match &self.piece.as_ref()?.fate {
            Fate::Kept(stretch) | Fate::Moved(stretch, _) => Some(stretch),
            _ => None,
        }
    }

    fn geometry(&self) -> Option<Geometry> {
        let stretch = self.new_stretch()?;
        if self.is_line { line_of(stretch) } else { Some(Geometry::Point(vertex_of(stretch.from().point()))) }
    }
}

fn gather<'n>(
    row: usize,
    outcome: Result<(Vec<Relocated<'n>>, Located<'n>), Fault<'n>>,
    rows: &mut Vec<Row<'n>>,
    faults: &mut Vec<(usize, Fault<'n>)>,
) {
    let (pieces, located) = match outcome {
        Ok(found) => found,
        Err(fault) => {
            rows.push(Row { of_table: row, piece: None, is_line: false, is_untouched: true, status: fault.code() });
            return faults.push((row, fault));
        }
    };
    faults.extend(describe_doubt(&located).map(|doubt| (row, doubt.into())));
    let is_whole = pieces.len() == 1;
    for piece in pieces {
        let (status, is_untouched) = match &piece.fate {
            Fate::Kept(new) => ("ok", is_whole && reads_the_same(&located.stretch(), new)),
            Fate::Moved(..) => ("moved", false),
            Fate::Retired => ("retired", false),
            Fate::Lost(finding) => {
                faults.push((row, finding.clone().into()));
                (finding.code(), false)
            }
        };
        rows.push(Row {
            of_table: row,
            piece: Some(piece),
            is_line: matches!(located, Located::Line(_)),
            is_untouched,
            status,
        });
    }
}

/// Whether the old reference points, by name and by id, and their `u` lead to the new places.
fn reads_the_same(old: &Stretch<'_>, new: &Stretch<'_>) -> bool {
    [(old.from(), new.from()), (old.to(), new.to())].into_iter().all(|(old, new)| {
        let (was, mut sectors) = (old.sector().sector(), new.sector().segment().sectors().iter());
        old.sector().axis().key() == new.sector().axis().key()
            && sectors.any(|is| {
                (is.id(), is.name()) == (was.id(), was.name())
                    && (is.start().metres() + old.u() - new.measure().metres()).abs() < 0.002
            })
    })
}

/// The columns of the output.
struct Sheet<'t> {
    carried: Carried<'t>,
    /// For each column of the table that stays: its index, and if it is of the location, its field and its unit.
    own: Vec<(usize, Option<(&'static str, f64)>)>,
    /// The fields that the new location needs and the table lacks.
    added: Vec<&'static str>,
    old: Vec<&'static str>,
    columns: Vec<Column>,
}

impl<'t> Sheet<'t> {
    fn new(
        table: &'t Table,
        (are_lines, rule): (bool, Rule),
        sink: &Sink<'_>,
        options: &Options,
    ) -> Result<Self, Finding> {
        let (of_kind, names, offsets): (&[Field], &[Field], &[Field]) = match are_lines {
            true => (
                &[FROM_SECTOR_ID, TO_SECTOR_ID, FROM_W, TO_W, BP, U, SECTOR_ID],
                &[FROM_BP, FROM_U, TO_BP, TO_U],
                &[FROM_V, TO_V],
            ),
            false => (&[SECTOR_ID], &[BP, U], &[V]),
        };
        let all = [&[AXIS, OWNER, ROAD, WAY, V, W][..], of_kind, names, offsets].concat();
        let has = |field: &&Field| table.column(field).is_some();
        let has_heights = [W, FROM_W].iter().any(|field| has(&field));
        let mut needed = offsets.to_vec();
        needed.extend([FROM_W, TO_W].into_iter().filter(|_| are_lines && has_heights));
        let added: Vec<_> = needed.iter().filter(|field| rule == Rule::Stay && !has(field)).map(Field::name).collect();
        let old_offsets = [V, FROM_V, TO_V, W].into_iter().filter(|field| has(&field));
        let old: Vec<_> =
            [AXIS].into_iter().chain(names.iter().copied()).chain(old_offsets).map(|field| field.name()).collect();
        let results: Vec<String> =
            old.iter().map(|name| format!("old_{name}")).chain(["shift".into(), "status".into()]).collect();
        let mut sheet = Self { carried: Carried::new(table, sink), own: Vec::new(), added, old, columns: Vec::new() };
        for (column, heading) in table.headings().iter().enumerate().filter(|(_, heading)| !results.contains(heading)) {
            let field = all.iter().find(|field| table.column(field) == Some(column)).map(Field::name);
            let is_length = field.is_some_and(|name| name.rsplit('_').next().is_some_and(|last| last.len() == 1));
            let unit = if is_length { table.numbers(column)?.metres_per_unit() } else { 1.0 };
            sheet.own.push((column, field.map(|name| (name, unit))));
            sheet.columns.push(match is_length {
                true if unit > 1.0 => options.fine_number(heading),
                true => options.number(heading),
                false => sheet.carried.column(column, heading),
            });
        }
        sheet
            .columns
            .extend(options.columns(&[sheet.added.clone(), results.iter().map(String::as_str).collect()].concat()));
        Ok(sheet)
    }

    fn fill(&self, row: &Row<'_>, results: &mut Results<'_>) {
        for &(column, field) in &self.own {
            match field.filter(|_| !row.is_untouched) {
                Some((name, unit)) => {
                    push_location(name, row.new_stretch().map(|new| (new, row.is_line)), unit, results)
                }
                None => results.push(self.carried.cell(row.of_table, column)),
            }
        }
        self.added
            .iter()
            .for_each(|name| push_location(name, row.new_stretch().map(|new| (new, row.is_line)), 1.0, results));
        self.old.iter().for_each(|name| {
            push_location(name, row.piece.as_ref().map(|piece| (&piece.old, row.is_line)), 1.0, results)
        });
        results.push(match row.piece.as_ref().map(|piece| &piece.fate) {
            Some(Fate::Kept(_)) => Cell::Number(0.0),
            Some(Fate::Moved(_, shift)) => Cell::Number(*shift),
            _ => Cell::Empty,
        });
        results.push(row.status);
    }
}
