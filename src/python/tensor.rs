//! The native object behind `TensorSpline`.

use std::path::PathBuf;

use numpy::{PyArray1, PyReadwriteArray1};
use pyo3::prelude::*;

use super::calls::{Array, Given, Notices, maybe_named, named, run, spelled};
use super::dates::Axis;
use super::spec::Handle;
use crate::tensor::TensorEvaluator;
use crate::{
    AnySpec, Outside, Result, Side, Spec, TensorLabels, TensorSpace, TensorSpec, TensorSpline,
    Variable,
};

#[pyclass(frozen, module = "chebspline._native")]
pub struct Net(pub TensorSpec);

/// The orders of a partial derivative, or `None` for the integral; the side; the rule for outside.
type Asked = (Option<Vec<usize>>, Option<String>, String);

impl Net {
    /// Does `work` as [`run`] does. An error names its variable.
    pub fn run<T: Send>(&self, py: Python, work: impl FnOnce() -> Result<T> + Send) -> PyResult<T> {
        run(py, || work().map_err(|error| self.0.labels().explain(error)))
    }

    fn evaluator(&self, (nu, side, outside): Asked) -> Result<TensorEvaluator> {
        let spline = self.0.net()?;
        let evaluator = nu.map_or(spline.integrator(), |nu| spline.evaluator().derivative(&nu));
        let side = maybe_named("side", side.as_deref(), Side::NAMED)?.unwrap_or_default();
        Ok(evaluator.side(side).outside(named("outside", &outside, Outside::NAMED)?))
    }

    fn with_net(spec: AnySpec) -> Result<Self> {
        let spec = spec.tensor()?;
        spec.net()?;
        Ok(Self(spec))
    }
}

#[pymethods]
impl Net {
    #[staticmethod]
    fn of(
        axes: Vec<PyRef<Handle>>,
        names: Vec<Option<String>>,
        shape: Vec<usize>,
        coefficients: Given,
    ) -> PyResult<Self> {
        let space = TensorSpace::new(axes.iter().map(|axis| axis.space().clone()).collect())?;
        let spline = TensorSpline::from_array(space, &shape, coefficients.as_slice()?.to_vec())?;
        let variable = |(axis, name): (&PyRef<Handle>, Option<String>)| {
            Variable::new(name.or(axis.0.labels().x.clone()), axis.0.labels().time)
        };
        let labels = TensorLabels::new(axes.iter().zip(names).map(variable).collect(), Vec::new());
        Ok(Self(TensorSpec::from(spline).with_labels(labels)))
    }

    #[staticmethod]
    fn parse(py: Python, text: &str) -> PyResult<Self> {
        run(py, || Self::with_net(AnySpec::parse(text)?))
    }

    #[staticmethod]
    fn load(py: Python, path: PathBuf) -> PyResult<(Self, Notices)> {
        let spec = run(py, || AnySpec::load(path))?;
        let notices = spelled(spec.notices());
        Ok((Self::with_net(spec)?, notices))
    }

    /// The spec, whose net is in a `file` if one is named.
    fn text(&self, py: Python, as_json: bool, file: Option<&str>) -> PyResult<String> {
        self.run(py, || match (file, as_json) {
            (Some(file), true) => Ok(self.0.to_json_with_file(file)),
            (Some(file), false) => Ok(self.0.to_toml_with_file(file)),
            (None, true) => self.0.check_fits_in_text().map(|()| self.0.to_json()),
            (None, false) => self.0.check_fits_in_text().map(|()| self.0.to_toml()),
        })
    }

    /// The same with names for the coordinates.
    fn with_value_names(&self, values: Vec<String>) -> Self {
        let labels = TensorLabels::new(self.0.labels().variables.clone(), values);
        Self(self.0.clone().with_labels(labels))
    }

    #[getter]
    fn axes(&self) -> Vec<Handle> {
        let axes = self.0.space().axes().iter().enumerate();
        let labels = TensorLabels::new(self.0.labels().variables.clone(), Vec::new());
        axes.map(|(axis, space)| Handle(Spec::from(space.clone()).with_labels(labels.along(axis))))
            .collect()
    }

    #[getter]
    fn times(&self) -> Vec<Option<Axis>> {
        self.0.labels().variables.iter().map(|variable| variable.time.map(Axis)).collect()
    }

    /// The names of the variables, and those of the coordinates.
    #[getter]
    fn names(&self) -> (Vec<String>, Vec<String>) {
        (self.0.labels().names(), self.0.labels().values.clone())
    }

    #[getter]
    fn width(&self) -> PyResult<usize> {
        Ok(self.0.net()?.width())
    }

    #[getter]
    fn coefficients<'py>(&self, py: Python<'py>) -> PyResult<Array<'py>> {
        Ok(PyArray1::from_slice(py, self.0.net()?.coefficients()))
    }

    /// The axis that a name stands for, counted from 0.
    fn axis_named(&self, name: &str) -> PyResult<usize> {
        Ok(self.0.labels().axis(name)?)
    }

    fn evaluate(
        &self,
        py: Python,
        points: Given,
        asked: Asked,
        mut values: PyReadwriteArray1<f64>,
    ) -> PyResult<()> {
        let (points, values) = (points.as_slice()?, values.as_slice_mut()?);
        self.run(py, || self.evaluator(asked)?.evaluate(points, values))
    }

    /// Fails if a grid is too large, before there is room for it.
    fn check_grid(&self, lines: Vec<Given>) -> PyResult<usize> {
        Ok(self.0.net()?.evaluator().grid_size(&slices(&lines)?)?)
    }

    fn grid(
        &self,
        py: Python,
        lines: Vec<Given>,
        asked: Asked,
        mut values: PyReadwriteArray1<f64>,
    ) -> PyResult<()> {
        let (lines, values) = (slices(&lines)?, values.as_slice_mut()?);
        self.run(py, || self.evaluator(asked)?.evaluate_grid(&lines, values))
    }
}

pub fn slices<'a>(arrays: &'a [Given]) -> PyResult<Vec<&'a [f64]>> {
    arrays.iter().map(|array| Ok(array.as_slice()?)).collect()
}
