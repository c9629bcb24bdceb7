use achsband_geology::{DipSign, Draft};

use crate::{COLLAR, assert_at, codes, read};

/// 100 m at 30° off plumb, due east.
const FOOT: [f64; 3] = [50.0, 0.0, -86.6025];

#[test]
fn a_quarter_circle_ends_one_radius_down_and_one_aside() {
    let (ground, _) = read(Draft::new(), &[COLLAR, "borehole,md,azimuth,inclination\nW,0,0,0\nW,157.0796327,0,90\n"]);
    assert_at(&ground, 157.0796327, [0.0, 100.0, -100.0]);
}

#[test]
fn coordinates_beside_a_survey_do_not_stop_it() {
    for survey in [
        "md,inc,azi,North,East\n0,30,90,0,0\n100,30,90,0,50\n",
        "hole,md,inc,azi,x,y,z\nW,0,30,90,0,0,0\nW,100,30,90,50,0,-86.6\n",
        "hole,md,inc,azi,x,y,RL\nW,100,30,90,50,0,413.4\n",
        "md,inc,azi,Easting,Northing\n0,30,90,2600000,1200000\n100,30,90,2600050,1200000\n",
        "md,inc,azi,North,East\n0,30,90,0,0\n100,30,90,0.0 N,50.0 E\n",
    ] {
        let (ground, findings) = read(Draft::new(), &[COLLAR, survey]);
        assert_eq!((codes(&findings), ground.epsg()), (vec![], Some(2056)), "{survey}");
        assert_at(&ground, 100.0, FOOT);
    }
    let with_both = "md,inc,azi,North,East,Northing,Easting\n100,30,90,0,50,1200000,2600050\n";
    let (ground, findings) = read(Draft::new(), &[COLLAR, with_both]);
    assert_eq!(codes(&findings), ["not_carried"]);
    assert_at(&ground, 100.0, FOOT);
}

#[test]
fn vertices_from_the_collar_come_before_the_angles_beside_them() {
    let both = "md,inc,azi,e,n,h\n0,0,0,2600000,1200000,500\n50,0,0,2600030,1200000,460\n";
    assert_at(&read(Draft::new(), &[COLLAR, both]).0, 50.0, [30.0, 0.0, -40.0]);
}

#[test]
fn offsets_show_up_an_angle_that_counts_from_the_horizontal() {
    let (_, findings) = read(Draft::new(), &[COLLAR, "md,inc,azi,North,East\n0,60,90,0,0\n100,60,90,0,50\n"]);
    assert_eq!(codes(&findings), ["survey_mismatch"]);
    assert!(findings[0].message().contains("36.603 m"), "{findings}");
}

#[test]
fn an_empty_survey_is_named() {
    assert_eq!(codes(&read(Draft::new(), &[COLLAR, "borehole,md,azimuth,inclination\n"]).1), ["no_rows"]);
}

#[test]
fn only_rounding_may_take_an_angle_past_its_limit() {
    let with = |angles: &str| {
        let survey = format!("md,azimuth,dip\n100,{angles}\n");
        read(Draft::new().dip(DipSign::DownPositive), &[COLLAR, &survey])
    };
    for plumb in ["0,90.000002", ",89.999998", "360.00001,90"] {
        assert_at(&with(plumb).0, 100.0, [0.0, 0.0, -100.0]);
    }
    for wrong in ["0,95", "0,90.1", "361,45"] {
        assert_eq!(codes(&with(wrong).1), ["invalid_value"]);
    }
}

#[test]
fn a_hole_that_is_longer_than_deep_needs_its_course() {
    let export = |depth| {
        format!(
            "OriginalName;LocationX;LocationY;ElevationZ;TotalDepth;TotalDepthTvd\nW;2600000;1200000;500;100;{depth}\n"
        )
    };
    assert_eq!(codes(&read(Draft::new(), &[&export("86.6")]).1), ["missing_course"]);
    assert!(read(Draft::new(), &[&export("100")]).1.is_empty());
    assert!(read(Draft::new(), &[&export("86.6"), "MD_m;HAZI_deg;DEVI_deg\n100;90;30\n"]).1.is_empty());
}

#[test]
fn namesakes_in_two_projects_are_two_holes() {
    let export =
        |row| format!("Id;OriginalName;ProjectName;LocationX;LocationY;ElevationZ\n{row};2600000;1200000;500\n");
    let (first, second) = (export("1001;KB1;A"), export("1002;KB1;B"));
    let (ground, findings) = read(Draft::new(), &[&first, &second, "borehole,from,to\nKB1 (1002),0,5\nKB1,0,5\n"]);
    let holes: Vec<_> = ground.holes().iter().map(|hole| (hole.id(), hole.intervals.len())).collect();
    assert_eq!(holes, [("KB1 (1001)", 0), ("KB1 (1002)", 1)]);
    assert_eq!(codes(&findings), ["repeated_id", "repeated_id", "unknown_borehole"]);
    assert!(read(Draft::new(), &[&first, &first]).1.has_errors());
}
