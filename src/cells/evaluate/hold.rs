//! Bounds that some functions are known to keep, which rounding must not take their values across.

/// The least and the greatest value, and how far beyond them rounding can take one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hold {
    pub low: f64,
    pub high: f64,
    pub rounding: f64,
}

impl Hold {
    /// That of B-splines and transition functions. Its rounding is just inside their promise, 1e-15.
    pub const UNIT: Self = Self { low: 0.0, high: 1.0, rounding: 9e-16 };

    /// Moves a value that only rounding has taken past a bound back to it. One that is further out
    /// is truly there, and stays.
    #[inline(always)]
    pub fn apply(&self, value: f64) -> f64 {
        let held = value.max(self.low).min(self.high);
        if (value - held).abs() <= self.rounding { held } else { value }
    }
}
