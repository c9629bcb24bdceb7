use crate::{DecimalMark, Field};

/// What settles a table that can be read in more than one way.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    pub(crate) sheet: Option<String>,
    pub(crate) columns: Vec<(String, String)>,
    pub(crate) decimal_mark: Option<DecimalMark>,
    pub(crate) needs: Vec<Vec<&'static str>>,
}

impl ReadOptions {
    /// Leaves everything to the file.
    pub fn new() -> Self {
        Self::default()
    }

    /// Picks a workbook's sheet, a GeoPackage's layer or a transfer's class. Other files have none to pick.
    #[must_use]
    pub fn sheet(mut self, name: impl Into<String>) -> Self {
        self.sheet = Some(name.into());
        self
    }

    /// The name that [`ReadOptions::sheet`] was given.
    pub fn picked_sheet(&self) -> Option<&str> {
        self.sheet.as_deref()
    }

    /// Whether [`ReadOptions::sheet`] has named this one.
    pub fn picks(&self, sheet: &str) -> bool {
        self.sheet.as_ref().is_some_and(|picked| picked.to_lowercase() == sheet.to_lowercase())
    }

    /// Takes the column under `heading` for the field of this name, in a table that has such a heading.
    #[must_use]
    pub fn column(mut self, field: impl Into<String>, heading: impl Into<String>) -> Self {
        self.columns.push((field.into(), heading.into()));
        self
    }

    /// Each field and heading that [`ReadOptions::column`] was given.
    pub fn mappings(&self) -> impl Iterator<Item = (&str, &str)> + Clone {
        self.columns.iter().map(|(field, heading)| (field.as_str(), heading.as_str()))
    }

    /// Says how to read a number like `1,234`.
    #[must_use]
    pub fn decimal_mark(mut self, mark: DecimalMark) -> Self {
        self.decimal_mark = Some(mark);
        self
    }

    /// Among several sheets, one fits if it has all these fields. Each call adds an alternative; without any, a sheet
    /// fits if it has one of the fields looked for.
    #[must_use]
    pub fn needing(mut self, fields: &[Field]) -> Self {
        self.needs.push(fields.iter().map(Field::name).collect());
        self
    }
}
