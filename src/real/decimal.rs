//! Doubles as text, in the shortest form that reads back the same.

use std::fmt;

/// Displays a double in its shortest form, with no `.0` after a whole number.
#[derive(Clone, Copy, Debug)]
pub struct Shortest(pub f64);

impl Shortest {
    /// The text, held in `buffer`.
    #[inline]
    pub(crate) fn text(self, buffer: &mut zmij::Buffer) -> &str {
        if self.0.is_nan() {
            return "nan";
        }
        // Adding zero turns -0 into 0.
        let text = buffer.format(self.0 + 0.0);
        text.strip_suffix(".0").unwrap_or(text)
    }
}

impl fmt::Display for Shortest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.text(&mut zmij::Buffer::new()))
    }
}

/// `[left, right]`, for messages.
pub fn bracket((left, right): (f64, f64)) -> String {
    format!("[{}, {}]", Shortest(left), Shortest(right))
}

/// The double nearest to `value` written with `digits` significant digits.
pub fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

/// The shortest decimal that reads back as `value`, as `(digits, power)` for digits × 10^power.
/// The digits end in no zero, unless they are zero. `None` if the value is not finite.
pub fn decimal_digits(value: f64) -> Option<(i64, i32)> {
    let text = format!("{value:e}");
    let (mantissa, power) = text.split_once('e')?;
    let places = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i32);
    Some((mantissa.replace('.', "").parse().ok()?, power.parse::<i32>().ok()? - places))
}
