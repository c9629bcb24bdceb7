//! Which reader an item goes to.

use achsband_findings::{Finding, message};

use super::Reader;
use crate::objects::geometry::{Mesh, Position};
use crate::step::Value;

impl<'f> Reader<'_, 'f> {
    pub(super) fn item(&self) -> Result<Mesh, Finding> {
        let item = self.instance;
        match item {
            _ if self.is_a(entity!(IfcExtrudedAreaSolid)) => self.extrusion(),
            _ if self.is_a(entity!(IfcTessellatedFaceSet)) => self.face_set(),
            _ if self.is_a(entity!(IfcFace)) => self.face(),
            _ if self.is_a(entity!(IfcConnectedFaceSet)) => self.all(field!(item, IfcConnectedFaceSet.CfsFaces)?),
            _ if self.is_a(entity!(IfcManifoldSolidBrep)) => self.all(field!(item, IfcManifoldSolidBrep.Outer)?),
            _ if self.is_a(entity!(IfcShellBasedSurfaceModel)) => {
                self.all(field!(item, IfcShellBasedSurfaceModel.SbsmBoundary)?)
            }
            _ if self.is_a(entity!(IfcFaceBasedSurfaceModel)) => {
                self.all(field!(item, IfcFaceBasedSurfaceModel.FbsmFaces)?)
            }
            _ if self.is_a(entity!(IfcGeometricSet)) => self.all(field!(item, IfcGeometricSet.Elements)?),
            _ if self.is_a(entity!(IfcBooleanResult)) || self.is_a(entity!(IfcCsgSolid)) => {
                Ok(self.pieces()?.into_iter().collect())
            }
            _ if self.is_a(entity!(IfcRevolvedAreaSolid)) => self.revolution(),
            _ if self.is_a(entity!(IfcSweptDiskSolid)) => self.swept_disk(),
            _ if self.is_a(entity!(IfcSweptAreaSolid)) => self.swept_area(),
            _ if self.is_a(entity!(IfcSectionedSolidHorizontal)) || self.is_a(entity!(IfcSectionedSurface)) => {
                self.sectioned()
            }
            _ if self.is_a(entity!(IfcSectionedSpine)) => self.sectioned_spine(),
            _ if self.is_a(entity!(IfcCsgPrimitive3D)) => self.primitive(),
            _ if self.is_a(entity!(IfcBoundingBox)) => self.bounding_box(),
            _ if self.is_a(entity!(IfcCurve)) || self.is_a(entity!(IfcCurveSegment)) => {
                Ok(Mesh::of_line(self.curve()?.points()))
            }
            _ if self.is_a(entity!(IfcSurface)) => self.surface(),
            _ if self.is_a(entity!(IfcEdge)) => Ok(Mesh::of_line(self.edge()?)),
            _ if self.is_a(entity!(IfcPath)) => self.all(field!(item, IfcPath.EdgeList)?),
            _ if self.is_a(entity!(IfcLoop)) => {
                let mut mesh = Mesh::default();
                self.add_loop(item, &mut mesh).map(|()| mesh)
            }
            _ if self.is_a(entity!(IfcCartesianPointList)) => self.point_cloud(),
            _ if self.is_a(entity!(IfcAnnotationFillArea)) => {
                self.all(field!(item, IfcAnnotationFillArea.OuterBoundary)?)
            }
            _ => Ok(Mesh::of_line([self.lone_point()?])),
        }
    }

    /// Each point stands alone, since the order of a cloud's points means nothing.
    fn point_cloud(&self) -> Result<Mesh, Finding> {
        let (points, mut mesh) = (self.point_list(self.instance)?, Mesh::default());
        self.spend(points.len())?;
        points.into_iter().for_each(|point| mesh.add_line([point]));
        Ok(mesh)
    }

    /// One item or a list of them.
    pub(super) fn all(&self, items: Value<'f>) -> Result<Mesh, Finding> {
        items.items().map(|item| self.enter(item.instance()?)?.item()).collect()
    }

    pub(super) fn lone_point(&self) -> Result<Position, Finding> {
        let item = self.instance;
        if self.is_a(entity!(IfcCartesianPoint)) {
            self.coordinates(field!(item, IfcCartesianPoint.Coordinates)?)
        } else if self.is_a(entity!(IfcVertexPoint)) {
            self.enter(field!(item, IfcVertexPoint.VertexGeometry)?.instance()?)?.lone_point()
        } else if self.is_a(entity!(IfcTextLiteral)) {
            Ok(self.frame(field!(item, IfcTextLiteral.Placement)?)? * Position::origin())
        } else if self.is_a(entity!(IfcPlacement)) {
            self.enter(field!(item, IfcPlacement.Location)?.instance()?)?.lone_point()
        } else if self.is_a(entity!(IfcPointByDistanceExpression)) {
            self.point_by_distance()
        } else if self.is_a(entity!(IfcPointOnCurve)) {
            let [curve, parameter] = fields!(item, IfcPointOnCurve { BasisCurve, PointParameter })?;
            let (path, parameter) = (self.path(curve)?, parameter.real()?);
            let [start, end] = path.range();
            let node = path.at(parameter).filter(|_| (start..=end).contains(&parameter));
            Ok(node.ok_or_else(|| self.fault(message!("ifc-parameter-off-curve", parameter)))?.point)
        } else {
            Err(self.unsupported())
        }
    }
}
