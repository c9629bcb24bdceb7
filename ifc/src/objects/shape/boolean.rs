//! Unions, differences and intersections. A result is a list of pieces, each of which can be cut again.

use achsband_findings::{Finding, message};
use foldhash::HashSet;

use super::values::{direction, is_false};
use super::{Reader, cycle};
use crate::objects::geometry::{Affine, Cell, Mesh, Outline, Plane, Position, Vector, affine};
use crate::step::Instance;

/// Past these, a solid is not taken away: it would cost much, and such cutters are holes and not ends.
const MOST_CUTTER_CORNERS: usize = 128;
const MOST_CUTTER_EDGES: usize = 1024;
const MOST_PIECES: usize = 256;
const MOST_BOUNDARY_CORNERS: usize = 2000;

impl<'f> Reader<'_, 'f> {
    pub(super) fn pieces(&self) -> Result<Vec<Mesh>, Finding> {
        if self.is_a(entity!(IfcCsgSolid)) {
            return self.enter(field!(self.instance, IfcCsgSolid.TreeRootExpression)?.instance()?)?.pieces();
        }
        // Tools chain hundreds of cuts through the first operand, which a loop follows without a limit on depth.
        let (mut first, mut steps, mut seen) = (self.instance, Vec::new(), HashSet::default());
        while first.is_a(entity!(IfcBooleanResult)) {
            if !seen.insert(first.number()) {
                return Err(cycle(first));
            }
            let [operator, next, second] = fields!(first, IfcBooleanResult { Operator, FirstOperand, SecondOperand })?;
            steps.push((operator, second.instance()?));
            first = next.instance()?;
        }
        if steps.is_empty() {
            return Ok(vec![self.item()?]);
        }
        let mut pieces = self.enter(first)?.pieces()?;
        for (operator, second) in steps.into_iter().rev() {
            let second = self.enter(second)?;
            if operator.is(choice!(IfcBooleanOperator::UNION)) {
                pieces.extend(second.pieces()?);
            } else if operator.is(choice!(IfcBooleanOperator::DIFFERENCE)) {
                pieces = second.taken_from(pieces)?;
            } else if operator.is(choice!(IfcBooleanOperator::INTERSECTION)) {
                pieces = second.common_with(pieces)?;
            } else {
                return Err(operator.unexpected(message!("step-expected-boolean-operator")));
            }
        }
        if pieces.is_empty() { Err(self.fault(message!("ifc-nothing-left-of-solid"))) } else { Ok(pieces) }
    }

    fn taken_from(&self, mut pieces: Vec<Mesh>) -> Result<Vec<Mesh>, Finding> {
        let Some(cells) = self.cells()? else { return Ok(pieces) };
        let holds_a_corner =
            || pieces.iter().flat_map(|piece| &piece.vertices).any(|at| cells.iter().any(|cell| cell.holds(at)));
        // A solid that takes no corner away is a hole or a notch, which leaves the extent.
        if !self.is_a(entity!(IfcHalfSpaceSolid)) && (pieces.len() > MOST_PIECES || !holds_a_corner()) {
            return Ok(pieces);
        }
        for cell in &cells {
            let before = size(&pieces);
            pieces = pieces.into_iter().flat_map(|piece| cell.taken_from(piece)).collect();
            self.spend(size(&pieces).saturating_sub(before) + before / 64)?;
        }
        Ok(pieces)
    }

    fn common_with(&self, pieces: Vec<Mesh>) -> Result<Vec<Mesh>, Finding> {
        let Some(cells) = self.cells()? else { return Ok(pieces) };
        self.spend(size(&pieces).saturating_mul(cells.len()))?;
        let parts = cells.iter().flat_map(|cell| pieces.iter().map(|piece| cell.part_of(piece)));
        Ok(parts.filter(|part| !part.is_empty()).collect())
    }

    /// This operand as convex cells, if it is a half space, a simple extrusion or a convex solid.
    fn cells(&self) -> Result<Option<Vec<Cell>>, Finding> {
        let solid = self.instance;
        if self.is_a(entity!(IfcHalfSpaceSolid)) {
            return self.half_space().map(Some);
        }
        if self.is_a(entity!(IfcFacetedBrep))
            || self.is_a(entity!(IfcTessellatedFaceSet))
            || self.is_a(entity!(IfcCsgPrimitive3D))
        {
            let mesh = Some(self.item()?).filter(|mesh| mesh.edges.len() <= MOST_CUTTER_EDGES);
            return Ok(mesh.as_ref().and_then(Cell::within).map(|cell| vec![cell]));
        }
        if solid.entity() != entity!(IfcExtrudedAreaSolid) {
            return Ok(None);
        }
        let [area, position, along, depth] =
            fields!(solid, IfcExtrudedAreaSolid { SweptArea, Position, ExtrudedDirection, Depth })?;
        let (area, along) = (self.section(area)?, direction(along)? * self.metres(depth)?);
        if area.iter().map(|outline| outline.points.len()).sum::<usize>() > MOST_CUTTER_CORNERS {
            return Ok(None);
        }
        let map = self.frame(position)? * affine(Position::origin(), [Vector::x(), Vector::y(), along]);
        let ends = [(0.0, -1.0), (1.0, 1.0)]
            .map(|(z, up)| Plane { point: Position::new(0.0, 0.0, z), normal: Vector::z() * up });
        Ok(Cell::over(&area).into_iter().map(|cell| Cell([&ends, cell.0.as_slice()].concat()).moved(&map)).collect())
    }

    /// The box of a boxed half space is only a hint, which by definition holds all that is cut.
    fn half_space(&self) -> Result<Vec<Cell>, Finding> {
        let [surface, is_below] = fields!(self.instance, IfcHalfSpaceSolid { BaseSurface, AgreementFlag })?;
        let frame = self.plane(surface.instance()?)?;
        let plane = Plane { point: frame * Position::origin(), normal: frame * Vector::z() };
        let plane = if is_false(is_below) { plane.flipped() } else { plane };
        if !self.is_a(entity!(IfcPolygonalBoundedHalfSpace)) {
            return Ok(vec![Cell(vec![plane])]);
        }
        let [position, boundary] =
            fields!(self.instance, IfcPolygonalBoundedHalfSpace { Position, PolygonalBoundary })?;
        let (position, boundary) = (self.frame(position)?, Outline::closed(self.path(boundary)?.points()));
        if boundary.points.len() > MOST_BOUNDARY_CORNERS {
            return Err(self.fault(message!("ifc-boundary-too-large", most = MOST_BOUNDARY_CORNERS)));
        }
        let bounded = |cell: Cell| Some(Cell([vec![plane], cell.moved(&position)?.0].concat()));
        let cells: Option<Vec<Cell>> = Cell::over(&[boundary]).into_iter().map(bounded).collect();
        cells.ok_or_else(|| self.fault(message!("ifc-position-out-of-range")))
    }

    fn plane(&self, surface: Instance<'f>) -> Result<Affine, Finding> {
        self.frame(field!(surface, IfcPlane.Position)?)
    }
}

fn size(pieces: &[Mesh]) -> usize {
    pieces.iter().map(|piece| piece.vertices.len()).sum()
}
