//! What lies along a road.

use std::fmt;
use std::sync::Arc;

use achsband_alignment::Point;
use achsband_findings::{Finding, Origin, quoted};
use uuid::Uuid;

use crate::{LocateError, Location, Network, Stretch};

/// The value of one of an event's columns.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Datum {
    /// No value.
    Empty,
    /// Text.
    Text(String),
    /// A whole number.
    Integer(i64),
    /// A real number.
    Real(f64),
    /// True or false.
    Boolean(bool),
    /// A day or a moment, spelled as ISO 8601.
    Date(String),
}

impl fmt::Display for Datum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => Ok(()),
            Self::Text(text) | Self::Date(text) => f.write_str(text),
            Self::Boolean(value) => value.fmt(f),
            Self::Integer(number) => number.fmt(f),
            Self::Real(number) => number.fmt(f),
        }
    }
}

/// The shape of an event that does not simply follow its axis. Heights are above the sea, and lengths metres.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum OwnShape {
    /// An upright cylinder.
    Shaft {
        /// The height of its floor.
        bottom: f64,
        /// The height of its cover.
        top: f64,
        /// Its diameter.
        diameter: f64,
    },
    /// A tube.
    Pipe {
        /// Its centre line.
        course: Vec<Point>,
        /// Its diameter.
        diameter: f64,
    },
}

/// Something at a location, such as a sign, or between two, such as a pavement.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Event {
    /// Where it is, or begins.
    pub from: Location,
    /// Where it ends, if it is a line event.
    pub to: Option<Location>,
    /// Its id in its table.
    pub id: Option<String>,
    /// How many earlier rows of its table have the same id on the same axis.
    pub repeat: usize,
    /// Its GlobalId, if it comes from IFC.
    pub global_id: Option<Uuid>,
    /// Its name.
    pub name: Option<String>,
    /// Its entity in IFC.
    pub ifc_class: Option<String>,
    /// Its PredefinedType in IFC.
    pub predefined_type: Option<String>,
    /// The width of a line event about `v`.
    pub width: Option<f64>,
    /// How far a line event reaches down from `w`.
    pub thickness: Option<f64>,
    /// Its surveyed place. Outside a corner or past an end, no location has that place.
    pub surveyed: Option<Point>,
    /// Its shape, if it has one of its own.
    pub shape: Option<OwnShape>,
    /// Its other columns in order.
    pub columns: Vec<(Arc<str>, Datum)>,
    /// Where it was read.
    pub origin: Origin,
}

impl Event {
    /// A point event, or with `to` a line event, of which nothing else is known.
    pub fn new(from: Location, to: Option<Location>, origin: Origin) -> Self {
        Self {
            from,
            to,
            id: None,
            repeat: 0,
            global_id: None,
            name: None,
            ifc_class: None,
            predefined_type: None,
            width: None,
            thickness: None,
            surveyed: None,
            shape: None,
            columns: Vec::new(),
            origin,
        }
    }

    /// Its name, else its id.
    pub fn label(&self) -> Option<&str> {
        self.name.as_deref().or(self.id.as_deref())
    }

    /// Whether two events say the same. The file and line that they came from are ignored.
    pub fn is_same_as(&self, other: &Self) -> bool {
        *self == Self { origin: self.origin.clone(), ..other.clone() }
    }

    /// Where it lies on a network. That of a point event has no length.
    pub fn stretch<'n>(&self, network: &'n Network) -> Result<Stretch<'n>, LocateError> {
        let from = network.locate(&self.from)?;
        from.stretch_to(self.to.as_ref().map_or(Ok(from), |to| network.locate(to))?)
    }

    /// The finding, with this event as its place and object.
    pub fn blame(&self, finding: Finding) -> Finding {
        let finding = finding.at(self.origin.clone());
        match self.label() {
            Some(label) => finding.on(quoted(label)),
            None => finding,
        }
    }
}
