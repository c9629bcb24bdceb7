use std::f64::consts::PI;

use achsband_alignment::{Curve, GeometryError, HoleDistance, Point, SurveyStation, WellPath};

const COLLAR: Point = Point::new(2_667_468.567, 1_158_885.383).with_height(1733.96);

fn survey(stations: &[[f64; 3]], length: f64) -> Result<WellPath, GeometryError> {
    let station =
        |&[depth, azimuth, inclination]: &[f64; 3]| SurveyStation::new(HoleDistance::new(depth), azimuth, inclination);
    WellPath::from_survey(COLLAR, &stations.iter().map(station).collect::<Vec<_>>())?
        .extended_to(HoleDistance::new(length))
}

fn assert_offset(path: &WellPath, depth: f64, expected: [f64; 3]) {
    let at = path.at(HoleDistance::new(depth)).unwrap().point();
    let offset = [at.e - COLLAR.e, at.n - COLLAR.n, at.h.unwrap() - COLLAR.h.unwrap()];
    assert!(offset.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-8), "{depth}: {offset:?} {expected:?}");
}

#[test]
fn a_quarter_circle_is_exact_and_the_hole_runs_straight_on() {
    let (path, radius) = (survey(&[[0.0, 90.0, 0.0], [100.0, 90.0, 90.0]], 130.0).unwrap(), 200.0 / PI);
    for depth in [0.0, 12.5, 50.0, 100.0] {
        assert_offset(&path, depth, [radius * (1.0 - (depth / radius).cos()), 0.0, -radius * (depth / radius).sin()]);
    }
    assert_offset(&path, 130.0, [radius + 30.0, 0.0, -radius]);
    assert!(path.at(HoleDistance::new(130.1)).is_err());
}

#[test]
fn a_level_turn_has_the_curvature_of_its_circle() {
    let pose = survey(&[[0.0, 0.0, 90.0], [50.0 * PI, 270.0, 90.0]], 0.0).unwrap().at(HoleDistance::new(40.0)).unwrap();
    assert!((pose.curvature() - 0.01).abs() < 1e-12);
}

#[test]
fn no_station_one_station_azimuth_360_and_a_repeated_depth_are_straight() {
    assert_offset(&survey(&[], 20.0).unwrap(), 20.0, [0.0, 0.0, -20.0]);
    assert_offset(&survey(&[], 0.0).unwrap(), 0.0, [0.0; 3]);
    let tilted = [0.0, 50.0, -100.0 * 0.75_f64.sqrt()];
    for stations in [&[[20.0, 0.0, 30.0]][..], &[[0.0, 360.0, 30.0], [60.0, 0.0, 30.0]], &[[40.0, 0.0, 30.0]; 2]] {
        assert_offset(&survey(stations, 100.0).unwrap(), 100.0, tilted);
    }
}

#[test]
fn a_plumb_hole_has_a_tangent() {
    let tangent = survey(&[], 5.0).unwrap().at(HoleDistance::new(1.0)).unwrap().tangent();
    assert!(tangent[0].hypot(tangent[1]) < 1e-15 && tangent[2] == -1.0);
}

#[test]
fn stations_that_fall_or_turn_back_are_refused() {
    assert_eq!(survey(&[[10.0, 0.0, 0.0], [5.0, 0.0, 0.0]], 0.0), Err(GeometryError::OutOfOrder(2)));
    assert_eq!(survey(&[[0.0, 0.0, 0.0], [5.0, 0.0, 180.0]], 0.0), Err(GeometryError::TurnsBack(5.0)));
}

#[test]
fn chords_keep_their_tolerance() {
    let path = survey(&[[10.0, 90.0, 0.0], [110.0, 90.0, 90.0]], 130.0).unwrap();
    let stops: Vec<f64> =
        path.stroke(HoleDistance::new(5.0), HoleDistance::new(120.0), 0.002).iter().map(|at| at.metres()).collect();
    assert_eq!((&stops[..2], &stops[stops.len() - 2..]), (&[5.0, 10.0][..], &[110.0, 120.0][..]));
    let (radius, chord) = (200.0 / PI, stops[2] - stops[1]);
    assert!((0.0018..=0.002).contains(&(radius * (1.0 - (chord / radius / 2.0).cos()))));
}
