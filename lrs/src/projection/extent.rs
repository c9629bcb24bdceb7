//! The stretch of an axis that a whole object lies beside.

use std::collections::BTreeMap;

use achsband_alignment::{Curve, Foot, LineIndex, PlanDistance, Point};

use super::trace::{Chain, Step};
use super::{Nearest, Projection, Projector, Wireframe};
use crate::{Place, Stretch};

/// Edges are cut to this length to choose the axis, and to the next to measure on it. Beside a curve of 20 m radius,
/// the second misses the true v by under 2 mm.
const COARSE: f64 = 10.0;
const FINE: f64 = 0.5;
/// How many stretches are tried, from the one that most vertices are nearest to.
const MOST_TRIALS: usize = 16;
const SAME_PLACE: f64 = 0.001;
/// An edge counts as across the axis if it advances by at most this share of its width.
const MOST_SKEW: f64 = 0.25;

/// Where an object lies along an axis.
#[derive(Clone, Copy, Debug)]
pub struct Extent<'n> {
    stretch: Stretch<'n>,
    v: (f64, f64),
    w: Option<(f64, f64)>,
    overhang: f64,
}

impl<'n> Extent<'n> {
    /// From its first place to its last. Where the object ends in an edge across the axis, `v` is that edge's middle.
    pub fn stretch(&self) -> &Stretch<'n> {
        &self.stretch
    }

    /// The least and the greatest `v`.
    pub fn v(&self) -> (f64, f64) {
        self.v
    }

    /// The least and the greatest `w`, if both the object and the axis have heights.
    pub fn w(&self) -> Option<(f64, f64)> {
        self.w
    }

    /// How far the object reaches past an end of the axis, where no location is.
    pub fn overhang(&self) -> f64 {
        self.overhang
    }
}

type Search<'n> = fn(&LineIndex<'n>, Point, f64, f64) -> Vec<(usize, Foot)>;

/// An object laid along one stretch.
struct Trial<'n> {
    chain: Chain<'n>,
    /// One for each original vertex.
    steps: Vec<Step>,
    mean_separation: f64,
}

impl<'n> Projector<'n> {
    /// The extent of an object on the stretch that is nearest to its vertices on average.
    /// It is too far if no part of it is within reach.
    pub fn extent(&self, object: &Wireframe) -> Nearest<Extent<'n>> {
        let trials = self.trials(object, LineIndex::nearest);
        let Some(best) = trials.first() else { return Nearest::TooFar };
        let rivals = trials[1..].iter().filter(|trial| {
            trial.mean_separation <= best.mean_separation + self.reach.tie && !trial.shares_stretch_with(best)
        });
        let fine = object.subdivided(FINE);
        let Some(nearest) = best.measure(&fine) else { return Nearest::TooFar };
        // Two ways round a ring come to one extent.
        let ends = |extent: &Extent<'_>| {
            [extent.stretch.from(), extent.stretch.to()].map(|end| (end.sector().segment().id(), end.distance()))
        };
        let rivals = rivals.filter_map(|trial| trial.measure(&fine)).filter(|rival| ends(rival) != ends(&nearest));
        Nearest::of(std::iter::once(nearest).chain(rivals))
    }

    /// The extent of an object on each stretch that some part of it is within reach of, the nearest first.
    pub fn extents(&self, object: &Wireframe) -> Vec<Extent<'n>> {
        let (trials, fine) = (self.trials(object, LineIndex::all_within), object.subdivided(FINE));
        let is_new = |(index, trial): &(usize, &Trial<'n>)| {
            !trials[..*index].iter().any(|nearer| trial.shares_stretch_with(nearer))
        };
        trials.iter().enumerate().filter(is_new).filter_map(|(_, trial)| trial.measure(&fine)).collect()
    }

    /// The nearest first.
    fn trials(&self, object: &Wireframe, search: Search<'n>) -> Vec<Trial<'n>> {
        let (coarse, originals) = (object.subdivided(COARSE), object.vertices.len());
        let mut seeds: BTreeMap<usize, Vec<(usize, Foot)>> = BTreeMap::new();
        for (vertex, &point) in coarse.vertices.iter().enumerate() {
            for (line, foot) in search(&self.index, point, self.reach.distance, self.reach.tie) {
                seeds.entry(line).or_default().push((vertex, foot));
            }
        }
        let mut trials = Vec::new();
        while let Some((&line, most)) = seeds.iter().max_by_key(|(_, seeds)| seeds.len()) {
            let Some(&(vertex, foot)) = most.get(most.len() / 2).filter(|_| trials.len() < MOST_TRIALS) else { break };
            let (axis, segment) = self.segments[line];
            let chain = Chain::new(axis);
            let mut steps = chain.trace(&coarse, vertex, chain.step(segment, foot));
            for (&line, seeds) in seeds.iter_mut().filter(|(line, _)| std::ptr::eq(self.segments[**line].0, axis)) {
                let step = |foot| chain.step(self.segments[line].1, foot);
                seeds.retain(|&(vertex, foot)| !chain.is_near(step(foot), steps[vertex]));
            }
            steps.truncate(originals);
            let mean_separation = steps.iter().map(|step| step.foot.separation()).sum::<f64>() / originals as f64;
            trials.push(Trial { chain, steps, mean_separation });
        }
        trials.sort_by(|a, b| a.mean_separation.total_cmp(&b.mean_separation));
        trials
    }
}

impl<'n> Trial<'n> {
    fn shares_stretch_with(&self, other: &Self) -> bool {
        std::ptr::eq(self.chain.axis, other.chain.axis)
            && self.steps.iter().zip(&other.steps).all(|(&a, &b)| self.chain.is_near(a, b))
    }

    fn measure(&self, fine: &Wireframe) -> Option<Extent<'n>> {
        let by_separation =
            |a: &(usize, &Step), b: &(usize, &Step)| a.1.foot.separation().total_cmp(&b.1.foot.separation());
        let (seed, &step) = self.steps.iter().enumerate().min_by(by_separation)?;
        let steps = self.chain.trace(fine, seed, step);
        let project = |(step, &point): (&Step, _)| {
            Some(Projection { place: self.chain.axis.place_of_foot(step.segment, step.foot, point)?, point })
        };
        let found: Vec<Projection<'n>> = steps.iter().zip(&fine.vertices).map(project).collect::<Option<_>>()?;
        let (first, last) = range(steps.iter().map(|step| step.chainage))?;
        let at = |chainage: f64| {
            let there =
                steps.iter().zip(&found).filter(move |(step, _)| (step.chainage - chainage).abs() <= SAME_PLACE);
            there.map(|(_, found)| found)
        };
        let (left, right) = range(found.iter().map(|found| found.place.v()))?;
        // The end of a long area is seldom quite square, and its foremost corner is not its middle.
        let skew =
            if last - first > right - left && fine.edges().count() >= fine.vertices.len() { MOST_SKEW } else { 0.0 };
        let end = |chainage: f64| {
            let corner = middle(at(chainage))?;
            let places =
                steps.iter().zip(&found).map(|(step, found)| ((step.chainage - chainage).abs(), found.place.v()));
            let edge = places.filter(|(behind, v)| *behind <= SAME_PLACE + skew * (v - corner.v()).abs());
            range(edge.map(|(_, v)| v)).map(|(left, right)| corner.with_offsets((left + right) / 2.0, corner.w()))
        };
        // No two locations bound a stretch over the start of a ring, so that is the whole ring.
        let jumps = |length: &f64| {
            fine.edges().any(|(a, b)| (steps[a].chainage - steps[b].chainage).abs() > length / 2.0 + FINE)
        };
        let (axis, ends) = (self.chain.axis, [end(first)?, end(last)?]);
        let last_segment = axis.segments().len() - 1;
        let whole =
            [(0, PlanDistance::default()), (last_segment, axis.segments()[last_segment].line().curve().length())];
        let [from, to] = match self.chain.ring_length().filter(jumps) {
            Some(_) => [0, 1]
                .map(|end| Some(axis.place_at(whole[end].0, whole[end].1)?.with_offsets(ends[end].v(), ends[end].w()))),
            None => ends.map(Some),
        };
        Some(Extent {
            stretch: from?.stretch_to(to?).ok()?,
            v: (left, right),
            w: range(found.iter().filter_map(Projection::w)),
            overhang: at(first)
                .chain(at(last))
                .filter(|found| found.is_past_end() && self.chain.ring_length().is_none())
                .map(Projection::residual)
                .fold(0.0, f64::max),
        })
    }
}

/// The place in the middle of some projections that lie abreast, at the height of the highest.
fn middle<'p, 'n: 'p>(abreast: impl Iterator<Item = &'p Projection<'n>> + Clone) -> Option<Place<'n>> {
    let (left, right) = range(abreast.clone().map(|found| found.place.v()))?;
    let (_, top) = range(abreast.clone().map(|found| found.place.w()))?;
    abreast.map(|found| found.place.with_offsets((left + right) / 2.0, top)).next()
}

fn range(values: impl Iterator<Item = f64>) -> Option<(f64, f64)> {
    values.map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}
