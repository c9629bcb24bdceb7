use achsband_findings::{Finding, Findings, message};

use crate::schema::Choice;
use crate::step::{Instance, StepFile, Value};

const PREFIXES: &[(Choice, f64)] = &[
    (choice!(IfcSIPrefix::KILO), 1e3),
    (choice!(IfcSIPrefix::HECTO), 1e2),
    (choice!(IfcSIPrefix::DECA), 1e1),
    (choice!(IfcSIPrefix::DECI), 1e-1),
    (choice!(IfcSIPrefix::CENTI), 1e-2),
    (choice!(IfcSIPrefix::MILLI), 1e-3),
    (choice!(IfcSIPrefix::MICRO), 1e-6),
];

/// The project's units, in metres and radians.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Units {
    pub(crate) length: f64,
    pub(crate) angle: f64,
}

impl Units {
    pub(super) fn of(file: &StepFile, findings: &mut Findings) -> Result<Self, Finding> {
        let project = file.all(entity!(IfcProject)).next();
        let of_project = project.map(|project| field!(project, IfcProject.UnitsInContext)?.optional_instance());
        let assignment = of_project.transpose()?.flatten().or_else(|| file.all(entity!(IfcUnitAssignment)).next());
        let units =
            assignment.map(|assignment| field!(assignment, IfcUnitAssignment.Units)?.instances()).transpose()?;
        let size_of_kind = |kind| {
            let is_of_kind =
                |unit: &&Instance<'_>| field!(unit, IfcNamedUnit.UnitType).is_ok_and(|found| found.is(kind));
            units.iter().flatten().find(is_of_kind).map(|&unit| size_of(unit)).transpose()
        };
        let length = size_of_kind(choice!(IfcUnitEnum::LENGTHUNIT))?.unwrap_or_else(|| {
            findings.push(message!("ifc-no-length-unit").warning("missing_unit").at(file.origin().clone()));
            1.0
        });
        Ok(Self { length, angle: size_of_kind(choice!(IfcUnitEnum::PLANEANGLEUNIT))?.unwrap_or(1.0) })
    }

    pub(crate) fn metres(self, value: Value<'_>) -> Result<f64, Finding> {
        Ok(value.real()? * self.length)
    }

    /// An unset length is 0.
    pub(crate) fn metres_or_zero(self, value: Value<'_>) -> Result<f64, Finding> {
        Ok(value.real_or(0.0)? * self.length)
    }

    pub(crate) fn radians(self, value: Value<'_>) -> Result<f64, Finding> {
        Ok(value.real()? * self.angle)
    }
}

/// The size of a unit in its SI unit.
pub(super) fn size_of(mut unit: Instance<'_>) -> Result<f64, Finding> {
    let mut size = 1.0;
    // A foot may be defined by the inch, and that by the metre.
    for _ in 0..8 {
        if unit.is_a(entity!(IfcSIUnit)) {
            let prefix = field!(unit, IfcSIUnit.Prefix)?.optional();
            let factor = prefix.map(|prefix| {
                prefix.among(PREFIXES).ok_or_else(|| prefix.unexpected(message!("step-expected-prefix")))
            });
            return Ok(size * factor.transpose()?.unwrap_or(1.0));
        }
        let factor = field!(unit, IfcConversionBasedUnit.ConversionFactor)?.instance()?;
        let [value, base] = fields!(factor, IfcMeasureWithUnit { ValueComponent, UnitComponent })?;
        size *= Some(value.real()?)
            .filter(|&value| value > 0.0)
            .ok_or_else(|| value.unexpected(message!("step-expected-positive-number")))?;
        unit = base.instance()?;
    }
    Err(unit.blame(message!("ifc-unit-cycle").error("reference_cycle")))
}
