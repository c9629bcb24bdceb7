//! Profiles that are pushed along a line or turned about one.

use std::f64::consts::TAU;

use achsband_findings::Finding;
use nalgebra::{Isometry3, Translation3, UnitQuaternion};

use super::Reader;
use super::values::{direction, optional_direction};
use crate::objects::geometry::{Affine, Mesh, Outline, Position, Vector};
use crate::step::Value;

impl<'f> Reader<'_, 'f> {
    pub(super) fn extrusion(&self) -> Result<Mesh, Finding> {
        let solid = self.instance;
        let [area, position, along, depth] =
            fields!(solid, IfcExtrudedAreaSolid { SweptArea, Position, ExtrudedDirection, Depth })?;
        let end = self
            .is_a(entity!(IfcExtrudedAreaSolidTapered))
            .then(|| field!(solid, IfcExtrudedAreaSolidTapered.EndSweptArea));
        let mesh = self.prism(self.ends(area, end.transpose()?)?, direction(along)? * self.metres(depth)?)?;
        Ok(mesh.moved(&self.frame(position)?))
    }

    pub(super) fn revolution(&self) -> Result<Mesh, Finding> {
        let solid = self.instance;
        let [area, position, axis, angle] = fields!(solid, IfcRevolvedAreaSolid { SweptArea, Position, Axis, Angle })?;
        let end = self
            .is_a(entity!(IfcRevolvedAreaSolidTapered))
            .then(|| field!(solid, IfcRevolvedAreaSolidTapered.EndSweptArea));
        // A second time round adds nothing.
        let turn = self.radians(angle)?.clamp(-TAU, TAU);
        Ok(self.revolved(&self.ends(area, end.transpose()?)?, self.axis(axis)?, turn)?.moved(&self.frame(position)?))
    }

    fn ends(&self, start: Value<'f>, end: Option<Value<'f>>) -> Result<[Vec<Outline>; 2], Finding> {
        let start = self.section(start)?;
        match end {
            Some(end) => self.matched(&start, &self.section(end)?),
            None => Ok([start.clone(), start]),
        }
    }

    /// An IfcAxis1Placement.
    pub(super) fn axis(&self, axis: Value<'f>) -> Result<(Position, Vector), Finding> {
        let [location, along] = fields!(axis.instance()?, IfcAxis1Placement { Location, Axis })?;
        Ok((self.point(location)?, optional_direction(along)?.unwrap_or(Vector::z())))
    }

    pub(super) fn prism(&self, [start, end]: [Vec<Outline>; 2], along: Vector) -> Result<Mesh, Finding> {
        self.spend_on(&start, 2)?;
        Ok(Mesh::loft(&[start, Outline::all_moved(&end, &nalgebra::convert(Translation3::from(along)))]))
    }

    pub(super) fn revolved(
        &self,
        ends @ [start, _]: &[Vec<Outline>; 2],
        (centre, axis): (Position, Vector),
        turn: f64,
    ) -> Result<Mesh, Finding> {
        let points = ends.iter().flatten().flat_map(|outline| &outline.points);
        let count = self.chords(points.map(|point| (point - centre).cross(&axis).norm()).fold(0.0, f64::max), turn)?;
        self.spend_on(start, count)?;
        let section = |step: usize| {
            let share = step as f64 / count as f64;
            let turned = Isometry3::rotation_wrt_point(UnitQuaternion::new(axis * turn * share), centre);
            Outline::all_moved(
                &Outline::all_between(ends, share),
                &Affine::from_matrix_unchecked(turned.to_homogeneous()),
            )
        };
        Ok(Mesh::loft(&(0..=count).map(section).collect::<Vec<_>>()))
    }

    /// To be called before so many copies of a section are made.
    pub(super) fn spend_on(&self, section: &[Outline], copies: usize) -> Result<(), Finding> {
        self.spend(section.iter().map(|outline| outline.points.len()).sum::<usize>().saturating_mul(copies))
    }
}
