//! The share of its weight that a row keeps, by how far it is from the fit.

use super::problem::Problem;
use crate::fit::outliers::{QUARTILE, bisquare};
use crate::real::{length, median};

/// Noise is taken to be at least this share of the typical value, so that exact rows are all kept.
const LEAST_NOISE: f64 = 1e-6;

/// How a row loses its weight. Both constants give 95% of the efficiency of least squares.
#[derive(Clone, Copy, PartialEq)]
pub enum Loss {
    /// 1 / (1 + (r / 2.385σ)²). It never reaches zero, so a peak that a coarse space misses can
    /// still pull a finer one to itself.
    Cauchy,
    /// Tukey's (1 - (r / 4.685σ)²)², and zero beyond.
    Bisquare,
}

impl Problem<'_> {
    /// The residuals from the median of the rows nearby, which outliers do not move.
    pub fn residuals_from_medians(&self) -> Vec<f64> {
        /// Rows in a box: with a tenth of them outliers, hardly any box has a majority.
        const ROWS: f64 = 16.0;
        let (axes, width) = (self.frames.len(), self.data.width);
        let parts = (self.counted() as f64 / ROWS).powf(1.0 / axes as f64).max(1.0) as usize;
        let boxes = self.boxes(&vec![parts; axes]);
        let mut rows: Vec<usize> =
            (0..boxes.len()).filter(|&row| self.weights[row] > 0.0).collect();
        rows.sort_unstable_by_key(|&row| boxes[row]);
        let mut residuals = self.values.clone();
        for rows in rows.chunk_by(|&a, &b| boxes[a] == boxes[b]) {
            for column in 0..width {
                let places = rows.iter().map(|row| row * width + column);
                let middle =
                    median(&mut places.clone().map(|at| self.values[at]).collect::<Vec<_>>());
                places.for_each(|at| residuals[at] -= middle);
            }
        }
        residuals
    }

    /// The median of the weighted lengths of some `rows` of numbers, and each of those lengths.
    fn sizes(&self, rows: &[f64]) -> (f64, Vec<f64>) {
        let rows = rows.chunks_exact(self.data.width).zip(&self.weights);
        let sizes: Vec<f64> =
            rows.map(|(row, weight)| weight.sqrt() * length(row.iter().copied())).collect();
        let counted = sizes.iter().zip(&self.weights).filter(|row| *row.1 > 0.0);
        (median(&mut counted.map(|row| *row.0).collect::<Vec<_>>()), sizes)
    }

    /// The share of each row, given the `residuals` of a fit with so many degrees of freedom.
    pub fn shares(&self, residuals: &[f64], df: f64, loss: Loss) -> Vec<f64> {
        let ((typical, sizes), rows) = (self.sizes(residuals), self.counted() as f64);
        // Residuals fall short of the noise by the share of it that the fit has followed.
        let sigma = typical / QUARTILE * (rows / (rows - df).max(1.0)).sqrt();
        let spread = Some(self.sizes(&self.values).0).filter(|&spread| spread > 0.0);
        let sigma = sigma.max(LEAST_NOISE * spread.unwrap_or(1.0));
        let share = |size: f64| match loss {
            Loss::Cauchy => 1.0 / (1.0 + (size / (2.385 * sigma)).powi(2)),
            Loss::Bisquare => bisquare(size / sigma),
        };
        sizes.into_iter().map(share).collect()
    }
}
