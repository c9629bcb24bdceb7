//! Reads the design parameters of an alignment.

use achsband_alignment::{
    Direction, GeometryError, PlanDistance, PlanElement, PlanShape, ProfileElement, ProfileShape, Transition,
};
use achsband_findings::Finding;

use crate::read::Context;
use crate::schema::Choice;
use crate::step::{Instance, Value};

const SPIRALS: &[(Choice, Transition)] = &[
    (choice!(IfcAlignmentHorizontalSegmentTypeEnum::CLOTHOID), Transition::Linear),
    (choice!(IfcAlignmentHorizontalSegmentTypeEnum::BLOSSCURVE), Transition::Bloss),
    (choice!(IfcAlignmentHorizontalSegmentTypeEnum::COSINECURVE), Transition::Cosine),
    (choice!(IfcAlignmentHorizontalSegmentTypeEnum::SINECURVE), Transition::Sine),
    (choice!(IfcAlignmentHorizontalSegmentTypeEnum::HELMERTCURVE), Transition::Helmert),
];

const PROFILE_SHAPES: &[(Choice, ProfileShape)] = &[
    (choice!(IfcAlignmentVerticalSegmentTypeEnum::CONSTANTGRADIENT), ProfileShape::Constant),
    (choice!(IfcAlignmentVerticalSegmentTypeEnum::PARABOLICARC), ProfileShape::Parabola),
    (choice!(IfcAlignmentVerticalSegmentTypeEnum::CIRCULARARC), ProfileShape::Arc),
];

/// The design parameters of a layout's segments, in order.
pub(super) fn parameters_of<'f>(context: &Context<'f>, layout: Instance<'f>) -> Result<Vec<Instance<'f>>, Finding> {
    let segments = context.relations.nested.of(layout).iter();
    segments.map(|segment| field!(segment, IfcAlignmentSegment.DesignParameters)?.instance()).collect()
}

pub(super) fn plan_element(context: &Context<'_>, segment: Instance<'_>) -> Result<PlanElement, Finding> {
    let [start, direction, from, to, length, kind] = fields!(
        segment,
        IfcAlignmentHorizontalSegment {
            StartPoint,
            StartDirection,
            StartRadiusOfCurvature,
            EndRadiusOfCurvature,
            SegmentLength,
            PredefinedType
        }
    )?;
    let units = context.units;
    let curvature = |radius| units.metres_or_zero(radius).map(|radius| if radius == 0.0 { 0.0 } else { 1.0 / radius });
    let shape = if kind.is(choice!(IfcAlignmentHorizontalSegmentTypeEnum::LINE)) {
        PlanShape::Line
    } else if kind.is(choice!(IfcAlignmentHorizontalSegmentTypeEnum::CIRCULARARC)) {
        PlanShape::Arc(curvature(from)?)
    } else {
        PlanShape::Spiral(
            kind.among(SPIRALS).ok_or_else(|| unsupported(segment, kind))?,
            curvature(from)?,
            curvature(to)?,
        )
    };
    let direction = Direction::from_angle(units.radians(direction)?);
    PlanElement::new(units.point(start)?, direction, units.metres(length)?, shape).map_err(invalid(segment))
}

pub(super) fn profile_element(context: &Context<'_>, segment: Instance<'_>) -> Result<ProfileElement, Finding> {
    let [start, length, height, from, to, kind] = fields!(
        segment,
        IfcAlignmentVerticalSegment {
            StartDistAlong,
            HorizontalLength,
            StartHeight,
            StartGradient,
            EndGradient,
            PredefinedType
        }
    )?;
    let (units, shape) = (context.units, kind.among(PROFILE_SHAPES).ok_or_else(|| unsupported(segment, kind))?);
    let (start, gradients) = (PlanDistance::new(units.metres(start)?), (from.real()?, to.real()?));
    ProfileElement::new(start, units.metres(length)?, units.metres(height)?, gradients, shape).map_err(invalid(segment))
}

fn unsupported(segment: Instance<'_>, kind: Value<'_>) -> Finding {
    let message = format!("the curve type {:.80} is not supported", kind.word().unwrap_or("that it has"));
    segment.blame(Finding::error("unsupported_geometry", message))
}

pub(super) fn invalid(owner: Instance<'_>) -> impl Fn(GeometryError) -> Finding {
    move |error| owner.blame(Finding::error("invalid_geometry", error.to_string()))
}
