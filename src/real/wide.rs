//! Floats of a fixed number of 64-bit limbs, with an exponent that does not overflow.
//!
//! They live on the stack and are `Copy`, so the generic code reads the same for every precision
//! and a solve allocates nothing per operation. Results are truncated, not rounded.
//!
//! No operation is inlined: beside its work a call costs little, and each copy costs build time.

use std::ops::{Add, Mul, Neg};

use super::elementary::HasConstants;
use super::{Real, ZERO_EXPONENT, derived_operators};

/// ±limbs × 2^(exponent + 1 - 64 N), with the top bit of the last limb set.
#[derive(Clone, Copy, Debug)]
pub struct Wide<const N: usize> {
    limbs: [u64; N],
    exponent: i64,
    negative: bool,
}

/// Beyond this exponent a value counts as zero, or as not a number.
const EXPONENT_LIMIT: i64 = 1 << 56;

impl<const N: usize> Wide<N> {
    const NIL: Self = Self { limbs: [0; N], exponent: ZERO_EXPONENT, negative: false };
    const NAN: Self = Self { limbs: [0; N], exponent: -ZERO_EXPONENT, negative: false };

    const fn from_top(top: u64, exponent: i64, negative: bool) -> Self {
        let mut limbs = [0; N];
        limbs[N - 1] = top;
        Self { limbs, exponent, negative }
    }

    #[inline]
    fn checked(self) -> Self {
        match self.exponent {
            exponent if exponent > EXPONENT_LIMIT => Self::NAN,
            exponent if exponent < -EXPONENT_LIMIT => Self::NIL,
            _ => self,
        }
    }

    fn is_nan(&self) -> bool {
        self.exponent == Self::NAN.exponent
    }

    fn is_nil(&self) -> bool {
        self.exponent == ZERO_EXPONENT
    }

    /// The 64 bits that start `offset` bits above the lowest; zeros lie beyond both ends.
    #[inline(always)]
    fn window(limbs: &[u64; N], offset: i64) -> u64 {
        let limb = |index: i64| u128::from(limbs.get(index as usize).copied().unwrap_or(0));
        let index = offset >> 6;
        ((limb(index + 1) << 64 | limb(index)) >> (offset & 63)) as u64
    }

    #[inline(always)]
    fn shifted_down(limbs: &[u64; N], bits: i64) -> [u64; N] {
        std::array::from_fn(|i| Self::window(limbs, 64 * i as i64 + bits))
    }

    #[inline(never)]
    fn nearest_double(self) -> f64 {
        if self.is_nan() {
            return f64::NAN;
        }
        // A sticky bit stands for the lower limbs, so that the conversion rounds once.
        let sticky = self.limbs[..N - 1].iter().any(|&limb| limb != 0);
        let size = ((self.limbs[N - 1] | u64::from(sticky)) as f64).scaled(self.exponent - 63);
        if self.negative { -size } else { size }
    }

    /// Newton's iteration from a double, which doubles the correct bits at each step.
    #[inline(never)]
    fn reciprocal(self) -> Self {
        if self.is_nil() || self.is_nan() {
            return Self::NAN;
        }
        let unit = Self { exponent: 0, ..self };
        let mut inverse = Self::from(1.0 / unit.nearest_double());
        let mut bits = 51;
        while bits < 64 * N {
            inverse += inverse * (Self::from(1.0) - unit * inverse);
            bits *= 2;
        }
        inverse.exponent -= self.exponent;
        inverse
    }
}

impl<const N: usize> From<f64> for Wide<N> {
    #[inline(never)]
    fn from(value: f64) -> Self {
        if value == 0.0 {
            return Self::NIL;
        }
        if !value.is_finite() {
            return Self::NAN;
        }
        let exponent = value.exponent();
        Self::from_top(value.abs().scaled(63 - exponent) as u64, exponent, value < 0.0)
    }
}

impl<const N: usize> Neg for Wide<N> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self { negative: !self.negative && !self.is_nil(), ..self }
    }
}

impl<const N: usize> Add for Wide<N> {
    type Output = Self;
    #[inline(never)]
    fn add(self, other: Self) -> Self {
        let by_limbs = || self.limbs.iter().rev().cmp(other.limbs.iter().rev());
        let in_order = self.exponent.cmp(&other.exponent).then_with(by_limbs).is_ge();
        let (mut sum, small) = if in_order { (self, &other) } else { (other, &self) };
        let gap = sum.exponent - small.exponent;
        if gap >= 64 * N as i64 || sum.is_nan() {
            return sum;
        }
        let aligned = Self::shifted_down(&small.limbs, gap);
        let mut carry = false;
        if sum.negative == small.negative {
            for (limb, term) in sum.limbs.iter_mut().zip(aligned) {
                (*limb, carry) = limb.carrying_add(term, carry);
            }
            if carry {
                sum.limbs = Self::shifted_down(&sum.limbs, 1);
                sum.limbs[N - 1] |= 1 << 63;
                sum.exponent += 1;
            }
            return sum;
        }
        for (limb, term) in sum.limbs.iter_mut().zip(aligned) {
            (*limb, carry) = limb.borrowing_sub(term, carry);
        }
        let Some(top) = sum.limbs.iter().rposition(|&limb| limb != 0) else {
            return Self::NIL;
        };
        let lost = 64 * (N - 1 - top) as i64 + i64::from(sum.limbs[top].leading_zeros());
        if lost > 0 {
            sum.limbs = Self::shifted_down(&sum.limbs, -lost);
            sum.exponent -= lost;
        }
        sum
    }
}

impl<const N: usize> Mul for Wide<N> {
    type Output = Self;
    #[inline(never)]
    fn mul(self, other: Self) -> Self {
        if self.is_nan() || other.is_nan() {
            return Self::NAN;
        }
        if self.is_nil() || other.is_nil() {
            return Self::NIL;
        }
        // Only the upper half of the product is formed, column by column, with one guard limb.
        let (mut limbs, mut guard, mut running) = ([0; N], 0, 0u128);
        for column in N - 1..2 * N {
            let mut overflows = 0u64;
            for i in column + 1 - N..N {
                let term = u128::from(self.limbs[i]) * u128::from(other.limbs[column - i]);
                let (total, overflow) = running.overflowing_add(term);
                running = total;
                overflows += u64::from(overflow);
            }
            *(if column < N { &mut guard } else { &mut limbs[column - N] }) = running as u64;
            running = running >> 64 | u128::from(overflows) << 64;
        }
        let mut exponent = self.exponent + other.exponent + 1;
        if limbs[N - 1] >> 63 == 0 {
            limbs = Self::shifted_down(&limbs, -1);
            limbs[0] |= guard >> 63;
            exponent -= 1;
        }
        Self { limbs, exponent, negative: self.negative != other.negative }.checked()
    }
}

derived_operators!([const N: usize] Wide<N>);

impl<const N: usize> Real for Wide<N>
where
    Self: HasConstants,
{
    const BITS: i64 = 64 * N as i64;
    const RANGE: i64 = EXPONENT_LIMIT / 4;
    const ZERO: Self = Self::NIL;
    const ONE: Self = Self::from_top(1 << 63, 0, false);

    fn to_f64(self) -> f64 {
        self.nearest_double()
    }

    fn exponent(self) -> i64 {
        self.exponent
    }

    #[inline(never)]
    fn scaled(self, power: i64) -> Self {
        if self.is_nil() || self.is_nan() {
            return self;
        }
        Self { exponent: self.exponent + power, ..self }.checked()
    }

    #[inline(never)]
    fn plus_product(self, a: Self, b: Self) -> Self {
        self + a * b
    }

    fn is_zero(self) -> bool {
        self.is_nil()
    }

    fn is_negative(self) -> bool {
        self.negative
    }

    fn recip(self) -> Self {
        self.reciprocal()
    }
}
