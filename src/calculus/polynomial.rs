//! Polynomials on [-1, 1], as their coefficients from the constant up, in any precision.

use smallvec::SmallVec;

use crate::real::{Real, ZERO_EXPONENT};

/// Coefficients, or points of [-1, 1].
pub type List<T> = SmallVec<[T; 8]>;

/// -1, 0 or 1.
#[inline(always)]
pub fn sign<T: Real>(value: T) -> i8 {
    if value.is_negative() { -1 } else { i8::from(!value.is_zero()) }
}

#[inline(always)]
fn magnitude<T: Real>(value: T) -> T {
    if value.is_negative() { -value } else { value }
}

/// Horner's rule.
#[inline(always)]
pub fn value<T: Real>(terms: &[T], s: T) -> T {
    let Some((&leading, rest)) = terms.split_last() else { return T::ZERO };
    rest.iter().rev().fold(leading, |sum, &term| term.plus_product(sum, s))
}

/// The value and the derivative.
#[inline]
pub fn value_and_slope<T: Real>(terms: &[T], s: T) -> (T, T) {
    terms.iter().rev().fold((T::ZERO, T::ZERO), |(value, slope), &term| {
        (term.plus_product(value, s), value.plus_product(slope, s))
    })
}

/// |a_0| - Σ |a_k|. If this is positive, the polynomial stays at least so far from zero.
pub fn clearance<T: Real>(terms: &[T]) -> T {
    let Some((&constant, rest)) = terms.split_first() else { return T::ZERO };
    rest.iter().fold(magnitude(constant), |gap, &term| gap - magnitude(term))
}

/// The points inside (-1, 1), in order, between which the polynomial is monotone. Its
/// coefficients have errors of 2^`noise`.
pub fn turning_points<T: Real>(terms: &[T], noise: i64) -> List<T> {
    if terms.len() <= 2 {
        return List::new();
    }
    let derivative: List<T> = (1..terms.len()).map(|k| terms[k] * T::from(k as f64)).collect();
    zeros(&derivative, noise + i64::from(terms.len().ilog2()) + 1)
}

/// The zeros inside (-1, 1), in order. By Rolle's theorem there is one at most between two turning
/// points. A turning point at which the value is within the `noise` is a multiple zero.
pub fn zeros<T: Real>(terms: &[T], noise: i64) -> List<T> {
    let mut found = List::new();
    let gap = clearance(terms);
    if !gap.is_negative() && gap.exponent() > noise {
        return found;
    }
    let node = |s: T| {
        let value = value(terms, s);
        (s, if value.exponent() <= noise { T::ZERO } else { value })
    };
    let mut before = node(-T::ONE);
    let turns = turning_points(terms, noise);
    for (index, &s) in turns.iter().chain([&T::ONE]).enumerate() {
        let after = node(s);
        if sign(before.1) * sign(after.1) < 0 {
            found.push(zero_between(terms, before, after));
        } else if after.1.is_zero() && index < turns.len() {
            found.push(s);
        }
        before = after;
    }
    found
}

/// The zeros of a polynomial whose coefficients are taken as exact.
pub fn exact_zeros(terms: &[f64]) -> List<f64> {
    zeros(terms, ZERO_EXPONENT)
}

/// The zero between two points, each given with its value, where the values differ in sign.
pub fn zero_between<T: Real>(terms: &[T], low: (T, T), high: (T, T)) -> T {
    let rounding = T::top_exponent(terms) - T::BITS;
    bracketed_newton(low, high, rounding, |s| value_and_slope(terms, s))
}

/// Newton's method from the secant, with bisection whenever it would leave the bracket or is slow.
/// `function` gives a value and a slope on a part of [-1, 1]; a value under 2^`rounding` is zero.
pub fn bracketed_newton<T: Real>(
    (mut low, at_low): (T, T),
    (mut high, at_high): (T, T),
    rounding: i64,
    function: impl Fn(T) -> (T, T),
) -> T {
    let mut s = low + (high - low) * (at_low / (at_low - at_high));
    let mut last_step = high - low;
    // Bisection alone would need one step for each bit.
    for _ in 0..2 * T::BITS {
        let (value, slope) = function(s);
        if value.is_negative() == at_low.is_negative() {
            low = s;
        } else {
            high = s;
        }
        let newton = s - value / slope;
        let is_inside =
            newton.is_finite() && !(newton - low).is_negative() && !(high - newton).is_negative();
        if value.exponent() <= rounding {
            // A last step gains a bit or two, and is off by about its own square. At a multiple zero
            // the slope is rounding error too, and the step may be of any size.
            let is_small = (newton - s).exponent() < -T::BITS / 2;
            return if is_inside && is_small { newton } else { s };
        }
        let is_fast = (newton - s).exponent() <= last_step.exponent();
        let next = if is_inside && is_fast { newton } else { (low + high).scaled(-1) };
        (last_step, s) = ((next - s).scaled(-1), next);
        if last_step.exponent() < -T::BITS {
            break;
        }
    }
    s
}

/// Adds the product of two polynomials to `sum`, which must have room for it.
pub fn add_product(sum: &mut [f64], left: &[f64], right: &[f64]) {
    for (k, &factor) in left.iter().enumerate() {
        sum[k..].iter_mut().zip(right).for_each(|(sum, &term)| *sum += factor * term);
    }
}

/// The number of terms up to the last whose exponent is above `negligible`; 1 at least.
pub fn significant_terms<T: Real>(terms: &[T], negligible: i64) -> usize {
    terms.iter().rposition(|term| term.exponent() > negligible).map_or(1, |last| last + 1)
}
