//! The units that headings name, as IFC's measures and units.

use achsband_geology::Cell;
use foldhash::HashMap;

use crate::Schema;
use crate::schema::Choice;
use crate::step::Ref;
use crate::write::Project;

/// Its kind and its name.
type Si = (Choice, Choice);

const KILO: Option<Choice> = Some(choice!(IfcSIPrefix::KILO));
const METRE: Si = (choice!(IfcUnitEnum::LENGTHUNIT), choice!(IfcSIUnitName::METRE));
const PASCAL: Si = (choice!(IfcUnitEnum::PRESSUREUNIT), choice!(IfcSIUnitName::PASCAL));
const NEWTON: Si = (choice!(IfcUnitEnum::FORCEUNIT), choice!(IfcSIUnitName::NEWTON));
const GRAM: Si = (choice!(IfcUnitEnum::MASSUNIT), choice!(IfcSIUnitName::GRAM));
const SECOND: Si = (choice!(IfcUnitEnum::TIMEUNIT), choice!(IfcSIUnitName::SECOND));
const CELSIUS: Si = (choice!(IfcUnitEnum::THERMODYNAMICTEMPERATUREUNIT), choice!(IfcSIUnitName::DEGREE_CELSIUS));

#[derive(Default)]
pub(super) struct Units(HashMap<String, (&'static str, Ref)>);

impl Units {
    /// The measure and the unit of a number. A unit that IFC cannot express is one of that name.
    pub(super) fn of(
        &mut self,
        project: &mut Project<'_>,
        spelling: &str,
        value: Cell<'_>,
    ) -> Option<(&'static str, Ref)> {
        if spelling.is_empty() || matches!(value, Cell::Text(_)) {
            return None;
        }
        Some(
            self.0
                .get(spelling)
                .copied()
                .unwrap_or_else(|| *self.0.entry(spelling.into()).or_insert(write(project, spelling))),
        )
    }
}

fn write(project: &mut Project<'_>, spelling: &str) -> (&'static str, Ref) {
    let (length, pressure, density) =
        (type_name!(IfcLengthMeasure), type_name!(IfcPressureMeasure), type_name!(IfcMassDensityMeasure));
    let (mega, of_density) = (Some(choice!(IfcSIPrefix::MEGA)), choice!(IfcDerivedUnitEnum::MASSDENSITYUNIT));
    match spelling.replace('²', "2").replace('³', "3").replace(['^', ' '], "").as_str() {
        "m" => (length, si(project, METRE, None)),
        "cm" => (length, si(project, METRE, Some(choice!(IfcSIPrefix::CENTI)))),
        "mm" => (length, si(project, METRE, Some(choice!(IfcSIPrefix::MILLI)))),
        "km" => (length, si(project, METRE, KILO)),
        "Pa" | "N/m2" => (pressure, si(project, PASCAL, None)),
        "kPa" | "kN/m2" => (pressure, si(project, PASCAL, KILO)),
        "MPa" | "MN/m2" | "N/mm2" => (pressure, si(project, PASCAL, mega)),
        "GPa" => (pressure, si(project, PASCAL, Some(choice!(IfcSIPrefix::GIGA)))),
        "kN" => (type_name!(IfcForceMeasure), si(project, NEWTON, KILO)),
        "kg" => (type_name!(IfcMassMeasure), si(project, GRAM, KILO)),
        "s" => (type_name!(IfcTimeMeasure), si(project, SECOND, None)),
        "°C" | "DegC" => (type_name!(IfcThermodynamicTemperatureMeasure), si(project, CELSIUS, None)),
        "°" | "deg" | "Grad" => (type_name!(IfcPlaneAngleMeasure), degree(project)),
        "m/s" => {
            let kind = choice!(IfcDerivedUnitEnum::LINEARVELOCITYUNIT);
            (
                type_name!(IfcLinearVelocityMeasure),
                derived(project, (kind, spelling), [(METRE, None, 1), (SECOND, None, -1)]),
            )
        }
        "kg/m3" => (density, derived(project, (of_density, spelling), [(GRAM, KILO, 1), (METRE, None, -3)])),
        "Mg/m3" | "t/m3" | "g/cm3" => {
            (density, derived(project, (of_density, spelling), [(GRAM, mega, 1), (METRE, None, -3)]))
        }
        _ => {
            let (kind, name) = (choice!(IfcUnitEnum::USERDEFINED), spelling.chars().take(255).collect::<String>());
            let dimensions = no_dimensions(project);
            (
                type_name!(IfcReal),
                add!(project, IfcContextDependentUnit { Dimensions: dimensions, UnitType: kind, Name: name }),
            )
        }
    }
}

fn si(project: &mut Project<'_>, (kind, name): Si, prefix: Option<Choice>) -> Ref {
    add!(project, IfcSIUnit { UnitType: kind, Prefix: prefix, Name: name })
}

fn derived(project: &mut Project<'_>, (kind, name): (Choice, &str), factors: [(Si, Option<Choice>, i64); 2]) -> Ref {
    let elements = factors.map(|(unit, prefix, power)| {
        add!(project, IfcDerivedUnitElement { Unit: si(project, unit, prefix), Exponent: power })
    });
    match project.schema {
        Schema::Ifc4 => add!(project, IfcDerivedUnit { Elements: elements, UnitType: kind }),
        _ => add!(project, IfcDerivedUnit { Elements: elements, UnitType: kind, Name: name }),
    }
}

fn degree(project: &mut Project<'_>) -> Ref {
    let kind = choice!(IfcUnitEnum::PLANEANGLEUNIT);
    let radian = si(project, (kind, choice!(IfcSIUnitName::RADIAN)), None);
    let factor = add!(
        project,
        IfcMeasureWithUnit { ValueComponent: typed!(IfcPlaneAngleMeasure(1_f64.to_radians())), UnitComponent: radian }
    );
    let dimensions = no_dimensions(project);
    add!(
        project,
        IfcConversionBasedUnit { Dimensions: dimensions, UnitType: kind, Name: "degree", ConversionFactor: factor }
    )
}

fn no_dimensions(project: &mut Project<'_>) -> Ref {
    add!(
        project,
        IfcDimensionalExponents {
            LengthExponent: 0_i64,
            MassExponent: 0_i64,
            TimeExponent: 0_i64,
            ElectricCurrentExponent: 0_i64,
            ThermodynamicTemperatureExponent: 0_i64,
            AmountOfSubstanceExponent: 0_i64,
            LuminousIntensityExponent: 0_i64,
        }
    )
}
