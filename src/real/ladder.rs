//! The precisions in which work is tried, from the cheapest up.
//!
//! Each rung is a pair: a working precision, and a narrower *witness* in which the same work is
//! done again. Rounding costs both the same number of bits. So if the witness has kept some, its
//! distance from the working result, scaled down by the bits between them, estimates the error.
//!
//! That scaling needs the error to be in proportion to the rounding. Two guards see to it: work is
//! [`Real::perturbed`], so that no term is lost silently in both precisions, and a solve counts only if
//! the two agree on its determinant.

use super::{DoubleDouble, Real, Wide};

/// The working precision of the second rung.
pub type Second = Wide<4>;

/// The working precision of the top rung, in bits.
pub const TOP_BITS: i64 = Wide::<32>::BITS;

/// The witness is believed when its error is below 2^`WITNESS_ERROR`. Empirical.
pub const WITNESS_ERROR: i64 = -12;

/// Bits added to each estimate, since the witness may have rounded luckily. Empirical.
pub const MARGIN: i64 = 6;

/// The error of a [`confirmed`] value: nine bits below a double's, so that sums of them round once.
const CONFIRMED_ERROR: i64 = -62;

/// Work that can be tried on any rung.
pub trait Attempt {
    type Output;
    /// Gives `None` to ask for more precision.
    fn run<T: Real, Witness: Real>(&mut self) -> Option<Self::Output>;
}

/// Tries every rung with more than `above` bits, until one succeeds.
pub fn climb<A: Attempt>(attempt: &mut A, above: i64) -> Option<A::Output> {
    fn rung<T: Real, W: Real, A: Attempt>(attempt: &mut A, above: i64) -> Option<A::Output> {
        (T::BITS > above).then(|| attempt.run::<T, W>()).flatten()
    }
    rung::<DoubleDouble, f64, A>(attempt, above)
        .or_else(|| rung::<Wide<4>, DoubleDouble, A>(attempt, above))
        .or_else(|| rung::<Wide<6>, Wide<4>, A>(attempt, above))
        .or_else(|| rung::<Wide<12>, Wide<10>, A>(attempt, above))
        .or_else(|| rung::<Wide<32>, Wide<30>, A>(attempt, above))
}

/// Whether two solves agree on log₂ of their determinants. If not, a pivot was all rounding, and
/// some part of the solution, however small, may be as wrong in one as in the other.
pub fn is_same_system(log_determinant: f64, witness: f64) -> bool {
    (log_determinant - witness).abs() < 1f64.scaled(WITNESS_ERROR + 2)
}

/// The exponent of the witness's error.
#[inline(always)]
pub fn disagreement<T: Real, W: Real>(value: T, witness: W) -> i64 {
    (value - witness.convert()).exponent().max(value.exponent() - W::BITS)
}

/// Whether the witness bears out the leading digits of `value`, and so its sign.
pub fn is_firm<T: Real, W: Real>(value: T, witness: W) -> bool {
    value.is_finite()
        && disagreement(value, witness) < value.exponent() + WITNESS_ERROR
        && !value.is_zero()
}

/// The exponent of the working error, given that of the witness's.
#[inline(always)]
pub fn working_error<T: Real, W: Real>(disagreement: i64) -> i64 {
    disagreement - (T::BITS - W::BITS) + MARGIN
}

/// Rounds values of size about 1 or more to double-double, if the witness shows that their
/// absolute errors are below 2^`CONFIRMED_ERROR`. One that cannot be told from 0 or from 1 becomes that number.
pub fn confirmed<T: Real, W: Real>(values: &[T], witness: &[W]) -> Option<Vec<DoubleDouble>> {
    let worst = values.iter().zip(witness).map(|(&v, &w)| disagreement(v, w)).max();
    let worst = worst.unwrap_or(0).max(-W::BITS);
    let error = working_error::<T, W>(worst);
    let snap = |&value: &T| match [0.0, 1.0].map(|to| (value - T::from(to)).exponent() < error) {
        [true, _] => DoubleDouble::ZERO,
        [_, true] => DoubleDouble::ONE,
        _ => value.convert(),
    };
    (worst <= WITNESS_ERROR && error <= CONFIRMED_ERROR).then(|| values.iter().map(snap).collect())
}
