//! The lines of a cross-section.

use super::{Affine, Position, SAME_POINT, pairs};

#[derive(Clone, Debug)]
pub(crate) struct Outline {
    /// A closed one does not repeat its first point.
    pub(crate) points: Vec<Position>,
    pub(crate) is_closed: bool,
}

impl Outline {
    pub(crate) fn closed(points: impl IntoIterator<Item = Position>) -> Self {
        let mut points: Vec<Position> = points.into_iter().collect();
        if matches!(points.as_slice(), [first, .., last] if (first - last).norm() < SAME_POINT) {
            points.pop();
        }
        Self { points, is_closed: true }
    }

    pub(crate) fn open(points: impl IntoIterator<Item = Position>) -> Self {
        Self { points: points.into_iter().collect(), is_closed: false }
    }

    pub(crate) fn of_corners(corners: impl IntoIterator<Item = [f64; 2]>) -> Self {
        Self::closed(corners.into_iter().map(|[x, y]| Position::new(x, y, 0.0)))
    }

    pub(crate) fn all_moved(section: &[Self], by: &Affine) -> Vec<Self> {
        let moved =
            |outline: &Self| Self { points: outline.points.iter().map(|point| by * point).collect(), ..*outline };
        section.iter().map(moved).collect()
    }

    /// The section at a share of the way between two that are matched.
    pub(crate) fn all_between([from, to]: &[Vec<Self>; 2], share: f64) -> Vec<Self> {
        let between = |(from, to): (&Self, &Self)| Self {
            points: from.points.iter().zip(&to.points).map(|(from, to)| from.lerp(to, share)).collect(),
            ..*from
        };
        from.iter().zip(to).map(between).collect()
    }

    /// Two sections with as many points each, unless they differ in the number of outlines. Where the counts differ,
    /// points correspond by their share of the outline's length.
    pub(crate) fn all_matched(from: &[Self], to: &[Self]) -> Option<[Vec<Self>; 2]> {
        let matched = |(from, to): (&Self, &Self)| {
            if from.points.len() == to.points.len() {
                return (from.clone(), to.clone());
            }
            let mut shares: Vec<f64> =
                [from, to].iter().flat_map(|line| line.shares()).map(|(share, _)| share).collect();
            shares.sort_by(f64::total_cmp);
            shares.dedup();
            (from.resampled(&shares), to.resampled(&shares))
        };
        (from.len() == to.len()).then(|| from.iter().zip(to).map(matched).unzip().into())
    }

    fn shares(&self) -> Vec<(f64, Position)> {
        let course: Vec<_> = self.points.iter().chain(self.points.first().filter(|_| self.is_closed)).collect();
        let length: f64 = pairs(&course).map(|(&a, &b)| (b - a).norm()).sum();
        let later = pairs(&course).scan(0.0, |passed, (&a, &b)| {
            *passed += (b - a).norm();
            Some((if length > 0.0 { *passed / length } else { 1.0 }, *b))
        });
        self.points.first().map(|&first| (0.0, first)).into_iter().chain(later).collect()
    }

    fn resampled(&self, shares: &[f64]) -> Self {
        let own = self.shares();
        let at = |&share: &f64| {
            let next = own.partition_point(|&(passed, _)| passed <= share);
            let &(start, from) = own.get(next.checked_sub(1)?)?;
            Some(own.get(next).map_or(from, |(end, to)| from.lerp(to, (share - start) / (end - start))))
        };
        Self { points: shares.iter().filter_map(at).collect(), ..*self }
    }
}
