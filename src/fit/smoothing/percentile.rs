//! The curve that has a share τ of the rows below it: quantile regression (Koenker and Bassett 1978).
//!
//! It minimises Σ w ρ(y - s(x)) + λ ∫ (L s)², where ρ(r) is τ r above the curve and (τ - 1) r below.
//! Each row is then an inequality s(x) ≥ y that may be broken at a price.
//!
//! Where the weighted residuals have the density f at 0, that loss is near its minimum f / 2 times the
//! sum of squares to the pseudo-data z = s + ρ'(y - s) / (f w) (Oh, Lee and Nychka 2011). So λ is
//! f / 2 times what the usual criteria choose for those. The solver takes that λ of least squares, and
//! the *sparsity* 1 / f.

use super::Formulation;
use super::lambda::{Choice, Lambda, Search};
use super::problem::Problem;
use super::system::System;
use crate::error::Result;
use crate::fit::Smooth;
use crate::fit::outcome::Outcome;
use crate::linear::{Inequalities, LeastSquares, Rows, Soft};
use crate::real::{Real, quantile};

/// λ has settled when log₂ of it changes by less than this. The error is flat over a wider range.
const SETTLED: f64 = 0.5;
/// It takes two or three.
const MOST_ROUNDS: usize = 6;

/// The inequalities of any bounds and then those of the rows, with the rest of what is minimised.
pub struct Loss<T> {
    rows: Rows<T>,
    levels: Vec<f64>,
    prices: Vec<f64>,
    share: f64,
    penalty: LeastSquares<T>,
}

impl<T: Real> Loss<T> {
    pub fn new(system: &System<T>, problem: &Problem, lambda: Lambda) -> Self {
        let (formulation, certificate) =
            (problem.formulation, system.matrices.certificate.as_ref());
        let mut rows = certificate.map_or_else(Rows::new, |it| it.rows.clone());
        let (mut levels, mut prices) =
            (certificate.map_or(Vec::new(), |it| it.levels.clone()), Vec::new());
        for (set, (first, entries)) in
            formulation.sets(&problem.placed).zip(system.matrices.rows.iter())
        {
            for (_, sample) in set.iter().filter(|row| row.1.weight > 0.0) {
                rows.push(first, entries.iter().copied());
                levels.push(formulation.data.point(sample)[0].scaled(-formulation.scale));
                prices.push(sample.weight * lambda.sparsity);
            }
        }
        Self {
            rows,
            levels,
            prices,
            share: formulation.share(),
            penalty: system.without_data(lambda.scaled),
        }
    }

    pub fn inequalities(&self) -> Inequalities<'_, T> {
        // ρ(r) = max(r, 0) - (1 - τ) r
        let soft = Soft { prices: &self.prices, pull: 1.0 - self.share, quadratic: &self.penalty };
        Inequalities { rows: &self.rows, bounds: &self.levels, soft: Some(soft) }
    }

    /// What is minimised, at the control points `c`.
    pub fn at(&self, c: &[T]) -> f64 {
        let residuals = self.levels.iter().zip(self.rows.times(c)).map(|(y, s)| y - s.to_f64());
        let losses = residuals.rev().zip(self.prices.iter().rev());
        let loss: f64 =
            losses.map(|(r, price)| price * (r.max(0.0) - (1.0 - self.share) * r)).sum();
        2.0 * loss + self.penalty.excess(c, Some(0)).to_f64()
    }
}

/// 1 / f, from the spacing of the `residuals` around their `share`. The width of that window shrinks
/// as the cube root of the rows in the nearer tail (Hall and Sheather 1988).
fn sparsity(mut residuals: Vec<f64>, share: f64) -> f64 {
    let (tail, count) = (share.min(1.0 - share), residuals.len() as f64);
    let width = (tail * (1.5 / (count * tail).cbrt()).min(0.9)).max(2.0 / count);
    let [low, high] = [(share - width).max(0.0), (share + width).min(1.0)];
    (quantile(&mut residuals, high) - quantile(&mut residuals, low)) / (high - low)
}

impl Formulation<'_> {
    /// τ
    fn share(&self) -> f64 {
        self.options.percentile.unwrap_or(50.0) / 100.0
    }

    /// The λ that the options ask for, with its sparsity.
    pub fn percentile_lambda(&self, problem: &Problem) -> Result<Lambda> {
        // What takes a weighted residual of the solver's to the caller's units.
        let unit = self.data.top_weight.unwrap_or(1.0).scaled(self.scale);
        let Some(penalty) = &self.penalty else {
            return Ok(Lambda { sparsity: 1.0, ..Lambda::default() });
        };
        if let (None, Some(Smooth::Lambda(given))) = (self.options.df, self.options.smooth) {
            // Any density serves, and with 2 the solver's λ is that of the percentile.
            let lambda = Choice::new(problem, penalty).given(given * unit);
            return Ok(Lambda { given, sparsity: 0.5, ..lambda });
        }

        // Least squares on the data themselves gives the start.
        let search = Search { near: None, is_rough: true };
        let mut lambda = problem.lambda(search, &mut Vec::new())?;
        let mut fitted = problem.solver(lambda)?.at_rows(problem, lambda).map(|fit| fit.0);
        let mut pseudo = self.data.clone();
        for round in 0..MOST_ROUNDS {
            let Some(at_sets) = fitted.take() else { break };
            let sets = self.sets(&problem.placed).zip(&at_sets[0]);
            let rows: Vec<_> = sets
                .flat_map(|(set, &s)| set.iter().map(move |row| (row.1, s)))
                .filter(|row| row.0.weight > 0.0)
                .collect();
            let residuals: Vec<f64> = rows
                .iter()
                .map(|(it, s)| it.weight * (self.data.point(it)[0] - s).scaled(-self.scale))
                .collect();
            // The rows that the curve passes through would pass for a peak of the density.
            let is_off = |residual: &f64| residual.abs() > f64::EPSILON.sqrt() * lambda.sparsity;
            let off: Vec<f64> = residuals.iter().copied().filter(is_off).collect();
            let before = lambda;
            lambda.sparsity = sparsity(off, self.share()).max(f64::EPSILON);
            if round > 0 {
                for ((sample, s), residual) in rows.iter().zip(&residuals) {
                    let side = if residual.abs() > f64::EPSILON.sqrt() * before.sparsity {
                        residual.signum()
                    } else {
                        0.0
                    };
                    let slope = self.share() - 0.5 + side / 2.0;
                    pseudo.values[sample.row] =
                        s + (slope * lambda.sparsity / sample.weight).scaled(self.scale);
                }
                let formulation = self.with_data(&pseudo);
                let chosen =
                    Problem::new(&formulation, problem.design)?.lambda(search, &mut Vec::new())?;
                lambda = Lambda { sparsity: lambda.sparsity, ..chosen };
                let log = |it: Lambda| it.log - it.sparsity.log2();
                if (log(lambda) - log(before)).abs() < SETTLED {
                    break;
                }
            }
            if let Ok(Outcome::Solved { result, .. }) =
                problem.solver(lambda)?.solve(problem, lambda, true)?.result
            {
                fitted = Some(result.fitted);
            }
        }
        let sparsity = lambda.sparsity.max(f64::EPSILON);
        Ok(Lambda { given: lambda.given / (2.0 * sparsity * unit), sparsity, ..lambda })
    }
}
