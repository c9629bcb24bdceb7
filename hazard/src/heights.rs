//! The heights at which zones are laid beside a road.

use achsband_alignment::{Curve, PlanDistance};
use achsband_findings::{Findings, message};
use achsband_lrs::Network;
use geo::{BoundingRect, Intersects, Point, Polygon};
use rstar::primitives::GeomWithData;
use rstar::{AABB, RTree};

use crate::Site;

/// The road's height is taken about every so many metres.
const SPACING: f64 = 10.0;
/// So many of those heights give a zone's mean well enough, and bound the work for a large zone.
const MOST_PER_ZONE: usize = 500;

/// Places in plan, each with its height.
type Samples = RTree<GeomWithData<[f64; 2], f64>>;

impl Site {
    /// A height for each of its zones: the mean height of the roads within the zone, else that of the nearest road.
    ///
    /// Without a road that has heights the list is empty, and `findings` gets the warning `no_heights`.
    pub fn heights_along(&self, roads: Option<&Network>, findings: &mut Findings) -> Vec<f64> {
        let samples = roads.map(samples_of).unwrap_or_default();
        if samples.size() == 0 && !self.zones.is_empty() {
            let doubt = message!("hazard-site-without-height").warning("no_heights");
            findings.push(doubt.advise(message!("hazard-give-height")));
        }
        self.zones.iter().map_while(|zone| height_of(&zone.polygon, &samples)).collect()
    }
}

fn samples_of(roads: &Network) -> Samples {
    let mut samples = Vec::new();
    for line in roads.segments().map(|segment| segment.line().curve()) {
        let length = line.length().metres();
        let count = (length / SPACING).ceil().max(1.0);
        let middles = (0..count as usize).map(|piece| PlanDistance::new((piece as f64 + 0.5) * length / count));
        let points = middles.filter_map(|distance| line.at(distance).ok()).map(|pose| pose.point());
        samples.extend(points.filter_map(|point| Some(GeomWithData::new([point.e, point.n], point.h?))));
    }
    RTree::bulk_load(samples)
}

fn height_of(zone: &Polygon, samples: &Samples) -> Option<f64> {
    let bounds = zone.bounding_rect()?;
    let near: Vec<_> =
        samples.locate_in_envelope(AABB::from_corners(bounds.min().into(), bounds.max().into())).collect();
    let some = near.iter().step_by(near.len().div_ceil(MOST_PER_ZONE).max(1));
    let within: Vec<f64> = some.filter(|it| zone.intersects(&Point::from(*it.geom()))).map(|it| it.data).collect();
    let height = match within.len() {
        0 => samples.nearest_neighbor(bounds.center().into())?.data,
        count => within.iter().sum::<f64>() / count as f64,
    };
    Some((height * 1e3).round() / 1e3)
}
