//! Which patches of a hull lie inside the others, told by the crossings of one ray from each.

use super::Mesh;
use super::hull::Patch;
use super::vector::{Vector, minus, plus, times, turn};

/// The rays point up, askew, and start off centre, so that they meet no edge of a regular model.
const SKEW: [f64; 2] = [0.137_035_999, 0.091_159_237];
const START: Vector = [0.287_682_072, 0.331_662_479, 0.380_655_449];
/// Faces that are nearer than this lie on each other.
const TOUCHING: f64 = 1e-7;

/// Where a patch's ray starts.
#[derive(Clone, Copy, Default)]
pub(super) struct Probe {
    pub(super) triangle: usize,
    /// Whether the patch, once it agrees with its first triangle, faces the way that the ray goes.
    pub(super) faces_ray: bool,
    start: Vector,
    bounds: Bounds,
}

type Bounds = [Vector; 2];

/// For each patch, whether its ray crosses an odd number of faces. A hull by itself does not count its own.
pub(super) fn enclosed(mesh: &Mesh, patches: &[Patch]) -> Vec<(Probe, bool)> {
    let [origin, ..] = mesh.corners(0);
    let sheared = |triangle| {
        let shear = |[x, y, z]: Vector| [x - SKEW[0] * z, y - SKEW[1] * z, z];
        mesh.corners(triangle).map(|corner| shear(minus(corner, origin)))
    };
    let probes: Vec<Probe> = patches.iter().map(|patch| Probe::of(mesh, patch, sheared)).collect();
    let (strips, mut is_odd) = (Strips::new(&probes), vec![false; probes.len()]);
    for (number, (patch, own)) in patches.iter().zip(&probes).enumerate() {
        for &(triangle, _) in &patch.members {
            let corners = sheared(triangle);
            for other in strips.within(bounds(corners)) {
                let (Some(probe), Some(is_odd)) = (probes.get(other), is_odd.get_mut(other)) else { continue };
                // Bodies that only overlap are no cavities of each other.
                let is_relevant = !patch.is_closed || other != number && holds(own.bounds, probe.bounds);
                let Some(rise) = rise(probe.start, corners).filter(|_| is_relevant) else { continue };
                // Of two faces on each other, the later is taken to lie above, so that they end up back to back.
                *is_odd ^= if rise.abs() <= TOUCHING { triangle > probe.triangle } else { rise > 0.0 };
            }
        }
    }
    probes.into_iter().zip(is_odd).collect()
}

impl Probe {
    fn of(mesh: &Mesh, patch: &Patch, sheared: impl Fn(usize) -> [Vector; 3]) -> Self {
        let areas = patch.members.iter().map(|&(triangle, is_turned)| {
            let [a, b, c] = sheared(triangle);
            (triangle, if is_turned { -turn(a, b, c) } else { turn(a, b, c) })
        });
        let Some((triangle, area)) = areas.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs())) else {
            return Self::default();
        };
        let shares = sheared(triangle).into_iter().zip(START);
        let start = shares.fold([0.0; 3], |sum, (corner, share)| plus(sum, times(corner, share)));
        let bounds = bounds(patch.members.iter().flat_map(|&(triangle, _)| mesh.corners(triangle)));
        Self { triangle, faces_ray: area > 0.0, start, bounds }
    }
}

/// How far above `start` its ray meets the triangle.
fn rise(start: Vector, [a, b, c]: [Vector; 3]) -> Option<f64> {
    let area = turn(a, b, c);
    let [u, v, w] = [turn(start, b, c), turn(a, start, c), turn(a, b, start)].map(|part| part / area);
    (area != 0.0 && u > 0.0 && v > 0.0 && w > 0.0).then(|| u * a[2] + v * b[2] + w * c[2] - start[2])
}

fn bounds(points: impl IntoIterator<Item = Vector>) -> Bounds {
    points.into_iter().fold([[f64::INFINITY; 3], [f64::NEG_INFINITY; 3]], |[[a, b, c], [d, e, f]], [x, y, z]| {
        [[a.min(x), b.min(y), c.min(z)], [d.max(x), e.max(y), f.max(z)]]
    })
}

fn holds([low, high]: Bounds, [inner_low, inner_high]: Bounds) -> bool {
    minus(inner_low, low).into_iter().chain(minus(high, inner_high)).all(|margin| margin >= 0.0)
}

/// The rays in strips from west to east, each sorted by north, so that a triangle meets only those near it.
struct Strips(Vec<Strip>);

struct Strip {
    west: f64,
    east: f64,
    rays: Vec<(Vector, usize)>,
}

impl Strips {
    fn new(probes: &[Probe]) -> Self {
        let mut rays: Vec<(Vector, usize)> = probes.iter().map(|probe| probe.start).zip(0..).collect();
        rays.sort_by(|a, b| a.0[0].total_cmp(&b.0[0]));
        let strips = rays.chunks(rays.len().isqrt().max(1)).map(|rays| {
            let ([[west, ..], [east, ..]], mut rays) = (bounds(rays.iter().map(|ray| ray.0)), rays.to_vec());
            rays.sort_by(|a, b| a.0[1].total_cmp(&b.0[1]));
            Strip { west, east, rays }
        });
        Self(strips.collect())
    }

    fn within(&self, [[west, south, _], [east, north, _]]: Bounds) -> impl Iterator<Item = usize> {
        let strips = self.0.iter().skip(self.0.partition_point(|strip| strip.east < west));
        strips.take_while(move |strip| strip.west <= east).flat_map(move |Strip { rays, .. }| {
            let rays = rays.iter().skip(rays.partition_point(|ray| ray.0[1] < south));
            rays.take_while(move |ray| ray.0[1] <= north).map(|ray| ray.1)
        })
    }
}
