//! Which processes an assessment area vouches for.

use std::collections::BTreeMap;

use achsband_findings::{Findings, Message, message, quoted};

use super::Feature;
use crate::Process;
use crate::classification::Subprocess;
use crate::words::Vocabulary;

#[derive(Clone, Copy, PartialEq)]
enum State {
    Complete,
    NotNecessary,
    NotAssessed,
    Incomplete,
    NotRecognisable,
    ToBeClarified,
}

impl Vocabulary for State {
    const WORDS: &'static [(Self, &'static str, &'static str)] = &[
        (
            Self::Complete,
            "assessed_and_complete",
            "assessed beurteilt beurteiltundvollstaendig evalue evalueetcomplet valutato valutatoecompleto",
        ),
        (
            Self::NotNecessary,
            "assessment_not_necessary",
            "beurteilungnichtnoetig beurteilungnichtnotwendig evaluationinutile evaluationnonnecessaire \
             valutazioneinutile valutazionenonnecessaria",
        ),
        (Self::NotAssessed, "not_assessed", "nichtbeurteilt nonevalue nonvalutato"),
        (
            Self::Incomplete,
            "assessed_and_not_complete",
            "beurteiltundnichtvollstaendig evalueetincomplet valutatoeincompleto",
        ),
        (Self::NotRecognisable, "assessed_and_not_recognizable", "beurteiltundnichtbestimmbar"),
        (Self::ToBeClarified, "assessed_and_to_be_clarified", "beurteiltundinabklaerung"),
    ];
}

pub(super) fn has_states(feature: &Feature) -> bool {
    states(feature).any(|(_, text)| State::from_word(text).is_some())
}

pub(super) fn named_processes(feature: &Feature) -> impl Iterator<Item = Process> {
    states(feature).map(|(process, _)| process)
}

/// The processes whose parts are all complete or unnecessary. Anything less must not pass for safety.
pub(super) fn assessed_processes(feature: &Feature, findings: &mut Findings) -> Vec<Process> {
    let mut warn = |message: Message| {
        let finding = message.warning("unknown_assessment");
        findings.push(feature.place(finding.advise(message!("hazard-set-states", states = State::listed()))));
    };
    let mut is_assessed = BTreeMap::new();
    for (process, text) in states(feature) {
        let state = State::from_word(text);
        if state.is_none() {
            warn(message!("hazard-state-unknown", state = quoted(text), process));
        }
        *is_assessed.entry(process).or_insert(true) &= matches!(state, Some(State::Complete | State::NotNecessary));
    }
    if is_assessed.is_empty() {
        warn(message!("hazard-state-missing"));
    }
    // It may be a part of any process, so none is known to be complete.
    let is_open =
        |text: &str| State::from_word(text).is_some_and(|it| ![State::Complete, State::NotNecessary].contains(&it));
    let mut of_unknown_parts = feature.attributes.iter().filter(|(name, _)| Subprocess::contained_in(name).is_none());
    if let Some((name, text)) = of_unknown_parts.find(|(_, text)| is_open(text)) {
        let (name, text) = (quoted(name), quoted(text));
        let doubt =
            message!("hazard-state-of-unknown-process", attribute = name, state = text).warning("unknown_assessment");
        findings.push(feature.place(doubt));
        return Vec::new();
    }
    is_assessed.into_iter().filter_map(|(process, is_assessed)| is_assessed.then_some(process)).collect()
}

fn states(feature: &Feature) -> impl Iterator<Item = (Process, &str)> {
    feature
        .attributes
        .iter()
        .filter_map(|(name, text)| Some((Subprocess::contained_in(name)?.required_by()?, text.as_str())))
}
