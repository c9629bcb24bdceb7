//! A curve cut into chords, which remembers its parameter and its true tangents.

use super::{Affine, Position, SAME_POINT, Vector, pairs};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub(crate) point: Position,
    pub(crate) parameter: f64,
    /// The unit tangents before and after the point. They differ at a kink.
    pub(crate) arriving: Vector,
    pub(crate) leaving: Vector,
    /// How far a cant turns the cross-section, in radians. Positive raises the right.
    pub(crate) bank: f64,
}

/// Its parameter never falls.
#[derive(Clone, Debug, Default)]
pub(crate) struct Path(pub(crate) Vec<Node>);

impl Path {
    /// Straight edges, each of which counts 1.
    pub(crate) fn through(points: &[Position]) -> Self {
        let node = |point, parameter, along| Node { point, parameter, arriving: along, leaving: along, bank: 0.0 };
        let mut path = Self(points.first().map(|&first| node(first, 0.0, Vector::x())).into_iter().collect());
        for ((from, &to), number) in pairs(points).zip(1..) {
            let is_first = path.0.len() == 1;
            let Some((along, last)) = (to - from).try_normalize(1e-12).zip(path.0.last_mut()) else { continue };
            (last.arriving, last.leaving) = (if is_first { along } else { last.arriving }, along);
            path.0.push(node(to, f64::from(number), along));
        }
        path
    }

    /// A curve at rising parameters.
    pub(crate) fn sampled(at: impl Fn(f64) -> Position, parameters: &[f64]) -> Self {
        let node = |(index, &parameter): (usize, &f64)| {
            let point = at(parameter);
            let towards = |other: &f64| (at(parameter + (other - parameter) * 1e-3) - point).try_normalize(0.0);
            let back = index.checked_sub(1).and_then(|before| towards(parameters.get(before)?)).map(|back| -back);
            let leaving = parameters.get(index + 1).and_then(towards).or(back).unwrap_or(Vector::x());
            Node { point, parameter, arriving: back.unwrap_or(leaving), leaving, bank: 0.0 }
        };
        Self(parameters.iter().enumerate().map(node).collect())
    }

    pub(crate) fn points(&self) -> impl Iterator<Item = Position> {
        self.0.iter().map(|node| node.point)
    }

    pub(crate) fn range(&self) -> [f64; 2] {
        [self.0.first(), self.0.last()].map(|end| end.map_or(0.0, |node| node.parameter))
    }

    pub(crate) fn is_closed(&self) -> bool {
        matches!(self.0.as_slice(), [first, _, .., last] if (first.point - last.point).norm() < SAME_POINT)
    }

    /// The same with its parameter going evenly from 0 to `span`.
    pub(crate) fn spanning(mut self, span: f64) -> Self {
        let [start, end] = self.range();
        let rate = if end > start { span / (end - start) } else { 0.0 };
        self.0.iter_mut().for_each(|node| node.parameter = (node.parameter - start) * rate);
        self
    }

    /// The same with its length as its parameter.
    pub(crate) fn by_length(mut self) -> Self {
        let mut before: Option<Node> = None;
        for node in &mut self.0 {
            node.parameter = before.map_or(0.0, |before| before.parameter + (node.point - before.point).norm());
            before = Some(*node);
        }
        self
    }

    pub(crate) fn reversed(self) -> Self {
        let [_, end] = self.range();
        let turned = |node: Node| Node {
            parameter: end - node.parameter,
            arriving: -node.leaving,
            leaving: -node.arriving,
            ..node
        };
        Self(self.0.into_iter().rev().map(turned).collect())
    }

    /// The map must be rigid.
    pub(crate) fn moved(mut self, by: &Affine) -> Self {
        for node in &mut self.0 {
            (node.point, node.arriving, node.leaving) = (by * node.point, by * node.arriving, by * node.leaving);
        }
        self
    }

    /// Goes on along another, over a gap if there is one, and counts the parameter on.
    pub(crate) fn append(&mut self, other: Self) {
        let ([_, end], [start, _]) = (self.range(), other.range());
        let mut nodes =
            other.0.into_iter().map(|node| Node { parameter: node.parameter - start + end, ..node }).peekable();
        if let Some(last) = self.0.last_mut()
            && let Some(first) = nodes.next_if(|first| (first.point - last.point).norm() < 10.0 * SAME_POINT)
        {
            last.leaving = first.leaving;
        }
        self.0.extend(nodes);
    }

    /// The node at a parameter, or the nearer end. At a kink both tangents are kept.
    pub(crate) fn at(&self, parameter: f64) -> Option<Node> {
        let next = self.0.partition_point(|node| node.parameter < parameter);
        let (before, after) = (next.checked_sub(1).and_then(|before| self.0.get(before)), self.0.get(next));
        let Some((before, after)) = before.zip(after).filter(|(_, after)| after.parameter > parameter) else {
            return after.or(before).copied();
        };
        let share = (parameter - before.parameter) / (after.parameter - before.parameter);
        let along = before.leaving.lerp(&after.arriving, share).try_normalize(1e-9).unwrap_or(before.leaving);
        let (point, bank) = (before.point.lerp(&after.point, share), before.bank + (after.bank - before.bank) * share);
        Some(Node { point, parameter, arriving: along, leaving: along, bank })
    }

    /// The part that lies between two parameters, in their order. Its ends are no kinks.
    pub(crate) fn between(&self, from: f64, to: f64) -> Self {
        if from > to {
            return self.between(to, from).reversed();
        }
        let [start, end] = [from, to].map(|limit| self.0.partition_point(|node| node.parameter <= limit));
        let inner = self.0.get(start..end).unwrap_or_default();
        let (mut first, mut last) = (self.at(from), self.at(to));
        let mut inner = inner.iter().copied().peekable();
        // A limit that rounding has put just past a kink must not turn the end.
        let is_at =
            |node: &Node, end: Option<Node>| end.is_some_and(|end| (end.point - node.point).norm() < SAME_POINT);
        first = inner.next_if(|node| is_at(node, first)).or(first);
        let mut inner: Vec<Node> = inner.collect();
        last = inner.pop_if(|node| is_at(node, last)).or(last);
        let first = first.map(|node| Node { arriving: node.leaving, ..node });
        Self(first.into_iter().chain(inner).chain(last.map(|node| Node { leaving: node.arriving, ..node })).collect())
    }

    /// The parameter at which it comes nearest to a point.
    pub(crate) fn parameter_of(&self, point: Position) -> f64 {
        let foot = |(a, b): (&Node, &Node)| {
            let chord = b.point - a.point;
            let share = ((point - a.point).dot(&chord) / chord.norm_squared().max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
            ((a.point + chord * share - point).norm(), a.parameter + (b.parameter - a.parameter) * share)
        };
        pairs(&self.0).map(foot).min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0.0, |(_, parameter)| parameter)
    }
}
