//! Fits of real files at real sizes: seams, repeats and warnings, smoothing, and constraints.

mod constraints;
mod penalties;
mod real_files;
mod real_sizes;

use chebspline::Data;
use chebspline::fit::{Fit, Options};

use crate::support::Random;

fn options(set: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    set(&mut options);
    options
}

#[track_caller]
fn fit(x: &[f64], y: &[f64], set: impl FnOnce(&mut Options)) -> Fit {
    Data::scalar(x, y).unwrap().fit(&options(set)).unwrap()
}

/// A rising wave that turns about once over so many `intervals`.
fn signal(x: f64, intervals: usize) -> f64 {
    let share = x / intervals as f64;
    (9.0 * share).sin() + 4.0 * share
}

/// Uneven x, and that signal with noise within ±0.3.
fn noisy(seed: u64, intervals: usize) -> (Vec<f64>, Vec<f64>) {
    let mut random = Random(seed);
    let x = random.breakpoints(intervals);
    let y = x.iter().map(|&x| signal(x, intervals) + random.between(-0.3, 0.3)).collect();
    (x, y)
}
