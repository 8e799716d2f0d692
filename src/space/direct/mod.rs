//! The direct route to the transition functions, for sections that are polynomials and a
//! [pair](crate::section::Pair) of further functions, all of one order.
//!
//! Their B-splines follow from an integral recurrence that does not cancel, so it needs neither a
//! system of equations nor a witness, and many intervals go through it side by side in vector lanes.
//! `window` lays the intervals out, `recurrence` runs it, and the rest reads off the results.
//!
//! An interval that does not qualify is given a length that is not a number. That spreads to
//! exactly the transition functions that cross it, and their intervals are left to the general
//! solver. So the route of an interval, and every bit of its result, depends on the space alone.

mod expansion;
mod recurrence;
#[cfg(test)]
mod tests;
mod window;

use smallvec::SmallVec;

pub use self::expansion::{Centred, LaneSeries};
pub(super) use self::recurrence::Goal;
use self::recurrence::Recurrence;
use self::window::Window;
use super::Space;
use super::piece::Row;
use crate::real::{DoubleDouble, Real, ZERO_EXPONENT};
use crate::section::Pair;

/// The highest order. Beyond it [`lost_bits`] leaves too few for the accuracy promise.
pub const HIGHEST_ORDER: usize = 12;

/// The knot intervals in a batch. With more, its numbers would not stay in the nearest caches.
const LANES: usize = 64;

/// A number for each knot interval, with room to read a support's length past the last.
type PerLane = crate::real::lanes::Column<{ LANES + 16 }>;

/// A bound on the bits that the recurrence loses, relative to the largest coefficient of each
/// generator. Each level takes differences of functions that may be as close as 1 / order, and a
/// series has terms up to cosh z times its sum. The tests hold the route to this bound.
fn lost_bits(order: usize) -> i64 {
    12 + 2 * order as i64
}

/// The transition functions on several intervals at once, in double-double.
pub struct Batch<'a> {
    window: Window<'a>,
    recurrence: Recurrence,
}

impl<'a> Batch<'a> {
    /// `None` if no interval of the space could be in a batch, or results with more than `above`
    /// bits are wanted.
    pub(super) fn new(space: &'a Space, above: i64) -> Option<Self> {
        Self::before_weights(space, above).filter(|_| space.weights().is_none())
    }

    /// The same for the B-splines that the space would have without its weights.
    pub(super) fn before_weights(space: &'a Space, above: i64) -> Option<Self> {
        let order = space.max_order();
        (above < DoubleDouble::BITS && (2..=HIGHEST_ORDER).contains(&order) && space.0.has_pairs)
            .then(|| Self { window: Window::new(space), recurrence: Recurrence::new(order) })
    }

    /// Takes as many of `intervals`, which increase, as there is room for, and at least one.
    pub(super) fn solve(&mut self, intervals: &[usize], goal: Goal) -> usize {
        self.window.lay_out(intervals);
        self.recurrence.run(&self.window, goal);
        self.members().len()
    }

    /// The intervals that were taken, each with its lane.
    pub fn members(&self) -> &[(usize, usize)] {
        &self.window.members
    }

    /// The B-splines that are not zero on a lane's interval, at its left end. Gives whether the
    /// interval qualifies.
    #[inline(always)]
    pub(super) fn basis_at_left(&self, lane: usize, values: &mut [DoubleDouble]) -> bool {
        let mut sum = self.window.radius.get(lane).to_f64();
        for (value, [at_left, _]) in values.iter_mut().zip(&self.recurrence.basis_at_ends) {
            *value = at_left.get(lane);
            sum += value.to_f64();
        }
        !sum.is_nan()
    }

    /// The lane of an interval, in a new batch if it is not in this one. While intervals are asked
    /// for one after another, each batch takes twice as many as the last.
    fn lane_of(&mut self, interval: usize) -> usize {
        let members = self.members();
        let position = members.first().and_then(|first| interval.checked_sub(first.0));
        if let Some(&(_, lane)) = position.and_then(|position| members.get(position)) {
            return lane;
        }
        let count =
            if position == Some(members.len()) { (2 * members.len()).min(LANES) } else { 2 };
        let end = self.window.space.sections().len().min(interval + count);
        self.solve(&(interval..end).collect::<SmallVec<[usize; LANES]>>(), Goal::Everything);
        self.members()[0].1
    }

    /// If an interval qualifies, the coefficients of its transition functions in the
    /// section's generators, and for each generator the exponent of their error.
    pub(super) fn coefficients<T: Real>(
        &mut self,
        interval: usize,
    ) -> Option<(SmallVec<[T; 12]>, Row<i64>)> {
        let lane = self.lane_of(interval);
        let (space, order) = (self.window.space, self.recurrence.order);
        let pair = space.sections()[interval].pair(self.window.radius.get(lane).to_f64())?;
        let ends = self.recurrence.ends[order - 2].each_ref();
        let ends = ends.map(|[left, right]| [left.get(lane), right.get(lane)]);
        // The coefficient of a boundary layer is right relative to itself, however small it is.
        let layers = if matches!(pair, Pair::Layers { .. }) { 2 } else { 0 };
        let mut sizes: Row<i64> =
            (0..order).map(|k| if k < order - layers { 0 } else { ZERO_EXPONENT }).collect();
        let mut all = SmallVec::new();
        for function in 0..order - 1 {
            let mut row = [DoubleDouble::ZERO; HIGHEST_ORDER];
            for (value, lanes) in row.iter_mut().zip(self.recurrence.function(function)) {
                *value = lanes.get(lane);
            }
            pair.to_generators(ends, &mut row[..order]);
            for (size, value) in sizes.iter_mut().zip(row) {
                *size = value.exponent().max(*size);
                all.push(value.convert());
            }
        }
        let is_sound = sizes.iter().all(|size| size.abs() <= DoubleDouble::RANGE)
            && self.window.radius.get(lane).is_finite();
        sizes.iter_mut().for_each(|size| *size += lost_bits(order) - DoubleDouble::BITS);
        is_sound.then_some((all, sizes))
    }
}
