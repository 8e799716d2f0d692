//! Upper bounds on sizes, which may be far beyond the range of a double.

use std::ops::{Add, Mul};

use crate::real::{Real, ZERO_EXPONENT};

/// Each result is multiplied by this, which outweighs the few roundings that went into it.
const OUTWARDS: f64 = 1.0 + 8.0 * f64::EPSILON;

/// An exponent from which a bound is infinite. Two of them add up without overflow.
const INFINITE_EXPONENT: i64 = 1 << 58;

/// The number fraction × 2^exponent, whose fraction is 0 or from 1 to 2. Arithmetic rounds up.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Bound {
    exponent: i64,
    fraction: f64,
}

impl Bound {
    pub const ZERO: Self = Self { exponent: ZERO_EXPONENT, fraction: 0.0 };
    pub const INFINITY: Self = Self { exponent: INFINITE_EXPONENT, fraction: 1.0 };

    /// At least |`factor`| × 2^`power`.
    fn new(factor: f64, power: i64) -> Self {
        if factor == 0.0 {
            return Self::ZERO;
        }
        let factor = factor.abs() * OUTWARDS;
        let exponent = (power + factor.exponent()).max(-INFINITE_EXPONENT);
        if power >= INFINITE_EXPONENT || exponent >= INFINITE_EXPONENT / 2 {
            return Self::INFINITY;
        }
        Self { exponent, fraction: factor.scaled(-factor.exponent()) }
    }

    /// At least |`value`|.
    pub fn of<T: Real>(value: T) -> Self {
        let exponent = value.exponent();
        match value {
            _ if value.is_zero() => Self::ZERO,
            _ if !value.is_finite() => Self::INFINITY,
            _ => Self::new(value.scaled(-exponent).to_f64(), exponent),
        }
    }

    pub fn is_zero(self) -> bool {
        self.fraction == 0.0
    }

    /// self × 2^power.
    pub fn scaled(self, power: i64) -> Self {
        self * Self { exponent: power, fraction: 1.0 }
    }

    /// The nearest double, which may be 0 or infinite.
    pub fn to_f64(self) -> f64 {
        self.fraction.scaled(self.exponent)
    }

    pub fn log2(self) -> f64 {
        self.exponent as f64 + self.fraction.log2()
    }

    /// At least the quotient by any number whose bound [`Self::of`] gave as `divisor`.
    pub fn over(self, divisor: Self) -> Self {
        if divisor.is_zero() {
            return Self::INFINITY;
        }
        self * Self::new(OUTWARDS / divisor.fraction, -divisor.exponent)
    }

    /// At least 1 / (1 - self), which is infinite from 1 on.
    pub fn geometric_sum(self) -> Self {
        Self::of(1.0 / (1.0 - self.to_f64()).max(0.0))
    }
}

impl Add for Bound {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        let (large, small) =
            if self.exponent >= other.exponent { (self, other) } else { (other, self) };
        // A term that is 64 bits down is within the outward rounding.
        let shift = (small.exponent - large.exponent).max(-64);
        Self::new(large.fraction + small.fraction.scaled(shift), large.exponent)
    }
}

impl Mul for Bound {
    type Output = Self;
    /// Zero times infinity is zero, since an infinite bound stands for a finite number.
    fn mul(self, other: Self) -> Self {
        let power = match self.exponent.max(other.exponent) {
            INFINITE_EXPONENT => INFINITE_EXPONENT,
            _ => self.exponent + other.exponent,
        };
        Self::new(self.fraction * other.fraction, power)
    }
}
