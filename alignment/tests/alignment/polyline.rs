use achsband_alignment::{Curve, GeometryError, PlanDistance, Point, Polyline};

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
