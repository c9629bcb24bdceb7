//! DXF: the model space, with a mesh for each layer.

mod colour;
mod drawing;
mod frame;
mod pairs;
mod polyline;
mod record;
mod shape;

use achsband_fileio::Input;
use achsband_findings::{Finding, Message, message};

use super::builder::Builder;
use super::lines::Lines;
use crate::faults::damaged;
use colour::Colour;
use drawing::{Block, Blocks, Content, Drawing, Entity, Setting};
use pairs::{BinaryPairs, Pairs, TextPairs};
use polyline::Polyline;
use record::Record;
use shape::Shape;

pub(super) const BINARY_MARK: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";

pub(super) fn read_text(lines: Lines, builder: &mut Builder) -> Result<(), Finding> {
    read(TextPairs { lines, file: builder.origin(0) }, builder)
}

pub(super) fn read_binary(input: Input, builder: &mut Builder) -> Result<(), Finding> {
    read(BinaryPairs::new(input)?, builder)
}

fn read(mut pairs: impl Pairs, builder: &mut Builder) -> Result<(), Finding> {
    let (mut reader, mut record, mut code_page) = (Reader::default(), Record::default(), None);
    while record.kind != "EOF"
        && let Some(pair) = pairs.next()?
    {
        if pair.code == 0 {
            code_page = code_page.or(record.code_page);
            reader.take(std::mem::take(&mut record), builder)?;
        }
        record.take_in(pair, code_page);
    }
    if reader.section != Section::Other && !matches!(record.kind.as_str(), "EOF" | "ENDSEC") {
        return Err(damaged(&builder.origin(record.line), "DXF", message!("dxf-ends-in-section")));
    }
    reader.end_polyline(builder)?;
    let Reader { mut drawing, blocks, waiting, .. } = reader;
    waiting.iter().try_for_each(|entity| drawing.draw(entity, &Setting::MODEL, &blocks, builder))
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Section {
    Tables,
    Blocks,
    Entities,
    #[default]
    Other,
}

#[derive(Default)]
struct Reader {
    section: Section,
    drawing: Drawing,
    blocks: Blocks,
    /// The name of the block that is being defined.
    block: Option<String>,
    polyline: Option<Polyline>,
    /// INSERTs that stand above all blocks.
    waiting: Vec<Entity>,
}

impl Reader {
    fn take(&mut self, record: Record, builder: &mut Builder) -> Result<(), Finding> {
        if let (Some(polyline), "VERTEX") = (&mut self.polyline, record.kind.as_str()) {
            record.check_numbers(&builder.origin(0))?;
            polyline.add(&record);
            return Ok(());
        }
        self.end_polyline(builder)?;
        match (self.section, record.kind.as_str()) {
            (_, "SECTION") => {
                self.section = match record.name.to_ascii_uppercase().as_str() {
                    "TABLES" => Section::Tables,
                    "BLOCKS" => Section::Blocks,
                    "ENTITIES" => Section::Entities,
                    _ => Section::Other,
                };
            }
            (_, "ENDSEC") => (self.section, self.block) = (Section::Other, None),
            (Section::Tables, "LAYER") => self.drawing.define_layer(&record),
            (Section::Blocks, "BLOCK") => {
                const EXTERNAL: i64 = 4;
                record.check_numbers(&builder.origin(0))?;
                let (base, is_external) = (record.point(10).unwrap_or_default(), record.has_flag(EXTERNAL));
                let name = self.block.insert(record.name.to_lowercase()).clone();
                self.blocks.insert(name, Block { base, is_external, entities: Vec::new() });
            }
            (_, "ENDBLK") => self.block = None,
            (Section::Tables | Section::Other, _) | (_, "SEQEND" | "VIEWPORT" | "ATTDEF") => {}
            _ => self.entity(record, builder)?,
        }
        Ok(())
    }

    fn entity(&mut self, record: Record, builder: &mut Builder) -> Result<(), Finding> {
        if !["3DFACE", "LINE", "LWPOLYLINE", "MESH", "POLYLINE", "INSERT"].contains(&record.kind.as_str()) {
            return self.place(&record, Content::Unsupported(Message::verbatim(&record.kind)), builder);
        }
        record.check_numbers(&builder.origin(0))?;
        if record.number(39).is_some_and(|thickness| thickness != 0.0) {
            self.place(&record, Content::Unsupported(message!("dxf-thickness", entity = record.kind)), builder)?;
        }
        let content = match record.kind.as_str() {
            "3DFACE" => Content::Shape(Shape::face(&record)),
            "LINE" => Content::Shape(Shape::line(&record)),
            "LWPOLYLINE" => Content::Shape(Shape::light_polyline(&record, builder)),
            "MESH" => Content::Shape(Shape::mesh(&record, builder)),
            "INSERT" => Content::Insert(record.clone()),
            _ => {
                self.polyline = Some(Polyline::new(record));
                return Ok(());
            }
        };
        self.place(&record, content, builder)
    }

    fn end_polyline(&mut self, builder: &mut Builder) -> Result<(), Finding> {
        let Some(polyline) = self.polyline.take() else { return Ok(()) };
        self.place(&polyline.head, Content::Shape(polyline.shape(builder)), builder)
    }

    /// Into the open block, or else into the model.
    fn place(&mut self, record: &Record, content: Content, builder: &mut Builder) -> Result<(), Finding> {
        let is_on_paper = self.section == Section::Entities && record.integer(67) == 1;
        let content = if is_on_paper { Content::Unsupported(message!("dxf-paper-space")) } else { content };
        let entity = Entity { layer: record.layer.clone(), colour: Colour::of(record), line: record.line, content };
        let must_wait = self.blocks.is_empty() && matches!(entity.content, Content::Insert(_));
        match self.block.as_ref().and_then(|name| self.blocks.get_mut(name)) {
            Some(block) => block.entities.push(entity),
            None if must_wait => self.waiting.push(entity),
            None => self.drawing.draw(&entity, &Setting::MODEL, &self.blocks, builder)?,
        }
        Ok(())
    }
}
