//! Where a model lies on the map.

use achsband_alignment::{Direction, Point, Transform};
use achsband_findings::message;
use achsband_georef::System;
use achsband_lrs::Frame;

use super::tidy;
use crate::step::{Ref, StepWriter};

#[derive(Clone)]
pub(crate) struct Site {
    /// The name of the system, which is `EPSG:n` wherever the code is known.
    system: Option<String>,
    to_map: Transform,
}

impl Site {
    /// At the round origin nearest the middle of some points, since viewers draw in single precision.
    /// Without a system there is no map conversion, and the model has the map's coordinates.
    pub(crate) fn around(points: impl Iterator<Item = Point>, system: Option<String>) -> Self {
        let (mut low, mut high) = ([f64::MAX; 2], [f64::MIN; 2]);
        for point in points {
            (low, high) = ([low[0].min(point.e), low[1].min(point.n)], [high[0].max(point.e), high[1].max(point.n)]);
        }
        let [e, n] = [0, 1].map(|axis| ((low[axis] + high[axis]) / 2e3).round() * 1e3);
        Self::at(Point::new(e, n), system)
    }

    /// At a surveyed origin.
    pub(crate) fn at(origin: Point, system: Option<String>) -> Self {
        let shift = Transform::new(origin, Direction::from_angle(0.0), [1.0; 3]).ok();
        Self { to_map: shift.filter(|_| system.is_some()).unwrap_or(Transform::IDENTITY), system }
    }

    pub(crate) fn with_transform(self, to_map: Transform) -> Self {
        Self { to_map, system: self.system.or_else(|| Some("unknown".into())) }
    }

    pub(crate) fn to_map(&self) -> &Transform {
        &self.to_map
    }

    /// From the map to a model that is only shifted. Rounding takes off what the subtraction leaves beyond the map's
    /// own digits.
    pub(crate) fn local(&self, point: Point) -> Point {
        let origin = self.to_map.origin();
        // What has no height lies at 0 on the map, and so below a raised origin.
        let h = origin.h.filter(|&h| h != 0.0).map(|h| tidy(point.h.unwrap_or_default() - h)).or(point.h);
        Point { e: tidy(point.e - origin.e), n: tidy(point.n - origin.n), h }
    }

    pub(super) fn write(&self, step: &mut StepWriter<'_>, context: Ref, metre: Ref) {
        let Some(system) = &self.system else { return };
        let epsg = system.strip_prefix("EPSG:").and_then(|code| code.parse().ok());
        if epsg.is_some_and(System::is_geographic) {
            let refusal = message!("ifc-system-in-degrees", system).error("geographic_crs");
            return step.refuse(refusal.advise(message!("ifc-name-projected-system")));
        }
        let (frame, unit) = (epsg.and_then(Frame::from_epsg), epsg.map_or(1.0, System::unit_of));
        let map_unit = step.map_unit(unit, metre);
        let target =
            add!(step, IfcProjectedCRS { Name: system, VerticalDatum: frame.map(|_| "EPSG:5728"), MapUnit: map_unit });
        let (origin, x_axis, [x, y, z]) = (self.to_map.origin(), self.to_map.x_axis(), self.to_map.scale());
        macro_rules! conversion {
            ($entity:ident { $($further:tt)* }) => {
                add!(
                    step,
                    $entity {
                        SourceCRS: context,
                        TargetCRS: target,
                        Eastings: origin.e / unit,
                        Northings: origin.n / unit,
                        OrthogonalHeight: origin.h.unwrap_or_default() / unit,
                        XAxisAbscissa: x_axis.east(),
                        XAxisOrdinate: x_axis.north(),
                        $($further)*
                    }
                )
            };
        }
        if (x - y).abs().max((x - z).abs()) < 1e-12 {
            conversion!(IfcMapConversion { Scale: z / unit });
        } else {
            conversion!(IfcMapConversionScaled { Scale: 1.0 / unit, FactorX: x, FactorY: y, FactorZ: z });
        }
    }
}
