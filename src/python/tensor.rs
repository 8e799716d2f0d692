//! The native object behind `TensorSpline`.

use std::path::PathBuf;

use numpy::{PyArray1, PyReadwriteArray1};
use pyo3::prelude::*;

use super::calls::{Array, Given, Notices, maybe_named, named, run, spelled};
use super::dates::Axis;
use super::spec::Handle;
use crate::plot::{self, Points};
use crate::tensor::TensorEvaluator;
use crate::{
    AnySpec, Error, Outside, Result, Side, Spec, TensorLabels, TensorSpace, TensorSpec,
    TensorSpline, Variable,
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

    /// Does to one axis what `edit` does to a spline of one variable.
    fn along(&self, py: Python, axis: usize, edit: Py<PyAny>) -> PyResult<(Self, Notices)> {
        let mut raised = None;
        let edited = self.0.along(axis, &mut |spec| {
            let result = edit.call1(py, (Handle(spec.clone()),));
            let handle =
                result.and_then(|result| Ok(result.extract::<PyRef<Handle>>(py)?.0.clone()));
            handle.map_err(|error| Error::invalid(raised.insert(error).to_string()))
        });
        let edited = raised.map_or(Ok(edited), Err)??;
        let notices = spelled(edited.notices());
        Ok((Self(edited), notices))
    }

    fn remove(
        &self,
        py: Python,
        axis: usize,
        knots: Given,
        tolerance: Option<f64>,
    ) -> PyResult<Self> {
        let (knots, time) = (knots.as_slice()?, self.0.labels().time(axis).copied());
        let coarser = || self.0.net()?.remove_within(axis, knots, tolerance);
        Ok(Self(self.0.edited(self.run(py, || coarser().map_err(|error| error.dated(time)))?.0)))
    }

    /// The spline of the other variables: a `Handle` if there is one, and otherwise a `Net`.
    fn slice(&self, py: Python, fixed: Vec<(usize, f64)>) -> PyResult<Py<PyAny>> {
        Ok(match self.run(py, || self.0.slice(&fixed))? {
            AnySpec::Single(spec) => Py::new(py, Handle(spec))?.into_any(),
            AnySpec::Tensor(spec) => Py::new(py, Self(spec))?.into_any(),
        })
    }

    /// Contours, or a shaded view. `data` are rows, their width, and which are set aside.
    fn plot(
        &self,
        py: Python,
        data: Option<(Given, usize, Vec<bool>)>,
        view: Option<&str>,
        title: Option<String>,
        sizes: [Option<usize>; 3],
    ) -> PyResult<(String, Notices)> {
        let [levels, width, height] = sizes;
        let points = |(rows, width, aside): (Given, usize, Vec<bool>)| {
            Points::new(rows.as_array().to_vec(), width).map(|points| points.setting_aside(aside))
        };
        let (data, view) =
            (data.map(points).transpose()?, view.map(plot::View::parse).transpose()?);
        let options =
            plot::Options { data, view, title, levels, width, height, ..Default::default() };
        let picture = self.run(py, || plot::draw_tensor(&self.0, &options))?;
        Ok((picture.svg, spelled(&picture.notices)))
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
