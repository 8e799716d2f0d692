//! Weighted least squares as a linear map: factorised once, for right-hand sides that come later.

use super::LeastSquares;
use crate::linear::{LinearMap, Rows};
use crate::real::{DoubleDouble, Real};

/// The map from b to the c that minimises Σ w (A c - b)².
pub struct Pseudoinverse {
    rows: Rows<DoubleDouble>,
    weights: Vec<f64>,
    /// The factorisation of H = Aᵀ W A.
    triangle: LeastSquares,
}

impl Pseudoinverse {
    /// For `rows` in order of their first unknown. The error is an unknown that they leave open.
    pub fn new(
        rows: Rows<DoubleDouble>,
        weights: Vec<f64>,
        unknowns: usize,
        is_cyclic: bool,
    ) -> Result<Self, usize> {
        let mut triangle = LeastSquares::new(unknowns, rows.band(), is_cyclic, 0);
        for ((first, entries), &weight) in rows.iter().zip(&weights) {
            triangle.add(first, entries, [], weight);
        }
        triangle.first_dependent().map_or(Ok(Self { rows, weights, triangle }), Err)
    }

    /// H⁻¹ Aᵀ W r
    fn step(&self, residuals: impl Iterator<Item = DoubleDouble>) -> Vec<DoubleDouble> {
        let mut force = vec![DoubleDouble::ZERO; self.triangle.unknowns()];
        let weighted = residuals.zip(&self.weights).map(|(r, &weight)| r * weight.into());
        self.rows.add_to(&mut force, weighted.enumerate());
        self.triangle.finish_solve(self.triangle.begin_solve(force))
    }

    /// The corrected seminormal equations (Björck 1987): c ← c + H⁻¹ Aᵀ W (b - A c), from c = 0.
    fn minimiser(&self, side: &[DoubleDouble]) -> Vec<DoubleDouble> {
        /// A correction below 2^`SETTLED` of the unknowns is far below their rounding to doubles.
        const SETTLED: i64 = -70;
        /// Each gains the 104 bits less those of the condition number: 47 for the worst that passes.
        const MOST_CORRECTIONS: usize = 4;
        let mut c = self.step(side.iter().copied());
        for _ in 0..MOST_CORRECTIONS {
            let step = self.step(side.iter().zip(self.rows.times(&c)).map(|(&b, fit)| b - fit));
            if Real::top_exponent(&step) < Real::top_exponent(&c) + SETTLED {
                break;
            }
            c.iter_mut().zip(step).for_each(|(c, step)| *c += step);
        }
        c
    }

    /// As [`LinearMap::apply`], for right-hand sides that are not doubles.
    pub fn solve(&self, sides: &[DoubleDouble], width: usize) -> Vec<f64> {
        let mut solution = vec![0.0; self.triangle.unknowns() * width];
        for index in 0..width {
            let mut side: Vec<_> = sides[index..].iter().step_by(width).copied().collect();
            // With values of about 1, nothing on the way underflows.
            let power =
                if side.iter().all(|b| b.is_zero()) { 0 } else { Real::top_exponent(&side) };
            side.iter_mut().for_each(|b| *b = b.scaled(-power));
            let slots = solution[index..].iter_mut().step_by(width);
            slots.zip(self.minimiser(&side)).for_each(|(slot, c)| *slot = c.to_f64().scaled(power));
        }
        solution
    }
}

impl LinearMap for Pseudoinverse {
    fn apply(&self, values: &[f64], width: usize) -> Vec<f64> {
        self.solve(&values.iter().map(|&value| value.into()).collect::<Vec<_>>(), width)
    }
}
