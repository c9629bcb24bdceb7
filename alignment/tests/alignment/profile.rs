use achsband_alignment::{Alignment, PlanDistance, PlanShape, Profile, ProfileElement, ProfileShape, Transition};
use approx::assert_abs_diff_eq;

use crate::{at, eastwards};

fn with_element(start: f64, length: f64, gradients: (f64, f64), shape: ProfileShape) -> Alignment {
    let element = ProfileElement::new(PlanDistance::new(start), length, 400.0, gradients, shape).unwrap();
    eastwards(1000.0, PlanShape::Line).with_profile(Profile::new(vec![element]).unwrap())
}

#[test]
fn a_parabola_has_its_crest_where_the_gradient_is_zero() {
    let crest = at(&with_element(0.0, 300.0, (0.04, -0.02), ProfileShape::Parabola), 200.0);
    assert_abs_diff_eq!(crest.point().h.unwrap(), 404.0, epsilon = 1e-12);
    assert_abs_diff_eq!(crest.gradient().unwrap(), 0.0, epsilon = 1e-15);
}

#[test]
fn an_arc_lies_on_its_circle() {
    // From the bottom of a circle of radius 500 to its 3-4-5 point.
    let sag = with_element(0.0, 300.0, (0.0, 0.75), ProfileShape::Arc);
    for run in [0.0_f64, 140.0, 300.0] {
        assert_abs_diff_eq!(at(&sag, run).point().h.unwrap(), 900.0 - (250_000.0 - run * run).sqrt(), epsilon = 1e-12);
    }
}

#[test]
fn a_vertical_clothoid_is_the_plan_clothoid_stood_up() {
    for (from, to) in [(0.0, 0.004), (0.004, 0.0), (-0.001, -0.003)] {
        let plan = eastwards(200.0, PlanShape::Spiral(Transition::Linear, from, to));
        let end = at(&plan, 200.0);
        let shape = ProfileShape::Clothoid(from / (from + to));
        let upright = with_element(0.0, end.point().e, (0.0, end.direction().angle().tan()), shape);
        for point in [70.0, 200.0].map(|along| at(&plan, along).point()) {
            assert_abs_diff_eq!(at(&upright, point.e).point().h.unwrap(), 400.0 + point.n, epsilon = 1e-10);
        }
    }
}

#[test]
fn a_profile_reaches_a_millimetre_past_its_ends() {
    let short = with_element(100.0, 100.0, (1.0, 1.0), ProfileShape::Constant);
    let heights = [99.998, 99.999, 200.001, 200.002].map(|distance| at(&short, distance).point().h);
    assert_eq!(heights.map(|h| h.map(|h| (h * 1e3).round())), [None, Some(399_999.0), Some(500_001.0), None]);
}
