//! The process of features that name none.

use crate::Process;
use crate::classification::Subprocess;
use crate::words::{Vocabulary, words_of};

#[derive(Default)]
pub(crate) struct Fallback<'a> {
    /// What the user says. It counts before the names.
    pub(crate) given: Option<Process>,
    /// The name that a GeoJSON gives itself, then the name of the file.
    pub(crate) names: Vec<&'a str>,
}

impl Fallback<'_> {
    pub(super) fn process(&self) -> Option<Process> {
        self.given.or_else(|| self.names.iter().find_map(|name| main_process_in(name)))
    }

    pub(super) fn subprocess(&self) -> Option<Subprocess> {
        let named =
            || self.names.iter().filter(|name| !names_several(name)).find_map(|name| Subprocess::named_in(name));
        self.given.map(Subprocess::from).or_else(named)
    }
}

/// The main process of a name such as `gefahrengebiet_sturz` or `GK_Murgang`.
pub(crate) fn main_process_in(name: &str) -> Option<Process> {
    let of_part = Subprocess::named_in(name).and_then(Subprocess::required_by);
    of_part.or_else(|| Process::named_in(name)).filter(|_| !names_several(name))
}

/// As `wasser_und_sturz` does.
fn names_several(name: &str) -> bool {
    let mut named = words_of(name).into_iter().filter_map(|word| Subprocess::from_word(word)?.required_by());
    named.next().is_some_and(|first| named.any(|other| other != first))
}
