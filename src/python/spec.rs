//! The one native object behind `Spec`, `Space` and `Spline`.

use std::path::PathBuf;

use numpy::{IntoPyArray, PyArray1};
use pyo3::prelude::*;

use super::calls::{Array, Given, Notices, run, spelled};
use super::dates::Axis;
use crate::{Result, Section, Space, Spec, Spline};

#[pyclass(frozen, module = "chebspline._native")]
pub struct Handle(pub Spec);

impl Handle {
    pub fn space(&self) -> &Space {
        self.0.space()
    }

    /// Does `work` as [`run`] does. An error names dates, if x is one.
    pub fn run<T: Send>(&self, py: Python, work: impl FnOnce() -> Result<T> + Send) -> PyResult<T> {
        run(py, || work().map_err(|error| error.dated(self.0.labels().time)))
    }

    /// Another space or spline, with the labels of this one.
    pub fn labelling(&self, other: impl Into<Spec>) -> Self {
        Self(other.into().with_labels(self.0.labels().clone()))
    }
}

#[pymethods]
impl Handle {
    #[staticmethod]
    fn parse(py: Python, text: &str) -> PyResult<Self> {
        run(py, || Spec::parse(text)).map(Self)
    }

    #[staticmethod]
    fn restore(py: Python, text: &str) -> PyResult<Self> {
        run(py, || Spec::restore(text)).map(Self)
    }

    #[staticmethod]
    fn load(py: Python, path: PathBuf) -> PyResult<(Self, Notices)> {
        let spec = run(py, || Spec::load(path))?;
        let notices = spelled(spec.notices());
        Ok((Self(spec), notices))
    }

    fn to_toml(&self, py: Python) -> String {
        py.detach(|| self.0.to_toml())
    }

    fn to_json(&self, py: Python) -> String {
        py.detach(|| self.0.to_json())
    }

    fn without_curve(&self) -> Self {
        self.labelling(self.space().clone())
    }

    fn with_curve(&self, coefficients: Given, width: usize) -> PyResult<Self> {
        Ok(self.labelling(Spline::from_rows(
            self.space().clone(),
            crate::spec::without_padding(coefficients.as_slice()?.to_vec(), width, self.space()),
            width,
        )?))
    }

    fn has_same_space(&self, other: &Self) -> bool {
        self.space() == other.space()
    }

    /// The number of coordinates of the curve, or 0 if there is none.
    #[getter]
    fn width(&self) -> usize {
        self.0.spline().map_or(0, Spline::width)
    }

    #[getter]
    fn coefficients<'py>(&self, py: Python<'py>) -> PyResult<Array<'py>> {
        Ok(PyArray1::from_slice(py, self.0.curve()?.coefficients()))
    }

    #[getter]
    fn dimension(&self) -> usize {
        self.space().dimension()
    }

    #[getter]
    fn domain(&self) -> (f64, f64) {
        self.space().domain()
    }

    #[getter]
    fn has_errors(&self) -> bool {
        self.0.spline().and_then(Spline::covariance).is_some()
    }

    #[getter]
    fn periodic(&self) -> bool {
        self.space().is_periodic()
    }

    #[getter]
    fn order(&self) -> usize {
        self.space().max_order()
    }

    /// The names of the kinds of section, each once.
    #[getter]
    fn kinds(&self) -> Vec<&'static str> {
        let name = |section: &Section| section.kind().name();
        crate::Kind::names()
            .filter(|kind| self.space().sections().iter().map(name).any(|name| name == *kind))
            .collect()
    }

    #[getter]
    fn breakpoints<'py>(&self, py: Python<'py>) -> Array<'py> {
        PyArray1::from_slice(py, self.space().breakpoints())
    }

    #[getter]
    fn knots<'py>(&self, py: Python<'py>) -> Option<Array<'py>> {
        Some(self.space().knots()?.into_pyarray(py))
    }

    #[getter]
    fn weights<'py>(&self, py: Python<'py>) -> Option<Array<'py>> {
        Some(PyArray1::from_slice(py, self.space().weights()?))
    }

    #[getter]
    fn continuity<'py>(&self, py: Python<'py>) -> Array<'py, i32> {
        PyArray1::from_slice(py, self.space().continuity())
    }

    #[getter]
    fn multiplicities<'py>(&self, py: Python<'py>) -> Array<'py, i32> {
        PyArray1::from_iter(py, self.space().multiplicities())
    }

    #[getter]
    fn axis(&self) -> Option<Axis> {
        self.0.labels().time.map(Axis)
    }

    /// The name of x, and those of the coordinates.
    #[getter]
    fn names(&self) -> (Option<String>, Vec<String>) {
        (self.0.labels().x.clone(), self.0.labels().values.clone())
    }
}
