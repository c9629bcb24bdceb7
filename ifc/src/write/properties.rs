use uuid::Uuid;

use super::{Project, tidy};
use crate::guid;
use crate::step::{Parameter, Ref, StepWriter};

impl StepWriter<'_> {
    pub(crate) fn property(&mut self, name: &str, value: impl Parameter) -> Ref {
        add!(self, IfcPropertySingleValue { Name: name, NominalValue: value })
    }

    pub(crate) fn length_property(&mut self, name: &str, metres: f64) -> Ref {
        self.property(name, typed!(IfcLengthMeasure(tidy(metres))))
    }

    /// A label, or a text where it is too long for one.
    pub(crate) fn text_property(&mut self, name: &str, text: &str) -> Ref {
        let is_short = text.chars().count() <= 255;
        self.property(name, if is_short { typed!(IfcLabel(text)) } else { typed!(IfcText(text)) })
    }
}

impl Project<'_> {
    /// A set of one object. Its id follows from the object's and its own name.
    pub(crate) fn define(&mut self, (id, object): (Uuid, Ref), name: &str, properties: &[Ref]) {
        self.define_all(guid::derive(id, name), &[object], name, properties);
    }

    /// A set that several objects share.
    pub(crate) fn define_all(&mut self, id: Uuid, objects: &[Ref], name: &str, properties: &[Ref]) {
        add!(
            self,
            IfcRelDefinesByProperties {
                GlobalId: guid::derive(id, "defines"),
                RelatedObjects: objects,
                RelatingPropertyDefinition: add!(
                    self,
                    IfcPropertySet { GlobalId: id, Name: name, HasProperties: properties }
                ),
            }
        );
    }

    /// Says how distances count on these objects: `kind` is a value of `PEnum_LRMType`.
    pub(crate) fn define_referencing_method(&mut self, objects: &[Ref], name: &str, kind: &str) {
        if objects.is_empty() {
            return;
        }
        let properties = [
            self.text_property("LRMName", name),
            add!(self, IfcPropertyEnumeratedValue { Name: "LRMType", EnumerationValues: [typed!(IfcLabel(kind))] }),
            self.text_property("LRMUnit", "metre"),
        ];
        self.define_all(guid::derive(self.id, kind), objects, "Pset_LinearReferencingMethod", &properties);
    }
}
