//! Arithmetic in any precision. Knows nothing of splines.

pub mod decimal;
mod double_double;
pub mod elementary;
pub mod grid;
pub mod ladder;
pub mod lanes;
mod lists;
#[cfg(test)]
mod tests;
mod wide;

use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Sub, SubAssign};

pub use double_double::DoubleDouble;
use elementary::HasConstants;
pub use lists::{extent, largest, length, median, quantile};
pub use wide::Wide;

/// The [`Real::exponent`] of zero; that of a value that is not finite is its negative. A few of
/// them can be added without overflow.
pub const ZERO_EXPONENT: i64 = -(1 << 59);

/// A binary floating-point type.
pub trait Real:
    Copy
    + Send
    + Sync
    + HasConstants
    + From<f64>
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + AddAssign
    + SubAssign
    + MulAssign
{
    /// Significant bits.
    const BITS: i64;
    /// A product of two values whose exponents are within ±`RANGE` keeps all its bits.
    const RANGE: i64;
    /// Whether it is made of doubles: fast, and with their range of exponents.
    const IS_NARROW: bool = Self::RANGE == f64::RANGE;
    const ZERO: Self;
    const ONE: Self;

    /// The nearest double.
    fn to_f64(self) -> f64;
    /// What the nearest double leaves out, as a double.
    fn low(self) -> f64 {
        (self - Self::from(self.to_f64())).to_f64()
    }
    /// ⌊log₂ |self|⌋. Sizes are compared through it, since they may be beyond any double.
    fn exponent(self) -> i64;
    /// self × 2^power.
    fn scaled(self, power: i64) -> Self;
    fn is_zero(self) -> bool;
    fn is_negative(self) -> bool;
    fn recip(self) -> Self;

    fn is_finite(self) -> bool {
        self.exponent() < -ZERO_EXPONENT
    }

    fn in_range(self) -> bool {
        self.exponent().abs() <= Self::RANGE
    }

    /// The largest exponent among `values`.
    #[inline(always)]
    fn top_exponent(values: &[Self]) -> i64 {
        if !Self::IS_NARROW {
            return values.iter().fold(ZERO_EXPONENT, |top, value| top.max(value.exponent()));
        }
        // The bits of positive doubles are in the same order as their values.
        f64::from_bits(values.iter().fold(0, |top, value| top.max(value.to_f64().abs().to_bits())))
            .exponent()
    }

    /// self + a × b, with an error of a few units in the last place of the larger term.
    #[inline(always)]
    fn plus_product(self, a: Self, b: Self) -> Self {
        self + a * b
    }

    /// Moves the value by a few units in the last place, differently for different `turn`s. A term
    /// that is too small for two precisions alike would otherwise leave them wrong and in agreement.
    #[inline(always)]
    fn perturbed(self, turn: usize) -> Self {
        self.plus_product(self, Self::from(perturbation(turn)).scaled(-Self::BITS))
    }

    fn powi(self, mut power: usize) -> Self {
        let (mut result, mut square) = (Self::ONE, self);
        while power > 0 {
            if power % 2 == 1 {
                result *= square;
            }
            power /= 2;
            if power > 0 {
                square *= square;
            }
        }
        result
    }

    /// Two numbers, each divided by this one.
    #[inline(always)]
    fn divide(self, [a, b]: [Self; 2]) -> [Self; 2] {
        let inverse = self.recip();
        [a * inverse, b * inverse]
    }

    /// The same value in another precision.
    #[inline(always)]
    fn convert<U: Real>(self) -> U {
        if Self::BITS <= 53 || U::BITS <= 53 || !self.is_finite() {
            return U::from(self.to_f64());
        }
        if Self::BITS == DoubleDouble::BITS {
            return U::from(self.to_f64()) + U::from(self.low());
        }
        convert_wide(self)
    }
}

/// Takes a wide float apart into doubles, and sums those in another precision.
#[inline(never)]
fn convert_wide<T: Real, U: Real>(value: T) -> U {
    let (mut rest, mut sum) = (value, U::ZERO);
    for _ in 0..=T::BITS.min(U::BITS) / 52 {
        if rest.is_zero() {
            break;
        }
        let exponent = rest.exponent();
        let part = rest.scaled(-exponent).to_f64();
        sum += U::from(part).scaled(exponent);
        rest -= T::from(part).scaled(exponent);
    }
    sum
}

/// The units by which [`Real::perturbed`] moves a value.
#[inline(always)]
fn perturbation(turn: usize) -> f64 {
    [2.0, -3.0, 5.0, -2.0, 3.0, -5.0, 4.0][turn % 7]
}

/// The sum of products, from the last to the first. In a series that takes the small terms first,
/// and in back-substitution the newest unknown last.
#[inline(always)]
pub fn dot<T: Real>(left: &[T], right: &[T]) -> T {
    let mut sum = T::ZERO;
    for (&a, &b) in left.iter().zip(right).rev() {
        if !b.is_zero() {
            sum = sum.plus_product(a, b);
        }
    }
    sum
}

impl Real for f64 {
    const BITS: i64 = 53;
    const RANGE: i64 = 400;
    const ZERO: Self = 0.0;
    const ONE: Self = 1.0;

    #[inline(always)]
    fn to_f64(self) -> f64 {
        self
    }

    #[inline(always)]
    fn exponent(self) -> i64 {
        let bits = self.to_bits() << 1;
        let exponent = (bits >> 53) as i64 - 1023;
        if (-1022..=1023).contains(&exponent) {
            return exponent;
        }
        std::hint::cold_path();
        match bits {
            0 => ZERO_EXPONENT,
            _ if exponent < 0 => i64::from(bits.ilog2()) - 1075,
            _ => -ZERO_EXPONENT,
        }
    }

    #[inline(always)]
    fn scaled(self, power: i64) -> Self {
        let two_to = |power: i64| f64::from_bits(((power + 1023) as u64) << 52);
        if power.abs() <= 1000 {
            return self * two_to(power);
        }
        let power = power.clamp(-2400, 2400);
        self * two_to(power / 3) * two_to(power / 3) * two_to(power - power / 3 * 2)
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        self == 0.0
    }

    #[inline(always)]
    fn is_negative(self) -> bool {
        self < 0.0
    }

    #[inline(always)]
    fn recip(self) -> Self {
        1.0 / self
    }
}

/// Derives the other operators of a type from its `+`, `*`, negation and reciprocal.
macro_rules! derived_operators {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> std::ops::Sub for $type {
            type Output = Self;
            #[inline(always)]
            fn sub(self, other: Self) -> Self {
                std::ops::Add::add(self, -other)
            }
        }
        impl<$($generics)*> std::ops::Div for $type {
            type Output = Self;
            #[inline(always)]
            fn div(self, other: Self) -> Self {
                std::ops::Mul::mul(self, other.reciprocal())
            }
        }
        impl<$($generics)*> std::ops::AddAssign for $type {
            #[inline(always)]
            fn add_assign(&mut self, other: Self) {
                *self = *self + other;
            }
        }
        impl<$($generics)*> std::ops::SubAssign for $type {
            #[inline(always)]
            fn sub_assign(&mut self, other: Self) {
                *self = *self - other;
            }
        }
        impl<$($generics)*> std::ops::MulAssign for $type {
            #[inline(always)]
            fn mul_assign(&mut self, other: Self) {
                *self = *self * other;
            }
        }
    };
}
use derived_operators;

/// Runs `work` with the processor's fused multiply-add, which double-double products are made of,
/// as an instruction rather than a call. It reaches only code that is inlined into `work`.
#[inline(always)]
pub fn fused<T: Real, R>(work: impl FnOnce() -> R) -> R {
    // Wider vectors would add nothing to such work but a third copy of its code.
    #[cfg(target_arch = "x86_64")]
    if T::IS_NARROW
        && let Some(instructions) = pulp::x86::V3::try_new()
    {
        return instructions.vectorize(work);
    }
    work()
}
