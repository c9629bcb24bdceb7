//! The guide's pyramids on the reference point, the height mark and the control points.

use achsband_findings::{Finding, message};
use achsband_georef::ControlPoint;
use nalgebra::Isometry3;

use super::editor::Editor;
use super::set::unsafe_to_place;
use crate::guid;
use crate::read::model_context;
use crate::schema::Version;
use crate::step::{Instance, Ref};

pub(super) const MARKER_SET: &str = "PSet_GeoRef";
/// Its pyramid stands on its tip.
const HEIGHT_MARK: &str = "PRefK";
/// The tip, and a square a metre below it.
const CORNERS: [[f64; 3]; 5] =
    [[0.0, 0.0, 0.0], [-0.5, -0.5, -1.0], [0.5, -0.5, -1.0], [0.5, 0.5, -1.0], [-0.5, 0.5, -1.0]];
const FACES: [[u32; 3]; 6] = [[0, 1, 2], [0, 2, 3], [0, 3, 4], [0, 4, 1], [1, 3, 2], [1, 4, 3]];

impl<'f> Editor<'_, 'f> {
    /// `frame` leads from the project's system to the model's world.
    pub(super) fn markers(&mut self, points: &[ControlPoint], frame: Isometry3<f64>) -> Result<(), Finding> {
        if points.is_empty() {
            return Ok(());
        }
        let file = self.context.file;
        let is_body = |context: &Instance<'f>| {
            field!(context, IfcRepresentationContext.ContextIdentifier)
                .and_then(|it| it.text())
                .is_ok_and(|it| it == "Body")
        };
        let context = file.all(entity!(IfcGeometricRepresentationSubContext)).find(is_body).or(model_context(file));
        let site = file.all(entity!(IfcSite)).chain(file.all(entity!(IfcSpatialStructureElement))).next();
        let homeless = || {
            unsafe_to_place(message!("ifc-no-site-for-markers"), message!("ifc-leave-out-markers"))
                .at(file.origin().clone())
        };
        let (site, context) = site.zip(context).ok_or_else(homeless)?;
        let marker = |(index, point)| self.marker(guid::nth(self.id, index), point, frame, context.to_ref());
        let markers: Vec<Ref> = points.iter().enumerate().map(marker).collect();
        add!(
            self.step,
            IfcRelContainedInSpatialStructure {
                GlobalId: guid::derive(self.id, "contains"),
                OwnerHistory: self.history,
                RelatedElements: markers,
                RelatingStructure: site.to_ref(),
            }
        );
        Ok(())
    }

    fn marker(&mut self, id: uuid::Uuid, point: &ControlPoint, frame: Isometry3<f64>, context: Ref) -> Ref {
        let (name, history, local) =
            (point.name.chars().take(255).collect::<String>(), self.history, point.local.in_space());
        let placement =
            add!(self.step, IfcLocalPlacement { RelativePlacement: self.axes(&(frame * Isometry3::from(local))) });
        let body = self.pyramid(context, name.eq_ignore_ascii_case(HEIGHT_MARK));
        macro_rules! marker {
            ($entity:ident) => {
                add!(
                    self.step,
                    $entity {
                        GlobalId: id,
                        OwnerHistory: history,
                        Name: name,
                        ObjectPlacement: placement,
                        Representation: self.step.shape(&[body])
                    }
                )
            };
        }
        let marker = if self.step.version() == Version::Ifc2x3 {
            marker!(IfcBuildingElementProxy)
        } else {
            marker!(IfcGeographicElement)
        };
        let on_map = [point.map.e, point.map.n, point.map.h.unwrap_or(local[2] + self.place.placing.origin()[2])];
        let mut properties = vec![self.step.text_property("Name", &name)];
        let names = ["LocalX", "LocalY", "LocalZ", "Easting", "Northing", "OrthogonalHeight"];
        properties.extend(
            names.into_iter().zip(local.into_iter().chain(on_map)).map(|(name, metres)| self.metres(name, metres)),
        );
        self.define((id, marker), MARKER_SET, &properties);
        let details: Vec<Ref> =
            point.details.iter().map(|(heading, text)| self.step.text_property(heading, text)).collect();
        if !details.is_empty() {
            self.define((id, marker), "PSet_FixPoint", &details);
        }
        marker
    }

    fn pyramid(&mut self, context: Ref, is_on_its_tip: bool) -> Ref {
        // Half a turn about x keeps the faces outwards.
        let (sign, unit, step) = (if is_on_its_tip { -1.0 } else { 1.0 }, self.context.units.length, &mut self.step);
        let corners = CORNERS.map(|[x, y, z]| [x, sign * y, sign * z].map(|metres| metres / unit));
        if step.version() != Version::Ifc2x3 {
            let faces = step.triangles(corners.into_iter(), &FACES, Some(true));
            return step.representation(context, "Body", "Tessellation", &[faces]);
        }
        let corners = corners.map(|corner| add!(step, IfcCartesianPoint { Coordinates: corner }));
        let faces = FACES.map(|face| {
            let outline = add!(step, IfcPolyLoop { Polygon: face.map(|corner| corners[corner as usize]) });
            add!(step, IfcFace { Bounds: [add!(step, IfcFaceOuterBound { Bound: outline, Orientation: true })] })
        });
        let solid = add!(step, IfcFacetedBrep { Outer: add!(step, IfcClosedShell { CfsFaces: faces }) });
        step.representation(context, "Body", "Brep", &[solid])
    }
}
