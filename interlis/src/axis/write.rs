use std::io::{self, Write};

use achsband_alignment::Point;
use achsband_fileio::{decimal, xml};
use achsband_lrs::{Attribute, Kind, Network, Record, Value};

use super::{parent_role, structure_in, structure_of, topic_of};

const CATALOGUE_TOPIC: &str = "AxisCatalogs_V1_1.AxisCatalogs";
const FLUSH_BYTES: usize = 256 * 1024;

/// Writes a network as an INTERLIS 2.3 transfer of the V1_1 model of its frame, an object a line.
pub fn write_axes(network: &Network, mut out: impl Write) -> io::Result<()> {
    let mut xtf = Xtf { text: Vec::new(), topic: topic_of(network.frame()) };
    let (topic, version) = (xtf.topic.clone(), env!("CARGO_PKG_VERSION"));
    let model = topic.trim_end_matches(".Axis");
    write!(
        xtf.text,
        r#"<?xml version="1.0" encoding="UTF-8"?>
<TRANSFER xmlns="http://www.interlis.ch/INTERLIS2.3">
<HEADERSECTION SENDER="Achsband {version}" VERSION="2.3"><MODELS><MODEL NAME="{model}" VERSION="2016-04-28" URI="http://models.geo.admin.ch/ASTRA/"/></MODELS></HEADERSECTION>
<DATASECTION><{topic} BID="Axis">
"#
    )?;
    for record in network.records() {
        xtf.object(&record);
        if xtf.text.len() >= FLUSH_BYTES {
            out.write_all(&xtf.text)?;
            xtf.text.clear();
        }
    }
    writeln!(xtf.text, "</{topic}></DATASECTION></TRANSFER>")?;
    out.write_all(&xtf.text)?;
    out.flush()
}

struct Xtf {
    text: Vec<u8>,
    topic: String,
}

impl Xtf {
    fn object(&mut self, record: &Record) {
        let class = format!("{}.{}", self.topic, record.class());
        self.push(&["<", &class, " TID=\"", &record.id().to_string(), "\">"]);
        self.attributes(record, false);
        if let Some((attribute, structure)) = structure_in(record.class()) {
            let structure = format!("{}.{structure}", self.topic);
            self.element(attribute, |xtf| xtf.element(&structure, |xtf| xtf.attributes(record, true)));
        }
        if let Some((role, parent)) = parent_role(record.class()).zip(record.parent()) {
            self.push(&["<", role, " REF=\"", &parent.to_string(), "\"/>"]);
        }
        self.push(&["</", &class, ">\n"]);
    }

    fn attributes(&mut self, record: &Record, in_structure: bool) {
        for (attribute, value) in record.values().filter(|&(held, _)| structure_of(held).is_some() == in_structure) {
            match attribute.kind() {
                Kind::Id => self.push(&["<", attribute.name(), " OID=\"", &value.to_string(), "\"/>"]),
                _ => self.element(attribute.name(), |xtf| xtf.value(attribute, value)),
            }
        }
    }

    fn value(&mut self, attribute: Attribute, value: &Value) {
        match (value, attribute.kind()) {
            (_, Kind::Catalogue(item)) => self.element(&format!("{CATALOGUE_TOPIC}.{item}Ref"), |xtf| {
                xtf.push(&["<Reference REF=\"", &value.to_string(), "\"/>"]);
            }),
            (Value::Number(number), Kind::Length(..) | Kind::Kilometres(..)) => self.number(*number),
            (Value::Point(point), _) => self.coord(*point),
            (Value::Line(points), _) => {
                self.element("POLYLINE", |xtf| points.iter().for_each(|&point| xtf.coord(point)))
            }
            (Value::Measures(measures), _) => {
                let structure = format!("{}.Measure", self.topic);
                for measure in measures {
                    self.element(&structure, |xtf| xtf.element("Measure", |xtf| xtf.number(measure.metres())));
                }
            }
            _ => xml::push_escaped(&mut self.text, &value.to_string()),
        }
    }

    fn coord(&mut self, point: Point) {
        self.element("COORD", |xtf| {
            xtf.element("C1", |xtf| xtf.number(point.e));
            xtf.element("C2", |xtf| xtf.number(point.n));
            xtf.element("C3", |xtf| xtf.number(point.h.unwrap_or_default()));
        });
    }

    fn number(&mut self, number: f64) {
        decimal::push_fixed(&mut self.text, number, 3);
    }

    fn element(&mut self, name: &str, content: impl FnOnce(&mut Self)) {
        self.push(&["<", name, ">"]);
        content(self);
        self.push(&["</", name, ">"]);
    }

    fn push(&mut self, pieces: &[&str]) {
        pieces.iter().for_each(|piece| self.text.extend_from_slice(piece.as_bytes()));
    }
}
