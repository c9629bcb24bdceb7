//! A shorter way into a long list of rising numbers.

use std::ops::Range;

/// About this many values share a step, and so mostly a cache line.
const VALUES_PER_STEP: usize = 4;

/// Says where among some rising values a search need look. Searching all of a road's vertices misses the cache at
/// every other level, and took a third of the time of locating.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Shortcut {
    first: f64,
    steps_per_unit: f64,
    /// For each of some equal steps, and for the end, the number of values before it.
    counts: Box<[usize]>,
}

impl Shortcut {
    /// For values that never fall.
    pub(super) fn new<T: Copy>(values: &[T], number: impl Fn(T) -> f64) -> Self {
        let [first, last] = [values.first(), values.last()].map(|value| value.copied().map_or(0.0, &number));
        let steps = values.len() / VALUES_PER_STEP + 1;
        let steps_per_unit = Some(steps as f64 / (last - first)).filter(|scale| scale.is_finite()).unwrap_or(0.0);
        let mut shortcut = Self { first, steps_per_unit, counts: vec![0; steps + 1].into() };
        for &value in values {
            let after = shortcut.step_of(number(value)) + 1;
            shortcut.counts[after] += 1;
        }
        (1..=steps).for_each(|step| shortcut.counts[step] += shortcut.counts[step - 1]);
        shortcut
    }

    /// The values before this range are below `number`, and those after it above.
    #[inline]
    pub(super) fn around(&self, number: f64) -> Range<usize> {
        let step = self.step_of(number);
        self.counts[step]..self.counts[step + 1]
    }

    #[inline]
    fn step_of(&self, number: f64) -> usize {
        (((number - self.first) * self.steps_per_unit) as usize).min(self.counts.len() - 2)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_a_search_of_all_values() {
        let uneven: Vec<f64> = (0..200).map(|index| f64::from(index / 3).powi(3) / 7.0 - 5.0).collect();
        for values in [&uneven[..], &uneven[..3], &[]] {
            let shortcut = Shortcut::new(values, |value| value);
            for number in uneven.iter().flat_map(|&at| [at.next_down(), at, at.next_up()]).chain([f64::MIN, f64::MAX]) {
                let (range, is_below) = (shortcut.around(number), |&value: &f64| value < number);
                assert_eq!(range.start + values[range].partition_point(is_below), values.partition_point(is_below));
            }
        }
    }
}
