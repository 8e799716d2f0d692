//! Roots, extrema, lengths, nearest points and Galerkin matrices.

use numpy::IntoPyArray;
use pyo3::prelude::*;

use super::calls::{Array, Given, run};
use super::evaluate::{Entries, Sparse};
use super::spec::Handle;
use crate::Result;
use crate::calculus::{ArcLength, Integrand, Search};

/// The order of derivative, the coordinate, and the range of x.
type Sought = (usize, Option<usize>, Option<(f64, f64)>);

fn search((nu, coordinate, range): Sought) -> Search {
    let search = coordinate.into_iter().fold(Search::new().derivative(nu), Search::coordinate);
    range.into_iter().fold(search, |search, (start, end)| search.range(start, end))
}

/// Rows of x and end.
#[pyfunction]
pub fn roots<'py>(
    py: Python<'py>,
    handle: &Handle,
    value: f64,
    sought: Sought,
) -> PyResult<Array<'py>> {
    let roots = handle.run(py, || handle.0.curve()?.roots(value, search(sought)))?;
    Ok(roots.iter().flat_map(|root| [root.x, root.end]).collect::<Vec<_>>().into_pyarray(py))
}

/// Rows of the position of the value, x and end.
#[pyfunction]
pub fn roots_of_each<'py>(
    py: Python<'py>,
    handle: &Handle,
    values: Given,
    sought: Sought,
) -> PyResult<Array<'py>> {
    let values = values.as_slice()?;
    let roots = handle.run(py, || handle.0.curve()?.roots_of_each(values, search(sought)))?;
    let rows = roots.iter().flat_map(|&(index, root)| [index as f64, root.x, root.end]);
    Ok(rows.collect::<Vec<_>>().into_pyarray(py))
}

/// Rows of x, the value, and 1 for a maximum or -1 for a minimum.
#[pyfunction]
pub fn extrema<'py>(py: Python<'py>, handle: &Handle, sought: Sought) -> PyResult<Array<'py>> {
    let extrema = handle.run(py, || handle.0.curve()?.extrema(search(sought)))?;
    let rows = extrema
        .iter()
        .flat_map(|found| [found.x, found.value, if found.is_maximum { 1.0 } else { -1.0 }]);
    Ok(rows.collect::<Vec<_>>().into_pyarray(py))
}

/// Rows of x, the distance, and the point.
#[pyfunction]
pub fn nearest<'py>(py: Python<'py>, handle: &Handle, queries: Given) -> PyResult<Array<'py>> {
    let queries = queries.as_slice()?;
    let nearest = run(py, || handle.0.curve()?.projector()?.nearest_to_each(queries))?;
    let rows = nearest
        .into_iter()
        .flat_map(|found| [found.x, found.distance].into_iter().chain(found.point));
    Ok(rows.collect::<Vec<_>>().into_pyarray(py))
}

/// A curve that has been measured.
#[pyclass(frozen, module = "chebspline._native")]
pub struct Arcs(ArcLength);

#[pymethods]
impl Arcs {
    #[staticmethod]
    fn of(py: Python, handle: &Handle) -> PyResult<Self> {
        run(py, || handle.0.curve()?.arc_length()).map(Self)
    }

    #[getter]
    fn total(&self) -> f64 {
        self.0.total()
    }

    fn lengths<'py>(&self, py: Python<'py>, points: Given) -> PyResult<Array<'py>> {
        let points = points.as_slice()?;
        Ok(run(py, || self.0.lengths(points))?.into_pyarray(py))
    }

    fn points<'py>(&self, py: Python<'py>, lengths: Given) -> PyResult<Array<'py>> {
        let lengths = lengths.as_slice()?;
        Ok(run(py, || self.0.points(lengths))?.into_pyarray(py))
    }
}

fn integrand(a: usize, b: Option<usize>, weight: Option<&str>) -> Result<Integrand> {
    let plain = b.map_or_else(|| Integrand::vector(a), |b| Integrand::matrix(a, b));
    weight.into_iter().try_fold(plain, Integrand::weight)
}

/// A matrix, or without `b` a load vector.
#[pyfunction]
pub fn galerkin<'py>(
    py: Python<'py>,
    handle: &Handle,
    a: usize,
    b: Option<usize>,
    weight: Option<&str>,
) -> PyResult<Sparse<'py>> {
    let mut entries = Entries::default();
    run(py, || {
        let mut all = handle.space().galerkin(&integrand(a, b, weight)?)?;
        all.try_for_each(|entry| {
            entry.map(|entry| entries.push(entry.row, entry.column, entry.value))
        })
    })?;
    Ok(entries.into_arrays(py))
}

/// The points and the weights of a rule.
#[pyfunction]
pub fn quadrature<'py>(
    py: Python<'py>,
    handle: &Handle,
    a: usize,
    b: usize,
) -> PyResult<(Array<'py>, Array<'py>)> {
    let (points, weights): (Vec<f64>, Vec<f64>) =
        run(py, || handle.space().quadrature(&Integrand::matrix(a, b))?.collect())?;
    Ok((points.into_pyarray(py), weights.into_pyarray(py)))
}

#[pyfunction]
pub fn greville<'py>(py: Python<'py>, handle: &Handle) -> PyResult<Array<'py>> {
    Ok(run(py, || handle.space().greville())?.into_pyarray(py))
}
