//! Times the library on one thread, for `benches/speed.py`, which times its peers in the same run.
//!
//! Arguments: the name of the work, a spec, and a file of points as raw doubles. Prints the median
//! of several runs, in nanoseconds for each point.

use std::hint::black_box;
use std::time::Instant;

use anyhow::{Context, Result, bail};
use chebspline::{Data, End, Spec, Spline};

/// The median of `count` runs, in seconds, after one that does not count.
fn median<T>(count: usize, mut run: impl FnMut() -> chebspline::Result<T>) -> Result<f64> {
    run()?;
    let mut seconds = Vec::new();
    for _ in 0..count {
        let start = Instant::now();
        black_box(run()?);
        seconds.push(start.elapsed().as_secs_f64());
    }
    seconds.sort_by(f64::total_cmp);
    Ok(seconds[count / 2])
}

fn time(work: &str, spline: &Spline, points: &[f64]) -> Result<f64> {
    let space = spline.space();
    match work {
        "warm" => median(9, || spline.values(points)),
        "cold" => median(9, || {
            // A clone would share the cells.
            let coefficients = spline.coefficients().to_vec();
            Spline::from_rows(space.clone(), coefficients, spline.width())?.values(points)
        }),
        "single" => median(3, || points.iter().map(|&x| spline.value(x)).sum::<Result<f64, _>>()),
        "sparse" => {
            let (basis, mut first) = (space.evaluator(), vec![0; points.len()]);
            let mut values = vec![0.0; points.len() * basis.width()];
            median(3, || basis.evaluate_sparse(points, &mut first, black_box(&mut values)))
        }
        "interpolate" => {
            let values: Vec<f64> = points.iter().map(|x| x.sin()).collect();
            let ends = || [End::NotAKnot, End::NotAKnot];
            median(1, || Data::scalar(points, &values)?.interpolate(&space.sections()[0], ends()))
        }
        _ => bail!("there is no work called `{work}`"),
    }
}

fn main() -> Result<()> {
    let arguments: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with("--")).collect();
    let [work, spec, points] = &arguments[..] else {
        eprintln!("run `python3 benches/speed.py`, which calls this with its workloads");
        return Ok(());
    };
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global()?;
    let spec = Spec::load(spec)?;
    let points: Vec<f64> = bytemuck::pod_collect_to_vec(&std::fs::read(points)?);
    let seconds = time(work, spec.spline().context("the spec has no curve")?, &points)?;
    println!("{}", seconds * 1e9 / points.len() as f64);
    Ok(())
}
