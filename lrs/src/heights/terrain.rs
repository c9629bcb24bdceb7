use achsband_alignment::Point;
use achsband_findings::{Findings, fixed, message};

use super::{Knots, with_chainage};
use crate::{Axis, Network};

/// An edge gets a further vertex where the terrain strays from it by more than this.
const TOLERANCE: f64 = 0.02;
const SMALLEST_STEP: f64 = 0.5;

impl Network {
    /// The network with its flat axes laid on a terrain, which is asked for its height at every `step` along them.
    pub fn lifted_onto_terrain(
        &self,
        terrain: impl Fn(Point) -> Option<f64>,
        step: f64,
        findings: &mut Findings,
    ) -> Option<Self> {
        self.lifted(|axis, findings| knots(axis, &terrain, step.max(SMALLEST_STEP), findings), findings)
    }
}

fn knots(axis: &Axis, terrain: impl Fn(Point) -> Option<f64>, step: f64, findings: &mut Findings) -> Knots {
    let (mut knots, mut uncovered) = (Knots::new(), 0.0);
    for (segment, start) in with_chainage(axis) {
        let line = segment.line().curve();
        let vertices = line.vertices().zip(line.distances());
        for ((from, distance), (to, _)) in vertices.clone().zip(vertices.skip(1)) {
            let (length, first) = (from.distance_to(to), start + distance.metres());
            let pieces = (length / step).ceil().max(1.0);
            let shares = (0..=pieces as usize).map(|piece| piece as f64 / pieces);
            let samples: Knots =
                shares.filter_map(|share| Some((first + share * length, terrain(from.towards(to, share))?))).collect();
            uncovered += length * (1.0 - samples.len() as f64 / (pieces + 1.0));
            push_needed(&mut knots, &samples);
        }
    }
    if uncovered > 0.0 && !knots.is_empty() {
        let finding = message!("terrain-lacks-part-of-axis", metres = fixed(uncovered, 0)).warning("heights_extended");
        findings.push(axis.record().blame(finding));
    }
    knots
}

/// Douglas and Peucker's thinning of a profile.
fn push_needed(knots: &mut Knots, samples: &[(f64, f64)]) {
    knots.extend(samples.first());
    let mut open = vec![samples];
    while let Some(piece) = open.pop() {
        let &[first, .., last] = piece else { continue };
        let stray =
            |(at, h): (f64, f64)| (h - first.1 - (last.1 - first.1) * (at - first.0) / (last.0 - first.0)).abs();
        let worst = (1..piece.len() - 1).max_by(|&a, &b| stray(piece[a]).total_cmp(&stray(piece[b])));
        match worst.filter(|&worst| stray(piece[worst]) > TOLERANCE) {
            Some(worst) => open.extend([&piece[worst..], &piece[..=worst]]),
            None => knots.push(last),
        }
    }
}
