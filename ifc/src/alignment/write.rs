//! Writes an alignment twice over, as IFC wants it: as layouts of design parameters, and as curves.

use achsband_alignment::{Alignment, Plan, PlanElement, Profile, ProfileElement};
use uuid::Uuid;

use super::parent_curve::{ParentCurves, Piece};
use crate::guid;
use crate::schema::Choice;
use crate::step::Ref;
use crate::write::{Project, Track};

/// What an alignment is called.
pub(crate) struct Identity<'a> {
    pub(crate) id: Uuid,
    pub(crate) name: &'a str,
    pub(crate) object_type: Option<&'a str>,
}

pub(crate) struct AlignmentWriter {
    parents: ParentCurves,
}

/// A written layout, and the segments of the curve that goes with it.
struct Layout {
    this: Ref,
    curve_segments: Vec<Ref>,
}

impl AlignmentWriter {
    pub(crate) fn new(project: &mut Project<'_>) -> Self {
        Self { parents: ParentCurves::new(project) }
    }

    /// Writes an alignment whose coordinates are the model's, and whose layouts end in an element of no length.
    pub(crate) fn write(
        &self,
        project: &mut Project<'_>,
        identity: &Identity<'_>,
        alignment: &Alignment,
    ) -> (Ref, Track) {
        let (id, context) = (identity.id, project.axis_context);
        let horizontal = self.horizontal(project, guid::derive(id, "horizontal"), alignment.plan());
        let mut curve = add!(project, IfcCompositeCurve { Segments: horizontal.curve_segments, SelfIntersect: false });
        let represent = |project: &mut Project<'_>, identifier: &str, kind: &str, curve: Ref| {
            add!(
                project,
                IfcShapeRepresentation {
                    ContextOfItems: context,
                    RepresentationIdentifier: identifier,
                    RepresentationType: kind,
                    Items: [curve],
                }
            )
        };
        let mut layouts = vec![horizontal.this];
        let mut shapes = vec![represent(
            project,
            if alignment.profile().is_some() { "FootPrint" } else { "Axis" },
            "Curve2D",
            curve,
        )];
        if let Some(profile) = alignment.profile() {
            let vertical = self.vertical(project, guid::derive(id, "vertical"), profile);
            curve = add!(
                project,
                IfcGradientCurve { Segments: vertical.curve_segments, SelfIntersect: false, BaseCurve: curve }
            );
            layouts.push(vertical.this);
            shapes.push(represent(project, "Axis", "Curve3D", curve));
        }
        let placement = project.local_placement(None);
        let this = add!(
            project,
            IfcAlignment {
                GlobalId: id,
                Name: identity.name,
                ObjectType: identity.object_type,
                ObjectPlacement: placement,
                Representation: add!(project, IfcProductDefinitionShape { Representations: shapes }),
                PredefinedType: identity.object_type.map(|_| choice!(IfcAlignmentTypeEnum::USERDEFINED)),
            }
        );
        project.nest((id, this), "Layouts", &layouts);
        (this, Track { placement, curve })
    }

    fn horizontal(&self, project: &mut Project<'_>, id: Uuid, plan: &Plan) -> Layout {
        let (mut segments, mut curve_segments) = (Vec::new(), Vec::new());
        for (index, element) in plan.elements().iter().enumerate() {
            let (start, direction) = (element.start().point(), element.start().direction());
            let start = add!(project, IfcCartesianPoint { Coordinates: [start.e, start.n] });
            let parameters = horizontal_parameters(project, element, start);
            segments.push(add!(
                project,
                IfcAlignmentSegment { GlobalId: guid::nth(id, index), DesignParameters: parameters }
            ));
            let transition = transition(index + 1 == plan.elements().len());
            let heading = [direction.east(), direction.north()];
            curve_segments.push(curve_segment(project, transition, start, heading, &self.parents.of_plan(element)));
        }
        let this = add!(project, IfcAlignmentHorizontal { GlobalId: id });
        project.nest((id, this), "Segments", &segments);
        Layout { this, curve_segments }
    }

    fn vertical(&self, project: &mut Project<'_>, id: Uuid, profile: &Profile) -> Layout {
        let (mut segments, mut curve_segments) = (Vec::new(), Vec::new());
        for (index, element) in profile.elements().iter().enumerate() {
            let parameters = vertical_parameters(project, element);
            segments.push(add!(
                project,
                IfcAlignmentSegment { GlobalId: guid::nth(id, index), DesignParameters: parameters }
            ));
            let start =
                add!(project, IfcCartesianPoint { Coordinates: [element.start().metres(), element.start_height()] });
            let transition = transition(index + 1 == profile.elements().len());
            let (gradient, _) = element.gradients();
            let heading = [1.0, gradient].map(|part| part / gradient.hypot(1.0));
            curve_segments.push(curve_segment(project, transition, start, heading, &self.parents.of_profile(element)));
        }
        let this = add!(project, IfcAlignmentVertical { GlobalId: id });
        project.nest((id, this), "Segments", &segments);
        Layout { this, curve_segments }
    }
}

fn horizontal_parameters(project: &mut Project<'_>, element: &PlanElement, start: Ref) -> Ref {
    add!(
        project,
        IfcAlignmentHorizontalSegment {
            StartPoint: start,
            StartDirection: element.start().direction().angle(),
            StartRadiusOfCurvature: 0.0,
            EndRadiusOfCurvature: 0.0,
            SegmentLength: element.length(),
            PredefinedType: choice!(IfcAlignmentHorizontalSegmentTypeEnum::LINE),
        }
    )
}

fn vertical_parameters(project: &mut Project<'_>, element: &ProfileElement) -> Ref {
    add!(
        project,
        IfcAlignmentVerticalSegment {
            StartDistAlong: element.start().metres(),
            HorizontalLength: element.length(),
            StartHeight: element.start_height(),
            StartGradient: element.gradients().0,
            EndGradient: element.gradients().1,
            PredefinedType: choice!(IfcAlignmentVerticalSegmentTypeEnum::CONSTANTGRADIENT),
        }
    )
}

fn transition(is_last: bool) -> Choice {
    if is_last { choice!(IfcTransitionCode::DISCONTINUOUS) } else { choice!(IfcTransitionCode::CONTINUOUS) }
}

fn curve_segment(project: &mut Project<'_>, transition: Choice, start: Ref, heading: [f64; 2], piece: &Piece) -> Ref {
    add!(
        project,
        IfcCurveSegment {
            Transition: transition,
            Placement: add!(
                project,
                IfcAxis2Placement2D {
                    Location: start,
                    RefDirection: add!(project, IfcDirection { DirectionRatios: heading }),
                }
            ),
            SegmentStart: typed!(IfcLengthMeasure(piece.start)),
            SegmentLength: typed!(IfcLengthMeasure(piece.length)),
            ParentCurve: piece.parent,
        }
    )
}
