//! Gives the events of a model their locations, once the network has been built.

use achsband_alignment::{PlanDistance, Point};
use achsband_findings::{Findings, fixed, message};
use achsband_lrs::{Axis, Event, Network, Place, Projector, Reach, to_millimetre};
use foldhash::HashMap;
use uuid::Uuid;

use super::write::on_map;
use crate::rbbs::FILE_ROUNDING;

/// An event as its model has it: with places on the map, and the locations that were written beside them.
#[derive(Clone, Debug)]
pub struct PlacedEvent {
    /// Its locations are still to be filled in.
    pub(super) event: Event,
    pub(super) ends: Vec<End>,
    /// The properties that repeat its `u`.
    pub(super) stated: Vec<(&'static str, f64)>,
}

#[derive(Clone, Debug)]
pub(super) struct End {
    /// The id of its reference point, and U, V and W.
    pub(super) carried: Option<(Uuid, [f64; 3])>,
    pub(super) referent: Spot,
    pub(super) product: Option<Spot>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Spot {
    pub(super) point: Point,
    /// The segment and the distance, if the placement is linear.
    pub(super) along: Option<(Uuid, PlanDistance)>,
}

impl PlacedEvent {
    /// The events with their locations on the network of their model. One that has moved gets a new location.
    pub fn locate_all(events: Vec<Self>, network: &Network, findings: &mut Findings) -> Vec<Event> {
        let numbered =
            |axis| Axis::segments(axis).iter().enumerate().map(move |(at, segment)| (segment.id(), (axis, at)));
        let resolver = Resolver {
            network,
            segments: network.axes().iter().flat_map(numbered).collect(),
            anywhere: Default::default(),
        };
        events.into_iter().filter_map(|placed| resolver.event(placed, findings)).collect()
    }
}

struct Resolver<'n> {
    network: &'n Network,
    segments: HashMap<Uuid, (&'n Axis, usize)>,
    anywhere: std::cell::OnceCell<Projector<'n>>,
}

impl<'n> Resolver<'n> {
    fn event(&self, PlacedEvent { mut event, ends, stated }: PlacedEvent, findings: &mut Findings) -> Option<Event> {
        let Some(places) = ends.iter().map(|end| self.end(end, &event, findings)).collect::<Option<Vec<_>>>() else {
            findings.push(event.blame(message!("ifc-event-off-network").error("off_axis")));
            return None;
        };
        let written: Option<Vec<f64>> = ends.iter().map(|end| Some(end.carried?.1[0])).collect();
        for (name, u) in stated {
            let mut known = written.iter().flatten().copied().chain(places.iter().map(Place::u));
            if written.is_some() && !known.any(|known| (known - u).abs() <= FILE_ROUNDING) {
                let finding =
                    message!("ifc-event-property-differs", name, u = fixed(u, 3)).warning("placement_mismatch");
                findings.push(event.blame(finding));
            }
        }
        let stretch = places.first()?.stretch_to(*places.last()?);
        let stretch = findings.keep(stretch.map_err(|error| event.blame(error.to_finding())))?;
        (event.from, event.to) = (stretch.from().location(), event.to.take().map(|_| stretch.to().location()));
        let own = ends.first()?.product.map(|spot| spot.point).filter(|_| event.to.is_none());
        event.surveyed = own.filter(|own| own.distance_to(stretch.from().point()) > FILE_ROUNDING);
        Some(event)
    }

    /// Planners move the product, and tools that know referents move both. So the product comes first.
    fn end(&self, end: &End, event: &Event, findings: &mut Findings) -> Option<Place<'n>> {
        let sector = end.carried.and_then(|(marker, _)| self.network.sector_by_id(marker).ok());
        let carried = sector.zip(end.carried).and_then(|(sector, (_, [u, v, w]))| sector.locate(u, v, w).ok());
        let axis = sector.map(|sector| sector.axis()).or_else(|| Some(self.segments.get(&end.referent.along?.0)?.0));
        for (spot, moved) in [(end.product, "product"), (Some(end.referent), "referent")] {
            let Some(spot) = spot.filter(|spot| carried.is_none_or(|carried| !is_at(on_map(&carried), spot.point)))
            else {
                continue;
            };
            let place = self.place(spot, axis)?;
            if carried.is_none_or(|carried| !is_at(on_map(&carried), on_map(&place))) {
                let now = place.location();
                let cause = match carried {
                    Some(carried) => message!("ifc-event-moved", moved, now, before = carried.location()),
                    None => message!("ifc-event-moved-onto-network", moved, now),
                };
                findings.push(event.blame(cause.warning("event_moved")));
                return Some(place);
            }
        }
        carried
    }

    fn place(&self, Spot { point, along }: Spot, axis: Option<&'n Axis>) -> Option<Place<'n>> {
        let place = match along {
            Some((segment, distance)) => {
                let &(axis, number) = self.segments.get(&segment)?;
                let is_abreast = |place: &Place<'_>| place.pose().ahead_of(point).abs() <= FILE_ROUNDING;
                axis.place_beside(number, distance, point).filter(is_abreast).or_else(|| {
                    let feet = axis.segments()[number].line().curve().feet(point);
                    // Where the line comes by twice, the old distance tells which time.
                    let doubt = |foot: &&achsband_alignment::Foot| {
                        foot.separation() + 0.1 * (foot.distance().metres() - distance.metres()).abs()
                    };
                    axis.place_beside(
                        number,
                        feet.iter().min_by(|a, b| doubt(a).total_cmp(&doubt(b)))?.distance(),
                        point,
                    )
                })?
            }
            None => {
                let axes = axis.map_or(self.network.axes(), std::slice::from_ref);
                *Projector::new(axes, Reach::new(f64::INFINITY, 0.0)?).project(point).best()?.place()
            }
        };
        // What has left the reach of its own road belongs to the nearest.
        let on_any = || {
            self.anywhere.get_or_init(|| Projector::new(self.network.axes(), Reach::default())).project(point).best()
        };
        let has_left = point.distance_to(place.pose().point()) > Reach::default().distance();
        let nearer = has_left.then(on_any).flatten();
        let place = nearer.map_or(place, |found| *found.place());
        let w = point.h.unwrap_or_default() - place.pose().point().h.unwrap_or_default();
        let [u, v, w] = [place.u(), place.v(), w].map(to_millimetre);
        place.sector().locate(u, v, w).ok()
    }
}

fn is_at(a: Point, b: Point) -> bool {
    a.distance_to(b) <= FILE_ROUNDING && (a.h.unwrap_or_default() - b.h.unwrap_or_default()).abs() <= FILE_ROUNDING
}
