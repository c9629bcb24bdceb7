//! Whether a column of text can become numbers without loss.

use super::spelling::are_digits;
use super::{Kind, Numbers, Table};
use crate::field::Content;
use crate::{Cell, ColumnType};

/// What a spreadsheet or a JSON reader keeps of a number.
const SAFE_DIGITS: usize = 15;

/// A column whose cells all have one type.
#[derive(Clone, Copy, Debug)]
pub struct TypedColumn<'a> {
    table: &'a Table,
    column: usize,
    numbers: Option<(Numbers<'a>, ColumnType)>,
}

impl<'a> TypedColumn<'a> {
    /// The type.
    pub fn column_type(&self) -> ColumnType {
        self.numbers.map_or(ColumnType::Text, |(_, column_type)| column_type)
    }

    /// A row's cell: empty, or of the column's type. Text is untouched, and numbers stay in the heading's unit.
    pub fn get(&self, row: usize) -> Cell<'a> {
        let text = self.table.text(row, self.column);
        match self.numbers {
            _ if text.is_empty() => Cell::Empty,
            None => Cell::Text(self.table.untouched(row, self.column)),
            Some((_, ColumnType::Integer)) => text.parse::<i64>().ok().into(),
            Some((numbers, _)) => numbers.as_written(row, text).into(),
        }
    }

    /// As [`TypedColumn::get`], but a cell that the file holds as a date or as a truth value stays one.
    pub fn as_stored(&self, row: usize) -> Cell<'a> {
        match (self.get(row), self.table.kind(row, self.column)) {
            (Cell::Text(text), Kind::Date) if super::parse_date(text).is_some() => Cell::Date(text),
            (Cell::Text(text), Kind::Boolean) => Cell::Boolean(matches!(text, "true" | "1")),
            (cell, _) => cell,
        }
    }

    /// The type that holds every cell of [`TypedColumn::as_stored`].
    pub fn stored_type(&self) -> ColumnType {
        if self.numbers.is_some() || self.table.cells.kinds.is_empty() && !self.table.is_of_frame() {
            return self.column_type();
        }
        let types = (0..self.table.len()).filter_map(|row| ColumnType::of(self.as_stored(row)));
        types.reduce(ColumnType::joined).unwrap_or(ColumnType::Text)
    }
}

impl Table {
    /// A column as numbers if every cell that is not empty is one and keeps its meaning, or else as text.
    ///
    /// `2021` is an integer; `0353`, `+41`, `1e5` and an id of twenty digits are text, as is the column of a
    /// [`Field::text`](crate::Field::text) or a [`Column::text`](crate::Column::text). The column of any other field
    /// is real, however its numbers are spelled.
    pub fn typed(&self, column: usize) -> TypedColumn<'_> {
        TypedColumn { table: self, column, numbers: self.as_numbers(column) }
    }

    /// Whether the file holds a cell as a number. `None` if it does not say, as CSV does not.
    pub fn is_stored_as_number(&self, row: usize, column: usize) -> Option<bool> {
        Some(self.kind(row, column)).filter(|&kind| kind != Kind::Unknown).map(|kind| kind == Kind::Number)
    }

    fn as_numbers(&self, column: usize) -> Option<(Numbers<'_>, ColumnType)> {
        let content = self.field_in(column).map(|field| field.content);
        let declared = self.declared.get(column).map(|column| column.column_type);
        if content == Some(Content::Text) || declared == Some(ColumnType::Text) {
            return None;
        }
        let numbers = self.numbers_as_written(column).ok()?;
        let mut column_type = declared.or(content.map(|_| ColumnType::Real));
        for row in 0..self.len() {
            let text = self.text(row, column);
            if text.is_empty() {
                continue;
            }
            let value = numbers.as_written(row, text)?;
            let own = match self.kind(row, column) {
                _ if content.is_some() => ColumnType::Real,
                Kind::Number if text.parse::<i64>().is_ok() => ColumnType::Integer,
                Kind::Number if !are_digits(text.trim_start_matches('-')) => ColumnType::Real,
                Kind::Unknown if self.untouched(row, column).trim() == text => {
                    lossless_type(text, numbers.mark.character(), value)?
                }
                _ => return None,
            };
            column_type = column_type.filter(|&so_far| so_far == ColumnType::Real).or(Some(own));
        }
        Some((numbers, column_type?)).filter(|_| content.is_some() || declared.is_some() || !self.has_codes(column))
    }

    /// Whether a trailing zero tells values apart, as in the signs `1.10` and `1.1`.
    fn has_codes(&self, column: usize) -> bool {
        let texts =
            (0..self.len()).filter(|&row| self.kind(row, column) == Kind::Unknown).map(|row| self.text(row, column));
        let padded = texts.clone().filter(|text| text.contains('.') && text.ends_with('0'));
        let padded: foldhash::HashSet<&str> = padded.map(|text| text.trim_end_matches('0')).collect();
        let heading = self.headings.get(column).map(|heading| heading.to_lowercase()).unwrap_or_default();
        let is_code = |word: &str| {
            ["id", "nr", "no", "sign", "signal"].contains(&word)
                || ["code", "nummer", "number", "numéro"].iter().any(|ending| word.ends_with(ending))
        };
        !padded.is_empty()
            && (heading.split(|letter: char| !letter.is_alphabetic()).any(is_code)
                || texts.clone().any(|text| padded.contains(text)))
    }
}

fn lossless_type(text: &str, mark: char, value: f64) -> Option<ColumnType> {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let (whole, fraction) = unsigned.split_once(mark).map_or((unsigned, None), |(whole, rest)| (whole, Some(rest)));
    let is_plain = |digits: &str| !digits.is_empty() && are_digits(digits);
    if !is_plain(whole) || whole.len() > SAFE_DIGITS || (whole.starts_with('0') && whole != "0") || text == "-0" {
        return None;
    }
    let Some(fraction) = fraction else { return Some(ColumnType::Integer) };
    let comes_back = whole.len() + fraction.trim_end_matches('0').len() <= SAFE_DIGITS
        || format!("{:.*}", fraction.len().min(40), value.abs()) == format!("{whole}.{fraction}");
    (is_plain(fraction) && comes_back).then_some(ColumnType::Real)
}
