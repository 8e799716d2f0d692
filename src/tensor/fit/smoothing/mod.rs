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
mod stage;

use self::problem::Problem;
use self::robust::Loss;
use self::size::Growth;
use self::stage::{Stage, State, matrices};
use super::choices::Choices;
use super::lattice::Lattice;
use super::{TensorData, TensorFit};
use crate::error::{Notice, Result};
use crate::tensor::{TensorSpace, shape_text};

pub fn fit(data: &TensorData, choices: &Choices) -> Result<TensorFit> {
    let lattice = Lattice::of(data)?;
    let problem = Problem::new(data, choices, &lattice)?;
    let (mut size, mut state) = (problem.first_size()?, State::new(&problem));
    loop {
        let space = TensorSpace::new(size.axes.clone())?;
        let axes = matrices(&problem, &space)?;
        let mut stage = Stage::new(&problem, &space, &axes, size.by_modes)?;
        stage.fit(&mut state, Loss::Cauchy)?;
        let is_limited = match problem.growth(&size, &state, &stage.used_shares(&state))? {
            Growth::Larger(larger) => {
                size = larger;
                continue;
            }
            Growth::Enough => false,
            Growth::AtLimit => true,
        };
        let has_filled_nodes = size.by_modes && !problem.is_full_grid();
        if choices.is_robust || has_filled_nodes {
            // The holes now start from a fit in this space.
            stage.fit(&mut state, Loss::Bisquare)?;
        }
        let variances = stage.finish(&mut state)?;

        let (mut notices, intervals) = (Vec::new(), shape_text(&size.intervals));
        if is_limited {
            notices.push(Notice::warning(format!(
                "{intervals} intervals were chosen, which is the most that is tried unasked, and the data have finer detail than that; give more <<intervals>>, or fit parts of the data"
            )));
        } else if (0..data.axes()).any(|axis| problem.is_open(axis)) {
            notices.push(Notice::note(format!(
                "{intervals} intervals were chosen; <<intervals>> sets others"
            )));
        }
        if has_filled_nodes {
            notices.push(Notice::note(
                "on so large a grid, wide holes keep the shape of a coarser fit, and df and the leverages are estimates",
            ));
        }
        if data.axes() > 3 && !size.by_modes {
            notices.push(Notice::note(
                "beyond three variables, scattered rows allow only a few B-splines on each axis",
            ));
        }
        return problem.report(&state, &variances, notices);
    }
}
