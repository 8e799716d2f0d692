//! The formulas for one interval of a spline under tension.
//!
//! The interval has the length h, the secant slope m, the end slopes d0 and d1, and the tension
//! σ = ωh. Like a cubic, which it is for σ = 0, the piece has a Bézier polygon of three legs. The
//! outer legs have the slopes d0 and d1 and the width λh, where λ falls from 1/3 to 0 as σ grows.

/// A tension, with the numbers that depend on it alone.
#[derive(Clone, Copy, Debug)]
pub struct Tension {
    /// σ = ωh.
    pub sigma: f64,
    /// λ = (sinh σ - σ) / (σ (cosh σ - 1)), the width of an outer leg as a share of h.
    pub leg: f64,
    /// μ = tanh(σ/2) / σ. Where two legs meet, their slopes differ by μh s'' at the nearer end.
    pub flexibility: f64,
    /// c = λ / (1 - λ): how strongly the slope at one end acts on s'' at the other. At most 1/2.
    pub coupling: f64,
    /// a = (1 - λ) / (μ (1 - 2λ)), which is 4 for a cubic and tends to σ. With w for
    /// [`Self::natural_slope`], h s'' is a (w - d0) at the start and a (d1 - w) at the end.
    pub stiffness: f64,
}

/// Below this, sinh z - z is summed as a series. Above it, the subtraction costs about one bit.
const SERIES_LIMIT: f64 = 2.0;

/// Above this tension the turning point is too badly conditioned to locate. The higher of the
/// inner Bézier points, which is then close to it, stands in for it.
const LOCATABLE: f64 = 30.0;

/// 1 / k!, far enough for the series to reach 1e-18 at [`SERIES_LIMIT`].
const INVERSE_FACTORIALS: [f64; 26] = {
    let (mut table, mut factorial, mut k) = ([1.0; 26], 1.0, 1);
    while k < table.len() {
        factorial *= k as f64;
        table[k] = 1.0 / factorial;
        k += 1;
    }
    table
};

/// Σ z^(2k) / (2k + first)!, which is (cosh z - 1) / z² for 2, and (sinh z - z) / z³ for 3.
fn series(z: f64, first: usize) -> f64 {
    (0..12).rev().fold(0.0, |sum, k| sum * (z * z) + INVERSE_FACTORIALS[2 * k + first])
}

/// (sinh z - z) / z³.
fn sinh_remainder(z: f64) -> f64 {
    if z < SERIES_LIMIT { series(z, 3) } else { (z.sinh() - z) / z.powi(3) }
}

impl Tension {
    pub fn new(sigma: f64) -> Self {
        let (leg, flexibility) = if sigma < SERIES_LIMIT {
            let (cosh, sinh) = (series(sigma, 2), series(sigma, 3));
            (sinh / cosh, cosh / (1.0 + sigma * sigma * sinh))
        } else {
            // The same quotients in e^-σ, which cannot overflow.
            let decay = (-sigma).exp();
            let leg = (1.0 - decay * (decay + 2.0 * sigma)) / (sigma * (1.0 - decay).powi(2));
            (leg, (1.0 - decay) / (sigma * (1.0 + decay)))
        };
        Self {
            sigma,
            leg,
            flexibility,
            coupling: leg / (1.0 - leg),
            stiffness: (1.0 - leg) / (flexibility * (1.0 - 2.0 * leg)),
        }
    }

    /// w = m + c (m - d): the slope that makes s'' zero at one end, if d is the slope at the other.
    pub fn natural_slope(&self, secant: f64, other: f64) -> f64 {
        secant + self.coupling * (secant - other)
    }

    /// The slope e of the middle leg, from m = λ d0 + (1 - 2λ) e + λ d1.
    pub fn middle_slope(&self, secant: f64, [start, end]: [f64; 2]) -> f64 {
        secant + self.leg * ((secant - start) + (secant - end)) / (1.0 - 2.0 * self.leg)
    }

    /// Whether s' falls below `-tolerance` between two end slopes that are not negative.
    ///
    /// With t = (x - x0) / h and r = sinh(σt/2) / sinh(σ(1 - t)/2), s' is a positive multiple of
    /// d0 + 2 e cosh(σ/2) r + d1 r². That has a root r > 0 if e < -√(d0 d1) / cosh(σ/2).
    pub fn dips(&self, secant: f64, slopes: [f64; 2], tolerance: f64) -> bool {
        let depth = -self.middle_slope(secant, slopes) - tolerance;
        let [start, end] = slopes.map(|slope| slope.max(0.0));
        depth > 0.0 && depth > start.sqrt() * end.sqrt() / (self.sigma / 2.0).cosh()
    }

    /// How far s rises above its starting value before it turns, as a multiple of h. The slope at
    /// the start is positive, and the secant is not.
    pub fn overshoot(&self, secant: f64, [start, end]: [f64; 2]) -> f64 {
        if self.sigma > LOCATABLE {
            return (self.leg * start).max(secant - self.leg * end);
        }
        // In units of the largest slope, no product overflows.
        let unit = start.max(end.abs()).max(-secant);
        let (secant, start, end) = (secant / unit, start / unit, end / unit);

        // The first root of the quadratic in `dips`, as ρ = r cosh(σ/2).
        let half = self.sigma / 2.0;
        let middle = self.middle_slope(secant, [start, end]);
        let discriminant = (middle * middle - start * end / half.cosh().powi(2)).max(0.0);
        // tanh(σt/2) / tanh(σ/2) = ρ / (1 + ρ).
        let share = start / (start + discriminant.sqrt() - middle);
        let t = if half == 0.0 { share } else { (share * half.tanh()).atanh() / half };

        // s - s(x0) = h (m t + h s''(x0) φ(1 - t) + h s''(x1) φ(t)),
        // where φ(t) = (sinh σt / sinh σ - t) / σ².
        let whole = sinh_remainder(self.sigma);
        let phi = |t: f64| {
            t * (t * t * sinh_remainder(self.sigma * t) - whole)
                / (1.0 + self.sigma * self.sigma * whole)
        };
        let at_start = self.stiffness * (self.natural_slope(secant, end) - start);
        let at_end = self.stiffness * (end - self.natural_slope(secant, start));
        unit * (secant * t + at_start * phi(1.0 - t) + at_end * phi(t))
    }
}
