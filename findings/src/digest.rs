//! A short account of many findings, for a person.

use crate::{Finding, Severity};

/// So many different wordings of one code are told apart. The rest count as one.
const MOST_WORDINGS: usize = 20;

/// Findings that say the same thing about different places.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cause {
    examples: Vec<Finding>,
    count: usize,
}

impl Cause {
    /// The first few of them. There is at least one.
    pub fn examples(&self) -> &[Finding] {
        &self.examples
    }

    /// How many there have been.
    pub fn count(&self) -> usize {
        self.count
    }
}

/// Findings of one code and one wording, which differ only in the names and numbers that they quote.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Topic {
    code: &'static str,
    severity: Severity,
    wording: String,
    causes: Vec<Cause>,
    count: usize,
}

impl Topic {
    /// The code of its findings.
    pub fn code(&self) -> &'static str {
        self.code
    }

    /// Whether they are errors or warnings.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// The first few different messages.
    pub fn causes(&self) -> &[Cause] {
        &self.causes
    }

    /// How many findings there have been.
    pub fn count(&self) -> usize {
        self.count
    }

    /// How many of them belong to none of [`Topic::causes`].
    pub fn unlisted(&self) -> usize {
        self.count - self.causes.iter().map(Cause::count).sum::<usize>()
    }
}

/// Sorts findings into topics and causes, and keeps a few examples of each.
///
/// A thousand rows on one unknown road are one cause, so they cannot hide a second unknown road. A message with
/// another wording is a topic of its own, so that many small notices cannot hide a grave one of the same code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Digest {
    most: usize,
    topics: Vec<Topic>,
}

impl Digest {
    /// It keeps `most` causes of each topic, and `most` examples of each cause.
    pub(crate) fn new(most: usize) -> Self {
        Self { most: most.max(1), topics: Vec::new() }
    }

    pub(crate) fn most(&self) -> usize {
        self.most
    }

    /// Counts a finding, and says whether it was kept as an example.
    pub(crate) fn add(&mut self, finding: &Finding) -> bool {
        let most = self.most;
        let topic = self.topic_of(finding.code(), finding.severity(), finding.cause().wording());
        topic.count += 1;
        let has_room = topic.causes.len() < most;
        match topic.cause_of(finding) {
            Some(cause) => {
                cause.count += 1;
                let is_kept = cause.examples.len() < most;
                if is_kept {
                    cause.examples.push(finding.clone());
                }
                is_kept
            }
            None if has_room => {
                topic.causes.push(Cause { examples: vec![finding.clone()], count: 1 });
                true
            }
            None => false,
        }
    }

    /// Counts the findings that another digest has counted and not kept. Those that it kept must be added first.
    pub(crate) fn add_unkept(&mut self, other: &Self) {
        for theirs in &other.topics {
            let topic = self.topic_of(theirs.code, theirs.severity, theirs.wording.clone());
            topic.count += theirs.unlisted();
            for Cause { examples, count } in &theirs.causes {
                let unkept = count - examples.len();
                topic.count += unkept;
                if let Some(cause) = topic.cause_of(&examples[0]) {
                    cause.count += unkept;
                }
            }
        }
    }

    pub(crate) fn make_warnings(&mut self) {
        self.topics.iter_mut().for_each(|topic| topic.severity = Severity::Warning);
    }

    pub(crate) fn count(&self, code: &str, severity: Severity) -> usize {
        self.topics.iter().filter(|topic| (topic.code, topic.severity) == (code, severity)).map(Topic::count).sum()
    }

    /// Whether every message of this code has found room so far.
    pub(crate) fn lists_all_of(&self, code: &str) -> bool {
        self.topics.iter().all(|topic| topic.code != code || topic.unlisted() == 0)
    }

    /// Errors come first, and otherwise the order is that in which the topics came up.
    pub(crate) fn into_topics(mut self) -> Vec<Topic> {
        self.topics.sort_by_key(|topic| topic.severity);
        self.topics
    }

    fn topic_of(&mut self, code: &'static str, severity: Severity, wording: String) -> &mut Topic {
        let alike = || self.topics.iter().enumerate().filter(|(_, it)| (it.code, it.severity) == (code, severity));
        let known = alike().find(|(_, topic)| topic.wording == wording).or_else(|| alike().nth(MOST_WORDINGS - 1));
        let index = known.map_or(self.topics.len(), |(index, _)| index);
        if index == self.topics.len() {
            self.topics.push(Topic { code, severity, wording, causes: Vec::new(), count: 0 });
        }
        &mut self.topics[index]
    }
}

impl Topic {
    fn cause_of(&mut self, finding: &Finding) -> Option<&mut Cause> {
        // Advice that takes work is left out once the list is full, so a finding without any fits every cause.
        let is_alike = |first: &Finding| {
            first.cause() == finding.cause() && finding.advice().is_none_or(|help| first.advice() == Some(help))
        };
        self.causes.iter_mut().find(|cause| is_alike(&cause.examples[0]))
    }
}
