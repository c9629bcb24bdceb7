//! Objects as the rows of a table.

use std::borrow::Cow;

use achsband_findings::{Finding, Origin};

use super::Record;
use crate::field::folded;
use crate::read::check_size;
use crate::table::Kind;
use crate::{Column, Geometry, Table};

/// What a spreadsheet keeps of a number, and its point.
const SAFE_LENGTH: usize = 16;

/// A table whose columns are `id`, `name`, perhaps one of the caller's, `class`, and the attributes as they turn up.
pub(crate) struct Rows {
    table: Table,
    own_headings: Vec<&'static str>,
}

impl Rows {
    pub(crate) fn new(origin: Origin, extra_heading: Option<&'static str>) -> Self {
        let own_headings: Vec<_> = ["id", "name"].into_iter().chain(extra_heading).chain(["class"]).collect();
        Self { table: Table::new(origin, own_headings.iter().map(|&heading| Column::text(heading))), own_headings }
    }

    /// Gives the number of the new row.
    pub(crate) fn push(
        &mut self,
        record: &Record,
        extra: Option<&str>,
        geometry: Option<Geometry>,
    ) -> Result<usize, Finding> {
        let taken: Vec<String> = self.own_headings.iter().map(|heading| folded(heading)).collect();
        let headings = record.values.iter().map(|value| match taken.contains(&folded(&value.heading)) {
            true => Cow::Owned(format!("{}_2", value.heading)),
            false => Cow::Borrowed(value.heading.as_str()),
        });
        let headings: Vec<_> = headings.collect();
        let own = [record.id.as_str(), record.name()].into_iter().chain(extra).chain([record.class.as_str()]);
        let own = self.own_headings.iter().zip(own).map(|(&heading, text)| (heading, text.into(), Kind::Text));
        let attributes = headings.iter().zip(&record.values).map(|(heading, value)| {
            let kind = if value.is_identifier { Kind::Text } else { kind_of(&value.text) };
            (heading.as_ref(), value.text.as_str().into(), kind)
        });
        let row = self.table.len();
        self.table.push_feature(record.origin.line().unwrap_or_default(), own.chain(attributes), geometry);
        check_size(self.table.cell_count(), self.table.origin())?;
        Ok(row)
    }

    pub(super) fn headings(&self) -> &[String] {
        self.table.headings()
    }

    pub(crate) fn into_table(self) -> Table {
        self.table
    }
}

/// INTERLIS never groups thousands, so `1.234` is one number whatever mark the user names for other tables.
fn kind_of(text: &str) -> Kind {
    let are_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let is_decimal = text.strip_prefix('-').unwrap_or(text).split_once('.').is_some_and(|(whole, fraction)| {
        are_digits(whole) && are_digits(fraction) && (whole == "0" || !whole.starts_with('0'))
    });
    if is_decimal && text.len() <= SAFE_LENGTH { Kind::Number } else { Kind::Unknown }
}
