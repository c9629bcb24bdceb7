use achsband_draw::Scene;
use achsband_findings::{Findings, Origin};
use achsband_geology::{Attribute, Cell, Draft, Ground, Rows, Sheet};
use achsband_lrs::Reach;

use crate::{assert_near, number};

/// The hole `A` has 10 m of red over 30 m of blue. `B` has no log.
fn ground() -> Ground {
    let [mut collars, mut intervals] = [Sheet::Borehole, Sheet::Interval].map(|it| Rows::new(it, Origin::file("site")));
    let cell = |attribute: Attribute, value: Cell<'static>| (attribute.heading(), value);
    for (hole, e) in [("A", 2_600_000.0), ("B", 2_600_050.0)] {
        let place = [(Attribute::E, e), (Attribute::N, 1_200_000.0), (Attribute::H, 500.0)];
        let place = place.map(|(axis, metres)| cell(axis, metres.into()));
        collars.push(None, place.into_iter().chain([cell(Attribute::Borehole, hole.into())]));
    }
    for (from, to, colour) in [(0.0, 10.0, "#FF0000"), (10.0, 40.0, "#0000FF")] {
        let depths = [cell(Attribute::From, from.into()), cell(Attribute::To, to.into())];
        let others = [cell(Attribute::Borehole, "A".into()), cell(Attribute::Colour, colour.into())];
        intervals.push(None, depths.into_iter().chain(others));
    }
    let (mut draft, mut findings) = (Draft::new(), Findings::new());
    draft.add_rows(collars).unwrap();
    draft.add_rows(intervals).unwrap();
    let ground = draft.finish(&mut findings);
    assert!(!findings.has_errors(), "{findings}");
    ground
}

#[test]
fn a_log_is_to_scale_and_runs_downwards() {
    let picture = Scene::new(None).ground(&ground()).log(Some("a")).unwrap();
    // The column comes before the swatches beside its text.
    let [red, blue] =
        ["#ff0000", "#0000ff"].map(|colour| picture.svg().lines().find(|line| line.contains(colour)).unwrap());
    assert!(number(red, "height") > 50.0);
    assert_near(number(blue, "height"), 3.0 * number(red, "height"));
    assert_near(number(blue, "y"), number(red, "y") + number(red, "height"));
}

#[test]
fn a_log_needs_one_hole() {
    let ground = ground();
    let scene = Scene::new(None).ground(&ground);
    let fault = scene.log(None).unwrap_err();
    assert_eq!((fault.option().as_deref(), fault.help()), (Some("borehole"), Some("there are `A`, `B`")));
    assert_eq!(scene.log(Some("C")).unwrap_err().code(), "unknown_borehole");
}

#[test]
fn an_empty_scene_gives_no_drawing() {
    let scene = Scene::new(None);
    for drawing in [scene.map(), scene.band(None, None), scene.profile(Reach::default()), scene.log(None)] {
        assert_eq!(drawing.unwrap_err().code(), "nothing_to_draw");
    }
}
