//! The recurrence of Cox and de Boor, which gives polynomial B-splines.
//!
//! A B-spline N on [a, b] gives N (b - x) / (b - a) to the B-spline of the next order that ends at
//! b, and N (x - a) / (b - a) to the one that starts at a.

use std::array::from_fn;

use pulp::Simd;

use crate::real::Real;
use crate::real::lanes::Lanes;

/// What the recurrence runs on: one number, or several side by side.
pub trait Number: Copy {
    /// Shares out a B-spline, given its `support` as for [`raise`]. Gives `carried` plus its part
    /// in the one that ends at b, and its part in the one that starts at a.
    fn split(self, carried: Self, support: [Self; 3]) -> (Self, Self);
}

macro_rules! by_products {
    ($([$($generics:tt)*] $type:ty),*) => {$(
        impl<$($generics)*> Number for $type {
            #[inline(always)]
            fn split(self, carried: Self, [inverse, to_end, from_start]: [Self; 3]) -> (Self, Self) {
                let share = self * inverse;
                (carried.plus_product(share, to_end), share * from_start)
            }
        }
    )*};
}

by_products!([T: Real] T, [S: Simd] Lanes<S>);

/// Doubles at several points, for work in which only the absolute error counts. One part is what
/// the other leaves, which saves a product.
impl<const N: usize> Number for [f64; N] {
    #[inline(always)]
    fn split(self, carried: Self, [inverse, _, from_start]: [Self; 3]) -> (Self, Self) {
        let later: Self = from_fn(|k| self[k] * (from_start[k] * inverse[k]));
        (from_fn(|k| carried[k] + (self[k] - later[k])), later)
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
        (*value, carried) = value.split(carried, support(r));
    }
    *last = carried;
}
