//! The unit of a column that holds lengths or angles.

use achsband_findings::{Finding, message, quoted};

use super::Table;
use crate::field::Content;
use crate::unit::{Unit, unit_of};

impl Table {
    /// A warning for each column of lengths or angles whose heading has words that could be a unit, and are not known.
    ///
    /// [`Table::read`] adds these itself. After [`Table::find_fields`] they must be asked for.
    pub fn unknown_units(&self) -> Vec<Finding> {
        let warning = |column: usize| {
            let (content, (Unit::Unknown, words)) = self.unit_in(column)? else { return None };
            let (heading, words) = (quoted(&self.headings[column]), quoted(&words));
            let finding = if content == Content::Length {
                message!("unit-taken-as-metres", unit = words, heading)
                    .warning("unknown_unit")
                    .advise(message!("head-with-length-unit"))
            } else {
                message!("unit-taken-as-degrees", unit = words, heading)
                    .warning("unknown_unit")
                    .advise(message!("head-with-angle-unit"))
            };
            Some(finding.at(self.header_origin()))
        };
        (0..self.headings.len()).filter_map(warning).collect()
    }

    /// What turns a column's numbers into metres or degrees.
    pub(super) fn size_of_unit(&self, column: usize) -> Result<f64, Finding> {
        let Some((content, (unit, words))) = self.unit_in(column) else { return Ok(1.0) };
        let (heading, words) = (quoted(&self.headings[column]), quoted(&words));
        let refusal = match (content, unit) {
            (Content::Length, Unit::Length(size)) | (Content::Angle, Unit::Angle(size)) => return Ok(size),
            (_, Unit::Unknown) => return Ok(1.0),
            (Content::Length, _) => message!("no-unit-of-length", heading, unit = words).error("unknown_unit"),
            _ => message!("no-unit-of-angle", heading, unit = words).error("unknown_unit"),
        };
        Err(refusal.at(self.header_origin()).advise(message!("convert-or-rename-column")))
    }

    /// The heading's unit comes before one that a workbook shows in the cells.
    fn unit_in(&self, column: usize) -> Option<(Content, (Unit, String))> {
        let content = self.field_in(column)?.content;
        let shown = || self.cells.shown_units.get(&(column + self.first_column)).cloned();
        let unit = unit_of(self.headings.get(column)?).or_else(shown)?;
        matches!(content, Content::Length | Content::Angle).then_some((content, unit))
    }
}
