use std::fmt;
use std::ops::Deref;

use serde::{Serialize, Serializer};

use crate::digest::Digest;
use crate::{Finding, FrontEnd, Severity, Topic};

/// The findings of a run, in the order in which they were made.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Findings {
    kept: Vec<Finding>,
    keeping: Keeping,
    /// The latest finding, if that was only counted.
    last_unkept: Option<Finding>,
}

/// Which findings a list keeps, and its count of all that there have been.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
enum Keeping {
    #[default]
    All,
    FirstOfEachCode {
        most: usize,
        counts: Vec<(Kind, usize)>,
    },
    FirstOfEachCause(Digest),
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
        Self { keeping: Keeping::FirstOfEachCode { most: most.max(1), counts: Vec::new() }, ..Self::new() }
    }

    /// An empty list that keeps only what [`Findings::topics`] shows with the same `most`, and counts the rest.
    pub fn keeping_causes(most: usize) -> Self {
        Self { keeping: Keeping::FirstOfEachCause(Digest::new(most)), ..Self::new() }
    }

    /// An empty list that keeps as many as this one.
    #[must_use]
    pub fn like(&self) -> Self {
        match &self.keeping {
            Keeping::All => Self::new(),
            Keeping::FirstOfEachCode { most, .. } => Self::keeping_first(*most),
            Keeping::FirstOfEachCause(digest) => Self::keeping_causes(digest.most()),
        }
    }

    /// Adds a finding, unless it says of a line just what the one before says.
    pub fn push(&mut self, finding: Finding) {
        let latest = self.last_unkept.as_ref().or(self.kept.last());
        if latest == Some(&finding) && finding.origin().is_some_and(|at| at.line().is_some()) {
            return;
        }
        let is_kept = match &mut self.keeping {
            Keeping::All => true,
            Keeping::FirstOfEachCode { most, counts } => {
                add_to_count(counts, (finding.code(), finding.severity()), 1) <= *most
            }
            Keeping::FirstOfEachCause(digest) => digest.add(&finding),
        };
        if is_kept {
            self.kept.push(finding);
            self.last_unkept = None;
        } else {
            self.last_unkept = Some(finding);
        }
    }

    /// Adds another list, with the count of what that has not kept.
    pub fn absorb(&mut self, other: Self) {
        self.extend(other.kept);
        match (&mut self.keeping, other.keeping) {
            (Keeping::FirstOfEachCode { counts, .. }, Keeping::FirstOfEachCode { most, counts: theirs }) => {
                for (kind, count) in theirs {
                    add_to_count(counts, kind, count.saturating_sub(most));
                }
            }
            (Keeping::FirstOfEachCause(digest), Keeping::FirstOfEachCause(theirs)) => digest.add_unkept(&theirs),
            _ => {}
        }
    }

    /// How many findings of a code and a severity there have been, kept or not.
    pub fn count(&self, code: &str, severity: Severity) -> usize {
        match &self.keeping {
            Keeping::All => self.iter().filter(|it| (it.code(), it.severity()) == (code, severity)).count(),
            Keeping::FirstOfEachCode { counts, .. } => {
                counts.iter().find(|(kind, _)| *kind == (code, severity)).map_or(0, |(_, count)| *count)
            }
            Keeping::FirstOfEachCause(digest) => digest.count(code, severity),
        }
    }

    /// Whether another error of this code would be kept, and so is worth the work of its details.
    pub fn has_room_for(&self, code: &str) -> bool {
        match &self.keeping {
            Keeping::All => true,
            Keeping::FirstOfEachCode { most, .. } => self.count(code, Severity::Error) < *most,
            Keeping::FirstOfEachCause(digest) => digest.lists_all_of(code),
        }
    }

    /// The findings folded for a person to read: errors first, with up to `most` different messages of each wording.
    ///
    /// ```
    /// use achsband_findings::{Finding, Findings};
    ///
    /// let on = |road| Finding::error("unknown_axis", format!("the network has no axis `{road}`"));
    /// let findings: Findings = ["A", "A", "A", "B", "C"].into_iter().map(on).collect();
    /// let topics = findings.topics(2);
    /// let counts: Vec<usize> = topics[0].causes().iter().map(|cause| cause.count()).collect();
    /// assert_eq!((counts, topics[0].unlisted()), (vec![3, 1], 1));
    /// ```
    pub fn topics(&self, most: usize) -> Vec<Topic> {
        let mut digest = Digest::new(most);
        self.iter().for_each(|finding| _ = digest.add(finding));
        if let Keeping::FirstOfEachCause(counted) = &self.keeping {
            digest.add_unkept(counted);
        }
        digest.into_topics()
    }

    /// The same findings, which name options as this front end spells them.
    #[must_use]
    pub fn for_front_end(mut self, front_end: FrontEnd) -> Self {
        self.kept = self.kept.into_iter().map(|finding| finding.for_front_end(front_end)).collect();
        self
    }

    /// Puts the errors before the warnings, and otherwise keeps the order.
    pub fn sort_errors_first(&mut self) {
        self.kept.sort_by_key(Finding::severity);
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
        match &mut self.keeping {
            Keeping::All => {}
            Keeping::FirstOfEachCode { counts, .. } => {
                counts.iter_mut().for_each(|((_, severity), _)| *severity = Severity::Warning);
            }
            Keeping::FirstOfEachCause(digest) => digest.make_warnings(),
        }
        let mut warnings = self.like();
        warnings.absorb(Self { kept: self.kept.into_iter().map(Finding::into_warning).collect(), ..self });
        warnings
    }
}

/// Gives the new count.
fn add_to_count(counts: &mut Vec<(Kind, usize)>, kind: Kind, more: usize) -> usize {
    let index = counts.iter().position(|(counted, _)| *counted == kind).unwrap_or(counts.len());
    if index == counts.len() {
        counts.push((kind, 0));
    }
    counts[index].1 += more;
    counts[index].1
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
        Self { kept: findings.into_iter().collect(), ..Self::new() }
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
