//! The properties and quantities of one set.

use achsband_findings::{Finding, message};
use achsband_lrs::Datum;

use super::Columns;
use super::measures::{Dimension, Measures};
use crate::step::{Instance, Value};

/// Complex properties that share their members can multiply.
const MOST_MEMBERS: usize = 100_000;
const MOST_NESTED: usize = 16;

/// The columns of a set, and a warning for each member that is broken.
pub(super) fn read(set: Instance<'_>, measures: &Measures) -> (Columns, Vec<Finding>) {
    let mut reader = SetReader { measures, columns: Vec::new(), faults: Vec::new(), way: Vec::new(), visits: 0 };
    let members = if set.is_a(entity!(IfcPropertySet)) {
        fields!(set, IfcPropertySet { Name, HasProperties })
    } else if set.is_a(entity!(IfcElementQuantity)) {
        fields!(set, IfcElementQuantity { Name, Quantities })
    } else {
        return Default::default();
    };
    match members {
        Ok([_, members]) => reader.add_all(set.name().as_deref().map_or(set.class(), str::trim), members),
        Err(fault) => reader.faults.push(fault),
    }
    let warn = |fault: Finding| fault.into_warning().advise(message!("ifc-correct-property"));
    reader.faults.dedup();
    (reader.columns, reader.faults.into_iter().map(warn).collect())
}

struct SetReader<'m, 'f> {
    measures: &'m Measures,
    columns: Columns,
    faults: Vec<Finding>,
    /// The complex properties that are being read.
    way: Vec<Instance<'f>>,
    visits: usize,
}

impl<'f> SetReader<'_, 'f> {
    fn add_all(&mut self, prefix: &str, members: Value<'f>) {
        for member in members.items() {
            if self.visits > MOST_MEMBERS {
                return;
            }
            self.visits += 1;
            let added = member.instance().and_then(|member| self.add(prefix, member));
            self.faults.extend(added.err());
        }
    }

    fn add(&mut self, prefix: &str, member: Instance<'f>) -> Result<(), Finding> {
        if self.visits > MOST_MEMBERS || self.way.len() > MOST_NESTED {
            let cause = message!("ifc-property-set-too-large", most_members = MOST_MEMBERS, most_levels = MOST_NESTED);
            return Err(member.blame(cause.error("invalid_value")));
        }
        let is_quantity = member.is_a(entity!(IfcPhysicalQuantity));
        let name =
            if is_quantity { field!(member, IfcPhysicalQuantity.Name)? } else { field!(member, IfcProperty.Name)? };
        let heading = format!("{prefix}.{}", name.text()?.trim());
        let members = if member.is_a(entity!(IfcComplexProperty)) {
            field!(member, IfcComplexProperty.HasProperties)?
        } else if member.is_a(entity!(IfcPhysicalComplexQuantity)) {
            field!(member, IfcPhysicalComplexQuantity.HasQuantities)?
        } else {
            let datum = if is_quantity { self.quantity(member)? } else { self.property(member)? };
            self.columns.push((heading.into(), datum));
            return Ok(());
        };
        if self.way.contains(&member) {
            return Err(member.blame(message!("ifc-property-cycle").error("reference_cycle")));
        }
        self.way.push(member);
        self.add_all(&heading, members);
        self.way.pop();
        Ok(())
    }

    fn quantity(&self, quantity: Instance<'f>) -> Result<Datum, Finding> {
        let is_a = |entity| quantity.is_a(entity);
        let ([value, unit], dimension) = match quantity {
            _ if is_a(entity!(IfcQuantityLength)) => {
                (fields!(quantity, IfcQuantityLength { LengthValue, Unit })?, Some(Dimension::Length))
            }
            _ if is_a(entity!(IfcQuantityArea)) => {
                (fields!(quantity, IfcQuantityArea { AreaValue, Unit })?, Some(Dimension::Area))
            }
            _ if is_a(entity!(IfcQuantityVolume)) => {
                (fields!(quantity, IfcQuantityVolume { VolumeValue, Unit })?, Some(Dimension::Volume))
            }
            _ if is_a(entity!(IfcQuantityCount)) => (fields!(quantity, IfcQuantityCount { CountValue, Unit })?, None),
            _ if is_a(entity!(IfcQuantityWeight)) => {
                (fields!(quantity, IfcQuantityWeight { WeightValue, Unit })?, None)
            }
            _ if is_a(entity!(IfcQuantityTime)) => (fields!(quantity, IfcQuantityTime { TimeValue, Unit })?, None),
            _ => (fields!(quantity, IfcQuantityNumber { NumberValue, Unit })?, None),
        };
        self.measures.datum(value, dimension, Some(unit))
    }

    fn property(&self, property: Instance<'f>) -> Result<Datum, Finding> {
        if property.is_a(entity!(IfcPropertySingleValue)) {
            let [value, unit] = fields!(property, IfcPropertySingleValue { NominalValue, Unit })?;
            self.list(value, Some(unit))
        } else if property.is_a(entity!(IfcPropertyListValue)) {
            let [values, unit] = fields!(property, IfcPropertyListValue { ListValues, Unit })?;
            self.list(values, Some(unit))
        } else if property.is_a(entity!(IfcPropertyEnumeratedValue)) {
            let [values, choices] =
                fields!(property, IfcPropertyEnumeratedValue { EnumerationValues, EnumerationReference })?;
            let unit = choices.optional_instance()?.map(|choices| field!(choices, IfcPropertyEnumeration.Unit));
            self.list(values, unit.transpose()?)
        } else if property.is_a(entity!(IfcPropertyBoundedValue)) {
            let [lower, upper, aim, unit] =
                fields!(property, IfcPropertyBoundedValue { LowerBoundValue, UpperBoundValue, SetPointValue, Unit })?;
            let stated = [("min", lower), ("max", upper), ("set point", aim)]
                .into_iter()
                .filter(|(_, value)| value.optional().is_some());
            joined(stated.map(|(word, value)| Ok(format!("{word} {}", self.measures.typed(value, Some(unit))?))))
        } else if property.is_a(entity!(IfcPropertyTableValue)) {
            let [keys, values, key_unit, unit] =
                fields!(property, IfcPropertyTableValue { DefiningValues, DefinedValues, DefiningUnit, DefinedUnit })?;
            if keys.items().count() != values.items().count() {
                return Err(values.unexpected(message!("step-expected-as-many-values")));
            }
            joined(keys.items().zip(values.items()).map(|(key, value)| {
                Ok(format!(
                    "{}: {}",
                    self.measures.typed(key, Some(key_unit))?,
                    self.measures.typed(value, Some(unit))?
                ))
            }))
        } else {
            let target = field!(property, IfcPropertyReferenceValue.PropertyReference)?.optional_instance()?;
            Ok(target.map_or(Datum::Empty, |target| Datum::Text(describe(target))))
        }
    }

    fn list(&self, values: Value<'f>, unit: Option<Value<'f>>) -> Result<Datum, Finding> {
        let mut items = values.items();
        match (items.next(), items.next()) {
            (Some(only), None) => self.measures.typed(only, unit),
            _ => joined(values.items().map(|value| Ok(self.measures.typed(value, unit)?.to_string()))),
        }
    }
}

fn joined(parts: impl Iterator<Item = Result<String, Finding>>) -> Result<Datum, Finding> {
    let parts: Vec<String> = parts.collect::<Result<_, _>>()?;
    Ok(if parts.is_empty() { Datum::Empty } else { Datum::Text(parts.join("; ")) })
}

/// What a person would call the target of a reference.
fn describe(target: Instance<'_>) -> String {
    if let Ok(date) = fields!(target, IfcCalendarDate { YearComponent, MonthComponent, DayComponent })
        && let [Ok(year), Ok(month), Ok(day)] = date.map(Value::real)
    {
        return format!("{year:04}-{month:02}-{day:02}");
    }
    let labels = fields!(target, IfcExternalReference { Identification, ItemReference, Name, Location }).map(Vec::from);
    let labels = labels
        .or_else(|_| fields!(target, IfcPerson { GivenName, FamilyName }).map(Vec::from))
        .or_else(|_| fields!(target, IfcPostalAddress { AddressLines, PostalCode, Town }).map(Vec::from))
        .or_else(|_| fields!(target, IfcMaterial { Name }).map(Vec::from))
        .or_else(|_| fields!(target, IfcOrganization { Name }).map(Vec::from))
        .or_else(|_| fields!(target, IfcTimeSeries { Name }).map(Vec::from))
        .or_else(|_| fields!(target, IfcTable { Name }).map(Vec::from))
        .or_else(|_| fields!(target, IfcAppliedValue { Name }).map(Vec::from));
    let words: Vec<_> =
        labels.into_iter().flatten().flat_map(Value::items).filter_map(|label| label.text().ok()).collect();
    if words.is_empty() { target.to_string() } else { words.join(" ") }
}
