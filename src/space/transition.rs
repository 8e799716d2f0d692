//! Solves for transition functions (Algorithms 1 to 4 of Beccari, Casciola and Romani).
//!
//! Transition function i is the sum of the B-splines from number i on. It is 0 up to some
//! breakpoint and 1 from a later one. Between them it is fixed by how often it vanishes at the
//! start, by the joins, and by how often 1 minus it vanishes at the end.

use std::collections::VecDeque;
use std::rc::Rc;

use nalgebra::DMatrix;
use smallvec::SmallVec;

use super::Space;
use super::piece::{Local, Piece};
use crate::linear::Staircase;
use crate::real::{DoubleDouble, Real, fused};

/// The intervals on which a transition function varies, and its end conditions.
#[derive(Clone, Copy, PartialEq)]
struct Span {
    start: isize,
    last: isize,
    /// How many times the function vanishes at the start, and 1 minus it at the end.
    zeros: (usize, usize),
}

struct Solution<T> {
    /// In the generators, interval after interval.
    coefficients: Vec<T>,
    log_determinant: f64,
}

struct Transition<T> {
    span: Span,
    solution: Outcome<T>,
    /// The interval last asked for, and where its coefficients start.
    visited: isize,
    offset: usize,
}

/// `None` if the solve failed.
type Outcome<T> = Option<Rc<Solution<T>>>;

/// The values for a run of consecutive keys.
struct Recent<V> {
    start: isize,
    values: VecDeque<Option<V>>,
}

impl<V> Recent<V> {
    fn new() -> Self {
        Self { start: 0, values: VecDeque::new() }
    }

    fn slot(&mut self, key: isize) -> &mut Option<V> {
        if self.values.is_empty() {
            self.start = key;
        }
        while key < self.start {
            self.values.push_front(None);
            self.start -= 1;
        }
        let index = (key - self.start) as usize;
        if index >= self.values.len() {
            self.values.resize_with(index + 1, || None);
        }
        &mut self.values[index]
    }

    fn forget_before(&mut self, key: isize) {
        while self.start < key && self.values.pop_front().is_some() {
            self.start += 1;
        }
    }
}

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
            let Transition { span, solution, visited, offset } =
                self.transitions.slot(i).as_mut()?;
            if *visited > j {
                (*visited, *offset) = (span.start, 0);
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
            let solution = self.solve(Span { start: j, last: j, zeros: (zeros, order - zeros) })?;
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
        let varies =
            |j: &isize| matches!(space.transitions_on(*j), (first, end) if first < i && i < end);
        let start = (isize::MIN..interval).rev().take_while(varies).last().unwrap_or(interval);
        let last = (interval + 1..).take_while(varies).last().unwrap_or(interval);
        let zeros = (
            (i - space.transitions_on(start).0) as usize,
            (space.transitions_on(last).1 - i) as usize,
        );
        let span = Span { start, last, zeros };
        let solution = self.translate(i, span).unwrap_or_else(|| self.solve(span).map(Rc::new));
        Transition { span, solution, visited: start, offset: 0 }
    }

    /// The solution for the function one interval earlier, if its system is the same.
    fn translate(&mut self, i: isize, span: Span) -> Option<Outcome<T>> {
        let space = self.space;
        let length =
            |j: usize| DoubleDouble::from(space.interval(j).1) - space.interval(j).0.into();
        let repeats = |j: isize| {
            let (before, here) = (space.wrapped(j - 1).0, space.wrapped(j).0);
            let sections = space.sections();
            length(before) == length(here)
                && sections[here].is_movable()
                && sections[here].matches(&sections[before])
                && space.0.continuity[here] == space.0.continuity[before]
                && space.connections().get(&here) == space.connections().get(&before)
        };
        if !(span.start..=span.last).all(repeats) {
            return None;
        }
        let step = space.transitions_on(span.start).0 - space.transitions_on(span.start - 1).0;
        let earlier = self.transitions.slot(i - step).as_ref()?;
        let moved = Span { start: span.start - 1, last: span.last - 1, ..span };
        (earlier.span == moved).then(|| earlier.solution.clone())
    }

    fn solve(&mut self, span: Span) -> Option<Solution<T>> {
        let locals: SmallVec<[_; 8]> = (span.start..=span.last).map(|j| self.local(j)).collect();
        let (space, system) = (self.space, &mut self.system);
        fused::<T, _>(
            #[inline(always)]
            || {
                system.clear();
                for (k, local) in locals.iter().enumerate() {
                    let (next, breakpoint) =
                        (locals.get(k + 1), space.wrapped(span.start + k as isize + 1).0);
                    let opening = if k == 0 { span.zeros.0 } else { 0 };
                    let closing = next
                        .map_or(span.zeros.1, |_| (space.0.continuity[breakpoint] + 1) as usize);
                    let mut equations = system.block(
                        local.order(),
                        next.map_or(1, |next| next.order()),
                        opening + closing,
                    );
                    for (derivative, (unknown, _)) in (0..opening).zip(&mut equations) {
                        unknown.copy_from_slice(local.at_left(derivative));
                    }
                    if let Some(next) = next {
                        join(equations, space.connections().get(&breakpoint), local, next);
                    } else {
                        for (derivative, (unknown, known)) in equations.enumerate() {
                            unknown.copy_from_slice(local.at_right(derivative));
                            known[0] = if derivative == 0 { T::ONE } else { T::ZERO };
                        }
                    }
                }
                system.eliminate()?;
                let solution = Solution {
                    coefficients: system.solve(&[-T::ONE]),
                    log_determinant: system.log_determinant(),
                };
                (Real::top_exponent(&solution.coefficients) <= T::RANGE).then_some(solution)
            },
        )
    }
}

/// Fills the equations of a join, in the local variable of the right interval.
#[inline(always)]
fn join<'a, T: Real>(
    equations: impl Iterator<Item = (&'a mut [T], &'a mut [T])>,
    connection: Option<&DMatrix<f64>>,
    left: &Local<T>,
    right: &Local<T>,
) {
    let ratio = right.generators.radius * left.generators.inverse_radius;
    let mut power = -T::ONE;
    for (derivative, (before, after)) in equations.enumerate() {
        after.copy_from_slice(right.at_left(derivative));
        // An underflow here would drop the same terms in two precisions.
        let mut weight = if power.in_range() { power } else { T::from(f64::NAN) };
        power *= ratio;
        let Some(matrix) = connection else {
            for (entry, &value) in before.iter_mut().zip(left.at_right(derivative)) {
                *entry = weight * value;
            }
            continue;
        };
        for lower in (0..=derivative).rev() {
            let factor = weight * T::from(matrix[(derivative, lower)]);
            for (entry, &value) in before.iter_mut().zip(left.at_right(lower)) {
                *entry = entry.plus_product(factor, value);
            }
            weight *= left.generators.radius;
        }
    }
}
