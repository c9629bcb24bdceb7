//! The unit of a map. A coordinate operation leads to the coordinates that the system defines, so it is in that unit.

use crate::step::{Ref, StepWriter};

const NAMES: [(f64, &str); 2] = [(0.3048, "foot"), (1200.0 / 3937.0, "US survey foot")];

impl StepWriter<'_> {
    /// A unit of length of this many metres.
    pub(crate) fn map_unit(&mut self, size: f64, metre: Ref) -> Ref {
        if size == 1.0 {
            return metre;
        }
        let name = NAMES.iter().find(|(known, _)| (known - size).abs() < 1e-10).map_or("map unit", |&(_, name)| name);
        let dimensions = add!(
            self,
            IfcDimensionalExponents {
                LengthExponent: 1_i64,
                MassExponent: 0_i64,
                TimeExponent: 0_i64,
                ElectricCurrentExponent: 0_i64,
                ThermodynamicTemperatureExponent: 0_i64,
                AmountOfSubstanceExponent: 0_i64,
                LuminousIntensityExponent: 0_i64,
            }
        );
        let factor =
            add!(self, IfcMeasureWithUnit { ValueComponent: typed!(IfcLengthMeasure(size)), UnitComponent: metre });
        add!(
            self,
            IfcConversionBasedUnit {
                Dimensions: dimensions,
                UnitType: choice!(IfcUnitEnum::LENGTHUNIT),
                Name: name,
                ConversionFactor: factor,
            }
        )
    }
}
