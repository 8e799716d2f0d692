//! Values of splines and of B-splines.

use numpy::{IntoPyArray, PyReadwriteArray1};
use pyo3::prelude::*;

use super::calls::{Array, Given, Notices, maybe_named, named, spelled};
use super::spec::Handle;
use crate::{Evaluator, Outside, Result, Side};

fn configured(
    evaluator: Evaluator,
    nu: usize,
    side: Option<&str>,
    outside: &str,
) -> Result<Evaluator> {
    let side = maybe_named("side", side, Side::NAMED)?.unwrap_or_default();
    Ok(evaluator.derivative(nu).side(side).outside(named("outside", outside, Outside::NAMED)?))
}

/// One derivative of a scalar spline at one point.
#[pyfunction]
pub fn value(py: Python, handle: &Handle, x: f64, nu: usize) -> PyResult<f64> {
    handle.run(py, || handle.0.curve()?.derivative_at(x, nu))
}

/// Fills `values` with derivative `nu` of the spline, or with its integral if that is `None`.
#[pyfunction]
pub fn evaluate(
    py: Python,
    handle: &Handle,
    points: Given,
    nu: Option<usize>,
    side: Option<&str>,
    outside: &str,
    mut values: PyReadwriteArray1<f64>,
) -> PyResult<()> {
    let (spline, points, values) = (handle.0.curve()?, points.as_slice()?, values.as_slice_mut()?);
    let evaluator = if nu.is_some() { spline.evaluator() } else { spline.integrator() };
    handle
        .run(py, || configured(evaluator, nu.unwrap_or(0), side, outside)?.evaluate(points, values))
}

#[pyfunction]
pub fn curvatures<'py>(py: Python<'py>, handle: &Handle, points: Given) -> PyResult<Array<'py>> {
    let points = points.as_slice()?;
    Ok(handle.run(py, || handle.0.curve()?.curvatures(points))?.into_pyarray(py))
}

#[pyfunction]
pub fn standard_errors<'py>(
    py: Python<'py>,
    handle: &Handle,
    points: Given,
    nu: usize,
    outside: &str,
) -> PyResult<(Array<'py>, Notices)> {
    let errors = handle.0.curve()?.standard_errors()?.derivative(nu);
    let (errors, points) =
        (errors.outside(named("outside", outside, Outside::NAMED)?), points.as_slice()?);
    Ok((
        handle.run(py, || errors.values(points))?.into_pyarray(py),
        spelled(errors.warning().as_slice()),
    ))
}

#[pyfunction]
pub fn extended(py: Python, handle: &Handle, range: (f64, f64), outside: &str) -> PyResult<Handle> {
    let outside = named("outside", outside, Outside::NAMED)?;
    handle.run(py, || Ok(handle.labelling(handle.0.curve()?.extended(range, outside)?)))
}

/// The value, row and column of each B-spline that is active at each point.
#[pyfunction]
pub fn basis<'py>(
    py: Python<'py>,
    handle: &Handle,
    points: Given,
    nu: usize,
    side: Option<&str>,
    outside: &str,
) -> PyResult<Sparse<'py>> {
    let (points, mut entries) = (points.as_slice()?, Entries::default());
    handle.run(py, || {
        let evaluator = configured(handle.space().evaluator(), nu, side, outside)?;
        evaluator.for_each_entry(points, |row, column, value| entries.push(row, column, value))
    })?;
    Ok(entries.into_arrays(py))
}

/// The values, rows and columns of a sparse matrix.
pub type Sparse<'py> = (Array<'py>, Array<'py, i64>, Array<'py, i64>);

#[derive(Default)]
pub struct Entries {
    values: Vec<f64>,
    rows: Vec<i64>,
    columns: Vec<i64>,
}

impl Entries {
    pub fn push(&mut self, row: usize, column: usize, value: f64) {
        self.values.push(value);
        self.rows.push(row as i64);
        self.columns.push(column as i64);
    }

    pub fn into_arrays(self, py: Python) -> Sparse {
        (self.values.into_pyarray(py), self.rows.into_pyarray(py), self.columns.into_pyarray(py))
    }
}
