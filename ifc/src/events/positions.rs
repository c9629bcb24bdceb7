//! The POSITION referents that tie products to a reference point.

use std::collections::BTreeMap;

use achsband_lrs::Place;
use uuid::Uuid;

use super::write::on_map;
use super::{LOCATION_SET, OFFSET_NAMES};
use crate::rbbs::{STATIONING_SET, Written};
use crate::step::Ref;
use crate::write::Project;

/// What goes into the relations that many referents share, by the id of the relating object.
#[derive(Default)]
pub(crate) struct Positions {
    of_markers: BTreeMap<Uuid, Vec<Ref>>,
    of_segments: BTreeMap<Uuid, Vec<(f64, Ref)>>,
}

impl Positions {
    pub(crate) fn add(&mut self, project: &mut Project<'_>, written: &Written, id: Uuid, place: &Place<'_>) -> Ref {
        let (segment, sector) = (place.sector().segment().id(), place.sector().sector());
        let placement =
            project.linear_placement(written.segments[&segment].1, place.distance(), place.pose(), on_map(place));
        let referent =
            project.position_referent(id, &format!("{}+{:.3}", sector.name(), place.u()), placement, place.u());
        let offsets = OFFSET_NAMES.into_iter().zip([place.u(), place.v(), place.w()]);
        let offsets: Vec<Ref> = offsets.map(|(name, metres)| project.length_property(name, metres)).collect();
        project.define((id, referent), LOCATION_SET, &offsets);
        self.of_markers.entry(sector.id()).or_default().push(referent);
        self.of_segments.entry(segment).or_default().push((place.distance().metres(), referent));
        referent
    }

    pub(crate) fn relate(self, project: &mut Project<'_>, written: &Written) {
        for (marker, locations) in self.of_markers {
            project.position((marker, written.markers[&marker]), "Positions", &locations);
        }
        let mut all = Vec::new();
        for (segment, mut locations) in self.of_segments {
            locations.sort_by(|a, b| a.0.total_cmp(&b.0));
            let locations: Vec<Ref> = locations.into_iter().map(|(_, referent)| referent).collect();
            project.nest((segment, written.segments[&segment].0), "Positions", &locations);
            all.extend(locations);
        }
        project.define_referencing_method(&all, "Reference post", "LRM_RELATIVE");
    }
}

impl Project<'_> {
    /// A POSITION referent with its station.
    pub(crate) fn position_referent(&mut self, id: Uuid, name: &str, placement: Ref, station: f64) -> Ref {
        let kind = choice!(IfcReferentTypeEnum::POSITION);
        let referent =
            add!(self, IfcReferent { GlobalId: id, Name: name, ObjectPlacement: placement, PredefinedType: kind });
        let station = self.length_property("Station", station);
        self.define((id, referent), STATIONING_SET, &[station]);
        referent
    }
}
