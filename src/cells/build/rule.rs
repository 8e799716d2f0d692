//! The one rule that decides whether a series is good enough for a cell.
//!
//! Every test is relative to the function's *scale* on the cell: the largest B-spline there, or
//! derivative of one, times the size of the function's weights. A series a_0 + a_1 s + ... passes if
//!
//! 1. it varies so little that Horner's rule in doubles cannot go far wrong,
//! 2. it loses little when it is economised to the room in a cell, and
//! 3. it meets the true values at both ends, which shows that it is long enough.

use super::economize::{LONGEST, economize};
use crate::real::{DoubleDouble, Real, fused};

/// The most coefficients in a cell. Empirical: an interval with ωh up to 3 is then usually one cell.
pub const TERMS: usize = 18;

/// The largest value in a cell, which leaves Horner's rule room for its partial sums.
pub const LARGEST: f64 = f64::MAX / 64.0;

/// The error allowed to the end of the series, and again to economising: together, 2^-53.
pub const TRUNCATION: f64 = f64::EPSILON / 4.0;

/// The limit on V = Σ k |a_k| for a B-spline. Rounding the argument, the coefficients and Horner's
/// rule costs at most (1 + 4V) × 2^-53, even without fused operations. With the truncation that
/// comes to 7.8e-16, and the promise is 1e-15.
pub const BASIS_VARIATION: f64 = 1.25;

/// The same for a curve: 1.4e-15, where the promise is 2e-15.
pub const CURVE_VARIATION: f64 = 2.5;

/// Below this, relative to the scale, a number is the rounding error of a zero. It is about 2^-70:
/// far below what a cell can show, and above the error of a solve in all but hard cases.
pub const NOISE: f64 = 1e-21;

/// A term below this share of the scale may be worked out in doubles: its few rounding errors then
/// come to a small part of the truncation.
pub const SMALL_TERM: f64 = 1.0 / 256.0;

/// The centre of the cell between two bounds, and the largest power of two that takes the distance
/// from there to either into [-1, 1]. Multiplying by a power of two rounds nothing.
#[inline(always)]
pub fn centre_and_zoom((start, end): (f64, f64)) -> (f64, f64) {
    let centre = start + (end - start) / 2.0;
    let radius = (centre - start).max(end - centre);
    (centre, 1f64.scaled(-1 - radius.next_down().exponent()))
}

/// A series in s on [-`radius`, `radius`], to be judged.
pub struct Candidate<'a> {
    pub series: &'a [DoubleDouble],
    pub radius: f64,
    /// s and the true value, at each end.
    pub ends: [(DoubleDouble, DoubleDouble); 2],
    pub scale: f64,
}

impl Candidate<'_> {
    /// If the series passes, writes its coefficients to `slots` and gives its degree.
    pub fn round(&self, variation_limit: f64, slots: &mut [f64]) -> Option<usize> {
        fused::<DoubleDouble, _>(
            #[inline(always)]
            || self.judge(variation_limit, slots),
        )
    }

    #[inline(always)]
    fn judge(&self, variation_limit: f64, slots: &mut [f64]) -> Option<usize> {
        let Self { series, radius, scale, .. } = *self;

        // The terms in s / radius, which runs over [-1, 1].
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
        if degree >= slots.len() || !self.meets_ends(&terms) {
            return None;
        }

        for (k, slot) in slots[..=degree].iter_mut().enumerate() {
            let value = series[k].nudged(corrections[k] / powers[k]);
            *slot = if value.abs() < NOISE * scale { 0.0 } else { value };
        }
        Some(degree)
    }

    /// Sums the series at each end, with the small terms of its tail in doubles.
    #[inline(always)]
    fn meets_ends(&self, terms: &[f64]) -> bool {
        let last_large = terms.iter().rposition(|term| term.abs() > SMALL_TERM * self.scale);
        let (head, tail) = self.series.split_at(last_large.unwrap_or(0) + 1);
        for (s, value) in self.ends {
            let tail = tail.iter().rev().fold(0.0, |sum, term| sum * s.to_f64() + term.to_f64());
            let mut sum = DoubleDouble::from(tail);
            for term in head.iter().rev() {
                sum = term.plus_product(sum, s);
            }
            if (sum - value).to_f64().abs() > TRUNCATION * self.scale {
                return false;
            }
        }
        true
    }
}
