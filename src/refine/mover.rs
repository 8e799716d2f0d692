//! The search for few pieces that meet a tolerance.
//!
//! The error of a piece of order m grows
//! as the m-th power of its length. So a piece with the error e should have been (e / target)^(1/m)
//! pieces, which is its *need*. The knots are found in two steps:
//!
//! 1. All of them are moved so that every piece has the same need, until their number has settled
//!    (de Boor, *Good approximation by splines with variable knots II*, 1974).
//! 2. The few pieces that are still over the tolerance are mended, each with its neighbours.
//!
//! The constants that steer this search were chosen by trial, for few pieces in few rounds. Whether
//! the tolerance is met does not depend on them.

use crate::error::Result;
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

/// A fit on some breakpoints, with the error of each piece.
#[derive(Clone)]
pub struct Trial<Fit> {
    pub fit: Fit,
    pub breakpoints: Vec<f64>,
    pub errors: Vec<f64>,
    /// Whether the errors may have come out too low.
    pub is_rough: bool,
}

impl<Fit> Trial<Fit> {
    pub fn pieces(&self) -> usize {
        self.errors.len()
    }

    pub fn error(&self) -> f64 {
        largest(self.errors.iter().copied())
    }
}

/// What is to be approximated.
pub trait Fitter {
    type Fit: Clone;

    /// Fits on these breakpoints, or on others near them that it can take.
    fn fit(&self, breakpoints: &[f64]) -> Result<Trial<Self::Fit>>;

    /// The same with errors that are not rough, where only some knots of an `old` trial have moved.
    /// `origins` has the number that each piece had there, unless it is new.
    fn refit(
        &self,
        _old: &Trial<Self::Fit>,
        breakpoints: &[f64],
        _origins: &[Option<usize>],
    ) -> Result<Trial<Self::Fit>> {
        self.fit(breakpoints)
    }
}

pub struct Mover<'a, F> {
    pub fitter: &'a F,
    pub order: usize,
    pub bounds: (f64, f64),
    /// The largest error that a piece may be measured to have.
    pub allowed: f64,
}

impl<F: Fitter> Mover<'_, F> {
    fn passes(&self, trial: &Trial<F::Fit>) -> bool {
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

    /// Step 1, and step 2 on its results. Gives the passing trial with the fewest pieces, if any passes.
    pub fn approximate(&self) -> Result<Option<Trial<F::Fit>>> {
        let mut trial = self.fitter.fit(&[self.bounds.0, self.bounds.1])?;
        let (mut best, mut settled_rounds, mut fitted) = (None::<Trial<F::Fit>>, 0, 0);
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
                let Some(mended) = self.mended(trial.clone())? else { return Ok(best) };
                best = best.into_iter().chain([mended]).min_by_key(Trial::pieces);
            }
            let can_save_none = self.passes(&trial) && wanted >= trial.pieces();
            if can_save_none || (is_even && fitted >= SEARCH_PIECES) {
                break;
            }

            let mut breakpoints = vec![self.bounds.0];
            spread(&trial.breakpoints, &needs, wanted, &mut breakpoints);
            trial = self.fitter.fit(&breakpoints)?;
        }
        if best.is_some() { Ok(best) } else { self.mended(trial) }
    }

    /// Step 2: adds pieces until the trial passes.
    fn mended(&self, mut trial: Trial<F::Fit>) -> Result<Option<Trial<F::Fit>>> {
        for round in 0..MENDING_ROUNDS {
            if self.passes(&trial) && !trial.is_rough {
                return Ok(Some(trial));
            }
            let (breakpoints, origins) = self.denser_at_failures(&trial, round);
            trial = self.fitter.refit(&trial, &breakpoints, &origins)?;
        }
        Ok(None)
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
    fn denser_at_failures(
        &self,
        trial: &Trial<F::Fit>,
        round: usize,
    ) -> (Vec<f64>, Vec<Option<usize>>) {
        let aim = AIM * LOWERING.powi(round.saturating_sub(PATIENT_ROUNDS) as i32);
        let is_moved = self.near_failures(&trial.errors, round);
        let (mut breakpoints, mut origins, mut first) = (vec![self.bounds.0], Vec::new(), 0);
        for run in is_moved.chunk_by(|a, b| a == b) {
            let ends = &trial.breakpoints[first..=first + run.len()];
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
