//! Approximation by few polynomial pieces.
//!
//! Each stretch between corners and jumps is fitted alone. The error of a piece of order m grows
//! as the m-th power of its length. So a piece with the error e should have been (e / target)^(1/m)
//! pieces, which is its *need*. The knots are found in two steps:
//!
//! 1. All of them are moved so that every piece has the same need, until their number has settled
//!    (de Boor, *Good approximation by splines with variable knots II*, 1974).
//! 2. The few pieces that are still over the tolerance are mended, each with its neighbours.
//!
//! The constants that steer this search were chosen by trial, for few pieces in few rounds. Whether
//! the tolerance is met does not depend on them.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use rayon::prelude::*;

use super::gauge::Gauge;
use super::piecewise::Piecewise;
use super::polynomial::plain_continuity;
use super::projection::project;
use crate::error::{Error, Result};
use crate::limits;
use crate::real::decimal::{Shortest, bracket};
use crate::real::largest;
use crate::spline::{Approximation, Spline};
use crate::work::Job;

/// The share of the tolerance that a measured error may take. The rest is for what falls between
/// the points at which it is measured.
const MARGIN: f64 = 0.98;
/// The target for the error of a piece, as a share of what is allowed. Errors never come out quite
/// equal, and mending the pieces that a higher target lets fail would cost more than it saves.
const AIM: f64 = 0.9;
/// The bounds on a need. The law of the m-th power says little of a piece that is far too long, or
/// of one whose error happens to vanish.
const NEEDS: (f64, f64) = (0.5, 32.0);
/// The number of pieces has settled when a round changes it by one, or by this share at most.
const SETTLED: f64 = 0.05;
/// The most rounds of step 1.
const MOVING_ROUNDS: usize = 24;
/// Step 1 goes on, and each of its results is mended, until this many pieces have been fitted. A
/// short curve is cheap to try again, and there every piece saved is a large share.
const SEARCH_PIECES: usize = 4000;
/// The pieces on each side of a failing one that are moved with it.
const NEIGHBOURS: usize = 2;
/// Rounds of mending, after which the tolerance is taken to be out of reach. Each adds knots
/// wherever it fails, and a few are usual.
const MENDING_ROUNDS: usize = 200;
/// The rounds that a stretch counts for in the progress: about as many as most take.
const USUAL_ROUNDS: usize = 16;

/// A part of the curve with no corner or jump inside it.
struct Stretch<'a> {
    gauge: &'a Gauge,
    order: usize,
    bounds: (f64, f64),
    /// The point at its start, from the right.
    start: &'a [f64],
    /// The largest error that a piece may be measured to have.
    allowed: f64,
    /// Is called before each fit, and fails if the work has been cancelled.
    on_round: &'a dyn Fn() -> Result<()>,
}

/// A fit on some breakpoints, with the error of each piece.
#[derive(Clone)]
struct Trial {
    breakpoints: Vec<f64>,
    spline: Piecewise,
    errors: Vec<f64>,
}

impl Trial {
    fn pieces(&self) -> usize {
        self.errors.len()
    }

    fn error(&self) -> f64 {
        largest(self.errors.iter().copied())
    }
}

impl Stretch<'_> {
    fn fit(&self, breakpoints: Vec<f64>) -> Result<Trial> {
        (self.on_round)()?;
        check_count(breakpoints.len() - 1)?;
        if !breakpoints.is_sorted_by(|a, b| b - a >= limits::SHORTEST_INTERVAL) {
            return Err(self.too_fine());
        }
        let spline = project(self.gauge, self.order, &breakpoints, self.start)?;
        Ok(Trial { errors: self.gauge.errors_of(&spline)?, breakpoints, spline })
    }

    fn too_fine(&self) -> Error {
        let message = format!(
            "the tolerance cannot be met on {}: it needs knots closer together than doubles can be",
            bracket(self.bounds)
        );
        Error::refused(message).with_help("loosen it, raise the order, or move x nearer to zero")
    }

    fn passes(&self, trial: &Trial) -> bool {
        trial.error() <= self.allowed
    }

    /// The need of each piece, and the number of pieces that they come to.
    fn needs(&self, errors: &[f64]) -> (Vec<f64>, usize) {
        let (target, power) = (AIM * self.allowed, 1.0 / self.order as f64);
        let need = |error: &f64| (error / target).powf(power).clamp(NEEDS.0, NEEDS.1);
        let needs: Vec<f64> = errors.iter().map(need).collect();
        let count = needs.iter().sum::<f64>().ceil() as usize;
        (needs, count)
    }

    /// Step 1, and step 2 on its results. Gives the passing trial with the fewest pieces.
    fn approximate(&self) -> Result<Trial> {
        let mut trial = self.fit(vec![self.bounds.0, self.bounds.1])?;
        let (mut best, mut settled_rounds, mut fitted) = (None::<Trial>, 0, 0);
        for _ in 0..MOVING_ROUNDS {
            let (needs, wanted) = self.needs(&trial.errors);
            let change = wanted.abs_diff(trial.pieces());
            let is_settled = change <= 1 || change as f64 <= SETTLED * trial.pieces() as f64;
            settled_rounds += usize::from(is_settled);
            fitted += trial.pieces();

            // A knot moves the errors of as many pieces as the order, and they take about as many
            // rounds to even out.
            let is_even = settled_rounds >= self.order;
            let may_be_best = best.as_ref().is_none_or(|best| trial.pieces() < best.pieces());
            if may_be_best && (is_even || self.passes(&trial)) {
                let candidates = best.into_iter().chain([self.mended(trial.clone())?]);
                best = candidates.min_by_key(Trial::pieces);
            }
            let can_save_none = self.passes(&trial) && wanted >= trial.pieces();
            if can_save_none || (is_even && fitted >= SEARCH_PIECES) {
                break;
            }

            let mut breakpoints = vec![self.bounds.0];
            spread(&trial.breakpoints, &needs, wanted, &mut breakpoints);
            trial = self.fit(breakpoints)?;
        }
        best.map_or_else(|| self.mended(trial), Ok)
    }

    /// Step 2: adds pieces until the trial passes.
    fn mended(&self, mut trial: Trial) -> Result<Trial> {
        for _ in 0..MENDING_ROUNDS {
            if self.passes(&trial) {
                return Ok(trial);
            }
            trial = self.fit(self.denser_at_failures(&trial))?;
        }
        Err(self.too_fine())
    }

    /// Breakpoints with at least one more piece in each run of pieces that are near a failure.
    fn denser_at_failures(&self, trial: &Trial) -> Vec<f64> {
        let is_near_failure = |piece: usize| {
            let near = piece.saturating_sub(NEIGHBOURS)..trial.pieces().min(piece + NEIGHBOURS + 1);
            trial.errors[near].iter().any(|&error| error > self.allowed)
        };
        let is_moved: Vec<bool> = (0..trial.pieces()).map(is_near_failure).collect();
        let (mut breakpoints, mut first) = (vec![self.bounds.0], 0);
        for run in is_moved.chunk_by(|a, b| a == b) {
            let ends = &trial.breakpoints[first..=first + run.len()];
            if run[0] {
                let (needs, wanted) = self.needs(&trial.errors[first..first + run.len()]);
                spread(ends, &needs, wanted.max(run.len() + 1), &mut breakpoints);
            } else {
                breakpoints.extend(&ends[1..]);
            }
            first += run.len();
        }
        breakpoints
    }
}

/// Appends the right ends of `count` pieces that share the `needs` of the old ones equally. They
/// are where the running sum of the needs, taken as linear on each old piece, passes each share.
fn spread(old: &[f64], needs: &[f64], count: usize, new: &mut Vec<f64>) {
    let share = needs.iter().sum::<f64>() / count as f64;
    let (mut placed, mut need_before) = (1, 0.0);
    for (&[left, right], need) in old.array_windows().zip(needs) {
        while placed < count && share * placed as f64 <= need_before + need {
            new.push(left + (right - left) * ((share * placed as f64 - need_before) / need));
            placed += 1;
        }
        need_before += need;
    }
    new.push(old[needs.len()]);
}

fn check_count(pieces: usize) -> Result<()> {
    if pieces <= limits::EXPORT_PIECES {
        return Ok(());
    }
    let message = format!(
        "the tolerance cannot be met within the limit of {} pieces",
        Shortest(limits::EXPORT_PIECES as f64)
    );
    Err(Error::refused(message).with_help("loosen it, or export a B-spline of higher order"))
}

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
        space.window().filter(|&j| j == first || plain_continuity(space, j) <= 0).collect();
    check_count(breaks.len())?;
    let cuts: Vec<f64> =
        breaks.iter().map(|&j| space.clipped(j).0).chain([space.domain().1]).collect();
    let starts = spline.evaluator().values(&cuts[..breaks.len()])?;

    let (job, rounds) =
        (Job::new("approximating", breaks.len() * USUAL_ROUNDS), AtomicUsize::new(0));
    let mut whole = Piecewise { order, width, knots: Vec::new(), points: Vec::new() };
    let (mut error, mut pieces) = (0f64, 0);
    for wave in (0..breaks.len()).step_by(WAVE).map(|start| start..breaks.len().min(start + WAVE)) {
        rounds.store(wave.start * USUAL_ROUNDS, Relaxed);
        let on_round =
            &|| job.report(rounds.fetch_add(1, Relaxed).min(wave.end * USUAL_ROUNDS - 1));
        let approximate = |k: usize| {
            let (bounds, start) = ((cuts[k], cuts[k + 1]), &starts[k * width..][..width]);
            Stretch { gauge, order, bounds, start, allowed: MARGIN * tolerance, on_round }
                .approximate()
        };
        let trials: Vec<_> = wave.clone().into_par_iter().map(approximate).collect();
        for (k, trial) in wave.clone().zip(trials) {
            let trial = trial?;
            append(&mut whole, &trial.spline, k == 0 || plain_continuity(space, breaks[k]) < 0);
            (error, pieces) = (error.max(trial.error()), pieces + trial.pieces());
            check_count(pieces)?;
        }
    }
    Ok(Approximation { spline: whole.into_spline()?, error })
}
