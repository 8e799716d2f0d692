//! Evaluation and interpolation through the library.

mod interpolation;
mod sharing;
mod spaces;

use chebspline::{Kind, Section};

fn section(omega: f64, order: usize) -> Section {
    let kind = if omega == 0.0 { Kind::Polynomial } else { Kind::Hyperbolic { omega } };
    Section::new(kind, order).unwrap()
}

/// Numbers in [0, 1) that never repeat and have no short period.
fn irregular(count: usize) -> impl Iterator<Item = f64> {
    (0..count).map(|k| ((k * k) as f64 * std::f64::consts::SQRT_2).fract())
}

/// Breakpoints from 0 on, between 0.5 and 1.5 apart.
fn uneven(count: usize) -> Vec<f64> {
    irregular(count).enumerate().map(|(k, share)| k as f64 + share / 2.0).collect()
}
