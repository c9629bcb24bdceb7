//! Hazard zones in IFC, as docs/hazards.md describes them.

use std::collections::BTreeMap;
use std::io::{self, Write};

use achsband_hazard::{Site as Hazards, Zone};
use geo::Polygon;
use jiff::civil::Date;
use uuid::Uuid;

use crate::step::Ref;
use crate::write::{Outline, Project, Site};
use crate::{Header, Schema, guid};

/// A brep must have a volume.
const THICKNESS: f64 = 0.01;

/// The hazards of a site that are to be written.
#[derive(Clone, Copy, Debug)]
pub struct HazardContent<'a> {
    hazards: &'a Hazards,
    origin: [f64; 3],
    fetched: Date,
    schema: Schema,
    heights: &'a [f64],
    offset: f64,
    is_brep: bool,
}

impl<'a> HazardContent<'a> {
    /// In IFC4, as flat faces at the height of the project's origin, which is in LV95.
    pub fn new(hazards: &'a Hazards, origin: [f64; 3], fetched: Date) -> Self {
        Self { hazards, origin, fetched, schema: Schema::Ifc4, heights: &[], offset: 0.0, is_brep: false }
    }

    /// Another schema.
    #[must_use]
    pub fn schema(self, schema: Schema) -> Self {
        Self { schema, ..self }
    }

    /// Lays each zone at a height of its own above the sea, in place of the origin's. They are in the order of the zones.
    #[must_use]
    pub fn heights(self, heights: &'a [f64]) -> Self {
        Self { heights, ..self }
    }

    /// Lays the zones this far above their height.
    #[must_use]
    pub fn offset(self, offset: f64) -> Self {
        Self { offset, ..self }
    }

    /// Writes thin solids, for viewers that show no faces.
    #[must_use]
    pub fn brep(self, is_brep: bool) -> Self {
        Self { is_brep, ..self }
    }

    /// Writes the file.
    pub fn write(&self, header: &Header, mut out: impl Write) -> io::Result<()> {
        let (id, site) = (
            guid::derive(Uuid::nil(), &format!("hazards {:?}", self.origin)),
            Site::at(self.origin.into(), Some("EPSG:2056".into())),
        );
        let mut project = Project::begin(
            &mut out,
            header,
            Outline { schema: self.schema, ..Outline::new(id, "Natural hazards", site) },
        );
        let (site, placement) = project.add_site("Site");
        let verdicts = self.hazards.subjects.iter().map(|subject| (subject.name(), subject.verdict()));
        let mut properties: Vec<Ref> = verdicts
            .chain(self.hazards.values.iter().cloned())
            .map(|(name, text)| project.text_property(&name, &text))
            .collect();
        let fetched = project.property("DateFetched", typed!(IfcDate(self.fetched.to_string())));
        properties.push(fetched);
        project.define(site, "CHHZD_Site", &properties);

        let (mut references, mut all) = (BTreeMap::new(), Vec::new());
        let mut heights = self.heights.iter();
        for group in self.hazards.zones.chunk_by(|a, b| a.classification == b.classification) {
            let (levels, (colour, transparency)) = (group[0].classification.levels(), group[0].classification.colour());
            let (style, series) = (project.style(colour, transparency), guid::derive(id, &levels[2].0));
            let zone = |(index, zone)| {
                let above_origin = heights.next().map_or(0.0, |height| height - self.origin[2]) + self.offset;
                self.zone(&mut project, guid::nth(series, index), zone, above_origin, [placement, style, fetched])
            };
            let zones: Vec<Ref> = group.iter().enumerate().map(zone).collect();
            let mut source = *references
                .entry(String::new())
                .or_insert_with(|| add!(project, IfcClassification { Name: "Gefaehrdung" }));
            for (identification, name) in levels {
                let reference = || {
                    add!(
                        project,
                        IfcClassificationReference {
                            Identification: identification,
                            Name: name,
                            ReferencedSource: source
                        }
                    )
                };
                source = *references.entry(identification.clone()).or_insert_with(reference);
            }
            add!(
                project,
                IfcRelAssociatesClassification {
                    GlobalId: series,
                    RelatedObjects: zones,
                    RelatingClassification: source
                }
            );
            all.extend(zones);
        }
        project.reference(site, &all);
        project.finish(&[site.1])
    }

    fn zone(
        &self,
        project: &mut Project<'_>,
        id: Uuid,
        zone: &Zone,
        above_origin: f64,
        [site, style, fetched]: [Ref; 3],
    ) -> Ref {
        let rings = self.rings(&zone.polygon);
        let (kind, item) =
            if self.is_brep { ("Brep", brep(project, &rings)) } else { ("Tessellation", face(project, &rings)) };
        project.styled(item, style);
        let body = project.body(kind, &[item]);
        let this = add!(
            project,
            IfcSpatialZone {
                GlobalId: id,
                Name: zone.classification.to_string(),
                ObjectType: "Gefaehrdung",
                ObjectPlacement: project.placement_at(site, [0.0, 0.0, above_origin]),
                Representation: project.shape(&[body]),
                PredefinedType: choice!(IfcSpatialZoneTypeEnum::USERDEFINED),
            }
        );
        let mut properties = vec![project.text_property("Source", &zone.source), fetched];
        properties.extend(zone.id.as_ref().map(|id| project.text_property("SourceId", id)));
        project.define((id, this), "CHHZD_Zone", &properties);
        this
    }

    /// The outer ring and the holes about the origin, to a tenth of a millimetre and without repeated vertices.
    fn rings(&self, polygon: &Polygon) -> Vec<Vec<[f64; 2]>> {
        let ring = |ring: &geo::LineString| {
            let local = ring
                .coords()
                .map(|at| [at.x - self.origin[0], at.y - self.origin[1]].map(|metres| (metres * 1e4).round() / 1e4));
            let mut corners: Vec<[f64; 2]> = local.collect();
            corners.dedup();
            corners.pop();
            corners
        };
        [ring(polygon.exterior())]
            .into_iter()
            .chain(polygon.interiors().iter().map(ring).filter(|hole| hole.len() > 2))
            .collect()
    }
}

fn face(project: &mut Project<'_>, rings: &[Vec<[f64; 2]>]) -> Ref {
    let (mut corners, mut numbers) = (Vec::new(), BTreeMap::new());
    // A hole may touch the outline, and then shares its vertex.
    let mut number = |&[e, n]: &[f64; 2]| {
        *numbers
            .entry([e, n].map(|it| (it + 0.0).to_bits()))
            .or_insert_with(|| (corners.push([e, n, 0.0]), corners.len() as i64).1)
    };
    let loops: Vec<Vec<i64>> = rings.iter().map(|ring| ring.iter().map(&mut number).collect()).collect();
    let face = match loops.split_first() {
        Some((outer, holes @ [_, ..])) => {
            add!(project, IfcIndexedPolygonalFaceWithVoids { CoordIndex: outer, InnerCoordIndices: holes })
        }
        _ => add!(project, IfcIndexedPolygonalFace { CoordIndex: loops.concat() }),
    };
    add!(
        project,
        IfcPolygonalFaceSet {
            Coordinates: add!(project, IfcCartesianPointList3D { CoordList: corners }),
            Closed: false,
            Faces: [face]
        }
    )
}

fn brep(project: &mut Project<'_>, rings: &[Vec<[f64; 2]>]) -> Ref {
    let mut points_at = |h: f64| -> Vec<Vec<Ref>> {
        rings
            .iter()
            .map(|ring| {
                ring.iter().map(|&[e, n]| add!(project, IfcCartesianPoint { Coordinates: [e, n, h] })).collect()
            })
            .collect()
    };
    let (floor, top) = (points_at(0.0), points_at(THICKNESS));
    let mut face = |loops: &[Vec<Ref>]| {
        let bound = |(index, points): (usize, &Vec<Ref>)| match (index, add!(project, IfcPolyLoop { Polygon: points }))
        {
            (0, outline) => add!(project, IfcFaceOuterBound { Bound: outline, Orientation: true }),
            (_, outline) => add!(project, IfcFaceBound { Bound: outline, Orientation: true }),
        };
        let bounds: Vec<Ref> = loops.iter().enumerate().map(bound).collect();
        add!(project, IfcFace { Bounds: bounds })
    };
    let mut faces =
        vec![face(&top), face(&floor.iter().map(|ring| ring.iter().rev().copied().collect()).collect::<Vec<_>>())];
    for (low, high) in floor.iter().zip(&top) {
        faces.extend(
            (0..low.len())
                .map(|a| (a, (a + 1) % low.len()))
                .map(|(a, b)| face(&[vec![low[a], low[b], high[b], high[a]]])),
        );
    }
    add!(project, IfcFacetedBrep { Outer: add!(project, IfcClosedShell { CfsFaces: faces }) })
}
