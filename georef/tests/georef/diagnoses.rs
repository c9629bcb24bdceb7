use achsband_alignment::Point;
use achsband_findings::Origin;
use achsband_georef::{Georeferencing, Stated};

use crate::codes;

const BERN: Point = Point { e: 2_600_000.0, n: 1_200_000.0, h: None };

fn stated<T>(value: T, line: u64) -> Option<Stated<T>> {
    Some(Stated { value, origin: Origin::file("model.ifc").at_line(line) })
}

/// A model whose site is placed at the origin of the Swiss projection.
fn in_bern() -> Georeferencing {
    let mut model = Georeferencing::new(Origin::file("model.ifc"));
    (model.placed_at, model.system) = (stated(BERN, 10), Some("EPSG:2056".into()));
    model
}

#[test]
fn a_model_without_a_place_is_told_the_command_that_gives_it_one() {
    let findings = Georeferencing::new(Origin::file("model.ifc")).diagnose();
    assert_eq!(codes(&findings), ["not_georeferenced"]);
    assert!(findings[0].help().unwrap().starts_with("achsband georef set \"model.ifc\""));
}

#[test]
fn an_offset_given_twice_names_both_places() {
    let mut model = in_bern();
    assert!(model.diagnose().is_empty());
    model.drawn_at = stated(BERN, 20);
    let findings = model.diagnose();
    assert_eq!(codes(&findings), ["offset_twice"]);
    assert!(findings[0].message().ends_with("1200000.000 in a placement; 2600000.000, 1200000.000 in the geometry"));
    assert_eq!(findings[0].origin().unwrap().line(), Some(20));
}

/// A hundredth of a degree of latitude is 1.1 km.
#[test]
fn a_latitude_may_be_that_of_the_town() {
    let with = |angles| {
        let mut model = in_bern();
        model.on_globe = stated(angles, 5);
        model.diagnose()
    };
    assert!(with([7.4386, 46.99]).is_empty());
    assert_eq!(codes(&with([7.4386, 47.0])), ["latitude_mismatch"]);
    assert_eq!(codes(&with([0.0, 0.0])), ["default_latitude"]);
}
