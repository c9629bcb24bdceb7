//! A manhole or another work that stands at one place, from its nodes and covers.

use achsband_findings::{Findings, message};

use super::SewerShape;
use super::parts::{Parts, about, size_in_metres};
use crate::read::xtf::Record;
use crate::{Geometry, Vertex};

pub(super) fn of(record: &Record, parts: &Parts, findings: &mut Findings) -> (Option<Geometry>, SewerShape) {
    let [nodes, covers] =
        [&parts.nodes, &parts.covers].map(|spots| spots.get(&record.id).map_or(&[][..], Vec::as_slice));
    let bottom = nodes.iter().filter_map(|node| node.level).reduce(f64::min);
    let top = covers.iter().filter_map(|cover| cover.level).reduce(f64::max);
    if let Some((bottom, top)) = bottom.zip(top).filter(|(bottom, top)| top <= bottom) {
        findings.push(about(
            record,
            message!("sewer-cover-below-bottom", top, bottom)
                .warning("cover_below_bottom")
                .advise(message!("sewer-check-levels")),
        ));
    }
    let deepest = nodes.iter().filter(|node| node.level == bottom);
    let place = deepest.chain(nodes).chain(covers).find_map(|spot| spot.place).or_else(|| middle(record));
    (
        place.map(Geometry::Point),
        SewerShape::Chamber { bottom, top, diameter: size_in_metres(record, "Dimension1", findings) },
    )
}

/// A work without a known size is a point, at the level of its cover, else of its floor.
pub(super) fn point_of(record: &Record, parts: &Parts, findings: &mut Findings) -> (Option<Geometry>, SewerShape) {
    match of(record, parts, findings) {
        (Some(Geometry::Point(place)), SewerShape::Chamber { bottom, top, .. }) => {
            (Some(Geometry::Point(Vertex { h: top.or(bottom), ..place })), SewerShape::Point)
        }
        _ => (None, SewerShape::Point),
    }
}

/// The middle of the box around its outline.
fn middle(record: &Record) -> Option<Vertex> {
    let (_, outline) = record.shapes.iter().find(|(name, _)| name.starts_with("Detailgeometrie"))?;
    let between_extremes = |axis: fn(&Vertex) -> f64| {
        Some(outline.vertices().map(axis).reduce(f64::min)?.midpoint(outline.vertices().map(axis).reduce(f64::max)?))
    };
    Some(Vertex::new(between_extremes(|vertex| vertex.e)?, between_extremes(|vertex| vertex.n)?))
}
