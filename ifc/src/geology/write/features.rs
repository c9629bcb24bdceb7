//! Bodies, surfaces, lines and voxels, in their collections.

use achsband_geology::{Attribute, Feature, Record, Voxel};
use foldhash::HashMap;

use super::solids::Vector;
use super::{GroundWriter, Object, identity};
use crate::step::Ref;
use crate::{Schema, guid};

/// The block of each size and colour, as an item that maps it.
type Blocks = HashMap<([u64; 3], [u8; 3]), Ref>;

impl<'g> GroundWriter<'g, '_> {
    pub(super) fn features(&mut self) {
        let (ground, is_assembly) = (self.ground, self.project.schema != Schema::Ifc4);
        let place = |_| (is_assembly.then(|| self.project.local_placement(Some(self.origin))), Vec::new());
        let mut wholes: Vec<(Option<Ref>, Vec<Ref>)> = ground.collections().iter().map(place).collect();
        let by_name: HashMap<&str, usize> =
            ground.collections().iter().enumerate().map(|(index, it)| (it.name(), index)).collect();
        let mut add = |this: &mut Self, record: &Record, write: &mut dyn FnMut(&mut Self, Ref) -> Object| {
            let whole =
                record.text(Attribute::Collection).and_then(|name| by_name.get(name)).map(|&index| &mut wholes[index]);
            let (_, member) = write(this, whole.as_ref().and_then(|whole| whole.0).unwrap_or(this.origin));
            whole.map_or(&mut this.contained, |whole| &mut whole.1).push(member);
        };
        for (feature, role) in ground.features().iter().zip(identity::of_features(ground.features())) {
            add(self, &feature.record, &mut |this, frame| this.feature(feature, &role, frame));
        }
        let mut blocks = Blocks::default();
        for voxel in ground.voxels() {
            add(self, &voxel.record, &mut |this, frame| this.voxel(voxel, frame, &mut blocks));
        }
        for (collection, (placement, members)) in ground.collections().iter().zip(wholes) {
            self.collection(collection, placement, &members);
        }
    }

    fn feature(&mut self, Feature { record, mesh, hull, .. }: &'g Feature, role: &str, frame: Ref) -> Object {
        let id = self.id(self.project.id, role);
        // Viewers draw in single precision, so the mesh lies about an origin of its own.
        let origin = Vector::from(mesh.vertices().first().copied().unwrap_or_default()).map(f64::round);
        let local = move |vertex: &[f64; 3]| -> [f64; 3] {
            (Vector::from(*vertex) - origin).map(|metres| (metres * 1e6).round() / 1e6).into()
        };
        let mut shapes = Vec::new();
        if !mesh.triangles().is_empty() {
            let is_closed = hull.map_or(Some(false), |hull| hull.is_one_shell.then_some(true));
            let (faces, style) = (
                self.project.triangles(mesh.vertices().iter().map(local), mesh.triangles(), is_closed),
                self.style_of(record),
            );
            self.project.styled(faces, style);
            shapes.push(self.project.body("Tessellation", &[faces]));
        }
        if !mesh.lines().is_empty() {
            let style = self.project.line_style(self.ground.colour_of(record));
            let curve = |line: &Vec<u32>| {
                let curve = self.project.polyline(line.iter().map(|&index| local(&mesh.vertices()[index as usize])));
                self.project.styled(curve, style)
            };
            let curves: Vec<Ref> = mesh.lines().iter().map(curve).collect();
            shapes.push(self.project.axis(&curves));
        }
        let placement = self.project.placement_at(frame, self.local(<[f64; 3]>::from(origin).into()));
        let this = self.stratum(id, record, placement, &shapes);
        hull.inspect(|hull| self.define_volume(this, hull.volume));
        this
    }

    fn define_volume(&mut self, (id, object): Object, volume: f64) {
        let (project, id) = (&mut self.project, guid::derive(id, "quantities"));
        let unit = add!(
            project,
            IfcSIUnit { UnitType: choice!(IfcUnitEnum::VOLUMEUNIT), Name: choice!(IfcSIUnitName::CUBIC_METRE) }
        );
        let volume = add!(
            project,
            IfcQuantityVolume { Name: "NetVolume", Unit: unit, VolumeValue: (volume * 1e6).round() / 1e6 }
        );
        let name = if project.schema == Schema::Ifc4 { "BaseQuantities" } else { "Qto_BodyGeometryValidation" };
        let set = add!(
            project,
            IfcElementQuantity {
                GlobalId: id,
                Name: name,
                MethodOfMeasurement: "BaseQuantities",
                Quantities: [volume]
            }
        );
        let id = guid::derive(id, "defines");
        add!(
            project,
            IfcRelDefinesByProperties { GlobalId: id, RelatedObjects: [object], RelatingPropertyDefinition: set }
        );
    }

    fn voxel(&mut self, voxel: &'g Voxel, frame: Ref, blocks: &mut Blocks) -> Object {
        let (record, centre, size) = (&voxel.record, voxel.centre(), voxel.size());
        let id = self.id(self.project.id, &format!("voxel {centre:?}"));
        let colour = self.ground.colour_of(record);
        let block = *blocks.entry((size.map(f64::to_bits), colour)).or_insert_with(|| self.block(size, colour));
        let (body, placement) = (
            self.project.body("MappedRepresentation", &[block]),
            self.project.placement_at(frame, self.local(centre.into())),
        );
        self.stratum(id, record, placement, &[body])
    }

    fn block(&mut self, [east, north, up]: [f64; 3], colour: [u8; 3]) -> Ref {
        let (style, project) = (self.style(colour), &mut self.project);
        let floor = add!(project, IfcCartesianPoint { Coordinates: [0.0, 0.0, -up / 2.0] });
        let solid = add!(
            project,
            IfcExtrudedAreaSolid {
                SweptArea: add!(
                    project,
                    IfcRectangleProfileDef { ProfileType: choice!(IfcProfileTypeEnum::AREA), XDim: east, YDim: north }
                ),
                Position: add!(project, IfcAxis2Placement3D { Location: floor }),
                ExtrudedDirection: project.up(),
                Depth: up,
            }
        );
        project.styled(solid, style);
        let (body, identity) = (project.body("SweptSolid", &[solid]), project.identity);
        let origin = add!(project, IfcCartesianPoint { Coordinates: [0.0; 3] });
        add!(
            project,
            IfcMappedItem {
                MappingSource: add!(
                    project,
                    IfcRepresentationMap { MappingOrigin: identity, MappedRepresentation: body }
                ),
                MappingTarget: add!(project, IfcCartesianTransformationOperator3D { LocalOrigin: origin }),
            }
        )
    }
}
