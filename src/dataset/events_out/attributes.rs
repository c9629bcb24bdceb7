//! The columns of events from several tables, as the columns of one table that reads again.
//!
//! Each table was readable by itself, but together they may not be: one has `ID` and another `Id`, or a point has a
//! column that is a line's `from_v`. So each heading is weighed as the reader will weigh it.

use std::collections::HashMap;

use achsband_formats::fields::{self, ID, IFC_CLASS, NAME, PREDEFINED_TYPE, VALID_FROM, VALID_TO};
use achsband_formats::{Cell, Column, ColumnType, Field};
use achsband_lrs::{Datum, Event};

/// The fields that say what an event is. Tables that head one of them differently share a column.
const DESCRIBING: [Field; 6] = [ID, NAME, IFC_CLASS, PREDEFINED_TYPE, VALID_FROM, VALID_TO];
/// An IfcLabel, and so a product's Name, is cut to this length.
const LABEL_CHARACTERS: usize = 255;

pub(super) struct Attributes<'a> {
    columns: Vec<Attribute>,
    /// The column of each heading. An event may have a heading twice, so the key counts which one it is.
    by_heading: HashMap<(&'a str, usize), usize>,
    /// The sizes that the table has among the columns of the location.
    sizes: Vec<&'static str>,
}

struct Attribute {
    heading: String,
    /// The field that the reader would take it for, and how well it fits.
    meaning: Option<(Field, u8)>,
    column_type: Option<ColumnType>,
}

impl<'a> Attributes<'a> {
    /// `location` has the headings that stand before these columns.
    pub(super) fn new(events: &[&'a Event], location: &[&'static str]) -> Self {
        let sizes = location.iter().copied().filter(|heading| ["width", "thickness"].contains(heading)).collect();
        let mut attributes = Self { columns: Vec::new(), by_heading: HashMap::new(), sizes };
        for event in events {
            let mut used = Vec::new();
            for (key, _) in attributes.own_cells(event) {
                let column = attributes.column_for(key, &used, location);
                used.push(column);
            }
            for (field, _) in attributes.unsaid(event) {
                attributes.column_for((field.name(), UNSAID), &[], location);
            }
        }
        for event in events {
            for (cell, column) in attributes.cells(event).into_iter().zip(&mut attributes.columns) {
                column.column_type =
                    column.column_type.into_iter().chain(ColumnType::of(cell)).reduce(ColumnType::joined);
            }
        }
        attributes
    }

    pub(super) fn columns(&self) -> impl Iterator<Item = Column> {
        self.columns.iter().map(|it| Column::of_type(&it.heading, it.column_type.unwrap_or(ColumnType::Text)))
    }

    /// A cell for each column.
    pub(super) fn cells(&self, event: &'a Event) -> Vec<Cell<'a>> {
        let mut cells = vec![Cell::Empty; self.columns.len()];
        let unsaid = self.unsaid(event).into_iter().map(|(field, text)| ((field.name(), UNSAID), Cell::Text(text)));
        for (key, cell) in self.own_cells(event).into_iter().chain(unsaid) {
            if let Some(&column) = self.by_heading.get(&key) {
                cells[column] = cell;
            }
        }
        // The reader takes one column for each field. An event whose table had another heading needs its value there.
        for field in DESCRIBING {
            let ranked =
                || self.columns.iter().enumerate().filter_map(move |(column, it)| Some((it.rank_as(field)?, column)));
            let own = ranked().filter(|&(_, column)| self.has(event, column) || cells[column] != Cell::Empty).min();
            if let Some(((_, read), (_, own))) = ranked().min().zip(own) {
                cells[read] = cells[own];
            }
        }
        cells
    }

    fn has(&self, event: &Event, column: usize) -> bool {
        event.columns.iter().any(|(heading, _)| self.by_heading.get(&(&**heading, 0)) == Some(&column))
    }

    fn own_cells(&self, event: &'a Event) -> Vec<((&'a str, usize), Cell<'a>)> {
        let mut cells: Vec<((&str, usize), Cell<'_>)> = Vec::new();
        for (heading, datum) in &event.columns {
            if !(self.sizes.contains(&&**heading)
                && (size_of_point(event, heading).is_some() || *datum == Datum::Empty))
            {
                let earlier = cells.iter().filter(|((other, _), _)| *other == &**heading).count();
                cells.push(((heading, earlier), datum.into()));
            }
        }
        cells
    }

    /// What IFC says of an event and its columns do not, such as a name that a planner has given.
    fn unsaid(&self, event: &'a Event) -> Vec<(Field, &'a str)> {
        let is_in = |text: &str, datum: &Datum| {
            let cell: String = datum.to_string().trim().chars().take(LABEL_CHARACTERS).collect();
            [text, text.trim_start_matches("Ifc")].iter().any(|text| cell.trim().eq_ignore_ascii_case(text.trim()))
        };
        let own = [
            (ID, &event.id),
            (NAME, &event.name),
            (IFC_CLASS, &event.ifc_class),
            (PREDEFINED_TYPE, &event.predefined_type),
        ];
        let mut unsaid = Vec::new();
        for (field, text) in own {
            let Some(text) = text else { continue };
            // A column of this field must say it. Without one any may, since `--column` can have mapped it.
            let is_of_field = |heading: &str| {
                self.by_heading.get(&(heading, 0)).is_some_and(|&column| self.columns[column].rank_as(field).is_some())
            };
            let filled = || event.columns.iter().filter(|(_, datum)| *datum != Datum::Empty);
            let has_own = filled().any(|(heading, _)| is_of_field(heading));
            if !filled().any(|(heading, datum)| (!has_own || is_of_field(heading)) && is_in(text, datum)) {
                unsaid.push((field, text.as_str()));
            }
        }
        unsaid
    }

    /// The column of a heading, which is added if it is new. `used` are the columns that the same event fills already.
    fn column_for(&mut self, key: (&'a str, usize), used: &[usize], location: &[&str]) -> usize {
        if let Some(&column) = self.by_heading.get(&key).filter(|column| !used.contains(column)) {
            return column;
        }
        let heading = key.0;
        let meaning =
            fields::ALL.iter().filter_map(|&field| Some((field, field.rank_of(heading)?))).min_by_key(|it| it.1);
        let rival = meaning.and_then(|meaning| self.columns.iter().position(|other| other.meaning == Some(meaning)));
        let is_describing = meaning.is_some_and(|(field, _)| DESCRIBING.contains(&field));
        let column = match rival {
            Some(rival) if is_describing && !used.contains(&rival) => rival,
            _ => {
                let is_misread = meaning.is_some_and(|meaning| is_misread(meaning, rival.is_some(), location));
                let (heading, meaning) =
                    if is_misread { (self.numbered(heading), None) } else { (heading.into(), meaning) };
                self.columns.push(Attribute { heading, meaning, column_type: None });
                self.columns.len() - 1
            }
        };
        self.by_heading.insert(key, column);
        column
    }

    /// `width_2`, which means nothing to the reader.
    fn numbered(&self, heading: &str) -> String {
        let names = (2..).map(|number| format!("{}_{number}", heading.trim()));
        names.into_iter().find(|name| self.columns.iter().all(|other| other.heading != *name)).unwrap_or_default()
    }
}

/// Stands in a key for the count, where the value is not from a column.
const UNSAID: usize = usize::MAX;

impl Attribute {
    fn rank_as(&self, field: Field) -> Option<u8> {
        self.meaning.filter(|(own, _)| *own == field).map(|(_, rank)| rank)
    }
}

/// Whether a column of the user's with this meaning would make the table ambiguous, or change the place of its rows.
fn is_misread((field, rank): (Field, u8), has_rival: bool, location: &[&str]) -> bool {
    if location.contains(&field.name()) {
        return field.rank_of(field.name()) == Some(rank);
    }
    has_rival || ["from_", "to_"].iter().any(|end| field.name().starts_with(end) && !field.name().ends_with("station"))
}

/// The `width` or `thickness` in the row of a point event.
pub(super) fn size_of_point(event: &Event, heading: &str) -> Option<f64> {
    match event.columns.iter().find(|(its, _)| **its == *heading).filter(|_| event.to.is_none())?.1 {
        Datum::Real(metres) => Some(metres),
        Datum::Integer(metres) => Some(metres as f64),
        _ => None,
    }
}
