//! Puts each record under its parent.

use std::collections::hash_map::Entry;
use std::hash::Hash;

use achsband_findings::{Finding, Findings, Message, Origin, message};
use foldhash::HashMap;
use uuid::Uuid;

use crate::{Attribute, Class, Record};

/// A record with all that belongs to it.
pub(super) struct Family {
    pub(super) record: Record,
    pub(super) children: Vec<Family>,
}

impl Family {
    /// The families of the axes. Segments and sectors are in the order of their `Sequence`.
    pub(super) fn gather(records: Vec<Record>, by_id: &HashMap<Uuid, usize>, findings: &mut Findings) -> Vec<Self> {
        let mut children = vec![Vec::new(); records.len()];
        let mut axes = Vec::new();
        for (index, record) in records.iter().enumerate() {
            let Some(class) = record.class().parent() else {
                axes.push(index);
                continue;
            };
            let parent = record.parent().and_then(|id| by_id.get(&id)).filter(|&&at| records[at].class() == class);
            match parent {
                Some(&parent) => children[parent].push(index),
                None if record.faulty && record.parent().is_none() => {}
                None => findings.push(record.blame(orphan(record.parent(), class))),
            }
        }
        let mut records: Vec<Option<Record>> = records.into_iter().map(Some).collect();
        axes.into_iter().filter_map(|axis| Self::take(axis, &mut records, &children)).collect()
    }

    fn take(index: usize, records: &mut [Option<Record>], children_of: &[Vec<usize>]) -> Option<Self> {
        let mut children: Vec<Self> =
            children_of[index].iter().filter_map(|&child| Self::take(child, records, children_of)).collect();
        children.sort_by(|a, b| a.position().total_cmp(&b.position()));
        Some(Self { record: records[index].take()?, children })
    }

    /// What has no position comes last, in the order of the file.
    fn position(&self) -> f64 {
        let positions = [Attribute::SegmentSequence, Attribute::SectorSequence, Attribute::DistanceU];
        positions.into_iter().find_map(|position| self.record.number(position)).unwrap_or(f64::INFINITY)
    }

    pub(super) fn visit(&mut self, visit: &mut impl FnMut(&mut Record)) {
        visit(&mut self.record);
        self.children.iter_mut().for_each(|child| child.visit(visit));
    }
}

fn orphan(parent: Option<Uuid>, class: Class) -> Finding {
    let cause = match parent {
        Some(id) => message!("parent-not-in-input", class, id),
        None => message!("parent-not-named", class),
    };
    cause.error("dangling_reference").advise(message!("export-the-parent", class))
}

/// Reports each record whose key an earlier one has, and marks it faulty.
pub(super) fn mark_repeats<'f, K: Hash + Eq>(
    families: impl Iterator<Item = &'f mut Family>,
    key_of: impl Fn(&Record) -> Option<K>,
    findings: &mut Findings,
    describe: impl Fn(&K, &Origin) -> Finding,
) {
    let mut seen = HashMap::<K, Origin>::default();
    for Family { record, .. } in families {
        match key_of(record).map(|key| seen.entry(key)) {
            Some(Entry::Occupied(first)) => {
                findings.push(record.blame(describe(first.key(), first.get())));
                record.mark_faulty();
            }
            Some(Entry::Vacant(free)) => _ = free.insert(record.origin().clone()),
            None => {}
        }
    }
}

/// Names an object that has no error of its own, and goes because of another's.
pub(super) fn left_out(record: &Record, cause: Message) -> Finding {
    record.blame(cause.warning("left_out"))
}
