use std::collections::BTreeMap;

use achsband_alignment::Point;
use achsband_findings::Finding;
use achsband_lrs::{Event, Network, Place, Stretch, Value};
use foldhash::{HashMap, HashSet};
use uuid::Uuid;

use super::{Body, EVENT_SET, Positions, body, class, columns};
use crate::guid;
use crate::rbbs::Written;
use crate::step::Ref;
use crate::write::Project;

pub(crate) fn write_events(
    project: &mut Project<'_>,
    (network, written): (&Network, &Written),
    events: &[Event],
    body: Body,
) -> Result<(), Finding> {
    let mut writer = EventWriter {
        project,
        written,
        body,
        ids: HashSet::default(),
        clashes: HashMap::default(),
        of_roads: BTreeMap::new(),
        positions: Positions::default(),
    };
    // An id from a table must not collide with one of the network's.
    writer.ids.extend(network.records().filter(|_| !events.is_empty()).map(|record| record.id()));
    for event in events {
        let stretch = event.stretch(network).map_err(|error| event.blame(error.to_finding()))?;
        writer.event(event, &stretch).map_err(|finding| event.blame(finding))?;
    }
    writer.relate();
    Ok(())
}

/// The GlobalId of an event on the axis with this id.
///
/// An id that is a UUID or a GlobalId stays. Any other leads to one that every delivery of the table arrives at,
/// whichever part of the network the delivery holds.
pub fn global_id_of(event: &Event, axis: Uuid) -> Uuid {
    let derived = || {
        let class = event.ifc_class.as_deref().unwrap_or_default();
        let end = event.to.as_ref().map(ToString::to_string).unwrap_or_default();
        let by_place = || format!("{} {end} {}", event.from, event.name.as_deref().unwrap_or_default());
        guid::derive(axis, &format!("event {class} {}", event.id.clone().unwrap_or_else(by_place)))
    };
    event.global_id.unwrap_or_else(|| {
        match (event.id.as_deref().and_then(as_global_id).unwrap_or_else(derived), event.repeat) {
            (id, 0) => id,
            (id, repeat) => guid::derive(id, &format!("repeat {repeat}")),
        }
    })
}

/// The id in a text that is a UUID or a GlobalId.
pub fn as_global_id(text: &str) -> Option<Uuid> {
    Value::parse_id(text).ok().or_else(|| guid::expand(text))
}

/// A place on the map. An axis without heights is written at 0.
pub(super) fn on_map(place: &Place<'_>) -> Point {
    place.point().with_height(place.point().h.unwrap_or(place.w()))
}

struct EventWriter<'a, 'o> {
    project: &'a mut Project<'o>,
    written: &'a Written,
    body: Body,
    ids: HashSet<Uuid>,
    /// How often each id was wanted when it was taken.
    clashes: HashMap<Uuid, usize>,
    of_roads: BTreeMap<Uuid, Vec<Ref>>,
    positions: Positions,
}

impl EventWriter<'_, '_> {
    fn event(&mut self, event: &Event, stretch: &Stretch<'_>) -> Result<(), Finding> {
        let (from, axis) = (stretch.from(), stretch.from().sector().axis().id());
        let (id, track) = (self.id_of(event, axis), self.written.segments[&from.sector().segment().id()].1);
        let placement = match event.to {
            Some(_) => self.project.local_placement(Some(track.placement)),
            None => self.project.linear_placement(
                track,
                from.distance(),
                from.pose(),
                event.surveyed.unwrap_or(on_map(from)),
            ),
        };
        let shape = body::write(self.project, (event, stretch), self.body, self.written)
            .map_err(|error| error.to_message().error("invalid_geometry"))?;
        let product = class::write_product(self.project, event, id, (placement, shape))?;
        let properties = columns::write(self.project, event, stretch);
        self.project.define((id, product), EVENT_SET, &properties);
        self.of_roads.entry(axis).or_default().push(product);

        let ends =
            if event.to.is_some() { &[("Start", from), ("End", stretch.to())][..] } else { &[("Location", from)] };
        for &(role, place) in ends {
            let id = guid::derive(id, role);
            let location = self.positions.add(self.project, self.written, id, place);
            self.project.position((id, location), role, &[product]);
        }
        Ok(())
    }

    /// No two objects may share an id. Where two tables arrive at one, the later takes the next of its series.
    fn id_of(&mut self, event: &Event, axis: Uuid) -> Uuid {
        let wanted = global_id_of(event, axis);
        let clashes = self.clashes.entry(wanted).or_default();
        let mut id = wanted;
        while !self.ids.insert(id) {
            *clashes += 1;
            id = guid::derive(wanted, &format!("clash {clashes}"));
        }
        id
    }

    fn relate(self) {
        for (road, products) in self.of_roads {
            self.project.contain((road, self.written.roads[&road]), &products);
        }
        self.positions.relate(self.project, self.written);
    }
}
