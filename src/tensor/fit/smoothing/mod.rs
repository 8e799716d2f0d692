//! Least squares and smoothing: the minimiser of Σ (w (y - s))² + Σ λ_k ∫ (L_k s)² in a tensor
//! product, where L_k is the penalty of one variable along axis k.

mod axis;
mod lambda;
mod modes;
mod normal;
mod problem;
mod report;
mod robust;
mod size;
mod smoother;
mod stage;

use self::problem::Problem;
use self::robust::Loss;
use self::size::{Growth, Size};
use self::stage::{Stage, State, matrices};
use super::choices::Choices;
use super::lattice::Lattice;
use super::{TensorData, TensorFit};
use crate::error::{Notice, Result};
use crate::tensor::{TensorSpace, shape_text};

pub fn fit(data: &TensorData, choices: &Choices) -> Result<TensorFit> {
    let lattice = Lattice::of(data)?;
    let problem = Problem::new(data, choices, &lattice)?;
    let (mut size, mut state, mut is_first) = (problem.first_size()?, State::new(&problem), true);
    loop {
        let space = TensorSpace::new(size.axes.clone())?;
        let axes = matrices(&problem, &space)?;
        let mut stage = Stage::new(&problem, &space, &axes, size.by_modes)?;
        stage.fit(&mut state, Loss::Cauchy)?;
        if std::mem::take(&mut is_first)
            && let Some(fit) = problem.with_third_derivative(&size, &space, &state)?
        {
            return Ok(fit);
        }
        match problem.growth(&size, &state, &stage.used_shares(&state))? {
            Growth::Larger { size: larger, is_for_pattern } => {
                size = larger;
                if is_for_pattern {
                    state.lambda = problem.given_lambda().0;
                }
            }
            growth => {
                return problem.conclude(stage, state, &size, matches!(growth, Growth::AtLimit));
            }
        }
    }
}

impl Problem<'_> {
    /// Finishes the fit in its last space, which `is_limited` if a larger one was wanted.
    fn conclude(
        &self,
        mut stage: Stage,
        mut state: State,
        size: &Size,
        is_limited: bool,
    ) -> Result<TensorFit> {
        let has_filled_nodes = size.by_modes && !self.is_full_grid();
        if self.choices.is_robust || has_filled_nodes {
            // The holes now start from a fit in this space.
            stage.fit(&mut state, Loss::Bisquare)?;
        }
        let variances = stage.finish(&mut state)?;

        let (mut notices, intervals) = (Vec::new(), shape_text(&size.intervals));
        if is_limited {
            notices.push(Notice::warning(format!(
                "{intervals} intervals were chosen, which is the most that is tried unasked, and the data have finer detail than that; give more <<intervals>>, or fit parts of the data"
            )));
        } else if (0..self.data.axes()).any(|axis| self.is_open(axis)) {
            notices.push(Notice::note(format!(
                "{intervals} intervals were chosen; <<intervals>> sets others"
            )));
        }
        if has_filled_nodes {
            notices.push(Notice::note(
                "on so large a grid, wide holes keep the shape of a coarser fit, and df and the leverages are estimates",
            ));
        }
        if self.data.axes() > 3 && !size.by_modes {
            notices.push(Notice::note(
                "beyond three variables, scattered rows allow only a few B-splines on each axis",
            ));
        }
        self.report(&state, &variances, notices)
    }
}
