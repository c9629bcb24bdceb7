//! Replaces a model's place, and leaves every other byte as it is.

use std::collections::BTreeMap;
use std::fs::File;
use std::io;

use achsband_findings::{Finding, Findings, Message, fixed, message, quoted};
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
        self.write_placed_to(place, out, findings)
    }

    /// As [`PlacedModel::write_placed`], to any stream.
    pub fn write_placed_to(
        &self,
        place: &NewPlace,
        out: &mut dyn io::Write,
        findings: &mut Findings,
    ) -> io::Result<()> {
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
            let cause = message!(
                "ifc-geometry-on-map-already",
                east = fixed(drawn.value.e, 0),
                north = fixed(drawn.value.n, 0)
            );
            return Err(unsafe_to_place(cause, message!("ifc-name-only-the-system")).at(drawn.origin.clone()));
        }
        let lands = place.placing.apply(old.drawn_at.as_ref().map_or([0.0; 3].into(), |at| at.value));
        if let Some(system) = &system {
            system.check(lands)?;
        }
        findings.extend(doubts(place, system.is_some(), self.index.version())?.into_iter().map(at_file));
        if self.has_markers {
            findings.push(at_file(message!("ifc-markers-stale").warning("stale_markers")));
        }
        if self.index.last_number() >= u64::MAX / 2 {
            return Err(at_file(unsafe_to_place(message!("ifc-numbers-exhausted"), message!("ifc-renumber"))));
        }

        let project = context
            .file
            .all(entity!(IfcProject))
            .next()
            .ok_or_else(|| at_file(unsafe_to_place(message!("ifc-no-project"), message!("ifc-export-again"))))?;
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
        let unmarked = message!("ifc-benchmark-without-marker").warning("not_carried");
        findings.extend(benchmarks.into_iter().map(|point| unmarked.clone().at(point.origin).on(quoted(&point.name))));
        editor.markers(&markers, if place.level == Level::Site { place.frame() } else { Isometry3::identity() })?;
        let Editor { step, edits, .. } = editor;
        let cause = |error: io::Error| {
            error.downcast::<Finding>().unwrap_or_else(|error| {
                unsafe_to_place(Message::verbatim(error), message!("ifc-export-in-other-schema"))
            })
        };
        step.pause().map(|()| edits).map_err(|error| at_file(cause(error)))
    }
}

pub(super) fn unsafe_to_place(cause: Message, help: Message) -> Finding {
    message!("ifc-left-as-it-is", cause).error("cannot_georeference").advise(help)
}

fn doubts(place: &NewPlace, is_known: bool, version: Version) -> Result<Vec<Finding>, Finding> {
    let (scale, code) = (place.placing.scale(), place.epsg);
    if scale != 1.0 && place.level != Level::Conversion {
        return Err(message!("ifc-scale-needs-level-50").error("wrong_call"));
    }
    if System::is_geographic(code) {
        return Err(message!("ifc-epsg-in-degrees", code).error("wrong_call"));
    }
    let on_heights = message!("ifc-scale-on-heights", millimetres = fixed((scale - 1.0) * 1e5, 1));
    let doubts = [
        (!is_known, message!("ifc-epsg-not-in-table", code).warning("unknown_crs")),
        (scale != 1.0 && version < Version::Ifc4x3, on_heights.warning("scale_on_heights")),
        (place.level != Level::Conversion, message!("ifc-level-without-system", code).warning("unnamed_crs")),
    ];
    Ok(doubts.into_iter().filter(|(applies, _)| *applies).map(|(_, doubt)| doubt).collect())
}
