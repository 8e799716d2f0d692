//! Times the library on one thread, for `benches/speed.py`, which times SciPy in the same run.
//!
//! Arguments: a spec, and a file of points as raw doubles. Prints nanoseconds per point as JSON.

use std::hint::black_box;
use std::time::Instant;

use anyhow::{Context, Result};
use chebspline::Spec;

/// The best time per point. The first run makes the tables, and does not count.
fn best(points: usize, mut run: impl FnMut() -> chebspline::Result<()>) -> Result<f64> {
    run()?;
    let mut best = f64::INFINITY;
    for _ in 0..5 {
        let start = Instant::now();
        run()?;
        best = best.min(start.elapsed().as_secs_f64());
    }
    Ok(best * 1e9 / points as f64)
}

fn main() -> Result<()> {
    let arguments: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with("--")).collect();
    let [spec, points] = &arguments[..] else {
        eprintln!("run `python3 benches/speed.py`, which calls this with its workloads");
        return Ok(());
    };
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global()?;
    let spec = Spec::load(spec)?;
    let spline = spec.spline().context("the spec has no curve")?;
    let points: Vec<f64> = bytemuck::pod_collect_to_vec(&std::fs::read(points)?);
    let count = points.len();

    let mut evaluator = spline.evaluator();
    let curve = best(count, || evaluator.values(&points).map(|values| drop(black_box(values))))?;
    let cold =
        best(count, || spline.evaluator().values(&points).map(|values| drop(black_box(values))))?;
    let (mut evaluator, mut first) = (spec.space().evaluator(), vec![0; count]);
    let mut values = vec![0.0; count * evaluator.width()];
    let sparse =
        best(count, || evaluator.evaluate_sparse(&points, &mut first, black_box(&mut values)))?;
    println!("{}", serde_json::json!({ "curve": curve, "cold": cold, "sparse": sparse }));
    Ok(())
}
