//! Weights, and the edits and questions that a designer has for a curve.

mod edits;
mod offset;
mod questions;
mod simplify;
mod weights;

use chebspline::{Kind, Layout, Section, Space, Spec, Spline, Transform};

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

fn spline(spec: &str) -> Spline {
    Spec::parse(spec).unwrap().curve().unwrap().clone()
}

/// The ellipse (a cos x, b sin x) around a centre.
fn ellipse(axes: [f64; 2], centre: [f64; 2]) -> Spline {
    spline(&read("specs/circle.toml"))
        .transform(&Transform::new().scale(&axes).translate(&centre))
        .unwrap()
}

/// Control points on the breakpoints 0, 1, 2, ...
fn uniform(order: usize, points: &[[f64; 2]], is_closed: bool) -> Spline {
    let intervals = if is_closed { points.len() } else { points.len() + 1 - order };
    let breakpoints = (0..=intervals).map(|k| k as f64).collect();
    let layout = Layout::new(breakpoints, Section::new(Kind::Polynomial, order).unwrap());
    let space = if is_closed { layout.periodic() } else { layout }.build().unwrap();
    Spline::from_points(space, points).unwrap()
}
