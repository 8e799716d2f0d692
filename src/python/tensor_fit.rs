//! Fitting in several variables.

use numpy::IntoPyArray;
use pyo3::prelude::*;

use super::calls::{Array, Given, Notices, run, spelled};
use super::dates::Axis;
use super::fit::Keywords;
use super::tensor::Net;
use crate::tensor::{TensorData, TensorRowFits};
use crate::{Result, TensorLabels, TensorSpec, Variable};

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Samples<'py> {
    /// The lines of a grid; or else none, and the points of the rows.
    lines: Vec<Given<'py>>,
    points: Option<Given<'py>>,
    values: Given<'py>,
    width: usize,
    weights: Option<Given<'py>>,
    sigma: Option<Given<'py>>,
    variables: Vec<(Option<String>, Option<PyRef<'py, Axis>>)>,
    value_names: Vec<String>,
}

impl Samples<'_> {
    fn data(&self) -> PyResult<TensorData> {
        let variable = |(name, time): &(Option<String>, Option<PyRef<Axis>>)| {
            Variable::new(name.clone(), time.as_ref().map(|time| time.0))
        };
        let labels = TensorLabels::new(
            self.variables.iter().map(variable).collect(),
            self.value_names.clone(),
        );
        let (values, axes) = (self.values.as_slice()?.to_vec(), self.variables.len());
        let data = match &self.points {
            // Python counts from 0.
            Some(points) => {
                TensorData::rows(points.as_slice()?.to_vec(), axes, values, self.width)?
                    .with_row_numbers((0..points.as_slice()?.len() / axes).collect())?
            }
            None => {
                let lines = self.lines.iter().map(|line| line.as_array().to_vec()).collect();
                TensorData::grid(lines, values, self.width)?
            }
        };
        let data = data.with_labels(labels);
        Ok(match (&self.weights, &self.sigma) {
            (Some(weights), _) => data.weighted(weights.as_slice()?.to_vec())?,
            (None, Some(sigma)) => data.with_sigma(sigma.as_slice()?)?,
            (None, None) => data,
        })
    }
}

/// Each λ, each number of intervals, the degrees of freedom, the GCV score, the RMS and the maximum,
/// and the number of rows.
type Figures = (Vec<f64>, Vec<usize>, f64, f64, f64, f64, usize);

/// The spline, the notices, any figures, and any columns of `fit --residuals`.
type Fitted<'py> = (Net, Notices, Option<Figures>, Option<[Array<'py>; 7]>);

/// There are `keywords` for each axis.
#[pyfunction]
pub fn fit_tensor<'py>(
    py: Python<'py>,
    samples: Samples,
    keywords: Vec<Keywords>,
) -> PyResult<Fitted<'py>> {
    let data = samples.data()?;
    let options =
        keywords.into_iter().enumerate().map(|(axis, own)| own.options(data.labels().time(axis)));
    let options = options.collect::<Result<Vec<_>>>()?;
    let fit = run(py, || data.fit(&options))?;
    let columns = |TensorRowFits { points, y, fit, residual, leverage, standard_error, weight }| {
        [points, y, fit, residual, leverage, standard_error, weight]
            .map(|column| column.into_pyarray(py))
    };
    Ok((
        Net(TensorSpec::from(fit.spline).with_labels(data.labels().clone())),
        spelled(&fit.notices),
        fit.report.map(|it| (it.lambda, it.intervals, it.df, it.gcv, it.rms, it.maximum, it.rows)),
        fit.residuals.map(columns),
    ))
}
