//! The body of a line event as triangles.

use achsband_alignment::{GeometryError, PlanDistance, Point};
use achsband_lrs::Part;

/// A closed mesh whose triangles are anticlockwise from outside.
pub(super) struct Mesh {
    pub(super) vertices: Vec<Point>,
    pub(super) triangles: Vec<[usize; 3]>,
}

/// The strip between the part's two edges, and the same again `thickness` lower.
pub(super) fn slab(part: &Part<'_>, width: f64, thickness: f64) -> Result<Mesh, GeometryError> {
    let (right, left) = (part.line(width / 2.0)?, part.line(-width / 2.0)?);
    // The outline runs forward on the right and back on the left.
    let outline = right.iter().chain(left.iter().rev());
    let top: Vec<Point> = outline.map(|&(at, vertex)| vertex.with_height(vertex.h.unwrap_or(part.w_at(at)))).collect();
    let (count, cover) = (top.len(), strip(&right, &left));
    let floor = cover.iter().map(|&[a, b, c]| [a + count, c + count, b + count]);
    let walls =
        (0..count).map(|a| (a, (a + 1) % count)).flat_map(|(a, b)| [[a, a + count, b + count], [a, b + count, b]]);
    let bottom = top.iter().map(|vertex| Point { h: vertex.h.map(|h| h - thickness), ..*vertex });
    Ok(Mesh {
        vertices: top.iter().copied().chain(bottom).collect(),
        triangles: cover.iter().copied().chain(floor).chain(walls).collect(),
    })
}

/// Each triangle advances on the side whose next vertex comes first along the axis.
fn strip(right: &[(PlanDistance, Point)], left: &[(PlanDistance, Point)]) -> Vec<[usize; 3]> {
    let on_left = |index: usize| right.len() + left.len() - 1 - index;
    let (mut r, mut l, mut triangles) = (0, 0, Vec::new());
    while r + 1 < right.len() || l + 1 < left.len() {
        if left.get(l + 1).is_none_or(|next_left| right.get(r + 1).is_some_and(|next| next.0 <= next_left.0)) {
            triangles.push([on_left(l), r, r + 1]);
            r += 1;
        } else {
            triangles.push([on_left(l), r, on_left(l + 1)]);
            l += 1;
        }
    }
    triangles
}
