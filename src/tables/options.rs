use achsband_alignment::Direction;
use achsband_fileio::{Outputs, Progress};
use achsband_findings::{Findings, message, quoted};
use achsband_formats::fields::{VALID_FROM, VALID_TO};
use achsband_formats::{Column, DecimalMark, Field, ReadOptions, Table};
use achsband_lrs::Reach;
use jiff::Timestamp;
use jiff::civil::Date;

use crate::running::Day;

/// How tables are read and written, and how far a projection looks.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) read: ReadOptions,
    decimals: Option<u8>,
    pub(crate) reach: Reach,
    pub(crate) lists_all: bool,
    pub(crate) classes: Vec<String>,
    pub(crate) date: Option<Date>,
    pub(crate) time: Option<Timestamp>,
    pub(crate) progress: Progress,
    pub(crate) outputs: Outputs,
    pub(crate) most_rows: Option<usize>,
}

impl Options {
    /// Three decimals, a reach of 50 m, and everything else left to the files.
    pub fn new() -> Self {
        Self::default()
    }

    /// Picks the sheet of a workbook, the layer of a GeoPackage, or the class of an XTF.
    #[must_use]
    pub fn sheet(self, name: impl Into<String>) -> Self {
        Self { read: self.read.sheet(name), ..self }
    }

    /// Takes the column under a heading for a field, in every table that has it.
    #[must_use]
    pub fn column(self, field: impl Into<String>, heading: impl Into<String>) -> Self {
        Self { read: self.read.column(field, heading), ..self }
    }

    /// Says how to read a number like `1,234`.
    #[must_use]
    pub fn decimal_mark(self, mark: DecimalMark) -> Self {
        Self { read: self.read.decimal_mark(mark), ..self }
    }

    /// The decimals of every result. Otherwise they are three, and nine for curvature and gradient.
    #[must_use]
    pub fn decimals(self, decimals: u8) -> Self {
        Self { decimals: Some(decimals), ..self }
    }

    /// How far to look for an axis, and when two are a tie.
    #[must_use]
    pub fn reach(self, reach: Reach) -> Self {
        Self { reach, ..self }
    }

    /// Projects to a row for every candidate within reach, not only the nearest.
    #[must_use]
    pub fn all_candidates(self, lists_all: bool) -> Self {
        Self { lists_all, ..self }
    }

    /// Takes only the objects of this IFC entity and its subtypes, and of the others named so.
    #[must_use]
    pub fn class(mut self, name: impl Into<String>) -> Self {
        self.classes.push(name.into());
        self
    }

    /// Takes only the events with `valid_from` <= date < `valid_to`.
    #[must_use]
    pub fn date(self, date: Date) -> Self {
        Self { date: Some(date), ..self }
    }

    pub(crate) fn on_day(self, day: Option<Day>) -> Self {
        Self { date: day.map(|day| day.0), ..self }
    }

    /// Stamps files with this time, so that the same input gives the same bytes.
    #[must_use]
    pub fn time(self, time: Timestamp) -> Self {
        Self { time: Some(time), ..self }
    }

    /// Counts the work that has been done.
    #[must_use]
    pub fn progress(self, progress: Progress) -> Self {
        Self { progress, ..self }
    }

    /// Makes the files that are written part of these outputs, so that they take their places together.
    #[must_use]
    pub fn outputs(self, outputs: Outputs) -> Self {
        Self { outputs, ..self }
    }

    pub(crate) fn writer(&self) -> crate::Writer {
        let writer = crate::Writer::new().progress(self.progress.clone()).outputs(self.outputs.clone());
        writer.time(self.time.unwrap_or_else(Timestamp::now))
    }

    /// These fields, and with a date also those of validity.
    pub(crate) fn with_validity(&self, fields: &[Field]) -> Vec<Field> {
        let validity: &[Field] = if self.date.is_some() { &[VALID_FROM, VALID_TO] } else { &[] };
        [fields, validity].concat()
    }

    pub(crate) fn places(&self) -> u8 {
        self.decimals.unwrap_or(3)
    }

    pub(crate) fn number(&self, heading: &str) -> Column {
        Column::number(heading, self.places())
    }

    /// The value for the column `azimuth`, which never shows 360.
    pub(crate) fn azimuth(&self, direction: Direction) -> f64 {
        Direction::wrap_azimuth(direction.azimuth(), self.places())
    }

    pub(crate) fn fine_number(&self, heading: &str) -> Column {
        Column::number(heading, self.decimals.unwrap_or(9))
    }

    /// Columns by their headings: those of names and statuses are text, and all others numbers.
    pub(crate) fn columns(&self, headings: &[&str]) -> Vec<Column> {
        const TEXTS: [&str; 6] = ["axis", "bp", "id", "alignment", "status", "name"];
        let is_text = |heading: &str| TEXTS.iter().any(|text| heading.rsplit('_').next() == Some(text));
        headings
            .iter()
            .map(|&heading| if is_text(heading) { Column::text(heading) } else { self.number(heading) })
            .collect()
    }

    /// A field whose mapping found no heading would silently be read from another column, or count as empty.
    pub(crate) fn check_mappings(&self, table: &Table, fields: &[Field], findings: &mut Findings) {
        for field in fields {
            let mappings = self.read.mappings().filter(|(name, _)| field.name().eq_ignore_ascii_case(name));
            // A field may be mapped once for each of several tables.
            if mappings.clone().any(|(name, heading)| table.uses_mapping(name, heading)) {
                continue;
            }
            let taken = table.column(field).and_then(|column| table.headings().get(column));
            for (field, heading) in mappings {
                let heading = quoted(heading);
                let lacking = match taken {
                    Some(other) => message!("mapped-heading-replaced", heading, field, other = quoted(other)),
                    None => message!("mapped-heading-missing", heading, field),
                };
                findings.push(lacking.warning("unused_setting").at(table.origin().clone()));
            }
        }
    }
}
