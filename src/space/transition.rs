//! The general solver: finds the transition functions that vary on an interval, has the
//! [system](super::system) of each solved once, and keeps them while they are needed.
//!
//! Transition function i is the sum of the B-splines from number i on. It is 0 up to some
//! breakpoint and 1 from a later one. Between them it is fixed by how often it vanishes at the
//! start, by the joins, and by how often 1 minus it vanishes at the end.

use std::rc::Rc;

use smallvec::SmallVec;

use super::Space;
use super::piece::{Local, Piece};
use super::recent::Recent;
use super::system::{self, Solution, Support};
use crate::linear::Staircase;
use crate::real::{DoubleDouble, Real};

/// A transition function that has been solved for.
struct Transition<T> {
    support: Support,
    solution: Outcome<T>,
    /// The interval last asked for, and where its coefficients start.
    visited: isize,
    offset: usize,
}

/// `None` if the solve failed.
type Outcome<T> = Option<Rc<Solution<T>>>;

/// Solves, in the precision `T`, the transition functions on the intervals that it is asked for.
/// Asked in increasing order, it solves each function once and keeps only those still needed.
pub struct Solver<'a, T> {
    space: &'a Space,
    locals: Recent<Rc<Local<T>>>,
    transitions: Recent<Transition<T>>,
    system: Staircase<T>,
}

impl<'a, T: Real> Solver<'a, T> {
    pub fn new(space: &'a Space) -> Self {
        Self { space, locals: Recent::new(), transitions: Recent::new(), system: Staircase::new() }
    }

    /// The transition functions on an interval, or `None` if a system is singular in `T`.
    pub fn piece(&mut self, interval: usize) -> Option<Piece<T>> {
        let (space, j) = (self.space, interval as isize);
        let (first, end) = space.transitions_on(j);
        self.locals.forget_before(j);
        self.transitions.forget_before(first);
        let order_of = |j: isize| space.sections()[space.wrapped(j).0].order();
        let (mut coefficients, mut log_determinant) = (SmallVec::new(), 0.0);
        for i in first + 1..end {
            if self.transitions.slot(i).is_none() {
                let transition = self.transition(i, j);
                *self.transitions.slot(i) = Some(transition);
            }
            let Transition { support, solution, visited, offset } =
                self.transitions.slot(i).as_mut()?;
            // Walk along the function's coefficients to those of this interval.
            if *visited > j {
                (*visited, *offset) = (support.start, 0);
            }
            *offset += (*visited..j).map(order_of).sum::<usize>();
            *visited = j;
            let solution = solution.as_ref()?;
            coefficients.extend_from_slice(&solution.coefficients[*offset..][..order_of(j)]);
            log_determinant += solution.log_determinant;
        }
        Some(self.piece_from(interval, coefficients, log_determinant))
    }

    /// The transition functions on an interval that have these coefficients.
    pub fn piece_from(
        &mut self,
        interval: usize,
        coefficients: SmallVec<[T; 12]>,
        log_determinant: f64,
    ) -> Piece<T> {
        let (j, continuity) = (interval as isize, &self.space.0.continuity);
        self.locals.forget_before(j);
        let joins = (continuity[interval], continuity[interval + 1]);
        Piece::new(self.local(j), coefficients, joins, log_determinant)
    }

    /// The transition functions of the Bernstein basis of one section, on its interval.
    pub fn bernstein(&mut self, interval: usize) -> Option<Piece<T>> {
        let (j, order) = (interval as isize, self.space.sections()[interval].order());
        let (mut coefficients, mut log_determinant) = (SmallVec::new(), 0.0);
        for zeros in 1..order {
            let solution =
                self.solve(Support { start: j, last: j, zeros: (zeros, order - zeros) })?;
            coefficients.extend(solution.coefficients);
            log_determinant += solution.log_determinant;
        }
        Some(Piece::new(self.local(j), coefficients, (-1, -1), log_determinant))
    }

    fn local(&mut self, interval: isize) -> Rc<Local<T>> {
        let (space, index) = (self.space, self.space.wrapped(interval).0);
        let make = || Rc::new(Local::new(&space.sections()[index], space.interval(index)));
        self.locals.slot(interval).get_or_insert_with(make).clone()
    }

    /// Transition function `i`, which varies on `interval`.
    fn transition(&mut self, i: isize, interval: isize) -> Transition<T> {
        let space = self.space;
        // The function varies on an unbroken run of intervals. On each, it vanishes at the left end
        // once for every active B-spline before number i, and 1 minus it at the right for the rest.
        let varies =
            |j: &isize| matches!(space.transitions_on(*j), (first, end) if first < i && i < end);
        let start = (isize::MIN..interval).rev().take_while(varies).last().unwrap_or(interval);
        let last = (interval + 1..).take_while(varies).last().unwrap_or(interval);
        let zeros = (
            (i - space.transitions_on(start).0) as usize,
            (space.transitions_on(last).1 - i) as usize,
        );
        let support = Support { start, last, zeros };
        let solution =
            self.translate(i, support).unwrap_or_else(|| self.solve(support).map(Rc::new));
        Transition { support, solution, visited: start, offset: 0 }
    }

    /// The solution for the function one interval earlier, if its system is the same: every interval
    /// of the support has the length, the section and the join of the one before it.
    fn translate(&mut self, i: isize, support: Support) -> Option<Outcome<T>> {
        let space = self.space;
        let length = |j: usize| DoubleDouble::difference(space.interval(j).1, space.interval(j).0);
        let repeats = |j: isize| {
            let (before, here) = (space.wrapped(j - 1).0, space.wrapped(j).0);
            let sections = space.sections();
            length(before) == length(here)
                && sections[here].is_movable()
                && sections[here].matches(&sections[before])
                && space.0.continuity[here] == space.0.continuity[before]
                && space.connections().get(&here) == space.connections().get(&before)
        };
        if !(support.start..=support.last).all(repeats) {
            return None;
        }
        let step =
            space.transitions_on(support.start).0 - space.transitions_on(support.start - 1).0;
        let earlier = self.transitions.slot(i - step).as_ref()?;
        let moved = Support { start: support.start - 1, last: support.last - 1, ..support };
        (earlier.support == moved).then(|| earlier.solution.clone())
    }

    fn solve(&mut self, support: Support) -> Option<Solution<T>> {
        let locals: SmallVec<[_; 8]> =
            (support.start..=support.last).map(|j| self.local(j)).collect();
        system::solve(self.space, support, &locals, &mut self.system)
    }
}
