//! Taylor series of splines about the middles of a batch's intervals, a vector of them at a time.
//!
//! With a [series](crate::section::Pair::Series) for its pair, the m coefficients of a function are
//! its derivatives at u = 0, and each further one is ±z² times the last but one. In a lane with any
//! other pair the results are not numbers.

use pulp::Simd;

use super::{Batch, HIGHEST_ORDER};
use crate::real::elementary::HasConstants;
use crate::real::lanes::{Doubles, Lanes};
use crate::real::{DoubleDouble, Real};

/// The terms of a series that does not end.
const TERMS: usize = 24;

/// The terms that are worked out in double-double, unless the order asks for more. A later one is
/// under a hundredth of the scale in any series that varies little, so a double will do for it.
const WIDE_TERMS: usize = 8;

/// The highest derivative, for which a power of the radius is still in range.
const HIGHEST_DERIVATIVE: usize = 8;

/// A centre is a double, and so may miss the middle. It is reached by the first `SHIFT_TERMS` terms
/// of Taylor's formula, in doubles, which up to this distance in u is right to 2^-64.
const FURTHEST_CENTRE: f64 = 1.0 / 8192.0;
const SHIFT_TERMS: usize = 4;

/// One derivative in u of a function, as Σ `terms[k]` v^k, where v is u less its value at the centre.
pub struct LaneSeries<S: Simd> {
    terms: [Doubles<S>; TERMS + SHIFT_TERMS],
    wide_terms: [Lanes<S>; HIGHEST_ORDER],
    counts: (usize, usize),
    /// The values at u = -1 and u = 1.
    pub ends: [Lanes<S>; 2],
    /// The size of the terms that each of those is a sum of.
    pub end_scales: [Doubles<S>; 2],
    /// What its error is judged against: the largest B-spline, or derivative of one, times the size
    /// of the function's weights.
    pub scale: Doubles<S>,
}

impl<S: Simd> LaneSeries<S> {
    /// The terms of a series that has been cut short.
    pub const LONGEST: usize = TERMS;

    #[inline(always)]
    pub fn new(simd: S) -> Self {
        let zero = Lanes::splat(simd, DoubleDouble::ZERO);
        Self {
            terms: [zero.high; _],
            wide_terms: [zero; _],
            counts: (0, 0),
            ends: [zero; 2],
            end_scales: [zero.high; 2],
            scale: zero.high,
        }
    }

    #[inline(always)]
    pub fn terms(&self) -> &[Doubles<S>] {
        &self.terms[..self.counts.0]
    }

    /// The first of the terms, in double-double.
    #[inline(always)]
    pub fn wide_terms(&self) -> &[Lanes<S>] {
        &self.wide_terms[..self.counts.1]
    }
}

/// What the expansions of one derivative of all functions share, on one vector of lanes.
pub struct Centred<'a, S: Simd> {
    simd: S,
    batch: &'a Batch<'a>,
    at: usize,
    derivative: usize,
    /// du/dx.
    pub inverse_radius: Lanes<S>,
    /// u at the centre.
    offset: Doubles<S>,
    /// The derivative of P and of Q at u = 1.
    pair_at_right: [Lanes<S>; 2],
    /// The largest derivative of a B-spline at either end, and 2^-d at least.
    basis_size: Doubles<S>,
}

impl Batch<'_> {
    /// Whether [`Self::centred`] can be asked for this derivative.
    pub fn expands(&self, derivative: usize) -> bool {
        derivative <= HIGHEST_DERIVATIVE && self.window.others.len() < self.window.used
    }

    /// The lanes from `at` on, with centres at the distances `from_left` from their left ends.
    #[inline(always)]
    pub fn centred<S: Simd>(
        &self,
        simd: S,
        at: usize,
        from_left: Lanes<S>,
        derivative: usize,
    ) -> Centred<'_, S> {
        let (recurrence, radius) = (&self.recurrence, self.window.radius.load(simd, at));
        let (inverse_radius, square) = (radius.recip_or_zero(), recurrence.square.load(simd, at));
        let offset = (from_left - radius).high * inverse_radius.high;
        let is_near =
            (offset.abs() + square.high.times(0.0)).is_below(Doubles::splat(simd, FURTHEST_CENTRE));

        // The derivative of (G_n, G_(n+1)) is (G_(n-1), G_n), and G_(-1) is ±z² G_1.
        let [p, q] = &recurrence.ends[(recurrence.order - 2).saturating_sub(derivative)];
        let mut pair_at_right = [p[1].load(simd, at), q[1].load(simd, at)];
        for _ in recurrence.order - 2..derivative {
            pair_at_right = [square * pair_at_right[1], pair_at_right[0]];
        }
        let mut centred = Centred {
            simd,
            batch: self,
            at,
            derivative,
            inverse_radius,
            offset: is_near.select(offset, Doubles::splat(simd, f64::NAN)),
            pair_at_right,
            basis_size: Doubles::splat(simd, 1f64.scaled(-(derivative as i64))),
        };
        if derivative > 0 {
            centred.measure_basis();
        }
        centred
    }
}

impl<S: Simd> Centred<'_, S> {
    /// The derivative of generator `n` at u = 1. At u = -1 it has the sign (-1)^(n - derivative).
    #[inline(always)]
    fn generator_at_right(&self, n: usize) -> Lanes<S> {
        let inverse_factorials = &DoubleDouble::constants().inverse_factorials;
        match (n.checked_sub(self.batch.recurrence.order - 2), n.checked_sub(self.derivative)) {
            (Some(which), _) => self.pair_at_right[which],
            (None, Some(power)) => Lanes::splat(self.simd, inverse_factorials[power]),
            (None, None) => Lanes::splat(self.simd, DoubleDouble::ZERO),
        }
    }

    #[inline(always)]
    fn measure_basis(&mut self) {
        let (recurrence, zero) = (&self.batch.recurrence, Doubles::splat(self.simd, 0.0));
        let mut earlier = [zero; 2];
        for function in 0..recurrence.order - 1 {
            let mut parts = [zero; 2];
            for (n, lanes) in recurrence.function(function).iter().enumerate() {
                let (coefficient, part) = (lanes.load(self.simd, self.at).high, &mut parts[n % 2]);
                *part = coefficient.mul_add(self.generator_at_right(n).high, *part);
            }
            // The larger of |even + odd| and |even - odd| is |even| + |odd|.
            let size = (earlier[0] - parts[0]).abs() + (earlier[1] - parts[1]).abs();
            (self.basis_size, earlier) = (self.basis_size.max(size), parts);
        }
        self.basis_size = self.basis_size.max(earlier[0].abs() + earlier[1].abs());
    }

    /// Expands the sum of the B-splines on each interval, with these weights.
    #[inline(always)]
    pub fn expand(&self, weights: &[Doubles<S>], expansion: &mut LaneSeries<S>) {
        let Self { simd, at, derivative, .. } = *self;
        let recurrence = &self.batch.recurrence;
        let (order, zero) = (recurrence.order, Lanes::splat(simd, DoubleDouble::ZERO));

        // s = c_0 + Σ (c_i - c_(i-1)) f_i, as in Algorithm 3. This is `Combination::new` of
        // `cells/taylor.rs` with an interval in each lane. Cells of order 4 take five times as long
        // by way of that.
        let LaneSeries { wide_terms: derivatives, terms, .. } = expansion;
        derivatives[0] = weights[0].into();
        derivatives[1..order].fill(zero);
        let (mut largest, mut largest_step) = (weights[0].abs(), zero.high);
        for function in 0..order - 1 {
            let step = Lanes::exact_sum(weights[function + 1], -weights[function]);
            for (sum, lanes) in derivatives.iter_mut().zip(recurrence.function(function)) {
                *sum = sum.plus_product(step, lanes.load(simd, at));
            }
            largest = largest.max(weights[function + 1].abs());
            largest_step = largest_step.max(step.high.abs());
        }

        if derivative == 0 {
            // By way of the B-splines, so that a clamped end is exactly its control point.
            expansion.scale = largest;
            (expansion.ends, expansion.end_scales) = ([zero; 2], [zero.high; 2]);
            for (&weight, at_ends) in weights.iter().zip(&recurrence.basis_at_ends) {
                for (end, lanes) in at_ends.iter().enumerate() {
                    let value = lanes.load(simd, at);
                    expansion.ends[end] = expansion.ends[end].plus_product(weight.into(), value);
                    expansion.end_scales[end] =
                        expansion.end_scales[end].max((weight * value.high).abs());
                }
            }
        } else {
            expansion.scale = self.basis_size * largest.min(largest_step);
            expansion.end_scales = [expansion.scale; 2];
            let mut parts = [zero; 2];
            for (n, &coefficient) in derivatives[..order].iter().enumerate() {
                let part = &mut parts[(n + derivative) % 2];
                *part = part.plus_product(coefficient, self.generator_at_right(n));
            }
            expansion.ends = [parts[0] - parts[1], parts[0] + parts[1]];
        }

        // Drop the derivatives below the one that is wanted, and add those above the order.
        let square = recurrence.square.load(simd, at);
        for _ in 0..derivative {
            let next = square * derivatives[order - 2];
            derivatives.copy_within(1..order, 0);
            derivatives[order - 1] = next;
        }
        let finite = order.saturating_sub(derivative).max(1);
        let (count, wide) = match self.batch.window.space.0.polynomial {
            true => (finite, finite),
            false => (TERMS, order.max(WIDE_TERMS)),
        };
        for k in order..wide {
            derivatives[k] = square * derivatives[k - 2];
        }
        for k in 0..count + SHIFT_TERMS {
            terms[k] =
                if k < wide.max(order) { derivatives[k].high } else { square.high * terms[k - 2] };
        }

        // Move each derivative to the centre, and divide it by k!.
        let inverse_factorials = &DoubleDouble::constants().inverse_factorials[..];
        for k in 0..count {
            let mut shift = zero.high;
            for i in (1..=SHIFT_TERMS).rev() {
                shift = (shift + terms[k + i]) * self.offset.times(1.0 / i as f64);
            }
            terms[k] = (terms[k] + shift).times(inverse_factorials[k].to_f64());
            if k < wide {
                derivatives[k] =
                    derivatives[k].nudged(shift) * Lanes::splat(simd, inverse_factorials[k]);
            }
        }
        expansion.counts = (count, wide);
        expansion.scale = expansion.scale.max(terms[0].abs());
    }
}
