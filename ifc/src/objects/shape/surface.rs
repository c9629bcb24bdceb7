//! Surfaces: as items, and where a face bulges past its edges.

use std::f64::consts::TAU;

use achsband_findings::Finding;

use super::Reader;
use super::values::direction;
use crate::objects::geometry::{Mesh, Outline, Position, Vector};

/// How near a surface's corner is to a face's vertex if the face is the whole surface.
const AT_CORNER: f64 = 0.001;

impl Reader<'_, '_> {
    pub(super) fn surface(&self) -> Result<Mesh, Finding> {
        let surface = self.instance;
        if self.is_a(entity!(IfcCurveBoundedPlane)) {
            let [plane, boundary] = fields!(surface, IfcCurveBoundedPlane { BasisSurface, OuterBoundary })?;
            Ok(self.all(boundary)?.moved(&self.frame(field!(plane.instance()?, IfcPlane.Position)?)?))
        } else if self.is_a(entity!(IfcCurveBoundedSurface)) {
            self.all(field!(surface, IfcCurveBoundedSurface.Boundaries)?)
        } else if self.is_a(entity!(IfcRectangularTrimmedSurface)) {
            let [plane, u1, v1, u2, v2] =
                fields!(surface, IfcRectangularTrimmedSurface { BasisSurface, U1, V1, U2, V2 })?;
            let [u1, v1, u2, v2] = self.lengths([u1, v1, u2, v2])?;
            let corners = [(u1, v1), (u2, v1), (u2, v2), (u1, v2), (u1, v1)].map(|(u, v)| Position::new(u, v, 0.0));
            Ok(Mesh::of_line(corners).moved(&self.frame(field!(plane.instance()?, IfcPlane.Position)?)?))
        } else if self.is_a(entity!(IfcSurfaceOfLinearExtrusion)) {
            let [curve, position, along, depth] =
                fields!(surface, IfcSurfaceOfLinearExtrusion { SweptCurve, Position, ExtrudedDirection, Depth })?;
            let section = self.section(curve)?;
            Ok(self
                .prism([section.clone(), section], direction(along)? * self.metres(depth)?)?
                .moved(&self.frame(position)?))
        } else if self.is_a(entity!(IfcSurfaceOfRevolution)) {
            let [curve, position, axis] =
                fields!(surface, IfcSurfaceOfRevolution { SweptCurve, Position, AxisPosition })?;
            let section = self.section(curve)?;
            Ok(self.revolved(&[section.clone(), section], self.axis(axis)?, TAU)?.moved(&self.frame(position)?))
        } else if self.is_a(entity!(IfcBSplineSurfaceWithKnots)) {
            self.spline_surface()?.mesh(self)
        } else {
            Err(self.unsupported())
        }
    }

    /// What this surface adds to the edges of a face. A plane or a ruled surface never reaches past them.
    pub(super) fn bulge(&self, edges: &Mesh) -> Result<Mesh, Finding> {
        if self.is_a(entity!(IfcBSplineSurfaceWithKnots)) {
            let surface = self.spline_surface()?;
            let is_vertex =
                |corner: &Position| edges.vertices.iter().any(|vertex| (vertex - corner).norm() < AT_CORNER);
            // Of a trimmed surface, points outside the face would widen the extent.
            return if surface.corners().iter().all(is_vertex) { surface.mesh(self) } else { Ok(Mesh::default()) };
        }
        let has_no_border = edges.edges.iter().all(|[start, end]| start == end);
        if has_no_border && self.is_a(entity!(IfcSphericalSurface)) {
            let [position, radius] = fields!(self.instance, IfcSphericalSurface { Position, Radius })?;
            return Ok(self.sphere(self.metres(radius)?)?.moved(&self.frame(position)?));
        }
        Ok(Mesh::default())
    }

    /// The normal of this surface where a curve on it passes a point.
    pub(super) fn normals(&self) -> Result<Box<dyn Fn(Position, Vector) -> Vector>, Finding> {
        if self.is_a(entity!(IfcSurfaceOfLinearExtrusion)) {
            let [position, along] =
                fields!(self.instance, IfcSurfaceOfLinearExtrusion { Position, ExtrudedDirection })?;
            let along = self.frame(position)? * direction(along)?;
            return Ok(Box::new(move |_, tangent| tangent.cross(&along)));
        }
        let frame =
            self.frame(field!(self.instance, IfcElementarySurface.Position).map_err(|_| self.unsupported())?)?;
        let (centre, up) = (frame * Position::origin(), frame * Vector::z());
        match self.instance {
            _ if self.is_a(entity!(IfcPlane)) => Ok(Box::new(move |_, _| up)),
            _ if self.is_a(entity!(IfcSphericalSurface)) => Ok(Box::new(move |point, _| point - centre)),
            _ if self.is_a(entity!(IfcCylindricalSurface)) => {
                Ok(Box::new(move |point, _| up.cross(&(point - centre)).cross(&up)))
            }
            _ => Err(self.unsupported()),
        }
    }

    pub(super) fn sphere(&self, radius: f64) -> Result<Mesh, Finding> {
        let meridian = vec![Outline::open(self.arc([radius; 2], -TAU / 4.0, TAU / 2.0)?.points())];
        self.revolved(&[meridian.clone(), meridian], (Position::origin(), Vector::y()), TAU)
    }
}
