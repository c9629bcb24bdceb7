use std::fmt;

use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::Origin;

/// Whether a finding stops a model from being written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The result would be wrong or incomplete.
    Error,
    /// The result stands, and a person should look.
    Warning,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Error => "error",
            Self::Warning => "warning",
        })
    }
}

/// One fault or doubt: what it is, where, and what to do about it.
// Boxed, because nearly every `Result` in the workspace carries one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    severity: Severity,
    code: &'static str,
    message: String,
    origin: Option<Origin>,
    object: Option<String>,
    help: Option<String>,
}

impl Finding {
    /// An error. `code` is `snake_case` and never changes; `message` names the offending value.
    pub fn error(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, code, message.into())
    }

    /// A warning.
    pub fn warning(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, code, message.into())
    }

    fn new(severity: Severity, code: &'static str, message: String) -> Self {
        Self(Box::new(Details { severity, code, message, origin: None, object: None, help: None }))
    }

    /// Names the place.
    #[must_use]
    pub fn at(mut self, origin: Origin) -> Self {
        self.0.origin = Some(origin);
        self
    }

    /// Names the object.
    #[must_use]
    pub fn on(mut self, object: impl Into<String>) -> Self {
        self.0.object = Some(object.into());
        self
    }

    /// Says what to do.
    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// The same finding as a warning, for a fault that the user chose to skip.
    #[must_use]
    pub fn into_warning(mut self) -> Self {
        self.0.severity = Severity::Warning;
        self
    }

    /// Error or warning.
    pub fn severity(&self) -> Severity {
        self.0.severity
    }

    /// Whether the severity is [`Severity::Error`].
    pub fn is_error(&self) -> bool {
        self.0.severity == Severity::Error
    }

    /// The stable code, for programs.
    pub fn code(&self) -> &'static str {
        self.0.code
    }

    /// The cause, for people. Its wording may change.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The message without the names and numbers in it.
    pub(crate) fn wording(&self) -> String {
        let unquoted = self.message().split('`').step_by(2).flat_map(str::split_whitespace);
        unquoted.filter(|word| !word.contains(|letter: char| letter.is_ascii_digit())).collect()
    }

    /// The place, where known.
    pub fn origin(&self) -> Option<&Origin> {
        self.0.origin.as_ref()
    }

    /// The object, where known.
    pub fn object(&self) -> Option<&str> {
        self.0.object.as_deref()
    }

    /// What to do, where there is advice.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(origin) = self.origin() {
            write!(f, "{origin}: ")?;
        }
        write!(f, "{}[{}]: ", self.severity(), self.code())?;
        if let Some(object) = self.object() {
            write!(f, "{object}: ")?;
        }
        f.write_str(self.message())
    }
}

impl std::error::Error for Finding {}

impl Serialize for Finding {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("code", self.code())?;
        map.serialize_entry("severity", &format_args!("{}", self.severity()))?;
        map.serialize_entry("message", self.message())?;
        if let Some(line) = self.origin().and_then(Origin::line) {
            map.serialize_entry("line", &line)?;
        }
        let texts = [
            ("file", self.origin().map(Origin::file_name)),
            ("sheet", self.origin().and_then(Origin::sheet)),
            ("object", self.object()),
            ("help", self.help()),
        ];
        for (key, text) in texts {
            if let Some(text) = text {
                map.serialize_entry(key, text)?;
            }
        }
        map.end()
    }
}

/// A value from the input, fit for a message: in backticks, on one line, and cut if it is long.
pub fn quoted(text: &str) -> String {
    const MOST_CHARACTERS: usize = 80;
    let mut characters = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let shown: String = characters.by_ref().take(MOST_CHARACTERS).collect();
    format!("`{shown}{}`", if characters.next().is_some() { "…" } else { "" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_quoted_value_cannot_flood_or_steer_a_terminal() {
        assert_eq!(quoted("a\n\u{1b}[2J"), "`a  [2J`");
        assert_eq!(quoted(&"ä".repeat(500)), format!("`{}…`", "ä".repeat(80)));
    }
}
