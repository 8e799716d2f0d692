//! Weights, and the edits and questions that a designer has for a curve.

mod edits;
mod weights;

use chebspline::{Space, Spec, Spline};

use crate::support::*;

/// Every space of the shared cases with a random plane curve, and the smaller ones with weights too.
fn curves(seed: u64) -> Vec<(String, Spline)> {
    let (mut random, mut all) = (Random(seed), Vec::new());
    for file in files("tests/data/good", "toml") {
        // Some of its B-splines are below 2^-2048, so that edits are refused, as limits.md says.
        if file.ends_with("graded-layers.toml") {
            continue;
        }
        let spec = Spec::parse(&random.with_curve(&read(&file))).unwrap();
        let (name, curve) = (file.display().to_string(), spec.curve().unwrap());
        if curve.space().max_order() <= 4 {
            let weights = (0..curve.space().dimension()).map(|_| random.between(0.2, 5.0));
            let space = curve.space().with_weights(weights.collect()).unwrap();
            let weighted = Spline::from_rows(space, curve.coefficients().to_vec(), 2).unwrap();
            all.push((format!("{name} with weights"), weighted));
        }
        all.push((name, curve.clone()));
    }
    all
}

/// A few points inside each interval of the domain.
fn inner_points(space: &Space) -> Vec<f64> {
    let inside = |ends: &[f64]| [0.013, 0.41, 0.93].map(|u| ends[0] + (ends[1] - ends[0]) * u);
    let (start, end) = space.domain();
    space.breakpoints().windows(2).flat_map(inside).filter(|x| (start..end).contains(x)).collect()
}
