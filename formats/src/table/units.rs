//! The unit of a column that holds lengths or angles.

use achsband_findings::{Finding, quoted};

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
                Finding::warning(
                    "unknown_unit",
                    format!("{words} in {heading} is no known unit; the numbers are taken as metres"),
                )
                .with_help("if that is wrong, head the column with a unit such as [mm], [cm], [km] or [ft]")
            } else {
                Finding::warning(
                    "unknown_unit",
                    format!("{words} in {heading} is no known unit; the numbers are taken as degrees"),
                )
                .with_help("if that is wrong, head the column with [gon] or [rad]")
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
            (Content::Length, _) => {
                Finding::error("unknown_unit", format!("{heading} must hold lengths, and {words} is no unit of length"))
            }
            _ => Finding::error("unknown_unit", format!("{heading} must hold angles, and {words} is no unit of angle")),
        };
        Err(refusal
            .at(self.header_origin())
            .with_help("convert the numbers, or rename the column if it means something else"))
    }

    /// The heading's unit comes before one that a workbook shows in the cells.
    fn unit_in(&self, column: usize) -> Option<(Content, (Unit, String))> {
        let content = self.field_in(column)?.content;
        let shown = || self.cells.shown_units.get(&(column + self.first_column)).cloned();
        let unit = unit_of(self.headings.get(column)?).or_else(shown)?;
        matches!(content, Content::Length | Content::Angle).then_some((content, unit))
    }
}
