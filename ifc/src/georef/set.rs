//! Replaces a model's place, and leaves every other byte as it is.

use std::collections::BTreeMap;
use std::fs::File;
use std::io;

use achsband_findings::{Finding, Findings, quoted};
use achsband_georef::{ControlPoint, Level, MAP_SIZED, Placing, System};
use nalgebra::{Isometry3, Vector3};

use super::PlacedModel;
use super::editor::Editor;
use crate::guid;
use crate::read::sample;
use crate::schema::Version;
use crate::step::{Instance, StepWriter};

/// Where a model is to lie, and how that is to be said.
#[derive(Clone, Debug)]
pub struct NewPlace {
    pub(super) placing: Placing,
    pub(super) epsg: u32,
    pub(super) level: Level,
    markers: Vec<ControlPoint>,
}

impl NewPlace {
    /// At level 50, without markers.
    pub fn new(placing: Placing, epsg: u32) -> Self {
        Self { placing, epsg, level: Level::Conversion, markers: Vec::new() }
    }

    /// The level to state it at.
    #[must_use]
    pub fn level(self, level: Level) -> Self {
        Self { level, ..self }
    }

    /// Adds a pyramid on each point that has a place in plan.
    #[must_use]
    pub fn markers(self, markers: Vec<ControlPoint>) -> Self {
        Self { markers, ..self }
    }

    pub(super) fn frame(&self) -> Isometry3<f64> {
        Isometry3::new(self.placing.origin().into(), Vector3::z() * -self.placing.rotation().to_radians())
    }
}

impl PlacedModel {
    /// Copies the model with a new place in place of any that it has. An error that lies in the model wraps a
    /// [`Finding`], and comes before anything is written.
    pub fn write_placed(&self, place: &NewPlace, out: &mut File, findings: &mut Findings) -> io::Result<()> {
        let mut added = Vec::new();
        let edits = self.edits(place, &mut added, findings).map_err(io::Error::other)?;
        self.index.copy(&edits, &added, out)
    }

    fn edits(
        &self,
        place: &NewPlace,
        added: &mut Vec<u8>,
        findings: &mut Findings,
    ) -> Result<BTreeMap<u64, Vec<u8>>, Finding> {
        let (old, system) = (self.georeferencing()?, System::of(place.epsg));
        let moves_products = place.level == Level::Site || old.placed_at.is_some();
        let linear = if moves_products { self.index.all(&[entity!(IfcLinearPlacement)]) } else { Vec::new() };
        // Without a site, a road or a building has the origin and holds the markers.
        let holder = self.index.all(&[entity!(IfcSpatialStructureElement)]).into_iter().take(1);
        let model = self
            .excerpt(self.roots.iter().copied().filter(|_| moves_products).chain(sample(&linear, 20)).chain(holder))?;
        let context = model.stated_context(&mut Findings::new())?;
        let at_file = |finding: Finding| finding.at(old.origin.clone());
        let [e, n, _] = place.placing.origin();
        if let Some(drawn) = old.drawn_at.as_ref().filter(|_| e.hypot(n) > MAP_SIZED) {
            let message = format!(
                "its geometry is itself at {:.0}, {:.0}, so the offset would be there twice",
                drawn.value.e, drawn.value.n
            );
            return Err(
                unsafe_to_place(message, "to name only its system, say --origin 0,0,0").at(drawn.origin.clone())
            );
        }
        let lands = place.placing.apply(old.drawn_at.as_ref().map_or([0.0; 3].into(), |at| at.value));
        system.as_ref().map_or(Ok(()), |system| system.check(lands))?;
        findings.extend(doubts(place, system.is_some(), self.index.version())?.into_iter().map(at_file));
        let stale = "its markers of an earlier placing are kept, and still state the old coordinates";
        findings.extend(self.has_markers.then(|| at_file(Finding::warning("stale_markers", stale))));
        (self.index.last_number() < u64::MAX / 2)
            .then_some(())
            .ok_or_else(|| at_file(unsafe_to_place("its instance numbers leave no room", "renumber it")))?;

        let project = context
            .file
            .all(entity!(IfcProject))
            .next()
            .ok_or_else(|| at_file(unsafe_to_place("it has no IfcProject", "export it again")))?;
        let mut editor = Editor {
            step: StepWriter::after(added, self.index.version(), self.index.last_number()),
            id: guid::derive(project.global_id().unwrap_or_default(), &format!("placed {}", self.index.last_number())),
            history: field!(project, IfcRoot.OwnerHistory)?.optional_instance()?.map(Instance::to_ref),
            edits: self.stand_ins.iter().map(|&number| (number, Vec::new())).collect(),
            context: &context,
            place,
            metre: None,
        };
        if moves_products {
            editor.move_products(old.placed_at.is_some())?;
        }
        editor.contexts(project)?;
        editor.sites(system.and_then(|system| system.to_globe(lands)))?;
        let (benchmarks, markers): (Vec<_>, Vec<_>) =
            place.markers.iter().cloned().partition(|point| point.is_benchmark);
        let unmarked = Finding::warning("not_carried", "a benchmark has no place in plan, so it gets no marker");
        findings.extend(benchmarks.into_iter().map(|point| unmarked.clone().at(point.origin).on(quoted(&point.name))));
        editor.markers(&markers, if place.level == Level::Site { place.frame() } else { Isometry3::identity() })?;
        let Editor { step, edits, .. } = editor;
        let cause = |error: io::Error| {
            error.downcast::<Finding>().unwrap_or_else(|error| unsafe_to_place(error, "export it in another schema"))
        };
        step.pause().map(|()| edits).map_err(|error| at_file(cause(error)))
    }
}

pub(super) fn unsafe_to_place(cause: impl std::fmt::Display, help: &str) -> Finding {
    Finding::error("cannot_georeference", format!("the model is left as it is: {cause}")).with_help(help)
}

fn doubts(place: &NewPlace, is_known: bool, version: Version) -> Result<Vec<Finding>, Finding> {
    let (scale, code) = (place.placing.scale(), place.epsg);
    if scale != 1.0 && place.level != Level::Conversion {
        return Err(Finding::error("wrong_call", "only level 50 has a place for a scale"));
    }
    if System::is_geographic(code) {
        return Err(Finding::error(
            "wrong_call",
            format!("EPSG:{code} is in degrees; a model needs a projected system"),
        ));
    }
    let on_heights = format!("in this schema the scale acts on heights too: {:.1} mm in 100 m", (scale - 1.0) * 1e5);
    let doubts = [
        (
            !is_known,
            Finding::warning(
                "unknown_crs",
                format!("EPSG:{code} is not in the table, so the origin is not checked against its area"),
            ),
        ),
        (scale != 1.0 && version < Version::Ifc4x3, Finding::warning("scale_on_heights", on_heights)),
        (
            place.level != Level::Conversion,
            Finding::warning(
                "unnamed_crs",
                format!("this level has no place for EPSG:{code}; state it beside the model"),
            ),
        ),
    ];
    Ok(doubts.into_iter().filter(|(applies, _)| *applies).map(|(_, doubt)| doubt).collect())
}
