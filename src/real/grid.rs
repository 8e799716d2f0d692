//! Evenly spaced points.

/// Divides a range into equal steps. Both ends are exact, and points never decrease.
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    range: (f64, f64),
    steps: usize,
    /// Length and steps, scaled alike so that the length times any index is finite.
    ratio: (f64, f64),
}

impl Grid {
    /// The `steps` + 1 points from one end of `range` to the other.
    pub fn new(range: (f64, f64), steps: usize) -> Self {
        let length = range.1 - range.0;
        let scale = if length > 1e200 { 1.0 / u64::MAX as f64 } else { 1.0 };
        Self { range, steps: steps.max(1), ratio: (length * scale, steps.max(1) as f64 * scale) }
    }

    /// Dividing last gives 0.3 as the third of ten steps from 0 to 1, not 0.30000000000000004.
    #[inline(always)]
    fn before_end(&self, index: f64) -> f64 {
        let x = self.range.0 + self.ratio.0 * index / self.ratio.1;
        if x < self.range.1 { x } else { self.range.1 }
    }

    /// All the points but the last.
    pub fn starts(self) -> impl Iterator<Item = f64> {
        (0..self.steps).map(move |index| self.before_end(index as f64))
    }

    /// All the points.
    pub fn points(self) -> impl Iterator<Item = f64> {
        self.starts().chain([self.range.1])
    }

    /// Fills `points` from the point numbered `first` on.
    pub fn fill(&self, first: usize, points: &mut [f64]) {
        pulp::Arch::new().dispatch(
            #[inline(always)]
            || {
                for (offset, x) in points.iter_mut().enumerate() {
                    *x = self.before_end(first as f64 + f64::from(offset as i32));
                }
            },
        );
        if let Some(last) = points.get_mut(self.steps.wrapping_sub(first)) {
            *last = self.range.1;
        }
    }
}
