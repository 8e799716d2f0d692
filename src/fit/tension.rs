//! Chooses a tension for each interval, so that the interpolant keeps the shape of the data.
//!
//! The search runs on the slopes at the knots, in doubles. A change of tension fades within a few
//! dozen knots, so each is followed only that far, and the whole takes linear time.

use std::collections::VecDeque;

use super::collocation::{Condition, solve};
use super::shape::{Column, Stiffness, sign};
use super::{Data, End};
use crate::error::{Error, Result};
use crate::section::{Kind, Section};
use crate::space::{Joins, Layout};
use crate::spline::Spline;

/// The first tension that is tried, and the last: beyond it any flaw is far below rounding.
const SIGMA: (f64, f64) = (0.5, 1e11);
/// Bisections with which a tension is lowered again, to within 2% of what is needed.
const BISECTIONS: usize = 6;
/// The relative mismatch of s'' at which an extremum counts as C2, and the sweeps spent on it.
const MATCHED: f64 = 1e-12;
const SWEEPS: usize = 60;

struct Search {
    lengths: Vec<f64>,
    stiffness: Vec<Stiffness>,
    columns: Vec<Column>,
    is_periodic: bool,
    /// Intervals on which something has moved since they were last judged, and a mark on each.
    moved: Vec<usize>,
    is_moved: Vec<bool>,
    queue: VecDeque<usize>,
    is_queued: Vec<bool>,
}

impl Search {
    /// The intervals on the left and right of a knot.
    fn sides(&self, knot: usize) -> [Option<usize>; 2] {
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
    fn wishes(&self, column: &Column, knot: usize) -> [Option<(usize, f64)>; 2] {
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

    fn set(&mut self, interval: usize, sigma: f64) {
        self.stiffness[interval] = Stiffness::new(sigma, self.lengths[interval]);
        self.disturb(interval, usize::MAX);
    }

    /// Gauss-Seidel steps, until s'' is continuous again at every free knot.
    fn settle(&mut self) {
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
    fn tighten(&mut self) {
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
            self.sides(knot).iter().all(|side| side.is_some_and(|j| !column.straight[j]))
        };
        (0..self.columns.len()).filter(move |&index| {
            self.columns[index].pinned[knot] && is_curved(&self.columns[index])
        })
    }

    fn run(&mut self) {
        (0..self.lengths.len()).for_each(|interval| self.disturb(interval, usize::MAX));
        self.tighten();
        (0..self.lengths.len()).for_each(|interval| self.slacken(interval));
        // One ratio of tensions can serve only one column.
        let lone = |knot: usize| {
            Some((self.extrema(knot).next()?, knot)).filter(|_| self.extrema(knot).count() == 1)
        };
        let mut extrema: Vec<(usize, usize)> = (0..self.is_queued.len()).filter_map(lone).collect();
        let (before, is_done) =
            (self.stiffness.clone(), |search: &Self, extrema: &[(usize, usize)]| {
                extrema.iter().all(|&(column, knot)| search.is_matched(column, knot))
            });
        for _ in 0..SWEEPS {
            if is_done(self, &extrema) {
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
    fn continuity(&self, knot: usize) -> i32 {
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

impl Data {
    /// The interpolant of order 4 that keeps the shape of each column, with a tension on each
    /// interval. Between two points it is monotone, so it never overshoots and flat stretches stay
    /// flat. A convex or concave column gives such a curve.
    ///
    /// It is C2, except where a straight stretch ends and at extrema that no tension can smooth.
    /// A not-a-knot end counts as natural.
    pub fn interpolate_shape(&self, ends: [End; 2]) -> Result<Spline> {
        self.check_distinct(2)?;
        ends.iter().try_for_each(|end| end.check(self.width, 4))?;
        let x: Vec<f64> = self.samples.iter().map(|sample| sample.x).collect();
        let count = x.len() - 1;
        let column = |index: usize| {
            let y: Vec<f64> = self.samples.iter().map(|sample| self.point(sample)[index]).collect();
            let given = ends.each_ref().map(|end| {
                if let End::Slope(slope) = end {
                    Some(slope[index]).filter(|_| !self.is_periodic)
                } else {
                    None
                }
            });
            let column = Column::new(&x, &y, self.is_periodic, given);
            let is_against = |(slope, j): &(Option<f64>, usize)| {
                slope.is_some_and(|slope| slope != 0.0 && sign(slope) != sign(column.secants[*j]))
            };
            let rows = |j: usize| {
                format!(
                    "row {} and row {}",
                    self.label(&self.samples[j]),
                    self.label(&self.samples[j + 1])
                )
            };
            if let Some((_, j)) = given.into_iter().zip([0, count - 1]).find(is_against) {
                return Err(Error::invalid(format!(
                    "the end slope goes against the data between {}",
                    rows(j)
                ))
                .with_help("give it their sign, or use a fixed tension"));
            }
            match column.secants.iter().position(|secant| !(0.0..=1e250).contains(&secant.abs())) {
                Some(j) => {
                    Err(Error::invalid(format!("the data are too steep between {}", rows(j)))
                        .with_help("rescale them"))
                }
                None => Ok(column),
            }
        };
        let (columns, lengths): (Vec<Column>, Vec<f64>) = (
            (0..self.width).map(column).collect::<Result<_>>()?,
            x.array_windows().map(|[a, b]| b - a).collect(),
        );
        let (stiffness, knots) = (
            lengths.iter().map(|&length| Stiffness::new(0.0, length)).collect(),
            columns[0].slopes.len(),
        );
        let (moved, is_moved, queue, is_queued) =
            (Vec::new(), vec![false; count], VecDeque::new(), vec![false; knots]);
        let mut search = Search {
            lengths,
            stiffness,
            columns,
            is_periodic: self.is_periodic,
            moved,
            is_moved,
            queue,
            is_queued,
        };
        search.run();
        self.assemble(x, &search)
    }

    /// Solves for the control points in full precision, with the slopes wherever a join leaves them free.
    fn assemble(&self, x: Vec<f64>, search: &Search) -> Result<Spline> {
        let count = search.lengths.len();
        let continuity: Vec<i32> =
            (0..=count)
                .map(|k| {
                    if self.is_periodic || k % count > 0 {
                        search.continuity(k % count)
                    } else {
                        -1
                    }
                })
                .collect();
        let section = |(stiffness, length): (&Stiffness, &f64)| {
            Section::new(Kind::Hyperbolic { omega: stiffness.sigma / length }, 4)
        };
        let layout = Layout::piecewise(
            x.clone(),
            search.stiffness.iter().zip(&search.lengths).map(section).collect::<Result<_>>()?,
        );
        let layout = Layout {
            joins: Joins::from_starts(continuity[..count].to_vec(), self.is_periodic),
            ..layout
        };
        let space = if self.is_periodic { layout.periodic() } else { layout }.build()?;
        let slopes = [0, 1].map(|end| {
            (0..count)
                .flat_map(|j| search.columns.iter().map(move |column| column.ends(j)[end]))
                .collect::<Vec<_>>()
        });
        let mut conditions = Vec::new();
        for j in 0..count {
            let slope = |end: usize| {
                Condition::new(j, x[j + end], 1, &slopes[end][j * self.width..][..self.width])
            };
            let value =
                |end: usize| Condition::new(j, x[j + end], 0, self.point(&self.samples[j + end]));
            conditions.push(value(0));
            conditions.extend((continuity[j] <= 1).then(|| slope(0)));
            conditions.extend((continuity[j + 1] <= 0).then(|| slope(1)));
            conditions.extend((continuity[j + 1] < 0).then(|| value(1)));
        }
        solve(&space, &conditions, self.width)
    }
}
