//! The frame of a transfer: sections, baskets, objects. INTERLIS 2.3 and 2.4 differ here only in letter case.

use achsband_fileio::Input;
use achsband_fileio::xml::{Element, XmlReader};
use achsband_findings::{Finding, Origin, message};

/// A transfer being read, one object at a time. It needs no header.
pub struct Transfer {
    reader: XmlReader,
}

impl Transfer {
    /// Reads up to the first basket.
    pub fn open(input: Input) -> Result<Self, Finding> {
        let origin = input.origin().clone();
        let mut reader = XmlReader::new(input)?;
        reader.enter()?;
        while let Some(section) = reader.enter()? {
            if section.is("DATASECTION") {
                return Ok(Self { reader });
            }
            reader.skip()?;
        }
        Err(message!("xtf-no-data-section").error("invalid_xml").at(origin))
    }

    /// Gives each object of each basket to `take`, and checks that the file is whole.
    pub fn for_each(mut self, mut take: impl FnMut(Object<'_>) -> Result<(), Finding>) -> Result<(), Finding> {
        while let Some(basket) = self.reader.enter()? {
            let topic = &basket.name().to_owned();
            let follows_state = basket.attribute("STARTSTATE").is_some_and(|state| !state.trim().is_empty());
            self.reader.for_each_child(|element| take(Object { topic, follows_state, element }))?;
        }
        self.reader.skip()?;
        match self.reader.enter()? {
            Some(extra) => Err(message!("xtf-more-after-end")
                .error("invalid_xml")
                .at(extra.origin())
                .advise(message!("xtf-one-transfer-per-file"))),
            None => Ok(()),
        }
    }
}

/// An object of a transfer, with its attributes as XML.
#[derive(Clone, Copy, Debug)]
pub struct Object<'t> {
    topic: &'t str,
    /// Whether its basket names the state of an earlier transfer that it builds on.
    follows_state: bool,
    element: Element<'t>,
}

impl<'t> Object<'t> {
    /// The topic of its basket: `Model.Topic` in INTERLIS 2.3, and `Topic` in 2.4.
    pub fn topic(self) -> &'t str {
        self.topic
    }

    /// Its class, without model and topic.
    pub fn class(self) -> &'t str {
        self.element.name().rsplit('.').next().unwrap_or_default()
    }

    /// `Model.Topic.Class` in INTERLIS 2.3, and `Topic.Class` in 2.4.
    pub fn qualified_class(self) -> String {
        match self.element.name() {
            name if name.contains('.') => name.to_owned(),
            name => format!("{}.{name}", self.topic),
        }
    }

    /// Its TID. A link between two objects may have none.
    pub fn id(self) -> Option<&'t str> {
        self.element.attribute("TID")
    }

    /// Whether it updates or deletes an object of an earlier transfer, or is in a basket that only adds to one.
    ///
    /// `KIND="UPDATE"` and `OPERATION="INSERT"` tell nothing, since MISTRA's full exports have them too.
    pub fn is_increment(self) -> bool {
        self.follows_state
            || self.element.is("DELETE")
            || self.element.attribute("OPERATION").is_some_and(|kind| !kind.eq_ignore_ascii_case("INSERT"))
    }

    /// Whether it only says that an object of an earlier transfer is gone.
    pub fn is_deletion(self) -> bool {
        matches!(self.element.name(), "DELETE" | "delete")
            || self.element.attribute("OPERATION").is_some_and(|kind| kind.eq_ignore_ascii_case("DELETE"))
    }

    /// Its attributes and references.
    pub fn attributes(self) -> impl Iterator<Item = Element<'t>> + Clone {
        self.element.children()
    }

    /// The file and line.
    pub fn origin(self) -> Origin {
        self.element.origin()
    }
}
