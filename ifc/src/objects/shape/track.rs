//! Curves that are measured by distance, and places on them.

use std::sync::Arc;

use achsband_findings::{Finding, fixed, message};
use nalgebra::UnitQuaternion;

use super::Reader;
use super::values::{is_length, optional_direction};
use crate::objects::geometry::{Affine, Node, Path, Position, Vector, affine, pairs};
use crate::step::Instance;

/// How far rounding may put a distance past the end of its curve.
const PAST_END: f64 = 0.01;

/// A place beside a curve.
pub(super) struct Station {
    pub(super) distance: f64,
    /// Ahead, to the left and up.
    pub(super) offsets: Vector,
    /// The axes that it states, relative to the curve in plan.
    pub(super) up: Option<Vector>,
    pub(super) ahead: Option<Vector>,
}

impl<'f> Reader<'_, 'f> {
    /// This curve with the distance in metres as its parameter: in plan on an alignment's curve, else in space.
    pub(super) fn track(&self) -> Result<Arc<Path>, Finding> {
        self.shapes.tracks.get(self.instance.number(), || match self.instance {
            _ if self.is_alignment_curve() => self.alignment_curve(),
            _ if self.is_a(entity!(IfcOffsetCurveByDistances)) => self.curve(),
            _ => Ok(self.curve()?.by_length()),
        })
    }

    pub(super) fn stretch(&self, track: &Path, limits @ [from, to]: [f64; 2]) -> Result<Path, Finding> {
        let [start, end] = track.range();
        match limits.iter().find(|limit| !(start - PAST_END..=end + PAST_END).contains(limit)) {
            Some(off) => Err(self.fault(message!(
                "ifc-distance-off-curve",
                distance = fixed(*off, 3),
                start = fixed(start, 3),
                end = fixed(end, 3)
            ))),
            None => Ok(track.between(from, to)),
        }
    }

    /// A position on this curve, in the form of any schema.
    pub(super) fn station(&self, position: Instance<'f>) -> Result<Station, Finding> {
        let (expression, up, ahead) = if position.is_a(entity!(IfcAxis2PlacementLinear)) {
            let [location, up, ahead] = fields!(position, IfcAxis2PlacementLinear { Location, Axis, RefDirection })?;
            (location.instance()?, optional_direction(up)?, optional_direction(ahead)?)
        } else {
            (position, None, None)
        };
        let [along, x, y, z] = if expression.is_a(entity!(IfcDistanceExpression)) {
            fields!(
                expression,
                IfcDistanceExpression { DistanceAlong, OffsetLongitudinal, OffsetLateral, OffsetVertical }
            )?
        } else {
            fields!(
                expression,
                IfcPointByDistanceExpression { DistanceAlong, OffsetLongitudinal, OffsetLateral, OffsetVertical }
            )?
        };
        let distance = if along.type_name().is_some() && !is_length(along) && self.is_a(entity!(IfcPolyline)) {
            let [_, length] = self.curve()?.between(0.0, along.real()?).by_length().range();
            length
        } else {
            self.metres(along)?
        };
        let offsets = Vector::new(self.metres_or(x, 0.0)?, self.metres_or(y, 0.0)?, self.metres_or(z, 0.0)?);
        Ok(Station { distance, offsets, up, ahead })
    }

    pub(super) fn point_by_distance(&self) -> Result<Position, Finding> {
        let curve = self.enter(field!(self.instance, IfcPointByDistanceExpression.BasisCurve)?.instance()?)?;
        let station = curve.station(self.instance)?;
        let there = self.stretch(&*curve.track()?, [station.distance; 2])?;
        let frame = there.0.last().and_then(|node| tangential(node, node.arriving));
        Ok(frame.ok_or_else(|| self.fault(message!("ifc-curve-plumb")))? * Position::from(station.offsets))
    }

    /// It keeps the distances of its basis. The first and the last offsets hold out to the ends.
    pub(super) fn offset_by_distances(&self) -> Result<Path, Finding> {
        let [basis, values] = fields!(self.instance, IfcOffsetCurveByDistances { BasisCurve, OffsetValues })?;
        let basis = self.enter(basis.instance()?)?;
        let track = basis.track()?;
        let read = |value: Instance<'f>| basis.station(value).map(|station| (station.distance, station.offsets));
        let mut stops: Vec<(f64, Vector)> = values.instances()?.into_iter().map(read).collect::<Result<_, _>>()?;
        let [start, end] = track.range();
        stops.extend(
            [stops.first().map(|&(_, first)| (start, first)), stops.last().map(|&(_, last)| (end, last))]
                .iter()
                .flatten(),
        );
        stops.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut nodes = Vec::new();
        for (&(from, first), &(to, second)) in pairs(&stops).filter(|(from, to)| to.0 > from.0) {
            for node in self.stretch(&track, [from, to])?.0 {
                let frame = tangential(&node, node.arriving).ok_or_else(|| self.fault(message!("ifc-basis-plumb")))?;
                let offsets = first.lerp(&second, (node.parameter - from) / (to - from));
                let [arriving, leaving] = [node.arriving, node.leaving]
                    .map(|along| (along + frame * (second - first) / (to - from)).normalize());
                nodes.push(Node { point: frame * Position::from(offsets), arriving, leaving, ..node });
            }
        }
        Ok(Path(nodes))
    }
}

/// The frame with x along a tangent, y to the left and z up, turned by the cant. A plumb tangent has none.
pub(super) fn tangential(node: &Node, along: Vector) -> Option<Affine> {
    let left = UnitQuaternion::new(along * -node.bank) * Vector::z().cross(&along).try_normalize(1e-9)?;
    Some(affine(node.point, [along, left, along.cross(&left)]))
}
