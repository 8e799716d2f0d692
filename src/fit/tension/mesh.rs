//! The intervals between the rows, with their tensions.

use std::ops::Range;

use super::piece::Tension;

/// Knot k lies between intervals k - 1 and k. In periodic data the last knot is knot 0.
///
/// A *stretch* is a range of knots or of intervals. In periodic data it may reach across the seam,
/// to numbers below 0 or beyond the last, which [`Mesh::wrap`] brings back.
pub struct Mesh {
    pub lengths: Vec<f64>,
    pub tensions: Vec<Tension>,
    pub is_periodic: bool,
}

pub type Stretch = Range<isize>;

impl Mesh {
    /// The mesh of a cubic spline with knots at `x`.
    pub fn new(x: &[f64], is_periodic: bool) -> Self {
        let lengths: Vec<f64> = x.array_windows().map(|[left, right]| right - left).collect();
        Self { tensions: vec![Tension::new(0.0); lengths.len()], lengths, is_periodic }
    }

    pub fn interval_count(&self) -> usize {
        self.lengths.len()
    }

    pub fn knot_count(&self) -> usize {
        self.interval_count() + usize::from(!self.is_periodic)
    }

    /// The intervals on the left and on the right of a knot.
    pub fn sides(&self, knot: usize) -> [Option<usize>; 2] {
        let count = self.interval_count();
        let left = knot.checked_sub(1).or(self.is_periodic.then_some(count - 1));
        [left, (knot < count).then_some(knot)]
    }

    /// The same, for a knot that is not an end.
    pub fn both_sides(&self, knot: usize) -> Option<[usize; 2]> {
        let [left, right] = self.sides(knot);
        Some([left?, right?])
    }

    /// The knots at the start and at the end of an interval.
    pub fn knots(&self, interval: usize) -> [usize; 2] {
        [interval, if interval + 1 == self.knot_count() { 0 } else { interval + 1 }]
    }

    /// a / h: what s'' at an end of the interval gains for each unit of slope there.
    pub fn stiffness(&self, interval: usize) -> f64 {
        self.tensions[interval].stiffness / self.lengths[interval]
    }

    /// The knot or interval that a number in a stretch stands for.
    pub fn wrap(&self, index: isize) -> usize {
        let count = self.knot_count() as isize;
        (if (0..count).contains(&index) { index } else { index.rem_euclid(count) }) as usize
    }

    /// The knots of an interval, and `reach` more on each side as far as there are any.
    pub fn around(&self, interval: usize, reach: isize) -> Stretch {
        let (start, end) = (interval as isize - reach, interval as isize + 2 + reach);
        if self.is_periodic {
            start..end
        } else {
            start.max(0)..end.min(self.knot_count() as isize)
        }
    }

    pub fn all_knots(&self) -> Stretch {
        0..self.knot_count() as isize
    }

    /// The intervals that touch a stretch of knots, each once.
    pub fn touching(&self, knots: &Stretch) -> impl Iterator<Item = usize> {
        let count = self.interval_count() as isize;
        let intervals = if self.is_periodic {
            knots.start - 1..knots.end.min(knots.start - 1 + count)
        } else {
            (knots.start - 1).max(0)..knots.end.min(count)
        };
        intervals.map(|interval| self.wrap(interval))
    }
}
