//! The λ of each axis, by restricted maximum likelihood.
//!
//! With S = Σ λ_k S_k and H = BᵀWB + S, the likelihood is stationary in λ_k where
//! λ_k cᵀS_k c / σ² = tr(S⁺ λ_k S_k) - tr(H⁻¹ λ_k S_k). The update of Fellner and Schall multiplies
//! λ_k by the ratio of the two sides.

use crate::error::Result;

/// What the update needs to know of the fit with some λ. Sums are over all columns of values.
#[derive(Clone, Default)]
pub struct Measures {
    /// tr(H⁻¹ BᵀWB)
    pub df: f64,
    /// Σ (w × residual)²
    pub squares: f64,
    /// λ_k cᵀS_k c
    pub roughness: Vec<f64>,
    /// The right side above: the degrees of freedom that the penalty on each axis governs.
    pub freedom: Vec<f64>,
}

/// The equations of a fit in one space, with one set of weights.
pub trait System {
    /// For each axis, the λ at which the penalty is as strong as the data for the roughest functions.
    fn balance(&self) -> Vec<f64>;

    /// Solves them. The inner error is a B-spline whose coefficient they leave open.
    fn measure(&mut self, lambda: &[f64]) -> Result<std::result::Result<Measures, usize>>;
}

/// Calls `visit` with λ_k μ_k on each axis, for every product of the axes' eigenfunctions in turn.
pub fn for_each_mode(spectra: &[Vec<f64>], lambda: &[f64], mut visit: impl FnMut(&[f64])) {
    let mut indices = vec![0; spectra.len()];
    let mut terms: Vec<f64> =
        spectra.iter().zip(lambda).map(|(mu, lambda)| lambda * mu[0]).collect();
    loop {
        visit(&terms);
        for axis in (0..spectra.len()).rev() {
            indices[axis] =
                if indices[axis] + 1 < spectra[axis].len() { indices[axis] + 1 } else { 0 };
            terms[axis] = lambda[axis] * spectra[axis][indices[axis]];
            match (indices[axis], axis) {
                (0, 0) => return,
                (0, _) => {}
                _ => break,
            }
        }
    }
}

/// The least and the greatest λ, as multiples of the balance. Below, the fit all but interpolates.
/// Above, it is all but free of the penalty, and the normal equations have six digits left.
const RANGE: (f64, f64) = (1e-8, 1e10);

/// The search ends when a step would add less than this to the log-likelihood.
const SETTLED: f64 = 1e-4;

/// The longest step in log λ, and the most steps. They cross the whole range several times.
const STRIDE: f64 = 4.0;
const STEPS: usize = 40;

/// Moves each `lambda` that `is_free` to its best value, for so many `rows` of `width` values. The
/// system is left solved with the result. The inner error is as for [`System::measure`].
pub fn choose(
    system: &mut dyn System,
    lambda: &mut [f64],
    is_free: &[bool],
    (rows, width): (f64, usize),
) -> Result<std::result::Result<Measures, usize>> {
    let balance = system.balance();
    let within =
        |axis: usize, value: f64| value.clamp(RANGE.0 * balance[axis], RANGE.1 * balance[axis]);
    let free = || (0..is_free.len()).filter(|&axis| is_free[axis]);
    for axis in free() {
        lambda[axis] = if lambda[axis] > 0.0 { within(axis, lambda[axis]) } else { balance[axis] };
    }
    let mut now = match system.measure(lambda)? {
        Ok(measures) => measures,
        Err(open) => return Ok(Err(open)),
    };
    // For each axis, the last plain step in log λ, and the step that was taken.
    let mut history = vec![(0f64, 0f64); lambda.len()];
    for _ in 0..STEPS {
        // σ² times the number of columns. Near interpolation the roughness has to stand for it.
        let variance = match rows - now.df {
            spare @ 1.0.. => now.squares / spare,
            _ => (now.squares + now.roughness.iter().sum::<f64>()) / rows,
        };
        let (before, mut gain) = (lambda.to_vec(), 0.0);
        for axis in free() {
            let (expected, found) = (now.freedom[axis], now.roughness[axis] / variance);
            if !(expected > SETTLED && variance > 0.0) {
                continue;
            }
            // The plain step converges linearly, so it is stretched to where its secant is zero.
            let (plain, (last_plain, last)) = ((expected / found.max(0.0)).ln(), history[axis]);
            let stretch = match last / (last_plain - plain) {
                _ if last == 0.0 || !plain.is_finite() => 1.0,
                secant if secant > 0.0 => secant.clamp(0.5, (4.0 * last / last_plain).max(1.0)),
                _ => (2.0 * last / last_plain).max(1.0),
            };
            lambda[axis] =
                within(axis, before[axis] * (stretch * plain).clamp(-STRIDE, STRIDE).exp());
            history[axis] = (plain, (lambda[axis] / before[axis]).ln());
            gain += (width as f64 * (expected - found) * history[axis].1 / 4.0).abs();
        }
        if gain < SETTLED {
            lambda.copy_from_slice(&before);
            break;
        }
        now = match system.measure(lambda)? {
            Ok(measures) => measures,
            // The λ of two axes have moved further apart than doubles can hold.
            Err(_) => {
                lambda.copy_from_slice(&before);
                return system.measure(lambda);
            }
        };
    }
    Ok(Ok(now))
}
