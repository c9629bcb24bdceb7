use std::fmt;
use std::sync::OnceLock;

use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::message::Arguments;
use crate::{FrontEnd, Message, Origin};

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
    message: Said,
    origin: Option<Origin>,
    object: Option<String>,
    help: Option<Said>,
    front_end: FrontEnd,
}

/// A message, and its words once they have been asked for.
#[derive(Clone)]
struct Said {
    message: Message,
    words: OnceLock<String>,
}

impl Said {
    fn new(message: Message) -> Self {
        Self { message, words: OnceLock::new() }
    }

    fn words(&self, front_end: FrontEnd) -> &str {
        self.words.get_or_init(|| self.message.text_for(front_end))
    }
}

impl PartialEq for Said {
    fn eq(&self, other: &Self) -> bool {
        self.message == other.message
    }
}

impl Eq for Said {}

impl fmt::Debug for Said {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message.fmt(f)
    }
}

impl Finding {
    /// An error in your own words. `code` is `snake_case` and never changes; `message` names the offending value.
    pub fn error(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, code, Message::verbatim(message.into()))
    }

    /// A warning in your own words.
    pub fn warning(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, code, Message::verbatim(message.into()))
    }

    pub(crate) fn new(severity: Severity, code: &'static str, message: Message) -> Self {
        let (message, front_end) = (Said::new(message), FrontEnd::default());
        Self(Box::new(Details { severity, code, message, origin: None, object: None, help: None, front_end }))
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

    /// Says what to do, in your own words.
    #[must_use]
    pub fn with_help(self, help: impl Into<String>) -> Self {
        self.advise(Message::verbatim(help.into()))
    }

    /// Says what to do.
    #[must_use]
    pub fn advise(mut self, help: Message) -> Self {
        self.0.help = Some(Said::new(help));
        self
    }

    /// The same finding, whose message and help name options as this front end spells them.
    #[must_use]
    pub fn for_front_end(mut self, front_end: FrontEnd) -> Self {
        self.0.front_end = front_end;
        for said in self.0.help.iter_mut().chain([&mut self.0.message]) {
            said.words.take();
        }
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
        self.0.message.words(self.0.front_end)
    }

    /// The cause as data: the id of its sentence, and the named arguments.
    pub fn cause(&self) -> &Message {
        &self.0.message.message
    }

    /// The advice as data, where there is any.
    pub fn advice(&self) -> Option<&Message> {
        self.0.help.as_ref().map(|help| &help.message)
    }

    /// The option that would help, or that is at fault, by its name in a job's request: `max_distance`.
    pub fn option(&self) -> Option<String> {
        self.advice()
            .and_then(Message::first_option)
            .or_else(|| self.cause().first_option())
            .map(|flag| FrontEnd::field_of(&flag))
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
        self.0.help.as_ref().map(|help| help.words(self.0.front_end))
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
        if let Some(id) = self.cause().id() {
            map.serialize_entry("message_id", id)?;
            map.serialize_entry("arguments", &Arguments(self.cause(), self.0.front_end))?;
        }
        if let Some(option) = self.option() {
            map.serialize_entry("option", &option)?;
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
