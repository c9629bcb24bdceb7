use achsband_alignment::{Curve, GeometryError, LineIndex, PlanDistance, Point, Polyline};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::at;

fn line(vertices: &[(f64, f64)]) -> Polyline {
    Polyline::new(vertices.iter().map(|&(e, n)| Point::new(e, n))).unwrap()
}

#[test]
fn distance_is_in_plan_and_height_is_interpolated() {
    let ramp = Polyline::new([Point::new(0.0, 0.0).with_height(400.0), Point::new(30.0, 40.0).with_height(410.0)]);
    let pose = at(&ramp.unwrap(), 25.0);
    assert_eq!((pose.point(), pose.gradient()), (Point::new(15.0, 20.0).with_height(405.0), Some(0.2)));
    assert_eq!(pose.offset(5.0, -1.5), Point::new(19.0, 17.0).with_height(403.5));
}

#[test]
fn on_a_vertex_the_edge_before_gives_the_direction() {
    let corner = line(&[(0.0, 0.0), (10.0, 0.0), (10.0, 10.0)]);
    let azimuths = [0.0, 10.0, 10.0 + 1e-12, 10.001, 20.0].map(|distance| at(&corner, distance).direction().azimuth());
    assert_eq!(azimuths, [90.0, 90.0, 90.0, 0.0, 0.0]);
}

#[test]
fn repeated_vertices_give_no_nan() {
    let stuttering = line(&[(0.0, 0.0), (0.0, 0.0), (10.0, 0.0), (10.0, 0.0), (20.0, 0.0), (20.0, 0.0)]);
    for distance in [0.0, 10.0, 15.0, 20.0] {
        assert_eq!(at(&stuttering, distance).offset(1.0, 0.0), Point::new(distance, -1.0));
    }
}

#[test]
fn nothing_is_clamped() {
    let short = line(&[(0.0, 0.0), (10.0, 0.0)]);
    for distance in [-0.001, 10.001, f64::NAN] {
        assert!(matches!(short.at(PlanDistance::new(distance)), Err(GeometryError::OffCurve { .. })));
    }
}

#[test]
fn a_line_needs_extent_and_finite_values() {
    let origin = Point::new(0.0, 0.0);
    assert_eq!(Polyline::new([origin, origin]), Err(GeometryError::NoLength));
    assert_eq!(Polyline::new([origin, Point::new(f64::NAN, 1.0)]), Err(GeometryError::NotFinite));
    assert_eq!(Polyline::new([origin, Point::new(1.0, 1.0).with_height(1.0)]), Err(GeometryError::PartialHeights));
}

#[test]
fn a_hairpin_has_a_foot_on_each_leg_and_a_corner_has_one() {
    let hairpin = line(&[(0.0, 0.0), (100.0, 0.0), (100.0, 0.0), (100.0, 10.0), (0.0, 10.0)]);
    let feet = |e, n| {
        let feet = hairpin.feet(Point::new(e, n));
        feet.iter().map(|foot| (foot.distance().metres(), foot.separation())).collect::<Vec<_>>()
    };
    assert_eq!(feet(25.0, 2.5), [(25.0, 2.5), (102.5, 75.0), (185.0, 7.5)]);
    assert_eq!(feet(103.0, -4.0), [(100.0, 5.0)]);
}

#[test]
fn a_box_is_met_by_an_edge_that_only_crosses_it() {
    let diagonal = line(&[(0.0, 0.0), (100.0, 100.0)]);
    assert!(diagonal.meets_box(Point::new(40.0, 45.0), Point::new(50.0, 55.0)));
    assert!(!diagonal.meets_box(Point::new(60.0, 10.0), Point::new(90.0, 50.0)));
}

#[test]
fn no_guess_at_the_edge_changes_a_pose() {
    let corner = line(&[(0.0, 0.0), (0.0, 0.0), (10.0, 0.0), (10.0, 0.0), (10.0, 10.0)]);
    for distance in [-1.0, 0.0, 5.0, 10.0, 10.0 + 1e-12, 15.0, 20.0, 21.0].map(PlanDistance::new) {
        for guess in [0, 1, 2, 3, 4, 5, usize::MAX] {
            assert_eq!(corner.at_near(distance, guess), corner.at(distance));
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_index_misses_no_edge_of_a_line_that_returns_to_its_cells(
        steps in prop::collection::vec((-25.0..25.0, -25.0..25.0), 2..60),
        points in prop::collection::vec((-200.0..200.0, -200.0..200.0), 20),
    ) {
        let walk = steps.iter().scan((0.0, 0.0), |at, (e, n): &(f64, f64)| {
            *at = (at.0 + e, at.1 + n);
            Some(*at)
        });
        let line = line(&walk.collect::<Vec<_>>());
        let index = LineIndex::new([&line]);
        for point in points.into_iter().map(|(e, n)| Point::new(e, n)) {
            let least = line.feet(point).iter().map(|foot| foot.separation()).fold(f64::INFINITY, f64::min);
            let found = index.nearest(point, 100.0, 0.1).first().map(|(_, foot)| foot.separation());
            prop_assert_eq!(found.is_some(), least <= 100.0);
            prop_assert!(found.is_none_or(|found| (found - least).abs() < 1e-9));
        }
    }
}
