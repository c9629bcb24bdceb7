use achsband_alignment::{Direction, Plan, PlanElement, PlanShape, Transition};
use uuid::Uuid;

use super::parent_curve::{ParentCurves, Piece, Spiral};
use super::{Segments, heading_from, plain_transition};
use crate::schema::Choice;
use crate::step::Ref;
use crate::write::Project;

/// The layout and its curve.
pub(super) fn write(project: &mut Project<'_>, parents: &ParentCurves, alignment: Uuid, plan: &Plan) -> (Ref, Ref) {
    let mut segments = Segments::new(alignment, "horizontal");
    for (index, element) in plan.elements().iter().enumerate() {
        let (point, direction) = (element.start().point(), element.start().direction());
        let start = add!(project, IfcCartesianPoint { Coordinates: [point.e, point.n] });
        let parameters = parameters(project, element, start, direction);
        segments.push_parameters(project, parameters);
        let mut placement = heading_from(project, start, [direction.east(), direction.north()]);
        let (first_half, piece) = pieces(project, parents, element);
        if let Some(first_half) = first_half {
            segments.push_piece(
                project,
                placement,
                &first_half,
                choice!(IfcTransitionCode::CONTSAMEGRADIENTSAMECURVATURE),
            );
            let middle = element.middle();
            let start = add!(project, IfcCartesianPoint { Coordinates: [middle.point().e, middle.point().n] });
            placement = heading_from(project, start, [middle.direction().east(), middle.direction().north()]);
        }
        segments.push_piece(project, placement, &piece, transition(element, plan.elements().get(index + 1)));
    }
    let layout = add!(project, IfcAlignmentHorizontal { GlobalId: segments.id });
    (
        segments.nest_in(project, layout),
        add!(project, IfcCompositeCurve { Segments: segments.of_curve, SelfIntersect: false }),
    )
}

fn parameters(project: &mut Project<'_>, element: &PlanElement, start: Ref, direction: Direction) -> Ref {
    let (shape, radius) = (element.shape(), |curvature: f64| if curvature == 0.0 { 0.0 } else { 1.0 / curvature });
    add!(
        project,
        IfcAlignmentHorizontalSegment {
            StartPoint: start,
            StartDirection: direction.angle(),
            StartRadiusOfCurvature: radius(shape.curvatures().0),
            EndRadiusOfCurvature: radius(shape.curvatures().1),
            SegmentLength: element.length(),
            GravityCenterLineHeight: match shape {
                PlanShape::Viennese { gravity_height, .. } if gravity_height > 0.0 => Some(gravity_height),
                _ => None,
            },
            PredefinedType: kind(shape),
        }
    )
}

fn kind(shape: PlanShape) -> Choice {
    match shape {
        PlanShape::Arc(_) => choice!(IfcAlignmentHorizontalSegmentTypeEnum::CIRCULARARC),
        PlanShape::Cubic(..) => choice!(IfcAlignmentHorizontalSegmentTypeEnum::CUBIC),
        PlanShape::Spiral(Transition::Linear, ..) => choice!(IfcAlignmentHorizontalSegmentTypeEnum::CLOTHOID),
        PlanShape::Spiral(Transition::Bloss, ..) => choice!(IfcAlignmentHorizontalSegmentTypeEnum::BLOSSCURVE),
        PlanShape::Spiral(Transition::Cosine, ..) => choice!(IfcAlignmentHorizontalSegmentTypeEnum::COSINECURVE),
        PlanShape::Spiral(Transition::Sine, ..) => choice!(IfcAlignmentHorizontalSegmentTypeEnum::SINECURVE),
        PlanShape::Spiral(Transition::Helmert, ..) => choice!(IfcAlignmentHorizontalSegmentTypeEnum::HELMERTCURVE),
        PlanShape::Spiral(..) | PlanShape::Viennese { .. } => {
            choice!(IfcAlignmentHorizontalSegmentTypeEnum::VIENNESEBEND)
        }
        _ => choice!(IfcAlignmentHorizontalSegmentTypeEnum::LINE),
    }
}

/// The piece that ends an element, after the first half if it has two.
fn pieces(project: &mut Project<'_>, parents: &ParentCurves, element: &PlanElement) -> (Option<Piece>, Piece) {
    let (length, (from, to)) = (element.length(), element.shape().curvatures());
    let (transition, sway) = match element.shape() {
        PlanShape::Spiral(transition, ..) => (transition, 0.0),
        PlanShape::Viennese { gravity_height, bank_change, .. } => (Transition::Viennese, gravity_height * bank_change),
        PlanShape::Arc(_) => return (None, parents.arc(project, 1.0 / from.abs(), 0.0, from * length)),
        PlanShape::Cubic(..) => {
            let y = [0.0, 0.0, 0.0, (to - from) / (6.0 * length)];
            return (None, parents.polynomial(project, &y, from * length / (to - from), length));
        }
        _ => return (None, parents.line(length)),
    };
    let mut pieces = parents.spiral(project, Spiral { transition, from, to, length, sway });
    let last = pieces.pop().unwrap_or(parents.line(length));
    (pieces.pop(), last)
}

fn transition(element: &PlanElement, next: Option<&PlanElement>) -> Choice {
    let has_curve = |next: &&PlanElement| element.shape() != PlanShape::Line || next.shape() != PlanShape::Line;
    let is_tangent = |next: &&PlanElement| element.end().direction().turn_to(next.start().direction()).abs() < 1e-9;
    match next.filter(has_curve).filter(is_tangent) {
        Some(next) if (element.end().curvature() - next.start().curvature()).abs() < 1e-12 => {
            choice!(IfcTransitionCode::CONTSAMEGRADIENTSAMECURVATURE)
        }
        Some(_) => choice!(IfcTransitionCode::CONTSAMEGRADIENT),
        None => plain_transition(next.is_none()),
    }
}
