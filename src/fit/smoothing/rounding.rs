//! Rounds control points to doubles in such a way that the spline keeps its shape and its bounds.
//!
//! Where a bound binds, the nearest doubles miss it half of the time. That would give an increasing
//! spline a maximum and a minimum, side by side. So each inequality that fails is mended from left
//! to right, by moving the last control point that can mend it with a small move. A later one
//! leaves the earlier inequalities as they are.

use super::Formulation;
use super::shape::Certificate;
use crate::real::{Real, largest};

/// The furthest that a control point is moved, as a share of the largest.
const FURTHEST: f64 = 32.0 * f64::EPSILON;
/// The same under a bound on the second derivative, unless a requirement must hold to rounding. On a straight
/// stretch, slopes that are rounded and may not fall must rise, and the moves add up.
const FURTHEST_TO_BEND: f64 = 1e-10;
/// One pass nearly always serves. More are for a move that undoes an earlier one.
const MOST_PASSES: usize = 8;

/// The doubles nearest to `c`, but zero for what is only the error of a solve under bounds.
pub fn nearest<T: Real>(c: &[T], has_bounds: bool) -> Vec<f64> {
    // Bounds are met to 2^-72, so what is left of a zero is below 2^-64 of the size.
    let noise = has_bounds.then(|| T::top_exponent(c).max(0) - 64);
    let is_noise = |c: &T| noise.is_some_and(|noise| c.exponent() < noise);
    c.iter().map(|c| if is_noise(c) { 0.0 } else { c.to_f64() }).collect()
}

impl<T: Real> Certificate<T> {
    /// By how much `c` fails an inequality, if by more than the error of its entries.
    fn shortfall(&self, row: usize, c: &[f64]) -> Option<f64> {
        /// The entries of a row are right to more bits than this.
        const BITS: i64 = 68;
        let (mut shortfall, mut size) = (T::from(self.levels[row]), 0f64);
        for (unknown, entry) in self.rows.terms(row, c.len()) {
            shortfall -= entry * c[unknown].into();
            size = size.max(c[unknown].abs());
        }
        Some(shortfall.to_f64()).filter(|&shortfall| shortfall > size.scaled(-BITS))
    }

    pub fn mend(&self, formulation: &Formulation, c: &mut [f64]) {
        self.held.iter().for_each(|&(unknown, level)| c[unknown] = level);
        let (given, all) = (c.to_vec(), Vec::from_iter(0..self.rows.len()));
        let bends = |&row: &usize| formulation.bounds[self.sources[row].1].derivative == 2;
        let may_bend = all.iter().any(bends) && formulation.requirements.is_empty();
        if !self.mend_within(&all, if may_bend { FURTHEST_TO_BEND } else { FURTHEST }, c) {
            // A second derivative that is mended only in part is further off than the nearest doubles.
            c.copy_from_slice(&given);
            self.mend_within(
                &Vec::from_iter(all.into_iter().filter(|row| !bends(row))),
                FURTHEST,
                c,
            );
        }
    }

    /// Moves no control point by more than this `share` of the largest. Gives whether all of `rows` hold.
    fn mend_within(&self, rows: &[usize], share: f64, c: &mut [f64]) -> bool {
        let (given, reach) = (c.to_vec(), share * largest(c.iter().copied()));
        for _ in 0..MOST_PASSES {
            let mut has_moved = false;
            for &row in rows {
                let Some(shortfall) = self.shortfall(row, c) else { continue };
                let terms = self.rows.terms(row, c.len());
                let moves = terms.map(|(unknown, entry)| (unknown, shortfall / entry.to_f64()));
                let is_small = |&(k, step): &(usize, f64)| (c[k] + step - given[k]).abs() <= reach;
                let Some((unknown, step)) = moves.filter(is_small).last() else { continue };
                c[unknown] += step;
                if self.shortfall(row, c).is_some() {
                    c[unknown] =
                        if step > 0.0 { c[unknown].next_up() } else { c[unknown].next_down() };
                }
                has_moved = true;
            }
            if !has_moved {
                break;
            }
        }
        rows.iter().all(|&row| self.shortfall(row, c).is_none())
    }
}
