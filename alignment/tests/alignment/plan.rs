use std::f64::consts::{PI, TAU};

use achsband_alignment::{Direction, GeometryError, PlanElement, PlanShape, Point, Transform, Transition};
use approx::assert_abs_diff_eq;

use crate::{at, eastwards};

#[test]
fn an_arc_is_a_circle_whatever_its_radius() {
    let quarter = at(&eastwards(100.0 * PI, PlanShape::Arc(-0.01)), 50.0 * PI);
    assert_abs_diff_eq!(quarter.point().distance_to(Point::new(100.0, -100.0)), 0.0, epsilon = 1e-12);
    assert_abs_diff_eq!(quarter.direction().azimuth(), 180.0, epsilon = 1e-12);
    assert_abs_diff_eq!(at(&eastwards(100.0, PlanShape::Arc(1e-12)), 100.0).point().n, 5e-9, epsilon = 1e-20);
}

#[test]
fn a_clothoid_follows_the_fresnel_series() {
    let clothoid = eastwards(300.0, PlanShape::Spiral(Transition::Linear, 0.0, 1.0 / 40.0));
    for along in [0.0_f64, 13.7, 150.0, 299.0, 300.0] {
        let turn = along * along / (2.0 * 40.0 * 300.0);
        let (mut sums, mut term) = ([0.0, 0.0], along);
        for power in 0..60 {
            sums[power % 2] += term / (2 * power + 1) as f64 * if power % 4 < 2 { 1.0 } else { -1.0 };
            term *= turn / (power + 1) as f64;
        }
        assert_abs_diff_eq!(
            at(&clothoid, along).point().distance_to(Point::new(sums[0], sums[1])),
            0.0,
            epsilon = 1e-10
        );
    }
}

/// The place after walking a curvature law in small steps, by Simpson's rule for the turn and for the place.
fn walked(length: f64, curvature: impl Fn(f64) -> f64) -> (Point, f64) {
    let steps = 4000;
    let (step, mut place, mut angle) = (length / f64::from(steps), Point::new(0.0, 0.0), 0.0);
    let turn =
        |from: f64, by: f64| by / 6.0 * (curvature(from) + 4.0 * curvature(from + by / 2.0) + curvature(from + by));
    for from in (0..steps).map(|index| f64::from(index) * step) {
        let angles = [angle, angle + turn(from, step / 2.0), angle + turn(from, step)];
        place.e += step / 6.0 * (angles[0].cos() + 4.0 * angles[1].cos() + angles[2].cos());
        place.n += step / 6.0 * (angles[0].sin() + 4.0 * angles[1].sin() + angles[2].sin());
        angle = angles[2];
    }
    (place, angle)
}

#[test]
fn each_transition_follows_its_curvature_law() {
    let (from, to, length) = (1.0 / 900.0, -1.0 / 60.0, 160.0);
    let spiral = |transition| PlanShape::Spiral(transition, from, to);
    let viennese = PlanShape::Viennese { from, to, gravity_height: 1.8, bank_change: -0.1 };
    let laws: [(PlanShape, &dyn Fn(f64) -> f64); 5] = [
        (spiral(Transition::Bloss), &|t| 3.0 * t * t - 2.0 * t.powi(3)),
        (spiral(Transition::Cosine), &|t| (PI * t / 2.0).sin().powi(2)),
        (spiral(Transition::Sine), &|t| t - (TAU * t).sin() / TAU),
        (spiral(Transition::Helmert), &|t| if t < 0.5 { 2.0 * t * t } else { 4.0 * t - 2.0 * t * t - 1.0 }),
        (viennese, &|t| {
            let bend = 420.0 * t.powi(2) - 1680.0 * t.powi(3) + 2100.0 * t.powi(4) - 840.0 * t.powi(5);
            35.0 * t.powi(4) - 84.0 * t.powi(5) + 70.0 * t.powi(6) - 20.0 * t.powi(7)
                + 0.18 * bend / (length * length * (to - from))
        }),
    ];
    for (shape, law) in laws {
        for along in [50.0, 100.0, length] {
            let curvature = |along: f64| from + (to - from) * law(along / length);
            let (pose, (place, angle)) = (at(&eastwards(length, shape), along), walked(along, curvature));
            assert_abs_diff_eq!(pose.point().distance_to(place), 0.0, epsilon = 1e-10);
            assert_abs_diff_eq!(pose.direction().angle(), angle, epsilon = 1e-12);
            assert_abs_diff_eq!(pose.curvature(), curvature(along), epsilon = 1e-15);
        }
    }
}

#[test]
fn a_cubic_is_measured_along_its_arc() {
    let a = 1.0 / (6.0 * 300.0 * 100.0);
    let cubic = eastwards(100.0, PlanShape::Cubic(0.0, 1.0 / 300.0));
    let end = at(&cubic, 100.0).point();
    assert_abs_diff_eq!(end.n, a * end.e.powi(3), epsilon = 1e-12);
    // The binomial series of ∫ √(1 + 9a²x⁴) dx.
    let q = (3.0 * a * end.e * end.e).powi(2);
    let series = 1.0 + q / 10.0 - q.powi(2) / 72.0 + q.powi(3) / 208.0 - 5.0 * q.powi(4) / 2176.0 + q.powi(5) / 768.0;
    assert_abs_diff_eq!(end.e * series, 100.0, epsilon = 1e-9);

    let backwards = at(&eastwards(100.0, PlanShape::Cubic(-1.0 / 300.0, 0.0)), 100.0);
    assert_abs_diff_eq!(backwards.point().distance_to(Point::new(0.0, 0.0)), end.e.hypot(end.n), epsilon = 1e-10);
    assert_abs_diff_eq!(backwards.direction().angle(), -(3.0 * a * end.e * end.e).atan(), epsilon = 1e-12);
}

#[test]
fn a_transform_scales_then_turns_then_shifts() {
    let to_map = Transform::new(Point::new(1000.0, 2000.0), Direction::from_angle(PI / 2.0), [2.0; 3]).unwrap();
    let pose = at(&eastwards(10.0, PlanShape::Line).with_transform(to_map), 10.0);
    assert_abs_diff_eq!(pose.offset(1.0, 0.0).distance_to(Point::new(1001.0, 2020.0)), 0.0, epsilon = 1e-12);
}

#[test]
fn an_element_that_cannot_be_computed_is_refused() {
    let new = |length, shape| PlanElement::new(Point::new(0.0, 0.0), Direction::from_angle(0.0), length, shape);
    assert_eq!(new(-1.0, PlanShape::Line), Err(GeometryError::NegativeLength(-1.0)));
    assert_eq!(new(f64::NAN, PlanShape::Line), Err(GeometryError::NotFinite));
    assert_eq!(new(1e9, PlanShape::Spiral(Transition::Linear, 0.0, 1.0)), Err(GeometryError::TooTight));
}
