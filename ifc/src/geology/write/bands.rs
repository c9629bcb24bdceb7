//! Tunnel bands, with the axes that they lie on.

use achsband_alignment::Curve;
use achsband_findings::{Finding, Message, message};
use achsband_geology::{Attribute, Band, BandEnd};
use achsband_lrs::{Design, Network, Selection};
use foldhash::{HashMap, HashSet};
use uuid::Uuid;

use super::solids::Vector;
use super::{GroundWriter, Object, identity};
use crate::alignment::{AlignmentWriter, write_design};
use crate::events::Positions;
use crate::rbbs::write_network;
use crate::step::Ref;
use crate::write::Track;
use crate::{Schema, guid};

/// Of the log with the most rows, in metres.
const DEFAULT_DIAMETER: f64 = 10.0;

impl<'g> GroundWriter<'g, '_> {
    pub(super) fn bands(&mut self, network: Option<&Network>, designs: &[Design]) -> Result<(), Finding> {
        let (mut places, mut bands) = (Vec::new(), Vec::<(&Band, Object)>::new());
        for band in self.ground.bands() {
            let [start, end] = band.placed()?.ends.each_ref().map(|end| Vector::from(self.local(end.point)));
            places.push((&band.record, format!("{start:?} {end:?}")));
        }
        for (band, role) in self.ground.bands().iter().zip(identity::of_intervals(places.into_iter())) {
            bands.push((band, self.band(band, &role)?));
        }
        if self.project.schema != Schema::Ifc4x3 || bands.is_empty() {
            return Ok(());
        }
        let curves = AlignmentWriter::new(&mut self.project);
        let ends =
            bands.iter().filter_map(|(band, this)| Some((band.place.as_ref()?, *this))).flat_map(|(place, this)| {
                let roles = if place.parts.is_empty() { &["Location"][..] } else { &["Start", "End"] };
                roles.iter().zip(&place.ends).map(move |(&role, end)| End { line: place.line, end, role, of: this })
            });
        let (on_roads, on_designs): (Vec<End<'_>>, Vec<End<'_>>) = ends.partition(|it| it.end.location.is_some());
        if let Some(network) = network.filter(|_| !on_roads.is_empty()) {
            self.on_roads(network, &curves, &on_roads)?;
        }
        let mut by_design = HashMap::<Uuid, Vec<&End<'_>>>::default();
        on_designs.iter().for_each(|end| by_design.entry(end.line).or_default().push(end));
        for (design, ends) in designs.iter().filter_map(|design| Some((design, by_design.remove(&design.id())?))) {
            let (alignment, track) = write_design(&mut self.project, &curves, design)?;
            self.on_design((design, alignment, track), ends)?;
        }
        Ok(())
    }

    fn band(&mut self, band: &'g Band, role: &str) -> Result<Object, Finding> {
        let (record, place) = (&band.record, band.placed()?);
        let [start, end] = place.ends.each_ref().map(|end| Vector::from(self.local(end.point)));
        let id = self.id(place.line, role);
        let radius = record.number(Attribute::Diameter).map(|diameter| diameter / 2.0);
        let radius = radius.unwrap_or(DEFAULT_DIAMETER * self.radii.get(record.log()).copied().unwrap_or(0.5));
        let lines = place
            .parts
            .iter()
            .map(|part| part.iter().map(|&vertex| Vector::from(self.local(vertex)) - start).collect())
            .collect();
        let (style, attitude) = (self.style_of(record), record.attitude().map(Vector::from));
        let body = attitude.is_none().then(|| self.tubes(lines, radius, style)).flatten().unwrap_or_else(|| {
            let normal = attitude.unwrap_or(place.tangent.into());
            self.disc((end - start) / 2.0, normal, (1.2 * radius, (end - start).dot(&normal).abs()), style)
        });
        self.layers.entry(Some(record.log()).filter(|log| !log.is_empty()).unwrap_or("Log")).or_default().push(body);
        let placement = self.project.placement_at(self.origin, start.into());
        let this = self.stratum(id, record, placement, &[body]);
        self.contained.push(this.1);
        Ok(this)
    }

    fn on_roads(&mut self, network: &Network, curves: &AlignmentWriter, ends: &[End<'_>]) -> Result<(), Finding> {
        let keys: HashSet<&str> = ends.iter().filter_map(|it| Some(it.end.location.as_ref()?.axis())).collect();
        let split = network.clone().split(&keys.into_iter().fold(Selection::new(), Selection::axis));
        let (used, _) = split.map_err(|_| message!("ifc-bands-on-other-network").error("unknown_axis"))?;
        let written = write_network(&mut self.project, curves, &used)
            .map_err(|error| Message::verbatim(error).error("invalid_geometry"))?;
        let mut positions = Positions::default();
        for (it, location) in ends.iter().filter_map(|it| Some((it, it.end.location.as_ref()?))) {
            let (id, place) =
                (guid::derive(it.of.0, it.role), used.locate(location).map_err(|error| error.to_finding())?);
            let referent = positions.add(&mut self.project, &written, id, &place);
            self.project.position((id, referent), it.role, &[it.of.1]);
        }
        positions.relate(&mut self.project, &written);
        self.lines.extend(written.parts);
        Ok(())
    }

    fn on_design(
        &mut self,
        (design, alignment, track): (&Design, Ref, Track),
        mut ends: Vec<&End<'_>>,
    ) -> Result<(), Finding> {
        ends.sort_by(|a, b| a.end.distance.metres().total_cmp(&b.end.distance.metres()));
        let mut referents = Vec::new();
        for End { end, role, of, .. } in ends {
            let pose = design
                .alignment()
                .at(end.distance)
                .map_err(|error| design.blame(error.to_message().error("off_axis")))?;
            let track = if pose.point().h.is_some() { track } else { Track { curve: track.plan, ..track } };
            let (id, station) = (guid::derive(of.0, role), design.stationing().station_at(end.distance).metres());
            let placement = self.project.linear_placement(track, end.distance, &pose, end.point);
            let referent = self.project.position_referent(id, &format!("{station:.3}"), placement, station);
            self.project.position((id, referent), role, &[of.1]);
            referents.push(referent);
        }
        self.project.nest((design.id(), alignment), "Positions", &referents);
        self.project.position((design.id(), alignment), "Positions", &referents);
        self.lines.push(alignment);
        self.referenced.push(alignment);
        Ok(())
    }
}

/// An end of a band.
struct End<'a> {
    line: Uuid,
    end: &'a BandEnd,
    role: &'static str,
    of: Object,
}
