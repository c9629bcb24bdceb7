//! An object of any class, flattened to values under headings and shapes under names.

use std::collections::HashMap;

use achsband_fileio::xml::Element;
use achsband_findings::{Finding, Origin, message, quoted};
use achsband_interlis::Object;

use super::geometry::{Decoder, is_geometry, merged};
use crate::Geometry;

/// The attributes that name an object, best first.
const NAMES: [&str; 3] = ["Bezeichnung", "Name", "DESIGNATION"];

#[derive(Clone, Debug)]
pub(crate) struct Record {
    pub(crate) id: String,
    pub(crate) class: String,
    pub(crate) qualified_class: String,
    pub(crate) origin: Origin,
    pub(super) values: Vec<Value>,
    /// The geometry of each attribute that has a readable one.
    pub(crate) shapes: Vec<(String, Geometry)>,
    /// Whether it has geometry, readable or not.
    pub(crate) is_feature: bool,
    pub(crate) faults: Vec<Finding>,
}

#[derive(Clone, Debug)]
pub(super) struct Value {
    pub(super) heading: String,
    pub(super) text: String,
    pub(super) is_identifier: bool,
}

impl Record {
    pub(super) fn of(object: Object, decoder: &mut Decoder) -> Self {
        let mut record = Self {
            id: object.id().unwrap_or_default().to_owned(),
            class: object.class().to_owned(),
            qualified_class: object.qualified_class(),
            origin: object.origin(),
            values: Vec::new(),
            shapes: Vec::new(),
            is_feature: false,
            faults: Vec::new(),
        };
        let (mut counts, mut shapes) = (HashMap::new(), Vec::<(&str, Vec<Element>)>::new());
        for attribute in object.attributes() {
            let mut found = Vec::new();
            record.flatten(attribute, "", &mut counts, &mut found);
            match shapes.last_mut() {
                Some((name, all)) if *name == attribute.name() => all.extend(found),
                _ if found.is_empty() => {}
                _ => shapes.push((attribute.name(), found)),
            }
        }
        record.is_feature = !shapes.is_empty();
        for (name, elements) in shapes {
            match elements.into_iter().map(|element| decoder.geometry(element)).collect() {
                Ok(parts) => record.shapes.extend(merged(parts).map(|shape| (name.to_owned(), shape))),
                Err(fault) => record.faults.push(fault.on(record.label())),
            }
        }
        record
    }

    /// A list repeats its attribute in 2.4 and the attribute's content in 2.3; `counts` numbers the members of both.
    fn flatten<'t>(
        &mut self,
        attribute: Element<'t>,
        prefix: &str,
        counts: &mut HashMap<&'t str, usize>,
        shapes: &mut Vec<Element<'t>>,
    ) {
        let mut next_heading = || match counts.entry(attribute.name()).and_modify(|count| *count += 1).or_insert(1) {
            1 => format!("{prefix}{}", attribute.name()),
            count => format!("{prefix}{}[{count}]", attribute.name()),
        };
        if let Some(target) = attribute.attribute("REF").or_else(|| attribute.attribute("OID")) {
            let heading = next_heading();
            self.push(heading.clone(), target, true);
            for extra in ["BID", "ORDER_POS"] {
                attribute
                    .attribute(extra)
                    .into_iter()
                    .for_each(|text| self.push(format!("{heading}.{extra}"), text, true));
            }
            attribute.children().for_each(|link| self.flatten_structure(link, &heading, shapes));
            return;
        }
        if attribute.children().next().is_none() || !attribute.text().is_empty() {
            self.push(next_heading(), attribute.text(), false);
        }
        for member in attribute.children() {
            let heading = next_heading();
            let mut axes = member.children();
            match (is_geometry(member), axes.next(), axes.next()) {
                // A coordinate with one axis is a number, such as a height.
                (true, Some(only), None) if member.is("coord") && only.is("C1") => {
                    self.push(heading, only.text(), false)
                }
                (true, ..) => {
                    shapes.push(member);
                    let mut counts = HashMap::new();
                    for line_attribute in member.descendants().filter(|part| part.is("LINEATTR")) {
                        self.flatten(line_attribute, &format!("{heading}."), &mut counts, &mut Vec::new());
                    }
                }
                (false, Some(_), _) if member.is("XMLBLBOX") => {
                    let finding = message!("xtf-table-embedded-xml", attribute = quoted(&heading))
                        .warning("embedded_xml")
                        .at(member.origin())
                        .on(self.label());
                    self.faults.push(finding.advise(message!("xtf-table-take-xml-yourself")));
                }
                (false, Some(_), _) => self.flatten_structure(member, &heading, shapes),
                (false, None, _) => self.push(heading, member.text(), false),
            }
        }
    }

    fn flatten_structure<'t>(&mut self, structure: Element<'t>, heading: &str, shapes: &mut Vec<Element<'t>>) {
        let (prefix, mut counts) = (format!("{heading}."), HashMap::new());
        structure.children().for_each(|attribute| self.flatten(attribute, &prefix, &mut counts, shapes));
    }

    fn push(&mut self, heading: String, text: &str, is_identifier: bool) {
        self.values.push(Value { heading, text: text.to_owned(), is_identifier });
    }

    /// The first of these attributes that has a value.
    pub(crate) fn text(&self, names: &[&str]) -> Option<&str> {
        let filled = || self.values.iter().filter(|value| !value.text.trim().is_empty());
        let value = names.iter().find_map(|name| filled().find(|value| value.heading.eq_ignore_ascii_case(name)))?;
        Some(value.text.trim())
    }

    /// Of a name in several languages, the first.
    pub(super) fn name(&self) -> &str {
        let translated = || {
            let is_text = |value: &&Value| value.heading.ends_with(".Text");
            let is_name = |value: &&Value| value.heading.split('.').next().is_some_and(|top| NAMES.contains(&top));
            self.values.iter().filter(is_text).find(is_name).map(|value| value.text.trim())
        };
        self.text(&NAMES).or_else(translated).unwrap_or_default()
    }

    /// All its shapes as one.
    pub(crate) fn geometry(&self) -> Option<Geometry> {
        match self.shapes.as_slice() {
            [] => None,
            [(_, only)] => Some(only.clone()),
            several => Some(Geometry::Collection(several.iter().map(|(_, shape)| shape.clone()).collect())),
        }
    }

    /// What findings call it.
    pub(crate) fn label(&self) -> String {
        format!("{} {}", self.class, self.id).trim_end().to_owned()
    }
}
