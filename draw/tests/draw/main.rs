//! Drawings, measured in their SVG against the sizes of what they show.
#![cfg(test)]

mod holes;
mod zones;

use achsband_draw::Picture;

/// The one line of the SVG that holds this.
#[track_caller]
fn element<'p>(picture: &'p Picture, part: &str) -> &'p str {
    let lines: Vec<&str> = picture.svg().lines().filter(|line| line.contains(part)).collect();
    assert_eq!(lines.len(), 1, "{part}");
    lines[0]
}

fn attribute<'e>(element: &'e str, name: &str) -> &'e str {
    element.split(&format!(" {name}=\"")).nth(1).unwrap().split('"').next().unwrap()
}

fn number(element: &str, name: &str) -> f64 {
    attribute(element, name).parse().unwrap()
}

/// The SVG rounds each coordinate to a tenth of a pixel.
#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() < 0.5, "{found} is not {expected}");
}
