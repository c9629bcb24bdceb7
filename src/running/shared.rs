//! The parts that several requests have.

use std::collections::BTreeSet;

use achsband_findings::{Finding, message, quoted};
use achsband_formats::{DecimalMark, fields};
use achsband_lrs::Reach;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Pairs, rules};
use crate::{Options, Reader};

/// How tables are read.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct Reading {
    /// Take the column under this heading for a field, such as u=Distanz
    #[schemars(extend("x-group" = "Reading tables", "x-value" = "FIELD=HEADING"))]
    pub columns: Pairs,
    /// The sheet of a workbook, the layer of a GeoPackage, or the class of an XTF
    pub sheet: Option<String>,
    /// How to read a number like 1,234
    #[schemars(extend("x-value" = "MARK"))]
    pub decimal_mark: Option<Mark>,
}

/// The decimal mark of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Mark {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

impl Reading {
    /// Warns of its options in a call that reads no table.
    pub(crate) fn warn_unused_if(&self, is_unused: bool, context: &mut super::Context<'_>) {
        context.warn_unused_if(is_unused && !self.columns.0.is_empty(), "column");
        context.warn_unused_if(is_unused && self.sheet.is_some(), "sheet");
        context.warn_unused_if(is_unused && self.decimal_mark.is_some(), "decimal-mark");
    }

    pub(crate) fn apply(&self, mut options: Options) -> Result<Options, Finding> {
        for (field, heading) in &self.columns.0 {
            check_field(field)?;
            options = options.column(field.trim(), heading);
        }
        if let Some(sheet) = &self.sheet {
            options = options.sheet(sheet);
        }
        Ok(match self.decimal_mark {
            Some(Mark::Point) => options.decimal_mark(DecimalMark::Point),
            Some(Mark::Comma) => options.decimal_mark(DecimalMark::Comma),
            None => options,
        })
    }
}

pub(super) fn check_field(field: &str) -> Result<(), Finding> {
    let known = fields::ALL.iter().copied().chain(crate::georef::FIELDS);
    #[cfg(feature = "geology")]
    let known = known.chain(achsband_geology::Sheet::ALL.into_iter().flat_map(achsband_geology::Sheet::fields));
    let names: BTreeSet<&str> = known.map(|field| field.name()).collect();
    if names.contains(field.trim().to_lowercase().as_str()) {
        return Ok(());
    }
    let (field, names) = (quoted(field), Vec::from_iter(names).join(", "));
    Err(rules::unreadable("column", message!("no-such-field", field, names)))
}

/// How far a projection looks.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Reaching {
    /// How far to look for an axis, in metres (50 unless given)
    #[schemars(extend("x-group" = "Projecting"))]
    pub max_distance: Option<f64>,
    /// A second candidate this little further away makes the result ambiguous (0.1 unless given)
    pub tie: Option<f64>,
}

impl Reaching {
    pub(crate) fn reach(&self) -> Result<Reach, Finding> {
        rules::at_least("max-distance", self.max_distance, 0.0)?;
        rules::at_least("tie", self.tie, 0.0)?;
        let usual = Reach::default();
        Ok(Reach::new(self.max_distance.unwrap_or(usual.distance()), self.tie.unwrap_or(usual.tie())).unwrap_or(usual))
    }

    /// Warns of its options in a call that projects nothing.
    pub(crate) fn warn_unused_if(&self, is_unused: bool, context: &mut super::Context<'_>) {
        context.warn_unused_if(is_unused && self.max_distance.is_some(), "max-distance");
        context.warn_unused_if(is_unused && self.tie.is_some(), "tie");
    }
}

/// How designs are read.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct ProfileChoice {
    /// Of an alignment with several vertical profiles, take this one
    #[schemars(extend("x-group" = "Reading designs"))]
    pub profile_name: Option<String>,
}

impl ProfileChoice {
    pub(crate) fn reader(&self) -> Reader {
        Reader::new().profile_name(self.profile_name.as_deref())
    }
}
