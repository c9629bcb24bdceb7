//! The shape of a product on the map: from its best representation, from its parts, or from its placement.

use achsband_alignment::Point;
use achsband_findings::{Finding, Findings, Message, message};
use achsband_lrs::Wireframe;
use foldhash::HashSet;

use super::geometry::{Mesh, Position};
use super::links::Links;
use super::selection::{Selection, is_immaterial};
use super::shape::{Shape, Shapes, is_cycle};
use crate::read::Context;
use crate::step::{Instance, Value};

/// Identifiers of representations, from the one that tells most of the extent. The empty one stands for all others.
const BEST_FIRST: [&str; 13] = [
    "Body",
    "Body-Fallback",
    "Facetation",
    "",
    "Surface",
    "Reference",
    "Box",
    "Axis",
    "FootPrint",
    "Profile",
    "Annotation",
    "Clearance",
    "CoG",
];

pub(super) struct Bodies<'f> {
    context: &'f Context<'f>,
    shapes: Shapes<'f>,
    parts: Links<'f>,
}

impl<'f> Bodies<'f> {
    pub(super) fn new(context: &'f Context<'f>, findings: &mut Findings) -> Self {
        Self { context, shapes: Shapes::new(context), parts: Links::parts(context.file, findings) }
    }

    /// `None` if neither the product nor any of its parts has a representation.
    pub(super) fn wireframe(
        &self,
        product: Instance<'f>,
        selection: &Selection,
        findings: &mut Findings,
    ) -> Option<Wireframe> {
        let bearers = Some(self.bearers(product)).filter(|bearers| !bearers.is_empty())?;
        let mut mesh = Mesh::default();
        for &bearer in &bearers {
            let mut own = Findings::new();
            mesh.append(self.in_world(bearer, &mut own));
            // A part that is an object itself tells of its own faults.
            if bearer == product || !selection.takes(bearer) {
                findings.extend(own);
            }
        }
        let mesh = if bearers.len() > 1 { mesh.welded() } else { mesh };
        let on_map = |at: &Position| self.context.georeference.to_map.apply(Point::new(at.x, at.y).with_height(at.z));
        let mut wireframe = Wireframe::new();
        wireframe
            .add(&mesh.vertices.iter().map(on_map).collect::<Vec<_>>(), mesh.edges.into_iter().filter(|[a, b]| a != b));
        Some(wireframe)
    }

    /// The product if it has a representation, else the nearest parts that have one.
    fn bearers(&self, product: Instance<'f>) -> Vec<Instance<'f>> {
        let (mut open, mut seen, mut bearers) = (vec![product], HashSet::default(), Vec::new());
        while let Some(next) = open.pop() {
            if !seen.insert(next.number()) || !next.is_a(entity!(IfcProduct)) {
                continue;
            }
            let parts = self.parts.of(next);
            // An axis or a box says less of an assembly than its parts do.
            let suffices =
                |found: &Vec<Ranked<'f>>| found.first().is_some_and(|best| parts.is_empty() || is_solid(best));
            let has_shaped_part =
                || parts.iter().any(|&part| representations(part).is_ok_and(|found| !found.is_empty()));
            match representations(next) {
                Ok(found) if !suffices(&found) && (found.is_empty() || has_shaped_part()) => {
                    open.extend(parts.iter().rev().filter(|&&part| !is_immaterial(part)));
                }
                _ => bearers.push(next),
            }
        }
        bearers
    }

    fn in_world(&self, product: Instance<'f>, findings: &mut Findings) -> Mesh {
        let frame = match self.shapes.frame_of(product) {
            Ok(frame) => frame,
            Err(fault) => {
                let cause = message!("ifc-placement-unsupported", part = part_of(&fault), cause = fault.cause());
                let warning = cause.warning("unsupported_placement").advise(message!("ifc-correct-placement"));
                findings.push(if is_cycle(&fault) { fault } else { product.blame(warning) });
                return Mesh::default();
            }
        };
        let Shape { mesh, faults } =
            self.shape(product).unwrap_or_else(|fault| Shape { faults: vec![fault], ..Shape::default() });
        let located_by = if mesh.is_empty() { "placement" } else { "rest" };
        let warn = |cause: Message| {
            let warning = cause.warning("unsupported_shape");
            product.blame(warning.advise(message!("ifc-export-as-tessellation")))
        };
        if mesh.is_empty() && faults.is_empty() {
            findings.push(warn(message!("ifc-representations-empty")));
        }
        for fault in faults {
            if is_cycle(&fault) {
                findings.push(fault);
            } else {
                let part = part_of(&fault);
                findings.push(warn(message!("ifc-shape-unsupported", part, cause = fault.cause(), located_by)));
            }
        }
        if mesh.is_empty() { Mesh::of_line([Position::origin()]) } else { mesh }.moved(&frame)
    }

    /// All representations of the best rank that gives any geometry.
    fn shape(&self, product: Instance<'f>) -> Result<Shape, Finding> {
        let mut shape = Shape::default();
        for equals in representations(product)?.chunk_by(|a, b| a.0 == b.0) {
            for &(_, representation) in equals {
                let Shape { mesh, faults } = self.shapes.of(representation)?;
                shape.mesh.append(mesh);
                faults.into_iter().for_each(|fault| shape.note(fault));
            }
            if !shape.mesh.is_empty() {
                return Ok(if equals.len() > 1 { Shape { mesh: shape.mesh.welded(), ..shape } } else { shape });
            }
        }
        Ok(shape)
    }
}

/// A representation after its place in [`BEST_FIRST`], and whether it is a flat drawing.
type Ranked<'f> = ((usize, bool), Instance<'f>);

fn representations(product: Instance<'_>) -> Result<Vec<Ranked<'_>>, Finding> {
    let Some(shape) = field!(product, IfcProduct.Representation)?.optional_instance()? else { return Ok(Vec::new()) };
    let mut ranked = Vec::new();
    for representation in field!(shape, IfcProductRepresentation.Representations)?.instances()? {
        let [name, kind] = fields!(representation, IfcRepresentation { RepresentationIdentifier, RepresentationType })?;
        let [name, kind] =
            [name, kind].map(|label| label.optional().map(Value::text).and_then(Result::ok).unwrap_or_default());
        let name = if kind.eq_ignore_ascii_case("BoundingBox") { "Box" } else { name.trim() };
        ranked.push(((rank(name).or(rank("")).unwrap_or_default(), kind.ends_with("2D")), representation));
    }
    ranked.sort_by_key(|&(rank, _)| rank);
    Ok(ranked)
}

fn rank(identifier: &str) -> Option<usize> {
    BEST_FIRST.iter().position(|known| known.eq_ignore_ascii_case(identifier))
}

fn is_solid(&((own, _), _): &Ranked<'_>) -> bool {
    Some(own) < rank("Box")
}

/// The instance that a fault of a shape was found in.
fn part_of(fault: &Finding) -> Message {
    match fault.object() {
        Some(object) => Message::verbatim(object),
        None => message!("ifc-unnamed-part"),
    }
}
