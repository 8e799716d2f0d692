//! The search for few polynomial pieces that meet a tolerance.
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

use super::gauge::{Gauge, Rigour};
use super::piecewise::Piecewise;
use super::projection::project;
use crate::error::{Error, Result};
use crate::limits;
use crate::real::decimal::{Shortest, bracket};
use crate::real::largest;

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
/// With more pieces than this, step 1 measures errors roughly. It saves time only where that counts.
const ROUGH_PIECES: usize = 1000;
/// The pieces on each side of a failing one that are moved with it.
const NEIGHBOURS: usize = 2;
/// A piece with this share of the allowed error is tight: a sudden change in the spacing of the
/// knots next to it makes it fail. On a smooth curve all are, and a failure would travel along it.
const TIGHT: f64 = 0.8;
/// After this many rounds, each lowers the target by the factor `LOWERING`, so that mending ends.
const PATIENT_ROUNDS: usize = 6;
const LOWERING: f64 = 0.9;
/// Rounds of mending after which the tolerance is taken to be out of reach. The target has then
/// fallen to a hundredth.
const MENDING_ROUNDS: usize = 50;

/// A part of the curve with no corner or jump inside it.
pub struct Stretch<'a> {
    pub gauge: &'a Gauge,
    pub order: usize,
    pub bounds: (f64, f64),
    /// The points at its two ends, from inside.
    pub ends: [&'a [f64]; 2],
    /// The largest error that a piece may be measured to have.
    pub allowed: f64,
    /// Is called before each fit, and fails if the work has been cancelled.
    pub on_round: &'a dyn Fn() -> Result<()>,
}

/// A fit on some breakpoints, with the error of each piece.
#[derive(Clone)]
pub struct Trial {
    pub spline: Piecewise,
    errors: Vec<f64>,
    rigour: Rigour,
}

impl Trial {
    pub fn pieces(&self) -> usize {
        self.errors.len()
    }

    pub fn error(&self) -> f64 {
        largest(self.errors.iter().copied())
    }
}

impl Stretch<'_> {
    /// Fits on these breakpoints, with the control points that are `given`, and with exact ends.
    fn project<'a>(
        &'a self,
        breakpoints: &[f64],
        given: &dyn Fn(usize) -> Option<&'a [f64]>,
    ) -> Result<Piecewise> {
        (self.on_round)()?;
        check_count(breakpoints.len() - 1)?;
        if !breakpoints.is_sorted_by(|a, b| b - a >= limits::SHORTEST_INTERVAL) {
            return Err(self.too_fine());
        }
        let last = breakpoints.len() + self.order - 3;
        project(self.gauge, self.order, breakpoints, &|index| match index {
            0 => Some(self.ends[0]),
            _ if index == last => Some(self.ends[1]),
            _ => given(index),
        })
    }

    fn fit(&self, breakpoints: &[f64]) -> Result<Trial> {
        let (spline, pieces) = (self.project(breakpoints, &|_| None)?, breakpoints.len() - 1);
        let rigour = if pieces > ROUGH_PIECES { Rigour::Rough } else { Rigour::Full };
        let errors = self.gauge.errors_of(&spline, &vec![None; pieces], rigour)?;
        Ok(Trial { spline, errors, rigour })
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

    /// The need of each piece for this `aim`, and the number of pieces that they come to.
    fn needs(&self, errors: &[f64], aim: f64) -> (Vec<f64>, usize) {
        let (target, power) = (aim * self.allowed, 1.0 / self.order as f64);
        let need = |error: &f64| (error / target).powf(power).clamp(NEEDS.0, NEEDS.1);
        let needs: Vec<f64> = errors.iter().map(need).collect();
        let count = needs.iter().sum::<f64>().ceil() as usize;
        (needs, count)
    }

    /// Step 1, and step 2 on its results. Gives the passing trial with the fewest pieces.
    pub fn approximate(&self) -> Result<Trial> {
        let mut trial = self.fit(&[self.bounds.0, self.bounds.1])?;
        let (mut best, mut settled_rounds, mut fitted) = (None::<Trial>, 0, 0);
        for _ in 0..MOVING_ROUNDS {
            let (needs, wanted) = self.needs(&trial.errors, AIM);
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
            spread(trial.spline.breakpoints(), &needs, wanted, &mut breakpoints);
            trial = self.fit(&breakpoints)?;
        }
        best.map_or_else(|| self.mended(trial), Ok)
    }

    /// Step 2: adds pieces until the trial passes.
    fn mended(&self, mut trial: Trial) -> Result<Trial> {
        for round in 0..MENDING_ROUNDS {
            if self.passes(&trial) && trial.rigour == Rigour::Full {
                return Ok(trial);
            }
            let (breakpoints, origins) = self.denser_at_failures(&trial, round);
            trial = self.refit(&trial, &breakpoints, &origins)?;
        }
        Err(self.too_fine())
    }

    /// Fits again only where knots have moved. `origins` has the number that each piece had in
    /// the `old` trial, unless it is new.
    fn refit(&self, old: &Trial, breakpoints: &[f64], origins: &[Option<usize>]) -> Result<Trial> {
        // Control point i bears on the pieces i + 1 - m to i. It stays if they all do.
        let kept = |index: usize| {
            let first = index.saturating_sub(self.order - 1);
            let support = &origins[first..origins.len().min(index + 1)];
            let origin = support[0].filter(|_| !support.contains(&None))?;
            Some(old.spline.point(origin + index - first))
        };
        let kept: Vec<Option<&[f64]>> = (0..origins.len() + self.order - 1).map(kept).collect();
        let spline = self.project(breakpoints, &|index| kept[index])?;

        // A piece whose control points all stay has the error that it had.
        let known = |(origin, points): (&Option<usize>, &[Option<&[f64]>])| {
            let is_same = old.rigour == Rigour::Full && points.iter().all(Option::is_some);
            origin.filter(|_| is_same).map(|origin| old.errors[origin])
        };
        let known: Vec<Option<f64>> =
            origins.iter().zip(kept.windows(self.order)).map(known).collect();
        let errors = self.gauge.errors_of(&spline, &known, Rigour::Full)?;
        Ok(Trial { spline, errors, rigour: Rigour::Full })
    }

    /// Whether each piece is near one that fails. Tight pieces next to it count as near, twice as
    /// many in each round, since one more piece changes the spacing of a long run gently.
    fn near_failures(&self, errors: &[f64], round: usize) -> Vec<bool> {
        let most = 2usize.saturating_pow(round as u32) - 1;
        let is_tight = |&&error: &&f64| (TIGHT * self.allowed..=self.allowed).contains(&error);
        let mut is_near = vec![false; errors.len()];
        for piece in (0..errors.len()).filter(|&piece| errors[piece] > self.allowed) {
            let before = errors[..piece].iter().rev().take(most).take_while(is_tight).count();
            let after = errors[piece + 1..].iter().take(most).take_while(is_tight).count();
            let end = errors.len().min(piece + 1 + after + NEIGHBOURS);
            is_near[piece.saturating_sub(before + NEIGHBOURS)..end].fill(true);
        }
        is_near
    }

    /// Breakpoints with at least one more piece in each run of pieces that are near a failure.
    /// Also gives, for each piece that stays, the number that it had.
    fn denser_at_failures(&self, trial: &Trial, round: usize) -> (Vec<f64>, Vec<Option<usize>>) {
        let aim = AIM * LOWERING.powi(round.saturating_sub(PATIENT_ROUNDS) as i32);
        let is_moved = self.near_failures(&trial.errors, round);
        let (mut breakpoints, mut origins, mut first) = (vec![self.bounds.0], Vec::new(), 0);
        for run in is_moved.chunk_by(|a, b| a == b) {
            let ends = &trial.spline.breakpoints()[first..=first + run.len()];
            if run[0] {
                let (needs, wanted) = self.needs(&trial.errors[first..first + run.len()], aim);
                spread(ends, &needs, wanted.max(run.len() + 1), &mut breakpoints);
                origins.resize(breakpoints.len() - 1, None);
            } else {
                breakpoints.extend(&ends[1..]);
                origins.extend((first..first + run.len()).map(Some));
            }
            first += run.len();
        }
        (breakpoints, origins)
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

pub fn check_count(pieces: usize) -> Result<()> {
    if pieces <= limits::EXPORT_PIECES {
        return Ok(());
    }
    let message = format!(
        "the tolerance cannot be met within the limit of {} pieces",
        Shortest(limits::EXPORT_PIECES as f64)
    );
    Err(Error::refused(message).with_help("loosen it, or export a B-spline of higher order"))
}
