//! A straight road gets a detour. Its legs are those of 3-4-5 triangles, so 80 m of road become 100 m.

use achsband_alignment::{Alignment, Direction, Plan, PlanElement, PlanShape};
use achsband_findings::{Findings, Origin};
use achsband_lrs::{Change, Design, Detail, Fate, Location, Network, Relocator, Rule, Splice, Stretch};
use approx::assert_abs_diff_eq;

use crate::sketch::{STRAIGHT, Vertex, axis, network, point};

const OLD: &[Vertex] = &[(0.0, 0.0, "0"), (100.0, 0.0, "1"), (140.0, 0.0, ""), (180.0, 0.0, "2"), (300.0, 0.0, "3")];
const NEW: &[Vertex] = &[(0.0, 0.0, "0"), (100.0, 0.0, "1"), (140.0, 30.0, ""), (180.0, 0.0, "2"), (300.0, 0.0, "3")];
const KEY: &str = "CH:A=";

fn road(vertices: &[Vertex]) -> Network {
    network(axis("A", &[vertices], 1.0))
}

fn event<'n>(network: &'n Network, from: (&str, f64), to: (&str, f64)) -> Stretch<'n> {
    let [from, to] = [from, to].map(|(bp, u)| network.locate(&Location::new(KEY, bp, u)).unwrap());
    from.stretch_to(to).unwrap()
}

/// The name, the start and the length of each sector.
fn sectors(network: &Network) -> Vec<(&str, f64, f64)> {
    let sectors = network.axis(KEY).unwrap().segments()[0].sectors();
    sectors.iter().map(|sector| (sector.name(), sector.start().metres(), sector.length())).collect()
}

fn design(corners: [(f64, f64); 3]) -> Design {
    let corners = corners.map(|(east, north)| point(east, north));
    let legs = corners.windows(2).map(|ends| {
        let direction = Direction::between(ends[0], ends[1]).unwrap();
        PlanElement::new(ends[0], direction, ends[0].distance_to(ends[1]), PlanShape::Line).unwrap()
    });
    Design::new("bypass", Alignment::new(Plan::new(legs.collect()).unwrap()), Origin::file("sketch"))
}

#[test]
fn a_line_event_is_cut_where_the_change_begins_and_ends() {
    let (old, new) = (road(OLD), road(NEW));
    let pieces = Relocator::new(&old, &new, Rule::Move).unwrap().relocate(&event(&old, ("0", 50.0), ("2", 60.0)));
    let fates: Vec<&Fate<'_>> = pieces.iter().map(|piece| &piece.fate).collect();
    let [Fate::Kept(before), Fate::Moved(detour, shift), Fate::Kept(after)] = fates[..] else { panic!("{fates:?}") };
    assert_eq!(pieces.iter().map(|piece| piece.old.length()).collect::<Vec<_>>(), [50.0, 80.0, 60.0]);
    assert_eq!([before, detour, after].map(Stretch::length), [50.0, 100.0, 60.0]);
    assert_eq!(after.to().location().rounded(), Location::new(KEY, "2", 60.0));
    assert_abs_diff_eq!(*shift, 30.0, epsilon = 1e-6);
}

#[test]
fn each_rule_finds_its_own_place_for_a_point() {
    let (old, new) = (road(OLD), road(NEW));
    let sign = event(&old, ("1", 20.0), ("1", 20.0));
    let fate = |rule| Relocator::new(&old, &new, rule).unwrap().relocate(&sign).remove(0).fate;
    // A quarter of the new sector is 25 m, which is 15 m north of the old place. The old place itself lies 0.8 × 20 m
    // along the first leg and 0.6 × 20 m to its right.
    for (rule, u, v, expected_shift) in [(Rule::Move, 25.0, 0.0, 15.0), (Rule::Stay, 16.0, 12.0, 0.0)] {
        let Fate::Moved(moved, shift) = fate(rule) else { panic!("{rule:?} does not move it") };
        assert_eq!(moved.from().location().rounded(), Location::new(KEY, "1", u).with_offsets(v, 0.0));
        assert_abs_diff_eq!(shift, expected_shift, epsilon = 1e-6);
    }
    assert!(matches!(fate(Rule::Retire), Fate::Retired));
}

#[test]
fn an_event_is_lost_with_its_axis() {
    let (old, new) = (road(OLD), network(axis("B", &[STRAIGHT], 1.0)));
    let pieces = Relocator::new(&old, &new, Rule::Move).unwrap().relocate(&event(&old, ("1", 0.0), ("1", 20.0)));
    let [piece] = &pieces[..] else { panic!("{pieces:?}") };
    assert!(matches!(&piece.fate, Fate::Lost(finding) if finding.code() == "unknown_axis"));
}

#[test]
fn the_changes_name_the_stretch_that_has_moved() {
    let (old, new) = (road(OLD), road(NEW));
    assert_eq!(old.changes_to(&old).unwrap(), []);
    let changes = old.changes_to(&new).unwrap();
    let [change] = &changes[..] else { panic!("{changes:?}") };
    assert_eq!((change.axis.as_str(), change.change), (KEY, Change::Changed));
    let moved: Vec<_> = change.details.iter().filter(|detail| matches!(detail, Detail::Moved { .. })).collect();
    let [Detail::Moved { old: Some(ends), shift, .. }] = moved[..] else { panic!("{moved:?}") };
    assert_eq!(ends.each_ref().map(|end| old.locate(end).unwrap().measure().metres()), [100.0, 180.0]);
    assert_abs_diff_eq!(*shift, 30.0, epsilon = 1e-6);
}

#[test]
fn a_delivery_replaces_its_own_segments_and_no_others() {
    let with_other = |vertices| network([axis("A", &[vertices], 1.0), axis("B", &[STRAIGHT], 1.0)].concat());
    let mut findings = Findings::new();
    let updated = with_other(OLD).updated(&road(NEW), &mut findings).unwrap();
    assert!(findings.is_empty(), "{findings}");
    assert_eq!(sectors(&updated), [("0", 0.0, 100.0), ("1", 100.0, 100.0), ("2", 200.0, 120.0), ("3", 320.0, 0.0)]);
    assert_eq!(updated.changes_to(&with_other(NEW)).unwrap(), []);
}

#[test]
fn a_bypass_replaces_a_stretch_in_whichever_direction_it_was_drawn() {
    for corners in [[(60.0, 0.0), (100.0, 30.0), (140.0, 0.0)], [(140.0, 0.0), (100.0, 30.0), (60.0, 0.0)]] {
        let mut findings = Findings::new();
        let spliced = road(OLD).spliced(&design(corners), &Splice::new(KEY, "0", "2"), &mut findings).unwrap();
        assert_eq!(findings.iter().map(|finding| finding.code()).collect::<Vec<_>>(), ["left_out"]);
        assert_eq!(sectors(&spliced), [("0", 0.0, 200.0), ("2", 200.0, 120.0), ("3", 320.0, 0.0)]);
        let on_first_leg = spliced.locate(&Location::new(KEY, "0", 85.0)).unwrap().point();
        assert!(on_first_leg.distance_to(point(80.0, 15.0)) < 1e-6, "{on_first_leg:?}");
    }
}

#[test]
fn a_bypass_must_meet_the_axis() {
    let (short, mut findings) = (design([(60.0, 0.0), (100.0, 30.0), (136.0, 3.0)]), Findings::new());
    assert!(road(OLD).spliced(&short, &Splice::new(KEY, "0", "2"), &mut findings).is_none());
    assert_eq!(
        findings.iter().map(|finding| finding.message()).collect::<Vec<_>>(),
        ["its end is 3.000 m in plan and 0.000 m in height from the axis between 0 and 2"]
    );
}
