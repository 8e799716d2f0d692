//! The measures of noise and of an outlier that fits in one variable and in several share.

/// The median of |z| for normal z. The median size of residuals, over this, estimates their σ.
pub const QUARTILE: f64 = 0.6745;

/// Tukey's bisquare weight of a residual of `z` standard deviations: (1 - (z / 4.685)²)², and zero
/// beyond. On normal noise that cutoff costs 5% in variance.
pub fn bisquare(z: f64) -> f64 {
    const CUTOFF: f64 = 4.685;
    (1.0 - (z.abs() / CUTOFF).min(1.0).powi(2)).powi(2)
}
