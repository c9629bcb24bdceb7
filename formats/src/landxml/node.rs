//! An element that is kept after the reader has moved on.

use achsband_fileio::decimal;
use achsband_fileio::xml::Element;
use achsband_findings::{Finding, Message, Origin, message, quoted};

/// The attributes that are kept.
const ATTRIBUTES: &str = "adverse appliedCant curvature elevationUnit gauge length lengthIn lengthOut linearUnit name \
    pntRef radius radiusEnd radiusStart rot rotationPoint spiType staAhead staBack staIncrement staInternal staStart \
    station transitionType";

pub(super) struct Node {
    pub(super) name: String,
    pub(super) text: String,
    pub(super) origin: Origin,
    pub(super) children: Vec<Self>,
    attributes: Vec<(&'static str, String)>,
}

impl Node {
    /// Without its `Feature`s, which are remarks. The reader limits the depth.
    pub(super) fn of(element: Element<'_>) -> Self {
        let attribute = |name| Some((name, element.attribute(name)?.trim().to_owned()));
        Self {
            name: element.name().to_owned(),
            text: element.text().trim().to_owned(),
            origin: element.origin(),
            children: element.children().filter(|child| !child.is("Feature")).map(Self::of).collect(),
            attributes: ATTRIBUTES.split(' ').filter_map(attribute).filter(|(_, value)| !value.is_empty()).collect(),
        }
    }

    pub(super) fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    pub(super) fn all(&self, name: &str) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |child| child.is(name))
    }

    pub(super) fn child(&self, name: &str) -> Option<&Self> {
        self.all(name).next()
    }

    /// An attribute, unless it is blank.
    pub(super) fn attribute(&self, name: &str) -> Option<&str> {
        debug_assert!(ATTRIBUTES.split(' ').any(|kept| kept == name), "{name} is not kept");
        self.attributes.iter().find(|(key, _)| *key == name).map(|(_, value)| value.as_str())
    }

    /// What a table pairs with the value of an attribute, if that is set.
    pub(super) fn choice<T: Copy>(&self, name: &str, table: &[(&str, T)]) -> Result<Option<T>, Finding> {
        let Some(value) = self.attribute(name) else { return Ok(None) };
        let found = table.iter().find(|(word, _)| word.eq_ignore_ascii_case(value)).map(|&(_, meaning)| Some(meaning));
        found.ok_or_else(|| {
            let choices = table.iter().map(|&(word, _)| word).collect::<Vec<_>>().join(", ");
            self.unexpected(message!("landxml-unknown-choice", attribute = name, value = quoted(value), choices))
        })
    }

    /// An optional number. `NaN` and `INF` are valid there, and tools write them for a value that they do not have.
    pub(super) fn number(&self, name: &str) -> Result<Option<f64>, Finding> {
        self.attribute(name).filter(|value| !is_no_value(value)).map(|_| self.required(name)).transpose()
    }

    pub(super) fn required(&self, name: &str) -> Result<f64, Finding> {
        let value = self.attribute(name).ok_or_else(|| self.lacks(name))?;
        decimal::parse(value).ok_or_else(|| {
            self.unexpected(message!("landxml-attribute-no-number", attribute = name, value = quoted(value)))
        })
    }

    /// The numbers in its text.
    pub(super) fn numbers(&self) -> Result<Vec<f64>, Finding> {
        let parse = |word| {
            decimal::parse(word)
                .ok_or_else(|| self.unexpected(message!("landxml-value-no-number", value = quoted(word))))
        };
        self.text.split_whitespace().map(parse).collect()
    }

    /// The numbers in its text, which are points of `width` coordinates. Heights are not read, so any may be `NaN`.
    pub(super) fn coordinates(&self, width: usize) -> Result<Vec<f64>, Finding> {
        let parse = |(index, word): (usize, &str)| match decimal::parse(word) {
            Some(number) => Ok(number),
            None if index % width == 2 && is_no_value(word) => Ok(f64::NAN),
            None => Err(self.unexpected(message!("landxml-value-no-number", value = quoted(word)))),
        };
        self.text.split_whitespace().enumerate().map(parse).collect()
    }

    pub(super) fn lacks(&self, name: &str) -> Finding {
        self.blame(message!("landxml-lacks", name).error("missing_attribute"))
    }

    pub(super) fn unexpected(&self, message: Message) -> Finding {
        self.blame(message.error("invalid_value"))
    }

    /// The finding, with this element as its place and object.
    pub(super) fn blame(&self, finding: Finding) -> Finding {
        finding.at(self.origin.clone()).on(format!("{:.80}", self.name))
    }
}

/// Whether a text is a NaN or an infinity, as XML Schema, C, Java or .NET spell them.
fn is_no_value(text: &str) -> bool {
    let word = text.trim_start_matches(['+', '-']).to_ascii_lowercase();
    matches!(word.as_str(), "nan" | "inf" | "infinity" | "∞")
        || ["nan(", "1.#inf", "1.#ind", "1.#qnan"].iter().any(|start| word.starts_with(start))
}
