//! Takes a ground model of ours back to its sheets.

use std::collections::BTreeMap;

use achsband_findings::{Finding, Findings, fixed, message};
use achsband_geology::{Attribute, Cell, Content, Draft, Home, Mesh, Rows, Sheet};
use achsband_lrs::Datum;
use foldhash::HashSet;

use super::{MAPPING_VERSION, OBSERVATION, RESULT_SET, RESULT_SUFFIXES, SURVEY_POINT, TRANSFER_SET, UNNAMED};
use crate::Model;
use crate::content::BOREHOLE;
use crate::events::LOCATION_SET;
use crate::read::{Context, Property};
use crate::step::Instance;

/// A row's cells under their headings.
type Cells = Vec<(String, Datum)>;

impl Model {
    /// Whether it is a ground model that Achsband wrote.
    pub fn is_ground(&self) -> bool {
        self.local_context(&mut Findings::new()).is_ok_and(|context| version_of(&context).is_ok())
    }

    /// Adds a ground model that Achsband wrote to a draft. Values come from the properties as they stand, and meshes
    /// from the geometry. A fault in one object goes to `findings`.
    pub fn read_ground(&self, draft: &mut Draft, findings: &mut Findings) -> Result<(), Finding> {
        let context = self.context(findings)?;
        let (project, version) = version_of(&context)?;
        if version > MAPPING_VERSION as f64 {
            let finding = message!("ifc-newer-ground-mapping", version, newest = MAPPING_VERSION).error("newer_format");
            return Err(project.blame(finding));
        }
        let mut reader = GroundReader {
            context: &context,
            sheets: BTreeMap::new(),
            processes: HashSet::default(),
            moved: Vec::new(),
        };
        let mut cells = reader.cells(project, Sheet::Project)?;
        cells.retain(|(heading, value)| heading != Attribute::Name.heading() || *value != Datum::Text(UNNAMED.into()));
        let system = context.georeference.epsg().map_or("unknown".into(), |code| format!("EPSG:{code}"));
        cells.push((Attribute::Crs.heading().into(), Datum::Text(system)));
        reader.push(Sheet::Project, project, &cells);
        let mut others = 0;
        for object in context.file.all(entity!(IfcObject)) {
            others +=
                usize::from(findings.keep(reader.object(object)) == Some(false) && object.is_a(entity!(IfcElement)));
        }
        findings.extend(reader.moved);
        if others > 0 {
            let finding = message!("ifc-elements-left-behind", count = others).warning("not_carried");
            findings.push(finding.at(context.file.origin().clone()));
        }
        reader.sheets.into_values().try_for_each(|rows| draft.add_rows(rows))
    }
}

fn version_of<'f>(context: &Context<'f>) -> Result<(Instance<'f>, f64), Finding> {
    let foreign = || message!("ifc-foreign-ground-model").error("wrong_format").at(context.file.origin().clone());
    let project = context.file.all(entity!(IfcProject)).next().ok_or_else(foreign)?;
    let version = context.property_set(project, TRANSFER_SET)?.ok_or_else(foreign)?.number("MappingVersion")?;
    Ok((project, version.ok_or_else(foreign)?))
}

struct GroundReader<'c, 'f> {
    context: &'c Context<'f>,
    sheets: BTreeMap<Sheet, Rows>,
    /// Each observation repeats its process.
    processes: HashSet<String>,
    moved: Vec<Finding>,
}

impl<'f> GroundReader<'_, 'f> {
    /// Says whether the object is one of the mapping.
    fn object(&mut self, object: Instance<'f>) -> Result<bool, Finding> {
        let (is, kind) = (|entity| object.is_a(entity), text_of(field!(object, IfcObject.ObjectType)?));
        match kind.as_deref().unwrap_or_default() {
            kind if is(entity!(IfcBorehole)) || is(entity!(IfcBuildingElementProxy)) && kind == BOREHOLE => {
                let cells = self.row(object, Sheet::Borehole)?;
                self.course(object, find(&cells, Attribute::Borehole))?;
            }
            _ if is(entity!(IfcGeotechnicalStratum)) || is(entity!(IfcGeographicElement)) => self.feature(object)?,
            _ if is(entity!(IfcGeomodel)) || is(entity!(IfcGeoslice)) || object.entity() == entity!(IfcSystem) => {
                self.row(object, Sheet::Collection)?;
            }
            "BOREHOLESEGMENT" => _ = self.row(object, Sheet::Drilling)?,
            SURVEY_POINT => _ = self.row(object, Sheet::SurveyPoint)?,
            kind if kind == OBSERVATION || is(entity!(IfcGeoScienceObservation)) => self.observation(object)?,
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn row(&mut self, object: Instance<'f>, sheet: Sheet) -> Result<Cells, Finding> {
        let mut cells = self.cells(object, sheet)?;
        // Version 0.1 wrote a structure of one depth without its end.
        if sheet == Sheet::Interval && find(&cells, Attribute::To).is_none() {
            let begin = find(&cells, Attribute::From).map(|(_, depth)| depth.clone());
            cells.extend(begin.map(|depth| (Attribute::To.heading().to_owned(), depth)));
        }
        self.moved.extend(self.mismatch(object, sheet, &cells));
        self.push(sheet, object, &cells);
        Ok(cells)
    }

    /// A warning if a hole or a voxel is placed elsewhere than its properties say.
    fn mismatch(&self, object: Instance<'f>, sheet: Sheet, cells: &Cells) -> Option<Finding> {
        let attributes = match sheet {
            Sheet::Borehole => [Attribute::E, Attribute::N, Attribute::H],
            Sheet::Voxel => [Attribute::X, Attribute::Y, Attribute::Z],
            _ => return None,
        };
        let placed = self.context.to_map(object).ok()?.apply([0.0; 3].into()).in_space();
        let squares = attributes.into_iter().zip(placed).map(|(attribute, placed)| match find(cells, attribute)? {
            (_, Datum::Real(stated)) => Some((stated - placed).powi(2)),
            _ => None,
        });
        let apart = squares.sum::<Option<f64>>().map(f64::sqrt).filter(|&metres| metres > 0.002)?;
        Some(object.blame(message!("ifc-placed-off-properties", gap = fixed(apart, 3)).warning("placement_mismatch")))
    }

    fn rows(&mut self, sheet: Sheet) -> &mut Rows {
        self.sheets.entry(sheet).or_insert_with(|| Rows::new(sheet, self.context.file.origin().clone()))
    }

    fn push(&mut self, sheet: Sheet, object: Instance<'f>, cells: &Cells) {
        self.rows(sheet).push(object.origin().line(), borrowed(cells));
    }

    /// The attributes of a sheet, and the user's own properties: those of its set, and those of sets that a planner added.
    fn cells(&self, object: Instance<'f>, sheet: Sheet) -> Result<Cells, Finding> {
        let mut cells = Cells::new();
        for &attribute in sheet.attributes() {
            let value = match attribute.home() {
                Home::Name => field!(object, IfcRoot.Name)?,
                Home::Description => field!(object, IfcRoot.Description)?,
                Home::ObjectType => field!(object, IfcObject.ObjectType)?,
                Home::Phase => field!(object, IfcProject.Phase)?,
                _ => continue,
            };
            cells.extend(text_of(value).map(|text| (attribute.heading().into(), Datum::Text(text))));
        }
        let attribute_of = |sheet: Sheet, home: (&str, &str)| {
            sheet.attributes().iter().copied().find(|&its| sheet.property_of(its) == Some(home))
        };
        for (set, property) in self.context.properties(object)? {
            let home = (set.as_str(), property.name());
            let is_derived = set.starts_with("CHGLG_")
                || set == LOCATION_SET
                || set.starts_with("CHRBBS_")
                || sheet == Sheet::Result;
            let is_of_result = sheet == Sheet::Process && attribute_of(Sheet::Result, home).is_some();
            match attribute_of(sheet, home) {
                Some(attribute) => cells.push((attribute.heading().into(), self.value(attribute, &property)?)),
                None if set == sheet.own_set() && !is_of_result => cells.push(own(property.name(), &property)?),
                None if !is_derived => cells.push(own(&format!("{set}.{}", property.name()), &property)?),
                None => {}
            }
        }
        Ok(cells)
    }

    fn value(&self, attribute: Attribute, property: &Property<'f>) -> Result<Datum, Finding> {
        match attribute.content() {
            Content::Angle => Ok(property.number()?.map_or(Datum::Empty, |angle| Datum::Real(self.degrees(angle)))),
            _ => property.datum(),
        }
    }

    /// To a billionth, which undoes the rounding on the way to radians.
    fn degrees(&self, angle: f64) -> f64 {
        crate::write::tidy((angle * self.context.units.angle).to_degrees())
    }

    fn course(&mut self, object: Instance<'f>, key: Option<&(String, Datum)>) -> Result<(), Finding> {
        let Some(set) = self.context.property_set(object, Sheet::Geometry.main_set())? else { return Ok(()) };
        let mut columns = Vec::new();
        for &attribute in Sheet::Geometry.attributes() {
            let Some(list) = Sheet::Geometry.property_of(attribute).and_then(|(_, name)| set.get(name)) else {
                continue;
            };
            let convert = |number| if attribute.content() == Content::Angle { self.degrees(number) } else { number };
            columns.push((attribute.heading(), list.numbers()?.into_iter().map(convert).collect::<Vec<_>>()));
        }
        for row in 0..columns.iter().map(|(_, values)| values.len()).max().unwrap_or_default() {
            let values = columns
                .iter()
                .filter_map(|(heading, values)| Some((heading.to_string(), Datum::Real(*values.get(row)?))));
            self.push(Sheet::Geometry, set.instance(), &key.cloned().into_iter().chain(values).collect());
        }
        Ok(())
    }

    fn feature(&mut self, object: Instance<'f>) -> Result<(), Finding> {
        let common = self.context.property_set(object, Sheet::Feature.main_set())?;
        let has = |sheet: Sheet, attribute| {
            common.as_ref().zip(sheet.property_of(attribute)).is_some_and(|(set, (_, name))| set.get(name).is_some())
        };
        let signs = [
            (Sheet::Interval, Attribute::Borehole),
            (Sheet::Voxel, Attribute::X),
            (Sheet::Band, Attribute::FromU),
            (Sheet::Band, Attribute::FromStation),
        ];
        if let Some((sheet, _)) = signs.into_iter().find(|&(sheet, attribute)| has(sheet, attribute)) {
            return self.row(object, sheet).map(drop);
        }
        let (cells, mesh) = (self.cells(object, Sheet::Feature)?, self.mesh(object)?);
        self.rows(Sheet::Feature).push_feature(borrowed(&cells), mesh);
        Ok(())
    }

    fn mesh(&self, object: Instance<'f>) -> Result<Mesh, Finding> {
        let (units, to_map) = (self.context.units, self.context.to_map(object)?);
        let on_map = |point| to_map.apply(point).in_space().map(|metres| (metres * 1e6).round() / 1e6);
        let (mut vertices, mut triangles, mut lines) = (Vec::new(), Vec::new(), Vec::new());
        let shape = field!(object, IfcProduct.Representation)?.instance()?;
        for representation in field!(shape, IfcProductRepresentation.Representations)?.instances()? {
            for item in field!(representation, IfcRepresentation.Items)?.instances()? {
                let first = vertices.len() as u32;
                if item.is_a(entity!(IfcPolyline)) {
                    field!(item, IfcPolyline.Points)?
                        .items()
                        .try_for_each(|point| units.point(point).map(|point| vertices.push(on_map(point))))?;
                    lines.push((first..vertices.len() as u32).collect());
                    continue;
                }
                let [points, faces] = fields!(item, IfcTriangulatedFaceSet { Coordinates, CoordIndex })?;
                for point in field!(points.instance()?, IfcCartesianPointList3D.CoordList)?.items() {
                    vertices.push(on_map(units.coordinates(point)?));
                }
                for face in faces.items() {
                    let corners =
                        face.items().map(|index| Ok(first.saturating_add((index.real()? as u32).wrapping_sub(1))));
                    let corners: Vec<u32> = corners.collect::<Result<_, Finding>>()?;
                    triangles.push(
                        corners.try_into().map_err(|_| face.unexpected(message!("step-expected-three-indices")))?,
                    );
                }
            }
        }
        Mesh::new("", object.origin(), vertices, triangles, lines)
    }

    fn observation(&mut self, object: Instance<'f>) -> Result<(), Finding> {
        let process = self.cells(object, Sheet::Process)?;
        let key = find(&process, Attribute::Process);
        if self.processes.insert(key.map(|(_, id)| id.to_string()).unwrap_or_default()) {
            self.push(Sheet::Process, object, &process);
        }
        self.course(object, key)?;
        let Some(set) = self.context.property_set(object, RESULT_SET)? else { return Ok(()) };
        let shared = self.cells(object, Sheet::Result)?;
        let is_detail = |name: &str| {
            RESULT_SUFFIXES.iter().filter_map(|suffix| name.strip_suffix(suffix)).any(|stem| set.get(stem).is_some())
        };
        for result in set.properties().iter().filter(|property| !is_detail(property.name())) {
            let [id, method] = RESULT_SUFFIXES
                .map(|suffix| set.get(&format!("{}{suffix}", result.name())).map_or(Ok(Datum::Empty), Property::datum));
            let (unit, value) = result.as_written()?;
            let own = [
                (Attribute::ResultId, id?),
                (Attribute::PropertyName, Datum::Text(result.name().into())),
                (Attribute::PropertyValue, value),
                (Attribute::PropertyUnit, unit.map_or(Datum::Empty, Datum::Text)),
                (Attribute::PropertyMethod, method?),
            ];
            let own = own.map(|(attribute, value)| (attribute.heading().to_owned(), value));
            self.push(Sheet::Result, result.instance(), &shared.iter().cloned().chain(own).collect());
        }
        Ok(())
    }
}

fn own(name: &str, property: &Property<'_>) -> Result<(String, Datum), Finding> {
    let (unit, value) = property.as_written()?;
    Ok((unit.map_or_else(|| name.into(), |unit| format!("{name} [{unit}]")), value))
}

fn text_of(value: crate::step::Value<'_>) -> Option<String> {
    Some(value.optional()?.text().ok()?.into_owned())
}

fn find(cells: &Cells, attribute: Attribute) -> Option<&(String, Datum)> {
    cells.iter().find(|(heading, _)| heading == attribute.heading())
}

fn borrowed(cells: &Cells) -> impl Iterator<Item = (&str, Cell<'_>)> {
    cells.iter().map(|(heading, value)| (heading.as_str(), Cell::from(value)))
}
