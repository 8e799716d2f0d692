//! Runs an expression on ranges of numbers, to find where it is singular or varies quickly.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::step::{Function, Step};
use crate::limits;
use crate::real::extent;

/// The least and greatest value of something over a stretch.
type Bounds = (f64, f64);

/// A stretch is *tame* if a few samples show all that a function does on it.
/// How far an argument may move, or by what factor a divisor may grow, on a tame stretch.
const TAME: f64 = 4.0;

/// Beyond this argument, e^x overflows a double and e^-x underflows to zero.
const BEYOND_DOUBLES: f64 = 750.0;

/// A stretch that is this small a share of its interval, and still not tame, holds a singularity.
/// Near zero, where doubles are dense, halving would otherwise go on a thousand times.
const NARROWEST: f64 = 1e-30;

/// Why an expression cannot be followed over an interval.
pub enum Wild {
    SingularNear(f64),
    TooBusy,
}

/// Cuts `[left, right]` into stretches on which `steps` hides no pole or spike between a few
/// samples, and adds the inner cuts to `cuts`. `frame` is where t is 0 and 1.
pub fn cut(
    steps: &[Step],
    (left, right): Bounds,
    frame: Bounds,
    cuts: &mut Vec<f64>,
) -> Result<(), Wild> {
    let t_at = |x: f64| (x - frame.0) / (frame.1 - frame.0);
    let (mut start, mut ends) = (left, vec![right]);
    while let Some(&end) = ends.last() {
        if enclose(steps, (start, end), (t_at(start), t_at(end))).is_some() {
            ends.pop();
            cuts.extend((end < right).then_some(end));
            start = end;
            if cuts.len() > limits::FORMULA_PARTS {
                return Err(Wild::TooBusy);
            }
            continue;
        }
        let middle = start + (end - start) / 2.0;
        if middle <= start || middle >= end || end - start < (right - left) * NARROWEST {
            return Err(Wild::SingularNear(start));
        }
        ends.push(middle);
    }
    Ok(())
}

fn contains((low, high): Bounds, phase: f64, period: f64) -> bool {
    ((low - phase) / period).ceil() <= (high - phase) / period
}

/// Bounds on the expression, or `None` if some step is not tame. Bounds may overflow to infinity,
/// where wide floats still hold the value.
fn enclose(steps: &[Step], x: Bounds, t: Bounds) -> Option<Bounds> {
    let mut values: Vec<Bounds> = Vec::with_capacity(steps.len());
    for step in steps {
        values.push(match *step {
            Step::Number(number) => (number, number),
            Step::Pi => (PI, PI),
            Step::X => x,
            Step::T => t,
            Step::Negate(a) => (-values[a].1, -values[a].0),
            Step::Add(a, b) => (values[a].0 + values[b].0, values[a].1 + values[b].1),
            Step::Multiply(a, b) => {
                let (a, b) = (values[a], values[b]);
                extent([a.0 * b.0, a.0 * b.1, a.1 * b.0, a.1 * b.1])
            }
            Step::Reciprocal(a) => is_steady(values[a]).then(|| through(values[a], f64::recip))?,
            Step::Power(a, power) => is_tame_power(values[a], power)
                .then(|| through_zero(values[a], |value| value.powi(power as i32)))?,
            Step::Call(function, a) => call(function, values[a])?,
        });
    }
    values.pop()
}

/// Whether a value keeps its sign and about its size.
fn is_steady((low, high): Bounds) -> bool {
    (low > 0.0 && high <= TAME * low) || (high < 0.0 && low >= TAME * high)
}

/// A high power grows like an exponential, except where it is too small for a double.
fn is_tame_power(base: Bounds, power: usize) -> bool {
    let (least, most) = through_zero(base, f64::abs);
    power <= limits::ORDER
        || most.powi(power as i32) == 0.0
        || power as f64 * (most / least).ln() <= 8.0 * TAME
}

/// The image under a monotone function.
fn through((low, high): Bounds, function: impl Fn(f64) -> f64) -> Bounds {
    extent([function(low), function(high)])
}

/// The image under a function that is monotone on each side of zero.
fn through_zero((low, high): Bounds, function: impl Fn(f64) -> f64) -> Bounds {
    extent([function(low), function(high), function(0f64.max(low).min(high))])
}

fn call(function: Function, a: Bounds) -> Option<Bounds> {
    let short = a.1 - a.0 <= TAME;
    // Far from zero, these functions are monotone and have no feature of their own.
    let plain = short || (is_steady(a) && a.0.abs().min(a.1.abs()) > BEYOND_DOUBLES);
    let wave = |function: fn(f64) -> f64, peak: f64| {
        let (low, high) = through(a, function);
        let low = if contains(a, peak + PI, TAU) { -1.0 } else { low };
        (low, if contains(a, peak, TAU) { 1.0 } else { high })
    };
    match function {
        Function::Sin => short.then(|| wave(f64::sin, FRAC_PI_2)),
        Function::Cos => short.then(|| wave(f64::cos, 0.0)),
        Function::Tan => (short && is_steady(wave(f64::cos, 0.0))).then(|| through(a, f64::tan)),
        Function::Sinh => plain.then(|| through(a, f64::sinh)),
        Function::Cosh => plain.then(|| through_zero(a, f64::cosh)),
        Function::Tanh => plain.then(|| through(a, f64::tanh)),
        Function::Exp => (plain || a.1 < -BEYOND_DOUBLES).then(|| through(a, f64::exp)),
        Function::Atan => (short || is_steady(a)).then(|| through(a, f64::atan)),
        Function::Log => (a.0 > 0.0 && is_steady(a)).then(|| through(a, f64::ln)),
        Function::Sqrt => (a.0 > 0.0 && is_steady(a)).then(|| through(a, f64::sqrt)),
    }
}
