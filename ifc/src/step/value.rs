use std::borrow::Cow;

use achsband_fileio::decimal;
use achsband_findings::{Finding, Message, message, quoted};

use super::scan::{Items, leading_keyword, leading_number};
use super::{Instance, text};
use crate::schema::Choice;

/// The value of an attribute, or an item of it. It is parsed as what the caller asks for, and an error names the
/// instance and the attribute.
#[derive(Clone, Copy)]
pub(crate) struct Value<'f> {
    owner: Instance<'f>,
    /// An instance may have more values than its entity has attributes, and those have no name.
    attribute: Option<&'static str>,
    raw: &'f [u8],
}

impl<'f> Value<'f> {
    pub(super) fn new(owner: Instance<'f>, attribute: Option<&'static str>, raw: &'f [u8]) -> Self {
        Self { owner, attribute, raw }
    }

    fn attribute_name(self) -> Message {
        match self.attribute {
            Some(name) => Message::verbatim(name),
            None => message!("step-unnamed-attribute"),
        }
    }

    /// `None` if it is unset or derived.
    pub(crate) fn optional(self) -> Option<Self> {
        (!matches!(self.raw, b"$" | b"*" | b"")).then_some(self)
    }

    /// The type that a value such as `IFCLENGTHMEASURE(1.)` names, in the file's letter case.
    pub(crate) fn type_name(self) -> Option<&'f str> {
        self.raw.first().filter(|first| first.is_ascii_alphabetic())?;
        str::from_utf8(leading_keyword(self.raw)).ok()
    }

    /// A number, typed or not.
    pub(crate) fn real(self) -> Result<f64, Finding> {
        decimal::parse(self.untyped()).ok_or_else(|| self.unexpected(message!("step-expected-number")))
    }

    pub(crate) fn real_or(self, unset: f64) -> Result<f64, Finding> {
        self.optional().map_or(Ok(unset), Self::real)
    }

    /// A string, typed or not.
    pub(crate) fn text(self) -> Result<Cow<'f, str>, Finding> {
        match self.untyped() {
            [b'\'', inner @ .., b'\''] => Ok(text::decode(inner)),
            _ => Err(self.unexpected(message!("step-expected-string"))),
        }
    }

    /// The word of an enumeration or a boolean, without its dots.
    pub(crate) fn word(self) -> Option<&'f str> {
        str::from_utf8(self.untyped().strip_prefix(b".")?.strip_suffix(b".")?).ok()
    }

    pub(crate) fn is(self, choice: Choice) -> bool {
        self.word().is_some_and(|word| word.eq_ignore_ascii_case(choice.0))
    }

    /// What a table pairs with this value of an enumeration.
    pub(crate) fn among<T: Copy>(self, table: &[(Choice, T)]) -> Option<T> {
        table.iter().find(|(choice, _)| self.is(*choice)).map(|(_, meaning)| *meaning)
    }

    /// The instance that it refers to.
    pub(crate) fn instance(self) -> Result<Instance<'f>, Finding> {
        let number = self.raw.strip_prefix(b"#").and_then(leading_number).filter(|(_, rest)| rest.is_empty());
        let (number, _) = number.ok_or_else(|| self.unexpected(message!("step-expected-reference")))?;
        self.owner.file.progress.go_on()?;
        self.owner.file.get(number).ok_or_else(|| {
            let cause = message!("step-reference-dangles", attribute = self.attribute_name(), number);
            self.owner.blame(cause.error("dangling_reference"))
        })
    }

    pub(crate) fn optional_instance(self) -> Result<Option<Instance<'f>>, Finding> {
        self.optional().map(Self::instance).transpose()
    }

    /// The items of a list. What is unset has none, and what is no list is its own only item.
    pub(crate) fn items(self) -> impl Iterator<Item = Self> + Clone {
        let is_list = self.untyped().starts_with(b"(");
        // The list was scanned whole when its instance was split, so it cannot be broken.
        let items = Items::of(self.untyped()).filter(|_| is_list).into_iter().flatten().flatten();
        items.map(move |raw| Self { raw, ..self }).chain(self.optional().filter(|_| !is_list))
    }

    pub(crate) fn instances(self) -> Result<Vec<Instance<'f>>, Finding> {
        self.items().map(Self::instance).collect()
    }

    pub(crate) fn unexpected(self, expected: Message) -> Finding {
        let found = quoted(&String::from_utf8_lossy(&self.raw[..self.raw.len().min(400)]));
        let cause = message!("step-value-unexpected", attribute = self.attribute_name(), found, expected);
        self.owner.blame(cause.error("invalid_value"))
    }

    /// Whether it is a value at all, and all that it refers to exists.
    pub(super) fn check(self) -> Result<(), Finding> {
        match self.untyped() {
            b"$" | b"*" | [b'\'', .., b'\''] | [b'"', .., b'"'] | [b'.', b'A'..=b'z', .., b'.'] => Ok(()),
            [b'#', ..] => self.instance().map(drop),
            [b'(', ..] => self.items().try_for_each(Self::check),
            _ => self.real().map(drop).map_err(|_| self.unexpected(message!("step-expected-value"))),
        }
    }

    /// Its text, without a type around it.
    pub(crate) fn untyped(self) -> &'f [u8] {
        let inner = || Items::of(self.raw)?.next()?.ok();
        if self.raw.first().is_some_and(u8::is_ascii_alphabetic) { inner().unwrap_or(self.raw) } else { self.raw }
    }
}
