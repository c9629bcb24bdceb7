//! What a job needs of a data frame. Converting a column of text takes longer than locating it.

use achsband_findings::{Finding, Origin};
use achsband_formats::{Column, ReadOptions, Table, fields};

use super::shared::check_field;

/// What a job does with a table.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableUse {
    /// It may carry any column into its result.
    Whole,
    /// It appends to a table of locations.
    Locations,
    /// It appends to a table of points, or else takes objects with geometry.
    Points,
}

/// The parts of a data frame that a job reads.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FrameNeeds {
    /// Whether it reads the frame's geometry, if that has any. Such a frame is handed over as a file of objects.
    pub geometry: bool,
    /// For each heading, whether it reads the values.
    pub columns: Vec<bool>,
}

impl FrameNeeds {
    pub(super) fn of(
        table_use: TableUse,
        headings: &[String],
        mapped: &[(String, String)],
        writes_file: bool,
    ) -> Result<Self, Finding> {
        if table_use == TableUse::Whole {
            return Ok(Self { geometry: true, columns: vec![true; headings.len()] });
        }
        let mut read = ReadOptions::new();
        for (field, heading) in mapped {
            check_field(field)?;
            read = read.column(field, heading);
        }
        let found: Vec<_> = headings.iter().map(|heading| field_under(heading, &read)).collect();
        Ok(Self {
            geometry: table_use == TableUse::Points && !found.contains(&Some(fields::E.name())),
            columns: found.iter().map(|field| writes_file || field.is_some()).collect(),
        })
    }
}

fn field_under(heading: &str, read: &ReadOptions) -> Option<&'static str> {
    let mut table = Table::new(Origin::file(""), [Column::text(heading)]);
    // One column cannot be in doubt with another.
    _ = table.find_fields(fields::ALL, read);
    fields::ALL.iter().find(|field| table.column(field).is_some()).map(|field| field.name())
}
