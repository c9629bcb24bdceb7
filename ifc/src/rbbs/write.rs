use std::io;

use achsband_alignment::{Curve, GeometryError, PlanDistance, Point, Polyline};
use achsband_lrs::{Attribute, Axis, CalPoint, Class, Network, Sector, Segment};
use foldhash::HashMap;
use uuid::Uuid;

use super::attributes::{write_part, write_values};
use super::{MAPPING_VERSION, STATIONING_SET, TRANSFER_SET, object_type_of, set_of};
use crate::alignment::AlignmentWriter;
use crate::step::Ref;
use crate::write::{Project, Track};

/// The instances of a network, by the ids of its objects.
#[derive(Default)]
pub(crate) struct Written {
    pub(crate) roads: HashMap<Uuid, Ref>,
    pub(crate) segments: HashMap<Uuid, (Ref, Track)>,
    pub(crate) markers: HashMap<Uuid, Ref>,
    /// What is aggregated to the project.
    pub(crate) parts: Vec<Ref>,
}

pub(crate) fn write_network(
    project: &mut Project<'_>,
    curves: &AlignmentWriter,
    network: &Network,
) -> io::Result<Written> {
    let version = project.property("MappingVersion", typed!(IfcInteger(MAPPING_VERSION)));
    project.define((project.id, project.this), TRANSFER_SET, &[version]);
    let written = Written { segments: super::curves::write(project, curves, network)?, ..Written::default() };
    let mut writer = NetworkWriter { project, written };
    let roads: Vec<Ref> =
        network.axes().iter().map(|axis| writer.axis(axis)).collect::<Result<_, _>>().map_err(io::Error::other)?;
    let NetworkWriter { project, written, .. } = writer;
    project.define_referencing_method(&written.parts, "Chainage", "LRM_ABSOLUTE");
    Ok(Written { parts: [roads, written.parts].concat(), ..written })
}

struct NetworkWriter<'a, 'o> {
    project: &'a mut Project<'o>,
    written: Written,
}

impl NetworkWriter<'_, '_> {
    fn axis(&mut self, axis: &Axis) -> Result<Ref, GeometryError> {
        let alignments: Vec<Ref> =
            axis.segments().iter().map(|segment| self.segment(segment)).collect::<Result<_, _>>()?;
        let project = &mut *self.project;
        let road = add!(
            project,
            IfcRoad {
                GlobalId: axis.id(),
                Name: axis.key().as_str(),
                ObjectPlacement: project.local_placement(None),
                CompositionType: choice!(IfcElementCompositionEnum::ELEMENT),
                PredefinedType: choice!(IfcRoadTypeEnum::NOTDEFINED),
            }
        );
        let properties = write_values(project, axis.record());
        project.define((axis.id(), road), &set_of(Class::Axis), &properties);
        project.reference((axis.id(), road), &alignments);
        self.written.parts.extend(alignments);
        self.written.roads.insert(axis.id(), road);
        Ok(road)
    }

    fn segment(&mut self, segment: &Segment) -> Result<Ref, GeometryError> {
        let (project, id, line) = (&mut *self.project, segment.id(), segment.line().curve());
        let (alignment, track) = self.written.segments[&id];

        let measures = segment.line().calibration().measures().iter();
        let measures: Vec<_> = measures.map(|measure| typed!(IfcLengthMeasure(measure.metres()))).collect();
        let mut properties = write_values(project, segment.record());
        properties.push(add!(project, IfcPropertyListValue { Name: Attribute::LinDist.name(), ListValues: measures }));
        project.define((id, alignment), &set_of(Class::AxisSegment), &properties);

        let mut referents = ReferentWriter { project, track, line, markers: Vec::new(), cal_points: Vec::new() };
        let mut before = None;
        for sector in segment.sectors() {
            referents.marker(sector, before.replace(sector))?;
        }
        let ReferentWriter { markers, cal_points, .. } = referents;
        project.nest((id, alignment), "Referents", &markers);
        project.nest((id, alignment), "CalPoints", &cal_points);
        project.position((id, alignment), "Referents", &markers);
        self.written.markers.extend(segment.sectors().iter().map(Sector::id).zip(markers));
        Ok(alignment)
    }
}

struct ReferentWriter<'a, 'o> {
    project: &'a mut Project<'o>,
    track: Track,
    line: &'a Polyline,
    markers: Vec<Ref>,
    cal_points: Vec<Ref>,
}

impl ReferentWriter<'_, '_> {
    fn marker(&mut self, sector: &Sector, before: Option<&Sector>) -> Result<(), GeometryError> {
        let placement = self.placement(sector.distance(), sector.marker())?;
        let project = &mut *self.project;
        let marker = add!(
            project,
            IfcReferent {
                GlobalId: sector.id(),
                Name: sector.name(),
                ObjectPlacement: placement,
                PredefinedType: choice!(IfcReferentTypeEnum::REFERENCEMARKER),
            }
        );
        let this = (sector.id(), marker);
        let mut stationing = vec![project.length_property("Station", sector.start().metres())];
        stationing.extend(before.map(|before| {
            let plan_length = sector.distance().metres() - before.distance().metres();
            project.length_property("IncomingStation", before.start().metres() + plan_length)
        }));
        project.define(this, STATIONING_SET, &stationing);
        let properties = write_values(project, sector.record());
        project.define(this, &set_of(Class::Sector), &properties);
        for part in sector.materialization().into_iter().chain(sector.plate()) {
            let properties = write_part(project, part, sector.marker());
            project.define_all(part.id(), &[marker], &set_of(part.class()), &properties);
        }

        let cal_points: Vec<Ref> =
            sector.cal_points().iter().map(|point| self.cal_point(point)).collect::<Result<_, _>>()?;
        self.project.position(this, "CalPoints", &cal_points);
        self.markers.push(marker);
        self.cal_points.extend(cal_points);
        Ok(())
    }

    fn cal_point(&mut self, point: &CalPoint) -> Result<Ref, GeometryError> {
        let (id, placement) = (point.record().id(), self.placement(point.distance(), point.point())?);
        let referent = add!(
            self.project,
            IfcReferent {
                GlobalId: id,
                Name: format!("CalPoint {:.3}", point.u()),
                ObjectType: object_type_of(Class::CalPoint),
                ObjectPlacement: placement,
                PredefinedType: choice!(IfcReferentTypeEnum::USERDEFINED),
            }
        );
        let properties = write_values(self.project, point.record());
        self.project.define((id, referent), &set_of(Class::CalPoint), &properties);
        Ok(referent)
    }

    fn placement(&mut self, distance: PlanDistance, point: Point) -> Result<Ref, GeometryError> {
        Ok(self.project.linear_placement(self.track, distance, &self.line.at(distance)?, point))
    }
}
