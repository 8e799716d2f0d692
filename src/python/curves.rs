//! Cutting, joining, moving, differentiating, offsetting and measuring curves.

use numpy::IntoPyArray;
use pyo3::prelude::*;

use super::calls::{Array, Notices, run, spelled};
use super::spec::Handle;
use crate::{Spec, Transform};

fn with_notices(spec: Spec) -> (Handle, Notices) {
    let notices = spelled(spec.notices());
    (Handle(spec), notices)
}

#[pyfunction]
pub fn trim(py: Python, handle: &Handle, start: f64, end: f64) -> PyResult<Handle> {
    handle.run(py, || handle.0.trim(start, end)).map(Handle)
}

#[pyfunction]
pub fn derivative(py: Python, handle: &Handle, order: i32) -> PyResult<Handle> {
    handle.run(py, || handle.0.derivative(order)).map(Handle)
}

#[pyfunction]
pub fn join(
    py: Python,
    handles: Vec<PyRef<Handle>>,
    closed: bool,
    tolerance: Option<f64>,
) -> PyResult<(Handle, Notices)> {
    let specs: Vec<Spec> = handles.iter().map(|handle| handle.0.clone()).collect();
    run(py, || Spec::join(&specs, closed, tolerance)).map(with_notices)
}

/// The keywords of `Spline.transform`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Changes {
    scale: Vec<f64>,
    /// The angle, and whether it is in degrees.
    rotate: Option<(f64, bool)>,
    about: Vec<f64>,
    translate: Vec<f64>,
    matrix: Vec<Vec<f64>>,
    reverse: bool,
    domain: Option<(f64, f64)>,
}

impl From<Changes> for Transform {
    fn from(Changes { scale, rotate, about, translate, matrix, reverse, domain }: Changes) -> Self {
        let turn = match rotate {
            Some((degrees, true)) => Self::new().rotate_degrees(degrees),
            Some((radians, false)) => Self::new().rotate(radians),
            None => Self::new(),
        };
        let affine = turn.scale(&scale).about(&about).translate(&translate).matrix(matrix);
        let directed = if reverse { affine.reverse() } else { affine };
        domain.into_iter().fold(directed, |transform, (start, end)| transform.domain(start, end))
    }
}

#[pyfunction]
pub fn transform(py: Python, handle: &Handle, changes: Changes) -> PyResult<(Handle, Notices)> {
    run(py, || handle.0.transform(&changes.into())).map(with_notices)
}

#[pyfunction]
pub fn simplify(py: Python, handle: &Handle, tolerance: f64) -> PyResult<Handle> {
    handle.run(py, || Ok(handle.labelling(handle.0.curve()?.simplify(tolerance)?.spline)))
}

#[pyfunction]
pub fn offset(
    py: Python,
    handle: &Handle,
    distance: f64,
    tolerance: Option<f64>,
) -> PyResult<Vec<Handle>> {
    Ok(run(py, || handle.0.offset(distance, tolerance))?.into_iter().map(Handle).collect())
}

/// The length, the area, and the centroid, the least corner and the greatest.
#[pyfunction]
pub fn measure(py: Python, handle: &Handle) -> PyResult<(f64, Option<f64>, [Vec<f64>; 3])> {
    let found = handle.run(py, || handle.0.curve()?.measure())?;
    Ok((found.length, found.area, [found.centroid, found.min, found.max]))
}

/// Rows of x, the other x, the point, and 1 at an end of a shared stretch.
#[pyfunction]
pub fn crossings<'py>(py: Python<'py>, handle: &Handle, other: &Handle) -> PyResult<Array<'py>> {
    let found = run(py, || handle.0.crossings(&other.0))?.into_iter();
    let rows =
        found.flat_map(|at| [at.x, at.other, at.point[0], at.point[1], at.is_overlap.into()]);
    Ok(rows.collect::<Vec<_>>().into_pyarray(py))
}
