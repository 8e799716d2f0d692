//! The range of one axis, and its ticks.

use crate::real::decimal::{Shortest, rounded};

#[derive(Clone, Copy)]
pub struct Axis {
    pub low: f64,
    pub high: f64,
}

impl Axis {
    /// An axis that holds `low` to `high`, with this share of the length to spare at each end. A
    /// range that is all rounding is widened.
    pub fn around((low, high): (f64, f64), spare: f64) -> Self {
        let size = low.abs().max(high.abs());
        let pad = match high - low {
            length if length > 8.0 * f64::EPSILON * size && length > 0.0 => spare * length,
            _ if size > 0.0 => size / 2.0,
            _ => 1.0,
        };
        Self { low: low - pad, high: high + pad }
    }

    pub fn length(self) -> f64 {
        self.high - self.low
    }

    /// The axis with the same centre and another length.
    pub fn with_length(self, length: f64) -> Self {
        let pad = (length - self.length()) / 2.0;
        Self { low: self.low - pad, high: self.high + pad }
    }

    /// How far along `value` lies, from 0 to 1.
    pub fn share(self, value: f64) -> f64 {
        (value - self.low) / self.length()
    }

    /// At most `most` + 1 values with their labels, at multiples of 1, 2 or 5 times a power of ten.
    pub fn ticks(self, most: f64) -> Vec<(f64, String)> {
        let least = self.length() / most.max(2.0);
        let decade = 10f64.powf(least.log10().floor());
        let step = [1.0, 2.0, 5.0]
            .map(|factor| factor * decade)
            .into_iter()
            .find(|&step| step >= least * 0.999)
            .unwrap_or(10.0 * decade);
        let first = (self.low / step - 1e-9).ceil();
        let values = (0..=most as usize + 1).map(|k| rounded((first + k as f64) * step, 15));
        let mut values: Vec<f64> =
            values.filter(|&value| (-1e-9..=1.0 + 1e-9).contains(&self.share(value))).collect();
        values.dedup();
        let label = |value: f64| {
            if value != 0.0 && !(1e-4..1e5).contains(&step) && step > 1e-3 * value.abs() {
                format!("{value:e}")
            } else {
                Shortest(value).to_string()
            }
        };
        values.into_iter().map(|value| (value, label(value).replace('-', "\u{2212}"))).collect()
    }
}
