//! Many findings fold into a few lines, and none that differs in its cause is hidden.

#![allow(clippy::disallowed_methods, reason = "a program that uses the library has no catalogue")]

use achsband_findings::{Finding, Findings, Origin, Severity};

fn on_road(road: usize, line: u64) -> Finding {
    Finding::error("unknown_axis", format!("the network has no axis `N{road}`")).at(Origin::file("t.csv").at_line(line))
}

#[test]
fn a_thousand_rows_on_one_road_hide_no_other_road() {
    let mut findings = Findings::keeping_causes(3);
    findings.extend((0..1000).map(|line| on_road(1, line)));
    findings.extend((2..=6).map(|road| on_road(road, 2000)));
    let topics = findings.topics(3);
    let counts: Vec<usize> = topics[0].causes().iter().map(|cause| cause.count()).collect();
    assert_eq!((topics.len(), counts, topics[0].unlisted()), (1, vec![1000, 1, 1], 3));
    assert_eq!((findings.len(), findings.count("unknown_axis", Severity::Error)), (5, 1005));
}

#[test]
fn small_notices_hide_no_other_wording_of_their_code() {
    let mut findings = Findings::keeping_causes(5);
    findings.extend((0..25).map(|group| Finding::warning("not_carried", format!("the group `G{group}` is not read"))));
    findings.push(Finding::warning("not_carried", "5182 observations are left out"));
    findings.push(on_road(1, 2));
    let topics = findings.topics(5);
    let first: Vec<&str> = topics.iter().map(|topic| topic.causes()[0].examples()[0].message()).collect();
    assert_eq!(first, ["the network has no axis `N1`", "the group `G0` is not read", "5182 observations are left out"]);
}

#[test]
fn counts_survive_merging_and_skipping() {
    let mut findings = Findings::keeping_causes(2);
    for batch in 0..3 {
        let mut part = findings.like();
        part.extend((0..40).map(|line| on_road(line as usize % 4, 100 * batch + line)));
        findings.absorb(part);
    }
    let topics = findings.into_warnings().topics(2);
    let counts: Vec<usize> = topics[0].causes().iter().map(|cause| cause.count()).collect();
    assert_eq!((topics[0].severity(), counts, topics[0].unlisted()), (Severity::Warning, vec![30, 30], 60));
}

#[test]
fn an_echo_is_not_counted_even_if_its_finding_was_not_kept() {
    let on_line = |line| Finding::error("invalid_value", "it is no number").at(Origin::file("a.csv").at_line(line));
    for mut findings in [Findings::new(), Findings::keeping_first(2), Findings::keeping_causes(2)] {
        findings.extend((1..=50).flat_map(|line| [on_line(line), on_line(line)]));
        assert_eq!(findings.count("invalid_value", Severity::Error), 50);
    }
}
