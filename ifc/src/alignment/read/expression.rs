//! A distance along a curve with its offsets, as linear placements and offset curves give it.

use achsband_findings::Finding;

use super::values::{is_flag, is_parameter};
use crate::read::Context;
use crate::step::Instance;
use crate::write::Offsets;

/// An IfcPointByDistanceExpression, or the earlier IfcDistanceExpression.
#[derive(Clone, Copy)]
pub(super) struct Expression<'f> {
    pub(super) instance: Instance<'f>,
    /// In metres, however it is measured.
    pub(super) distance: f64,
    pub(super) offsets: Offsets,
    pub(super) is_parameter: bool,
    pub(super) is_along_slope: bool,
    pub(super) curve: Option<Instance<'f>>,
}

impl<'f> Expression<'f> {
    pub(super) fn of(context: &Context<'f>, instance: Instance<'f>) -> Result<Self, Finding> {
        let is_early = instance.is_a(entity!(IfcDistanceExpression));
        let [distance, lateral, vertical, longitudinal, last] = if is_early {
            fields!(
                instance,
                IfcDistanceExpression {
                    DistanceAlong,
                    OffsetLateral,
                    OffsetVertical,
                    OffsetLongitudinal,
                    AlongHorizontal
                }
            )?
        } else {
            fields!(
                instance,
                IfcPointByDistanceExpression {
                    DistanceAlong,
                    OffsetLateral,
                    OffsetVertical,
                    OffsetLongitudinal,
                    BasisCurve
                }
            )?
        };
        let units = context.units;
        Ok(Self {
            instance,
            distance: units.metres(distance)?,
            offsets: Offsets {
                lateral: units.metres_or_zero(lateral)?,
                longitudinal: units.metres_or_zero(longitudinal)?,
                vertical: units.metres_or_zero(vertical)?,
            },
            is_parameter: is_parameter(distance),
            is_along_slope: is_early && is_flag(last, false),
            curve: if is_early { None } else { last.optional_instance()? },
        })
    }
}
