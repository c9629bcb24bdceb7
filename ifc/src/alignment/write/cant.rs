use achsband_alignment::{Cant, CantElement, Transition};
use uuid::Uuid;

use super::parent_curve::{ParentCurves, Piece, Spiral};
use super::{Segments, plain_transition};
use crate::step::Ref;
use crate::write::Project;

/// The layout and its curve. The curve lifts the middle of the track, and its placements lean with the rails.
pub(super) fn write(
    project: &mut Project<'_>,
    parents: &ParentCurves,
    alignment: Uuid,
    cant: &Cant,
    base: Ref,
) -> (Ref, Ref) {
    let mut segments = Segments::new(alignment, "cant");
    for (index, element) in cant.elements().iter().enumerate() {
        let parameters = parameters(project, element);
        segments.push_parameters(project, parameters);
        let pieces = pieces(project, parents, element);
        for (half, piece) in pieces.iter().enumerate() {
            let placement = placement(project, element, half as f64 / 2.0, cant.rail_head_distance());
            segments.push_piece(project, placement, piece, plain_transition(index + 1 == cant.elements().len()));
        }
    }
    let layout = add!(project, IfcAlignmentCant { GlobalId: segments.id, RailHeadDistance: cant.rail_head_distance() });
    let layout = segments.nest_in(project, layout);
    (
        layout,
        add!(
            project,
            IfcSegmentedReferenceCurve { Segments: segments.of_curve, SelfIntersect: false, BaseCurve: base }
        ),
    )
}

fn parameters(project: &mut Project<'_>, element: &CantElement) -> Ref {
    add!(
        project,
        IfcAlignmentCantSegment {
            StartDistAlong: element.start().metres(),
            HorizontalLength: element.length(),
            StartCantLeft: element.left().0,
            EndCantLeft: element.left().1,
            StartCantRight: element.right().0,
            EndCantRight: element.right().1,
            PredefinedType: match element.transition() {
                None => choice!(IfcAlignmentCantSegmentTypeEnum::CONSTANTCANT),
                Some(Transition::Bloss) => choice!(IfcAlignmentCantSegmentTypeEnum::BLOSSCURVE),
                Some(Transition::Cosine) => choice!(IfcAlignmentCantSegmentTypeEnum::COSINECURVE),
                Some(Transition::Sine) => choice!(IfcAlignmentCantSegmentTypeEnum::SINECURVE),
                Some(Transition::Helmert) => choice!(IfcAlignmentCantSegmentTypeEnum::HELMERTCURVE),
                Some(Transition::Viennese) => choice!(IfcAlignmentCantSegmentTypeEnum::VIENNESEBEND),
                Some(_) => choice!(IfcAlignmentCantSegmentTypeEnum::LINEARTRANSITION),
            },
        }
    )
}

/// In a cant, a spiral's curvature times the square of its piece's length is the lift.
fn pieces(project: &mut Project<'_>, parents: &ParentCurves, element: &CantElement) -> Vec<Piece> {
    let (length, (from, to)) = (element.length(), element.lifts());
    let Some(transition) = element.transition() else { return vec![parents.line(length)] };
    let square = if transition == Transition::Helmert { length * length / 4.0 } else { length * length };
    // A clothoid's first lift is in its placement alone.
    let base = if transition == Transition::Linear { from } else { 0.0 };
    parents.spiral(
        project,
        Spiral { transition, from: (from - base) / square, to: (to - base) / square, length, sway: 0.0 },
    )
}

/// At a share of the length, which is 0 or a half. Every transition has made half of its change in the middle.
fn placement(project: &mut Project<'_>, element: &CantElement, share: f64, rail_head_distance: f64) -> Ref {
    let at = |(from, to): (f64, f64)| from + (to - from) * share;
    let steepness = match element.transition() {
        Some(Transition::Linear) => 1.0,
        _ => 4.0 * share,
    };
    let slope =
        if steepness > 0.0 { steepness * (element.lifts().1 - element.lifts().0) / element.length() } else { 0.0 };
    let lean = (at(element.cants()) / rail_head_distance).clamp(-1.0, 1.0);
    let location = [element.start().metres() + share * element.length(), at(element.lifts()), 0.0];
    add!(
        project,
        IfcAxis2Placement3D {
            Location: add!(project, IfcCartesianPoint { Coordinates: location }),
            Axis: add!(project, IfcDirection { DirectionRatios: [0.0, lean, (1.0 - lean * lean).sqrt()] }),
            RefDirection: add!(
                project,
                IfcDirection { DirectionRatios: [1.0, slope, 0.0].map(|part| part / slope.hypot(1.0)) }
            ),
        }
    )
}
