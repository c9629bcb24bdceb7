use std::fmt;
use std::ops::Deref;

use serde::{Serialize, Serializer};

use crate::{Finding, Severity};

/// The findings of a run, in the order in which they were made.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Findings {
    kept: Vec<Finding>,
    /// How many of each kind are kept, if not all, and how many of each there have been.
    folding: Option<(usize, Vec<(Kind, usize)>)>,
}

type Kind = (&'static str, Severity);

impl Findings {
    /// An empty list.
    pub fn new() -> Self {
        Self::default()
    }

    /// An empty list that keeps only the first few of each code and counts the rest, so that a million failing rows
    /// take no memory.
    pub fn keeping_first(most: usize) -> Self {
        Self { kept: Vec::new(), folding: Some((most.max(1), Vec::new())) }
    }

    /// An empty list that keeps as many as this one.
    #[must_use]
    pub fn like(&self) -> Self {
        self.folding.as_ref().map_or_else(Self::new, |(most, _)| Self::keeping_first(*most))
    }

    /// Adds a finding, unless it says of a line just what the one before says.
    pub fn push(&mut self, finding: Finding) {
        let is_echo = self.kept.last() == Some(&finding) && finding.origin().is_some_and(|at| at.line().is_some());
        if !is_echo && self.add_to_count((finding.code(), finding.severity()), 1) {
            self.kept.push(finding);
        }
    }

    /// Adds another list, with the count of what that has not kept.
    pub fn absorb(&mut self, other: Self) {
        self.extend(other.kept);
        if let Some((most, counts)) = other.folding {
            counts.into_iter().for_each(|(kind, count)| _ = self.add_to_count(kind, count.saturating_sub(most)));
        }
    }

    /// Whether the last of them is still to be kept.
    fn add_to_count(&mut self, kind: Kind, more: usize) -> bool {
        let Some((most, counts)) = &mut self.folding else { return true };
        let index = counts.iter().position(|(counted, _)| *counted == kind).unwrap_or(counts.len());
        counts.resize(counts.len().max(index + 1), (kind, 0));
        counts[index].1 += more;
        counts[index].1 <= *most
    }

    /// How many findings of a code and a severity there have been, kept or not.
    pub fn count(&self, code: &str, severity: Severity) -> usize {
        match &self.folding {
            Some((_, counts)) => {
                counts.iter().find(|(kind, _)| *kind == (code, severity)).map_or(0, |(_, count)| *count)
            }
            None => self.iter().filter(|finding| (finding.code(), finding.severity()) == (code, severity)).count(),
        }
    }

    /// Whether another error of this code would be kept, and so is worth the work of its details.
    pub fn has_room_for(&self, code: &str) -> bool {
        self.folding.as_ref().is_none_or(|(most, _)| self.count(code, Severity::Error) < *most)
    }

    /// The value of a step that worked. A failure joins the list, so that the caller can go on.
    pub fn keep<T>(&mut self, result: Result<T, Finding>) -> Option<T> {
        result.map_err(|finding| self.push(finding)).ok()
    }

    /// Whether any finding is an error.
    pub fn has_errors(&self) -> bool {
        self.iter().any(Finding::is_error)
    }

    /// The same findings, all as warnings.
    #[must_use]
    pub fn into_warnings(mut self) -> Self {
        let counts = self.folding.iter_mut().flat_map(|(_, counts)| counts);
        counts.for_each(|((_, severity), _)| *severity = Severity::Warning);
        let mut warnings = self.like();
        warnings.absorb(Self { kept: self.kept.into_iter().map(Finding::into_warning).collect(), ..self });
        warnings
    }
}

impl Deref for Findings {
    type Target = [Finding];

    fn deref(&self) -> &[Finding] {
        &self.kept
    }
}

impl Serialize for Findings {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.kept.serialize(serializer)
    }
}

impl From<Finding> for Findings {
    fn from(finding: Finding) -> Self {
        Self::from_iter([finding])
    }
}

impl Extend<Finding> for Findings {
    fn extend<I: IntoIterator<Item = Finding>>(&mut self, findings: I) {
        findings.into_iter().for_each(|finding| self.push(finding));
    }
}

impl FromIterator<Finding> for Findings {
    fn from_iter<I: IntoIterator<Item = Finding>>(findings: I) -> Self {
        Self { kept: findings.into_iter().collect(), folding: None }
    }
}

impl IntoIterator for Findings {
    type Item = Finding;
    type IntoIter = std::vec::IntoIter<Finding>;

    fn into_iter(self) -> Self::IntoIter {
        self.kept.into_iter()
    }
}

impl fmt::Display for Findings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().try_for_each(|finding| writeln!(f, "{finding}"))
    }
}

impl std::error::Error for Findings {}
