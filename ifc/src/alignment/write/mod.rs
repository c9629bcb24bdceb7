//! Writes an alignment twice over, as IFC wants it: as layouts of design parameters, and as curves.

mod cant;
mod design;
mod parent_curve;
mod plan;
mod profile;

use achsband_alignment::Alignment;
pub(crate) use design::{precision_of, site_of, write_design};
use parent_curve::{ParentCurves, Piece};
use uuid::Uuid;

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

/// The segments of a layout, and those of the curve that goes with it.
struct Segments {
    id: Uuid,
    of_layout: Vec<Ref>,
    of_curve: Vec<Ref>,
}

impl Segments {
    fn new(alignment: Uuid, role: &str) -> Self {
        Self { id: guid::derive(alignment, role), of_layout: Vec::new(), of_curve: Vec::new() }
    }

    fn push_parameters(&mut self, project: &mut Project<'_>, parameters: Ref) {
        let id = guid::nth(self.id, self.of_layout.len());
        self.of_layout.push(add!(project, IfcAlignmentSegment { GlobalId: id, DesignParameters: parameters }));
    }

    fn push_piece(&mut self, project: &mut Project<'_>, placement: Ref, piece: &Piece, transition: Choice) {
        self.of_curve.push(add!(
            project,
            IfcCurveSegment {
                Transition: transition,
                Placement: placement,
                SegmentStart: typed!(IfcLengthMeasure(piece.start)),
                SegmentLength: typed!(IfcLengthMeasure(piece.length)),
                ParentCurve: piece.parent,
            }
        ));
    }

    fn nest_in(&self, project: &mut Project<'_>, layout: Ref) -> Ref {
        project.nest((self.id, layout), "Segments", &self.of_layout);
        layout
    }
}

impl AlignmentWriter {
    pub(crate) fn new(project: &mut Project<'_>) -> Self {
        Self { parents: ParentCurves::new(project) }
    }

    /// Writes an alignment whose coordinates are the model's, and whose layouts end in an element of no length.
    /// It has a cant only together with a profile.
    pub(crate) fn write(
        &self,
        project: &mut Project<'_>,
        identity: &Identity<'_>,
        alignment: &Alignment,
    ) -> (Ref, Track) {
        let id = identity.id;
        let (horizontal, plan) = plan::write(project, &self.parents, id, alignment.plan());
        let (mut layouts, mut curve) = (vec![horizontal], plan);
        let mut shapes = Vec::new();
        if let Some(profile) = alignment.profile() {
            let (vertical, mut axis) = profile::write(project, &self.parents, id, profile, plan);
            layouts.push(vertical);
            curve = axis;
            if let Some(cant) = alignment.cant() {
                let layout;
                (layout, axis) = cant::write(project, &self.parents, id, cant, curve);
                layouts.push(layout);
            }
            shapes.push(represent(project, "FootPrint", "Curve2D", plan));
            shapes.push(represent(project, "Axis", "Curve3D", axis));
        } else {
            shapes.push(represent(project, "Axis", "Curve2D", plan));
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
        (this, Track { placement, curve, plan })
    }
}

fn represent(project: &mut Project<'_>, identifier: &str, kind: &str, curve: Ref) -> Ref {
    let context = project.axis_context;
    project.representation(context, identifier, kind, &[curve])
}

/// The least that can be said of a joint. The last segment of an open curve has none.
fn plain_transition(is_last: bool) -> Choice {
    if is_last { choice!(IfcTransitionCode::DISCONTINUOUS) } else { choice!(IfcTransitionCode::CONTINUOUS) }
}

fn heading_from(project: &mut Project<'_>, start: Ref, heading: [f64; 2]) -> Ref {
    add!(
        project,
        IfcAxis2Placement2D { Location: start, RefDirection: add!(project, IfcDirection { DirectionRatios: heading }) }
    )
}
