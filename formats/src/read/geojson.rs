//! GeoJSON, by RFC 7946 and with the `crs` member of the older form.

use std::borrow::Cow;
use std::fmt;

use achsband_findings::{Finding, Findings, Message, Origin, message, quoted};
use serde::Deserialize;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::Value;
use serde_json::value::RawValue;

use super::features::{Selection, without_geometry};
use super::{check_size, invalid_geometry};
use crate::faults::damaged;
use crate::projection::{WGS84, are_degrees};
use crate::table::Kind;
use crate::{Geometry, Table, Vertex};

/// A collection, a feature or a bare geometry. Values stay raw, so that a long number keeps its digits.
#[derive(Deserialize)]
struct Object<'a> {
    #[serde(rename = "type")]
    kind: Option<String>,
    crs: Option<Value>,
    name: Option<Value>,
    #[serde(borrow)]
    features: Option<Vec<&'a RawValue>>,
    id: Option<&'a RawValue>,
    geometry: Option<&'a RawValue>,
    properties: Option<Properties<'a>>,
}

pub(super) fn read(
    origin: Origin,
    text: &str,
    selection: Selection,
    findings: &mut Findings,
) -> Result<Table, Finding> {
    let root = parse(text, 1, &origin)?;
    let line_of = line_finder(text);
    let (named_system, features) = (root.crs.as_ref(), features_of(&root, text, line_of, &origin)?);
    let mut table = Table::new(origin.clone(), []);
    table.collection_name = root.name.as_ref().and_then(Value::as_str).map(str::to_owned);
    let id_heading = id_heading(&features);
    table.feature_id = id_heading.as_ref().map(|heading| table.add_column(heading));
    for (line, feature) in &features {
        let geometry = feature.geometry.map(|raw| serde_json::from_str(raw.get()).map_err(Message::verbatim));
        let geometry = geometry.map(|value| geometry_of(&value?)).transpose();
        let geometry = findings.keep(geometry.map_err(|cause| invalid_geometry(origin.at_line(*line), cause)));
        let geometry = geometry.map(|read| read.and_then(Geometry::unless_empty));
        if selection == Selection::WithGeometry && geometry == Some(None) {
            findings.push(without_geometry(origin.at_line(*line)));
            continue;
        }
        let id = id_heading.as_deref().zip(feature.id);
        let cells = id.into_iter().chain(feature.attributes()).map(|(heading, raw)| {
            let (text, kind) = cell_of(raw);
            (heading, text, kind)
        });
        table.push_feature(*line, cells, geometry.flatten());
        check_size(table.cell_count(), &origin)?;
    }
    table.epsg = match named_system {
        Some(crs) => Some(epsg_of(crs).map_err(|finding| finding.at(origin))?),
        None => implied_system(&table, findings),
    };
    Ok(table)
}

fn parse<'a>(text: &'a str, first_line: u64, origin: &Origin) -> Result<Object<'a>, Finding> {
    serde_json::from_str(text).map_err(|error| {
        let cause = error.to_string();
        let cause = cause.rsplit_once(" at line ").map_or(cause.as_str(), |(cause, _)| cause);
        damaged(&origin.at_line(first_line + error.line().saturating_sub(1) as u64), "GeoJSON", quoted(cause))
    })
}

/// Gives the line on which a part of `text` starts. The parts must come in order.
fn line_finder(text: &str) -> impl FnMut(&str) -> u64 {
    let (mut counted, mut line) = (0, 1);
    move |part| {
        let offset = part.as_ptr().addr() - text.as_ptr().addr();
        line += memchr::memchr_iter(b'\n', &text.as_bytes()[counted..offset]).count() as u64;
        counted = offset;
        line
    }
}

fn features_of<'a>(
    root: &Object<'a>,
    text: &'a str,
    mut line_of: impl FnMut(&str) -> u64,
    origin: &Origin,
) -> Result<Vec<(u64, Object<'a>)>, Finding> {
    match (root.kind.as_deref(), &root.features) {
        (Some("FeatureCollection"), Some(features)) => {
            let placed = features.iter().map(|raw| (line_of(raw.get()), raw.get()));
            placed.map(|(line, raw)| Ok((line, parse(raw, line, origin)?))).collect()
        }
        (Some("Feature"), _) => Ok(vec![(1, parse(text, 1, origin)?)]),
        (Some(kind), _)
            if ["Point", "LineString", "Polygon", "GeometryCollection"].iter().any(|end| kind.ends_with(end)) =>
        {
            Ok(vec![(1, Object { geometry: serde_json::from_str(text).ok(), ..parse(text, 1, origin)? })])
        }
        _ => Err(message!("json-is-no-geojson").error("wrong_format").at(origin.clone())),
    }
}

impl<'a> Object<'a> {
    fn attributes(&self) -> impl Iterator<Item = (&str, &'a RawValue)> {
        self.properties.iter().flat_map(|properties| &properties.0).map(|(name, value)| (name.as_str(), *value))
    }
}

/// The heading for the features' own ids, if they have any.
fn id_heading(features: &[(u64, Object)]) -> Option<String> {
    features.iter().find(|(_, feature)| feature.id.is_some())?;
    let is_taken = |heading: &str| {
        features
            .iter()
            .flat_map(|(_, feature)| feature.attributes())
            .any(|(name, _)| name.eq_ignore_ascii_case(heading))
    };
    Some(if is_taken("id") { "feature_id" } else { "id" }.to_owned())
}

fn cell_of(raw: &RawValue) -> (Cow<'_, str>, Kind) {
    let text = raw.get();
    match text.as_bytes().first() {
        Some(b'n') => ("".into(), Kind::Unknown),
        Some(b'-' | b'0'..=b'9') => (text.into(), Kind::Number),
        Some(b't' | b'f') => (text.into(), Kind::Boolean),
        // Lists and objects stay JSON text.
        _ => (serde_json::from_str::<String>(text).map_or(text.into(), Cow::Owned), Kind::Text),
    }
}

fn geometry_of(value: &Value) -> Result<Geometry, Message> {
    let coordinates = &value["coordinates"];
    let line = |value: &Value| list(value, vertex);
    let lines = |value: &Value| list(value, line);
    Ok(match value["type"].as_str().unwrap_or_default() {
        "Point" if coordinates.as_array().is_some_and(Vec::is_empty) => Geometry::MultiPoint(Vec::new()),
        "Point" => Geometry::Point(vertex(coordinates)?),
        "LineString" => Geometry::Line(line(coordinates)?),
        "Polygon" => Geometry::Polygon(lines(coordinates)?),
        "MultiPoint" => Geometry::MultiPoint(line(coordinates)?),
        "MultiLineString" => Geometry::MultiLine(lines(coordinates)?),
        "MultiPolygon" => Geometry::MultiPolygon(list(coordinates, lines)?),
        "GeometryCollection" => Geometry::Collection(list(&value["geometries"], geometry_of)?),
        other => return Err(message!("geojson-unknown-type", kind = quoted(other))),
    })
}

fn list<T>(value: &Value, item: impl Fn(&Value) -> Result<T, Message>) -> Result<Vec<T>, Message> {
    value
        .as_array()
        .ok_or_else(|| message!("geojson-no-list", value = quoted(&value.to_string())))?
        .iter()
        .map(item)
        .collect()
}

fn vertex(value: &Value) -> Result<Vertex, Message> {
    match [0, 1, 2, 3].map(|index| value[index].as_f64()) {
        [Some(e), Some(n), h, m] if h.is_some() || value[2].is_null() => Ok(Vertex { e, n, h, m }),
        _ => Err(message!("geojson-no-position", value = quoted(&value.to_string()))),
    }
}

fn epsg_of(crs: &Value) -> Result<u32, Finding> {
    let properties = &crs["properties"];
    let name = properties["name"].as_str().unwrap_or_default().to_uppercase();
    let code = match name.rsplit([':', '/', '#']).next() {
        Some("CRS84" | "CRS84H") => Some(WGS84),
        Some(code) if name.contains("EPSG") => code.parse().ok(),
        _ => properties["code"].as_u64().and_then(|code| code.try_into().ok()),
    };
    code.ok_or_else(|| {
        message!("geojson-unknown-crs", crs = quoted(&crs.to_string()))
            .error("unsupported_crs")
            .advise(message!("geojson-name-epsg-code"))
    })
}

fn implied_system(table: &Table, findings: &mut Findings) -> Option<u32> {
    let in_metres = |row| Some((row, table.geometry(row)?.vertices().find(|vertex| !are_degrees(vertex.e, vertex.n))?));
    let Some((row, Vertex { e, n, .. })) = (0..table.len()).find_map(in_metres) else { return Some(WGS84) };
    let finding =
        message!("geojson-not-degrees", east = e, north = n).warning("geojson_not_degrees").at(table.row_origin(row));
    findings.push(finding.advise(message!("geojson-save-as-wgs84")));
    None
}

/// An object's members in order, repeated names included.
struct Properties<'a>(Vec<(String, &'a RawValue)>);

impl<'de: 'a, 'a> Deserialize<'de> for Properties<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'de: 'a, 'a> Visitor<'de> for Properties<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object of properties")
    }

    fn visit_map<M: MapAccess<'de>>(mut self, mut members: M) -> Result<Self, M::Error> {
        while let Some(member) = members.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}
