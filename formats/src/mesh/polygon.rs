//! Polygons as triangles, by cutting off ears.

use super::vector::{Vector, cross, minus, plus, turn, vertex};

/// Ear clipping is cubic at worst. This much work a corner is enough for any outline of 10,000 corners, and keeps the
/// time linear in the size of the file.
const STEPS_A_CORNER: usize = 20_000;

/// Keeps its buffers from face to face.
#[derive(Default)]
pub(super) struct Triangulator {
    /// Each corner's index, and its position in a plane in which the polygon runs anticlockwise.
    ring: Vec<Corner>,
}

type Corner = (u32, Vector);

impl Triangulator {
    /// Adds triangles that turn the polygon's way. False if they may not cover it rightly.
    pub(super) fn cut(&mut self, corners: &[u32], vertices: &[Vector], out: &mut Vec<[u32; 3]>) -> bool {
        if let &[a, b, c] = corners {
            push(out, [a, b, c]);
            return true;
        }
        self.ring.clear();
        self.ring.extend(corners.iter().map(|&index| (index, vertex(vertices, index))));
        self.ring.dedup_by_key(|corner| corner.0);
        if self.ring.len() > 1 && self.ring.first() == self.ring.last() {
            self.ring.pop();
        }
        self.flatten();
        let is_convex = self.ring.len() <= 3 || (0..self.ring.len()).all(|at| self.turn_at(at) > 0.0);
        let is_cut = is_convex || self.cut_ears(out);
        if let Some((&(first, _), rest)) = self.ring.split_first() {
            rest.iter().zip(rest.iter().skip(1)).for_each(|(b, c)| push(out, [first, b.0, c.0]));
        }
        is_cut
    }

    /// Drops the axis that is nearest to the normal. The first corner becomes the origin, for precision.
    fn flatten(&mut self) {
        let Some(&(_, first)) = self.ring.first() else { return };
        let sides = self.ring.iter().zip(self.ring.iter().skip(1));
        let [x, y, z] = sides.fold([0.0; 3], |sum, (a, b)| plus(sum, cross(minus(a.1, first), minus(b.1, first))));
        for (_, position) in &mut self.ring {
            let [e, n, h] = minus(*position, first);
            *position = if z.abs() >= x.abs().max(y.abs()) {
                [e, n * z.signum(), 0.0]
            } else if x.abs() >= y.abs() {
                [n, h * x.signum(), 0.0]
            } else {
                [h, e * y.signum(), 0.0]
            };
        }
    }

    /// A corner between its neighbours.
    fn around(&self, at: usize) -> [Corner; 3] {
        let count = self.ring.len().max(1);
        [at + count - 1, at, at + 1].map(|at| self.ring.get(at % count).copied().unwrap_or_default())
    }

    fn turn_at(&self, at: usize) -> f64 {
        let [a, b, c] = self.around(at);
        turn(a.1, b.1, c.1)
    }

    /// Leaves three corners, unless it finds no ear. Only a corner that is not convex can lie in an ear.
    fn cut_ears(&mut self, out: &mut Vec<[u32; 3]>) -> bool {
        let is_dent = |at: &usize| self.turn_at(*at) <= 0.0;
        let dents: Vec<Corner> = (0..self.ring.len()).filter(is_dent).map(|at| self.around(at)[1]).collect();
        let (mut at, mut misses, mut steps) = (0, 0, self.ring.len().saturating_mul(STEPS_A_CORNER));
        while self.ring.len() > 3 {
            at %= self.ring.len();
            let [a, b, c] = self.around(at);
            let is_inside = |&(index, point): &Corner| {
                [(a, b), (b, c), (c, a)].iter().all(|(from, to)| turn(from.1, to.1, point) >= 0.0)
                    && ![a.0, b.0, c.0].contains(&index)
            };
            // A corner without a turn goes last, since it gives a triangle without area.
            let (bend, is_stuck) = (turn(a.1, b.1, c.1), misses >= self.ring.len());
            if bend > 0.0 && !dents.iter().any(is_inside) || is_stuck && bend == 0.0 {
                push(out, [a.0, b.0, c.0]);
                self.ring.remove(at);
                misses = 0;
            } else {
                misses += 1;
            }
            at += 1;
            steps = steps.saturating_sub(dents.len() + self.ring.len() / 16);
            if steps == 0 || misses > 2 * self.ring.len() {
                return false;
            }
        }
        // Rounding may turn a last sliver over.
        let [a, b, c] = self.around(0).map(|corner| corner.1);
        let [across, along, _] = minus(c, a);
        turn(a, b, c) >= -1e-6 * across.hypot(along)
    }
}

fn push(out: &mut Vec<[u32; 3]>, [a, b, c]: [u32; 3]) {
    if a != b && b != c && c != a {
        out.push([a, b, c]);
    }
}
