//! Whether to penalise the third derivative in place of the second.
//!
//! On a smooth surface that lowers the error by a fifth or more, and needs fewer knots. But it swings
//! in holes and empty corners, and rings at edges. So it is tried only where the caller has left
//! everything open and many rows cover the domain, and kept only if it predicts them better.

use super::problem::Problem;
use super::robust::Loss;
use super::size::{Growth, Size};
use super::stage::{Stage, State, matrices};
use crate::error::{Notice, Result};
use crate::fit::{Options, Smooth};
use crate::linear::inner;
use crate::tensor::TensorSpace;
use crate::tensor::fit::TensorFit;
use crate::tensor::fit::choices::Choices;

/// Each of so many by so many boxes must hold a row.
const BOXES: usize = 8;

/// The rows for each degree of freedom that it takes to tell two such fits apart. Empirical.
const ROWS_PER_FREEDOM: f64 = 10.0;

fn is_left_open(options: &Options) -> bool {
    options.smooth == Some(Smooth::Reml)
        && options.penalty.is_none()
        && options.section.is_none()
        && options.tension.is_none()
        && options.season.is_empty()
        && !options.has_chosen_space()
}

impl Problem<'_> {
    fn covers_domain(&self) -> bool {
        let mut is_filled = [false; BOXES * BOXES];
        for (number, &weight) in self.boxes(&[BOXES; 2]).into_iter().zip(&self.weights) {
            is_filled[number] |= weight > 0.0;
        }
        !is_filled.contains(&false)
    }

    /// The fit with that penalty in the same `space`, if the space is enough for it and it is better
    /// than the `usual` one.
    pub fn with_third_derivative(
        &self,
        size: &Size,
        space: &TensorSpace,
        usual: &State,
    ) -> Result<Option<TensorFit>> {
        let rows = usual.rows(self);
        let is_tried = self.data.axes() == 2
            && self.nodes.is_none()
            && self.choices.axes.iter().all(is_left_open)
            && self.lattice.shape().iter().all(|&lines| lines >= BOXES)
            && rows >= ROWS_PER_FREEDOM * usual.measures.df
            && self.covers_domain();
        if !is_tried {
            return Ok(None);
        }
        let third =
            |options: &Options| Ok(options.clone().penalty(3).section(options.section_or_cubic()?));
        let axes = self.choices.axes.iter().map(third).collect::<Result<_>>()?;
        let choices = Choices { axes, ..*self.choices };
        let problem = Problem::new(self.data, &choices, self.lattice)?;
        let (axes, mut state) = (matrices(&problem, space)?, usual.restarted(&problem));
        let mut stage = Stage::new(&problem, space, &axes, false)?;
        stage.fit(&mut state, Loss::Cauchy)?;

        // Generalised cross-validation, with the same weights for both.
        let weights = usual.weights(self);
        let score = |state: &State| {
            let residuals = state.residuals.chunks(self.data.width).zip(&weights);
            let squares: f64 = residuals.map(|(r, weight)| weight * inner(r, r)).sum();
            squares / (rows - state.measures.df).powi(2)
        };
        if score(&state) >= score(usual)
            || !matches!(problem.growth(size, &state, &stage.used_shares(&state))?, Growth::Enough)
        {
            return Ok(None);
        }
        let mut fit = problem.conclude(stage, state, size, false)?;
        let note = "<<order 4>><<penalty 3>> was chosen, since it predicts the rows better than <<penalty 2>>";
        fit.notices.insert(1, Notice::note(note));
        Ok(Some(fit))
    }
}
