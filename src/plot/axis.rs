//! The range of one axis, and its ticks.

use super::names::with_factor;
use crate::real::decimal::{Shortest, rounded};
use crate::real::largest;
use crate::time::TimeAxis;

/// Labels of these sizes are written out. Others share a power of ten, which follows the name.
const PLAIN_SIZES: std::ops::Range<f64> = 1e-2..1e6;
/// A tick this close to an end, as a share of the length, is on the axis but for rounding.
const SLACK: f64 = 1e-9;

#[derive(Clone, Copy)]
pub struct Axis {
    pub low: f64,
    pub high: f64,
    /// Set if its values are dates or times.
    pub time: Option<TimeAxis>,
}

#[derive(Clone)]
pub struct Tick {
    pub value: f64,
    pub label: String,
    /// A second line, with the date where the label has only the time.
    pub below: Option<String>,
}

/// The least of 1, 2 or 5 times a power of ten that is not below `least`, but for rounding.
pub fn round_step(least: f64) -> f64 {
    let decade = 10f64.powf(least.log10().floor());
    let steps = [1.0, 2.0, 5.0].map(|factor| factor * decade);
    steps.into_iter().find(|&step| step >= least * (1.0 - SLACK)).unwrap_or(10.0 * decade)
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
        Self { low: low - pad, high: high + pad, time: None }
    }

    pub fn length(self) -> f64 {
        self.high - self.low
    }

    /// The axis with the same centre and another length.
    pub fn with_length(self, length: f64) -> Self {
        let pad = (length - self.length()) / 2.0;
        Self { low: self.low - pad, high: self.high + pad, ..self }
    }

    /// How far along `value` lies, from 0 to 1.
    pub fn share(self, value: f64) -> f64 {
        (value - self.low) / self.length()
    }

    pub fn holds(self, value: f64) -> bool {
        (-SLACK..=1.0 + SLACK).contains(&self.share(value))
    }

    /// The power of ten, a multiple of 3, that is taken out of the labels. Where a range is short
    /// for its distance from zero, as with Unix times, that would not shorten them.
    fn power(self) -> i32 {
        let size = largest([self.low, self.high]);
        let is_offset = (PLAIN_SIZES.end..1e15).contains(&size) && self.length() < size / 100.0;
        if self.time.is_some() || PLAIN_SIZES.contains(&size) || is_offset {
            return 0;
        }
        3 * (size.log10() / 3.0).floor() as i32
    }

    /// Its name, with the factor that its labels leave out.
    pub fn caption(self, name: &str) -> String {
        match self.power() {
            0 => name.to_owned(),
            power => with_factor(name, power),
        }
    }

    /// Ticks that cut it into `most` steps at most, at round numbers.
    pub fn number_ticks(self, most: f64) -> Vec<Tick> {
        let step = round_step(self.length() / most);
        let first = (self.low / step - SLACK).ceil();
        // Fifteen digits leave out the rounding error of the product.
        let values = (0..=most as usize + 1).map(|k| rounded((first + k as f64) * step, 15));
        let mut values: Vec<f64> = values.filter(|&value| self.holds(value)).collect();
        values.dedup();
        let tick = |value: f64| {
            let shown = Shortest(rounded(value / 10f64.powf(self.power().into()), 15));
            Tick { value, label: shown.to_string().replace('-', "\u{2212}"), below: None }
        };
        values.into_iter().map(tick).collect()
    }
}
