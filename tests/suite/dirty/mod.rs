//! Outliers, percentiles, standard errors, many series, slopes and tolerances.

mod errors;
mod outside;
mod percentile;
mod robust;
mod series;
mod slopes;
mod tolerance;

use chebspline::fit::{Fit, Options};
use chebspline::{Data, Spline};

use crate::support::Random;

fn signal(x: f64) -> f64 {
    (7.0 * x).sin() + 2.0 * x
}

/// So many sorted x in [0, 1], and the signal with normal noise of 0.1.
fn noisy(random: &mut Random, count: usize) -> (Vec<f64>, Vec<f64>) {
    let mut x: Vec<f64> = (0..count).map(|_| random.between(0.0, 1.0)).collect();
    x.sort_by(f64::total_cmp);
    let y = x.iter().map(|&x| signal(x) + 0.1 * random.normal()).collect();
    (x, y)
}

#[track_caller]
fn fit(x: &[f64], y: &[f64], options: &Options) -> Fit {
    Data::scalar(x, y).unwrap().fit(options).unwrap()
}

/// The mean square distance of a spline from the `truth` at some x.
fn mean_square(spline: &Spline, x: &[f64], truth: impl Fn(f64) -> f64) -> f64 {
    let values = spline.evaluator().outside(chebspline::Outside::Linear).values(x).unwrap();
    x.iter().zip(values).map(|(&x, value)| (value - truth(x)).powi(2)).sum::<f64>() / x.len() as f64
}
