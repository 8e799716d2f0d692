//! Taylor series of functions on one interval, in the working precision, with their errors.
//!
//! Roots, lengths, nearest points and Galerkin matrices all work on these series, and so on every
//! kind of section. Unlike a cell, whose error is relative to the largest B-spline, a series is
//! held to the size of its own function on its own segment. Sizes and errors are exponents of two,
//! since they may be beyond any double.

use std::borrow::Cow;

use smallvec::{SmallVec, smallvec};

use super::polynomial::List;
use super::segment::{Cuts, Segment};
use crate::cells::taylor::{Combination, MOST_TERMS, Taylor};
use crate::real::ladder::TOP_BITS;
use crate::real::{DoubleDouble, Real, ZERO_EXPONENT, dot, fused};
use crate::section::{Generators, Section};
use crate::space::Piece;
use crate::space::sweep::Fault;

/// A series is accurate when its error is so many bits below the size of its function. That
/// leaves a few bits for the sums that are made of it, before they are rounded to doubles.
pub const ACCURATE_BITS: i64 = 60;

/// The terms of a series in double-double, and in wider floats. Empirical.
const TERMS: (usize, usize) = (26, MOST_TERMS);

/// The last terms, whose size stands for that of the rest. Symmetry may make every other one zero.
const TAIL: usize = 2;

/// In double-double, the scale of a function must be within 2^±this. Products of two such are
/// then in range, and whatever underflows is this far below the scale, and more.
const NARROW_RANGE: i64 = 300;

/// A function on a segment, in powers of s.
pub struct Series<T> {
    pub terms: List<T>,
    /// The function's own values at the two ends.
    pub ends: [T; 2],
    /// The error that comes from the working precision.
    pub noise: i64,
    /// The error that comes from ending the series.
    pub truncation: i64,
}

impl<T: Real> Series<T> {
    /// About the largest value on the segment, and not much more: the coefficient of s^k in a
    /// polynomial can be some 2^k times its largest value.
    pub fn size(&self) -> i64 {
        let terms = self.terms.iter().zip(0..).map(|(term, k)| term.exponent() - k);
        terms.fold(T::top_exponent(&self.ends), i64::max)
    }

    /// Whether halving the segment would make the series no better.
    pub fn is_exhausted(&self) -> bool {
        self.truncation <= self.noise + 1
    }

    /// Whether the error is within 2^`goal`. If not the segment must be halved; a fault says that
    /// only more precision would help. What the widest precision cannot tell from zero is zero.
    pub fn meets(&self, goal: i64) -> Result<bool, Fault> {
        match self.truncation <= goal || self.is_exhausted() {
            true if self.noise > goal.max(ZERO_EXPONENT) && T::BITS < TOP_BITS => {
                Err(Fault::Imprecise)
            }
            has_converged => Ok(has_converged),
        }
    }
}

/// The exponent of the factor by which a function magnifies the error of a transition function.
fn gain<T>(function: &Combination<T>) -> i64 {
    function.multiples.1 + 1
}

/// Where the generators come from, and so their error.
enum Source<'a, T> {
    Piece(&'a Piece<T>),
    /// A formula that stands alone, with the error of its values.
    Formula(i64),
}

/// One derivative of some functions on one interval, ready to be expanded on any segment of it.
pub struct Expansion<'a, T> {
    generators: &'a Generators<T>,
    source: Source<'a, T>,
    derivative: usize,
    /// Turns a derivative in u into one in x.
    unit: T,
    is_polynomial: bool,
    functions: SmallVec<[Combination<T>; 1]>,
}

impl<'a, T: Real> Expansion<'a, T> {
    /// Has no functions until they are pushed.
    pub fn new(section: &Section, piece: &'a Piece<T>, derivative: usize) -> Self {
        let generators = piece.generators();
        Self {
            generators,
            source: Source::Piece(piece),
            derivative,
            unit: generators.inverse_radius.powi(derivative),
            is_polynomial: section.is_polynomial() && !generators.is_divided(),
            functions: SmallVec::new(),
        }
    }

    /// The only generator of a section, whose values have this `error`.
    pub fn of_formula(generators: &'a Generators<T>, error: i64) -> Self {
        // Its error is its own, with no gain.
        let coefficients = smallvec![T::ONE];
        let function = Combination { constant: T::ZERO, coefficients, multiples: (-1, -1) };
        let (source, functions) = (Source::Formula(error), smallvec![function]);
        Self { generators, source, derivative: 0, unit: T::ONE, is_polynomial: false, functions }
    }

    /// Adds the derivative of Σ `weights[k]` N_k, less `level`.
    pub fn push(&mut self, weights: &[f64], level: f64) -> Result<(), Fault> {
        let Source::Piece(piece) = self.source else { unreachable!("a formula has no B-splines") };
        let mut function = Combination::new(piece, weights, self.derivative, self.unit);
        function.constant -= T::from(level);
        let (least, most) = function.multiples;
        let is_far = |exponent: i64| exponent.abs() > NARROW_RANGE;
        if T::IS_NARROW
            && least <= most
            && [least, most, self.unit.exponent()].into_iter().any(is_far)
        {
            return Err(Fault::Imprecise);
        }
        self.functions.push(function);
        Ok(())
    }

    /// The error of a transition function where the generators have the values `row`.
    #[inline(always)]
    fn error(&self, row: &[T]) -> i64 {
        let underflow =
            if T::IS_NARROW && !self.is_polynomial { -NARROW_RANGE } else { ZERO_EXPONENT };
        underflow.max(match self.source {
            Source::Piece(piece) => piece.error(row),
            Source::Formula(error) => error,
        })
    }

    /// Rows of the generators' derivatives at `x`, from the order that is wanted on.
    fn rows(&self, x: T, count: usize) -> Vec<T> {
        let mut rows = Vec::new();
        self.generators.derivatives_at(x, self.derivative + count, &mut rows);
        rows.drain(..self.derivative * self.generators.order);
        rows
    }

    fn row(&self, x: DoubleDouble) -> Cow<'a, [T]> {
        match self.source {
            Source::Piece(piece) if x.low() == 0.0 => piece.row(x.to_f64(), self.derivative),
            _ => self.rows(x.convert(), 1).into(),
        }
    }

    /// The first function and its slope in x at a point; `None` if the value is mostly error.
    pub fn value_and_slope(&self, x: T) -> Option<(T, T)> {
        /// The bits of the value that must be right.
        const FIRM_BITS: i64 = 50;
        let (rows, function) = (self.rows(x, 2), &self.functions[0]);
        let (row, next) = rows.split_at(self.generators.order);
        let value = function.at(row);
        let slope = dot(&function.coefficients, next) * self.generators.inverse_radius;
        let is_firm = value.exponent() > self.error(row) + gain(function) + FIRM_BITS;
        (is_firm && value.is_finite() && slope.is_finite()).then_some((value, slope))
    }

    /// For each function, an error that is negligible in integrals over the interval, however
    /// small the function is nearby. Without it, an exponential's tail would be followed for ever.
    pub fn negligible(&self, cuts: &Cuts) -> List<i64> {
        /// An exponential that has no landmarks is large on 2^-5 of the interval, at least.
        const UNMARKED_SHARE: i64 = -5;
        let mut peaks: List<i64> = smallvec![ZERO_EXPONENT; self.functions.len()];
        if self.is_polynomial && cuts.is_whole() {
            return peaks;
        }
        for x in cuts.probes() {
            let row = self.row(x.into());
            for (peak, function) in peaks.iter_mut().zip(&self.functions) {
                *peak = function.at(&row).exponent().max(*peak);
            }
        }
        let depth = cuts.shortest_share().min(UNMARKED_SHARE) - ACCURATE_BITS;
        peaks.iter().map(|peak| peak + depth).collect()
    }

    /// The series of each function about the centre of `segment`.
    pub fn on(&self, segment: &Segment) -> Result<SmallVec<[Series<T>; 1]>, Fault> {
        fused::<T, _>(
            #[inline(always)]
            || self.expand(segment),
        )
    }

    #[inline(always)]
    fn expand(&self, segment: &Segment) -> Result<SmallVec<[Series<T>; 1]>, Fault> {
        let order = self.generators.order;
        let count = match self.is_polynomial {
            true => order.saturating_sub(self.derivative).max(1),
            false if T::IS_NARROW => TERMS.0,
            false => TERMS.1,
        };
        let step = segment.radius::<T>() * self.generators.inverse_radius;
        let taylor = Taylor::new(self.generators, self.derivative, count, segment.centre(), step);
        let mut error = ZERO_EXPONENT;
        for (k, &inverse) in T::constants().inverse_factorials[..count].iter().enumerate() {
            let factor = taylor.powers[k] * inverse;
            error = error.max(self.error(taylor.row(k)) + factor.exponent() + 1);
        }
        // A boundary layer may show at an end, and in no term of the series.
        let at_ends =
            (!self.is_polynomial).then(|| [self.row(segment.start), self.row(segment.end)]);
        error = at_ends.iter().flatten().fold(error, |error, row| error.max(self.error(row)));
        let spread = i64::from((count * order).ilog2()) + 1;

        let mut all = SmallVec::new();
        for function in &self.functions {
            let mut terms = List::with_capacity(count);
            let mut by_parity = [T::ZERO; 2];
            for k in 0..count {
                terms.push(taylor.term(function, k));
                by_parity[k % 2] += terms[k];
            }
            let sums = [by_parity[0] - by_parity[1], by_parity[0] + by_parity[1]];
            let (mut ends, mut truncation) = (sums, ZERO_EXPONENT);
            if let Some([start, end]) = &at_ends {
                ends = [function.at(start), function.at(end)];
                truncation = T::top_exponent(&[ends[0] - sums[0], ends[1] - sums[1]])
                    .max(T::top_exponent(&terms[count - TAIL..]));
            }
            if !sums.iter().chain(&ends).all(|value| value.is_finite()) {
                return Err(Fault::Imprecise);
            }
            let rounding = T::top_exponent(&terms).max(function.constant.exponent()) - T::BITS;
            let noise = ((error + gain(function)).max(rounding) + spread).max(ZERO_EXPONENT);
            all.push(Series { terms, ends, noise, truncation });
        }
        Ok(all)
    }
}
