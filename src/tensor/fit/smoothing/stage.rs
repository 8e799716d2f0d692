//! The fit in one space: its λ, and for a robust fit the weights of its rows.

use super::axis::Matrices;
use super::lambda::{Measures, System, choose};
use super::modes::Modes;
use super::normal::NormalEquations;
use super::problem::Problem;
use super::robust::Loss;
use crate::error::{Error, Result};
use crate::real::largest;
use crate::tensor::evaluator::on_axis;
use crate::tensor::fit::doubts;
use crate::tensor::{TensorSpace, TensorSpline};

/// What one fit hands to the next.
pub struct State {
    /// In the units of the equations. One that is yet to be chosen is 0.
    pub lambda: Vec<f64>,
    is_free: Vec<bool>,
    /// The share of its weight that each row keeps, or none at all if the fit is not robust.
    pub shares: Vec<f64>,
    /// The fit to the problem's values, and its residuals.
    pub spline: Option<TensorSpline>,
    pub residuals: Vec<f64>,
    pub measures: Measures,
}

impl State {
    pub fn new(problem: &Problem) -> Self {
        let (lambda, is_free) = problem.given_lambda();
        let is_robust = problem.choices.is_robust;
        let residuals = if is_robust { problem.residuals_from_medians() } else { Vec::new() };
        Self {
            lambda,
            is_free,
            shares: Vec::new(),
            spline: None,
            residuals,
            measures: Measures::default(),
        }
    }

    /// The start for another `problem` on the same rows, which judges outliers by this fit.
    pub fn restarted(&self, problem: &Problem) -> Self {
        let (lambda, is_free) = problem.given_lambda();
        let (residuals, measures) = (self.residuals.clone(), self.measures.clone());
        Self { lambda, is_free, shares: Vec::new(), spline: None, residuals, measures }
    }

    /// What multiplies the square of each residual.
    pub fn weights(&self, problem: &Problem) -> Vec<f64> {
        let mut weights = problem.weights.clone();
        weights.iter_mut().zip(&self.shares).for_each(|(weight, share)| *weight *= share);
        weights
    }

    /// The number of rows, where each counts as its share.
    pub fn rows(&self, problem: &Problem) -> f64 {
        let share = |row: usize| self.shares.get(row).copied().unwrap_or(1.0);
        (0..problem.weights.len()).filter(|&row| problem.weights[row] > 0.0).map(share).sum()
    }
}

enum Solver<'a> {
    Banded(NormalEquations<'a>),
    Modes(Modes<'a>),
}

pub struct Stage<'a> {
    problem: &'a Problem<'a>,
    space: &'a TensorSpace,
    solver: Solver<'a>,
}

/// The matrices of each axis of a space.
pub fn matrices(problem: &Problem, space: &TensorSpace) -> Result<Vec<Matrices>> {
    let axes = space.axes().iter().zip(&problem.frames).enumerate();
    axes.map(|(axis, (space, frame))| Matrices::new(space, frame).map_err(on_axis(axis))).collect()
}

/// The error for rows that leave open what the penalty does not settle either.
fn too_few_places() -> Error {
    Error::invalid("the rows do not determine the trend that the penalty leaves free, as when they lie along one line")
        .with_help("give rows that spread in every variable, or lower <<penalty>>")
}

impl<'a> Stage<'a> {
    pub fn new(
        problem: &'a Problem,
        space: &'a TensorSpace,
        axes: &'a [Matrices],
        by_modes: bool,
    ) -> Result<Self> {
        let Some(nodes) = problem.nodes.as_deref().filter(|_| by_modes) else {
            return Ok(Self {
                problem,
                space,
                solver: Solver::Banded(NormalEquations::new(problem, space, axes)?),
            });
        };
        let modes = Modes::new(problem, space, axes, nodes)?.ok_or_else(too_few_places)?;
        let (lambda, is_free) = problem.given_lambda();
        let is_open =
            |&k: &usize| lambda[k] == 0.0 && !is_free[k] && modes.spectra[k].len() < axes[k].size;
        if let Some(axis) = (0..axes.len()).find(is_open) {
            let message =
                format!("the lines of the grid do not determine {} B-splines", axes[axis].size);
            return Err(on_axis(axis)(
                Error::invalid(message).with_help("use fewer intervals, or <<smooth auto>>"),
            ));
        }
        Ok(Self { problem, space, solver: Solver::Modes(modes) })
    }

    /// The error for equations that leave the coefficient of a B-spline `open`.
    fn undetermined(&self, open: usize, state: &State) -> Error {
        /// A λ so many times its balance drowns the data in rounding.
        const DROWNED: f64 = 1e11;
        let Solver::Banded(system) = &self.solver else { return too_few_places() };
        let ratios: Vec<f64> =
            state.lambda.iter().zip(system.balance()).map(|(l, balance)| l / balance).collect();
        if let Some(axis) = ratios.iter().position(|&ratio| ratio > DROWNED) {
            return on_axis(axis)(
                Error::refused("<<smooth>> is too large for so many intervals")
                    .with_help("lower it, or give fewer <<intervals>>"),
            );
        }
        if ratios.iter().all(|&ratio| ratio > DROWNED.recip()) {
            return too_few_places();
        }
        let middle: Vec<f64> =
            doubts::support(self.space, open, 1).iter().map(|line| line[line.len() / 2]).collect();
        let place = doubts::roughly(self.problem.data, self.space, &middle);
        Error::invalid(format!("there are too few rows near {place} to determine the spline there"))
            .with_help("<<smooth auto>> bridges holes; or use fewer intervals")
    }

    /// Fits with the weights as they stand.
    fn solve(&mut self, state: &mut State) -> Result<()> {
        let (problem, weights) = (self.problem, state.weights(self.problem));
        let (width, rows, nodes) =
            (problem.data.width, state.rows(problem), problem.lattice.size() as f64);
        let spline = match &mut self.solver {
            Solver::Banded(system) => {
                system.weigh(&weights)?;
                match choose(system, &mut state.lambda, &state.is_free, (rows, width))? {
                    Ok(measures) => state.measures = measures,
                    Err(open) => return Err(self.undetermined(open, state)),
                }
                system.spline()?
            }
            Solver::Modes(modes) => {
                let lines: Vec<&[f64]> = problem.lattice.lines.iter().map(Vec::as_slice).collect();
                let earlier = state.spline.as_ref().filter(|_| !problem.is_full_grid());
                let earlier = earlier.map(|spline| spline.grid(&lines)).transpose()?;
                modes.weigh(&weights, earlier.as_deref());
                // A filled node adds neither squares nor roughness, so λ is as if it were not there.
                let chosen = choose(modes, &mut state.lambda, &state.is_free, (nodes, width))?;
                state.measures = chosen.map_err(|_| too_few_places())?;
                state.measures.df *= rows / nodes;
                if earlier.is_some() {
                    modes.relax(&state.lambda, &weights)?;
                }
                modes.spline()?
            }
        };
        state.residuals = problem.residuals(&spline)?;
        state.spline = Some(spline);
        Ok(())
    }

    /// Fits. If the fit is robust, it weighs the rows by their `loss` and fits again, in turn.
    pub fn fit(&mut self, state: &mut State, loss: Loss) -> Result<()> {
        /// The shares have settled when none moves by more.
        const SETTLED: f64 = 0.02;
        // While the space is being chosen, rough weights will do.
        let most_rounds = if loss == Loss::Cauchy { 3 } else { 12 };
        if !self.problem.choices.is_robust {
            return self.solve(state);
        }
        for round in 0..most_rounds {
            let shares = self.problem.shares(&state.residuals, state.measures.df, loss);
            if round > 0 && largest(shares.iter().zip(&state.shares).map(|(a, b)| a - b)) < SETTLED
            {
                break;
            }
            state.shares = shares;
            self.solve(state)?;
        }
        Ok(())
    }

    /// For each axis, the share of its eigenfunctions of which the fit keeps more than half.
    pub fn used_shares(&self, state: &State) -> Vec<f64> {
        let (spectra, density) = match &self.solver {
            Solver::Banded(system) => (&system.spectra, system.density()),
            Solver::Modes(modes) => (&modes.spectra, 1.0),
        };
        let share = |(mu, lambda): (&Vec<f64>, &f64)| {
            mu.iter().filter(|&mu| lambda * mu < density).count() as f64 / mu.len() as f64
        };
        spectra.iter().zip(&state.lambda).map(share).collect()
    }

    /// Makes the fit as accurate as it can be. Gives the variance at each row, per unit of that of
    /// a row of full weight, if residuals are wanted.
    pub fn finish(&mut self, state: &mut State) -> Result<Vec<f64>> {
        let is_wanted = self.problem.choices.wants_residuals;
        match &mut self.solver {
            Solver::Modes(modes) => {
                Ok(if is_wanted { modes.variances(&state.lambda) } else { Vec::new() })
            }
            Solver::Banded(system) => {
                system.refine(&state.lambda, &state.weights(self.problem))?;
                state.spline = Some(system.spline()?);
                if is_wanted { system.variances() } else { Ok(Vec::new()) }
            }
        }
    }
}
