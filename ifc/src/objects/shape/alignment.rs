//! The curves of alignments, as paths.

use achsband_alignment::{Alignment, Curve, GeometryError, PlanDistance, Point};
use achsband_findings::Finding;

use super::{CHORD_TOLERANCE, Reader};
use crate::objects::geometry::{Node, Path, Position, Vector};
use crate::step::Instance;

/// How far before and after a vertex its tangents are taken, so that a kink shows both.
const BESIDE_VERTEX: f64 = 0.001;
/// A cant may change where the line is straight and needs no vertices.
const STOPS_IN_CANT_ELEMENT: u8 = 16;

impl Reader<'_, '_> {
    pub(super) fn is_alignment_curve(&self) -> bool {
        let is_placed = |segment: Instance<'_>| segment.is_a(entity!(IfcCurveSegment));
        let first_segment = || field!(self.instance, IfcCompositeCurve.Segments).ok()?.items().next()?.instance().ok();
        self.is_a(entity!(IfcAlignmentCurve))
            || self.is_a(entity!(IfcGradientCurve))
            || self.is_a(entity!(IfcSegmentedReferenceCurve))
            || self.is_a(entity!(IfcCompositeCurve)) && first_segment().is_some_and(is_placed)
    }

    /// Its parameter is the distance in plan. Where a profile is shorter than the plan, it is only as long as that.
    pub(super) fn alignment_curve(&self) -> Result<Path, Finding> {
        let curve = self.shapes.context.curve(self.instance)?;
        let elements = curve.cant().into_iter().flat_map(|cant| cant.elements());
        let stops = elements.flat_map(|element| {
            let step = element.length() / f64::from(STOPS_IN_CANT_ELEMENT);
            (0..=STOPS_IN_CANT_ELEMENT)
                .map(move |stop| PlanDistance::new(element.start().metres() + step * f64::from(stop)))
        });
        let nodes = curve.stroke(CHORD_TOLERANCE / 2.0, &stops.collect::<Vec<_>>()).and_then(|vertices| {
            let known = vertices.into_iter().filter(|(_, point)| point.h.is_some() || curve.profile().is_none());
            known.map(|(distance, point)| node(&curve, distance, point)).collect()
        });
        nodes.map(Path).map_err(|error| self.fault(error.to_message()))
    }
}

fn node(curve: &Alignment, distance: PlanDistance, point: Point) -> Result<Node, GeometryError> {
    let pose = curve.at(distance)?;
    let [arriving, leaving] = [-BESIDE_VERTEX, BESIDE_VERTEX].map(|step| {
        let beside = curve.at(PlanDistance::new(distance.metres() + step)).unwrap_or(pose);
        let rise = beside.gradient().or(pose.gradient()).unwrap_or_default();
        Vector::new(beside.direction().east(), beside.direction().north(), rise).normalize()
    });
    let (bank, lift) = pose.cant().zip(curve.cant()).map_or((0.0, 0.0), |(rise, cant)| {
        ((rise / cant.rail_head_distance()).clamp(-1.0, 1.0).asin(), cant.lift(distance).unwrap_or_default())
    });
    let point = Position::new(point.e, point.n, point.h.unwrap_or_default() + lift);
    Ok(Node { point, parameter: distance.metres(), arriving, leaving, bank })
}
