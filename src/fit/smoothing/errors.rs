//! What a fit keeps for its standard errors, and the knots that those need.
//!
//! The control points have the covariance σ² (BᵀWB + λS)⁻¹ (Wahba 1983). A smoothing spline has knots
//! only at the rows, but the curves that the data cannot rule out also bend between them. Those are the
//! waves of a frequency above π / h on an interval of length h. For a penalty of order m, they add
//!
//! ∫ k^(2d - 2m) dk / (π λ) = h^p / (p π^(p+1) λ),   with p = 2 (m - d) - 1,
//!
//! to the variance of derivative d. Knots are added until that is small. They leave the fit as it is.

use std::f64::consts::PI;

use super::Formulation;
use super::design::Design;
use super::lambda::Lambda;
use super::problem::Problem;
use super::solution::Solution;
use crate::error::{Error, Notice, Result};
use crate::fit::observation::Functional;
use crate::limits;
use crate::real::Real;
use crate::real::grid::Grid;
use crate::space::Space;
use crate::spline::{Covariance, Spline};

/// The share of the variance that may be missing in the mean over an interval. At some x it is twice
/// that, which is 4% of the standard error.
const MISSING: f64 = 0.04;
/// The parts that one round may cut an interval into, and the rounds. The variance in a gap grows once
/// that has knots, so the first estimate of the parts is far too high.
const MOST: (f64, usize) = (8.0, 8);

/// Fails if the factors of a space are more than a spec can hold.
fn check_size(space: &Space) -> Result<()> {
    /// The text of a number, with its comma and its share of the brackets and line ends.
    const BYTES: usize = 26;
    let numbers = space.window().len() * (space.max_order() * (space.max_order() + 1) / 2 + 2);
    if numbers * BYTES <= limits::SPEC_BYTES {
        return Ok(());
    }
    Err(Error::invalid(format!(
        "<<errors>> would take {numbers} numbers, which is past the limit of {} MiB for a spec",
        limits::SPEC_BYTES >> 20
    ))
    .with_help("fit on fewer knots, with <<intervals>>"))
}

/// Knots for each interval on which too much of the variance is missing.
fn lacking(problem: &Problem, order: usize, lambda: Lambda) -> Result<Vec<f64>> {
    let (space, unit) = (&problem.design.space, problem.design.unit);
    let middles = space.window().map(|j| space.interval(j).0.midpoint(space.interval(j).1));
    let derivatives = |x: f64| (0..order).map(move |order| Functional::Derivative { x, order });
    let functionals: Vec<Functional> = middles.flat_map(derivatives).collect();
    let variances = problem.solver(lambda)?.variances(problem, lambda, &functionals)?;
    let mut knots = Vec::new();
    for (bounds, variances) in
        space.window().map(|j| space.interval(j)).zip(variances.chunks(order))
    {
        let parts = |(derivative, variance): (usize, &f64)| {
            let p = (2 * (order - derivative) - 1) as f64;
            let longest =
                (MISSING * variance * p * PI.powf(p + 1.0) * lambda.scaled).powf(p.recip());
            (bounds.1 - bounds.0).scaled(-unit) / longest
        };
        let parts = variances.iter().enumerate().map(parts).fold(1.0, f64::max).min(MOST.0).ceil();
        knots.extend(Grid::new(bounds, parts as usize).starts().filter(|&x| x > bounds.0));
    }
    Ok(knots)
}

impl Formulation<'_> {
    /// The knots that a smoothing spline needs for its standard errors, if those are asked for.
    pub fn knots_for_errors(&self, problem: &Problem, lambda: Lambda) -> Result<Vec<f64>> {
        if !self.options.errors {
            return Ok(Vec::new());
        }
        check_size(&problem.design.space)?;
        let Some(penalty) = self.penalty.as_ref().filter(|_| !self.options.has_chosen_space())
        else {
            return Ok(Vec::new());
        };
        if lambda.log == f64::NEG_INFINITY {
            return Err(Error::invalid("<<errors>> needs smoothing: with λ = 0 the curve could be anywhere between the rows")
                .with_help("give <<smooth auto>>"));
        }
        let mut knots = lacking(problem, penalty.order(), lambda)?;
        let mut checked = 0;
        for _ in 1..MOST.1 {
            if std::mem::replace(&mut checked, knots.len()) == knots.len() {
                break;
            }
            let space = self.exact_space(penalty, &knots)?;
            check_size(&space)?;
            let design = Design::new(self, space, problem.design.unit, &[])?;
            knots.extend(lacking(&Problem::new(self, &design)?, penalty.order(), lambda)?);
        }
        Ok(knots)
    }

    /// The spline, with its covariance if that is asked for. `sigma` is the noise in each column.
    pub fn with_errors(
        &self,
        solution: Solution,
        sigma: Vec<f64>,
        notices: &mut Vec<Notice>,
    ) -> Result<Spline> {
        if !self.options.errors {
            return Ok(solution.spline);
        }
        if sigma.iter().any(|sigma| sigma.is_nan()) {
            return Err(Error::refused("the fit passes through every row, so nothing shows the size of the errors")
                .with_help("smooth more, or use fewer knots; or give the errors with <<sigma>> and <<absolute-sigma>>"));
        }
        if !self.bounds.is_empty() {
            notices.push(Notice::note(
                "the standard errors are those of the fit without shapes and bounds",
            ));
        }
        let penalty = self.penalty.as_ref().filter(|_| !self.options.has_chosen_space());
        let penalty = penalty.map(|penalty| penalty.order());
        solution.spline.with_covariance(Covariance { sigma, factors: solution.factors, penalty })
    }
}
