use achsband_lrs::{LocateError, Location, Selection};

use crate::sketch::{STRAIGHT, axis, network, point};

#[test]
fn u_is_field_length_and_v_is_to_the_right() {
    let network = network(axis("N1", &[STRAIGHT], 1.1));
    let place = network.locate(&Location::new("CH:N1=", "1", 55.0).with_offsets(2.0, 1.0)).unwrap();
    assert_eq!(
        (place.point(), place.measure().metres(), place.distance().metres()),
        (point(150.0, -2.0), 165.0, 150.0)
    );
}

#[test]
fn both_ends_are_found_and_nothing_is_clamped() {
    let network = network(axis("N1", &[STRAIGHT], 1.1));
    let east = |bp, u| {
        let place = network.locate(&Location::new("CH:N1=", bp, u));
        place.map(|place| (place.point().e - 2_600_000.0, place.is_beyond_sector()))
    };
    assert_eq!(east("0", 0.0), Ok((0.0, false)));
    assert_eq!(east("2", 0.0), Ok((300.0, false)));
    assert_eq!(east("1", 220.0005), Ok((300.0, false)));
    assert_eq!(east("0", 165.0), Ok((150.0, true)));
    assert_eq!(east("1", 220.001), Err(LocateError::OffAxis { u: 220.001, most: 220.0 }));
    assert_eq!(east("1", -0.001), Err(LocateError::OffAxis { u: -0.001, most: 220.0 }));
    assert_eq!(east("1", f64::NAN), Err(LocateError::InvalidValue));
}

#[test]
fn a_closed_loop_keeps_both_of_its_ends() {
    let network = network(axis("Ring", &[&[(0.0, 0.0, "0"), (40.0, 0.0, ""), (40.0, 30.0, ""), (0.0, 0.0, "1")]], 1.0));
    let [start, end] = ["0", "1"].map(|bp| network.locate(&Location::new("CH:Ring=", bp, 0.0)).unwrap());
    assert_eq!((start.point(), end.point(), end.measure().metres()), (point(0.0, 0.0), point(0.0, 0.0), 120.0));
}

#[test]
fn names_are_found_as_people_type_them_and_a_wrong_one_gets_the_nearest() {
    let line = [(0.0, 0.0, "00"), (50.0, 0.0, "0.7"), (90.0, 0.0, "1")];
    let network = network([axis("Hölzliweg", &[&line], 1.0), axis("N1", &[STRAIGHT], 1.0)].concat());
    assert_eq!(network.sector(" ch:HÖLZLIWEG=", "BP 0,7").unwrap().sector().name(), "0.7");
    let nearest = |axis, bp| network.nearest_spelling(&network.sector(axis, bp).unwrap_err());
    assert_eq!((nearest("CH:Holzliweg+", "0"), nearest("CH:Hölzliweg=", "0")), (Some("CH:Hölzliweg="), Some("00")));
}

#[test]
fn a_location_is_read_in_each_of_its_spellings() {
    let expected = Location::new("0353:Bern - Köniz v=", "39", 753.5).with_offsets(2.0, -1.5);
    assert_eq!(expected.to_string(), "0353:Bern - Köniz v= 39+753.500 v=2.000 w=-1.500");
    for tail in ["39+753.500 v=2.000 w=-1.500", "BP39; u=753.5m; v=2m; w=-1.5m", "pr 39 + 753,5 W = −1,5 V=+2"] {
        assert_eq!(format!("0353:Bern - Köniz v= {tail}").parse(), Ok(expected.clone()), "{tail}");
    }
    for wrong in ["", "CH:N1+", "CH:N1+ 10", "CH:N1 10+5", "CH:N1+ 10+NaN", "CH:N1+ 10+5 v=1 v=2", "CH:N1+ 10+5 x=1"] {
        assert!(wrong.parse::<Location>().is_err(), "{wrong}");
    }
}

#[test]
fn a_selection_keeps_whole_segments_of_the_named_axes() {
    let far = [(1000.0, 0.0, "3"), (1100.0, 0.0, "4")];
    let whole = network([axis("N1", &[STRAIGHT, &far], 1.0), axis("N2", &[STRAIGHT], 1.0)].concat());
    let part = whole.clone().split(&Selection::new().axis("CH:N1=").within(point(70.0, 5.0), point(60.0, -5.0)));
    assert_eq!(part.unwrap().0, network(axis("N1", &[STRAIGHT], 1.0)));
    assert_eq!(whole.clone().split(&Selection::new().axis("CH:N3=")).unwrap_err()[0].code(), "unknown_axis");
    let empty = whole.split(&Selection::new().within(point(0.0, 1.0), point(9.0, 9.0)));
    assert_eq!(empty.unwrap_err()[0].code(), "empty_selection");
}
