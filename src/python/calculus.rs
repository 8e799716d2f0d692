//! Roots, extrema, lengths, nearest points and Galerkin matrices.

use nalgebra::DMatrix;
use numpy::IntoPyArray;
use pyo3::prelude::*;

use super::calls::{Array, Given, run};
use super::evaluate::{Entries, Sparse};
use super::spec::Handle;
use crate::calculus::{ArcLength, BernsteinPiece, Integrand, Search};
use crate::{Extraction, Result, Section};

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

/// The critical length of the section on each interval.
#[pyfunction]
pub fn critical_lengths(py: Python, handle: &Handle) -> PyResult<Vec<f64>> {
    let runs = handle.space().sections().chunk_by(|a, b| a == b);
    let of_run = |run: &[Section]| vec![run[0].critical_length().unwrap_or(f64::NAN); run.len()];
    run(py, || Ok(runs.flat_map(of_run).collect()))
}

/// The ends of an interval, its B-splines, a matrix row after row, and any Bernstein weights.
type Piece = ((f64, f64), Vec<usize>, Vec<f64>, Option<Vec<f64>>);

/// For each interval the extraction operator, or the Bernstein control points `of_curve`.
#[pyfunction]
pub fn extract(py: Python, handle: &Handle, of_curve: bool) -> PyResult<Vec<Piece>> {
    let by_rows = |matrix: &DMatrix<f64>| matrix.transpose().as_slice().to_vec();
    run(py, || {
        if of_curve {
            let piece = |it: BernsteinPiece| (it.bounds, vec![], by_rows(&it.points), it.weights);
            return handle.0.curve()?.bernstein_pieces().map(|it| it.map(piece)).collect();
        }
        let piece = |it: Extraction| (it.bounds, it.indices, by_rows(&it.operator), it.weights);
        handle.space().extractions().map(|it| it.map(piece)).collect()
    })
}
