use std::fmt;
use std::sync::Arc;

/// A place in an input: a file, and where known a sheet and a line or row. Cheap to clone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Origin {
    file: Arc<str>,
    sheet: Option<Arc<str>>,
    line: Option<u64>,
}

impl Origin {
    /// A file as a whole, named as the user named it.
    pub fn file(name: impl Into<Arc<str>>) -> Self {
        Self { file: name.into(), sheet: None, line: None }
    }

    /// A line of this file, or a row of this sheet, counted from 1.
    pub fn at_line(&self, line: u64) -> Self {
        Self { line: Some(line), ..self.clone() }
    }

    /// A sheet of this file.
    pub fn in_sheet(&self, sheet: impl Into<Arc<str>>) -> Self {
        Self { sheet: Some(sheet.into()), ..self.clone() }
    }

    /// The name of the file.
    pub fn file_name(&self) -> &str {
        &self.file
    }

    /// The name of the sheet.
    pub fn sheet(&self) -> Option<&str> {
        self.sheet.as_deref()
    }

    /// The line or row, counted from 1.
    pub fn line(&self) -> Option<u64> {
        self.line
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.file)?;
        match (&self.sheet, self.line) {
            (None, None) => Ok(()),
            (None, Some(line)) => write!(f, ":{line}"),
            (Some(sheet), None) => write!(f, ", sheet {sheet}"),
            (Some(sheet), Some(row)) => write!(f, ", sheet {sheet}, row {row}"),
        }
    }
}
