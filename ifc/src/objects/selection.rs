//! Which products are asked for.

use achsband_findings::{Finding, message, quoted};

use crate::schema::{Entity, Version};
use crate::step::Instance;

const USUAL: [Entity; 4] = [entity!(IfcElement), entity!(IfcAnnotation), entity!(IfcSpace), entity!(IfcSpatialZone)];
/// What is no object on site. It is only read where a class names it.
const IMMATERIAL: [Entity; 2] = [entity!(IfcFeatureElementSubtraction), entity!(IfcVirtualElement)];
/// One entity under its names before and since IFC 4.3.
const BUILT: [Entity; 2] = [entity!(IfcBuildingElement), entity!(IfcBuiltElement)];

/// Each class, and whether it asks for what is immaterial.
pub(super) struct Selection(Vec<(Entity, bool)>);

impl Selection {
    pub(super) fn new(names: &[String], version: Version) -> Result<Self, Finding> {
        let mut classes = Vec::new();
        for name in names {
            let spellings =
                [name.trim().to_owned(), format!("Ifc{}", name.trim())].map(|name| Entity::named(name.as_bytes()));
            let known = spellings.into_iter().find_map(|entity| Some((entity, version.layout(entity)?)));
            let (entity, layout) = known.filter(|(_, layout)| layout.is_a(entity!(IfcProduct))).ok_or_else(|| {
                message!("ifc-class-is-no-product", class = quoted(name))
                    .error("unknown_ifc_class")
                    .advise(message!("ifc-name-a-class"))
            })?;
            classes.push((
                entity,
                entity == entity!(IfcFeatureElement) || IMMATERIAL.iter().any(|&kind| layout.is_a(kind)),
            ));
            classes.extend(BUILT.iter().filter(|_| BUILT.contains(&entity)).map(|&other| (other, false)));
        }
        Ok(Self(if names.is_empty() { USUAL.map(|class| (class, false)).into() } else { classes }))
    }

    pub(super) fn takes(&self, product: Instance<'_>) -> bool {
        self.0
            .iter()
            .any(|&(class, with_immaterial)| product.is_a(class) && (with_immaterial || !is_immaterial(product)))
    }
}

pub(super) fn is_immaterial(product: Instance<'_>) -> bool {
    IMMATERIAL.iter().any(|&kind| product.is_a(kind))
}
