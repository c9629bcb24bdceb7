use std::borrow::Cow;

use achsband_fileio::decimal;
use achsband_findings::{Finding, message};
use achsband_lrs::Datum;

use super::Context;
use super::units::size_of;
use crate::step::{Instance, Value};

/// The properties of one name that an object has. Where a tool has split them over several sets, all of them.
pub(crate) struct PropertySet<'f> {
    instance: Instance<'f>,
    properties: Vec<Property<'f>>,
}

/// A single, list or enumerated value.
pub(crate) struct Property<'f> {
    instance: Instance<'f>,
    name: Cow<'f, str>,
    values: Value<'f>,
    unit: Option<Instance<'f>>,
    project_length: f64,
}

impl<'f> Context<'f> {
    /// An object's set of a name, in any letter case.
    pub(crate) fn property_set(&self, object: Instance<'f>, name: &str) -> Result<Option<PropertySet<'f>>, Finding> {
        let mut found: Option<PropertySet<'f>> = None;
        for &instance in self.relations.property_sets.of(object).iter().filter(|set| set.is_a(entity!(IfcPropertySet)))
        {
            let [its_name, members] = fields!(instance, IfcPropertySet { Name, HasProperties })?;
            if its_name.text().is_ok_and(|its_name| its_name.trim().eq_ignore_ascii_case(name)) {
                let set = found.get_or_insert(PropertySet { instance, properties: Vec::new() });
                for member in members.items() {
                    set.properties.extend(self.property(member.instance()?)?);
                }
            }
        }
        Ok(found)
    }

    /// All of an object's properties, each with the name of its set.
    pub(crate) fn properties(&self, object: Instance<'f>) -> Result<Vec<(String, Property<'f>)>, Finding> {
        let mut all = Vec::new();
        for &set in self.relations.property_sets.of(object).iter().filter(|set| set.is_a(entity!(IfcPropertySet))) {
            let name = set.name().unwrap_or_default();
            for member in field!(set, IfcPropertySet.HasProperties)?.items() {
                all.extend(self.property(member.instance()?)?.map(|property| (name.clone(), property)));
            }
        }
        Ok(all)
    }

    fn property(&self, instance: Instance<'f>) -> Result<Option<Property<'f>>, Finding> {
        let (name, values, unit) = if instance.is_a(entity!(IfcPropertySingleValue)) {
            fields!(instance, IfcPropertySingleValue { Name, NominalValue, Unit })
                .map(|[name, value, unit]| (name, value, unit.optional()))?
        } else if instance.is_a(entity!(IfcPropertyListValue)) {
            fields!(instance, IfcPropertyListValue { Name, ListValues, Unit })
                .map(|[name, values, unit]| (name, values, unit.optional()))?
        } else if instance.is_a(entity!(IfcPropertyEnumeratedValue)) {
            fields!(instance, IfcPropertyEnumeratedValue { Name, EnumerationValues })
                .map(|[name, values]| (name, values, None))?
        } else {
            return Ok(None);
        };
        let unit = unit.map(Value::instance).transpose()?;
        Ok(Some(Property { instance, name: name.text()?, values, unit, project_length: self.units.length }))
    }
}

impl<'f> PropertySet<'f> {
    pub(crate) fn instance(&self) -> Instance<'f> {
        self.instance
    }

    pub(crate) fn properties(&self) -> &[Property<'f>] {
        &self.properties
    }

    /// The property of a name, in any letter case. Of two, the later, which is the one a tool has added.
    pub(crate) fn get(&self, name: &str) -> Option<&Property<'f>> {
        self.properties.iter().rfind(|property| property.name().eq_ignore_ascii_case(name))
    }

    pub(crate) fn number(&self, name: &str) -> Result<Option<f64>, Finding> {
        self.get(name).map_or(Ok(None), Property::number)
    }
}

impl<'f> Property<'f> {
    pub(crate) fn instance(&self) -> Instance<'f> {
        self.instance
    }

    pub(crate) fn name(&self) -> &str {
        self.name.trim()
    }

    /// The first value as text, whatever its type.
    pub(crate) fn text(&self) -> Result<Option<Cow<'f, str>>, Finding> {
        let Some(value) = self.values.items().next() else { return Ok(None) };
        match value.word() {
            Some(word) => Ok(Some(Cow::Borrowed(word))),
            None if decimal::parse(value.untyped()).is_some() => {
                Ok(Some(Cow::Owned(self.number_of(value)?.to_string())))
            }
            None => value.text().map(Some),
        }
    }

    /// The value with its type. Several become one text.
    pub(crate) fn datum(&self) -> Result<Datum, Finding> {
        let single = |value: Value<'f>| {
            let size = is_length(value).then(|| self.unit.map_or(Ok(self.project_length), size_of));
            Self::datum_of(value, size.transpose()?)
        };
        let mut data: Vec<Datum> = self.values.items().map(single).collect::<Result<_, _>>()?;
        if data.len() > 1 {
            return Ok(Datum::Text(data.iter().map(Datum::to_string).collect::<Vec<_>>().join("; ")));
        }
        Ok(data.pop().unwrap_or(Datum::Empty))
    }

    /// As [`Property::datum`], but a date or a truth value does not become text.
    pub(crate) fn datum_with_dates(&self) -> Result<Datum, Finding> {
        let only_value = self.values.items().next().filter(|_| self.values.items().count() == 1);
        let type_name = only_value.and_then(Value::type_name).unwrap_or_default().to_ascii_uppercase();
        Ok(match (self.datum()?, type_name.as_str()) {
            (Datum::Text(text), "IFCDATE" | "IFCDATETIME") => Datum::Date(text),
            (Datum::Text(text), "IFCBOOLEAN" | "IFCLOGICAL") if let Ok(value) = text.parse() => Datum::Boolean(value),
            (datum, _) => datum,
        })
    }

    /// The value in its own unit, if its description spells that; else as [`Property::datum`].
    pub(crate) fn as_written(&self) -> Result<(Option<String>, Datum), Finding> {
        let texts = fields!(self.instance, IfcProperty { Description, Specification })?;
        let spelling = texts.into_iter().find_map(|text| Some(text.optional()?.text().ok()?.into_owned()));
        match (spelling.filter(|text| text.chars().count() <= 40), self.values.items().next()) {
            (Some(unit), Some(value)) => Ok((Some(unit), Self::datum_of(value, None)?)),
            _ => Ok((None, self.datum()?)),
        }
    }

    /// One value with its type. A measure comes with the size of its unit, and is never an integer.
    pub(crate) fn datum_of(value: Value<'_>, size: Option<f64>) -> Result<Datum, Finding> {
        let integer = || str::from_utf8(value.untyped()).ok()?.parse().ok();
        Ok(match (value.word(), decimal::parse(value.untyped()), size) {
            (Some("T"), ..) => Datum::Text("true".into()),
            (Some("F"), ..) => Datum::Text("false".into()),
            (Some("U"), ..) => Datum::Text("unknown".into()),
            (Some(word), ..) => Datum::Text(word.into()),
            (_, None, _) => Datum::Text(value.text()?.into_owned()),
            // Dividing gives 0.7 for 700 mm, where multiplying gives 0.7000000000000001.
            (_, Some(number), Some(size)) if size < 1.0 && (size.recip().round() * size - 1.0).abs() < 1e-12 => {
                Datum::Real(number / size.recip().round())
            }
            (_, Some(number), Some(size)) => Datum::Real(number * size),
            (_, Some(number), None) => integer().map_or(Datum::Real(number), Datum::Integer),
        })
    }

    /// The size of a unit of length, area or volume. A prefix goes with the metre, and so is raised to its power.
    pub(crate) fn size_of_unit(unit: Instance<'_>, power: i32) -> Result<f64, Finding> {
        // This also proves that the chain of units ends.
        let size = size_of(unit)?;
        let mut base = unit;
        while !base.is_a(entity!(IfcSIUnit)) {
            let factor = field!(base, IfcConversionBasedUnit.ConversionFactor)?.instance()?;
            base = field!(factor, IfcMeasureWithUnit.UnitComponent)?.instance()?;
        }
        Ok(size * size_of(base)?.powi(power - 1))
    }

    pub(crate) fn number(&self) -> Result<Option<f64>, Finding> {
        self.values.items().next().map(|value| self.number_of(value)).transpose()
    }

    pub(crate) fn numbers(&self) -> Result<Vec<f64>, Finding> {
        self.values.items().map(|value| self.number_of(value)).collect()
    }

    /// A length in metres, and any other number as it stands. Tools that know only text put numbers in labels.
    fn number_of(&self, value: Value<'f>) -> Result<f64, Finding> {
        let in_text = || decimal::parse(value.text().ok()?.as_bytes());
        let number = decimal::parse(value.untyped())
            .or_else(in_text)
            .ok_or_else(|| value.unexpected(message!("step-expected-number")))?;
        if !is_length(value) {
            return Ok(number);
        }
        Ok(number * self.unit.map_or(Ok(self.project_length), size_of)?)
    }
}

fn is_length(value: Value<'_>) -> bool {
    let ending = value.type_name().and_then(|name| name.get(name.len().checked_sub("LengthMeasure".len())?..));
    ending.is_some_and(|ending| ending.eq_ignore_ascii_case("LengthMeasure"))
}
