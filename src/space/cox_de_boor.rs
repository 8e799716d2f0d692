//! The recurrence of Cox and de Boor, which gives polynomial B-splines.
//!
//! A B-spline N on [a, b] gives N (b - x) / (b - a) to the B-spline of the next order that ends at
//! b, and N (x - a) / (b - a) to the one that starts at a. No term is negative, so nothing cancels.

use pulp::Simd;

use crate::real::Real;
use crate::real::lanes::Lanes;

/// What the recurrence runs on: one number, or several side by side.
pub trait Number: Copy {
    fn product(self, other: Self) -> Self;
    /// self + a × b.
    fn with_product(self, a: Self, b: Self) -> Self;
}

impl<T: Real> Number for T {
    #[inline(always)]
    fn product(self, other: Self) -> Self {
        self * other
    }

    #[inline(always)]
    fn with_product(self, a: Self, b: Self) -> Self {
        self.plus_product(a, b)
    }
}

impl<S: Simd> Number for Lanes<S> {
    #[inline(always)]
    fn product(self, other: Self) -> Self {
        self * other
    }

    #[inline(always)]
    fn with_product(self, a: Self, b: Self) -> Self {
        self.plus_product(a, b)
    }
}

impl<const N: usize> Number for [f64; N] {
    #[inline(always)]
    fn product(self, other: Self) -> Self {
        std::array::from_fn(|k| self[k] * other[k])
    }

    #[inline(always)]
    fn with_product(self, a: Self, b: Self) -> Self {
        std::array::from_fn(|k| self[k] + a[k] * b[k])
    }
}

/// One step. All but the last of `values` are B-splines of one order, and all become those of the
/// next. For the one at `values[r]`, `support(r)` gives 1 / (b - a), b - x and x - a.
///
/// With -k and k for those distances, where k is the new degree, the step gives derivatives.
#[inline(always)]
pub fn raise<N: Number>(values: &mut [N], zero: N, support: impl Fn(usize) -> [N; 3]) {
    let Some((last, others)) = values.split_last_mut() else { return };
    let mut carried = zero;
    for (r, value) in others.iter_mut().enumerate() {
        let [inverse_length, to_end, from_start] = support(r);
        let share = value.product(inverse_length);
        *value = carried.with_product(share, to_end);
        carried = share.product(from_start);
    }
    *last = carried;
}
