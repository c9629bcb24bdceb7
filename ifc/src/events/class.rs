//! Which entity an event is.

use achsband_findings::{Finding, Message, message, quoted};
use achsband_lrs::Event;
use uuid::Uuid;

use crate::schema::{Choice, Entity, Layout, Version};
use crate::step::{Parameter, Ref};
use crate::write::Project;

/// The length of an IfcLabel.
const MOST_CHARACTERS: usize = 255;

/// The name of the entity, as IFC 4.3 spells it, that an event's `ifc_class` asks for. Letter case and the prefix
/// `Ifc` do not matter.
pub fn element_class(name: &str) -> Result<&'static str, Finding> {
    find(name).map(|(_, layout)| layout.name)
}

fn find(name: &str) -> Result<(Entity, &'static Layout), Finding> {
    let spellings = [name.trim().to_owned(), format!("Ifc{}", name.trim())].map(|name| Entity::named(name.as_bytes()));
    let known = spellings.into_iter().find_map(|entity| Some((entity, Version::Ifc4x3.layout(entity)?)));
    let refuse = |cause: Message| cause.error("unknown_ifc_class").advise(message!("ifc-name-an-element"));
    let (entity, layout) = known
        .filter(|(_, layout)| layout.is_native)
        .ok_or_else(|| refuse(message!("ifc-class-unknown", class = quoted(name))))?;
    let stands_alone = layout.is_a(entity!(IfcElement)) && !layout.is_a(entity!(IfcFeatureElement));
    let needs_more =
        layout.slots.iter().any(|slot| !slot.is_optional && !["GlobalId", "PredefinedType"].contains(&slot.name));
    if layout.is_abstract || needs_more || !(stands_alone || layout.is_a(entity!(IfcAnnotation))) {
        return Err(refuse(message!("ifc-class-cannot-stand-alone", class = quoted(name))));
    }
    Ok((entity, layout))
}

pub(super) fn write_product(
    project: &mut Project<'_>,
    event: &Event,
    id: Uuid,
    (placement, shape): (Ref, Ref),
) -> Result<Ref, Finding> {
    let (entity, layout) = find(event.ifc_class.as_deref().unwrap_or("IfcBuildingElementProxy"))?;
    let slot = layout.slots.iter().find(|slot| slot.name == "PredefinedType");
    let choice = |word: &str| Version::Ifc4x3.choice(slot?.kind, word.trim());
    let wanted = event.predefined_type.as_deref();
    let predefined: Option<Choice> = match wanted {
        Some(word) => choice(word).or(choice("USERDEFINED")),
        None => choice("NOTDEFINED").filter(|_| slot.is_some_and(|slot| !slot.is_optional)),
    };
    // A type that the entity does not list is the user's own.
    let object_type = wanted.filter(|_| predefined.is_none_or(|choice| choice.0 == "USERDEFINED"));
    let [name, object_type] = [event.label(), object_type]
        .map(|text| text.map(|text| text.chars().take(MOST_CHARACTERS).collect::<String>()));
    let values: [(&str, &dyn Parameter); 6] = [
        ("GlobalId", &id),
        ("Name", &name),
        ("ObjectType", &object_type),
        ("ObjectPlacement", &placement),
        ("Representation", &shape),
        ("PredefinedType", &predefined),
    ];
    Ok(project.add(entity, &values[..5 + usize::from(slot.is_some())]))
}
