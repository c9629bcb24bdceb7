//! The transfer model: its sheets, their attributes, the words that these may hold, and their places in IFC.

mod attributes;
mod sheets;
mod standard;
pub(crate) mod vocabulary;

use achsband_formats::Field;
pub use attributes::Attribute;
pub use sheets::Sheet;
pub(crate) use standard::standard_property;

/// What an attribute holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Content {
    /// Any text.
    Text,
    /// A word of a list. Another word is kept, with a warning.
    Choice(&'static [&'static str]),
    /// A day. What is no plain day stays text.
    Date,
    /// Metres.
    Length,
    /// Degrees.
    Angle,
    /// A number or text, cell by cell.
    Any,
}

/// Where an attribute goes in IFC.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Home {
    /// The object's Name.
    Name,
    /// Its Description.
    Description,
    /// Its ObjectType.
    ObjectType,
    /// The project's Phase.
    Phase,
    /// A property of the sheet's [`Sheet::main_set`].
    Main(&'static str),
    /// A property of the sheet's [`Sheet::own_set`], beside the user's.
    Own(&'static str),
    /// A property of one of IFC's own sets.
    Standard(&'static str, &'static str),
    /// It is not written as it is, but shapes something else.
    Elsewhere,
}

struct Definition {
    field: Field,
    heading: &'static str,
    content: Content,
    home: Home,
    meaning: &'static str,
}

impl Attribute {
    /// Its name for `--column`, and the other headings that mean it.
    pub fn field(self) -> Field {
        self.definition().field
    }

    /// Its heading in a workbook.
    pub fn heading(self) -> &'static str {
        self.definition().heading
    }

    /// What it holds.
    pub fn content(self) -> Content {
        self.definition().content
    }

    /// Where it goes in IFC.
    pub fn home(self) -> Home {
        self.definition().home
    }

    /// A sentence for whoever fills it in.
    pub fn meaning(self) -> &'static str {
        self.definition().meaning
    }
}

impl Content {
    pub(crate) const fn is_number(self) -> bool {
        matches!(self, Self::Length | Self::Angle)
    }

    const fn field(self, name: &'static str, synonyms: &'static [&'static str]) -> Field {
        match self {
            Self::Length => Field::length(name, synonyms),
            Self::Angle => Field::angle(name, synonyms),
            _ => Field::text(name, synonyms),
        }
    }
}
