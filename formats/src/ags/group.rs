//! A group as a table.

use std::borrow::Cow;
use std::collections::HashMap;

use achsband_fileio::decimal;
use achsband_findings::{Finding, Findings, Origin, message, quoted};

use super::fields::Fields;
use super::sections::Section;
use crate::read::check_size;
use crate::table::Kind;
use crate::{Column, ColumnType, Table};

/// One table of an AGS4 file, with the unit and the type of each heading.
#[derive(Clone, Debug)]
pub struct AgsGroup {
    name: String,
    table: Table,
    headings: Vec<Heading>,
}

#[derive(Clone, Debug)]
struct Heading {
    name: String,
    unit: String,
    data_type: String,
}

impl AgsGroup {
    /// The name in capitals, such as `LOCA`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The DATA rows under their headings. Its origin is the GROUP line.
    pub fn table(&self) -> &Table {
        &self.table
    }

    /// The first column under a heading such as `LOCA_ID`, in any case.
    pub fn column(&self, heading: &str) -> Option<usize> {
        self.headings.iter().position(|own| own.name.eq_ignore_ascii_case(heading))
    }

    /// A column's UNIT. It may be empty.
    pub fn unit(&self, column: usize) -> &str {
        self.headings.get(column).map_or("", |heading| &heading.unit)
    }

    /// A column's TYPE, such as `2DP`. It may be empty.
    pub fn data_type(&self, column: usize) -> &str {
        self.headings.get(column).map_or("", |heading| &heading.data_type)
    }
}

impl Heading {
    fn column_type(&self) -> ColumnType {
        let data_type = self.data_type.to_ascii_uppercase();
        match data_type.trim_start_matches(|character: char| character.is_ascii_digit()) {
            _ if data_type == "0DP" => ColumnType::Integer,
            "DP" | "SF" | "SCI" | "U" | "MC" => ColumnType::Real,
            _ => ColumnType::Text,
        }
    }
}

/// Joins the sections of one name.
pub(super) fn gather(sections: &[Section], file: &Origin, findings: &mut Findings) -> Result<Vec<AgsGroup>, Finding> {
    let mut by_name: HashMap<&str, Vec<&Section>> = HashMap::new();
    for section in sections {
        by_name.entry(&section.name).or_default().push(section);
    }
    let (mut groups, mut cell_count) = (Vec::new(), 0);
    for first in sections {
        let Some(namesakes) = by_name.remove(first.name.as_str()) else { continue };
        for repeat in namesakes.iter().skip(1) {
            let finding = message!("ags-repeated-group", group = quoted(&first.name), line = first.line)
                .warning("ags_repeated_group")
                .at(file.at_line(repeat.line));
            findings.push(finding.advise(message!("ags-check-for-repeated-rows")));
        }
        let mut layout = Layout::default();
        let places: Vec<_> = namesakes.iter().map(|section| layout.place(section, file, findings)).collect();
        let headings = layout.headings;
        let rows: usize = namesakes.iter().map(|section| section.rows.len()).sum();
        cell_count = rows.saturating_mul(headings.len()).saturating_add(cell_count);
        check_size(cell_count, file)?;
        let columns: Vec<_> = headings.iter().map(|own| Column::of_type(&own.name, own.column_type())).collect();
        let mut table = Table::new(file.at_line(first.line), columns.clone());
        for (section, places) in namesakes.iter().zip(&places) {
            section.rows.iter().for_each(|(line, fields)| push_row(&mut table, &columns, places, *line, fields));
        }
        groups.push(AgsGroup { name: first.name.clone(), table, headings });
    }
    Ok(groups)
}

/// The headings of all sections of a group.
#[derive(Default)]
struct Layout {
    headings: Vec<Heading>,
    /// By the name in capitals, and how often that has come before in its section.
    columns: HashMap<(String, usize), usize>,
}

impl Layout {
    /// The column of each of a section's headings.
    fn place(&mut self, section: &Section, file: &Origin, findings: &mut Findings) -> Vec<usize> {
        let origin = file.at_line(section.line);
        let (mut places, mut seen) = (Vec::new(), HashMap::<String, usize>::new());
        for (index, name) in section.headings.iter().flatten().enumerate() {
            let field = |line: &Option<Fields>| Some(line.as_ref()?.get(index)?.trim().to_owned());
            let (unit, data_type) =
                (field(&section.units).unwrap_or_default(), field(&section.types).unwrap_or_default());
            let heading = Heading { name: name.trim().to_owned(), unit, data_type };
            let key = name.trim().to_ascii_uppercase();
            let repeats = *seen.entry(key.clone()).and_modify(|count| *count += 1).or_default();
            if repeats > 0 {
                let finding = message!("ags-repeated-heading", heading = quoted(name))
                    .warning("ags_repeated_heading")
                    .at(origin.clone());
                findings.push(finding.advise(message!("ags-rename-heading")));
            }
            let mut column = *self.columns.entry((key, repeats)).or_insert(self.headings.len());
            match self.headings.get_mut(column) {
                Some(known) if known.unit.is_empty() => known.unit = heading.unit,
                Some(known) if heading.unit.is_empty() || known.unit == heading.unit => {}
                Some(known) => {
                    let (name, here, before) = (quoted(name), quoted(&heading.unit), quoted(&known.unit));
                    let finding = message!("ags-unit-conflict", heading = name, unit = here, earlier_unit = before)
                        .error("ags_unit_conflict")
                        .at(origin.clone());
                    findings.push(finding.advise(message!("ags-convert-to-one-unit")));
                    column = self.headings.len();
                    self.headings.push(heading);
                }
                None => self.headings.push(heading),
            }
            places.push(column);
        }
        places
    }
}

/// Fields past the last heading go to columns without one.
fn push_row(table: &mut Table, columns: &[Column], places: &[usize], line: u64, fields: &Fields) {
    let mut texts = vec![""; columns.len()];
    for (field, &place) in fields.iter().zip(places) {
        if let Some(text) = texts.get_mut(place) {
            *text = field;
        }
    }
    let headed = columns.iter().zip(texts).map(|(column, text)| {
        let is_number = column.column_type != ColumnType::Text && decimal::parse(text).is_some();
        (column.heading.as_str(), Cow::from(text), if is_number { Kind::Number } else { Kind::Text })
    });
    let surplus = fields.iter().skip(places.len()).map(|text| ("", text.clone(), Kind::Text));
    table.push_feature(line, headed.chain(surplus), None);
    if fields.len() > places.len() {
        table.mark_last_row_overlong();
    }
}
