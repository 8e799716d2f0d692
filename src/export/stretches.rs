//! Cuts a curve at its corners and jumps, approximates each stretch, and joins the results.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use rayon::prelude::*;

use super::adaptive::{Stretch, check_count};
use super::gauge::Gauge;
use super::piecewise::Piecewise;
use crate::error::Result;
use crate::spline::{Approximation, Spline};
use crate::work::Job;

/// The share of the tolerance that a measured error may take. The rest is for what falls between
/// the points at which it is measured.
const MARGIN: f64 = 0.98;
/// The rounds that a stretch counts for in the progress: about as many as most take.
const USUAL_ROUNDS: usize = 16;

/// Appends `next`, which starts where `whole` ends in x. Unless there is a jump, the two share a
/// control point, and the knot between them counts once less.
fn append(whole: &mut Piecewise, next: &Piecewise, is_jump: bool) {
    let shared = usize::from(!is_jump);
    whole.knots.truncate(whole.knots.len().saturating_sub(whole.order));
    whole.knots.extend(&next.knots[shared..]);
    whole.points.extend(&next.points[shared * whole.width..]);
}

pub fn approximate(
    spline: &Spline,
    gauge: &Gauge,
    order: usize,
    tolerance: f64,
) -> Result<Approximation> {
    /// Stretches at a time, so that a refusal comes early, and does not depend on the threads.
    const WAVE: usize = 64;
    let (space, width) = (spline.space(), spline.width());

    // Cut the domain at corners and jumps.
    let first = space.window().start;
    let breaks: Vec<usize> =
        space.window().filter(|&j| j == first || space.plain_continuity(j) <= 0).collect();
    check_count(breaks.len())?;
    let cuts: Vec<f64> =
        breaks.iter().map(|&j| space.clipped(j).0).chain([space.domain().1]).collect();
    let starts = spline.evaluator().values(&cuts[..breaks.len()])?;
    let finishes = gauge.values(&cuts[1..])?;

    let (job, rounds) =
        (Job::new("approximating", breaks.len() * USUAL_ROUNDS), AtomicUsize::new(0));
    let mut whole = Piecewise { order, width, knots: Vec::new(), points: Vec::new() };
    let (mut error, mut pieces) = (0f64, 0);
    for wave in (0..breaks.len()).step_by(WAVE).map(|start| start..breaks.len().min(start + WAVE)) {
        rounds.store(wave.start * USUAL_ROUNDS, Relaxed);
        let on_round =
            &|| job.report(rounds.fetch_add(1, Relaxed).min(wave.end * USUAL_ROUNDS - 1));
        let approximate = |k: usize| {
            let ends = [&starts, &finishes].map(|points| &points[k * width..][..width]);
            let (bounds, allowed) = ((cuts[k], cuts[k + 1]), MARGIN * tolerance);
            Stretch { gauge, order, bounds, ends, allowed, on_round }.approximate()
        };
        let trials: Vec<_> = wave.clone().into_par_iter().map(approximate).collect();
        for (k, trial) in wave.clone().zip(trials) {
            let trial = trial?;
            append(&mut whole, &trial.fit, k == 0 || space.plain_continuity(breaks[k]) < 0);
            (error, pieces) = (error.max(trial.error()), pieces + trial.pieces());
            check_count(pieces)?;
        }
    }
    Ok(Approximation { spline: whole.into_spline()?, error })
}
