use achsband_alignment::Point;
use achsband_lrs::{Location, Nearest, Network, Projector, Reach, Wireframe};

use crate::sketch::{STRAIGHT, Vertex, axis, network, point};

const HAIRPIN: &[Vertex] = &[(0.0, 0.0, "0"), (200.0, 0.0, ""), (200.0, 10.0, ""), (0.0, 10.0, "1")];
const RING: &[Vertex] =
    &[(0.0, 0.0, "0"), (40.0, 0.0, ""), (40.0, 40.0, ""), (-40.0, 40.0, ""), (-40.0, 0.0, ""), (0.0, 0.0, "1")];

/// The nearest location, and its rival.
fn project(network: &Network, at: Point) -> Vec<String> {
    match Projector::new(network.axes(), Reach::default()).project(at) {
        Nearest::Unique(found) => vec![found.place().location().to_string()],
        Nearest::Ambiguous(found, rival) => [found, rival].map(|found| found.place().location().to_string()).into(),
        Nearest::TooFar => Vec::new(),
    }
}

fn extent(network: &Network, path: &[(f64, f64)]) -> ([String; 2], (f64, f64)) {
    let mut object = Wireframe::new();
    object.add_path(&path.iter().map(|&(east, north)| point(east, north)).collect::<Vec<_>>());
    let Nearest::Unique(found) = Projector::new(network.axes(), Reach::default()).extent(&object) else { panic!() };
    ([found.stretch().from(), found.stretch().to()].map(|place| place.location().to_string()), found.v())
}

#[test]
fn the_nearer_carriageway_wins_with_the_right_sign() {
    let north: &[Vertex] = &[(0.0, 10.0, "0"), (300.0, 10.0, "1")];
    let roads = network([axis("S", &[STRAIGHT], 1.1), axis("N", &[north], 1.0)].concat());
    assert_eq!(project(&roads, point(150.0, 4.0)), ["CH:S= 1+55.000 v=-4.000"]);
    assert_eq!(project(&roads, point(150.0, 6.0)), ["CH:N= 0+150.000 v=4.000"]);
    assert_eq!(project(&roads, point(150.0, 5.04)).len(), 2);
    assert_eq!(project(&roads, point(150.0, 60.1)), [""; 0]);
}

#[test]
fn hairpins_crossings_and_loops_are_ties() {
    assert_eq!(
        project(&network(axis("A", &[HAIRPIN], 1.0)), point(50.0, 4.99)),
        ["CH:A= 0+50.000 v=-4.990", "CH:A= 0+360.000 v=-5.010"]
    );
    let crossing: &[Vertex] =
        &[(0.0, 0.0, "0"), (100.0, 0.0, ""), (100.0, 50.0, ""), (50.0, 50.0, ""), (50.0, -50.0, "1")];
    assert_eq!(project(&network(axis("A", &[crossing], 1.0)), point(50.0, 0.0)), ["CH:A= 0+50.000", "CH:A= 0+250.000"]);
    assert_eq!(
        project(&network(axis("A", &[RING], 1.0)), point(0.0, -1.0)),
        ["CH:A= 0+0.000 v=1.000", "CH:A= 1+0.000 v=1.000"]
    );
}

#[test]
fn a_gentle_bend_and_a_repeated_vertex_are_no_tie() {
    let bend: &[Vertex] = &[(0.0, 0.0, "0"), (100.0, 0.0, ""), (100.0, 0.0, ""), (200.0, 2.0, "1")];
    assert_eq!(project(&network(axis("A", &[bend], 1.0)), point(99.8, 10.0)), ["CH:A= 0+99.800 v=-10.000"]);
}

#[test]
fn a_point_near_a_gap_stays_on_its_side() {
    let road = network(axis("A", &[STRAIGHT, &[(320.0, 0.0, "3"), (400.0, 0.0, "4")]], 1.0));
    assert_eq!([309.0, 311.0].map(|east| project(&road, point(east, 0.0))), [["CH:A= 2+0.000"], ["CH:A= 3+0.000"]]);
}

#[test]
fn an_object_stays_on_one_leg_of_a_hairpin() {
    let (ends, v) = extent(&network(axis("A", &[HAIRPIN], 1.0)), &[(10.0, 1.0), (50.0, 1.0), (90.0, 8.0)]);
    assert_eq!((ends, v), (["CH:A= 0+10.000 v=-1.000".into(), "CH:A= 0+90.000 v=-8.000".into()], (-8.0, -1.0)));
}

#[test]
fn a_straight_beam_beside_a_bend_gets_its_true_v() {
    let roof: &[Vertex] = &[(0.0, 0.0, "0"), (40.0, 30.0, ""), (80.0, 0.0, "1")];
    let (_, (least, most)) = extent(&network(axis("A", &[roof], 1.0)), &[(20.0, 15.0), (60.0, 15.0)]);
    assert!(least.abs() < 1e-6 && (most - 12.0).abs() < 1e-6, "{least} {most}");
}

#[test]
fn an_object_over_the_start_of_a_ring_covers_the_ring() {
    let ring = network(axis("A", &[RING], 1.0));
    assert_eq!(extent(&ring, &[(-10.0, 0.0), (10.0, 0.0)]).0, ["CH:A= 0+0.000", "CH:A= 1+0.000"]);
    assert_eq!(extent(&ring, &[(-30.0, 0.0), (0.0, 0.0)]).0, ["CH:A= 0+210.000", "CH:A= 1+0.000"]);
}

#[test]
fn a_stretch_skips_gaps_and_may_be_reversed() {
    let road = network(axis("A", &[STRAIGHT, &[(320.0, 0.0, "3"), (400.0, 0.0, "4")]], 1.1));
    let [from, to] = [("3", 22.0), ("1", 110.0)].map(|(bp, u)| road.locate(&Location::new("CH:A=", bp, u)).unwrap());
    let stretch = from.stretch_to(to).unwrap();
    assert!(stretch.is_reversed() && stretch.parts().count() == 2);
    assert!((stretch.length() - 132.0).abs() < 1e-9 && (stretch.plan_length() - 120.0).abs() < 1e-9);
}
