//! The stretches of a road that lie in each zone.

use achsband_alignment::{Curve, PlanDistance, Polyline};
use achsband_lrs::{Axis, Stretch};
use geo::{BoundingRect, Coord, Intersects, Line, LinesIter, Polygon};

use crate::{Site, Subject, Zone};

/// Shorter stretches are where a road only touches a zone.
const SHORTEST: f64 = 0.001;

/// A stretch of an axis within one zone, or where nothing is known.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct HazardStretch<'a> {
    /// Where it lies.
    pub stretch: Stretch<'a>,
    /// Its map and process.
    pub subject: &'a Subject,
    /// Its zone, unless there is no data.
    pub zone: Option<&'a Zone>,
}

impl Site {
    /// In the order of the subjects, and then along the axis. What lies outside the site has no data either.
    pub fn along<'a>(&'a self, axis: &'a Axis) -> Vec<HazardStretch<'a>> {
        let mut found = Vec::new();
        for subject in &self.subjects {
            for (index, line) in axis.segments().iter().map(|segment| segment.line().curve()).enumerate() {
                let zones = self.zones.iter().filter(|zone| subject.has(zone));
                let mut spans: Vec<_> = zones
                    .flat_map(|zone| inside(line, &zone.polygon).into_iter().map(move |span| (span, Some(zone))))
                    .collect();
                let unknown = subject.unknown.iter().flat_map(|part| inside(line, part));
                spans.extend(unknown.chain(outside(line, &self.outline.0)).map(|span| (span, None)));
                spans.sort_by(|a, b| a.0[0].total_cmp(&b.0[0]));
                spans.dedup_by(|next, last| {
                    let joins = next.1.is_none() && last.1.is_none() && next.0[0] - last.0[1] < SHORTEST;
                    last.0[1] = if joins { next.0[1] } else { last.0[1] };
                    joins
                });
                found.extend(spans.into_iter().filter_map(|(span, zone)| {
                    let [from, to] = span.map(|distance| axis.place_at(index, PlanDistance::new(distance)));
                    Some(HazardStretch { stretch: from?.stretch_to(to?).ok()?, subject, zone })
                }));
            }
        }
        found
    }
}

/// The plan distances between which a line is in a polygon. Each piece between two crossings is judged by its middle.
fn inside(line: &Polyline, polygon: &Polygon) -> Vec<[f64; 2]> {
    let Some(bounds) = polygon.bounding_rect() else { return Vec::new() };
    let vertices = line.vertices().map(|at| Coord { x: at.e, y: at.n }).zip(line.distances().map(PlanDistance::metres));
    let mut cuts = vec![0.0, line.length().metres()];
    for ((a, start), (b, end)) in vertices
        .clone()
        .zip(vertices.skip(1))
        .filter(|((a, _), (b, _))| Line::new(*a, *b).bounding_rect().intersects(&bounds))
    {
        let cross = |p: Coord, q: Coord| p.x * q.y - p.y * q.x;
        let shares = polygon
            .lines_iter()
            .map(|side| [side.delta(), b - a].map(|along| cross(side.start - a, along) / cross(b - a, side.delta())));
        let crossing = shares.filter(|shares| shares.iter().all(|share| (-1e-9..=1.0 + 1e-9).contains(share)));
        cuts.extend(crossing.map(|[share, _]| start + share.clamp(0.0, 1.0) * (end - start)));
    }
    cuts.sort_by(f64::total_cmp);
    let holds = |piece: &&[f64]| {
        let middle = line
            .at(PlanDistance::new((piece[0] + piece[1]) / 2.0))
            .map(|pose| Coord { x: pose.point().e, y: pose.point().n });
        middle.is_ok_and(|middle| bounds.intersects(&middle) && polygon.intersects(&middle))
    };
    let mut spans = Vec::<[f64; 2]>::new();
    for piece in cuts.windows(2).filter(|piece| piece[1] - piece[0] >= SHORTEST).filter(holds) {
        match spans.last_mut().filter(|last| piece[0] - last[1] < SHORTEST) {
            Some(last) => last[1] = piece[1],
            None => spans.push([piece[0], piece[1]]),
        }
    }
    spans
}

fn outside(line: &Polyline, polygons: &[Polygon]) -> Vec<[f64; 2]> {
    let mut ends: Vec<f64> = polygons
        .iter()
        .flat_map(|polygon| inside(line, polygon))
        .flatten()
        .chain([0.0, line.length().metres()])
        .collect();
    ends.sort_by(f64::total_cmp);
    ends.as_chunks().0.iter().copied().filter(|[from, to]| to - from >= SHORTEST).collect()
}
