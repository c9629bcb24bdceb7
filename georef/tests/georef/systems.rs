use achsband_alignment::Point;
use achsband_georef::System;

use crate::assert_near;

/// The angles are from `gdaltransform -s_srs EPSG:N -t_srs EPSG:4326` of GDAL 3.6.2.
#[test]
fn the_way_to_the_globe_and_back_agrees_with_gdal() {
    for (epsg, [e, n], angles) in [
        (2056, [2_600_000.0, 1_200_000.0], [7.438_632_421, 46.951_082_772]),
        (2056, [2_683_000.0, 1_248_000.0], [8.537_690_296, 47.377_607_216]),
        (2056, [2_500_000.0, 1_118_000.0], [6.142_954_192, 46.206_006_993]),
        (2056, [2_830_000.0, 1_170_000.0], [10.443_368_223, 46.641_600_142]),
        (25832, [691_000.0, 5_335_000.0], [11.567_501_229, 48.139_558_350]),
    ] {
        let (system, point) = (System::of(epsg).unwrap(), Point::new(e, n));
        let [longitude, latitude] = system.to_globe(point).unwrap();
        assert_near(longitude, angles[0], 1e-8);
        assert_near(latitude, angles[1], 1e-8);
        assert_near(system.to_map(angles).unwrap().distance_to(point), 0.0, 0.001);
    }
}

/// The Swiss map is a Mercator projection of a sphere, so it stretches by cosh(x / R) at x metres north of Bern.
#[test]
fn distortion_follows_the_closed_forms() {
    const RADIUS: f64 = 6_378_815.9;
    let alpine = Point::new(2_600_000.0, 1_100_000.0).with_height(2000.0);
    let swiss = System::of(2056).unwrap().distortion(alpine).unwrap();
    assert_near(swiss.projection, (100_000.0 / RADIUS).cosh(), 1e-7);
    assert_near(swiss.height, RADIUS / (RADIUS + 2000.0), 1e-9);
    assert_near(swiss.convergence, 0.0, 1e-6);

    let utm = System::of(25832).unwrap();
    assert_near(utm.distortion(Point::new(500_000.0, 5_300_000.0)).unwrap().projection, 0.9996, 1e-8);
    // The zone's meridian is at 9°, and grid north turns by atan(tan Δλ sin φ) beside it.
    let convergence = (2.567_501_229_f64.to_radians().tan() * 48.139_558_35_f64.to_radians().sin()).atan().to_degrees();
    assert_near(utm.distortion(Point::new(691_000.0, 5_335_000.0)).unwrap().convergence, convergence, 1e-4);
}

#[test]
fn a_point_outside_its_system_is_told_its_likely_mistake() {
    let utm = System::of(25832).unwrap();
    assert_eq!(utm.check(Point::new(691_000.0, 5_335_000.0)), Ok(()));
    for (e, n, mistake) in [
        (5_335_000.0, 691_000.0, "east and north are swapped"),
        (32_691_000.0, 5_335_000.0, "the number of its zone"),
        (691_000_000.0, 5_335_000_000.0, "millimetres"),
    ] {
        let fault = utm.check(Point::new(e, n)).unwrap_err();
        assert!(fault.code() == "outside_crs" && fault.message().contains(mistake), "{fault}");
    }
}

#[test]
fn values_that_are_no_place_give_no_place() {
    let swiss = System::of(2056).unwrap();
    for value in [f64::NAN, f64::INFINITY, 1e300] {
        assert_eq!((swiss.to_globe(Point::new(value, value)), swiss.to_map([value, value])), (None, None));
        assert!(swiss.check(Point::new(value, value)).is_err());
    }
    assert!(System::of(4326).is_none() && System::is_geographic(4326));
}

#[test]
fn a_system_in_survey_feet_has_their_legal_size() {
    assert_near(System::unit_of(2263), 1200.0 / 3937.0, 1e-12);
}
