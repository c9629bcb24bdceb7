//! Puts entities on their layers, and blocks in their places.

use std::collections::HashMap;

use achsband_findings::{Finding, Message, message, quoted};

use super::colour::Colour;
use super::frame::Frame;
use super::record::Record;
use super::shape::Shape;
use crate::mesh::builder::Builder;
use crate::mesh::faults::too_large;
use crate::mesh::vector::{Vector, times};

const DEEPEST_NESTING: usize = 32;
/// Entities, points and corners that blocks may unfold to. A few nested arrays could describe more than any memory holds.
const MOST_UNFOLDED: usize = 20_000_000;

pub(super) struct Entity {
    pub(super) layer: String,
    pub(super) colour: Colour,
    pub(super) line: u64,
    pub(super) content: Content,
}

pub(super) enum Content {
    Shape(Shape),
    Insert(Record),
    Unsupported(Message),
}

#[derive(Default)]
pub(super) struct Block {
    pub(super) base: Vector,
    pub(super) is_external: bool,
    pub(super) entities: Vec<Entity>,
}

/// By their names in lower case, as are the layers.
pub(super) type Blocks = HashMap<String, Block>;

/// What the INSERTs around an entity hand down to it.
pub(super) struct Setting<'a> {
    frame: Frame,
    layer: &'a str,
    colour: Option<[u8; 3]>,
    depth: usize,
}

impl Setting<'_> {
    pub(super) const MODEL: Self = Self { frame: Frame::WORLD, layer: "0", colour: None, depth: 0 };
}

#[derive(Default)]
pub(super) struct Drawing {
    layer_colours: HashMap<String, Option<[u8; 3]>>,
    parts: HashMap<String, usize>,
    unfolded: usize,
}

impl Drawing {
    pub(super) fn define_layer(&mut self, record: &Record) {
        if let Colour::Own(colour) = Colour::of(record) {
            self.layer_colours.insert(record.name.to_lowercase(), colour);
        }
    }

    pub(super) fn draw(
        &mut self,
        entity: &Entity,
        outer: &Setting,
        blocks: &Blocks,
        builder: &mut Builder,
    ) -> Result<(), Finding> {
        // Within a block, layer 0 stands for the layer of the INSERT.
        let layer = if matches!(entity.layer.as_str(), "" | "0") { outer.layer } else { &entity.layer };
        let key = layer.to_lowercase();
        let colour = match entity.colour {
            Colour::Own(colour) => colour,
            Colour::ByBlock => outer.colour,
            Colour::ByLayer => self.layer_colours.get(&key).copied().flatten(),
        };
        match &entity.content {
            Content::Unsupported(kind) => builder.count_unsupported(kind.clone(), entity.line),
            Content::Insert(record) => self.insert(record, &Setting { layer, colour, ..*outer }, blocks, builder)?,
            Content::Shape(shape) => {
                let part = *self.parts.entry(key).or_insert_with(|| builder.start_part(layer.to_owned(), entity.line));
                builder.paint(part, colour);
                add(shape, &outer.frame, part, entity.line, builder)?;
            }
        }
        Ok(())
    }

    fn insert(
        &mut self,
        record: &Record,
        outer: &Setting,
        blocks: &Blocks,
        builder: &mut Builder,
    ) -> Result<(), Finding> {
        let (name, origin) = (|| quoted(&record.name), builder.origin(record.line));
        let Some(block) = blocks.get(&record.name.to_lowercase()) else {
            // An array repeats this finding, which takes far more memory than a point.
            self.unfold(if outer.depth > 0 { 1000 } else { 0 }, record, builder)?;
            let finding = message!("dxf-unknown-block", block = name()).error("dxf_unknown_block");
            builder.report(finding.at(origin).advise(message!("dxf-export-with-blocks")));
            return Ok(());
        };
        if block.is_external {
            builder.count_unsupported(message!("dxf-external-reference"), record.line);
        }
        if outer.depth >= DEEPEST_NESTING {
            return Err(too_large(message!("dxf-nested-too-deep", block = name(), depth = DEEPEST_NESTING)).at(origin));
        }
        let [columns, rows] = [70, 71].map(|code| usize::try_from(record.integer(code)).unwrap_or(0).max(1));
        let size = block.entities.iter().map(Entity::size).sum::<usize>() + 1;
        self.unfold(size.saturating_mul(columns).saturating_mul(rows), record, builder)?;
        let or = |code, default| record.number(code).unwrap_or(default);
        let own = Frame::of_object(record).moved(record.point(10).unwrap_or_default()).turned(or(50, 0.0));
        for (row, column) in (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column))) {
            // An array turns with its block, but its spacing is not scaled.
            let cell = own.moved([column as f64 * or(44, 0.0), row as f64 * or(45, 0.0), 0.0]);
            let cell = cell.scaled([41, 42, 43].map(|code| or(code, 1.0))).moved(times(block.base, -1.0));
            let setting = Setting { frame: outer.frame.holding(&cell), depth: outer.depth + 1, ..*outer };
            block.entities.iter().try_for_each(|entity| self.draw(entity, &setting, blocks, builder))?;
        }
        Ok(())
    }

    fn unfold(&mut self, items: usize, insert: &Record, builder: &Builder) -> Result<(), Finding> {
        self.unfolded = self.unfolded.saturating_add(items);
        if self.unfolded <= MOST_UNFOLDED {
            return Ok(());
        }
        let cause = message!("dxf-unfolds-too-far", block = quoted(&insert.name), most = MOST_UNFOLDED);
        Err(too_large(cause).at(builder.origin(insert.line)))
    }
}

impl Entity {
    fn size(&self) -> usize {
        let Content::Shape(shape) = &self.content else { return 1 };
        1 + shape.points.len() + shape.faces.iter().chain(&shape.lines).map(Vec::len).sum::<usize>()
    }
}

fn add(shape: &Shape, frame: &Frame, part: usize, line: u64, builder: &mut Builder) -> Result<(), Finding> {
    let ids: Vec<u32> =
        shape.points.iter().map(|&point| builder.vertex(frame.place(point), line)).collect::<Result<_, _>>()?;
    let ids_of = |indices: &[usize]| indices.iter().filter_map(|&index| ids.get(index).copied()).collect::<Vec<_>>();
    for face in &shape.faces {
        let mut corners = ids_of(face);
        // A mirror would turn the outside in. The first corner stays, and with it the diagonal of a warped face.
        if let Some(rest) = corners.get_mut(1..).filter(|_| frame.mirrors()) {
            rest.reverse();
        }
        builder.add_face(part, &corners, line);
    }
    shape.lines.iter().for_each(|points| builder.add_line(part, ids_of(points), line));
    Ok(())
}
