//! A wide float as correctly rounded decimal text.

use std::f64::consts::{LOG2_10, LOG10_2};
use std::fmt::Write;

use crate::real::Real;

/// The digits that are taken off at a time. A double holds every whole number of so many.
const CHUNK: usize = 15;

/// A value this many bits closer to a tie than its last digit is that tie, and rounds to even.
const TIE_BITS: i64 = 128;

/// The bits that it takes to hold so many digits.
pub fn bits(digits: usize) -> i64 {
    (digits as f64 * LOG2_10).ceil() as i64
}

/// `value` with `count` significant digits, if its error of 2^`error` leaves none in doubt.
pub fn rounded<T: Real>(value: T, error: i64, count: usize) -> Option<String> {
    if value.exponent() < error + bits(count) || !value.is_finite() {
        return None;
    }
    let (mut rest, mut power) = normalised(if value.is_negative() { -value } else { value });
    // In units of the last digit. Each squaring in the power of ten doubles its relative error.
    let scaling_error = i64::from(power.unsigned_abs().max(1).ilog2()) + 8 - T::BITS;
    let doubt = (error - value.exponent()).max(scaling_error) + bits(count) + 1;

    let mut text = String::with_capacity(count);
    while text.len() < count {
        let length = (count - text.len()).min(CHUNK);
        rest *= T::from(10u64.pow(length as u32) as f64);
        let nearest = rest.to_f64().floor();
        let whole = if (rest - T::from(nearest)).is_negative() { nearest - 1.0 } else { nearest };
        rest -= T::from(whole);
        write!(text, "{:0length$}", whole as u64).ok()?;
    }

    let mut digits = text.into_bytes();
    let past_half = rest - T::from(0.5);
    let goes_up = match past_half.exponent() > doubt {
        true if doubt < -1 => !past_half.is_negative(),
        false if doubt < -TIE_BITS => digits[count - 1] % 2 == 1,
        _ => return None,
    };
    if goes_up {
        match digits.iter().rposition(|&digit| digit != b'9') {
            Some(last) => {
                digits[last] += 1;
                digits[last + 1..].fill(b'0');
            }
            None => {
                digits.fill(b'0');
                (digits[0], power) = (b'1', power + 1);
            }
        }
    }
    let sign = if value.is_negative() { "-" } else { "" };
    Some(format!("{sign}{}", with_point(str::from_utf8(&digits).ok()?, power - 1)))
}

/// A positive value as m × 10^power, with 0.1 ≤ m < 1.
fn normalised<T: Real>(value: T) -> (T, i64) {
    let ten = T::from(10.0);
    // One too many at least, so that only multiplying is left to do.
    let mut power = (value.exponent() as f64 * LOG10_2).floor() as i64 + 3;
    let scale = ten.powi(power.unsigned_abs() as usize);
    let mut mantissa = if power < 0 { value * scale } else { value / scale };
    while (mantissa * ten).exponent() < 0 {
        (mantissa, power) = (mantissa * ten, power - 1);
    }
    (mantissa, power)
}

/// The number d.ddd × 10^`power`, with an exponent only where it is very small or would need padding.
fn with_point(digits: &str, power: i64) -> String {
    let split = |at: usize| match digits.split_at(at) {
        (whole, "") => whole.to_owned(),
        (whole, fraction) => format!("{whole}.{fraction}"),
    };
    match power {
        -5..0 => format!("0.{}{digits}", "0".repeat((-power - 1) as usize)),
        0.. if (power as usize) < digits.len() => split(power as usize + 1),
        _ => format!("{}e{power}", split(1)),
    }
}
