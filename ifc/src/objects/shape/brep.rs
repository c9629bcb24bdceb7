//! The faces and edges of boundary representations.

use achsband_findings::Finding;

use super::Reader;
use super::trimmed::Trim;
use super::values::is_false;
use crate::objects::geometry::{Mesh, Position};
use crate::step::{Instance, Value};

impl<'f> Reader<'_, 'f> {
    pub(super) fn face(&self) -> Result<Mesh, Finding> {
        let mut mesh = Mesh::default();
        for bound in field!(self.instance, IfcFace.Bounds)?.items() {
            let ring = field!(bound.instance()?, IfcFaceBound.Bound)?.instance()?;
            self.add_loop(ring, &mut mesh)?;
        }
        mesh.end_face(0);
        // Faces repeat each other's corners, about four times.
        self.spend(mesh.vertices.len() / 4)?;
        if self.is_a(entity!(IfcFaceSurface)) {
            let surface = field!(self.instance, IfcFaceSurface.FaceSurface)?.instance()?;
            let inside = self.enter(surface)?.bulge(&mesh)?;
            mesh.append(inside);
        }
        Ok(mesh)
    }

    pub(super) fn add_loop(&self, ring: Instance<'f>, mesh: &mut Mesh) -> Result<(), Finding> {
        if ring.is_a(entity!(IfcPolyLoop)) {
            let corners = self.points(field!(ring, IfcPolyLoop.Polygon)?)?;
            mesh.add_line(corners.iter().chain(corners.first()).copied());
        } else if ring.is_a(entity!(IfcVertexLoop)) {
            mesh.add_line([self.vertex(field!(ring, IfcVertexLoop.LoopVertex)?)?]);
        } else {
            for edge in field!(ring, IfcEdgeLoop.EdgeList)?.items() {
                mesh.add_line(self.enter(edge.instance()?)?.edge()?);
            }
        }
        Ok(())
    }

    /// The points along an edge, in either direction.
    pub(super) fn edge(&self) -> Result<Vec<Position>, Finding> {
        if self.is_a(entity!(IfcOrientedEdge)) {
            return self.enter(field!(self.instance, IfcOrientedEdge.EdgeElement)?.instance()?)?.edge();
        }
        let [start, end] = fields!(self.instance, IfcEdge { EdgeStart, EdgeEnd })?;
        let (start, end) = (self.vertex(start)?, self.vertex(end)?);
        if !self.is_a(entity!(IfcEdgeCurve)) {
            return Ok(vec![start, end]);
        }
        let [curve, same_sense] = fields!(self.instance, IfcEdgeCurve { EdgeGeometry, SameSense })?;
        let path = self.enter(curve.instance()?)?.between([start, end].map(Trim::Point), !is_false(same_sense))?;
        // The vertices themselves are the ends, so that neighbouring edges weld.
        let inner = path.points().take(path.0.len().saturating_sub(1)).skip(1);
        Ok(std::iter::once(start).chain(inner).chain([end]).collect())
    }

    fn vertex(&self, vertex: Value<'f>) -> Result<Position, Finding> {
        self.enter(vertex.instance()?)?.lone_point()
    }
}
