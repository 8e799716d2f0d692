//! The results of a task on many intervals, as an iterator whose memory does not grow.

use std::ops::Range;

use crate::error::Result;
use crate::space::sweep::{Task, sweep};
use crate::work::Job;

/// Runs `task` on `intervals`, a slab at a time. It ends after an error.
pub fn outputs<K: Task>(
    task: K,
    mut intervals: Range<usize>,
) -> impl Iterator<Item = Result<(usize, K::Output)>> {
    /// The numbers in a slab, if each interval gives a square matrix.
    const SLAB_NUMBERS: usize = 1 << 18;
    let size = SLAB_NUMBERS / task.space().max_order().max(4).pow(2);
    let (job, mut done, mut has_failed) = (Job::new("solving", intervals.len()), 0, false);
    let slabs = std::iter::from_fn(move || {
        let slab: Vec<usize> = intervals.by_ref().take(size).collect();
        if slab.is_empty() || has_failed {
            return None;
        }
        let mut results = Vec::with_capacity(slab.len());
        let keep = |interval, output| results.push(Ok((interval, output)));
        let outcome = job.report(done).and_then(|()| Ok(sweep(&task, &slab, 0, keep)?));
        if let Err(error) = outcome {
            results = vec![Err(error)];
            has_failed = true;
        }
        done += slab.len();
        Some(results)
    });
    slabs.flatten()
}
