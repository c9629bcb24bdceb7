//! What a finding says, before it is put into words.

use std::fmt::{self, Display};

use fluent_bundle::{FluentArgs, FluentValue};
use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::{Catalogue, Finding, FrontEnd, Severity};

/// A sentence of the calling crate's `messages/en.ftl`, with a value for each of its variables.
///
/// A value is anything that can be displayed, or another [`Message`]. As in `format!`, a bare name takes the variable
/// of that name: `message!("unknown-sheet", name = quoted(wanted), sheets)`.
#[doc(hidden)]
#[macro_export]
#[allow(clippy::crate_in_macro_def, reason = "each crate has a catalogue of its own")]
macro_rules! message {
    ($id:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        $crate::Message::new(&crate::CATALOGUE, $id, vec![$((stringify!($name), $crate::message!(@value $name $($value)?))),*])
    };
    (@value $name:ident) => { $crate::ToArgument::to_argument(&$name) };
    (@value $name:ident $value:expr) => { $crate::ToArgument::to_argument(&$value) };
}

/// The id of a sentence and its named arguments. The words are found only when it is shown.
///
/// It has no `Display`, so that it cannot become a part of another message in English by accident.
#[derive(Clone, PartialEq, Eq)]
pub struct Message(Content);

#[derive(Clone, PartialEq, Eq)]
enum Content {
    Sentence(Sentence),
    /// Text that is the same in every language: a name, a number, or the words of another program.
    Verbatim(String),
    /// Several messages with a separator between them.
    List(Vec<Message>, &'static str),
}

#[derive(Clone)]
struct Sentence {
    catalogue: &'static Catalogue,
    id: &'static str,
    arguments: Vec<(&'static str, Message)>,
}

impl PartialEq for Sentence {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id && self.arguments == other.arguments
    }
}

impl Eq for Sentence {}

impl Message {
    #[doc(hidden)]
    pub fn new(catalogue: &'static Catalogue, id: &'static str, arguments: Vec<(&'static str, Self)>) -> Self {
        Self(Content::Sentence(Sentence { catalogue, id, arguments }))
    }

    /// Text that is the same in every language: a name, a number, or the words of another program.
    pub fn verbatim(text: impl Display) -> Self {
        Self(Content::Verbatim(text.to_string()))
    }

    /// Several messages with a separator such as `", "` between them.
    pub fn list(items: impl IntoIterator<Item = Self>, separator: &'static str) -> Self {
        Self(Content::List(items.into_iter().collect(), separator))
    }

    /// An error that says this. `code` is `snake_case` and never changes.
    pub fn error(self, code: &'static str) -> Finding {
        Finding::new(Severity::Error, code, self)
    }

    /// A warning that says this.
    pub fn warning(self, code: &'static str) -> Finding {
        Finding::new(Severity::Warning, code, self)
    }

    /// The id of its sentence, unless it is plain text.
    pub fn id(&self) -> Option<&'static str> {
        self.sentence().map(|sentence| sentence.id)
    }

    /// The values that are filled into its sentence, by name.
    pub fn arguments(&self) -> &[(&'static str, Self)] {
        self.sentence().map_or(&[], |sentence| &sentence.arguments)
    }

    /// In English, with options as the command line spells them.
    pub fn text(&self) -> String {
        self.text_for(FrontEnd::CommandLine)
    }

    /// In English, with options as a front end spells them.
    pub fn text_for(&self, front_end: FrontEnd) -> String {
        match &self.0 {
            Content::Verbatim(text) => text.clone(),
            Content::List(items, separator) => {
                items.iter().map(|item| item.text_for(front_end)).collect::<Vec<_>>().join(separator)
            }
            Content::Sentence(Sentence { catalogue, id, arguments }) => {
                let values = arguments.iter().map(|(name, value)| match value.as_count() {
                    // A sentence can choose its plural only by a number.
                    Some(count) => (*name, FluentValue::from(count)),
                    None => (*name, FluentValue::from(value.text_for(front_end))),
                });
                catalogue.sentence(id, &values.collect::<FluentArgs<'_>>(), front_end)
            }
        }
    }

    /// The flag of the first option that it names.
    pub(crate) fn first_option(&self) -> Option<String> {
        let value_of = |name: &str| Some(self.arguments().iter().find(|(its, _)| *its == name)?.1.text());
        let own = self.sentence().and_then(|sentence| sentence.catalogue.first_option(sentence.id, value_of));
        own.or_else(|| self.arguments().iter().find_map(|(_, value)| value.first_option()))
    }

    /// What is left of it without its names and numbers.
    pub(crate) fn wording(&self) -> String {
        match &self.0 {
            Content::Sentence(Sentence { id, arguments, .. }) => {
                let inner = arguments.iter().filter_map(|(_, value)| value.id());
                std::iter::once(*id).chain(inner).collect()
            }
            _ => {
                let text = self.text();
                let unquoted = text.split('`').step_by(2).flat_map(str::split_whitespace);
                unquoted.filter(|word| !word.contains(|letter: char| letter.is_ascii_digit())).collect()
            }
        }
    }

    fn sentence(&self) -> Option<&Sentence> {
        if let Content::Sentence(sentence) = &self.0 { Some(sentence) } else { None }
    }

    /// A whole number that reads the same as a number: not `0353`.
    fn as_count(&self) -> Option<u32> {
        let Content::Verbatim(text) = &self.0 else { return None };
        text.parse().ok().filter(|count: &u32| count.to_string() == *text)
    }
}

impl fmt::Debug for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.text(), f)
    }
}

/// The arguments of a message as an object of texts. A value that stands in backticks comes without them.
pub(crate) struct Arguments<'m>(pub(crate) &'m Message, pub(crate) FrontEnd);

impl Serialize for Arguments<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        for (name, value) in self.0.arguments() {
            let text = value.text_for(self.1);
            let inside = text.strip_prefix('`').and_then(|rest| rest.strip_suffix('`'));
            map.serialize_entry(name, inside.filter(|inside| !inside.contains('`')).unwrap_or(&text))?;
        }
        map.end()
    }
}

/// What can be filled into a sentence.
#[doc(hidden)]
pub trait ToArgument {
    fn to_argument(&self) -> Message;
}

impl<T: Display + ?Sized> ToArgument for T {
    fn to_argument(&self) -> Message {
        Message::verbatim(self)
    }
}

impl ToArgument for Message {
    fn to_argument(&self) -> Message {
        self.clone()
    }
}

impl ToArgument for &Message {
    fn to_argument(&self) -> Message {
        (*self).clone()
    }
}

/// A number with so many decimals, fit for a message.
pub fn fixed(number: f64, decimals: usize) -> String {
    format!("{number:.decimals$}")
}
