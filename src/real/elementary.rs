//! Elementary functions in any precision. The error of each is that of moving its argument and
//! its result by some tens of units in the last place. Outside its domain it is not a number.

use std::sync::OnceLock;

use super::{DoubleDouble, Real, Wide};

/// Constants, computed once per precision.
pub struct Constants<T> {
    pub pi: T,
    ln_2: T,
    /// 1/k!, far enough for every series in the crate.
    pub inverse_factorials: Vec<T>,
}

/// A type that keeps its [`Constants`].
pub trait HasConstants: Sized + 'static {
    fn constants() -> &'static Constants<Self>;
}

macro_rules! constants {
    ($($type:ty => $make:expr),* $(,)?) => {$(
        impl HasConstants for $type {
            #[inline]
            fn constants() -> &'static Constants<Self> {
                static CONSTANTS: OnceLock<Constants<$type>> = OnceLock::new();
                CONSTANTS.get_or_init($make)
            }
        }
    )*};
}

constants! {
    f64 => Constants::narrowed,
    DoubleDouble => Constants::narrowed,
    Wide<4> => Constants::summed,
    Wide<6> => Constants::summed,
    Wide<10> => Constants::summed,
    Wide<12> => Constants::summed,
    Wide<30> => Constants::summed,
    Wide<32> => Constants::summed,
    Wide<94> => Constants::summed,
    Wide<96> => Constants::summed,
}

impl<T: Real> Constants<T> {
    fn summed() -> Self {
        // atan(1/n) for the sign -1, and atanh(1/n) for +1.
        let arc = |n: f64, sign: f64| {
            let (mut power, ratio) = (T::from(n).recip(), T::from(sign * n * n).recip());
            let mut terms = Vec::new();
            while power.exponent() > -T::BITS - 8 {
                terms.push(power / T::from(2.0 * terms.len() as f64 + 1.0));
                power *= ratio;
            }
            terms.into_iter().rev().fold(T::ZERO, |sum, term| sum + term)
        };
        let factorials = (0..128 + T::BITS / 2).scan(T::ONE, |factorial, k| {
            *factorial *= T::from(k.max(1) as f64);
            Some(*factorial)
        });
        Self {
            pi: arc(5.0, -1.0).scaled(4) - arc(239.0, -1.0).scaled(2),
            ln_2: arc(3.0, 1.0).scaled(1),
            inverse_factorials: factorials.map(T::recip).collect(),
        }
    }

    fn narrowed() -> Self {
        let wide = Wide::<4>::constants();
        let narrow = wide.inverse_factorials.iter().take_while(|value| value.exponent() > -900);
        Self {
            pi: wide.pi.convert(),
            ln_2: wide.ln_2.convert(),
            inverse_factorials: narrow.map(|value| value.convert()).collect(),
        }
    }
}

/// The largest number of periods, or of doublings, that argument reduction counts exactly.
const REDUCIBLE: f64 = 1e15;

fn nan<T: Real>() -> T {
    T::from(f64::NAN)
}

/// Σ first × ratio^j / (start + stride × j)!, for |ratio| < 1.
fn series<T: Real>(first: T, ratio: T, start: usize, stride: usize) -> T {
    let (mut sum, mut power) = (T::ZERO, first);
    for &weight in T::constants().inverse_factorials[start..].iter().step_by(stride) {
        let term = power * weight;
        sum += term;
        if term.exponent() < sum.exponent() - T::BITS || term.is_zero() {
            break;
        }
        power *= ratio;
    }
    sum
}

/// Repeats a quadratically convergent step until a start that is right as a double is right in `T`.
fn newton<T: Real>(start: f64, step: impl Fn(T) -> T) -> T {
    let steps = (T::BITS as f64 / 48.0).log2().ceil() as usize;
    (0..steps).fold(T::from(start), |value, _| value + step(value))
}

pub fn exp<T: Real>(x: T) -> T {
    let doublings = (x.to_f64() / std::f64::consts::LN_2).round();
    if doublings < -REDUCIBLE {
        return T::ZERO;
    }
    if doublings > REDUCIBLE || doublings.is_nan() {
        return nan();
    }
    let halvings = T::BITS.isqrt() / 2;
    let small = (x - T::from(doublings) * T::constants().ln_2).scaled(-halvings);
    // Squaring e^y - 1 rather than e^y keeps its relative error from doubling at each step.
    let excess = (0..halvings).fold(series(small, small, 1, 1), |e, _| e * e + e.scaled(1));
    (excess + T::ONE).scaled(doublings as i64)
}

pub fn sin_cos<T: Real>(x: T) -> (T, T) {
    let quarters = (x.to_f64() / std::f64::consts::FRAC_PI_2).round();
    if quarters.abs() > REDUCIBLE || quarters.is_nan() {
        return (nan(), nan());
    }
    let small = x - T::from(quarters) * T::constants().pi.scaled(-1);
    let ratio = -(small * small);
    let (sin, cos) = (series(small, ratio, 1, 2), series(T::ONE, ratio, 0, 2));
    match (quarters as i64).rem_euclid(4) {
        0 => (sin, cos),
        1 => (cos, -sin),
        2 => (-sin, -cos),
        _ => (-cos, sin),
    }
}

pub fn sinh_cosh<T: Real>(x: T) -> (T, T) {
    if x.exponent() < 0 {
        return (series(x, x * x, 1, 2), series(T::ONE, x * x, 0, 2));
    }
    let (rising, falling) = (exp(x), exp(-x));
    ((rising - falling).scaled(-1), (rising + falling).scaled(-1))
}

pub fn ln<T: Real>(x: T) -> T {
    if x.is_negative() || x.is_zero() || !x.is_finite() {
        return nan();
    }
    let doublings = (x * T::from(std::f64::consts::SQRT_2)).exponent();
    let near_one = x.scaled(-doublings);
    let rest = newton(near_one.to_f64().ln(), |y: T| near_one * exp(-y) - T::ONE);
    rest + T::from(doublings as f64) * T::constants().ln_2
}

pub fn sqrt<T: Real>(x: T) -> T {
    if x.is_zero() || !x.is_finite() {
        return x;
    }
    let half = x.exponent() >> 1;
    let near_one = x.scaled(-2 * half);
    newton(near_one.to_f64().sqrt(), |y: T| (near_one / y - y).scaled(-1)).scaled(half)
}

pub fn atan<T: Real>(x: T) -> T {
    if x.exponent() > 0 && x.is_finite() {
        let quarter = T::constants().pi.scaled(-1);
        return (if x.is_negative() { -quarter } else { quarter }) - atan(x.recip());
    }
    newton(x.to_f64().atan(), |y: T| {
        let (sin, cos) = sin_cos(y);
        cos * (x * cos - sin)
    })
}
