//! Points, given in place or by the name of a `CgPoint`.

use std::collections::HashMap;

use achsband_alignment::Point;
use achsband_fileio::decimal;
use achsband_fileio::xml::Element;
use achsband_findings::{Finding, message, quoted};

use super::node::Node;

/// A point that refers to one that refers to another is rare already.
const MOST_REFERENCES: usize = 8;

#[derive(PartialEq)]
enum Named {
    At(f64, f64),
    Like(Box<str>),
    /// It has no coordinates, or two points of this name differ.
    Unclear,
}

#[derive(Default)]
pub(super) struct Points(HashMap<Box<str>, Named>);

impl Points {
    pub(super) fn add(&mut self, point: Element<'_>) {
        let Some(name) = point.attribute("name") else { return };
        let mut numbers = point.text().split_whitespace().map(decimal::parse);
        let named = match (numbers.next().flatten().zip(numbers.next().flatten()), point.attribute("pntRef")) {
            (Some((north, east)), _) => Named::At(north, east),
            // A group lists its members by their own names.
            (None, Some(other)) if other == name => return,
            (None, Some(other)) => Named::Like(other.trim().into()),
            (None, None) => Named::Unclear,
        };
        let known = self.0.get(name.trim()).is_some_and(|known| *known != named);
        self.0.insert(name.trim().into(), if known { Named::Unclear } else { named });
    }

    /// The point of an element such as `Start`, in metres. The northing comes first.
    pub(super) fn of(&self, node: &Node, unit: f64) -> Result<Point, Finding> {
        match (&node.coordinates(3)?[..], node.attribute("pntRef")) {
            ([north, east] | [north, east, _], _) => Ok(Point::new(east * unit, north * unit)),
            ([], Some(name)) => self.named(name, node, unit),
            _ => Err(node.unexpected(message!("landxml-no-point", text = quoted(&node.text)))),
        }
    }

    pub(super) fn named(&self, name: &str, user: &Node, unit: f64) -> Result<Point, Finding> {
        let mut next = name;
        for _ in 0..MOST_REFERENCES {
            match self.0.get(next) {
                Some(Named::At(north, east)) => return Ok(Point::new(east * unit, north * unit)),
                Some(Named::Like(other)) => next = other,
                Some(Named::Unclear) => break,
                None => {
                    let fault = message!("landxml-unknown-point", point = quoted(next)).error("dangling_reference");
                    return Err(user.blame(fault));
                }
            }
        }
        Err(user.blame(message!("landxml-unclear-point", point = quoted(name)).error("invalid_value")))
    }
}
