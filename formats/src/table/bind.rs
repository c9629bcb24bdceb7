//! Which column holds which field.

use std::collections::HashMap;

use achsband_findings::{Finding, Origin, message, quoted};

use super::Table;
use crate::faults::listed;
use crate::field::folded;
use crate::unit::stem_of;
use crate::{Field, ReadOptions, fields};

#[derive(Clone, Debug)]
pub(super) struct Binding {
    pub(super) field: Field,
    pub(super) column: usize,
    fit: Fit,
}

/// How well a heading names a field, best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    MappedToTheLetter,
    Mapped,
    Name,
    NameWithSuffix,
    Synonym,
    SynonymWithSuffix,
    LastResort,
}

impl Fit {
    fn with_suffix(self) -> Self {
        match self {
            Self::Name => Self::NameWithSuffix,
            Self::Synonym => Self::SynonymWithSuffix,
            _ => self,
        }
    }
}

/// Looks up headings. Fields are told by their index.
pub(crate) struct Matcher<'a> {
    fields: &'a [Field],
    options: &'a ReadOptions,
    mapped: Vec<(usize, &'a str, String)>,
    known: HashMap<String, Vec<(usize, Fit)>>,
}

impl<'a> Matcher<'a> {
    pub(crate) fn new(fields: &'a [Field], options: &'a ReadOptions) -> Self {
        let (mut mapped, mut known) = (Vec::new(), HashMap::<_, Vec<_>>::new());
        for (index, field) in fields.iter().enumerate() {
            known.entry(folded(field.name())).or_default().push((index, Fit::Name));
            for synonym in field.synonyms() {
                known.entry(folded(synonym)).or_default().push((index, Fit::Synonym));
            }
            for heading in field.last_resorts {
                known.entry(folded(heading)).or_default().push((index, Fit::LastResort));
            }
            let by_hand = options.columns.iter().filter(|(name, _)| folded(name) == folded(field.name()));
            mapped.extend(by_hand.map(|(_, heading)| (index, heading.trim(), folded(heading))));
        }
        Self { fields, options, mapped, known }
    }

    /// The fields that a heading could mean. One that is mapped by hand means nothing else.
    fn meanings(&self, heading: &str) -> Vec<(usize, Fit)> {
        let (whole, stem) = (folded(heading), stem_of(heading).map(|stem| folded(&stem)));
        let mapped = self.mapped.iter().filter_map(|(field, letters, key)| {
            let is_alike = !key.is_empty() && (*key == whole || Some(key) == stem.as_ref());
            let exact = (*letters == heading.trim()).then_some(Fit::MappedToTheLetter);
            Some((*field, exact.or(is_alike.then_some(Fit::Mapped))?))
        });
        let mut meanings: Vec<_> = mapped.collect();
        if meanings.iter().any(|&(_, fit)| fit == Fit::MappedToTheLetter) {
            meanings.retain(|&(_, fit)| fit == Fit::MappedToTheLetter);
        } else if meanings.is_empty() {
            let by_stem = stem.and_then(|stem| self.known.get(&stem)).into_iter().flatten();
            meanings.extend(self.known.get(&whole).into_iter().flatten());
            meanings.extend(by_stem.map(|&(field, fit)| (field, fit.with_suffix())));
        }
        meanings
    }

    /// The names of the fields that these headings hold, each once.
    pub(crate) fn found(&self, headings: impl Iterator<Item = impl AsRef<str>>) -> Vec<&'static str> {
        let meanings = headings.flat_map(|heading| self.meanings(heading.as_ref()));
        let mut found: Vec<_> = meanings.map(|(field, _)| self.fields[field].name()).collect();
        found.sort_unstable();
        found.dedup();
        found
    }

    #[cfg(any(feature = "geopackage", feature = "interlis", feature = "workbook"))]
    pub(crate) fn has_needed_fields(&self, headings: &[String]) -> bool {
        let found = self.found(headings.iter());
        match self.options.needs.as_slice() {
            [] => !found.is_empty(),
            needs => needs.iter().any(|names| names.iter().all(|name| found.contains(name))),
        }
    }
}

impl Field {
    /// How well a heading names this field, if at all. Of two columns, the one with the lower rank is read.
    pub fn rank_of(&self, heading: &str) -> Option<u8> {
        let (fields, options) = ([*self], ReadOptions::new());
        Matcher::new(&fields, &options).meanings(heading).into_iter().map(|(_, fit)| fit as u8).min()
    }
}

impl Table {
    /// Looks for `fields` among the headings, in place of those looked for before. [`Table::read`] does this itself.
    pub fn find_fields(&mut self, fields: &[Field], options: &ReadOptions) -> Result<(), Finding> {
        self.bind(&Matcher::new(fields, options))
    }

    pub(crate) fn bind(&mut self, matcher: &Matcher) -> Result<(), Finding> {
        let Matcher { fields, options, .. } = *matcher;
        let mut candidates = vec![Vec::new(); fields.len()];
        for (column, heading) in self.headings.iter().enumerate() {
            for (field, fit) in matcher.meanings(heading) {
                candidates[field].push((fit, column));
            }
        }
        let mut bindings = Vec::new();
        for (&field, mut candidates) in fields.iter().zip(candidates) {
            if field.name() == fields::ID.name() && candidates.is_empty() {
                candidates.extend(self.feature_id.map(|column| (Fit::Synonym, column)));
            }
            let Some(&(fit, column)) = candidates.iter().min() else { continue };
            if let Some(&(_, rival)) = candidates.iter().find(|other| other.0 == fit && other.1 != column) {
                if fit == Fit::LastResort {
                    continue;
                }
                return Err(self.ambiguous_column(field.name(), column, rival));
            }
            bindings.push(Binding { field, column, fit });
        }
        (self.bindings, self.decimal_mark) = (bindings, options.decimal_mark);
        self.evidence.take();
        Ok(())
    }

    /// The column of a field that was looked for. Its heading tells how it was spelled.
    pub fn column(&self, field: &Field) -> Option<usize> {
        self.bindings.iter().find(|binding| binding.field.name() == field.name()).map(|binding| binding.column)
    }

    /// A field as a message should name it: by the heading that the file has, in backticks.
    pub fn heading_of(&self, field: &Field) -> String {
        quoted(self.column(field).map_or(field.name(), |column| &self.headings[column]))
    }

    /// As [`Table::column`]; the error lists the headings and names the flag that maps one.
    pub fn require(&self, field: &Field) -> Result<usize, Finding> {
        self.column(field).ok_or_else(|| {
            let (name, headings) = (field.name(), listed(&self.headings));
            message!("no-column-for-field", field = name, headings)
                .error("missing_column")
                .at(self.header_origin())
                .advise(message!("name-the-column", field = name))
        })
    }

    /// Whether this table made use of [`ReadOptions::column`] with the same arguments.
    pub fn uses_mapping(&self, field: &str, heading: &str) -> bool {
        let options = ReadOptions::new().column(field, heading);
        self.bindings.iter().filter(|binding| binding.fit <= Fit::Mapped).any(|binding| {
            let meanings = Matcher::new(&[binding.field], &options).meanings(&self.headings[binding.column]);
            meanings.iter().any(|&(_, fit)| fit <= Fit::Mapped)
        })
    }

    pub(super) fn field_in(&self, column: usize) -> Option<Field> {
        self.bindings.iter().find(|binding| binding.column == column).map(|binding| binding.field)
    }

    pub(super) fn header_origin(&self) -> Origin {
        let line = self.first_row.checked_sub(1).map(|header| self.cells.lines[header]);
        line.map_or_else(|| self.origin.clone(), |line| self.origin.at_line(line))
    }

    fn ambiguous_column(&self, name: &str, first: usize, second: usize) -> Finding {
        let (first, second) = (quoted(&self.headings[first]), quoted(&self.headings[second]));
        let help = if first == second {
            message!("rename-then-choose-column", field = name)
        } else {
            message!("choose-the-column", field = name)
        };
        message!("two-columns-for-field", first, second, field = name)
            .error("ambiguous_column")
            .at(self.header_origin())
            .advise(help)
    }
}
