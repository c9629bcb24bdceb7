use achsband_alignment::Point;
use achsband_findings::Findings;
use foldhash::HashMap;
use uuid::Uuid;

use super::{Knots, SAME_VERTEX, with_chainage};
use crate::{Axis, Network, Projector, Reach};

/// A point beside an axis.
struct Abreast {
    chainage: f64,
    h: f64,
    separation: f64,
    is_on_nearest_axis: bool,
}

impl Network {
    /// The network with its flat axes lifted onto points within reach, such as sewer covers.
    ///
    /// A point counts for the axis that it is nearest to. An axis that is nearest to none takes all within its reach,
    /// as the second carriageway of a motorway does. Of several points abreast, the nearest counts.
    pub fn lifted_onto_points(&self, points: &[Point], reach: Reach, findings: &mut Findings) -> Option<Self> {
        let projector = Projector::new(self.axes(), reach);
        let starts: HashMap<Uuid, f64> =
            self.axes().iter().flat_map(with_chainage).map(|(segment, start)| (segment.id(), start)).collect();
        let mut by_axis: HashMap<Uuid, Vec<Abreast>> = HashMap::default();
        for (point, h) in points.iter().filter_map(|point| Some((*point, point.h?))) {
            let (candidates, mut axes) = (projector.candidates(point), Vec::new());
            for found in &candidates {
                let (place, separation) = (found.place(), found.separation());
                let axis = place.sector().axis().id();
                if !axes.contains(&axis) {
                    let chainage = starts[&place.sector().segment().id()] + place.distance().metres();
                    let is_on_nearest_axis = separation <= candidates[0].separation() + reach.tie;
                    by_axis.entry(axis).or_default().push(Abreast { chainage, h, separation, is_on_nearest_axis });
                    axes.push(axis);
                }
            }
        }
        self.lifted(|axis: &Axis, _| knots(by_axis.remove(&axis.id()).unwrap_or_default()), findings)
    }
}

fn knots(mut points: Vec<Abreast>) -> Knots {
    if points.iter().any(|point| point.is_on_nearest_axis) {
        points.retain(|point| point.is_on_nearest_axis);
    }
    points.sort_by(|a, b| a.chainage.total_cmp(&b.chainage));
    let abreast = points.chunk_by(|a, b| b.chainage - a.chainage <= SAME_VERTEX);
    let nearest = abreast.filter_map(|points| points.iter().min_by(|a, b| a.separation.total_cmp(&b.separation)));
    nearest.map(|point| (point.chainage, point.h)).collect()
}
