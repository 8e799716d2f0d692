//! A polynomial spline in powers of x, as controllers and lookup tables take it.

use crate::error::Result;
use crate::limits;
use crate::spline::Spline;

/// For a clamped polynomial spline, rows of an interval's ends and then, for each coordinate, its
/// coefficients a_k = s^(k)(start) / k! in rising powers of x - start. Also gives a bound on what
/// rounding them costs, which is ε Σ |a_k| h^k on an interval of length h.
pub fn rows(spline: &Spline) -> Result<(Vec<f64>, f64)> {
    let (space, width) = (spline.space(), spline.width());
    let starts = &space.breakpoints()[..space.sections().len()];
    let derivatives: Vec<Vec<f64>> = (0..space.max_order())
        .map(|k| spline.evaluator().derivative(k).values(starts))
        .collect::<Result<_>>()?;
    // A smaller coefficient may have lost digits to underflow.
    let least = limits::SMALLEST_SCALE.min(spline.size());
    let (mut rows, mut largest_sum) = (Vec::new(), 0f64);
    for interval in space.window() {
        let (left, right) = space.interval(interval);
        rows.extend([left, right]);
        for at in interval * width..(interval + 1) * width {
            let mut factorial = 1.0;
            for (k, values) in derivatives.iter().enumerate() {
                factorial *= k.max(1) as f64;
                rows.push(values[at] / factorial);
            }
            let falling = rows.iter().rev().take(derivatives.len());
            let sum = falling.fold(0.0, |sum, a| sum * (right - left) + a.abs().max(least));
            largest_sum = largest_sum.max(sum);
        }
    }
    Ok((rows, f64::EPSILON * largest_sum * (width as f64).sqrt()))
}
