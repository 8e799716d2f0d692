//! A number held as the unevaluated sum of two doubles (Dekker 1971; error bounds in Joldes,
//! Muller and Popescu 2017).

use std::ops::{Add, Mul, Neg};

use super::{Real, derived_operators, perturbation};

/// `high + low`, where `high` is the double nearest to that sum.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct DoubleDouble {
    high: f64,
    low: f64,
}

/// a + b, exactly.
#[inline(always)]
fn exact_sum(a: f64, b: f64) -> DoubleDouble {
    let high = a + b;
    let from_b = high - a;
    DoubleDouble { high, low: (a - (high - from_b)) + (b - from_b) }
}

/// a + b, exactly if |a| ≥ |b|.
#[inline(always)]
fn ordered_sum(a: f64, b: f64) -> DoubleDouble {
    let high = a + b;
    DoubleDouble { high, low: b - (high - a) }
}

impl DoubleDouble {
    /// `high` must be the double nearest to `high + low`.
    #[inline(always)]
    pub(super) fn from_parts(high: f64, low: f64) -> Self {
        Self { high, low }
    }

    /// self / `divisor`, with a shorter chain of operations than a product with the reciprocal has:
    /// a first quotient in doubles, and then that of its remainder.
    #[inline(always)]
    pub fn over(self, divisor: Self) -> Self {
        let inverse = 1.0 / divisor.high;
        let first = self.high * inverse;
        let remainder =
            (-first).mul_add(divisor.high, self.high) + (-first).mul_add(divisor.low, self.low);
        ordered_sum(first, remainder * inverse)
    }

    /// a - b, exactly.
    #[inline(always)]
    pub fn difference(a: f64, b: f64) -> Self {
        exact_sum(a, -b)
    }

    /// The double nearest to self + `correction`, if that is much the smaller.
    #[inline(always)]
    pub fn nudged(self, correction: f64) -> f64 {
        self.high + (self.low + correction)
    }

    /// The product as two doubles that may overlap.
    #[inline(always)]
    fn loose_product(self, other: Self) -> (f64, f64) {
        let high = self.high * other.high;
        let cross = self.high * other.low + self.low * other.high;
        (high, self.high.mul_add(other.high, -high) + cross)
    }

    #[inline(always)]
    fn reciprocal(self) -> Self {
        let guess = 1.0 / self.high;
        let residual = (-self.high).mul_add(guess, 1.0) - self.low * guess;
        ordered_sum(guess, guess * residual)
    }
}

impl From<f64> for DoubleDouble {
    #[inline(always)]
    fn from(high: f64) -> Self {
        Self { high, low: 0.0 }
    }
}

impl Neg for DoubleDouble {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self { high: -self.high, low: -self.low }
    }
}

impl Add for DoubleDouble {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let highs = exact_sum(self.high, other.high);
        let lows = exact_sum(self.low, other.low);
        let sum = ordered_sum(highs.high, highs.low + lows.high);
        ordered_sum(sum.high, sum.low + lows.low)
    }
}

impl Mul for DoubleDouble {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let (high, low) = self.loose_product(other);
        ordered_sum(high, low)
    }
}

derived_operators!([] DoubleDouble);

impl Real for DoubleDouble {
    const BITS: i64 = 104;
    const RANGE: i64 = f64::RANGE;
    const ZERO: Self = Self { high: 0.0, low: 0.0 };
    const ONE: Self = Self { high: 1.0, low: 0.0 };

    #[inline(always)]
    fn to_f64(self) -> f64 {
        self.high
    }

    #[inline(always)]
    fn low(self) -> f64 {
        self.low
    }

    #[inline(always)]
    fn exponent(self) -> i64 {
        self.high.exponent()
    }

    #[inline(always)]
    fn scaled(self, power: i64) -> Self {
        Self { high: self.high.scaled(power), low: self.low.scaled(power) }
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        self.high == 0.0
    }

    #[inline(always)]
    fn is_negative(self) -> bool {
        self.high < 0.0
    }

    #[inline(always)]
    fn recip(self) -> Self {
        self.reciprocal()
    }

    #[inline(always)]
    fn divide(self, [a, b]: [Self; 2]) -> [Self; 2] {
        [a.over(self), b.over(self)]
    }

    #[inline(always)]
    fn perturbed(self, turn: usize) -> Self {
        Self { low: self.low + self.high * perturbation(turn).scaled(-Self::BITS), ..self }
    }

    #[inline(always)]
    fn plus_product(self, a: Self, b: Self) -> Self {
        let (high, low) = a.loose_product(b);
        let sum = exact_sum(self.high, high);
        ordered_sum(sum.high, sum.low + (self.low + low))
    }
}
