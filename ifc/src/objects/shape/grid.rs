//! Placements at the crossings of a grid's axes.

use std::cell::Cell;

use achsband_findings::{Finding, message};

use super::curve::offset;
use super::trimmed::Trim;
use super::values::{direction, is_false};
use super::{Reader, Shapes};
use crate::objects::geometry::{Affine, Node, Path, Position, Vector, affine, pairs, square_to};
use crate::step::{Instance, Value};

impl<'f> Shapes<'f> {
    /// The frame of a product in the world, with grid placements on the way too.
    pub(crate) fn frame_of(&self, product: Instance<'f>) -> Result<Affine, Finding> {
        match self.context.frame_of(product) {
            Ok(frame) => Ok(Affine::from_matrix_unchecked(frame.to_homogeneous())),
            Err(fault) if super::is_cycle(&fault) => Err(fault),
            Err(_) => self.reader(product, &Cell::new(0)).placed(field!(product, IfcProduct.ObjectPlacement)?),
        }
    }
}

impl<'f> Reader<'_, 'f> {
    fn placed(&self, placement: Value<'f>) -> Result<Affine, Finding> {
        placement.optional_instance()?.map_or(Ok(Affine::identity()), |placement| self.enter(placement)?.placement())
    }

    fn placement(&self) -> Result<Affine, Finding> {
        if self.is_a(entity!(IfcLocalPlacement)) {
            let [parent, own] = fields!(self.instance, IfcLocalPlacement { PlacementRelTo, RelativePlacement })?;
            return Ok(self.placed(parent)? * self.frame(own)?);
        }
        if !self.is_a(entity!(IfcGridPlacement)) {
            let frame = self.shapes.context.frame_of_placement(self.instance)?;
            return Ok(Affine::from_matrix_unchecked(frame.to_homogeneous()));
        }
        let [parent, location, towards] =
            fields!(self.instance, IfcGridPlacement { PlacementRelTo, PlacementLocation, PlacementRefDirection })?;
        let origin = self.crossing(location.instance()?)?;
        let ahead = match towards.optional_instance()? {
            None => Vector::x(),
            Some(other) if other.is_a(entity!(IfcDirection)) => direction(towards)?,
            Some(other) => self.crossing(other)? - origin,
        };
        let x = square_to(ahead, Vector::z()).ok_or_else(|| self.fault(message!("ifc-grid-without-direction")))?;
        let parent = parent.optional().map_or_else(|| self.placement_of_grid(location.instance()?), Ok)?;
        Ok(self.placed(parent)? * affine(origin, [x, Vector::z().cross(&x), Vector::z()]))
    }

    /// Before IFC 4.3, only the axes tell which grid is meant.
    fn placement_of_grid(&self, crossing: Instance<'f>) -> Result<Value<'f>, Finding> {
        let axes = field!(crossing, IfcVirtualGridIntersection.IntersectingAxes)?.instances()?;
        for grid in self.shapes.grids.get_or_init(|| self.shapes.context.file.all(entity!(IfcGrid)).collect()) {
            let [u, v, w, placement] = fields!(grid, IfcGrid { UAxes, VAxes, WAxes, ObjectPlacement })?;
            if [u, v, w]
                .into_iter()
                .flat_map(Value::items)
                .any(|own| own.instance().is_ok_and(|own| axes.contains(&own)))
            {
                return Ok(placement);
            }
        }
        Err(self.fault(message!("ifc-axes-without-grid")))
    }

    fn crossing(&self, crossing: Instance<'f>) -> Result<Position, Finding> {
        let [axes, offsets] = fields!(crossing, IfcVirtualGridIntersection { IntersectingAxes, OffsetDistances })?;
        let mut distances = offsets.items().map(|distance| self.metres(distance));
        let mut distance = || distances.next().unwrap_or(Ok(0.0));
        let [first, second] =
            axes.instances()?.try_into().map_err(|_| axes.unexpected(message!("step-expected-two-axes")))?;
        let (first, second) = (self.grid_axis(first, distance()?)?, self.grid_axis(second, distance()?)?);
        self.spend(first.0.len() * second.0.len() / 16)?;
        let meetings = pairs(&first.0).flat_map(|one| pairs(&second.0).filter_map(move |other| meeting(one, other)));
        let (_, point) =
            meetings.min_by(|a, b| a.0.total_cmp(&b.0)).ok_or_else(|| self.fault(message!("ifc-axes-do-not-cross")))?;
        Ok(point + Vector::z() * distance()?)
    }

    fn grid_axis(&self, axis: Instance<'f>, to_left: f64) -> Result<Path, Finding> {
        let [curve, same_sense] = fields!(axis, IfcGridAxis { AxisCurve, SameSense })?;
        let curve = self.enter(curve.instance()?)?;
        let path = if curve.is_a(entity!(IfcLine)) {
            curve.between([0.0, 1.0].map(Trim::Parameter), true)?
        } else {
            curve.curve()?
        };
        Ok(offset(path, if is_false(same_sense) { -to_left } else { to_left }, Vector::z()))
    }
}

/// Where the lines of two chords cross in plan, after how far that is past the chords themselves.
fn meeting((a, b): (&Node, &Node), (c, d): (&Node, &Node)) -> Option<(f64, Position)> {
    let (one, other, apart) = (b.point - a.point, d.point - c.point, c.point - a.point);
    let spread = Some(one.cross(&other).z).filter(|spread| spread.abs() > 1e-9 * one.norm() * other.norm())?;
    let (share, other_share) = (apart.cross(&other).z / spread, apart.cross(&one).z / spread);
    let past = |share: f64, chord: Vector| (-share).max(share - 1.0).max(0.0) * chord.norm();
    Some((past(share, one) + past(other_share, other), a.point + one * share))
}
