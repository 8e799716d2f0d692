//! Doubles and double-doubles side by side in the lanes of a vector register.
//!
//! Every operation is exactly rounded and works on each lane alone, so a result is the same
//! whatever the instruction set and whatever the other lanes hold. The instructions reach only code
//! that is inlined into a dispatch, which is why all of this is `inline(always)`.

use std::ops::{Add, Mul, Neg, Sub};

use pulp::Simd;

use super::{DoubleDouble, Real};

/// The most lanes that any instruction set has.
pub const MOST_LANES: usize = 8;

/// A double in each lane.
#[derive(Clone, Copy)]
pub struct Doubles<S: Simd>(S, S::f64s);

/// A truth value in each lane.
#[derive(Clone, Copy)]
pub struct Mask<S: Simd>(S, S::m64s);

macro_rules! lane_by_lane {
    ($($trait:ident :: $method:ident => $instruction:ident),*) => {$(
        impl<S: Simd> $trait for Doubles<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0, self.0.$instruction(self.1, other.1))
            }
        }
    )*};
}

lane_by_lane!(Add::add => add_f64s, Sub::sub => sub_f64s, Mul::mul => mul_f64s);

impl<S: Simd> Neg for Doubles<S> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self(self.0, self.0.neg_f64s(self.1))
    }
}

impl<S: Simd> Doubles<S> {
    #[inline(always)]
    pub fn splat(simd: S, value: f64) -> Self {
        Self(simd, simd.splat_f64s(value))
    }

    /// The first of `values`.
    #[inline(always)]
    pub fn load(simd: S, values: &[f64]) -> Self {
        Self(simd, S::as_simd_f64s(&values[..S::F64_LANES]).0[0])
    }

    #[inline(always)]
    pub fn store(self, values: &mut [f64]) {
        S::as_mut_simd_f64s(&mut values[..S::F64_LANES]).0[0] = self.1;
    }

    /// self × `factor` + `term`, rounded once.
    #[inline(always)]
    pub fn mul_add(self, factor: Self, term: Self) -> Self {
        Self(self.0, self.0.mul_add_f64s(self.1, factor.1, term.1))
    }

    #[inline(always)]
    pub fn times(self, factor: f64) -> Self {
        self * Self::splat(self.0, factor)
    }

    #[inline(always)]
    pub fn recip(self) -> Self {
        Self(self.0, self.0.div_f64s(self.0.splat_f64s(1.0), self.1))
    }

    #[inline(always)]
    pub fn abs(self) -> Self {
        Self(self.0, self.0.abs_f64s(self.1))
    }

    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        self.is_below(other).select(other, self)
    }

    #[inline(always)]
    pub fn min(self, other: Self) -> Self {
        other.is_below(self).select(other, self)
    }

    /// False where either is not a number.
    #[inline(always)]
    pub fn is_below(self, other: Self) -> Mask<S> {
        Mask(self.0, self.0.less_than_f64s(self.1, other.1))
    }

    /// Zero where the size is below `threshold`.
    #[inline(always)]
    pub fn flushed(self, threshold: Self) -> Self {
        self.abs().is_below(threshold).select(Self::splat(self.0, 0.0), self)
    }
}

impl<S: Simd> Mask<S> {
    #[inline(always)]
    pub fn select(self, if_true: Doubles<S>, if_false: Doubles<S>) -> Doubles<S> {
        Doubles(self.0, self.0.select_f64s(self.1, if_true.1, if_false.1))
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Self(self.0, self.0.and_m64s(self.1, other.1))
    }

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Self(self.0, self.0.or_m64s(self.1, other.1))
    }
}

/// A double-double in each lane. A sum is right to a few units in the last place of its larger
/// term, which takes half the work of [`DoubleDouble`]'s sum.
#[derive(Clone, Copy)]
pub struct Lanes<S: Simd> {
    pub high: Doubles<S>,
    low: Doubles<S>,
}

impl<S: Simd> From<Doubles<S>> for Lanes<S> {
    #[inline(always)]
    fn from(high: Doubles<S>) -> Self {
        Self { high, low: Doubles::splat(high.0, 0.0) }
    }
}

impl<S: Simd> Lanes<S> {
    #[inline(always)]
    pub fn splat(simd: S, value: DoubleDouble) -> Self {
        Self { high: Doubles::splat(simd, value.to_f64()), low: Doubles::splat(simd, value.low()) }
    }

    /// a + b, exactly.
    #[inline(always)]
    pub fn exact_sum(a: Doubles<S>, b: Doubles<S>) -> Self {
        let high = a + b;
        let from_b = high - a;
        Self { high, low: (a - (high - from_b)) + (b - from_b) }
    }

    /// a + b, exactly if |a| ≥ |b|.
    #[inline(always)]
    fn ordered_sum(a: Doubles<S>, b: Doubles<S>) -> Self {
        let high = a + b;
        Self { high, low: b - (high - a) }
    }

    /// The product as two doubles that may overlap.
    #[inline(always)]
    fn loose_product(self, other: Self) -> Self {
        let high = self.high * other.high;
        let error = self.high.mul_add(other.high, -high);
        Self { high, low: self.low.mul_add(other.high, self.high.mul_add(other.low, error)) }
    }

    /// self + a × b.
    #[inline(always)]
    pub fn plus_product(self, a: Self, b: Self) -> Self {
        self + a.loose_product(b)
    }

    /// self + `correction`, which is much the smaller.
    #[inline(always)]
    pub fn nudged(self, correction: Doubles<S>) -> Self {
        let sum = Self::exact_sum(self.high, correction);
        Self::ordered_sum(sum.high, sum.low + self.low)
    }

    /// The reciprocal, except that zero stays zero.
    #[inline(always)]
    pub fn recip_or_zero(self) -> Self {
        let (simd, high) = (self.high.0, self.high);
        let one = Doubles::splat(simd, 1.0);
        let is_zero = high.abs().is_below(one.times(f64::MIN_POSITIVE));
        let guess = is_zero.select(high, high.recip());
        // One step of Newton's method: g + g (1 - x g).
        let residual = (-self.low).mul_add(guess, (-high).mul_add(guess, one));
        Self::ordered_sum(guess, guess * residual)
    }

    #[inline(always)]
    pub fn select(mask: Mask<S>, if_true: Self, if_false: Self) -> Self {
        Self {
            high: mask.select(if_true.high, if_false.high),
            low: mask.select(if_true.low, if_false.low),
        }
    }
}

impl<S: Simd> Add for Lanes<S> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let sum = Self::exact_sum(self.high, other.high);
        Self::ordered_sum(sum.high, sum.low + (self.low + other.low))
    }
}

impl<S: Simd> Sub for Lanes<S> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Add::add(self, -other)
    }
}

impl<S: Simd> Neg for Lanes<S> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self { high: -self.high, low: -self.low }
    }
}

impl<S: Simd> Mul for Lanes<S> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let product = self.loose_product(other);
        Self::ordered_sum(product.high, product.low)
    }
}

/// `N` double-doubles, stored so that any run of them loads into lanes. It starts on a cache line.
#[derive(Clone)]
#[repr(align(64))]
pub struct Column<const N: usize> {
    high: [f64; N],
    low: [f64; N],
}

impl<const N: usize> Column<N> {
    pub const ZERO: Self = Self { high: [0.0; N], low: [0.0; N] };

    #[inline(always)]
    pub fn get(&self, index: usize) -> DoubleDouble {
        DoubleDouble::from_parts(self.high[index], self.low[index])
    }

    #[inline(always)]
    pub fn set(&mut self, index: usize, value: DoubleDouble) {
        (self.high[index], self.low[index]) = (value.to_f64(), value.low());
    }

    /// The entries from `first` on.
    #[inline(always)]
    pub fn load<S: Simd>(&self, simd: S, first: usize) -> Lanes<S> {
        Lanes {
            high: Doubles::load(simd, &self.high[first..]),
            low: Doubles::load(simd, &self.low[first..]),
        }
    }

    #[inline(always)]
    pub fn store<S: Simd>(&mut self, first: usize, values: Lanes<S>) {
        values.high.store(&mut self.high[first..]);
        values.low.store(&mut self.low[first..]);
    }
}
