//! Makes s'' continuous at the peaks of the data, where the slope has to be zero.

use super::search::{SIGMA, Search};
use super::shape::Column;

/// The relative mismatch of s'' at which an extremum counts as C2, and the sweeps spent on it.
const MATCHED: f64 = 1e-12;
const SWEEPS: usize = 60;

impl Search {
    /// |s''| on the two sides of a knot whose slope is pinned to zero.
    fn bends(&self, column: usize, knot: usize) -> [f64; 2] {
        self.wishes(&self.columns[column], knot)
            .map(|wish| wish.map_or(0.0, |(j, wish)| self.stiffness[j].weight * wish.abs()))
    }

    fn is_matched(&self, column: usize, knot: usize) -> bool {
        let [left, right] = self.bends(column, knot);
        (left - right).abs() <= MATCHED * left.max(right)
    }

    /// Makes s'' continuous at an extremum, by raising the tension on its flatter side.
    fn match_bends(&mut self, column: usize, knot: usize) {
        let bends = self.bends(column, knot);
        let side = usize::from(bends[1] < bends[0]);
        let Some(interval) = self.sides(knot)[side] else { return };
        let start = self.stiffness[interval].sigma;
        let mut excess = |sigma: f64| {
            self.set(interval, sigma);
            self.settle();
            let bends = self.bends(column, knot);
            (sigma, (bends[side] - bends[1 - side]) / bends[1 - side])
        };
        let (mut low, mut high) = (excess(start), excess(2.0 * start + 1.0));
        while high.1 < 0.0 && high.0 < SIGMA.1 / 4.0 {
            (low, high) = (high, excess(4.0 * high.0));
        }
        // False position, with the Illinois rule.
        for _ in 0..50 {
            if low.1 * high.1 >= 0.0 || high.1.abs() < MATCHED / 16.0 {
                break;
            }
            let next = excess((low.0 * high.1 - high.0 * low.1) / (high.1 - low.1));
            (low, high) = (if next.1 * high.1 < 0.0 { high } else { (low.0, low.1 / 2.0) }, next);
        }
        if !self.is_matched(column, knot) {
            self.set(interval, start);
        }
        self.tighten();
    }

    /// The columns that have a curved extremum at a knot.
    fn extrema(&self, knot: usize) -> impl Iterator<Item = usize> {
        let is_curved = move |column: &Column| {
            column.pinned[knot]
                && column.slopes[knot] == [0.0; 2]
                && self.sides(knot).iter().all(|side| side.is_some_and(|j| !column.straight[j]))
        };
        (0..self.columns.len()).filter(move |&index| is_curved(&self.columns[index]))
    }

    /// Tunes tensions until every extremum that can be is C2.
    pub fn smooth_extrema(&mut self) {
        // One ratio of tensions can serve only one column.
        let lone = |knot: usize| {
            Some((self.extrema(knot).next()?, knot)).filter(|_| self.extrema(knot).count() == 1)
        };
        let mut extrema: Vec<(usize, usize)> =
            (0..self.columns[0].slopes.len()).filter_map(lone).collect();
        let before = self.stiffness.clone();
        for _ in 0..SWEEPS {
            if extrema.iter().all(|&(column, knot)| self.is_matched(column, knot)) {
                return;
            }
            for &(column, knot) in &extrema {
                if !self.is_matched(column, knot) {
                    self.match_bends(column, knot);
                }
            }
            extrema.reverse();
        }
        // The extrema ask for more than any tensions can give, so they stay C1 at no extra tension.
        before
            .iter()
            .enumerate()
            .for_each(|(interval, stiffness)| self.set(interval, stiffness.sigma));
        self.tighten();
    }

    /// The continuity that every column can have at an inner knot.
    pub fn continuity(&self, knot: usize) -> i32 {
        let of_column = |(index, column): (usize, &Column)| match column.slopes[knot] {
            [left, right] if left != right => 0,
            _ if !column.pinned[knot]
                || self.sides(knot).iter().flatten().all(|&j| column.straight[j]) =>
            {
                2
            }
            _ => {
                1 + i32::from(
                    self.extrema(knot).any(|extremum| extremum == index)
                        && self.is_matched(index, knot),
                )
            }
        };
        self.columns.iter().enumerate().map(of_column).min().unwrap_or(2)
    }
}
