//! Reads the value of one attribute.

use achsband_alignment::Point;
use achsband_fileio::decimal;
use achsband_fileio::xml::Element;
use achsband_findings::{Finding, Message, message, quoted};
use achsband_lrs::{Attribute, Kind, Measure, Value};

/// How MISTRA says that a validity has no end. Validators refuse it.
const NO_END: &str = "9999-12-31";

/// `None` for an empty element.
pub(super) fn read(element: Element<'_>, attribute: Attribute) -> Result<Option<Value>, Finding> {
    let first = element.children().next();
    match (attribute.kind(), first) {
        (Kind::Point, Some(coord)) => point(coord).map(|point| Some(Value::Point(point))),
        (Kind::Line, Some(polyline)) => line(polyline).map(|line| Some(Value::Line(line))),
        (Kind::Measures, Some(_)) => measures(element).map(|measures| Some(Value::Measures(measures))),
        (Kind::Catalogue(_), Some(_)) => {
            single(element.descendants().find_map(|part| part.attribute("REF")).unwrap_or_default(), attribute)
        }
        (_, Some(_)) => Err(invalid(message!("xtf-elements-for-value", attribute), element)),
        (_, None) => single(element.attribute("OID").or(element.attribute("REF")).unwrap_or(element.text()), attribute),
    }
}

fn single(text: &str, attribute: Attribute) -> Result<Option<Value>, Finding> {
    let is_absent = match attribute.kind() {
        Kind::Text(_) => text.is_empty(),
        Kind::Date => text.trim().is_empty() || text.trim().starts_with(NO_END),
        _ => text.trim().is_empty(),
    };
    let value = (!is_absent).then(|| Value::parse(attribute, text)).transpose();
    value.map_err(|error| message!("xtf-value-invalid", attribute, cause = error.to_message()).error("invalid_value"))
}

fn line(polyline: Element<'_>) -> Result<Vec<Point>, Finding> {
    let points: Vec<Point> = polyline.children().map(point).collect::<Result<_, _>>()?;
    if points.iter().any(|point| point.h.is_some()) && points.iter().any(|point| point.h.is_none()) {
        return Err(invalid(message!("xtf-heights-partial"), polyline));
    }
    Ok(points)
}

fn point(coord: Element<'_>) -> Result<Point, Finding> {
    if !coord.is("COORD") {
        let finding = message!("xtf-edge-not-straight", element = quoted(coord.name())).error("unsupported_geometry");
        return Err(finding.at(coord.origin()));
    }
    let ordinate = |name| coord.child(name).map(number).transpose();
    let (e, n) =
        ordinate("C1")?.zip(ordinate("C2")?).ok_or_else(|| invalid(message!("xtf-coord-incomplete"), coord))?;
    Ok(Point { e, n, h: ordinate("C3")? })
}

fn measures(list: Element<'_>) -> Result<Vec<Measure>, Finding> {
    list.children().map(|entry| number(entry.children().next().unwrap_or(entry)).map(Measure::new)).collect()
}

fn number(element: Element<'_>) -> Result<f64, Finding> {
    decimal::parse(element.text()).ok_or_else(|| {
        invalid(message!("xtf-not-a-number", element = element.name(), text = quoted(element.text())), element)
    })
}

fn invalid(cause: Message, element: Element<'_>) -> Finding {
    cause.error("invalid_value").at(element.origin())
}
