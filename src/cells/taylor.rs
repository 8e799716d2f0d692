//! The Taylor series of a spline on one interval, which cells and calculus both start from.

use smallvec::{SmallVec, smallvec};

use crate::real::{Real, ZERO_EXPONENT, dot, fused};
use crate::section::Generators;
use crate::space::Piece;

/// The most terms in a series.
pub const MOST_TERMS: usize = 40;

/// One derivative of a spline on one interval: a constant, plus a combination of the generators.
pub struct Combination<T> {
    pub constant: T,
    /// Scaled to give the derivative in x from the generators' derivative in u.
    pub coefficients: SmallVec<[T; 8]>,
    /// The least and the greatest exponent of the multiples of transition functions that are in it.
    pub multiples: (i64, i64),
}

impl<T: Real> Combination<T> {
    /// Algorithm 3 of the paper, on coefficients: Σ c_i N_i = c_0 + Σ (c_i - c_(i-1)) f_i, where
    /// the c_i are the `weights`. `unit` is (du/dx)^`derivative`.
    pub fn new(piece: &Piece<T>, weights: &[f64], derivative: usize, unit: T) -> Self {
        let mut coefficients: SmallVec<[T; 8]> = smallvec![T::ZERO; piece.order()];
        let (mut least, mut most) = (-ZERO_EXPONENT, ZERO_EXPONENT);
        let steps = weights.array_windows().zip(piece.transitions());
        fused::<T, _>(
            #[inline(always)]
            || {
                for (&[before, after], transition) in steps.filter(|([a, b], _)| a != b) {
                    let step = (T::from(after) - T::from(before)) * unit;
                    (least, most) = (least.min(step.exponent()), most.max(step.exponent()));
                    for (sum, &term) in coefficients.iter_mut().zip(transition) {
                        *sum = sum.plus_product(step, term);
                    }
                }
            },
        );
        let constant = T::from(if derivative == 0 { weights[0] } else { 0.0 });
        Self { constant, coefficients, multiples: (least, most) }
    }

    /// Its value where the generators have the values `row`.
    #[inline(always)]
    pub fn at(&self, row: &[T]) -> T {
        self.constant + dot(&self.coefficients, row)
    }
}

/// What the series of all functions about one point share. In the variable s, term k of a function
/// is (its k-th derivative in u) × (du/ds)^k / k!.
pub struct Taylor<T> {
    /// The generators' derivatives, one row for each order. Those of the series start at `first`.
    rows: Vec<T>,
    first: usize,
    order: usize,
    /// (du/ds)^k.
    pub powers: [T; MOST_TERMS],
}

impl<T: Real> Taylor<T> {
    /// For `count` terms of a derivative about `centre`, where du/ds is `step`.
    #[inline(always)]
    pub fn new(
        generators: &Generators<T>,
        derivative: usize,
        count: usize,
        centre: T,
        step: T,
    ) -> Self {
        let (mut rows, mut powers) = (Vec::new(), [T::ONE; MOST_TERMS]);
        generators.derivatives_at(centre, derivative + count, &mut rows);
        for k in 1..count {
            powers[k] = powers[k - 1] * step;
        }
        Self { rows, first: derivative, order: generators.order, powers }
    }

    /// The derivative of each generator that term `k` takes.
    #[inline(always)]
    pub fn row(&self, k: usize) -> &[T] {
        &self.rows[(self.first + k) * self.order..][..self.order]
    }

    /// Term `k` of a function.
    #[inline(always)]
    pub fn term(&self, function: &Combination<T>, k: usize) -> T {
        let derivative = dot(&function.coefficients, self.row(k));
        match k {
            0 => function.constant + derivative,
            _ => derivative * self.powers[k] * T::constants().inverse_factorials[k],
        }
    }
}
