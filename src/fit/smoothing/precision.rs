//! Which precision a fit is solved in.
//!
//! The rows of the penalty give zero for a smooth curve only by cancelling, so a large λ costs as
//! many bits as they outweigh the data by. A small one costs bits too, where the penalty must settle
//! what the data leave open although their rounding errors outweigh it. So the loss is known
//! beforehand, and a fit takes the first rung of the [ladder] that leaves enough, with no witness.

use crate::error::Error;
use crate::real::ladder::{self, MARGIN};
use crate::real::{DoubleDouble, Real};

/// The last rung that a fit climbs to. Each further one would be another copy of the solver.
pub type Wider = ladder::Second;

/// The bits that must be left for a result. The estimate of the loss is a worst case, and on
/// 100,000 random points overstates it by 6 bits or more.
pub const RESULT_BITS: f64 = 42.0;

/// The same for a score that is only compared with those of other λ: six digits tell them apart.
pub const ROUGH_BITS: f64 = 20.0;

/// The bits that B-splines in `T` are asked for, if they come from transition functions.
pub fn basis_bits<T: Real>(has_penalty: bool) -> i64 {
    /// Plain least squares cancels nothing, so it needs little more than a double holds.
    const PLAIN: i64 = <f64 as Real>::BITS + MARGIN + 1;
    /// What most intervals lose in double-double, and nearly all in wider floats. Asking for more
    /// would send them up the ladder. Empirical.
    const LOSS: (i64, i64) = (30, 56);
    match T::BITS {
        DoubleDouble::BITS if !has_penalty => PLAIN,
        DoubleDouble::BITS => T::BITS - LOSS.0,
        _ => T::BITS - LOSS.1,
    }
}

/// The bits to which the entries of a penalty in `T` are right.
pub fn entry_bits<T: Real>(is_classical: bool) -> i64 {
    /// The recurrence of Cox and de Boor cancels nothing, and its roundings add up to so many bits.
    /// A typical interval is as much better than the worst, for which a bound holds.
    const ROUNDINGS: i64 = 4;
    if is_classical { T::BITS - ROUNDINGS } else { basis_bits::<T>(true) + MARGIN + ROUNDINGS }
}

pub fn beyond_precision() -> Error {
    Error::refused(format!(
        "the data and the penalty differ too much in scale for {} bits",
        Wider::BITS
    ))
    .with_help("fit on <<intervals>>; or lower <<penalty>>, or give very close rows the same x")
    .with_help("in place of a huge weight, <<require>> makes a row exact")
}
