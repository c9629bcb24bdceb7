//! A designed alignment with its stations, in the coordinates of the model.

use achsband_alignment::{Alignment, Curve, Equation, GeometryError, PlanDistance};
use achsband_findings::{Finding, message};
use achsband_lrs::Design;

use super::{AlignmentWriter, Identity};
use crate::guid;
use crate::rbbs::STATIONING_SET;
use crate::step::Ref;
use crate::write::{FINEST_PRECISION, Offsets, Project, Site, Track};

/// Designs keep their lengths, so a scale between them and the map goes into the map conversion.
pub(crate) fn site_of(designs: &[Design], site: Site) -> Site {
    match designs.first().map(|first| *first.alignment().transform()) {
        Some(to_map) if !to_map.is_rigid() => site.with_transform(to_map),
        _ => site,
    }
}

/// The power of ten that the gaps at the joints stay under. A file that claims a finer precision breaks IFC's rules.
pub(crate) fn precision_of(designs: &[Design]) -> f64 {
    let widest = designs.iter().map(|design| design.alignment().widest_gap()).fold(0.0, f64::max);
    [FINEST_PRECISION, 1e-4, 1e-3].into_iter().find(|&precision| widest < 0.9 * precision).unwrap_or(0.01)
}

pub(crate) fn write_design(
    project: &mut Project<'_>,
    curves: &AlignmentWriter,
    design: &Design,
) -> Result<(Ref, Track), Finding> {
    let to_model = project.site.to_map().inverse().map(|from_map| design.alignment().transform().then(&from_map));
    let to_model = to_model.filter(|to_model| to_model.is_rigid()).ok_or_else(|| {
        let finding = message!("ifc-design-of-other-scale").error("mixed_frames");
        design.blame(finding.advise(message!("ifc-write-design-apart")))
    })?;
    let mut write = || {
        let alignment = design.alignment().normalised(&to_model)?;
        let identity = Identity { id: design.id(), name: design.name(), object_type: None };
        let (this, track) = curves.write(project, &identity, &alignment);
        let referents = ReferentWriter { project, track, alignment: &alignment, design }.write_all()?;
        project.nest((design.id(), this), "Referents", &referents);
        Ok((this, track))
    };
    write().map_err(|error: GeometryError| design.blame(error.to_message().error("invalid_geometry")))
}

struct ReferentWriter<'a, 'o> {
    project: &'a mut Project<'o>,
    track: Track,
    alignment: &'a Alignment,
    design: &'a Design,
}

impl ReferentWriter<'_, '_> {
    /// The start, the equations and the reference points, in the order of their distances.
    fn write_all(mut self) -> Result<Vec<Ref>, GeometryError> {
        let (mut referents, mut before) = (Vec::new(), None);
        let length = self.alignment.length();
        for equation in self.design.stationing().equations().iter().filter(|equation| equation.distance() <= length) {
            referents
                .push((equation.distance(), self.referent(referents.len(), equation, before.replace(equation), None)?));
        }
        for (distance, name) in self.design.markers() {
            let distance = PlanDistance::new(distance.metres().min(length.metres()));
            let count = self.design.stationing().counting_at(distance);
            referents.push((distance, self.referent(referents.len(), &count, None, Some(name))?));
        }
        referents.sort_by(|a, b| a.0.metres().total_cmp(&b.0.metres()));
        Ok(referents.into_iter().map(|(_, referent)| referent).collect())
    }

    fn referent(
        &mut self,
        number: usize,
        count: &Equation,
        before: Option<&Equation>,
        marker: Option<&str>,
    ) -> Result<Ref, GeometryError> {
        let (project, id) = (&mut *self.project, guid::nth(guid::derive(self.design.id(), "referents"), number));
        let (distance, station) = (count.distance(), count.station().metres());
        let pose = self.alignment.at(distance)?;
        // Where the profile does not reach, only the plan can be evaluated.
        let track = if pose.point().h.is_some() { self.track } else { Track { curve: self.track.plan, ..self.track } };
        let placement =
            project.placement_in_model(track, distance.metres(), Offsets::default(), pose.point(), pose.direction());
        let referent = add!(
            project,
            IfcReferent {
                GlobalId: id,
                Name: marker.map_or_else(|| format!("{station:.3}"), str::to_owned),
                ObjectPlacement: placement,
                PredefinedType: marker
                    .map_or(choice!(IfcReferentTypeEnum::STATION), |_| choice!(IfcReferentTypeEnum::REFERENCEMARKER)),
            }
        );
        let mut properties = vec![project.length_property("Station", station)];
        properties.extend(
            before.map(|before| project.length_property("IncomingStation", before.count_to(distance).metres())),
        );
        properties.push(project.property("HasIncreasingStation", typed!(IfcBoolean(count.is_rising()))));
        project.define((id, referent), STATIONING_SET, &properties);
        Ok(referent)
    }
}
