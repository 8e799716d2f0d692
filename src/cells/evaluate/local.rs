//! From the functions that are active on one interval to those of the whole space.

use crate::space::Space;

/// One row of an evaluator of B-splines or transition functions.
///
/// In a periodic space the numbers wrap, and a B-spline is the sum of its copies on the interval.
pub struct LocalRow<'a> {
    values: &'a [f64],
    first: usize,
    dimension: usize,
}

impl<'a> LocalRow<'a> {
    pub fn new(space: &Space, interval: usize, values: &'a [f64]) -> Self {
        Self {
            values: &values[..space.sections()[interval].order()],
            first: space.first_on(interval),
            dimension: space.dimension(),
        }
    }

    /// The number before wrapping of the first B-spline in each period that the row reaches.
    #[inline]
    fn periods(&self) -> impl Iterator<Item = usize> {
        (0..self.first + self.values.len()).step_by(self.dimension)
    }

    /// A B-spline, given a row of them.
    #[inline]
    pub fn basis(&self, index: usize) -> f64 {
        if self.values[0].is_nan() {
            return f64::NAN;
        }
        self.periods()
            .filter_map(|start| self.values.get((start + index).wrapping_sub(self.first)))
            .fold(0.0, |sum, value| sum + value)
    }

    /// The sum of the B-splines from `index` on, given a row of transition functions.
    pub fn transition(&self, index: usize) -> f64 {
        if index == 0 || self.values[0].is_nan() {
            return self.values[0];
        }
        let tail =
            |from: usize| self.values.get(from.saturating_sub(self.first)).copied().unwrap_or(0.0);
        self.periods()
            .fold(0.0, |sum, start| sum + (tail(start + index) - tail(start + self.dimension)))
    }
}
