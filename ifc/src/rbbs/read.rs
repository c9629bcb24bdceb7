//! The way back: finds the axes and segments of a model.

use achsband_findings::{Finding, Findings, fixed, message, quoted};
use achsband_lrs::{Attribute, AxisKey, Class, Draft, Frame, PositionCode, Record, Settings, Value};
use foldhash::{HashMap, HashSet};
use rayon::prelude::*;
use uuid::Uuid;

use super::attributes::read_values;
use super::markers::{is_marker, referents_of};
use super::segment::read_segment;
use super::{MAPPING_VERSION, TRANSFER_SET, set_of};
use crate::guid;
use crate::read::Context;
use crate::step::Instance;

/// Adds the network to a draft. Gives the numbers of the roads that are its axes, and the alignments that are its
/// segments.
pub(crate) fn read_network<'f>(
    context: &Context<'f>,
    draft: &mut Draft,
    findings: &mut Findings,
) -> Result<(Vec<u64>, Vec<Instance<'f>>), Finding> {
    check_version(context)?;
    let mut axes = Axes { context, settings: draft.settings(), records: Vec::new(), ids: HashMap::default() };
    let alignments = axes.find_segments(findings)?;
    let (roads, axes) = (axes.ids.into_keys().collect(), axes.records);
    let read = |&(alignment, axis): &(Instance<'f>, Uuid)| {
        let mut found = Findings::new();
        (read_segment(context, alignment, axis, &mut found), found)
    };
    // Segments differ a thousandfold in length, so each is a task of its own.
    let (segments, found): (Vec<Vec<Record>>, Vec<Findings>) = alignments.par_iter().with_max_len(1).map(read).unzip();
    findings.extend(found.into_iter().flatten());
    let records: Vec<Record> = axes.into_iter().chain(segments.into_iter().flatten()).collect();
    frame_of(context, &records, findings)?.map(|frame| draft.set_frame(frame, context.file.origin())).transpose()?;
    let mut part_ids = HashSet::default();
    for mut record in records {
        if matches!(record.class(), Class::Plate | Class::Materialization) && !part_ids.insert(record.id()) {
            record = copy_of_part(&record);
        }
        record.allow_defaults();
        draft.add(record, findings);
    }
    Ok((roads, alignments.into_iter().map(|(alignment, _)| alignment).collect()))
}

fn check_version(context: &Context<'_>) -> Result<(), Finding> {
    for project in context.file.all(entity!(IfcProject)) {
        let version =
            context.property_set(project, TRANSFER_SET)?.map(|set| set.number("MappingVersion")).transpose()?;
        if let Some(version) = version.flatten().filter(|&version| version > MAPPING_VERSION as f64) {
            let finding = message!("ifc-newer-rbbs-mapping", version, newest = MAPPING_VERSION).error("newer_format");
            return Err(project.blame(finding.advise(message!("ifc-upgrade"))));
        }
    }
    Ok(())
}

/// A marker that was copied in a tool brings the id of its original's plate along.
fn copy_of_part(part: &Record) -> Record {
    let sector = part.parent().unwrap_or_default();
    let mut copy = Record::new(part.class(), guid::derive(sector, part.class().name()), part.origin().clone());
    copy.set_parent(sector);
    part.values().for_each(|(attribute, value)| _ = copy.set(attribute, value.clone()));
    copy
}

/// The frame that the file names, else the one that its values are in. `None` if it has no values to tell by.
fn frame_of(context: &Context<'_>, records: &[Record], findings: &mut Findings) -> Result<Option<Frame>, Finding> {
    let (epsg, origin) = (context.georeference.epsg(), context.file.origin().clone());
    if let Some(frame) = epsg.and_then(Frame::from_epsg).filter(|_| !records.is_empty()) {
        return Ok(Some(frame));
    }
    let Some(point) = records.iter().find_map(|record| record.point(Attribute::MarkerGeometry)) else {
        return Ok(None);
    };
    let system = context.georeference.system.as_deref().map(quoted);
    let frame = Frame::around(point).filter(|_| epsg.is_none()).ok_or_else(|| {
        let (east, north) = (fixed(point.e, 0), fixed(point.n, 0));
        let cause = match &system {
            Some(system) => message!("ifc-outside-frame", system, east, north),
            None => message!("ifc-outside-frame-without-system", east, north),
        };
        cause.error("outside_frame").at(origin.clone()).advise(message!("ifc-give-map-conversion"))
    })?;
    let cause = match system {
        Some(system) => message!("ifc-frame-from-values", system, frame),
        None => message!("ifc-frame-from-values-without-system", frame),
    };
    findings.push(cause.warning("frame_from_values").at(origin));
    Ok(Some(frame))
}

struct Axes<'c, 'f> {
    context: &'c Context<'f>,
    settings: &'c Settings,
    records: Vec<Record>,
    /// By the number of the road.
    ids: HashMap<u64, Uuid>,
}

impl<'f> Axes<'_, 'f> {
    /// The alignments that are segments, each with the id of its axis.
    fn find_segments(&mut self, findings: &mut Findings) -> Result<Vec<(Instance<'f>, Uuid)>, Finding> {
        let (context, mut segments) = (self.context, Vec::new());
        for road in context.file.all(entity!(IfcRoad)) {
            if context.property_set(road, &set_of(Class::Axis))?.is_some() {
                self.axis_of(road, findings)?;
            }
        }
        for alignment in context.file.all(entity!(IfcAlignment)) {
            let is_ours = context.property_set(alignment, &set_of(Class::AxisSegment))?.is_some();
            if !is_ours && !referents_of(context, alignment).into_iter().any(is_marker) {
                continue;
            }
            if let Some(road) = self.road_of(alignment).filter(|&road| is_ours || self.is_axis(road)) {
                segments.push((alignment, self.axis_of(road, findings)?));
            } else if is_ours {
                let finding = message!("ifc-alignment-without-road").error("dangling_reference");
                findings.push(alignment.blame(finding.advise(message!("ifc-reference-from-road"))));
            }
        }
        Ok(segments)
    }

    /// A design has roads and markers too. A road is an axis only if it says so, or the user names its owner.
    fn is_axis(&self, road: Instance<'f>) -> bool {
        self.ids.contains_key(&road.number())
            || self.settings.get(Attribute::Owner).is_some()
            || road.name().is_some_and(|name| name.parse::<AxisKey>().is_ok())
    }

    /// The nearest road above an alignment. Of several, one that is named like an axis.
    fn road_of(&self, alignment: Instance<'f>) -> Option<Instance<'f>> {
        let (mut level, mut seen) = (vec![alignment], HashSet::default());
        while !level.is_empty() {
            level = level.iter().flat_map(|&part| self.context.relations.containers.of(part)).copied().collect();
            level.retain(|container| seen.insert(container.number()));
            let roads = level.iter().copied().filter(|container| container.is_a(entity!(IfcRoad)));
            if let Some(road) = roads.min_by_key(|road| road.name().is_none_or(|name| name.parse::<AxisKey>().is_err()))
            {
                return Some(road);
            }
        }
        None
    }

    fn axis_of(&mut self, road: Instance<'f>, findings: &mut Findings) -> Result<Uuid, Finding> {
        if let Some(&id) = self.ids.get(&road.number()) {
            return Ok(id);
        }
        let mut record = Record::new(Class::Axis, road.global_id()?, road.origin());
        read_values(self.context.property_set(road, &set_of(Class::Axis))?.as_ref(), &mut record, findings);
        match self.key_of(&road.name().unwrap_or_default(), &record) {
            Ok(key) => {
                let parts = [
                    (Attribute::Owner, key.owner()),
                    (Attribute::AxisName, key.name()),
                    (Attribute::AxisPositionCode, key.position().word()),
                ];
                let carried = AxisKey::of(&record).filter(|carried| *carried != key);
                parts.into_iter().for_each(|(attribute, text)| _ = record.set(attribute, Value::Text(text.into())));
                findings.extend(carried.map(|carried| {
                    record.blame(message!("ifc-road-renamed", key, carried_key = carried).warning("renamed"))
                }));
            }
            Err(finding) => {
                findings.push(road.blame(finding));
                record.mark_faulty();
            }
        }
        let id = *self.ids.entry(road.number()).or_insert(record.id());
        self.records.push(record);
        Ok(id)
    }

    /// The Name is the key. A plain name is completed from the properties or the settings.
    fn key_of(&self, name: &str, record: &Record) -> Result<AxisKey, Finding> {
        let given = |attribute| record.get(attribute).or(self.settings.get(attribute)).map(Value::to_string);
        // A colon in the owner cannot be told from the Name alone.
        let unchanged = AxisKey::of(record).filter(|carried| carried.as_str() == name);
        unchanged.map_or_else(|| name.parse(), Ok).or_else(|error| {
            let position =
                given(Attribute::AxisPositionCode).and_then(|code| code.parse().ok()).unwrap_or(PositionCode::Equal);
            let owner = given(Attribute::Owner).filter(|_| !name.is_empty()).ok_or_else(|| {
                message!("ifc-attribute-invalid", attribute = "Name", cause = error.to_message())
                    .error("invalid_value")
                    .advise(message!("ifc-rename-road-or-set-owner"))
            })?;
            Ok(AxisKey::new(&owner, name.trim(), position))
        })
    }
}
