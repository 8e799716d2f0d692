//! Adaptive integration of many functions at once over the square.

use std::sync::OnceLock;

use crate::calculus::gauss;
use crate::real::Real;
use crate::surface::patches::series::{Rectangle, SQUARE, half};

/// The most parts of one square. A kink along either axis takes about 25, and an integrable
/// singularity in a corner about 100.
const MOST_PARTS: usize = 400;
/// The least radius of a part. In a narrower one, a point of a rule could be rounded onto its end.
const NARROWEST: f64 = 1e-12;
/// The most points of a rule.
pub const MOST_POINTS: usize = 48;

/// Points in [-1, 1], with their weights.
#[derive(Clone)]
pub struct Rule {
    pub points: Vec<f64>,
    pub weights: Vec<f64>,
}

impl Rule {
    pub fn gauss(count: usize) -> Self {
        let (points, weights) =
            gauss::rule(count).iter().map(|(s, w)| (s.to_f64(), w.to_f64())).unzip();
        Self { points, weights }
    }

    /// The rule of Gauss and Lobatto, which has both ends among its points, so that no kink can
    /// hide near one. With m = count - 1 they are the zeros of s P_m - P_(m-1), whose derivative is
    /// (m + 1) P_m, and the weights are 2 / (m (m + 1) P_m²).
    pub fn lobatto(count: usize) -> Self {
        static RULES: [OnceLock<Rule>; MOST_POINTS] = [const { OnceLock::new() }; MOST_POINTS];
        let m = (count - 1) as f64;
        let legendre = |s: f64| {
            (1..count - 1).map(|k| k as f64).fold((1.0, s), |(before, value), k| {
                (value, ((2.0 * k + 1.0) * s * value - k * before) / (k + 1.0))
            })
        };
        let node = |k: usize| {
            // Newton's method from the Chebyshev point, which has one digit.
            let s = (0..8).fold(-(std::f64::consts::PI * k as f64 / m).cos(), |s, _| {
                let (before, value) = legendre(s);
                s - (s * value - before) / ((m + 1.0) * value)
            });
            (s, 2.0 / (m * (m + 1.0) * legendre(s).1.powi(2)))
        };
        let make = || {
            let (points, weights) = (0..count).map(node).unzip();
            Self { points, weights }
        };
        RULES[count - 1].get_or_init(make).clone()
    }

    fn on(&self, (centre, radius): (f64, f64)) -> Self {
        Self {
            points: self.points.iter().map(|s| centre + radius * s).collect(),
            weights: self.weights.iter().map(|weight| radius * weight).collect(),
        }
    }
}

/// Functions on the square.
pub trait Integrands {
    /// Their integrals by the product of two rules.
    fn sums(&self, rules: [&Rule; 2]) -> Vec<f64>;

    /// How far two results are apart.
    fn distance(&self, a: &[f64], b: &[f64]) -> f64;

    /// What an error is relative to, given the integrals.
    fn scale(&self, sums: &[f64]) -> f64;
}

pub struct Integrals {
    pub sums: Vec<f64>,
    /// An estimate of their error, as a distance, and what that is relative to.
    pub error: f64,
    pub scale: f64,
}

/// The integrals by the `rules`. The part on which they are furthest from those by the `checks` is
/// halved, until the distances come to this `tolerance` times the scale, or the parts run out.
pub fn integrate(
    integrands: &dyn Integrands,
    rules: &[Rule; 2],
    checks: &[Rule; 2],
    tolerance: f64,
) -> Integrals {
    let sums_on = |part: Rectangle, [first, second]: [&Rule; 2]| {
        integrands.sums([&first.on(part[0]), &second.on(part[1])])
    };
    let measured = |part: Rectangle| {
        let sums = sums_on(part, rules.each_ref());
        (integrands.distance(&sums, &sums_on(part, checks.each_ref())), part, sums)
    };
    let mut parts = vec![measured(SQUARE)];
    let (mut error, mut scale) = (parts[0].0, integrands.scale(&parts[0].2));
    while error > tolerance * scale && parts.len() < MOST_PARTS {
        let worst = (0..parts.len()).max_by(|&a, &b| parts[a].0.total_cmp(&parts[b].0));
        let (gap, part, sums) = parts.swap_remove(worst.unwrap_or(0));
        // The first axis is at fault if changing its rule alone makes half of the difference.
        let of_first = integrands.distance(&sums, &sums_on(part, [&checks[0], &rules[1]]));
        let axis = usize::from(of_first < gap / 2.0);
        if part[axis].1 < NARROWEST {
            parts.push((gap, part, sums));
            break;
        }
        parts.extend([-1.0, 1.0].map(|side| measured(half(part, axis, side))));
        error = parts.iter().map(|part| part.0).sum();
        scale = parts.iter().map(|part| integrands.scale(&part.2)).sum();
    }
    let mut sums = parts.pop().map_or_else(Vec::new, |part| part.2);
    for (_, _, others) in parts {
        sums.iter_mut().zip(others).for_each(|(sum, other)| *sum += other);
    }
    Integrals { sums, error, scale }
}
