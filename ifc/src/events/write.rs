use std::collections::BTreeMap;

use achsband_alignment::Point;
use achsband_findings::Finding;
use achsband_lrs::{Event, Network, Place, Stretch, Value};
use foldhash::HashSet;
use uuid::Uuid;

use super::{Body, EVENT_SET, LOCATION_SET, OFFSET_NAMES, body, class, columns};
use crate::guid;
use crate::rbbs::{STATIONING_SET, Written};
use crate::step::Ref;
use crate::write::Project;

pub(crate) fn write_events(
    project: &mut Project<'_>,
    (network, written): (&Network, &Written),
    events: &[Event],
    body: Body,
) -> Result<(), Finding> {
    let mut writer = EventWriter { project, written, body, ids: HashSet::default(), gathered: Gathered::default() };
    // An id from a table must not collide with one of the network's.
    writer.ids.extend(network.records().filter(|_| !events.is_empty()).map(|record| record.id()));
    for event in events {
        let stretch = event.stretch(network).map_err(|error| event.blame(error.to_finding()))?;
        writer.event(event, &stretch).map_err(|finding| event.blame(finding))?;
    }
    writer.relate();
    Ok(())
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
    gathered: Gathered,
}

/// What goes into the relations that many events share, by the id of the relating object.
#[derive(Default)]
struct Gathered {
    of_roads: BTreeMap<Uuid, Vec<Ref>>,
    of_markers: BTreeMap<Uuid, Vec<Ref>>,
    of_segments: BTreeMap<Uuid, Vec<(f64, Ref)>>,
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
            .map_err(|error| Finding::error("invalid_geometry", error.to_string()))?;
        let product = class::write_product(self.project, event, id, (placement, shape))?;
        let properties = columns::write(self.project, event, stretch);
        self.project.define((id, product), EVENT_SET, &properties);
        self.gathered.of_roads.entry(axis).or_default().push(product);

        let ends =
            if event.to.is_some() { &[("Start", from), ("End", stretch.to())][..] } else { &[("Location", from)] };
        for &(role, place) in ends {
            let id = guid::derive(id, role);
            let location = self.location(id, place);
            self.project.position((id, location), role, &[product]);
        }
        Ok(())
    }

    /// An id that is a UUID or a GlobalId stays. Any other leads to one that every delivery of the table arrives at.
    fn id_of(&mut self, event: &Event, axis: Uuid) -> Uuid {
        let own = event.id.as_deref().and_then(|id| Value::parse_id(id).ok().or_else(|| guid::expand(id)));
        let derived = || {
            let class = event.ifc_class.as_deref().unwrap_or_default();
            let end = event.to.as_ref().map(ToString::to_string).unwrap_or_default();
            let by_place = || format!("{} {end} {}", event.from, event.name.as_deref().unwrap_or_default());
            guid::derive(axis, &format!("event {class} {}", event.id.clone().unwrap_or_else(by_place)))
        };
        let mut id = event.global_id.or(own).unwrap_or_else(derived);
        while !self.ids.insert(id) {
            id = guid::derive(id, &format!("repeat {}", self.ids.len()));
        }
        id
    }

    fn location(&mut self, id: Uuid, place: &Place<'_>) -> Ref {
        let (project, segment, sector) = (&mut *self.project, place.sector().segment().id(), place.sector().sector());
        let placement =
            project.linear_placement(self.written.segments[&segment].1, place.distance(), place.pose(), on_map(place));
        let referent = add!(
            project,
            IfcReferent {
                GlobalId: id,
                Name: format!("{}+{:.3}", sector.name(), place.u()),
                ObjectPlacement: placement,
                PredefinedType: choice!(IfcReferentTypeEnum::POSITION),
            }
        );
        let station = project.length_property("Station", place.u());
        project.define((id, referent), STATIONING_SET, &[station]);
        let offsets = OFFSET_NAMES.into_iter().zip([place.u(), place.v(), place.w()]);
        let offsets: Vec<Ref> = offsets.map(|(name, metres)| project.length_property(name, metres)).collect();
        project.define((id, referent), LOCATION_SET, &offsets);
        self.gathered.of_markers.entry(sector.id()).or_default().push(referent);
        self.gathered.of_segments.entry(segment).or_default().push((place.distance().metres(), referent));
        referent
    }

    fn relate(self) {
        let Self { project, written, gathered, .. } = self;
        for (road, products) in gathered.of_roads {
            project.contain((road, written.roads[&road]), &products);
        }
        for (marker, locations) in gathered.of_markers {
            project.position((marker, written.markers[&marker]), "Positions", &locations);
        }
        let mut all = Vec::new();
        for (segment, mut locations) in gathered.of_segments {
            locations.sort_by(|a, b| a.0.total_cmp(&b.0));
            let locations: Vec<Ref> = locations.into_iter().map(|(_, referent)| referent).collect();
            project.nest((segment, written.segments[&segment].0), "Positions", &locations);
            all.extend(locations);
        }
        project.define_referencing_method(&all, "Reference post", "LRM_RELATIVE");
    }
}
