//! Blocks, pyramids, cylinders, cones and spheres.

use achsband_findings::Finding;
use nalgebra::Translation3;

use super::Reader;
use crate::objects::geometry::{Mesh, Outline, Position, Vector};

impl Reader<'_, '_> {
    pub(super) fn primitive(&self) -> Result<Mesh, Finding> {
        let solid = self.instance;
        let mesh = if self.is_a(entity!(IfcBlock)) {
            let [x, y, z] = self.lengths(fields!(solid, IfcBlock { XLength, YLength, ZLength })?)?;
            self.column(floor(x, y), z)?
        } else if self.is_a(entity!(IfcRectangularPyramid)) {
            let [x, y, height] = self.lengths(fields!(solid, IfcRectangularPyramid { XLength, YLength, Height })?)?;
            self.spire(floor(x, y), Vector::new(x / 2.0, y / 2.0, height))?
        } else if self.is_a(entity!(IfcRightCircularCylinder)) {
            let [height, radius] = self.lengths(fields!(solid, IfcRightCircularCylinder { Height, Radius })?)?;
            self.column(self.ellipse([radius; 2])?, height)?
        } else if self.is_a(entity!(IfcRightCircularCone)) {
            let [height, radius] = self.lengths(fields!(solid, IfcRightCircularCone { Height, BottomRadius })?)?;
            self.spire(self.ellipse([radius; 2])?, Vector::z() * height)?
        } else {
            self.sphere(self.metres(field!(solid, IfcSphere.Radius)?)?)?
        };
        Ok(mesh.moved(&self.frame(field!(solid, IfcCsgPrimitive3D.Position)?)?))
    }

    pub(super) fn bounding_box(&self) -> Result<Mesh, Finding> {
        let [corner, x, y, z] = fields!(self.instance, IfcBoundingBox { Corner, XDim, YDim, ZDim })?;
        let [x, y, z] = self.lengths([x, y, z])?;
        Ok(self.column(floor(x, y), z)?.moved(&nalgebra::convert(Translation3::from(self.point(corner)?))))
    }

    fn column(&self, base: Outline, height: f64) -> Result<Mesh, Finding> {
        self.prism([vec![base.clone()], vec![base]], Vector::z() * height)
    }

    fn spire(&self, base: Outline, apex: Vector) -> Result<Mesh, Finding> {
        let tip = Outline { points: vec![Position::origin(); base.points.len()], is_closed: true };
        self.prism([vec![base], vec![tip]], apex)
    }
}

fn floor(x: f64, y: f64) -> Outline {
    Outline::of_corners([[0.0, 0.0], [x, 0.0], [x, y], [0.0, y]])
}
