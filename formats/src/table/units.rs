//! The unit of a column that holds lengths or angles.

use achsband_findings::{Finding, message, quoted};

use super::Table;
use crate::field::Content;
use crate::unit::{Unit, unit_of};

/// The units that the number formats of one column show.
#[derive(Clone, Debug, Default)]
pub(crate) struct ShownUnits {
    /// The first one, and its spelling.
    first: Option<(Unit, String)>,
    has_second: bool,
    last_line_without: u64,
}

impl ShownUnits {
    #[cfg(feature = "workbook")]
    pub(crate) fn note(&mut self, line: u64, unit: Option<(Unit, String)>) {
        match (unit, &self.first) {
            (None, _) => self.last_line_without = line,
            (Some((unit, _)), Some((first, _))) => self.has_second |= unit != *first,
            (unit, None) => self.first = unit,
        }
    }

    /// A bare number counts as metres or degrees. One above the header belongs to a title.
    fn are_mixed_below(&self, header_line: u64) -> bool {
        let is_usual = matches!(self.first, None | Some((Unit::Length(1.0) | Unit::Angle(1.0), _)));
        self.has_second || !is_usual && self.last_line_without > header_line
    }
}

impl Table {
    /// A warning for all that the headings may say about lengths and angles, and that is not followed: words that could
    /// be a unit, a unit above the header, and the side or the column of an offset.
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
        (0..self.headings.len())
            .filter_map(warning)
            .chain(self.unit_above_header())
            .chain(self.unread_offset())
            .collect()
    }

    /// Which columns such a unit is meant for cannot be told, since a title is often merged across some.
    fn unit_above_header(&self) -> Option<Finding> {
        let is_bare_length = |column: &usize| {
            self.field_in(*column).is_some_and(|field| field.content == Content::Length)
                && self.unit_in(*column).is_none()
        };
        let (bare, above) = ((0..self.headings.len()).find(is_bare_length)?, self.first_row.checked_sub(2)?);
        let names_unit = |cell: &&str| matches!(unit_of(cell), Some((Unit::Length(size), _)) if size != 1.0);
        let (cell, heading) = (quoted(self.cells.row(above).find(names_unit)?), quoted(&self.headings[bare]));
        let doubt = message!("unit-above-header", cell, heading).warning("unknown_unit");
        Some(doubt.at(self.origin.at_line(self.cells.lines[above])).advise(message!("head-with-length-unit")))
    }

    fn shown_units(&self, column: usize) -> Option<&ShownUnits> {
        self.cells.shown_units.get(&(column + self.first_column))
    }

    /// What turns a column's numbers into metres or degrees.
    pub(super) fn size_of_unit(&self, column: usize) -> Result<f64, Finding> {
        let Some((content, (unit, words))) = self.unit_in(column) else { return Ok(1.0) };
        let (heading, words) = (quoted(&self.headings[column]), quoted(&words));
        let is_mixed = unit_of(&self.headings[column]).is_none()
            && self
                .shown_units(column)
                .is_some_and(|units| units.are_mixed_below(self.header_origin().line().unwrap_or(0)));
        let refusal = match (content, unit) {
            _ if is_mixed => message!("cells-show-several-units", heading, unit = words).error("unknown_unit"),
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
        let shown = || self.shown_units(column)?.first.clone();
        let unit = unit_of(self.headings.get(column)?).or_else(shown)?;
        matches!(content, Content::Length | Content::Angle).then_some((content, unit))
    }
}
