//! The paper's Symbolic Error Test, with a wider solve in the place of symbolic results.

use serde::Serialize;

use crate::error::{Error, Result};
use crate::real::{Real, largest};
use crate::space::Space;
use crate::space::sample::{Site, sample};
use crate::work::Job;

/// The promised error of a B-spline.
const PROMISE: f64 = 1e-15;

#[derive(Clone, Debug, Serialize)]
pub struct Accuracy {
    /// The most that any interval needs.
    pub precision_bits: i64,
    /// The largest error of a B-spline, divided by the largest B-spline if that is over 1.
    pub table_error: f64,
    pub points_measured: usize,
}

pub fn measure(space: &Space) -> Result<Accuracy> {
    /// Intervals tabulated at a time, which bounds the memory.
    const CHUNK: usize = 1 << 14;
    let (mut evaluator, points, mut precision_bits) = super::probe(space)?;
    let values = evaluator.values(&points)?;
    let sites: Vec<Site> = points.iter().map(|&x| Site::value(space.interval_at(x), x)).collect();
    let mut error = 0f64;
    sample(space, &sites, precision_bits, |index, exact| {
        let gaps = exact
            .iter()
            .zip(&values[index * space.max_order()..])
            .map(|(&exact, &value)| (exact - value.into()).to_f64());
        error = error.max(largest(gaps));
    })?;
    let window: Vec<usize> = space.window().collect();
    if window != super::sampled_intervals(space) {
        let job = Job::new("checking", window.len());
        for intervals in window.chunks(CHUNK) {
            precision_bits = precision_bits.max(evaluator.tabulate(intervals.to_vec())?);
            job.report(intervals[intervals.len() - 1] + 1 - window[0])?;
        }
    }
    Ok(Accuracy {
        precision_bits,
        table_error: error / largest(values).max(1.0),
        points_measured: points.len(),
    })
}

impl Accuracy {
    pub fn judge(&self) -> Result<()> {
        if self.table_error <= PROMISE {
            return Ok(());
        }
        let message = format!(
            "the B-splines are off by {:.1e}, which breaks the promise of {PROMISE:e}",
            self.table_error
        );
        Err(Error::refused(message)
            .with_help("this is a fault in chebspline; please report the spec"))
    }
}
