//! The classes that a transfer turns out to hold, and which one the user means.

use std::collections::HashMap;

use achsband_findings::{Finding, Origin};

use super::Record;
use crate::read::sheets;

#[derive(Default)]
pub(super) struct Classes {
    /// Short and qualified names, in the order of the file.
    names: Vec<(String, String)>,
    indices: HashMap<String, usize>,
}

impl Classes {
    /// The index of a record's class.
    pub(super) fn note(&mut self, record: &Record) -> usize {
        if let Some(&index) = self.indices.get(&record.qualified_class) {
            return index;
        }
        let index = self.names.len();
        self.indices.insert(record.qualified_class.clone(), index);
        self.names.push((record.class.clone(), record.qualified_class.clone()));
        index
    }

    /// Each class by its short name, unless another has the same.
    pub(super) fn shown(&self) -> Vec<&str> {
        let mut counts = HashMap::<&str, usize>::new();
        self.names.iter().for_each(|(short, _)| *counts.entry(short).or_default() += 1);
        let is_unique = |short: &str| counts.get(short) == Some(&1);
        self.names.iter().map(|(short, full)| if is_unique(short) { short } else { full }.as_str()).collect()
    }

    /// The index of the one class that `wanted` names.
    pub(super) fn named(&self, wanted: &str, origin: &Origin) -> Result<usize, Finding> {
        let fitting = self.names.iter().enumerate().filter(|(_, (_, full))| is_named(full, wanted));
        match fitting.map(|(index, _)| index).collect::<Vec<_>>() {
            fitting if fitting.is_empty() => sheets::named(&self.shown(), wanted, origin),
            fitting => sheets::only(&self.shown(), &fitting, &[], origin),
        }
    }
}

/// Compares from the class backwards, as far as both names go: INTERLIS 2.4 has the model only in a namespace.
pub(super) fn is_named(qualified: &str, wanted: &str) -> bool {
    qualified.rsplit('.').zip(wanted.trim().rsplit('.')).all(|(own, wanted)| own.eq_ignore_ascii_case(wanted))
}
