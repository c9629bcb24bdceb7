//! An IfcCurveSegment: a stretch of a parent curve, moved so that it starts at a placement.

use achsband_alignment::{Direction, Point};
use achsband_findings::Finding;
use nalgebra::{Isometry3, Vector3};

use crate::alignment::read::values::is_parameter;
use crate::read::Context;
use crate::step::{Instance, Value};

#[derive(Clone, Copy)]
pub(super) struct Segment<'f> {
    pub(super) instance: Instance<'f>,
    pub(super) frame: Isometry3<f64>,
    pub(super) parent: Instance<'f>,
    pub(super) start: Measure,
    /// A negative one runs against the parent.
    pub(super) length: Measure,
}

#[derive(Clone, Copy)]
pub(super) enum Measure {
    /// Along the arc.
    Metres(f64),
    Parameter(f64),
}

impl<'f> Segment<'f> {
    pub(super) fn of(context: &Context<'f>, instance: Instance<'f>) -> Result<Self, Finding> {
        let [placement, earlier, start, length, parent] =
            fields!(instance, IfcCurveSegment { Placement, StartPlacement, SegmentStart, SegmentLength, ParentCurve })?;
        let measure = |value: Value<'f>| {
            if is_parameter(value) {
                value.real().map(Measure::Parameter)
            } else {
                context.units.metres(value).map(Measure::Metres)
            }
        };
        let parent = parent.instance()?;
        // IFC4X3_RC2 has no SegmentStart, and on a line or a circle it changes nothing.
        let needs_start =
            earlier.optional().is_none() && !parent.is_a(entity!(IfcLine)) && !parent.is_a(entity!(IfcCircle));
        Ok(Self {
            instance,
            frame: context.units.frame(earlier.optional().unwrap_or(placement).instance()?)?,
            parent,
            start: if needs_start || start.optional().is_some() { measure(start)? } else { Measure::Metres(0.0) },
            length: measure(length)?,
        })
    }

    pub(super) fn point(&self) -> Point {
        Point::new(self.frame.translation.x, self.frame.translation.y)
    }

    pub(super) fn direction(&self) -> Direction {
        let ahead = self.frame.rotation * Vector3::x();
        Direction::from_angle(ahead.y.atan2(ahead.x))
    }

    /// Whether it only marks the end of its curve. Its parent is then often nonsense.
    pub(super) fn is_empty(&self) -> bool {
        let (Measure::Metres(length) | Measure::Parameter(length)) = self.length;
        length == 0.0
    }

    /// The start and the signed length in metres, on a parent whose parameter grows evenly with its arc.
    ///
    /// Tools write a spiral's parameter as a length.
    pub(super) fn span(&self, context: &Context<'f>) -> Result<(f64, f64), Finding> {
        let (parent, units) = (self.parent, context.units);
        let metres = |measure| match measure {
            Measure::Metres(metres) => Ok(metres),
            Measure::Parameter(angle) if parent.is_a(entity!(IfcCircle)) => {
                Ok(angle * units.angle * units.metres(field!(parent, IfcCircle.Radius)?)?.abs())
            }
            Measure::Parameter(steps) if parent.is_a(entity!(IfcLine)) => {
                Ok(steps * units.metres(field!(field!(parent, IfcLine.Dir)?.instance()?, IfcVector.Magnitude)?)?)
            }
            Measure::Parameter(length) => Ok::<_, Finding>(length * units.length),
        };
        Ok((metres(self.start)?, metres(self.length)?))
    }
}

/// The segments of a composite, gradient or segmented reference curve.
pub(super) fn segments_of(curve: Instance<'_>) -> Result<Vec<Instance<'_>>, Finding> {
    // In IFC4X3_RC2 the last two are not yet composite curves.
    let segments = field!(curve, IfcCompositeCurve.Segments)
        .or_else(|_| field!(curve, IfcGradientCurve.Segments))
        .or_else(|_| field!(curve, IfcSegmentedReferenceCurve.Segments));
    segments?.instances()
}
