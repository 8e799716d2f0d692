//! Times other spline crates at one point at a time, on a cubic through the same breakpoints.
//!
//! Arguments: files of breakpoints and of points, as raw doubles. Prints a line for each crate, with
//! its name and its nanoseconds for a point.

use std::hint::black_box;
use std::time::Instant;

use ndarray::Array1;
use ndarray_interp::interp1d::{Interp1DBuilder, cubic_spline::CubicSpline};

fn read(path: &str) -> Vec<f64> {
    let bytes = std::fs::read(path).expect("a file of doubles");
    bytes.as_chunks().0.iter().map(|&number| f64::from_ne_bytes(number)).collect()
}

/// The median of three runs.
fn report(name: &str, points: &[f64], value: impl Fn(f64) -> f64) {
    let mut seconds = [(); 3].map(|()| {
        let start = Instant::now();
        black_box(points.iter().map(|&x| value(x)).sum::<f64>());
        start.elapsed().as_secs_f64()
    });
    seconds.sort_by(f64::total_cmp);
    println!("{name} {}", seconds[1] * 1e9 / points.len() as f64);
}

fn main() {
    let paths: Vec<String> = std::env::args().collect();
    let (x, points) = (read(&paths[1]), read(&paths[2]));
    let nodes: Vec<(f64, f64)> = x.iter().map(|&x| (x, x.sin())).collect();

    let ends = cubic_splines::BoundaryCondition::Natural;
    let spline = cubic_splines::Spline::new(nodes.clone(), ends);
    report("cubic-splines", &points, |x| spline.eval(x));

    let key = |&(x, y): &(f64, f64)| splines::Key::new(x, y, splines::Interpolation::CatmullRom);
    let spline = splines::Spline::from_iter(nodes.iter().map(key));
    report("splines", &points, |x| spline.sample(x).unwrap_or(0.0));

    let values = Array1::from_iter(nodes.iter().map(|node| node.1));
    let builder = Interp1DBuilder::new(values).x(Array1::from_vec(x));
    let spline = builder.strategy(CubicSpline::new()).build().expect("increasing breakpoints");
    report("ndarray-interp", &points, |x| spline.interp_scalar(x).unwrap_or(0.0));
}
