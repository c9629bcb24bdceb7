//! Holes with their strata and segments, and the alignment that these are referenced along.

use achsband_alignment::Pose;
use achsband_geology::{Attribute, Ground, Hole, Interval};
use achsband_lrs::{CHORD_TOLERANCE, Datum, Measure};
use foldhash::HashMap;

use super::solids::{SHORTEST, Vector, thinned};
use super::values::define_course;
use super::{GroundWriter, Object, Product, identity};
use crate::content::BOREHOLE;
use crate::events::LOCATION_SET;
use crate::step::Ref;
use crate::write::{Offsets, Track, tidy};
use crate::{Schema, guid};

/// How far the axis of a tube may stray from the path, in metres.
const BODY_TOLERANCE: f64 = 0.01;
const DISC_RADIUS: f64 = 1.0;
/// Of a hole or a segment whose diameter is not known.
const BARE_RADIUS: f64 = 0.05;
const STEEL: [u8; 3] = [0x55, 0x5B, 0x63];

/// The radius of each log's tubes. The longest log is the thinnest, so that the others show around it.
pub(super) fn radii(ground: &Ground) -> HashMap<&str, f64> {
    let mut lengths = HashMap::<&str, f64>::default();
    let of_holes = ground
        .holes()
        .iter()
        .flat_map(|hole| &hole.intervals)
        .map(|it| (it.record.log(), it.to.metres() - it.from.metres()));
    let of_bands = ground.bands().iter().map(|band| (band.record.log(), 1.0));
    of_holes
        .chain(of_bands)
        .filter(|(_, length)| *length > 0.0)
        .for_each(|(log, length)| *lengths.entry(log).or_default() += length);
    let mut logs: Vec<(&str, f64)> = lengths.into_iter().collect();
    logs.sort_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(b.0)));
    let step = 0.45 / logs.len().max(3) as f64;
    logs.into_iter().enumerate().map(|(rank, (log, _))| (log, 0.5 + step * rank as f64)).collect()
}

/// A place on a hole, from its collar.
fn from_collar(hole: &Hole, pose: &Pose) -> Vector {
    Vector::from(pose.point().in_space()) - Vector::from(hole.collar.in_space())
}

fn line_of(hole: &Hole, from: Measure, to: Measure, tolerance: f64) -> Vec<Vector> {
    hole.stroke(from, to, tolerance).iter().map(|(_, pose)| from_collar(hole, pose)).collect()
}

impl<'g> GroundWriter<'g, '_> {
    pub(super) fn hole(&mut self, hole: &'g Hole) -> Object {
        let id = self.id(self.project.id, &format!("borehole {}", hole.id()));
        let placement = self.project.placement_at(self.origin, self.local(hole.collar));
        let depths = hole.intervals.iter().map(|it| (&it.record, format!("{} {}", it.from.metres(), it.to.metres())));
        let mut parts: Vec<(&Interval, Object)> = Vec::new();
        for (interval, role) in hole.intervals.iter().zip(identity::of_intervals(depths)) {
            let its_id = self.id(id, &role);
            parts.push((interval, self.interval(hole, its_id, placement, interval)));
        }
        parts.extend(hole.segments.iter().map(|it| (it, self.segment(hole, (id, placement), it))));

        let (line, mut shapes) = (thinned(line_of(hole, Measure::default(), hole.end(), CHORD_TOLERANCE)), Vec::new());
        if line.len() > 1 {
            let axis = self.project.polyline(line.into_iter().map(Into::into));
            shapes.push(self.project.axis(&[axis]));
        }
        // A whole has no body beside those of its parts.
        if parts.is_empty() {
            let style = self.style(STEEL);
            shapes.push(self.body_between(hole, [Measure::default(), hole.end()], [4.0 * BARE_RADIUS; 2], style));
        }
        let product = Product {
            name: Some(hole.name()),
            description: hole.record.text(Attribute::Description),
            shape: (!shapes.is_empty()).then(|| self.project.shape(&shapes)),
            ..Product::at(id, placement)
        };
        let this = match self.project.schema {
            Schema::Ifc4 => {
                let predefined = Some(choice!(IfcBuildingElementProxyTypeEnum::USERDEFINED));
                self.product(entity!(IfcBuildingElementProxy), Product { kind: Some(BOREHOLE), predefined, ..product })
            }
            Schema::Ifc4x3 => self.product(entity!(IfcBorehole), product),
            Schema::Ifc4x4 => self.product(
                entity!(IfcBorehole),
                Product { predefined: Some(choice!(IfcBoreholeTypeEnum::NOTDEFINED)), ..product },
            ),
        };
        self.values.define(&mut self.project, this, &[&hole.record]);
        define_course(&mut self.project, this, &hole.course);
        self.define_location(this, hole);
        self.project.aggregate(this, &parts.iter().map(|(_, part)| part.1).collect::<Vec<_>>());
        self.contained.push(this.1);
        if self.project.schema != Schema::Ifc4 {
            self.alignment(hole, this, &parts);
        }
        this
    }

    fn define_location(&mut self, this: Object, hole: &Hole) {
        let property = |(name, value): &(&str, Datum)| match value {
            Datum::Real(metres) => self.project.length_property(name, (metres * 1e3).round() / 1e3),
            text => self.project.text_property(name, &text.to_string()),
        };
        let location: Vec<Ref> = hole.location.iter().map(property).collect();
        if !location.is_empty() {
            self.project.define(this, LOCATION_SET, &location);
        }
    }

    /// A tube of the first radius, or where it has no length a disc of the second.
    fn body_between(&mut self, hole: &Hole, [from, to]: [Measure; 2], [tube, disc]: [f64; 2], style: Ref) -> Ref {
        self.tubes(vec![line_of(hole, from, to, BODY_TOLERANCE)], tube, style).unwrap_or_else(|| {
            let (centre, tangent) = hole
                .at(from)
                .map_or((Vector::zeros(), Vector::z()), |at| (from_collar(hole, &at), at.tangent().into()));
            self.disc(centre, tangent, (disc, 0.0), style)
        })
    }

    fn interval(&mut self, hole: &Hole, id: uuid::Uuid, frame: Ref, interval: &'g Interval) -> Object {
        let (record, [from, to]) = (&interval.record, [interval.from, interval.to].map(Measure::metres));
        let style = self.style_of(record);
        let body = match record.attitude().map(Vector::from).zip(hole.at(Measure::new((from + to) / 2.0))) {
            Some((normal, middle)) => {
                let thickness = (to - from) * normal.dot(&Vector::from(middle.tangent())).abs();
                self.disc(from_collar(hole, &middle), normal, (DISC_RADIUS, thickness), style)
            }
            None => {
                let radius = self.radii.get(record.log()).copied().unwrap_or(DISC_RADIUS);
                self.body_between(hole, [interval.from, interval.to], [radius, DISC_RADIUS], style)
            }
        };
        self.layers.entry(Some(record.log()).filter(|log| !log.is_empty()).unwrap_or("Log")).or_default().push(body);
        let placement = self.project.local_placement(Some(frame));
        self.stratum(id, record, placement, &[body])
    }

    fn segment(&mut self, hole: &Hole, (parent, frame): Object, segment: &'g Interval) -> Object {
        let (record, style) = (&segment.record, self.style(STEEL));
        let id = self.id(parent, &format!("segment {} {}", segment.from.metres(), segment.to.metres()));
        let radius = record.number(Attribute::BoreholeDiameter).map_or(BARE_RADIUS, |diameter| diameter / 2.0);
        let body = self.body_between(hole, [segment.from, segment.to], [radius; 2], style);
        self.layers.entry("Drilling and completion").or_default().push(body);
        let name = [Attribute::CompletionType, Attribute::DrillingMethod].into_iter().find_map(|it| record.text(it));
        let product = Product {
            name: name.filter(|name| name.len() <= 255),
            description: record.text(Attribute::Description),
            kind: Some("BOREHOLESEGMENT"),
            predefined: Some(choice!(IfcPipeSegmentTypeEnum::USERDEFINED)),
            shape: Some(self.project.shape(&[body])),
            ..Product::at(id, self.project.local_placement(Some(frame)))
        };
        let this = self.product(entity!(IfcPipeSegment), product);
        self.values.define(&mut self.project, this, &[record]);
        this
    }

    /// The path as a polyline with a vertex at each end of an interval, and a referent on each of those.
    fn alignment(&mut self, hole: &Hole, (parent, whole): Object, parts: &[(&Interval, Object)]) {
        let mut ends: Vec<(Measure, Ref)> =
            parts.iter().flat_map(|(it, part)| [(it.from, part.1), (it.to, part.1)]).collect();
        ends.sort_by(|a, b| a.0.metres().total_cmp(&b.0.metres()));
        let ends: Vec<&[(Measure, Ref)]> = ends.chunk_by(|a, b| a.0 == b.0).collect();
        // Each vertex with its distance on the polyline, which is a little shorter than the arcs.
        let (mut vertices, mut stops, mut before) = (vec![(0.0, Vector::zeros())], Vec::new(), Measure::default());
        for depth in ends.iter().map(|same| same[0].0).chain([hole.end()]) {
            for vertex in line_of(hole, before, depth, CHORD_TOLERANCE) {
                let (distance, last) = vertices[vertices.len() - 1];
                vertices.extend(
                    Some((vertex - last).norm())
                        .filter(|&edge| edge >= SHORTEST / 10.0)
                        .map(|edge| (distance + edge, vertex)),
                );
            }
            stops.push(vertices[vertices.len() - 1]);
            before = depth;
        }
        if vertices.len() < 2 {
            return;
        }
        let (id, placement) =
            (guid::derive(parent, "alignment"), self.project.placement_at(self.origin, self.local(hole.collar)));
        let curve = self.project.polyline(vertices.iter().map(|(_, vertex)| (*vertex).into()));
        let axis = self.project.axis(&[curve]);
        let product = Product {
            name: Some(hole.name()),
            kind: Some(BOREHOLE),
            predefined: Some(choice!(IfcAlignmentTypeEnum::USERDEFINED)),
            shape: Some(self.project.shape(&[axis])),
            ..Product::at(id, placement)
        };
        let (this, track) = (self.product(entity!(IfcAlignment), product), Track { placement, curve, plan: curve });
        let referents: Vec<Ref> =
            ends.into_iter().zip(stops).map(|(same, stop)| self.referent(id, track, same, stop)).collect();
        self.project.position(this, "Referents", &referents);
        self.project.position(this, "Borehole", &[whole]);
        self.lines.push(this.1);
        self.referenced.push(this.1);
    }

    fn referent(
        &mut self,
        parent: uuid::Uuid,
        track: Track,
        ends: &[(Measure, Ref)],
        (distance, place): (f64, Vector),
    ) -> Ref {
        let (project, depth) = (&mut self.project, ends[0].0.metres());
        // A plumb curve has no frame of its own.
        let east =
            *self.solids.east.get_or_insert_with(|| add!(project, IfcDirection { DirectionRatios: [1.0, 0.0, 0.0] }));
        let (along, up) = (project.point_by_distance(track, distance, Offsets::default()), project.up());
        let location = add!(project, IfcCartesianPoint { Coordinates: <[f64; 3]>::from(place.map(tidy)) });
        let placement = add!(
            project,
            IfcLinearPlacement {
                PlacementRelTo: track.placement,
                RelativePlacement: add!(
                    project,
                    IfcAxis2PlacementLinear { Location: along, Axis: up, RefDirection: east }
                ),
                CartesianPosition: add!(project, IfcAxis2Placement3D { Location: location }),
            }
        );
        let id = guid::derive(parent, &depth.to_string());
        let referent = project.position_referent(id, &format!("{depth:.3}"), placement, depth);
        let mut products: Vec<Ref> = ends.iter().map(|(_, product)| *product).collect();
        products.dedup();
        project.position((id, referent), "Intervals", &products);
        referent
    }
}
