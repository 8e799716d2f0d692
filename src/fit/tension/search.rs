//! Chooses a tension for each interval.
//!
//! s'' is continuous at a knot when its slope is the mean of what the two intervals there *wish*,
//! weighted by their stiffness. An interval wishes for the slope that would make its s'' zero. One
//! that loses its shape is a *victim*, and the one whose tension must rise is the *culprit*.
//!
//! The search runs on the slopes at the knots, in doubles. A change of tension fades within a few
//! dozen knots, so each is followed only that far, and the whole takes linear time.

use std::collections::VecDeque;

use super::shape::{Column, Stiffness, sign};

/// The first tension that is tried, and the last, which is near the limit for a section.
pub const SIGMA: (f64, f64) = (0.5, 1e11);
/// Bisections with which a tension is lowered again, to within 2% of what is needed.
const BISECTIONS: usize = 6;

pub struct Search {
    pub lengths: Vec<f64>,
    pub stiffness: Vec<Stiffness>,
    pub columns: Vec<Column>,
    is_periodic: bool,
    /// Intervals on which something has moved since they were last judged, and a mark on each.
    moved: Vec<usize>,
    is_moved: Vec<bool>,
    queue: VecDeque<usize>,
    is_queued: Vec<bool>,
}

impl Search {
    /// The intervals on the left and right of a knot.
    pub fn sides(&self, knot: usize) -> [Option<usize>; 2] {
        let count = self.lengths.len();
        [
            knot.checked_sub(1).or(self.is_periodic.then(|| count - 1)),
            Some(knot).filter(|&knot| knot < count),
        ]
    }

    fn knots(&self, interval: usize) -> [usize; 2] {
        [
            interval,
            if self.is_periodic && interval + 1 == self.lengths.len() { 0 } else { interval + 1 },
        ]
    }

    /// For the interval on each side of a knot: its number, and the slope that it would like there.
    pub fn wishes(&self, column: &Column, knot: usize) -> [Option<(usize, f64)>; 2] {
        let sides = self.sides(knot);
        [0, 1].map(|side| {
            sides[side]
                .map(|j| (j, self.stiffness[j].easy_slope(column.secants[j], column.ends(j)[side])))
        })
    }

    fn disturb(&mut self, interval: usize, except: usize) {
        if !std::mem::replace(&mut self.is_moved[interval], true) {
            self.moved.push(interval);
        }
        for knot in self.knots(interval) {
            if knot != except && !std::mem::replace(&mut self.is_queued[knot], true) {
                self.queue.push_back(knot);
            }
        }
    }

    pub fn set(&mut self, interval: usize, sigma: f64) {
        self.stiffness[interval] = Stiffness::new(sigma, self.lengths[interval]);
        self.disturb(interval, usize::MAX);
    }

    /// Gauss-Seidel steps, until s'' is continuous again at every free knot.
    pub fn settle(&mut self) {
        while let Some(knot) = self.queue.pop_front() {
            self.is_queued[knot] = false;
            let mut has_moved = false;
            for index in 0..self.columns.len() {
                let column = &self.columns[index];
                if column.pinned[knot] {
                    continue;
                }
                let wishes = self.wishes(column, knot).into_iter().flatten();
                let total: f64 = wishes.clone().map(|(j, _)| self.stiffness[j].weight).sum();
                let parts = wishes.map(|(j, wish)| {
                    (self.stiffness[j].weight / total, wish, column.secants[j].abs())
                });
                let (slope, size) = parts.fold((0.0, 0.0), |(sum, size), (share, wish, secant)| {
                    (sum + share * wish, size + share * (wish.abs() + secant))
                });
                has_moved |=
                    (slope - column.slopes[knot][0]).abs() > 1e-14 * size + f64::MIN_POSITIVE;
                self.columns[index].slopes[knot] = [slope; 2];
            }
            for interval in self.sides(knot).into_iter().flatten().filter(|_| has_moved) {
                self.disturb(interval, knot);
            }
        }
    }

    /// The interval whose tension must rise, if a column loses its shape on this one.
    fn culprit(&self, column: &Column, interval: usize) -> Option<usize> {
        let (secant, ends, stiffness) =
            (column.secants[interval], column.ends(interval), &self.stiffness[interval]);
        if column.straight[interval] {
            return None;
        }
        for (end, knot) in self.knots(interval).into_iter().enumerate() {
            let wishes = self.wishes(column, knot);
            let bend = column.bend
                * [1.0, -1.0][end]
                * (stiffness.easy_slope(secant, ends[1 - end]) - ends[end]);
            let is_natural = !column.pinned[knot] && wishes.contains(&None);
            let is_backward = sign(secant) * ends[end] < 0.0;
            if is_backward || (bend < -1e-14 * secant.abs() && !is_natural) {
                // At a free knot, blame the side whose wish strays furthest the wrong way.
                let stray = |&(j, wish): &(usize, f64)| {
                    if is_backward {
                        -sign(secant) * wish
                    } else {
                        (wish - column.secants[j]).abs()
                    }
                };
                let worst =
                    wishes.into_iter().flatten().max_by(|a, b| stray(a).total_cmp(&stray(b)));
                return worst
                    .filter(|_| !column.pinned[knot])
                    .map_or(Some(interval), |worst| Some(worst.0));
            }
        }
        stiffness
            .turning_slope(self.lengths[interval], secant, ends)
            .filter(|slope| sign(secant) * slope < -1e-14 * secant.abs())
            .map(|_| interval)
    }

    /// Settles, and gives the intervals that need more tension among those that have moved.
    fn culprits(&mut self) -> Vec<usize> {
        self.settle();
        let mut culprits = Vec::new();
        while let Some(interval) = self.moved.pop() {
            self.is_moved[interval] = false;
            culprits.extend(
                self.columns
                    .iter()
                    .filter_map(|column| self.culprit(column, interval))
                    .map(|culprit| (culprit, interval)),
            );
        }
        culprits.retain(|&(culprit, _)| self.stiffness[culprit].sigma < SIGMA.1);
        // A victim is judged again even if the cure turns out not to move it.
        culprits.iter().for_each(|&(_, victim)| self.disturb(victim, usize::MAX));
        let mut culprits: Vec<usize> = culprits.into_iter().map(|pair| pair.0).collect();
        culprits.sort_unstable();
        culprits.dedup();
        culprits
    }

    /// Raises tensions until every column has its shape.
    pub fn tighten(&mut self) {
        while let culprits @ [_, ..] = &self.culprits()[..] {
            for &interval in culprits {
                self.set(interval, (1.25 * self.stiffness[interval].sigma).clamp(SIGMA.0, SIGMA.1));
            }
        }
    }

    /// Takes back what the steps of [`Self::tighten`] gave an interval beyond its need.
    fn slacken(&mut self, interval: usize) {
        let (mut low, mut high) = (0.0, self.stiffness[interval].sigma);
        for trial in 0..=BISECTIONS {
            let sigma = if trial == 0 { 0.0 } else { f64::midpoint(low, high) };
            if high == 0.0 {
                return;
            }
            self.set(interval, sigma);
            *(if self.culprits().is_empty() { &mut high } else { &mut low }) = sigma;
        }
        self.set(interval, high);
        self.tighten();
    }

    /// Finds the least tensions at which every column has its shape.
    pub fn new(lengths: Vec<f64>, columns: Vec<Column>, is_periodic: bool) -> Self {
        let (count, knots) = (lengths.len(), columns[0].slopes.len());
        let stiffness = lengths.iter().map(|&length| Stiffness::new(0.0, length)).collect();
        let (moved, is_moved, queue, is_queued) =
            (Vec::new(), vec![false; count], VecDeque::new(), vec![false; knots]);
        let mut search =
            Self { lengths, stiffness, columns, is_periodic, moved, is_moved, queue, is_queued };
        (0..count).for_each(|interval| search.disturb(interval, usize::MAX));
        search.tighten();
        (0..count).for_each(|interval| search.slacken(interval));
        search
    }
}
