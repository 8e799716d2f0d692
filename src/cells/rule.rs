//! The one rule that decides whether a series serves as a cell.
//!
//! Relative to the size of the B-splines on the cell, the series must meet the true values at both
//! ends, must lose little when cut to the room in a cell, and must vary so little that Horner's
//! rule in doubles cannot go far wrong.

use super::economize::{LONGEST, economize};
use crate::real::{DoubleDouble, Real};

/// The most coefficients in a cell. Empirical: an interval with ωh up to 3 is then usually one cell.
pub const TERMS: usize = 18;

/// The largest value in a cell, which leaves Horner's rule room for its partial sums.
pub const LARGEST: f64 = f64::MAX / 64.0;

/// The error allowed to the end of the series, and again to economising.
const TRUNCATION: f64 = f64::EPSILON / 4.0;

/// The limit on V = Σ k |a_k|, for a B-spline and for a curve. Rounding the argument, the
/// coefficients and Horner's rule costs at most (1 + 4V) × 2^-53, even without fused operations.
pub const VARIATION: (f64, f64) = (1.25, 2.5);

/// Below this, relative to the scale, a number is the rounding error of a zero.
pub const NOISE: f64 = 1e-21;

/// Applies the rule to one series on [-`radius`, `radius`], given the true values at its `ends`.
/// If it passes, writes the coefficients to `slots` and gives the degree.
#[inline(always)]
pub fn round_series(
    series: &[DoubleDouble],
    radius: f64,
    ends: [(DoubleDouble, DoubleDouble); 2],
    scale: f64,
    variation_limit: f64,
    slots: &mut [f64],
) -> Option<usize> {
    let (mut powers, mut terms) = ([0.0; LONGEST], [0.0; LONGEST]);
    let (mut power, mut variation) = (1.0, 0.0);
    for (k, term) in series.iter().enumerate() {
        (powers[k], terms[k]) = (power, term.to_f64() * power);
        variation += k as f64 * terms[k].abs();
        power *= radius;
    }
    if variation > variation_limit * scale || !variation.is_finite() {
        return None;
    }
    let (degree, corrections) = economize(&terms[..series.len()], TRUNCATION * scale);
    if degree >= slots.len() {
        return None;
    }
    let small = terms.iter().rposition(|term| term.abs() > scale / 256.0).map_or(1, |k| k + 1);
    for (s, value) in ends {
        let tail =
            series[small..].iter().rev().fold(0.0, |sum, term| sum * s.to_f64() + term.to_f64());
        let sum = series[..small]
            .iter()
            .rev()
            .fold(DoubleDouble::from(tail), |sum, term| term.plus_product(sum, s));
        if (sum - value).to_f64().abs() > TRUNCATION * scale {
            return None;
        }
    }
    for (k, slot) in slots[..=degree].iter_mut().enumerate() {
        let value = series[k].nudged(corrections[k] / powers[k]);
        *slot = if value.abs() < NOISE * scale { 0.0 } else { value };
    }
    Some(degree)
}
