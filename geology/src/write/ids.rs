//! The submodel as an IDS 1.0 file, from the catalogue that the IFC writer follows too.

use std::io::{self, Write};

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};

use crate::{Attribute, Content, Home, Sheet};

const ADD2: &str = "IFC4X3_ADD2";
const BOTH: &str = "IFC4 IFC4X3_ADD2";
const FEATURES: &[Sheet] = &[Sheet::Interval, Sheet::Band, Sheet::Feature, Sheet::Voxel];

/// Its name, its schemas, its entity and predefined type, and the sheets whose attributes it has.
type Specification = (&'static str, &'static str, (&'static str, Option<&'static str>), &'static [Sheet]);

const SPECIFICATIONS: &[Specification] = &[
    ("Project", BOTH, ("IFCPROJECT", None), &[Sheet::Project]),
    ("Boreholes", ADD2, ("IFCBOREHOLE", None), &[Sheet::Borehole]),
    ("Boreholes in IFC4", "IFC4", ("IFCBUILDINGELEMENTPROXY", Some("BOREHOLE")), &[Sheet::Borehole]),
    ("Drilling and completion", BOTH, ("IFCPIPESEGMENT", Some("BOREHOLESEGMENT")), &[Sheet::Drilling]),
    ("Features", ADD2, ("IFCGEOTECHNICALSTRATUM", None), FEATURES),
    ("Features in IFC4", "IFC4", ("IFCGEOGRAPHICELEMENT", None), FEATURES),
    ("Models", ADD2, ("IFCGEOMODEL", None), &[Sheet::Collection]),
    ("Cross-sections", ADD2, ("IFCGEOSLICE", None), &[Sheet::Collection]),
    ("Observations", BOTH, ("IFCANNOTATION", Some("OBSERVATION")), &[Sheet::Process, Sheet::Result]),
];

/// Writes the IDS. Each specification is optional, and of the properties only those that place an object are required.
pub fn write_ids(out: impl Write) -> io::Result<()> {
    let mut xml = Writer::new_with_indent(out, b' ', 2);
    xml.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    let namespaces = [
        ("xmlns", "http://standards.buildingsmart.org/IDS"),
        ("xmlns:xs", "http://www.w3.org/2001/XMLSchema"),
        ("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance"),
        (
            "xsi:schemaLocation",
            "http://standards.buildingsmart.org/IDS http://standards.buildingsmart.org/IDS/1.0/ids.xsd",
        ),
    ];
    xml.create_element("ids").with_attributes(namespaces).write_inner_content(|xml| {
        xml.create_element("info").write_inner_content(|xml| {
            text(xml, "title", "GEOL_BIM")?;
            text(xml, "description", "The whole submodel as Achsband writes it. A project narrows it to what it needs.")
        })?;
        xml.create_element("specifications")
            .write_inner_content(|xml| SPECIFICATIONS.iter().try_for_each(|it| specification(xml, it)))?;
        Ok(())
    })?;
    xml.get_mut().write_all(b"\n")?;
    xml.get_mut().flush()
}

fn specification<W: Write>(
    xml: &mut Writer<W>,
    &(name, schemas, (entity, kind), sheets): &Specification,
) -> io::Result<()> {
    let mut properties = Vec::<(_, Attribute, bool)>::new();
    for (sheet, &attribute) in sheets.iter().flat_map(|&sheet| sheet.attributes().iter().map(move |it| (sheet, it))) {
        let home = sheet.property_of(attribute).filter(|home| properties.iter().all(|(known, ..)| known != home));
        properties.extend(home.map(|home| (home, attribute, is_required(sheet, attribute))));
    }
    xml.create_element("specification")
        .with_attributes([("name", name), ("ifcVersion", schemas)])
        .write_inner_content(|xml| {
            xml.create_element("applicability")
                .with_attributes([("minOccurs", "0"), ("maxOccurs", "unbounded")])
                .write_inner_content(|xml| {
                    let applies = |xml: &mut Writer<W>| {
                        simple(xml, "name", entity)
                            .and_then(|()| kind.map_or(Ok(()), |kind| simple(xml, "predefinedType", kind)))
                    };
                    xml.create_element("entity").write_inner_content(applies).map(drop)
                })?;
            let required = |xml: &mut Writer<W>| {
                properties
                    .iter()
                    .try_for_each(|&(home, attribute, is_required)| property(xml, home, attribute, is_required))
            };
            xml.create_element("requirements").write_inner_content(required).map(drop)
        })?;
    Ok(())
}

fn is_required(sheet: Sheet, attribute: Attribute) -> bool {
    use Attribute::{E, From, H, N, Process, To};
    matches!(
        (sheet, attribute),
        (Sheet::Borehole, E | N | H) | (Sheet::Drilling, From | To) | (Sheet::Process, Process)
    )
}

fn property<W: Write>(
    xml: &mut Writer<W>,
    (set, name): (&str, &str),
    attribute: Attribute,
    is_required: bool,
) -> io::Result<()> {
    let data_type = match (attribute.content(), attribute.home()) {
        (Content::Length, Home::Standard(..)) => Some("IFCPOSITIVELENGTHMEASURE"),
        (Content::Length, _) => Some("IFCLENGTHMEASURE"),
        (Content::Angle, _) => Some("IFCPLANEANGLEMEASURE"),
        (Content::Choice(_), _) => Some("IFCLABEL"),
        _ => None,
    };
    let element = xml.create_element("property").with_attributes(data_type.map(|name| ("dataType", name)));
    let cardinality = ("cardinality", if is_required { "required" } else { "optional" });
    element.with_attributes([cardinality, ("instructions", attribute.meaning())]).write_inner_content(|xml| {
        simple(xml, "propertySet", set).and_then(|()| simple(xml, "baseName", name))?;
        let Content::Choice(words) = attribute.content() else { return Ok(()) };
        xml.create_element("value").write_inner_content(|xml| {
            let word = |xml: &mut Writer<W>, word: &str| {
                xml.create_element("xs:enumeration").with_attribute(("value", word)).write_empty().map(drop)
            };
            let restriction = xml.create_element("xs:restriction").with_attribute(("base", "xs:string"));
            restriction.write_inner_content(|xml| words.iter().try_for_each(|it| word(xml, it))).map(drop)
        })?;
        Ok(())
    })?;
    Ok(())
}

fn simple<W: Write>(xml: &mut Writer<W>, name: &str, value: &str) -> io::Result<()> {
    xml.create_element(name).write_inner_content(|xml| text(xml, "simpleValue", value)).map(drop)
}

fn text<W: Write>(xml: &mut Writer<W>, name: &str, text: &str) -> io::Result<()> {
    xml.create_element(name).write_text_content(BytesText::new(text)).map(drop)
}
