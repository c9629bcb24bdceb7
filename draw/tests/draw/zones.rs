use achsband_draw::{Picture, Rings, ZoneMap};

use crate::{assert_near, attribute, element, number};

fn rectangle([west, south, east, north]: [f64; 4]) -> Rings {
    let corners = [[west, south], [east, south], [east, north], [west, north]];
    vec![corners.map(|[e, n]| [2_600_000.0 + e, 1_200_000.0 + n]).into()]
}

/// A site of 400 by 200 m. Its western half is red, and its north-eastern quarter blue.
fn site() -> Picture {
    let mut map = ZoneMap::new("Site", rectangle([0.0, 0.0, 400.0, 200.0]));
    map.classes.push(("west".into(), [255, 0, 0], vec![rectangle([0.0, 0.0, 200.0, 200.0])]));
    map.classes.push(("north-east".into(), [0, 0, 255], vec![rectangle([200.0, 100.0, 400.0, 200.0])]));
    map.draw()
}

/// The left, top, right and bottom of the rectangle in a colour.
fn bounds(picture: &Picture, colour: &str) -> [f64; 4] {
    let path = attribute(element(picture, &format!("evenodd\" fill=\"{colour}\"")), "d");
    let numbers: Vec<f64> = path.split(['M', 'L', 'Z', ' ']).filter_map(|word| word.parse().ok()).collect();
    let [left, bottom, _, _, right, top, _, _] = numbers[..] else { panic!("{path}") };
    [left, top, right, bottom]
}

#[test]
fn north_is_up_and_both_directions_have_one_scale() {
    let picture = site();
    let ([left, top, right, bottom], blue) = (bounds(&picture, "#ff0000"), bounds(&picture, "#0000ff"));
    let side = right - left;
    assert!(side > 100.0);
    assert_near(bottom - top, side);
    for (found, expected) in blue.into_iter().zip([right, top, right + side, top + side / 2.0]) {
        assert_near(found, expected);
    }
}

#[test]
fn the_scale_bar_is_as_long_as_it_says() {
    let picture = site();
    let [left, _, right, _] = bounds(&picture, "#ff0000");
    let (start, end) = (element(&picture, ">0</text>"), element(&picture, " m</text>"));
    let metres: f64 = end.split('>').nth(1).unwrap().split(' ').next().unwrap().parse().unwrap();
    assert_near(number(end, "x") - number(start, "x"), (right - left) * metres / 200.0);
}

/// A PNG states its width and height in the bytes 16 to 23.
#[test]
fn a_png_has_two_pixels_to_each_of_the_svg() {
    let picture = site();
    let (png, root) = (picture.png().unwrap(), element(&picture, "<svg"));
    let size = [16, 20].map(|at| f64::from(u32::from_be_bytes(png[at..at + 4].try_into().unwrap())));
    assert_eq!(size, ["width", "height"].map(|side| 2.0 * number(root, side)));
}

#[test]
fn an_outline_without_an_area_still_gives_a_picture() {
    for outline in [Vec::new(), vec![Vec::new()], rectangle([0.0; 4])] {
        let picture = ZoneMap::new("Nothing", outline).draw();
        assert!(picture.svg().contains(">Nothing</text>") && !picture.svg().contains("NaN"));
    }
}
