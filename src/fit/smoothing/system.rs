//! The design of a fit with its weighted rows, in one precision, and its factorisation for any λ.

use super::design::Matrices;
use super::{Formulation, Placed};
use crate::error::Result;
use crate::fit::observation::Observation;
use crate::linear::{Constrained, LeastSquares, Rows};
use crate::real::{DoubleDouble, Real};
use crate::space::Space;
use crate::work::Job;

/// The sums of squares, each reduced to a triangle once. Only their weights change with λ.
pub struct System<'a, T> {
    pub matrices: &'a Matrices<T>,
    pub data: LeastSquares<T>,
}

/// What the choice of λ goes by.
#[derive(Clone, Copy)]
pub struct Scores {
    /// The weighted sum of squares: of the residuals with `df`, and with the penalty too without.
    pub squares: DoubleDouble,
    /// The trace of the hat matrix, or else the logarithm of the determinant of the normal matrix.
    pub complexity: DoubleDouble,
}

impl<'a, T: Real> System<'a, T> {
    /// Has one equation for each set of samples: their weighted mean, with their joint weight.
    pub fn new(
        formulation: &Formulation,
        space: &Space,
        matrices: &'a Matrices<T>,
        placed: &[Placed],
    ) -> Result<Self> {
        /// Rows between two reports of progress.
        const REPORTED: usize = 1 << 14;
        let (data, job) = (formulation.data, Job::new("fitting", matrices.rows.len()));
        let mut system =
            LeastSquares::new(space.live().len(), matrices.band, space.is_periodic(), data.width);
        let value = |it: Observation, column| T::from(it.value(column).scaled(-formulation.scale));
        let weight = |it: Observation| T::from(it.weight * it.weight);
        let mut means = vec![T::ZERO; data.width];
        for (index, (set, row)) in formulation.sets(placed).zip(matrices.rows.iter()).enumerate() {
            let observations =
                set.iter().map(|placed| data.observation(placed.1)).filter(|it| it.weight > 0.0);
            let total = observations.clone().fold(T::ZERO, |sum, it| sum + weight(it));
            if total.is_zero() {
                continue;
            }
            for (column, mean) in means.iter_mut().enumerate() {
                *mean = value(data.observation(set[0].1), column);
                if set.len() > 1 {
                    let sum = |term: &dyn Fn(T) -> T| {
                        let terms =
                            observations.clone().map(|it| weight(it) * term(value(it, column)));
                        terms.fold(T::ZERO, |sum, term| sum + term)
                    };
                    *mean = sum(&|value| value) / total;
                    system.add_constant(column, sum(&|value| (value - *mean).powi(2)));
                }
            }
            system.add(row.0, row.1, means.iter().copied(), total);
            if index % REPORTED == 0 {
                job.report(index)?;
            }
        }
        Ok(Self { matrices, data: system })
    }

    fn sum(&self, lambda: f64, with_anchors: bool) -> LeastSquares<T> {
        let Matrices { penalty, required, .. } = self.matrices;
        let mut parts = vec![(&self.data, T::ONE)];
        parts.extend(penalty.iter().map(|penalty| (penalty, lambda.into())));
        parts.extend(required.anchors.iter().filter(|_| with_anchors).map(|it| (it, T::ONE)));
        match parts[..] {
            [(only, _)] => only.clone(),
            _ => LeastSquares::sum(&parts, self.data.sides()),
        }
    }

    /// The sum without the data.
    pub fn without_data(&self, lambda: f64) -> LeastSquares<T> {
        let (Matrices { penalty, required, .. }, none) = (self.matrices, self.data.empty_like(0));
        let mut parts = vec![(&none, T::ONE)];
        parts.extend(penalty.iter().map(|penalty| (penalty, lambda.into())));
        parts.extend(required.anchors.iter().map(|anchors| (anchors, T::ONE)));
        LeastSquares::sum(&parts, self.data.sides())
    }

    pub fn factorised(&self, lambda: f64) -> Constrained<'a, T> {
        Constrained::new(self.sum(lambda, true), &self.matrices.required.rows)
    }

    /// The scores with the degrees of freedom, or with the determinant.
    pub fn scores(&self, lambda: f64, with_df: bool, with_equations: bool) -> Scores {
        let add = |sum: DoubleDouble, term: T| sum + term.convert();
        if !with_df {
            let system = self.sum(lambda, false);
            let squares = system.remainder().iter().copied().fold(DoubleDouble::ZERO, add);
            return Scores { squares, complexity: system.log_determinant() };
        }
        let (none, required) = (Rows::new(), &self.matrices.required);
        let equations = if with_equations { &required.rows } else { &none };
        let problem = Constrained::new(self.sum(lambda, with_equations), equations);
        let squares = required.targets.iter().enumerate().map(|(column, targets)| {
            let c = problem.minimiser(column, &targets[..equations.len()]);
            self.data.remainder()[column] + self.data.excess(&c, Some(column))
        });
        let squares = squares.fold(DoubleDouble::ZERO, add);
        Scores { squares, complexity: problem.trace_against(&self.data).convert() }
    }
}
