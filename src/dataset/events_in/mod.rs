//! Events from a table of locations, or from anything that can be projected.

mod attributes;
mod sewer;

use std::borrow::Cow;
use std::cell::LazyCell;
use std::collections::HashMap;

use achsband_fileio::Format;
use achsband_findings::{Finding, Findings, message};
use achsband_formats::fields::{E, ID, IFC_CLASS};
use achsband_formats::{Geometry, Sewer, Table};
use achsband_lrs::{Event, Extent, LocateError, Nearest, Projector, Wireframe};
use attributes::{Attributes, EVENT_FIELDS};
use rayon::prelude::*;

use super::project::{FORMATS, POINT_FIELDS, PointColumns, Target};
use super::project_objects::overhang;
use crate::tables::{Fault, Located, LocationColumns, Objects, describe_doubt, location_fields, read_model, report};
use crate::{Dataset, Options, Source};

type Faults<'n> = Vec<(usize, Fault<'n>)>;

impl Dataset {
    /// Adds the events of a table of locations. Points, and the objects of an XTF or a GIS file, are projected first;
    /// of a sewer in SIA 405, the manholes and pipes. Gives the number of events.
    ///
    /// A row that fails is an error in `findings`, and is left out.
    ///
    /// ```
    /// use achsband::{Findings, Options, Writer};
    ///
    /// let mut dataset = achsband::open("samples/junction.xtf")?;
    /// dataset.add_events("samples/signs.csv", &Options::new(), &mut Findings::new())?;
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("junction.ifc");
    /// Writer::new().write(&dataset, &path)?;
    /// assert_eq!(achsband::open(&path)?.events()[0].from, dataset.events()[0].from);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn add_events(
        &mut self,
        source: impl Into<Source>,
        options: &Options,
        findings: &mut Findings,
    ) -> Result<usize, Finding> {
        let events = self.read_events(&source.into(), options, findings)?;
        findings.extend(self.repeated_by(&events));
        let count = events.len();
        self.events.extend(events);
        Ok(count)
    }

    /// A warning for each new event that a model has brought along already, as when its table is given once more.
    fn repeated_by(&self, events: &[Event]) -> Vec<Finding> {
        let known: HashMap<_, _> = self.events.iter().filter_map(|event| Some((event.global_id?, event))).collect();
        let warning = |event: &Event| {
            let axis = self.network.as_ref()?.axis(event.from.axis()).ok()?;
            let other = &known.get(&achsband_ifc::global_id_of(event, axis.id()))?.origin;
            Some(event.blame(message!("event-id-repeats", other).warning("repeated_id")))
        };
        events.iter().filter(|_| !known.is_empty()).filter_map(warning).collect()
    }

    fn read_events(&self, source: &Source, options: &Options, findings: &mut Findings) -> Result<Vec<Event>, Finding> {
        let (fields, read) = location_fields(&options.read);
        let (fields, read) = ([&fields, EVENT_FIELDS, &POINT_FIELDS[..3]].concat(), read.needing(&POINT_FIELDS[..2]));
        let of_table = |table: &Table, findings: &mut Findings| {
            if table.column(&E).is_some() && !LocationColumns::are_in(table) {
                self.events_of_points(table, options, findings)
            } else {
                self.events_of_locations(table, options, findings)
            }
        };
        if source.is_made_of_rows() {
            return of_table(&source.read_table(&fields, &read, options, findings)?, findings);
        }
        let open = || source.open(FORMATS, options);
        let (input, mut found) = (open()?, findings.like());
        let format = input.format();
        if format == Format::Ifc {
            let (table, wireframes) = read_model(input, self.epsg(), options, findings)?;
            return self.events_of_objects(
                &Objects { table: &table, geometries: Vec::new(), wireframes },
                options,
                findings,
                |_, _| (),
            );
        }
        // A file with geometry may hold locations as well, and those come first.
        match Table::read(input, &fields, &read, &mut found) {
            Ok(table) if LocationColumns::are_in(&table) || matches!(format, Format::Text | Format::Workbook) => {
                findings.absorb(found);
                options.check_mappings(&table, &fields, findings);
                return of_table(&table, findings);
            }
            Err(fault) if matches!(format, Format::Text | Format::Workbook) => return Err(fault),
            _ => {}
        }
        if format == Format::Xtf {
            let sewer = Sewer::read(open()?, &options.read, findings)?;
            let table = if sewer.is_sewer() { sewer.works() } else { sewer.features() };
            let mut objects = Objects::of_features(table, self.epsg())?;
            return match sewer.is_sewer() {
                true => self.events_of_sewer(&sewer, &mut objects, options, findings),
                false => self.events_of_objects(&objects, options, findings, |_, _| ()),
            };
        }
        let mut table = Table::read_features(open()?, &options.read, findings)?;
        table.find_fields(&[EVENT_FIELDS, &POINT_FIELDS[3..]].concat(), &options.read)?;
        findings.extend(table.unknown_units().into_iter().chain(Objects::without_height(&table)));
        self.events_of_objects(&Objects::of_features(&table, self.epsg())?, options, findings, |_, _| ())
    }

    fn events_of_locations(
        &self,
        table: &Table,
        options: &Options,
        findings: &mut Findings,
    ) -> Result<Vec<Event>, Finding> {
        let (network, columns) = (self.network()?, LocationColumns::new(table)?);
        let attributes = Attributes::new(table, columns.are_lines(), options)?;
        let (mut events, mut faults, mut unselected) = (Vec::new(), Faults::new(), 0);
        let repeats = repeats_of_ids(table, |row| columns.axis(row));
        for row in attributes.valid_rows(&mut faults) {
            options.progress.go_on()?;
            let located = match columns.locate(row, network) {
                Ok(located) => located,
                Err(fault) if self.is_unselected(&fault) => {
                    unselected += 1;
                    continue;
                }
                Err(fault) => {
                    faults.push((row, fault));
                    continue;
                }
            };
            faults.extend(describe_doubt(&located).map(|doubt| (row, doubt.into())));
            let to = if let Located::Line(stretch) = &located { Some(stretch.to().location()) } else { None };
            match attributes.event(row, located.stretch().from().location(), to) {
                Ok(mut event) => {
                    event.repeat = repeats.get(&row).copied().unwrap_or(0);
                    events.push(event);
                }
                Err(fault) => faults.push((row, fault.into())),
            }
        }
        report(table, faults, findings);
        findings.extend(Self::not_selected(unselected).map(|finding| finding.at(table.origin().clone())));
        Ok(events)
    }

    /// Whether a row fails only because [`Dataset::select`] has left out its axis, or the segment of one of its ends.
    fn is_unselected(&self, fault: &Fault<'_>) -> bool {
        let (Some(rest), Fault::Unknown(_, error)) = (&self.unselected, fault) else { return false };
        match error {
            LocateError::UnknownAxis(key) => self.has_named_axes && !key.is_empty() || rest.axis(key).is_ok(),
            LocateError::UnknownBp { axis, bp } => rest.sector(axis, bp).is_ok(),
            LocateError::UnknownSectorId(id) => rest.sector_by_id(*id).is_ok(),
            _ => false,
        }
    }

    fn events_of_points(
        &self,
        table: &Table,
        options: &Options,
        findings: &mut Findings,
    ) -> Result<Vec<Event>, Finding> {
        let (columns, mut wireframes) = (PointColumns::new(table)?, vec![Wireframe::new(); table.len()]);
        findings.extend(columns.without_height(table));
        for (row, wireframe) in wireframes.iter_mut().enumerate() {
            wireframe.add_path(columns.get(row).ok().as_slice());
        }
        self.events_of_objects(&Objects { table, geometries: Vec::new(), wireframes }, options, findings, |_, _| ())
    }

    fn events_of_objects(
        &self,
        objects: &Objects<'_>,
        options: &Options,
        findings: &mut Findings,
        complete: impl Fn(usize, &mut Event),
    ) -> Result<Vec<Event>, Finding> {
        let (target, attributes) =
            (Target::new(self, None, options.reach)?, Attributes::of_objects(objects.table, options)?);
        let (mut events, mut faults, mut unselected) = (Vec::new(), Faults::new(), 0);
        let rest = self.unselected.as_ref().map(|rest| LazyCell::new(|| Projector::new(rest.axes(), options.reach)));
        let rows = attributes.valid_rows(&mut faults);
        let extent =
            |&row: &usize| options.progress.go_on().map(|()| target.projector.extent(&objects.wireframes[row]));
        let extents: Vec<_> = rows.par_iter().map(extent).collect::<Result<_, _>>()?;
        for (row, nearest) in rows.into_iter().zip(extents) {
            if let Nearest::Ambiguous(_, rival) = &nearest {
                faults.push((row, target.tie(rival.stretch().from()).into()));
            }
            let Some(extent) = nearest.best() else {
                if rest.as_ref().is_some_and(|rest| rest.extent(&objects.wireframes[row]).best().is_some()) {
                    unselected += 1;
                    continue;
                }
                let unreadable = || message!("event-has-no-coordinates").error("invalid_value");
                let first = objects.wireframes[row].vertices().first();
                faults.push((row, first.map_or_else(unreadable, |&first| target.too_far(first)).into()));
                continue;
            };
            faults.extend(overhang(&extent).map(|finding| (row, finding.into())));
            match event_of_object(objects, row, &extent, &attributes) {
                Ok(mut event) => {
                    complete(row, &mut event);
                    events.push(event);
                }
                Err(fault) => faults.push((row, fault.into())),
            }
        }
        report(objects.table, faults, findings);
        findings.extend(Self::not_selected(unselected).map(|finding| finding.at(objects.table.origin().clone())));
        Ok(events)
    }
}

/// For each row that repeats an id on its axis, how many such rows come before it.
///
/// All rows count, also those that a date or a selection leaves out. So a row has the same GlobalId in every delivery.
fn repeats_of_ids<'t>(table: &'t Table, axis_of: impl Fn(usize) -> Cow<'t, str>) -> HashMap<usize, usize> {
    let (mut seen, mut repeats) = (HashMap::new(), HashMap::new());
    let text = |row, field| table.column(&field).map_or("", |column| table.text(row, column));
    for row in (0..table.len()).filter(|&row| !text(row, ID).is_empty()) {
        let id = text(row, ID);
        // An id that is a GlobalId itself is the same one on every axis and in every class.
        let scope =
            achsband_ifc::as_global_id(id).is_none().then(|| (axis_of(row).to_lowercase(), text(row, IFC_CLASS)));
        let earlier: &mut usize = seen.entry((id, scope)).or_default();
        repeats.extend((*earlier > 0).then_some((row, *earlier)));
        *earlier += 1;
    }
    repeats
}

/// A single point keeps its surveyed place. An area or a solid becomes a strip as wide as it is.
fn event_of_object(
    objects: &Objects<'_>,
    row: usize,
    extent: &Extent<'_>,
    attributes: &Attributes<'_>,
) -> Result<Event, Finding> {
    let [from, to] = [extent.stretch().from(), extent.stretch().to()].map(|place| place.location().rounded());
    if let &[point] = objects.wireframes[row].vertices() {
        let mut event = attributes.event(row, from, None)?;
        event.surveyed = Some(point.with_height(point.h.or(extent.stretch().from().point().h).unwrap_or_default()));
        return Ok(event);
    }
    let (left, right) = extent.v();
    let is_area =
        matches!(objects.geometries.get(row), None | Some(Some(Geometry::Polygon(_) | Geometry::MultiPolygon(_))));
    if !is_area || right - left < 0.001 {
        return attributes.event(row, from, Some(to));
    }
    let [from, to] = [from, to].map(|end| end.clone().with_offsets((left + right) / 2.0, end.w()).rounded());
    let mut event = attributes.event(row, from, Some(to))?;
    event.width = event.width.or(Some(achsband_lrs::to_millimetre(right - left)));
    Ok(event)
}
