//! An INTERLIS transfer of any model, read without the model.

mod classes;
mod geometry;
mod record;
mod rows;

use std::collections::BTreeMap;

use achsband_fileio::Input;
use achsband_findings::{Finding, Findings, message};
use achsband_interlis::Transfer;

use super::{ReadOptions, sheets};
use crate::Table;
use crate::table::Matcher;
use classes::{Classes, is_named};
pub(crate) use record::Record;
pub(crate) use rows::Rows;

/// One class as a table. Only its own faults are reported.
pub(super) fn read_class(
    input: Input,
    matcher: &Matcher,
    options: &ReadOptions,
    findings: &mut Findings,
) -> Result<Table, Finding> {
    let (origin, mut classes, mut tables) = (input.origin().clone(), Classes::default(), BTreeMap::new());
    for_each_record(input, findings, |record, _| {
        let class = classes.note(&record);
        if is_wanted(&record, options) {
            let (rows, faults) = tables.entry(class).or_insert_with(|| (Rows::new(origin.clone(), None), Vec::new()));
            rows.push(&record, None, record.geometry())?;
            faults.extend(record.faults);
        }
        Ok(())
    })?;
    let chosen = if let Some(wanted) = &options.sheet {
        classes.named(wanted, &origin)?
    } else {
        let fitting = tables.iter().filter(|(_, (rows, _))| matcher.has_needed_fields(rows.headings()));
        let fitting: Vec<usize> = fitting.map(|(&class, _)| class).collect();
        sheets::only(&classes.shown(), &fitting, &tables.keys().copied().collect::<Vec<_>>(), &origin)?
    };
    let (rows, faults) = tables.remove(&chosen).unwrap_or_else(|| (Rows::new(origin, None), Vec::new()));
    findings.extend(faults);
    Ok(rows.into_table())
}

/// The objects that have geometry. `watch` sees every object, with its row; it has the faults of those without one.
pub(crate) fn read_features(
    input: Input,
    options: &ReadOptions,
    findings: &mut Findings,
    mut watch: impl FnMut(Record, Option<usize>, &mut Findings),
) -> Result<Table, Finding> {
    let origin = input.origin().clone();
    let (mut classes, mut rows) = (Classes::default(), Rows::new(origin.clone(), None));
    for_each_record(input, findings, |mut record, findings| {
        classes.note(&record);
        let mut row = None;
        if record.is_feature && is_wanted(&record, options) {
            row = Some(rows.push(&record, None, record.geometry())?);
            findings.extend(std::mem::take(&mut record.faults));
        }
        watch(record, row, findings);
        Ok(())
    })?;
    if let Some(wanted) = &options.sheet {
        classes.named(wanted, &origin)?;
    }
    let mut table = rows.into_table();
    table.bind_id_and_name(options)?;
    Ok(table)
}

fn is_wanted(record: &Record, options: &ReadOptions) -> bool {
    options.sheet.as_ref().is_none_or(|wanted| is_named(&record.qualified_class, wanted))
}

fn for_each_record(
    input: Input,
    findings: &mut Findings,
    mut take: impl FnMut(Record, &mut Findings) -> Result<(), Finding>,
) -> Result<(), Finding> {
    let mut decoder = geometry::Decoder::new();
    let mut is_whole = true;
    Transfer::open(input)?.for_each(|object| {
        if !object.is_deletion() {
            if object.is_increment() && std::mem::take(&mut is_whole) {
                findings.push(
                    message!("xtf-table-incremental")
                        .warning("incremental_transfer")
                        .at(object.origin())
                        .advise(message!("xtf-table-export-full")),
                );
            }
            return take(Record::of(object, &mut decoder), findings);
        }
        let finding = message!("xtf-table-deleted-object")
            .warning("deleted_object")
            .at(object.origin())
            .on(object.id().unwrap_or("a link"))
            .advise(message!("xtf-table-export-full"));
        findings.push(finding);
        Ok(())
    })
}
