//! Property sets and quantity sets as columns.

mod measures;
mod members;

use std::sync::Arc;

use achsband_findings::{Finding, Findings};
use achsband_lrs::Datum;
use foldhash::HashMap;
use rayon::prelude::*;

use super::links::Links;
use crate::read::Context;
use crate::step::Instance;
use measures::Measures;

pub(super) type Columns = Vec<(Arc<str>, Datum)>;

/// The columns of each object. A set that several share is read once, and warned of once.
pub(super) fn of_all<'f>(context: &Context<'f>, objects: &[Instance<'f>], findings: &mut Findings) -> Vec<Columns> {
    let (of_type, measures) = (Links::type_sets(context.file, findings), Measures::of(context));
    let sets_of = |object: Instance<'f>| of_type.of(object).iter().chain(context.relations.property_sets.of(object));
    let mut sets: Vec<Instance<'f>> = objects.iter().flat_map(|&object| sets_of(object)).copied().collect();
    sets.sort_unstable_by_key(|set| set.number());
    sets.dedup();
    let (read, faults): (HashMap<u64, Columns>, Vec<Vec<Finding>>) = (sets.par_iter())
        .map(|&set| {
            let (columns, faults) = members::read(set, &measures);
            ((set.number(), columns), faults)
        })
        .unzip();
    findings.extend(faults.into_iter().flatten());
    let columns = |&object: &Instance<'f>| merged(sets_of(object).filter_map(|set| read.get(&set.number())).flatten());
    objects.par_iter().map(columns).collect()
}

/// A later value takes the place of an earlier one under the same heading.
fn merged<'c>(columns: impl Iterator<Item = &'c (Arc<str>, Datum)>) -> Columns {
    let (mut merged, mut places) = (Columns::new(), HashMap::<&str, usize>::default());
    for column @ (heading, _) in columns {
        let place = *places.entry(heading).or_insert(merged.len());
        match merged.get_mut(place) {
            Some(earlier) => earlier.clone_from(column),
            None => merged.push(column.clone()),
        }
    }
    merged
}
