//! Gauss-Legendre rules on [-1, 1], in double-double.

use std::f64::consts::PI;
use std::sync::OnceLock;

use crate::real::{DoubleDouble, Real};

/// Enough points to interpolate the product of three series, each of 40 terms.
const MOST_POINTS: usize = 120;

/// The points, in order, and the weights of the rule that is exact to degree 2 × `count` - 1.
pub fn rule(count: usize) -> &'static [(DoubleDouble, DoubleDouble)] {
    static RULES: [OnceLock<Vec<(DoubleDouble, DoubleDouble)>>; MOST_POINTS] =
        [const { OnceLock::new() }; MOST_POINTS];
    RULES[count - 1].get_or_init(|| (0..count).map(|index| node(count, index)).collect())
}

/// A zero of the Legendre polynomial P_n by Newton's method, and its weight 2 / ((1 - s²) P_n'²).
fn node(n: usize, index: usize) -> (DoubleDouble, DoubleDouble) {
    /// The first guess has two digits, and each step doubles them.
    const STEPS: usize = 6;
    let guess = -(PI * (index as f64 + 0.75) / (n as f64 + 0.5)).cos();
    let mut s = DoubleDouble::from(if 2 * index + 1 == n { 0.0 } else { guess });
    for _ in 0..STEPS {
        let (value, slope) = legendre(n, s);
        s -= value / slope;
    }
    let slope = legendre(n, s).1;
    (s, ((DoubleDouble::ONE - s * s) * slope * slope).recip().scaled(1))
}

/// P_n and its derivative, from (k + 1) P_(k+1) = (2k + 1) s P_k - k P_(k-1).
fn legendre(n: usize, s: DoubleDouble) -> (DoubleDouble, DoubleDouble) {
    let whole = |k: usize| DoubleDouble::from(k as f64);
    let (mut before, mut value) = (DoubleDouble::ONE, s);
    for k in 1..n {
        (before, value) =
            (value, (whole(2 * k + 1) * s * value - whole(k) * before) / whole(k + 1));
    }
    (value, whole(n) * (before - s * value) / (DoubleDouble::ONE - s * s))
}
