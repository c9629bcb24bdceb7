use achsband_alignment::{Curve, LineIndex, PlanDistance, Point, Polyline};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn line(vertices: &[(f64, f64)]) -> Polyline {
    Polyline::new(vertices.iter().map(|&(e, n)| Point::new(2_600_000.0 + e, 1_200_000.0 + n))).unwrap()
}

fn beside(line: &Polyline, right: f64) -> Vec<Point> {
    let vertices = line.offset((PlanDistance::new(0.0), right), (line.length(), right)).unwrap();
    vertices.into_iter().map(|(_, vertex)| vertex).collect()
}

fn assert_runs_through(found: &[Point], expected: &[(f64, f64)]) {
    let expected: Vec<Point> = line(expected).vertices().collect();
    assert!(
        found.len() == expected.len() && found.iter().zip(&expected).all(|(a, b)| a.distance_to(*b) < 1e-3),
        "{found:?}"
    );
}

fn separation(line: &Polyline, point: Point) -> f64 {
    line.feet(point).iter().map(|foot| foot.separation()).fold(f64::INFINITY, f64::min)
}

#[test]
fn inside_a_corner_there_is_no_loop() {
    let corner = line(&[(0.0, 0.0), (97.0, 0.0), (100.0, 0.0), (100.0, 1.0), (100.0, 50.0)]);
    assert_runs_through(&beside(&corner, -5.0), &[(0.0, 5.0), (95.0, 5.0), (95.0, 50.0)]);
}

#[test]
fn outside_a_sharp_corner_there_is_no_spike() {
    let sharp = line(&[(0.0, 0.0), (100.0, 0.0), (0.0, 10.0)]);
    let offset = beside(&sharp, 5.0);
    assert!(offset.iter().all(|&vertex| (separation(&sharp, vertex) - 5.0).abs() < 1e-6));
    let round = sharp.length().metres() + 5.0 * (std::f64::consts::PI - 0.1_f64.atan());
    assert!((Polyline::new(offset).unwrap().length().metres() - round).abs() < 0.005);
}

#[test]
fn inside_a_narrow_hairpin_each_leg_keeps_its_offset() {
    let hairpin = line(&[(0.0, 0.0), (200.0, 0.0), (200.0, 10.0), (0.0, 10.0)]);
    assert_runs_through(&beside(&hairpin, -6.0), &[(0.0, 6.0), (194.0, 6.0), (194.0, 4.0), (0.0, 4.0)]);
}

fn winding(most_turn: f64) -> impl Strategy<Value = Polyline> {
    prop::collection::vec((-most_turn..most_turn, prop_oneof![0.05..2.0, 2.0..60.0]), 2..12).prop_map(|edges| {
        let vertices = edges.iter().scan((0.0, 0.0, 0.0), |(e, n, heading), &(turn, length): &(f64, f64)| {
            *heading += turn;
            (*e, *n) = (*e + length * f64::cos(*heading), *n + length * f64::sin(*heading));
            Some((*e, *n))
        });
        line(&[(-50.0, 0.0), (0.0, 0.0)].into_iter().chain(vertices).collect::<Vec<_>>())
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn an_offset_keeps_its_distance_and_never_turns_back(axis in winding(0.25), right in -12.0..12.0_f64) {
        let offset = beside(&axis, right);
        prop_assert!(offset.len() >= 2);
for &vertex in &offset[..offset.len() - 1] {
            prop_assert!((separation(&axis, vertex) - right.abs()).abs() < 0.01);
        }
        for corner in offset.windows(3) {
            let [a, b] = [0, 1].map(|at| (corner[at + 1].e - corner[at].e, corner[at + 1].n - corner[at].n));
            prop_assert!(a.0 * b.0 + a.1 * b.1 > 0.0, "{corner:?}");
        }
    }

    #[test]
    fn the_index_finds_what_a_look_at_every_edge_finds(axis in winding(3.0), e in -900.0..900.0, n in -90.0..90.0_f64) {
        let point = Point::new(2_600_000.0 + e, 1_200_000.0 + n);
        let (found, least) = (LineIndex::new([&axis]).nearest(point, 700.0, 0.1), separation(&axis, point));
        prop_assert_eq!(found.is_empty(), least > 700.0);
        prop_assert!(found.first().is_none_or(|(_, foot)| (foot.separation() - least).abs() < 1e-9));
    }
}
