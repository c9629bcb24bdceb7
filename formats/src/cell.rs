//! Values, and the columns that hold them.

use achsband_lrs::Datum;

/// One value. A number that is not finite counts as empty.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Cell<'a> {
    /// No value.
    Empty,
    /// Text.
    Text(&'a str),
    /// A whole number.
    Integer(i64),
    /// A real number.
    Number(f64),
    /// True or false.
    Boolean(bool),
    /// A day or a moment, spelled as ISO 8601.
    Date(&'a str),
}

impl<'a> From<&'a str> for Cell<'a> {
    fn from(text: &'a str) -> Self {
        Self::Text(text)
    }
}

impl From<i64> for Cell<'_> {
    fn from(value: i64) -> Self {
        Self::Integer(value)
    }
}

impl From<f64> for Cell<'_> {
    fn from(value: f64) -> Self {
        Self::Number(value)
    }
}

impl<'a> From<&'a Datum> for Cell<'a> {
    fn from(datum: &'a Datum) -> Self {
        match datum {
            Datum::Text(text) => Self::Text(text),
            Datum::Integer(number) => Self::Integer(*number),
            Datum::Real(number) => Self::Number(*number),
            Datum::Boolean(value) => Self::Boolean(*value),
            Datum::Date(text) => Self::Date(text),
            _ => Self::Empty,
        }
    }
}

impl<'a, T: Into<Cell<'a>>> From<Option<T>> for Cell<'a> {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Empty, Into::into)
    }
}

/// What every cell of a column is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ColumnType {
    /// Text.
    Text,
    /// Whole numbers.
    Integer,
    /// Real numbers.
    Real,
    /// True or false.
    Boolean,
    /// Days.
    Date,
    /// Days with a time.
    DateTime,
}

impl ColumnType {
    /// The type of a cell. An empty cell has none.
    pub fn of(cell: Cell<'_>) -> Option<Self> {
        match cell {
            Cell::Empty => None,
            Cell::Text(_) => Some(Self::Text),
            Cell::Integer(_) => Some(Self::Integer),
            Cell::Number(_) => Some(Self::Real),
            Cell::Boolean(_) => Some(Self::Boolean),
            Cell::Date(text) => Some(if text.contains(':') { Self::DateTime } else { Self::Date }),
        }
    }

    /// The narrowest type that holds the cells of both.
    #[must_use]
    pub fn joined(self, other: Self) -> Self {
        match (self, other) {
            _ if self == other => self,
            (Self::Integer | Self::Real, Self::Integer | Self::Real) => Self::Real,
            (Self::Date | Self::DateTime, Self::Date | Self::DateTime) => Self::DateTime,
            _ => Self::Text,
        }
    }
}

/// A column that the program fills.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Column {
    pub(crate) heading: String,
    pub(crate) column_type: ColumnType,
    pub(crate) decimals: Option<u8>,
}

impl Column {
    /// Its heading.
    pub fn heading(&self) -> &str {
        &self.heading
    }

    /// What its cells are.
    pub fn column_type(&self) -> ColumnType {
        self.column_type
    }

    /// Text, even where it looks like a number.
    pub fn text(heading: impl Into<String>) -> Self {
        Self { heading: heading.into(), column_type: ColumnType::Text, decimals: None }
    }

    /// Whole numbers.
    pub fn integer(heading: impl Into<String>) -> Self {
        Self { heading: heading.into(), column_type: ColumnType::Integer, decimals: None }
    }

    /// Of any type. Real numbers keep all their digits.
    pub fn of_type(heading: impl Into<String>, column_type: ColumnType) -> Self {
        Self { heading: heading.into(), column_type, decimals: None }
    }

    /// Real numbers, rounded to `decimals` in every format.
    pub fn number(heading: impl Into<String>, decimals: u8) -> Self {
        Self { heading: heading.into(), column_type: ColumnType::Real, decimals: Some(decimals) }
    }
}

/// What a cell gave when it was read as a number or a date.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading<T> {
    /// The cell is blank.
    Empty,
    /// The cell holds something else.
    Invalid,
    /// The value.
    Value(T),
}

impl<T> Reading<T> {
    /// The value, if there is one.
    pub fn value(self) -> Option<T> {
        match self {
            Self::Value(value) => Some(value),
            Self::Empty | Self::Invalid => None,
        }
    }
}

/// Appends a number with its column's decimals, or else with all that it has.
pub(crate) fn push_number(out: &mut Vec<u8>, value: f64, decimals: Option<u8>) {
    match decimals {
        _ if !value.is_finite() => {}
        Some(decimals) => achsband_fileio::decimal::push_fixed(out, value, decimals.into()),
        None => out.extend_from_slice(value.to_string().as_bytes()),
    }
}
