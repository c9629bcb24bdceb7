//! A feature collection in GML 2 or 3, as a WFS or GDAL writes it.

mod geometry;

use achsband_fileio::Input;
use achsband_fileio::xml::{Element, XmlReader};
use achsband_findings::{Finding, Findings, Message, message, quoted};

use super::Feature;
use crate::words::folded;

#[derive(Default)]
pub(crate) struct Page {
    pub(crate) features: Vec<Feature>,
    /// The URL of the next page.
    pub(crate) next: Option<String>,
    /// How many features the server claims for all pages.
    pub(crate) matched: Option<usize>,
}

pub(crate) fn read(input: Input, findings: &mut Findings) -> Result<Page, Finding> {
    let origin = input.origin().clone();
    let mut reader = XmlReader::new(input)?;
    let wrong_format =
        |root: &str| message!("gml-wrong-root", element = quoted(root)).error("wrong_format").at(origin.clone());
    let root = reader.enter()?.ok_or_else(|| wrong_format(""))?;
    if is_exception(root) {
        return Err(exception(reader.read()?).at(origin));
    } else if !is_collection(root) {
        return Err(wrong_format(root.name()));
    }
    let number = |name| root.attribute(name).and_then(|text| text.parse::<usize>().ok());
    let (returned, matched) = (number("numberReturned"), number("numberMatched"));
    let mut page = Page { features: Vec::new(), next: root.attribute("next").map(str::to_owned), matched };
    read_members(&mut reader, &mut page.features, findings)?;
    match returned.filter(|&returned| returned > page.features.len()) {
        Some(returned) => {
            let cause = message!("service-fewer-than-announced", announced = returned, count = page.features.len());
            Err(incomplete(cause).at(origin))
        }
        None => Ok(page),
    }
}

fn read_members(reader: &mut XmlReader, features: &mut Vec<Feature>, findings: &mut Findings) -> Result<(), Finding> {
    let mut system = None;
    while let Some(child) = reader.enter()? {
        if child.is("truncatedResponse") {
            return Err(incomplete(message!("service-truncated")).at(child.origin()));
        } else if child.is("boundedBy") {
            system = geometry::attribute_within(reader.read()?, "srsName").map(str::to_owned);
        } else if ["member", "featureMember", "featureMembers"].iter().any(|name| child.is(name)) {
            while let Some(member) = reader.enter()? {
                // A request for several types gives a collection for each.
                if is_collection(member) {
                    read_members(reader, features, findings)?;
                } else {
                    features.push(feature_of(reader.read()?, system.as_deref(), findings)?);
                }
            }
        } else {
            reader.skip()?;
        }
    }
    Ok(())
}

fn feature_of(element: Element, system: Option<&str>, findings: &mut Findings) -> Result<Feature, Finding> {
    let properties = element.children().filter(|child| !child.is("boundedBy"));
    let (shapes, values): (Vec<_>, Vec<_>) = properties.partition(|child| child.children().next().is_some());
    let values = values.iter().map(|value| (folded(value.name()), value.text().trim().to_owned()));
    let system = shapes.iter().find_map(|&shape| geometry::attribute_within(shape, "srsName")).or(system);
    let mut feature = Feature {
        origin: element.origin(),
        layer: element.name().to_owned(),
        id: element.attribute("id").or_else(|| element.attribute("fid")).map(str::to_owned),
        attributes: values.filter(|(_, text)| !text.is_empty()).collect(),
        geometry: None,
        epsg: system.map(geometry::epsg_of).transpose().map_err(|fault| fault.at(element.origin()))?,
    };
    feature.geometry = findings.keep(geometry::polygons(&shapes, feature.epsg).map_err(|fault| feature.place(fault)));
    Ok(feature)
}

fn is_collection(element: Element) -> bool {
    element.name().ends_with("FeatureCollection")
}

pub(crate) fn is_exception(root: Element) -> bool {
    root.name().ends_with("ExceptionReport")
}

/// The error that a WFS or a WMS has sent in place of an answer.
pub(crate) fn exception(report: Element) -> Finding {
    const MOST_CHARACTERS: usize = 300;
    let parts = report.descendants().flat_map(|part| {
        [part.attribute("code").or_else(|| part.attribute("exceptionCode")).unwrap_or_default(), part.text()]
    });
    let words = parts.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ");
    let text: String = words.chars().filter(|letter| !letter.is_control()).take(MOST_CHARACTERS).collect();
    message!("service-exception", text).error("service_exception").advise(message!("service-check-url-or-wait"))
}

pub(crate) fn incomplete(cause: Message) -> Finding {
    message!("service-answer-incomplete", cause).error("incomplete_answer").advise(message!("service-ask-again"))
}
