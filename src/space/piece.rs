//! The B-splines on one interval, as combinations of the section's generators.

use std::borrow::Cow;
use std::rc::Rc;

use smallvec::{SmallVec, smallvec};

use crate::real::{Real, ZERO_EXPONENT, dot, ladder};
use crate::section::{Generators, Section};

/// A value counts as right when its estimated error is below 2^`ACCURATE` times its scale. That is
/// a sixteenth of a double's rounding, which the accuracy promise has room for.
pub const ACCURATE: i64 = -57;

/// A section's generators on one interval, with their Wronski matrices at both ends.
pub struct Local<T> {
    pub generators: Generators<T>,
    ends: Vec<T>,
}

impl<T: Real> Local<T> {
    pub fn new(section: &Section, interval: (f64, f64)) -> Self {
        let generators = Generators::new(section, interval);
        Self { ends: generators.at_ends(), generators }
    }

    #[inline(always)]
    pub fn order(&self) -> usize {
        self.generators.order
    }

    #[inline(always)]
    pub fn at_left(&self, derivative: usize) -> &[T] {
        &self.ends[derivative * self.order()..][..self.order()]
    }

    #[inline(always)]
    pub fn at_right(&self, derivative: usize) -> &[T] {
        self.at_left(self.order() + derivative)
    }
}

/// One value for each B-spline on an interval.
pub type Row<T> = SmallVec<[T; 8]>;

/// The transition functions that vary on one interval. Derivatives are in its local variable.
pub struct Piece<T> {
    local: Rc<Local<T>>,
    /// One row for each of the order - 1 functions, with a column for each generator.
    coefficients: SmallVec<[T; 12]>,
    continuity: (i32, i32),
    /// Per generator, the exponent of the error of its coefficients, once it has been estimated.
    errors: Row<i64>,
    /// Summed over the systems that it came from.
    pub(super) log_determinant: f64,
}

impl<T: Real> Piece<T> {
    pub fn new(
        local: Rc<Local<T>>,
        coefficients: SmallVec<[T; 12]>,
        continuity: (i32, i32),
        log_determinant: f64,
    ) -> Self {
        Self { local, coefficients, continuity, errors: SmallVec::new(), log_determinant }
    }

    /// The same with errors that are known beforehand.
    pub(super) fn with_errors(self, errors: Row<i64>) -> Self {
        Self { errors, ..self }
    }

    /// The B-splines w_k N_k / W, with the generators divided by W. Summing by parts,
    /// Σ_(k ≥ i) w_k N_k = w_i f_i + Σ_(k > i) (w_k - w_(k-1)) f_k, and W is that sum for i = 0.
    pub(super) fn weighted(mut self, weights: &[f64]) -> Self {
        /// The error of W comes on top of that of a numerator, and a derivative has several terms.
        const QUOTIENT_BITS: i64 = 3;
        // With weights below 1, the sums magnify no error by more than the order.
        let (order, top) = (self.order(), f64::top_exponent(weights) + 1);
        let weight = |k: usize| T::from(weights[k].scaled(-top));
        let mut tail = vec![T::ZERO; order];
        for (i, row) in (1..order).zip(self.coefficients.chunks_exact_mut(order)).rev() {
            for (coefficient, sum) in row.iter_mut().zip(&mut tail) {
                let own = *coefficient;
                *coefficient = *sum + weight(i) * own;
                *sum += (weight(i) - weight(i - 1)) * own;
            }
        }
        let generators = self.generators().divided(weight(0), tail);
        self.local = Rc::new(Local { ends: generators.at_ends(), generators });
        self.errors.iter_mut().for_each(|error| *error += i64::from(order.ilog2()) + QUOTIENT_BITS);
        self
    }

    #[inline(always)]
    pub fn generators(&self) -> &Generators<T> {
        &self.local.generators
    }

    #[inline(always)]
    pub fn order(&self) -> usize {
        self.local.order()
    }

    /// The coefficients of each transition function in turn.
    #[inline(always)]
    pub fn transitions(&self) -> impl Iterator<Item = &[T]> {
        self.coefficients.chunks_exact(self.order())
    }

    /// Estimates the errors from the same piece in a narrower precision. Gives `None` if that one
    /// has lost too many digits to tell.
    pub(super) fn witnessed<W: Real>(mut self, witness: &Piece<W>) -> Option<Self> {
        let (order, local) = (self.order(), &self.local);
        let mut errors: Row<i64> = smallvec![ZERO_EXPONENT; order];
        for (row, witness) in self.transitions().zip(witness.transitions()) {
            for (error, (&value, &witness)) in errors.iter_mut().zip(row.iter().zip(witness)) {
                *error = ladder::disagreement(value, witness).max(*error);
            }
        }
        for (k, error) in errors.iter_mut().enumerate() {
            let at_ends =
                |d: usize| local.at_left(d)[k].exponent().max(local.at_right(d)[k].exponent());
            // The slope stands in for the size of a generator that vanishes at both ends.
            if *error + at_ends(0).max(at_ends(1.min(order - 1)).min(0)) > ladder::WITNESS_ERROR {
                return None;
            }
            // A value is a sum of `order` terms, and a B-spline the difference of two such sums.
            *error = ladder::working_error::<T, W>(*error) + i64::from(order.ilog2()) + 1;
        }
        self.errors = errors;
        Some(self)
    }

    /// The exponent of the error of a transition function where the generators take the values `row`.
    #[inline(always)]
    pub fn error(&self, row: &[T]) -> i64 {
        let terms = self.errors.iter().zip(row).map(|(error, value)| error + value.exponent());
        terms.fold(ZERO_EXPONENT, i64::max)
    }

    /// One derivative of each generator at `x`.
    #[inline(always)]
    pub fn row(&self, x: f64, derivative: usize) -> Cow<'_, [T]> {
        let (left, right) = self.generators().interval;
        match x {
            _ if x == left && derivative < self.order() => self.local.at_left(derivative).into(),
            _ if x == right && derivative < self.order() => self.local.at_right(derivative).into(),
            _ => {
                let mut rows = Vec::new();
                self.generators().derivatives(x, derivative + 1, &mut rows);
                rows.drain(..derivative * self.order());
                rows.into()
            }
        }
    }

    /// One derivative of each B-spline at `x`, given that of each generator: Algorithms 2 and 4 of
    /// the paper. Each transition function is a sum over the generators, and N_i = f_i - f_(i+1).
    /// Where the end conditions make a value 0 or 1, it is exactly that.
    #[inline(always)]
    pub fn basis(&self, x: f64, derivative: usize, row: &[T]) -> Row<T> {
        let (order, (left, right)) = (self.order(), self.generators().interval);
        let one = if derivative == 0 { T::ONE } else { T::ZERO };
        let (mut basis, mut before) = (Row::new(), one);
        for (i, coefficients) in (1..).zip(self.transitions()) {
            let value = if x == left && i > derivative && i as i32 > self.continuity.0 {
                T::ZERO
            } else if x == right && order - i > derivative && (order - i) as i32 > self.continuity.1
            {
                one
            } else {
                dot(coefficients, row)
            };
            basis.push(before - value);
            before = value;
        }
        basis.push(before);
        basis
    }

    pub fn basis_at(&self, x: f64, derivative: usize) -> Row<T> {
        self.basis(x, derivative, &self.row(x, derivative))
    }
}
