use std::f64::consts::FRAC_PI_2;

use achsband_alignment::{Profile, ProfileElement, ProfileShape, Transition};
use uuid::Uuid;

use super::parent_curve::{ParentCurves, Piece, Spiral};
use super::{Segments, heading_from, plain_transition};
use crate::step::Ref;
use crate::write::Project;

/// The layout and its curve.
pub(super) fn write(
    project: &mut Project<'_>,
    parents: &ParentCurves,
    alignment: Uuid,
    profile: &Profile,
    base: Ref,
) -> (Ref, Ref) {
    let mut segments = Segments::new(alignment, "vertical");
    for (index, element) in profile.elements().iter().enumerate() {
        let parameters = parameters(project, element);
        segments.push_parameters(project, parameters);
        let start =
            add!(project, IfcCartesianPoint { Coordinates: [element.start().metres(), element.start_height()] });
        let (gradient, _) = element.gradients();
        let placement = heading_from(project, start, [1.0, gradient].map(|part| part / gradient.hypot(1.0)));
        // Even a smooth joint is only CONTINUOUS: buildingSMART's rule ALS017 cannot evaluate a stronger code.
        let piece = piece(project, parents, element);
        segments.push_piece(project, placement, &piece, plain_transition(index + 1 == profile.elements().len()));
    }
    let layout = add!(project, IfcAlignmentVertical { GlobalId: segments.id });
    let layout = segments.nest_in(project, layout);
    (layout, add!(project, IfcGradientCurve { Segments: segments.of_curve, SelfIntersect: false, BaseCurve: base }))
}

/// Positive in a sag.
fn radius(element: &ProfileElement) -> Option<f64> {
    let (from, to) = element.gradients();
    match element.shape() {
        ProfileShape::Parabola => Some(element.length() / (to - from)),
        ProfileShape::Arc => Some(element.length() / (to.atan().sin() - from.atan().sin())),
        _ => None,
    }
}

fn parameters(project: &mut Project<'_>, element: &ProfileElement) -> Ref {
    add!(
        project,
        IfcAlignmentVerticalSegment {
            StartDistAlong: element.start().metres(),
            HorizontalLength: element.length(),
            StartHeight: element.start_height(),
            StartGradient: element.gradients().0,
            EndGradient: element.gradients().1,
            RadiusOfCurvature: radius(element),
            PredefinedType: match element.shape() {
                ProfileShape::Parabola => choice!(IfcAlignmentVerticalSegmentTypeEnum::PARABOLICARC),
                ProfileShape::Arc => choice!(IfcAlignmentVerticalSegmentTypeEnum::CIRCULARARC),
                ProfileShape::Clothoid(_) => choice!(IfcAlignmentVerticalSegmentTypeEnum::CLOTHOID),
                _ => choice!(IfcAlignmentVerticalSegmentTypeEnum::CONSTANTGRADIENT),
            },
        }
    )
}

fn piece(project: &mut Project<'_>, parents: &ParentCurves, element: &ProfileElement) -> Piece {
    let ((from, to), length) = (element.gradients(), element.slope_length());
    let turn = || to.atan() - from.atan();
    match (element.shape(), radius(element)) {
        (ProfileShape::Parabola, Some(radius)) => {
            parents.polynomial(project, &[element.start_height(), from, 0.5 / radius], 0.0, length)
        }
        // IfcOpenShell evaluates it rightly only on a circle that is not turned: at its bottom, or at its top.
        (ProfileShape::Arc, Some(radius)) => {
            parents.arc(project, radius.abs(), from.atan() + FRAC_PI_2 * if radius > 0.0 { 3.0 } else { 1.0 }, turn())
        }
        (ProfileShape::Clothoid(start_share), _) => {
            let [from, to] = [start_share, 1.0 - start_share].map(|share| 2.0 * share * turn() / length);
            let spiral = Spiral { transition: Transition::Linear, from, to, length, sway: 0.0 };
            parents.spiral(project, spiral).pop().unwrap_or(parents.line(length))
        }
        _ => parents.line(length),
    }
}
