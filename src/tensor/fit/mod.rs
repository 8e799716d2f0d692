//! From a grid or from scattered rows to a spline of several variables.

mod choices;
mod data;
mod doubts;
mod interpolation;
mod lattice;
mod smoothing;

use serde::Serialize;

use self::choices::Choices;
pub use self::data::TensorData;
use super::TensorSpline;
use crate::error::{Notice, Result};
use crate::fit::Options;

/// A fitted spline of several variables, and what there is to say about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TensorFit {
    /// The result.
    pub spline: TensorSpline,
    /// Choices that were made on the way, and reasons to doubt the result.
    pub notices: Vec<Notice>,
    /// The figures of a fit by least squares or smoothing.
    pub report: Option<TensorReport>,
    /// That fit at each row, if [`Options::residuals`] asks for it.
    pub residuals: Option<TensorRowFits>,
}

/// The figures of a fit by least squares or smoothing. Rows of weight zero do not count.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TensorReport {
    /// The weight of the penalty on each axis, with every variable in its own units.
    pub lambda: Vec<f64>,
    /// The number of intervals on each axis.
    pub intervals: Vec<usize>,
    /// The degrees of freedom: the trace of the hat matrix.
    pub df: f64,
    /// n Σ (w × residual)² / (n - df)², or NaN for a fit that leaves no freedom to the residuals.
    pub gcv: f64,
    /// The root mean square of the distances from the rows to the fit, unweighted.
    pub rms: f64,
    /// The largest of them.
    pub maximum: f64,
    /// The number n of rows.
    pub rows: usize,
}

/// A fit at each row or node that has a value, in the order that they were given.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct TensorRowFits {
    /// The variables, row after row.
    pub points: Vec<f64>,
    /// The data, with a value for each column, as in the next two and the standard error.
    pub y: Vec<f64>,
    /// The spline there.
    pub fit: Vec<f64>,
    /// y - fit.
    pub residual: Vec<f64>,
    /// The diagonal of the hat matrix: how far the fit there follows a change in y.
    pub leverage: Vec<f64>,
    /// That of the fit.
    pub standard_error: Vec<f64>,
    /// For a robust fit, the share of its weight that each row has kept.
    pub weight: Vec<f64>,
}

impl TensorData {
    /// The spline that `options` ask for: one for all axes, or one for each.
    ///
    /// The section, tension, ends, period, knots, penalty and λ hold for their own axis. Smoothing,
    /// `robust`, `repeats` and `residuals` hold for the whole fit if any axis asks for them. With
    /// no smoothing and no knots, the data must fill a grid, and are interpolated.
    ///
    /// ```
    /// use chebspline::fit::Options;
    /// use chebspline::tensor::TensorData;
    ///
    /// // x² + y, with y running downwards.
    /// let lines = vec![vec![0.0, 1.0, 2.0], vec![10.0, 0.0]];
    /// let data = TensorData::grid(lines, vec![10.0, 0.0, 11.0, 1.0, 14.0, 4.0], 1)?;
    /// let spline = data.fit(&[Options::new()])?.spline;
    /// assert!((spline.value(&[1.5, 5.0])? - 7.25).abs() < 1e-14);
    /// # Ok::<(), chebspline::Error>(())
    /// ```
    pub fn fit(&self, options: &[Options]) -> Result<TensorFit> {
        let fitted =
            Choices::new(self, options).and_then(|choices| match choices.is_approximation {
                true => smoothing::fit(self, &choices),
                false => interpolation::fit(self, &choices),
            });
        let mut fit = fitted.map_err(|error| self.labels().explain(error))?;
        for (axis, space) in fit.spline.space().axes().iter().enumerate() {
            let warning = space.verdict().warning();
            fit.notices.extend(warning.map(|warning| warning.within(self.labels().name(axis))));
        }
        Ok(fit)
    }
}
