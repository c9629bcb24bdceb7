use achsband_alignment::Point;
use achsband_findings::{Findings, Origin};
use achsband_georef::{ControlPoint, Fit, Scaling};

use crate::{assert_near, codes};

const SQUARE: [[f64; 2]; 4] = [[50.0, 50.0], [-50.0, 50.0], [-50.0, -50.0], [50.0, -50.0]];

/// The project's origin is at 2600000, 1200000, 500. Its y axis points 3 east for 4 north, so its x axis points 4 east
/// for 3 south.
fn points(places: &[[f64; 2]], scale: f64) -> Vec<ControlPoint> {
    let point = |&[x, y]: &[f64; 2]| {
        let map = [2_600_000.0 + scale * (0.8 * x + 0.6 * y), 1_200_000.0 + scale * (0.8 * y - 0.6 * x), 502.0];
        ControlPoint::new("P", [x, y, 2.0].into(), map.into(), Origin::file("points.csv"))
    };
    places.iter().map(point).collect()
}

fn fit(points: &[ControlPoint], scaling: Scaling) -> (Option<Fit>, Findings) {
    let mut findings = Findings::new();
    (Fit::of(points, scaling, 0.05, &mut findings), findings)
}

#[track_caller]
fn assert_placed(fit: &Fit, scale: f64) {
    for (found, expected) in fit.placing.origin().into_iter().zip([2_600_000.0, 1_200_000.0, 500.0]) {
        assert_near(found, expected, 1e-6);
    }
    assert_near(fit.placing.rotation(), 0.75_f64.atan().to_degrees(), 1e-7);
    assert_near(fit.placing.scale(), scale, 1e-9);
}

#[test]
fn exact_points_give_their_placing() {
    for (scaling, scale) in [(Scaling::Fixed, 1.0), (Scaling::Free, 0.9996)] {
        let (fit, findings) = fit(&points(&[[10.0, 20.0], [300.0, -40.0], [120.0, 250.0]], scale), scaling);
        assert!(findings.is_empty(), "{findings}");
        assert_placed(&fit.unwrap(), scale);
    }
}

/// Each corner is 50 √2 m from the centre, and misses by that times the stretch.
#[test]
fn a_fixed_scale_leaves_a_stretch_in_the_residuals() {
    let fit = fit(&points(&SQUARE, 1.0002), Scaling::Fixed).0.unwrap();
    assert_placed(&fit, 1.0);
    assert_near(fit.rms(), 0.0002 * 50.0 * 2_f64.sqrt(), 1e-8);
}

#[test]
fn a_blunder_is_left_out_and_measured() {
    let mut points = points(&SQUARE, 1.0);
    points[2].map.e += 3.0;
    let (fit, findings) = fit(&points, Scaling::Fixed);
    let fit = fit.unwrap();
    assert_eq!(codes(&findings), ["blunder"]);
    assert_eq!(fit.residuals.iter().map(|it| it.is_outlier).collect::<Vec<_>>(), [false, false, true, false]);
    assert_near(fit.residuals[2].de, 3.0, 1e-6);
    assert_placed(&fit, 1.0);
}

#[test]
fn points_that_give_no_sound_fit_are_named() {
    let mut mirrored = points(&SQUARE, 1.0);
    for point in &mut mirrored {
        point.local = Point { e: -point.local.e, ..point.local };
    }
    for (points, scaling, code) in [
        (Vec::new(), Scaling::Fixed, "too_few_points"),
        (points(&SQUARE[..1], 1.0), Scaling::Fixed, "too_few_points"),
        (points(&[SQUARE[0]; 2], 1.0), Scaling::Fixed, "coincident_points"),
        (points(&SQUARE[..2], 1.0), Scaling::Fixed, "unchecked_fit"),
        (mirrored, Scaling::Fixed, "mirrored_points"),
        (points(&SQUARE, 0.3048), Scaling::Fixed, "points_do_not_fit"),
        (points(&SQUARE, 0.3048), Scaling::Free, "implausible_scale"),
    ] {
        assert_eq!(codes(&fit(&points, scaling).1), [code]);
    }
}
