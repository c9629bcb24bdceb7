use achsband_alignment::Point;
use achsband_findings::{Finding, Origin, quoted};
use uuid::Uuid;

use super::{Attribute, Class, Value};

/// One object as a file gives it: a class, an id, its parent's id, and values. A [`Draft`](crate::Draft) checks it.
///
/// Two records are equal if all that is, wherever they come from.
#[derive(Clone, Debug)]
pub struct Record {
    class: Class,
    id: Uuid,
    parent: Option<Uuid>,
    /// In the model's order.
    values: Vec<(Attribute, Value)>,
    origin: Origin,
    pub(crate) faulty: bool,
    pub(crate) takes_defaults: bool,
}

impl Record {
    /// A record without parent or values.
    pub fn new(class: Class, id: Uuid, origin: Origin) -> Self {
        Self { class, id, parent: None, values: Vec::new(), origin, faulty: false, takes_defaults: false }
    }

    /// Sets the object that this one belongs to.
    pub fn set_parent(&mut self, parent: Uuid) {
        self.parent = Some(parent);
    }

    /// Sets a value, and gives back the one it replaces.
    pub fn set(&mut self, attribute: Attribute, value: Value) -> Option<Value> {
        let replaced = self.take(attribute);
        self.values.insert(self.values.partition_point(|(earlier, _)| *earlier < attribute), (attribute, value));
        replaced
    }

    /// Removes a value.
    pub fn take(&mut self, attribute: Attribute) -> Option<Value> {
        let index = self.values.iter().position(|(held, _)| *held == attribute)?;
        Some(self.values.remove(index).1)
    }

    /// Says that the reader has reported an error in this object. It is left out of the network, but what refers to it
    /// is not reported as dangling.
    pub fn mark_faulty(&mut self) {
        self.faulty = true;
    }

    /// Says that the object comes from a format that need not know the model's mandatory values. Those that it lacks
    /// get defaults and a warning, where they would be errors.
    pub fn allow_defaults(&mut self) {
        self.takes_defaults = true;
    }

    /// The class.
    pub fn class(&self) -> Class {
        self.class
    }

    /// The id.
    pub fn id(&self) -> Uuid {
        self.id
    }

    /// The id of the object that it belongs to.
    pub fn parent(&self) -> Option<Uuid> {
        self.parent
    }

    /// Where it was read.
    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    /// The value of an attribute.
    pub fn get(&self, attribute: Attribute) -> Option<&Value> {
        self.values().find(|(held, _)| *held == attribute).map(|(_, value)| value)
    }

    /// The value of a text attribute.
    pub fn text(&self, attribute: Attribute) -> Option<&str> {
        if let Value::Text(text) = self.get(attribute)? { Some(text) } else { None }
    }

    /// The value of a numeric attribute.
    pub fn number(&self, attribute: Attribute) -> Option<f64> {
        if let Value::Number(number) = self.get(attribute)? { Some(*number) } else { None }
    }

    /// The value of a point attribute.
    pub fn point(&self, attribute: Attribute) -> Option<Point> {
        if let Value::Point(point) = self.get(attribute)? { Some(*point) } else { None }
    }

    /// The values in the model's order.
    pub fn values(&self) -> impl Iterator<Item = (Attribute, &Value)> {
        self.values.iter().map(|(attribute, value)| (*attribute, value))
    }

    pub(crate) fn values_mut(&mut self) -> impl Iterator<Item = (Attribute, &mut Value)> {
        self.values.iter_mut().map(|(attribute, value)| (*attribute, value))
    }

    /// The finding, with this object as its object and, unless it has a place, as its place.
    pub fn blame(&self, finding: Finding) -> Finding {
        let names = [Attribute::AxisName, Attribute::SegmentName, Attribute::SectorName];
        let object = match names.into_iter().find_map(|name| self.text(name)) {
            Some(name) => format!("{} {} ({})", self.class, quoted(name), self.id),
            None => format!("{} {}", self.class, self.id),
        };
        if finding.origin().is_some() { finding.on(object) } else { finding.on(object).at(self.origin.clone()) }
    }
}

impl PartialEq for Record {
    fn eq(&self, other: &Self) -> bool {
        (self.class, self.id, self.parent, &self.values) == (other.class, other.id, other.parent, &other.values)
    }
}
